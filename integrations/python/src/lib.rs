//! The part of the Python package that is Rust. It passes plain data, and `python/elench/` gives that
//! its classes. `_native.pyi` has the types.

mod outcome;
mod run;

use std::ffi::OsString;
use std::path::PathBuf;

use pyo3::prelude::*;

/// The command needs it, to report a refusal of memory.
#[global_allocator]
static ALLOCATOR: elench::cli::Allocator = elench::cli::Allocator;

/// The package's own exception for an error of the library.
fn raised(error: elench::Error) -> PyErr {
    Python::attach(|py| {
        let class = py.import("elench._status")?.getattr("Error")?;
        class.call1((error.status().to_string(), error.to_string())).map(PyErr::from_value)
    })
    .unwrap_or_else(|failure| failure)
}

#[pyclass(frozen, module = "elench._native")]
struct Problem(elench::Problem);

#[pymethods]
impl Problem {
    /// Without `text`, reads the file `name`.
    #[staticmethod]
    fn read(
        py: Python,
        name: PathBuf,
        text: Option<&[u8]>,
        folders: Vec<PathBuf>,
    ) -> PyResult<Problem> {
        let reader = folders.into_iter().fold(elench::Reader::new(), elench::Reader::include_dir);
        let read = || match text {
            Some(text) => reader.parse(&name.to_string_lossy(), text),
            None => reader.read(&name),
        };
        py.detach(read).map(Problem).map_err(raised)
    }

    fn extended(&self, py: Python, text: &str) -> PyResult<Problem> {
        py.detach(|| self.0.extended(text)).map(Problem).map_err(raised)
    }

    fn name(&self) -> &str {
        self.0.name()
    }

    fn has_goal(&self) -> bool {
        self.0.has_goal()
    }

    fn warnings(&self) -> Vec<String> {
        self.0.warnings().to_vec()
    }
}

/// Runs the `elench` command, and ends the process.
#[pyfunction]
fn main(py: Python, words: Vec<OsString>) {
    py.detach(|| elench::cli::run(words))
}

#[pymodule(gil_used = false)]
mod _native {
    #[pymodule_export]
    use super::outcome::Outcome;
    #[pymodule_export]
    use super::run::{
        check, clausify, eliminate, evaluate, interpolate, normalize, prove, textbook,
    };
    #[pymodule_export]
    use super::{Problem, main};

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
