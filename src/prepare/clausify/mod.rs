//! From formulas to clauses: simplify, name, negation normal form, miniscope, Skolemize,
//! distribute. The result depends only on the formula and the naming threshold, so replay can
//! run the steps again for the few formulas that a proof uses.

mod cache;
mod clausal;
mod distribute;
mod forms;
mod literals;
mod miniscope;
mod name;
mod negation;
mod simplify;
mod skolemize;
mod symbols;
#[cfg(test)]
mod tests;

use std::borrow::Cow;

pub(crate) use cache::{ClauseCache, Selected};
pub(crate) use clausal::as_clause;
pub(crate) use distribute::Choice;
pub use forms::NormalForm;
pub(crate) use literals::{renumbered, tidied};
pub(crate) use name::Definition;
pub(crate) use symbols::NewSymbols;

use crate::control::budget::{Meter, Stop};
use crate::language::{Clause, Formula, Literal, Problem, Substitution};

/// What the input at `position` asserts: itself, or for a goal the negation of all goals.
pub(crate) fn asserted(problem: &Problem, position: usize) -> Cow<'_, Formula> {
    let input = &problem.inputs[position];
    match input.role.is_goal().then(|| problem.goal()).flatten() {
        Some(goal) => Cow::Owned(Formula::negation(goal)),
        None => Cow::Borrowed(&input.formula),
    }
}

/// The formula in negation normal form, simplified, with no variable bound twice.
pub(crate) fn normal_form(formula: &Formula, meter: &mut Meter) -> Result<Formula, Stop> {
    negation::normal_form(&simplify::simplify(formula), meter)
}

/// Every stage of one formula's clausification.
pub(crate) struct Stages {
    /// Each uses only those before it.
    pub(crate) definitions: Vec<Definition>,
    /// The formula itself, then the needed direction of each definition.
    pub(crate) pieces: Vec<Piece>,
}

/// The stages after naming.
pub(crate) struct Piece {
    /// In negation normal form, with no variable bound twice.
    pub(crate) normal: Formula,
    /// With narrower scopes, if any quantifier could move.
    pub(crate) miniscoped: Option<Formula>,
    /// The Skolem term of each existential variable.
    pub(crate) witnesses: Substitution,
    /// The Skolemized literals, from left to right.
    literals: Vec<Literal>,
    pub(crate) choices: Vec<Choice>,
}

impl Stages {
    pub(crate) fn new(
        formula: &Formula,
        naming: u8,
        symbols: &mut NewSymbols,
        meter: &mut Meter,
    ) -> Result<Stages, Stop> {
        let formula = simplify::simplify(formula);
        let (named, definitions) = name::name(&formula, naming, symbols);
        let mut pieces = vec![Piece::new(&named, symbols, meter)?];
        for definition in &definitions {
            pieces.push(Piece::new(&definition.needed(), symbols, meter)?);
        }
        Ok(Stages { definitions, pieces })
    }
}

impl Piece {
    fn new(formula: &Formula, symbols: &mut NewSymbols, meter: &mut Meter) -> Result<Piece, Stop> {
        let normal = negation::normal_form(formula, meter)?;
        let miniscoped = miniscope::miniscope(&normal);
        let scoped = miniscoped.as_ref().unwrap_or(&normal);
        let witnesses = skolemize::witnesses(scoped, symbols, meter)?;
        let (literals, choices) = distribute::distribute(scoped, &witnesses, meter)?;
        Ok(Piece { normal, miniscoped, witnesses, literals, choices })
    }

    /// The chosen literals, over the variables of `normal`, unless they make a tautology.
    pub(crate) fn clause(&self, choice: &Choice) -> Option<Clause> {
        tidied(self.chosen(choice))
    }

    pub(crate) fn chosen<C: FromIterator<Literal>>(&self, choice: &Choice) -> C {
        choice.iter().map(|at| self.literals[*at as usize].clone()).collect()
    }
}
