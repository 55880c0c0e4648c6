//! First-order axioms as FOWL puts them into an OWL file.

use super::Source;

#[derive(Debug, Clone)]
pub struct Annotation {
    /// Otherwise it is in TPTP.
    pub is_clif: bool,
    pub text: String,
    pub source: Source,
}

impl Annotation {
    pub const NAMESPACE: &str = "https://github.com/gavel-tool/python-gavel-owl/";
    pub const PROPERTIES: [&str; 2] = ["tptp_annotation", "clif_annotation"];
    /// What a document has to spell out, whichever prefix it declares.
    pub const PROJECT: &str = "python-gavel-owl";

    /// `None` unless the property is one of FOWL's.
    pub fn new(property: &str, text: &str, source: Source) -> Option<Annotation> {
        let local = property.strip_prefix(Self::NAMESPACE)?;
        let position = Self::PROPERTIES.iter().position(|it| *it == local)?;
        Some(Annotation { is_clif: position == 1, text: text.to_owned(), source })
    }
}
