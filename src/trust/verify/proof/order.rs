//! A text may give its steps in any order. The kernel needs parents before children, and the step
//! that introduces a symbol before all others that have it. Which step that is, is only a guess:
//! the kernel still requires each symbol to be new.

use std::cmp::Reverse;
use std::collections::{BTreeSet, BinaryHeap};

use rustc_hash::{FxHashMap, FxHashSet};

use super::introduced;
use super::record::{Claim, Record};
use crate::input::Annotated;
use crate::language::{Signature, Symbol, Term};

pub(super) struct Plan {
    /// Positions in the solution. Those that a cycle of parents holds up are missing.
    pub(super) order: Vec<usize>,
    /// By position, the symbols that the step is to introduce.
    pub(super) introduces: Vec<Vec<Symbol>>,
    /// By position, the later steps that share those symbols as the step's equals: the other
    /// clauses of one Skolemization, or the other halves of one definition.
    pub(super) companions: Vec<Vec<usize>>,
    /// By position, whether the step has an earlier definition's symbol that its parents lack.
    pub(super) brings_name: Vec<bool>,
    /// The position of the step that introduces each symbol.
    pub(super) owners: FxHashMap<Symbol, usize>,
}

/// The problem has the first `known` symbols.
pub(super) fn plan(
    signature: &Signature,
    known: usize,
    formulas: &[Annotated],
    records: &[Record],
) -> Plan {
    let is_foreign =
        |symbol: &Symbol| symbol.index() >= known && signature.is_uninterpreted(*symbol);
    let of =
        |it: &Annotated| it.formula.atoms().flat_map(Term::symbols).filter(is_foreign).collect();
    let foreign: Vec<BTreeSet<Symbol>> = formulas.iter().map(of).collect();
    let none = vec![Vec::new(); records.len()];
    let mut plan = Plan {
        order: sorted(records, &none),
        introduces: vec![Vec::new(); records.len()],
        companions: none,
        brings_name: vec![false; records.len()],
        owners: FxHashMap::default(),
    };
    let rank = |at: &usize| match &records[*at] {
        Record::Inference(inference) if !inference.witnesses.is_empty() => Some(0),
        Record::Introduced { new_symbols, .. } => Some(if new_symbols.is_empty() { 3 } else { 1 }),
        Record::Inference(inference) if inference.claim == Claim::Weaker => Some(2),
        Record::Inference(inference) if inference.claim == Claim::Nothing => Some(4),
        _ => None,
    };
    let mut candidates: Vec<usize> =
        plan.order.iter().copied().filter(|at| rank(at).is_some()).collect();
    candidates.sort_by_key(rank);
    let mut by_parents = FxHashMap::default();
    for at in candidates {
        let is_free =
            |symbol: &Symbol| foreign[at].contains(symbol) && !plan.owners.contains_key(symbol);
        let (owner, symbols) = match &records[at] {
            Record::Introduced { new_symbols, .. } => {
                let is_listed = |symbol: &Symbol| {
                    new_symbols.is_empty()
                        || new_symbols.iter().any(|name| **name == signature.name(*symbol))
                };
                let formula = &formulas[at].formula;
                let symbols = introduced::symbols(formula, &|one| is_free(&one) && is_listed(&one));
                let is_half_of = |head: &Symbol, of: usize| {
                    matches!(records[of], Record::Introduced { .. })
                        && introduced::half_heads(&formulas[of].formula).contains(head)
                };
                let first_half =
                    |head: &Symbol| plan.owners.get(head).filter(|of| is_half_of(head, **of));
                let earlier =
                    introduced::half_heads(formula).iter().filter_map(first_half).max().copied();
                (earlier.filter(|_| symbols.is_empty()).unwrap_or(at), symbols)
            }
            record => {
                let inherited =
                    |one: &Symbol| record.parents().iter().any(|p| foreign[*p].contains(one));
                let brought: Vec<Symbol> =
                    foreign[at].iter().copied().filter(|s| !inherited(s)).collect();
                let is_hinted = rank(&at) == Some(0);
                if brought.is_empty() {
                    continue;
                }
                let owner =
                    if is_hinted { at } else { *by_parents.entry(record.parents()).or_insert(at) };
                (owner, brought.into_iter().filter(is_free).collect())
            }
        };
        plan.companions[owner].extend((owner != at).then_some(at));
        plan.owners.extend(symbols.iter().map(|symbol| (*symbol, owner)));
        plan.introduces[owner].extend(symbols);
    }
    let mut waits = vec![Vec::new(); records.len()];
    for (at, record) in records.iter().enumerate() {
        let is_name = |one: &&Symbol| {
            plan.owners.get(one).is_some_and(|of| matches!(records[*of], Record::Introduced { .. }))
        };
        let is_brought = |one: &Symbol| !record.parents().iter().any(|p| foreign[*p].contains(one));
        plan.brings_name[at] = foreign[at].iter().filter(is_name).any(is_brought);
        let mut symbols = foreign[at].clone();
        if let Record::Inference(inference) = record {
            let terms = inference.instances.iter().flat_map(|(_, bindings)| bindings);
            symbols.extend(terms.flat_map(|(_, term)| term.symbols()));
        }
        // An owner states what its companions do, so it waits for their symbols too.
        symbols.extend(plan.companions[at].iter().flat_map(|other| &foreign[*other]));
        waits[at]
            .extend(symbols.iter().filter_map(|one| plan.owners.get(one)).filter(|it| **it != at));
        plan.companions[at].iter().for_each(|other| waits[*other].push(at));
    }
    plan.order = sorted(records, &waits);
    plan
}

/// The order of the text, but that each step comes after its parents, and if possible after the
/// steps that it `waits` for.
fn sorted(records: &[Record], waits: &[Vec<usize>]) -> Vec<usize> {
    let mut later: Vec<Vec<(usize, bool)>> = vec![Vec::new(); records.len()];
    let mut missing: Vec<[usize; 2]> = Vec::new();
    let mut ready = BinaryHeap::new();
    for (at, record) in records.iter().enumerate() {
        record.parents().iter().for_each(|parent| later[*parent].push((at, false)));
        waits[at].iter().for_each(|owner| later[*owner].push((at, true)));
        missing.push([record.parents().len(), waits[at].len()]);
        ready.extend((missing[at][0] == 0).then_some(Reverse((missing[at][1] > 0, at))));
    }
    let (mut order, mut placed) = (Vec::new(), FxHashSet::default());
    while let Some(Reverse((_, at))) = ready.pop() {
        if !placed.insert(at) {
            continue;
        }
        order.push(at);
        for &(next, is_wait) in &later[at] {
            missing[next][usize::from(is_wait)] -= 1;
            ready.extend((missing[next][0] == 0).then_some(Reverse((missing[next][1] > 0, next))));
        }
    }
    order
}
