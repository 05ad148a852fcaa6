//! The value of a formula or a term in a saved model. No verdict rests on this.

use super::model::{self, Reading};
use super::{Searcher, Verdict, ran_out, source};
use crate::control::budget::with_stack_for;
use crate::input::{Block, Solution};
use crate::language::source::{Expr, SourceSignature};
use crate::language::{Formula, Logic, Number, Problem, Sort, Term};
use crate::trust::kernel::{self, standard::Evaluator};

pub(crate) enum Value {
    Truth(bool),
    /// A number, or the place of an element.
    Number(Sort, Number),
    /// The name of a distinct object.
    Object(String),
    Source(Box<SourceSignature>, Expr),
}

const NO_MODEL: &str = "the text is not a model that gives each of these symbols one meaning";

/// Of the problem's last input, or if that is to stand for a term, of its left side.
pub(crate) fn value(
    problem: &Logic,
    block: Block,
    is_term: bool,
    searcher: &Searcher,
) -> Result<Value, String> {
    match (problem, block) {
        (Logic::FirstOrder(problem), Block::FirstOrder(solution)) => {
            let depth = 2 * problem.depth_limit() + 3 * solution.depth;
            with_stack_for(depth, || first_order(problem, &solution, is_term, searcher))
        }
        (Logic::Source(problem), Block::Source(solution)) => {
            let model = source::read_model(problem, &solution).ok_or(NO_MODEL)?;
            let body = &problem.inputs.last().ok_or(NO_MODEL)?.sentence.body;
            let term = if is_term { body.view().1.first().ok_or(NO_MODEL)? } else { body };
            let value = Evaluator::new(&model, &mut searcher.meter()).evaluated(term);
            let value = value.map_err(ran_out)??;
            Ok(match value.as_truth() {
                Some(truth) => Value::Truth(truth),
                None => Value::Source(model.signature.into(), value),
            })
        }
        _ => unreachable!("a text is read against its problem"),
    }
}

fn first_order(
    problem: &Problem,
    solution: &Solution,
    is_term: bool,
    searcher: &Searcher,
) -> Result<Value, String> {
    let mut given = problem.clone();
    let last = given.inputs.pop().ok_or(NO_MODEL)?;
    let (signature, _, Reading::Whole { model, rest }) = model::read(&given, solution) else {
        return Err(NO_MODEL.into());
    };
    let holds = |formulas: Vec<Formula>| {
        let posed = Problem::posed(&signature, formulas, None);
        match model::evaluate(&posed, &model, problem.arithmetic, searcher) {
            Verdict::Unknown(remarks) => {
                Err(remarks.into_iter().map(|it| it.why).collect::<String>())
            }
            verdict => Ok(verdict == Verdict::Good),
        }
    };
    let formula = (holds(rest) == Ok(true)).then_some(&last.formula).ok_or(NO_MODEL)?;
    let (true, Formula::Atom(equation)) = (is_term, formula) else {
        return holds(vec![formula.clone()]).map(Value::Truth);
    };
    let term = equation.arguments().first().ok_or(NO_MODEL)?;
    let value_of = |term| match kernel::numeric_value(&model, &term, &mut searcher.meter()) {
        Ok(value) => value.ok_or_else(|| "it hangs on a formula about all numbers".to_owned()),
        Err(stop) => Err(ran_out(stop).into()),
    };
    let (sort, value) = (term.sort(&signature), value_of(term.clone())?);
    let own = &problem.signature;
    let mut objects =
        own.symbols().filter(|one| own.is_object(*one) && own.info(*one).result == sort);
    let object = objects.find(|one| value_of(Term::constant(*one)).as_ref() == Ok(&value));
    Ok(object.map_or(Value::Number(sort, value), |one| Value::Object(own.name(one).into())))
}
