//! Quantifier elimination for linear arithmetic, and the decision procedure that it gives.

mod cooper;
mod decide;
mod dense_order;
mod diagnostic;
mod ferrante_rackoff;
mod fourier_motzkin;
mod matrix;
mod naming;
mod project;
mod simplify;
mod translate;

pub(crate) use decide::decide;
use matrix::Name;
use translate::Translator;

use crate::control::budget::{Meter, Stop, with_stack_for};
use crate::language::print::formula_name;
use crate::language::{Formula, Input, Printer, Problem, Signature, Term};

/// A way to remove quantifiers.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum EliminationMethod {
    /// Whichever suits each variable
    #[default]
    Auto,
    /// For comparisons of rational or real variables, constants and numbers
    DenseOrder,
    /// For linear formulas over the rationals or the reals
    FourierMotzkin,
    /// For the same formulas, by test points
    FerranteRackoff,
    /// For linear formulas over the integers
    Cooper,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum EliminationError {
    /// A formula is outside the method's fragment. The message points at the subterm.
    Outside(String),
    Stopped(Stop),
}

enum Failure {
    /// A subterm, and what it does.
    Outside(Term, &'static str),
    /// A quantified variable is compared with an unknown of a wider sort.
    Mixed(Name),
    Stopped(Stop),
}

impl From<Stop> for Failure {
    fn from(stop: Stop) -> Failure {
        Failure::Stopped(stop)
    }
}

/// The problem as TPTP, with each formula replaced by an equivalent that has no quantifier.
pub(crate) fn eliminate(
    problem: &Problem,
    method: EliminationMethod,
    meter: &mut Meter,
) -> Result<String, EliminationError> {
    with_stack_for(problem.depth_limit(), || {
        let mut signature = problem.signature.clone();
        let declared = Printer::new(&problem.signature, true);
        let symbols: Vec<_> = problem.signature.symbols().collect();
        let mut text = declared.declarations(symbols, &problem.inputs).to_string();
        for input in &problem.inputs {
            let formula = without_quantifiers(problem, input, method, &mut signature, meter)?;
            let role = input.role.keyword();
            let formula = Printer::new(&signature, true).formula(&formula).to_string();
            text += &format!("tff({}, {role}, {formula}).\n", formula_name(&input.name));
        }
        Ok(text)
    })
}

fn without_quantifiers(
    problem: &Problem,
    input: &Input,
    method: EliminationMethod,
    signature: &mut Signature,
    meter: &mut Meter,
) -> Result<Formula, EliminationError> {
    let mut translator = Translator::new(&problem.signature, method, meter);
    let (culprit, reason) = match translator.matrix(&input.formula) {
        Ok(matrix) => return Ok(translator.formula(&simplify::simplify(matrix), signature)),
        Err(Failure::Stopped(stop)) => return Err(EliminationError::Stopped(stop)),
        Err(Failure::Outside(term, reason)) => (term, reason),
        Err(Failure::Mixed(name)) => {
            let mut parts = input.formula.atoms().flat_map(Term::subterms);
            let term = translator.term(name);
            let converts = |part: &&Term| {
                part.sort(signature) > name.sort && part.subterms().any(|inner| inner == term)
            };
            (parts.find(converts).unwrap_or(term).clone(), "mixes unknowns of two numeric sorts")
        }
    };
    Err(EliminationError::Outside(diagnostic::message(signature, input, &culprit, reason)))
}
