//! Evaluating in a model.

use super::problem::refusal;
use super::{Error, Outcome, Problem, Prover};
use crate::input::{self, Source};
use crate::language::source::Dialect;
use crate::language::{Logic, SymbolKind};
use crate::trust::verify;
use crate::{Format, Status, output};

impl Prover {
    /// The value of a closed TPTP term or formula in the TSTP text of a model of the problem, within
    /// this prover's limits. It is `true`, `false`, a number, or an element as [`Model`](crate::Model)
    /// names it. What neither the text nor the problem speaks of is zero, false or the first element.
    pub fn evaluate(
        &self,
        problem: &Problem,
        model: impl AsRef<[u8]>,
        expression: &str,
    ) -> Result<String, Error> {
        let as_term = || stated(problem, &format!("{expression}\n= {expression}"));
        let (extended, is_term) = match stated(problem, expression) {
            Ok(extended) => (extended, false),
            Err(first) => match as_term() {
                Ok(extended) => (extended, true),
                Err(second)
                    if second.status() == Status::InputError
                        && first.status() != Status::InputError =>
                {
                    return Err(second);
                }
                Err(_) => return Err(first),
            },
        };
        let source = Source::Bytes { name: "model", bytes: model.as_ref() };
        let transcript = input::read_transcript(extended.logic(), source, problem.read_options());
        let block = transcript.map_err(refusal)?.solutions.swap_remove(0);
        let value = verify::value(extended.logic(), block, is_term, &self.searcher());
        let failed = |why| Error::new(Status::Unknown, vec![format!("error: no value: {why}")]);
        Ok(output::value_name(problem.logic(), &value.map_err(failed)?))
    }
}

impl Outcome {
    /// [`Prover::evaluate`] in the model that was found, within the default limits.
    ///
    /// ```
    /// use elench::{Problem, Prover};
    ///
    /// let problem = Problem::parse("tff(n, type, n: $int). tff(a, axiom, $product(3,n) = 12).")?;
    /// let outcome = Prover::new().prove(&problem);
    /// assert_eq!(outcome.evaluate("$sum(n,1)")?, "5");
    /// assert_eq!(outcome.evaluate("? [X: $int] : n = $product(2,X)")?, "true");
    /// # Ok::<(), elench::Error>(())
    /// ```
    pub fn evaluate(&self, expression: &str) -> Result<String, Error> {
        if self.model().or_else(|| self.numeric_model()).is_none() {
            return Err(Error::inappropriate("error: there is no model"));
        }
        Prover::new().evaluate(&self.problem, self.render(Format::Tstp), expression)
    }
}

/// The problem with one more formula, which has no symbol of its own.
fn stated(problem: &Problem, formula: &str) -> Result<Problem, Error> {
    let language = match problem.logic() {
        Logic::FirstOrder(own) if !own.typed => "fof",
        Logic::Source(own) if own.dialect == Dialect::Curried => "thf",
        _ => "tff",
    };
    let extended = problem.extended(&format!("{language}(expression, axiom,\n{formula}\n)."))?;
    let (mut before, mut after) = (names(problem.logic()), names(extended.logic()));
    before.sort_unstable();
    after.retain(|name| before.binary_search(name).is_err());
    let why = match after.first() {
        Some((name, _)) => format!("error: the problem has no symbol `{name}` that can be used so"),
        None if count(extended.logic()) != count(problem.logic()) + 1 => {
            "error: it is not one expression".into()
        }
        None => return Ok(extended),
    };
    Err(Error::new(Status::InputError, vec![why]))
}

/// Each uninterpreted symbol, with its place.
fn names(problem: &Logic) -> Vec<(String, usize)> {
    match problem {
        Logic::FirstOrder(own) => {
            let is_built_in = |one: &_| {
                matches!(
                    own.signature.info(*one).kind,
                    SymbolKind::Equality | SymbolKind::Numeral(..) | SymbolKind::Operator(..)
                )
            };
            let symbols = own.signature.symbols().filter(|one| !is_built_in(one));
            symbols.map(|one| (own.signature.name(one).into(), one.index())).collect()
        }
        Logic::Source(own) => {
            own.signature.declarations().iter().map(|one| (one.name.to_string(), 0)).collect()
        }
    }
}

fn count(problem: &Logic) -> usize {
    match problem {
        Logic::FirstOrder(own) => own.inputs.len(),
        Logic::Source(own) => own.inputs.len(),
    }
}
