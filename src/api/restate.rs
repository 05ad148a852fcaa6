//! A problem in another form.

use std::borrow::Cow;

use super::outcome::status_of;
use super::{Error, Problem, Prover};
use crate::control::budget::{Stop, with_stack_for};
use crate::control::strategy::Strategy;
use crate::engines::elimination::{self, EliminationError, EliminationMethod};
use crate::language::evidence::Lowering;
use crate::language::print::formula_name;
use crate::language::{Logic, Printer, Role};
use crate::output::{one_line, tstp};
use crate::prepare::clausify::{ClauseCache, NormalForm, Selected, asserted};
use crate::prepare::lower;

/// Of one formula's normal form.
const MOST_LITERALS: f64 = 1e6;

/// The result of [`Prover::clausify`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Clauses {
    /// In TPTP.
    pub text: String,
    /// Whether they may have a model though the problem, which is not first-order, has none.
    pub is_lossy: bool,
}

fn stopped(stop: Stop) -> Error {
    Error::new(status_of(stop), Vec::new())
}

fn too_large(name: &str, size: f64) -> String {
    let size = match size {
        ..1e15 => format!("{size:.0}"),
        ..=f64::MAX => format!("{size:.1e}"),
        _ => "more than 1e308".into(),
    };
    format!(
        "error: this form of `{}` would have {size} literals, and the limit is {MOST_LITERALS}\n\
         help: `elench clausify` names subformulas, and gives few clauses that are equisatisfiable",
        one_line(name)
    )
}

impl Prover {
    /// The clauses of the axioms and the negated goal. It is an error if a limit is reached.
    pub fn clausify(&self, problem: &Problem) -> Result<Clauses, Error> {
        let (strategy, meter, lowered) =
            (Strategy::default(), &mut self.starting_now().meter(), &mut None);
        let (problem, is_lossy) = match problem.logic() {
            Logic::FirstOrder(problem) => (problem, false),
            Logic::Source(source) => {
                let Lowering { mut problem, is_lossy, .. } =
                    lower::lower(source, &strategy.lowering, meter).map_err(stopped)?;
                problem.signature.spell(None);
                (&*lowered.insert(problem), is_lossy)
            }
        };
        with_stack_for(problem.depth_limit(), || {
            let (cache, selected) = (ClauseCache::new(problem), Selected::all(problem));
            let set = cache.clause_set(problem, &selected, strategy.general.naming, meter);
            let set = set.map_err(stopped)?;
            let role = |from_goal| if from_goal { "negated_conjecture" } else { "axiom" };
            let all: Vec<_> =
                set.members.iter().map(|it| (role(it.from_goal), &it.clause)).collect();
            Ok(Clauses {
                text: tstp::clauses(&set.derivation.signature, problem.typed, &all),
                is_lossy,
            })
        })
    }

    /// The problem in TPTP, with each formula of linear arithmetic replaced by an equivalent without
    /// quantifiers. A formula outside the method's fragment is an `Inappropriate` error.
    pub fn eliminate(&self, problem: &Problem, method: EliminationMethod) -> Result<String, Error> {
        let problem = problem.first_order("eliminate")?;
        elimination::eliminate(problem, method, &mut self.starting_now().meter()).map_err(|error| {
            match error {
                EliminationError::Outside(why) => Error::inappropriate(why),
                EliminationError::Stopped(stop) => stopped(stop),
            }
        })
    }

    /// The problem in TPTP, with each formula in the normal form under its own name and role. For
    /// [`NormalForm::Skolem`], the goals become one negated conjecture. It is an `Inappropriate` error if
    /// the problem is not first-order, or if a formula's form would have more than a million literals.
    pub fn normalize(&self, problem: &Problem, form: NormalForm) -> Result<String, Error> {
        let problem = problem.first_order("normalize")?;
        with_stack_for(problem.depth_limit(), || {
            let (mut stated, first_goal) = (Vec::new(), problem.goals().next());
            for (at, input) in problem.inputs.iter().enumerate() {
                if form != NormalForm::Skolem || !input.role.is_goal() {
                    stated.push((&input.name, input.role, Cow::Borrowed(&input.formula)));
                } else if Some(at) == first_goal {
                    stated.push((&input.name, Role::NegatedConjecture, asserted(problem, at)));
                }
            }
            let mut sizes = stated.iter().map(|(name, _, formula)| (name, form.size(formula)));
            if let Some((name, size)) = sizes.find(|(_, size)| *size > MOST_LITERALS) {
                return Err(Error::inappropriate(too_large(name, size)));
            }
            let (mut signature, meter) =
                (problem.signature.clone(), &mut self.starting_now().meter());
            let mut text = String::new();
            for (name, role, formula) in &stated {
                let normal = form.of(formula, &mut signature, meter).map_err(stopped)?;
                let printer = Printer::new(&signature, problem.typed);
                let (keyword, formula) = (printer.formula_keyword(), printer.formula(&normal));
                text +=
                    &format!("{keyword}({}, {}, {formula}).\n", formula_name(name), role.keyword());
                meter.hold(text.len()).map_err(stopped)?;
            }
            let symbols: Vec<_> = signature.symbols().collect();
            Ok(Printer::new(&signature, problem.typed)
                .declarations(symbols, &problem.inputs)
                .to_string()
                + &text)
        })
    }
}
