//! An interpretation that the user has written, in which expressions are evaluated.

use dlfol::NewNames;
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::choices::Choices;
use crate::results::Evaluation;
use crate::work::interruptibly;

#[pyclass(frozen, module = "dlfol._native")]
pub struct Interpretation(pub dlfol::Interpretation);

#[pymethods]
impl Interpretation {
    fn elements(&self) -> Vec<String> {
        self.0.elements().to_vec()
    }

    fn svg(&self, py: Python<'_>) -> PyResult<String> {
        crate::work::detached(py, || self.0.to_svg())
    }

    /// The evaluation of the expression or else of the ontology, and the warnings.
    fn evaluate(
        &self,
        expression: Option<String>,
        keywords: &Bound<'_, PyDict>,
    ) -> PyResult<(Evaluation, Vec<String>)> {
        let (mut own, mut choices) = (self.0.clone(), Choices::read(keywords)?);
        interruptibly(keywords.py(), choices.event.take().as_ref(), move |cancellation| {
            let new_names = if choices.allows_new_names { NewNames::Allowed } else { NewNames::Refused };
            let options = choices.options.cancellation(cancellation);
            let evaluation = match expression {
                Some(expression) => own.evaluate(&expression, new_names, &options),
                None => own.evaluate_ontology(&options),
            };
            Ok((Evaluation(evaluation?), own.take_remarks().warnings))
        })
    }
}
