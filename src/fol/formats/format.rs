//! The notations.

/// A notation for first-order formulas.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// `∀x.(A(x) → B(x))`
    #[default]
    Unicode,
    /// `forall x.(A(x) -> B(x))`
    Ascii,
    /// LaTeX mathematics, a paragraph for each formula.
    Latex,
    /// TPTP's first-order form, for E, Vampire and SPASS.
    Tptp,
    /// SMT-LIB 2, for Z3 and cvc5.
    Smtlib,
    /// The input of Prover9 and Mace4.
    Ladr,
    /// The Common Logic Interchange Format.
    Clif,
}

impl Format {
    /// What users call each format.
    pub const NAMES: &[(&str, Format)] = &[
        ("unicode", Format::Unicode),
        ("ascii", Format::Ascii),
        ("latex", Format::Latex),
        ("tptp", Format::Tptp),
        ("smtlib", Format::Smtlib),
        ("ladr", Format::Ladr),
        ("clif", Format::Clif),
    ];
}

impl Format {
    /// Whether it is meant to be read, and not to be given to a prover.
    pub fn is_for_people(self) -> bool {
        match self {
            Format::Unicode | Format::Ascii | Format::Latex => true,
            Format::Tptp | Format::Smtlib | Format::Ladr | Format::Clif => false,
        }
    }
}
