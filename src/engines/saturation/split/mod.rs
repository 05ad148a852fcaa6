//! Splitting in the manner of AVATAR. A clause with variable-disjoint components becomes a clause
//! of the ground solver, as does an empty clause that rests on assumptions. The search works under
//! the components of one model.
//! See `Vor14` in the bibliography.

mod branch;
mod component_index;
mod components;
mod model;

use branch::Branch;
pub(super) use branch::Change;
pub(super) use component_index::ComponentIndex;
use components::Literals;
use model::Model;
use rustc_hash::FxHashSet;

use super::assumptions::Assumptions;
use super::log::{ClauseId, Draft, Source};
use super::workbench::Workbench;
use crate::control::budget::{Meter, Stop, ticks};
use crate::engines::ground::{GroundSolver, Lit};
use crate::language::Signature;

pub(super) struct Splitter {
    solver: GroundSolver,
    /// Whether the solver knows a theory, and so wants to hear of every ground unit.
    has_theory: bool,
    component_index: ComponentIndex,
    /// The assumptions and names of each of the solver's clauses, and whether the branch has it as a choice.
    known: FxHashSet<(Assumptions, bool, Box<[Lit]>)>,
    model: Model,
    branch: Branch,
    is_solved: bool,
    groups: Vec<usize>,
}

impl Splitter {
    pub(super) fn new(solver: GroundSolver, has_theory: bool) -> Splitter {
        Splitter {
            solver,
            has_theory,
            component_index: ComponentIndex::default(),
            known: FxHashSet::default(),
            model: Model::default(),
            branch: Branch::default(),
            is_solved: true,
            groups: Vec::new(),
        }
    }

    /// Takes the draft over if it has several components, or none.
    pub(super) fn split(
        &mut self,
        bench: &mut Workbench,
        signature: &mut Signature,
        draft: &Draft,
    ) -> bool {
        let count = components::partition(&bench.bank, &draft.literals, &mut self.groups);
        if count == 1 {
            return false;
        }
        let parts = components::gather(&draft.literals, &self.groups, count);
        let mut names: Vec<Lit> = parts
            .iter()
            .map(|part| {
                self.component_index.name(bench, &mut self.solver, signature, part, draft.ancestry)
            })
            .collect();
        names.sort_unstable();
        names.dedup();
        if self.add_clause(bench, draft.assumptions, &names, true, |bench| bench.log.record(draft))
            && count > 0
        {
            self.branch.add_choice(draft.assumptions, &names);
        }
        true
    }

    /// Hears of a clause that has become a simplifier: it must go when its assumptions do, and if
    /// it is a component, the solver should know that it holds.
    pub(super) fn notice(
        &mut self,
        bench: &mut Workbench,
        signature: &mut Signature,
        id: ClauseId,
    ) {
        let (assumptions, ancestry) = (bench.log[id].assumptions, bench.log[id].ancestry);
        bench.sets.members(assumptions).iter().for_each(|lit| self.branch.add_dependant(*lit, id));
        let literals: Literals = bench.log.literals(id).into();
        let is_ground_unit = matches!(literals[..], [unit] if unit.variable_mask(&bench.bank) == 0);
        if !is_ground_unit
            && (self.component_index.is_empty()
                || components::partition(&bench.bank, &literals, &mut self.groups) > 1)
        {
            return;
        }
        let mut key = components::canonical(&mut bench.bank, &mut bench.unifier, &literals);
        let mut is_known = self.component_index.has(&key);
        if is_ground_unit {
            key[0].positive ^= true;
            is_known |= self.has_theory || self.component_index.has(&key);
        }
        if is_known {
            let name =
                self.component_index.name(bench, &mut self.solver, signature, &literals, ancestry);
            self.add_clause(bench, assumptions, &[name], false, |_| id);
        }
    }

    /// Gives the solver `assumptions => names`, unless that is trivial or known. Says whether it did.
    fn add_clause(
        &mut self,
        bench: &mut Workbench,
        assumptions: Assumptions,
        names: &[Lit],
        is_choice: bool,
        premise: impl FnOnce(&mut Workbench) -> ClauseId,
    ) -> bool {
        let assumed = bench.sets.members(assumptions);
        let clause: Box<[Lit]> =
            assumed.iter().map(|lit| !*lit).chain(names.iter().copied()).collect();
        bench.bank.count(ticks::SPLIT_CLAUSE.of(clause.len()));
        if names.iter().any(|name| assumed.contains(name))
            || !self.known.insert((assumptions, is_choice, names.into()))
        {
            return false;
        }
        self.solver.add_clause(&clause, self.component_index.premises.len() as u32);
        if !self.has_theory {
            self.model.add(&clause);
        }
        self.component_index.premises.push(premise(bench));
        self.is_solved = false;
        true
    }

    /// Puts a clause aside until one of the assumptions goes under which it was found redundant.
    pub(super) fn put_aside(&mut self, bench: &Workbench, id: ClauseId, under: Assumptions) {
        let own = bench.sets.members(bench.log[id].assumptions);
        let others = bench.sets.members(under).iter().filter(|lit| !own.contains(lit));
        others.for_each(|lit| self.branch.put_aside(*lit, id));
    }

    #[inline]
    pub(super) fn is_current(&self, bench: &Workbench, id: ClauseId) -> bool {
        self.branch.is_current(bench, id)
    }

    pub(super) fn is_solved(&self) -> bool {
        self.is_solved
    }

    /// Finds a branch that the new clauses leave open, if there is one.
    pub(super) fn solve(
        &mut self,
        bench: &Workbench,
        signature: &mut Signature,
        meter: &mut Meter,
    ) -> Result<Option<Change>, Stop> {
        self.is_solved = true;
        let Splitter { solver, model, branch, .. } = self;
        // Only the solver knows what a theory allows.
        if self.has_theory {
            let is_open = solver.solve(signature, meter)?;
            return Ok(is_open.then(|| branch.follow(bench, |lit| solver.holds(lit))));
        }
        solver.settle();
        meter.charge(solver.take_ticks());
        if !model.mend(&bench.bank, solver) {
            meter.statistics.add("calls of the SAT solver", 1);
            model.advise(solver);
            if !solver.solve(signature, meter)? {
                return Ok(None);
            }
            model.adopt(&bench.bank, solver);
            solver.settle();
        }
        Ok(Some(branch.follow(bench, |lit| model.holds(lit))))
    }

    /// Makes `draft` the component that `lit` stands for, resting on that assumption.
    pub(super) fn component(&self, bench: &mut Workbench, lit: Lit, draft: &mut Draft) {
        let component = self.component_index.component(lit);
        draft.begin(Source::Component(lit), bench.sets.single(lit), component.ancestry);
        draft.literals.extend_from_slice(&component.literals);
    }

    /// What it takes to export a refutation.
    pub(super) fn evidence(&mut self) -> (&mut GroundSolver, &ComponentIndex) {
        (&mut self.solver, &self.component_index)
    }

    pub(super) fn bytes(&self) -> usize {
        self.solver.bytes()
            + self.model.bytes()
            + self.branch.bytes()
            + self.component_index.bytes()
    }
}
