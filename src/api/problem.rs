//! Reading problems.

use std::fmt;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::Error;
use super::outcome::status_of;
use crate::input::{self, Read, ReadError, ReadOptions, ReadStatus, Source, Theory};
use crate::output::{FIRST_ORDER, one_line, problem_name};
use crate::{Status, language};

/// What text is called in diagnostics and proofs, if the caller gives it no name.
const UNNAMED: &str = "input";

/// A parsed and type-checked problem. Clones are cheap, and threads may share one.
#[derive(Clone)]
pub struct Problem(Arc<Parts>);

struct Parts {
    logic: language::Logic,
    name: String,
    warnings: Vec<String>,
    /// How many of the warnings are more than guesses. Those come first.
    certain: usize,
    reader: Reader,
}

impl Problem {
    /// Parses TPTP, DIMACS or AIGER text, or an SMT-LIB script with one `check-sat`.
    pub fn parse(text: &str) -> Result<Problem, Error> {
        let reader = Reader::new();
        reader.problem(input::read(Source::Text { name: UNNAMED, text }, &reader.0))
    }

    /// Reads a TPTP, SMT-LIB, DIMACS or AIGER file, with what it includes.
    pub fn read(path: impl AsRef<Path>) -> Result<Problem, Error> {
        Reader::new().read(path)
    }

    /// This problem with more TPTP statements. Its own formulas are shared, not parsed again, so a
    /// large theory can be loaded once and asked many conjectures.
    ///
    /// ```
    /// use elench::{Problem, Prover, Status};
    ///
    /// let theory = Problem::parse("fof(symmetry, axiom, ! [X,Y] : (r(X,Y) => r(Y,X))).")?;
    /// let ask = |text| Ok::<_, elench::Error>(Prover::new().prove(&theory.extended(text)?).status());
    /// assert_eq!(ask("fof(c, conjecture, r(a,b) => r(b,a)).")?, Status::Theorem);
    /// assert_eq!(ask("fof(c, conjecture, r(a,a)).")?, Status::CounterSatisfiable);
    /// # Ok::<(), elench::Error>(())
    /// ```
    pub fn extended(&self, text: &str) -> Result<Problem, Error> {
        let (reader, source) = (&self.0.reader, Source::Text { name: UNNAMED, text });
        reader.problem(input::extend(self.logic(), source, &reader.0))
    }

    /// Whether it has a conjecture or a question.
    pub fn has_goal(&self) -> bool {
        self.logic().has_goal()
    }

    /// For a command that takes no other problem.
    pub(super) fn first_order(&self, command: &str) -> Result<&language::Problem, Error> {
        let refusal =
            || Error::inappropriate(format!("error: `{command}` takes only {FIRST_ORDER}"));
        self.logic().first_order().ok_or_else(refusal)
    }

    /// What reports call the problem: its file's name without the ending, as one word.
    pub fn name(&self) -> &str {
        &self.0.name
    }

    /// Diagnostics about input that is valid but suspect, such as a likely misspelling.
    pub fn warnings(&self) -> &[String] {
        &self.0.warnings
    }

    /// One `check-sat` of a script.
    pub(crate) fn of_query(problem: language::source::SourceProblem) -> Problem {
        let (logic, name) = (language::Logic::Source(Arc::new(problem)), UNNAMED.into());
        Problem(Arc::new(Parts {
            logic,
            name,
            warnings: Vec::new(),
            certain: 0,
            reader: Reader::new(),
        }))
    }

    pub(crate) fn certain_warnings(&self) -> &[String] {
        &self.0.warnings[..self.0.certain]
    }

    pub(crate) fn logic(&self) -> &language::Logic {
        &self.0.logic
    }

    pub(crate) fn read_options(&self) -> &ReadOptions {
        &self.0.reader.0
    }
}

impl fmt::Debug for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Problem").field("name", &self.name()).finish_non_exhaustive()
    }
}

/// Reads problems with settings of your own.
///
/// An `include` may name any file that the process can read. It is looked for beside the including
/// file, in the folders given here, under `$TPTP`, in the working directory, and for `Axioms/...`
/// two folders above the problem.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Reader(ReadOptions);

impl Reader {
    /// The settings of [`Problem::read`].
    pub fn new() -> Reader {
        Reader::default()
    }

    /// Also looks for included files in this folder.
    pub fn include_dir(mut self, folder: impl Into<PathBuf>) -> Reader {
        self.0.include_dirs.push(folder.into());
        self
    }

    /// Reads a file.
    pub fn read(&self, path: impl AsRef<Path>) -> Result<Problem, Error> {
        self.problem(input::read(Source::Path(path.as_ref()), &self.0))
    }

    pub(crate) fn read_after(&self, theory: Theory, source: Source) -> Result<Problem, Error> {
        self.problem(input::read_after(theory, source, &self.0))
    }

    /// Parses what a file called `name` would hold: any usual encoding, gzip or xz.
    pub fn parse(&self, name: &str, bytes: impl AsRef<[u8]>) -> Result<Problem, Error> {
        self.problem(input::read(Source::Bytes { name, bytes: bytes.as_ref() }, &self.0))
    }

    fn problem(&self, read: Result<Read, ReadError>) -> Result<Problem, Error> {
        let Read { problem: mut logic, warnings, guesses } = read.map_err(refusal)?;
        let certain = warnings.len();
        let warnings = warnings.iter().chain(&guesses).map(ToString::to_string).collect();
        let path = logic.path_mut();
        let name = problem_name(path);
        *path = one_line(path);
        Ok(Problem(Arc::new(Parts { logic, name, warnings, certain, reader: self.clone() })))
    }
}

pub(crate) fn refusal(error: ReadError) -> Error {
    let status = match error.status {
        ReadStatus::SyntaxError => Status::SyntaxError,
        ReadStatus::TypeError => Status::TypeError,
        ReadStatus::InputError => Status::InputError,
        ReadStatus::OsError => Status::OSError,
        ReadStatus::Inappropriate => Status::Inappropriate,
        ReadStatus::Stopped(stop) => status_of(stop),
    };
    Error::new(status, error.diagnostics.iter().map(ToString::to_string).collect())
}
