//! An outcome's parts as tuples and lists.

use elench::{Checked, Format};
use pyo3::prelude::*;

use crate::raised;
use crate::run::chosen;

const FORMATS: &[(&str, Format)] = &[
    ("tstp", Format::Tstp),
    ("text", Format::Text),
    ("json", Format::Json),
    ("dot", Format::Dot),
    ("html", Format::Html),
    ("dimacs", Format::Dimacs),
    ("lean", Format::Lean),
];

type Instance = (usize, Vec<(String, String)>);
type Step = (String, String, Option<String>, Vec<usize>, Vec<Instance>);
type Domain = (String, Vec<String>);
type Table = (String, Vec<String>, String, Vec<(Vec<String>, String)>, String);

#[pyclass(frozen, module = "elench._native")]
pub(crate) struct Outcome(pub(crate) elench::Outcome);

#[pymethods]
impl Outcome {
    fn status(&self) -> String {
        self.0.status().to_string()
    }

    fn checked(&self) -> Option<&'static str> {
        self.0.checked().map(|checked| match checked {
            Checked::Wholly => "wholly",
            Checked::Except(_) => "partly",
            _ => "no",
        })
    }

    fn strategy(&self) -> Option<String> {
        self.0.strategy().map(|strategy| strategy.to_string())
    }

    fn proof(&self, py: Python) -> Option<Vec<Step>> {
        let step = |step: elench::Step| {
            let instances = step.instances.into_iter().map(|it| (it.parent, it.substitution));
            (step.formula, step.rule, step.input, step.parents, instances.collect())
        };
        Some(py.detach(|| self.0.proof())?.into_iter().map(step).collect())
    }

    fn model(&self, py: Python) -> Option<(Vec<Domain>, Vec<Table>)> {
        let model = py.detach(|| self.0.model().or_else(|| self.0.numeric_model()))?;
        let table = |it: elench::Table| {
            (it.symbol, it.arguments, it.result, it.rows.into_iter().collect(), it.default)
        };
        let domains = model.domains.into_iter().map(|it| (it.sort, it.elements));
        Some((domains.collect(), model.tables.into_iter().map(table).collect()))
    }

    fn axioms_used(&self) -> Vec<&str> {
        self.0.axioms_used()
    }

    fn has_contradictory_axioms(&self) -> bool {
        self.0.has_contradictory_axioms()
    }

    fn all_answers(&self) -> Vec<Vec<Vec<String>>> {
        self.0.all_answers()
    }

    fn faults(&self) -> Vec<String> {
        self.0.faults().to_vec()
    }

    fn render(&self, py: Python, format: &str) -> PyResult<String> {
        let format = chosen("format", format, FORMATS)?;
        py.detach(|| self.0.try_render(format)).map_err(raised)
    }

    #[staticmethod]
    fn formats() -> Vec<&'static str> {
        FORMATS.iter().map(|(word, _)| *word).collect()
    }
}
