//! Each formula's clauses, made when first asked for and shared by all searches.

use std::sync::OnceLock;

use super::{NewSymbols, Stages, as_clause, asserted, renumbered};
use crate::control::budget::{Meter, Stop, ticks};
use crate::language::evidence::{
    ClauseSet, Completeness, Derivation, Entry, InputClause, Loss, Member,
};
use crate::language::{Clause, Literal, Problem, Symbol};

/// A formula that a search has chosen to work with.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Selected {
    /// A position in the problem. The first goal brings in the negation of all; other goals are skipped.
    pub(crate) formula: usize,
    pub(crate) from_goal: bool,
    pub(crate) level: u8,
}

impl Selected {
    pub(crate) fn all(problem: &Problem) -> Vec<Selected> {
        let inputs = problem.inputs.iter().enumerate();
        inputs
            .map(|(formula, input)| Selected {
                formula,
                from_goal: input.role.marks_goal(),
                level: 0,
            })
            .collect()
    }
}

/// One formula's clauses, with its new symbols numbered right after the problem's.
struct Clausified {
    clauses: Vec<Clause>,
    symbols: NewSymbols,
    /// What it took to make them.
    ticks: u64,
}

type Slots = Box<[OnceLock<Clausified>]>;

pub(crate) struct ClauseCache {
    /// By naming threshold, then by formula.
    slots: Box<[OnceLock<Slots>]>,
    first_goal: Option<usize>,
    /// The number of formulas, all goals together counting as one.
    assertions: usize,
}

impl ClauseCache {
    pub(crate) fn new(problem: &Problem) -> ClauseCache {
        ClauseCache {
            slots: (0..=u8::MAX).map(|_| OnceLock::new()).collect(),
            first_goal: problem.goals().next(),
            assertions: problem.inputs.len() - problem.goals().skip(1).count(),
        }
    }

    /// How many new symbols came with a clause that this cache has given out.
    pub(crate) fn symbol_count(&self, origin: InputClause) -> usize {
        let slots = self.slots[usize::from(origin.naming)].get();
        slots.and_then(|slots| slots[origin.formula].get()).map_or(0, |made| made.symbols.count())
    }

    /// The clauses of the selected formulas, each of which is listed once. The ticks charged do
    /// not depend on what is cached: they pay for taking the clauses, not for making them.
    pub(crate) fn clause_set(
        &self,
        problem: &Problem,
        selected: &[Selected],
        naming: u8,
        meter: &mut Meter,
    ) -> Result<ClauseSet, Stop> {
        let slots = self.slots[usize::from(naming)]
            .get_or_init(|| problem.inputs.iter().map(|_| OnceLock::new()).collect());
        let mut derivation = Derivation::new(problem.signature.clone());
        let mut members = Vec::new();
        let (mut taken, mut bytes) = (0, 0);
        for &Selected { formula, from_goal, level } in selected {
            if problem.inputs[formula].role.is_goal() && Some(formula) != self.first_goal {
                continue;
            }
            taken += 1;
            let made = fetch(&slots[formula], problem, formula, naming, meter)?;
            let first_symbol = Symbol(derivation.signature.symbol_count() as u32);
            made.symbols.declare(&mut derivation.signature);
            for clause in &made.clauses {
                let clause = if made.symbols.count() == 0 {
                    clause.clone()
                } else {
                    meter.charge(ticks::RENUMBERING.of(clause.len()));
                    clause.map_atoms(|atom| made.symbols.moved(atom, first_symbol))
                };
                meter.spend(ticks::TAKEN_CLAUSE)?;
                bytes +=
                    size_of::<Entry>() + size_of::<Member>() + size_of::<Literal>() * clause.len();
                let origin = InputClause { formula, first_symbol, naming };
                let step = derivation.push(Entry::Input(clause.clone(), origin));
                members.push(Member { clause, step, from_goal, from_theory: false, level });
            }
            meter.hold(bytes)?;
        }
        let completeness = Completeness::default();
        if taken < self.assertions {
            completeness.lose(Loss::AxiomSelection);
        }
        let (arithmetic, depth_limit) = (problem.arithmetic, problem.depth_limit());
        Ok(ClauseSet {
            members,
            lemmas: 0,
            derivation,
            completeness,
            arithmetic,
            depth_limit,
            outbox: None,
        })
    }
}

/// A formula that alone costs more than the search's whole budget stops it, cached or not.
fn fetch<'a>(
    slot: &'a OnceLock<Clausified>,
    problem: &Problem,
    formula: usize,
    naming: u8,
    meter: &Meter,
) -> Result<&'a Clausified, Stop> {
    let made = match slot.get() {
        Some(made) => made,
        None => {
            let mut own = meter.part(meter.tick_limit());
            let made = clausify(problem, formula, naming, &mut own)?;
            slot.get_or_init(|| made)
        }
    };
    if made.ticks < meter.tick_limit() { Ok(made) } else { Err(Stop::Ticks) }
}

fn clausify(
    problem: &Problem,
    formula: usize,
    naming: u8,
    meter: &mut Meter,
) -> Result<Clausified, Stop> {
    let formula = asserted(problem, formula);
    let mut symbols = NewSymbols::starting_at(Symbol(problem.signature.symbol_count() as u32));
    let mut clauses = Vec::new();
    if let Some(clause) = as_clause(&formula) {
        clauses.extend(clause.as_ref().map(renumbered));
    } else {
        for piece in Stages::new(&formula, naming, &mut symbols, meter)?.pieces {
            for choice in &piece.choices {
                meter.spend(ticks::RENUMBERING.of(choice.len()))?;
                clauses.extend(piece.clause(choice).as_ref().map(renumbered));
            }
        }
    }
    Ok(Clausified { clauses, symbols, ticks: meter.ticks() })
}
