//! Certificates as text.

use std::fmt;
use std::sync::Arc;

use super::context::Context;
use super::input::Input;
use crate::error::{Document, Result};
use crate::evidence::certificate::Contents;
use crate::report::certificate;
use crate::syntax::read;
use crate::threads::with_deep_stack;

/// Refutations in small steps, and models, which [`Ontology::verify`](crate::Ontology::verify) checks without trusting the reasoner.
///
/// `Display` gives the text of the file.
#[derive(Clone)]
pub struct Certificate {
    pub(super) title: String,
    pub(super) text: Arc<String>,
}

impl Certificate {
    pub(super) fn written(text: String) -> Certificate {
        Certificate { title: "the certificate".to_owned(), text: Arc::new(text) }
    }

    /// That of a result of many questions.
    pub(super) fn of_parts(parts: &[Contents], context: &Context) -> Option<Certificate> {
        with_deep_stack(|| certificate::of_parts(parts, context.ontology())).map(Certificate::written)
    }

    /// Reads a certificate. Only its first and last lines are looked at before it is verified.
    pub fn load(input: &Input) -> Result<Certificate> {
        let certificate = Certificate { title: input.title(), text: Arc::new(input.content()?) };
        read::read_thesis(certificate.document())?;
        Ok(certificate)
    }

    pub(super) fn document(&self) -> Document<'_> {
        Document { name: &self.title, text: &self.text }
    }
}

impl fmt::Display for Certificate {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.text)
    }
}

impl fmt::Debug for Certificate {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{:?} ({} bytes)", self.title, self.text.len())
    }
}
