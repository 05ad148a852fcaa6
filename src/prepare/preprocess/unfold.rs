//! A unit clause `f(Xs) = t`, over distinct variables that include those of `t`, defines `f` if
//! `t` does not have it. Replacing `f` by `t` everywhere makes the definition unnecessary.

use rustc_hash::FxHashMap;

use super::definition::{parameters, restate};
use super::restoration::Repair;
use super::{Restoration, effort_limit};
use crate::control::budget::{Meter, Stop, ticks};
use crate::control::strategy::Unfolding;
use crate::language::evidence::{ClauseSet, Instance, Member, StepId};
use crate::language::{Clause, Signature, Substitution, Symbol, Term};

/// No atom is unfolded to more symbols than this, which also bounds its depth.
const LARGEST_ATOM: usize = 400;

pub(super) struct Definition {
    pub(super) symbol: Symbol,
    head: Term,
    pub(super) body: Term,
    step: StepId,
}

pub(super) fn functions(
    set: &mut ClauseSet,
    which: Unfolding,
    restoration: &mut Restoration,
    meter: &mut Meter,
) -> Result<(), Stop> {
    let mut pending = Vec::new();
    let mut uses: FxHashMap<Symbol, Vec<usize>> = FxHashMap::default();
    for (at, member) in set.members.iter().enumerate() {
        for definition in definitions(member, &set.derivation.signature) {
            uses.insert(definition.symbol, Vec::new());
            pending.push(at);
        }
    }
    meter.spend(set.members.len() as u64 + ticks::DEFINITIONS.of(pending.len()))?;
    if pending.is_empty() {
        return Ok(());
    }
    for (at, member) in set.members.iter().enumerate() {
        note_uses(&mut uses, &member.clause, at, meter);
    }
    let limit = effort_limit(set.members.len(), meter);
    let mut removed = vec![false; set.members.len()];
    while let Some(at) = pending.pop().filter(|_| meter.ticks() < limit) {
        if removed[at] {
            continue;
        }
        for definition in definitions(&set.members[at], &set.derivation.signature) {
            let Some(users) = uses.get(&definition.symbol) else { continue };
            meter.spend(ticks::DEFINITION_USERS.of(users.len()))?;
            let users = users.iter().copied().filter(|user| *user != at && !removed[*user]);
            let Some(users) = definition.affordable(users, set, which, meter) else { continue };
            for user in users {
                definition.unfold_in(set, user, at, meter);
                note_uses(&mut uses, &set.members[user].clause, user, meter);
            }
            removed[at] = true;
            // The definitions that only this one used are now unused.
            let freed = definition.body.symbols().filter_map(|symbol| uses.get(&symbol));
            pending.extend(freed.filter(|users| users.len() <= 4).flatten());
            restoration.push(Repair::Define(definition.head, definition.body));
            meter.statistics.add("unfolded functions", 1);
            break;
        }
    }
    let mut removed = removed.into_iter();
    set.members.retain(|_| removed.next() == Some(false));
    Ok(())
}

fn note_uses(
    uses: &mut FxHashMap<Symbol, Vec<usize>>,
    clause: &Clause,
    at: usize,
    meter: &mut Meter,
) {
    for symbol in clause.iter().flat_map(|literal| literal.atom.symbols()) {
        meter.charge(ticks::DEFINITION_SCAN);
        if let Some(users) = uses.get_mut(&symbol).filter(|users| users.last() != Some(&at)) {
            users.push(at);
        }
    }
}

/// The readings of a clause as a definition: one for each side that can be the head.
pub(super) fn definitions(member: &Member, signature: &Signature) -> Vec<Definition> {
    let [literal] = &member.clause[..] else { return Vec::new() };
    let Some((left, right)) = literal.atom.as_equation().filter(|_| literal.positive) else {
        return Vec::new();
    };
    let read = |(head, body): (&Term, &Term)| {
        let symbol = head.head().filter(|own| signature.is_free(*own))?;
        let parameters = parameters(head)?;
        let proper = body.subterms().all(|term| match term {
            Term::Variable(variable) => parameters.binary_search(variable).is_ok(),
            Term::Apply(other, _) => *other != symbol,
        });
        proper.then(|| Definition {
            symbol,
            head: head.clone(),
            body: body.clone(),
            step: member.step,
        })
    };
    [(left, right), (right, left)].into_iter().filter_map(read).collect()
}

impl Definition {
    /// The clauses to rewrite, if the option allows that for all of them.
    fn affordable(
        &self,
        users: impl Iterator<Item = usize>,
        set: &ClauseSet,
        which: Unfolding,
        meter: &mut Meter,
    ) -> Option<Vec<usize>> {
        let mut users = users.peekable();
        if users.peek().is_some() && which == Unfolding::Unused {
            return None;
        }
        let body_size = self.body.size();
        if users.peek().is_some() && body_size > LARGEST_ATOM {
            return None;
        }
        let copies = |parameter| self.body.variables().filter(|v| *v == parameter).count();
        let copies: Vec<usize> = self.head.variables().map(copies).collect();
        let mut affected = Vec::new();
        for user in users {
            for literal in set.members[user].clause.iter() {
                let old = literal.atom.size();
                meter.charge(ticks::UNFOLDING.of(old));
                if literal.atom.symbols().any(|symbol| symbol == self.symbol) {
                    let most = if which == Unfolding::All { 3 * old + 24 } else { old };
                    if self.unfolded_size(&literal.atom, body_size, &copies)
                        > most.min(LARGEST_ATOM)
                    {
                        return None;
                    }
                    affected.push(user);
                }
            }
        }
        affected.sort_unstable();
        affected.dedup();
        Some(affected)
    }

    /// An upper bound, in which an argument that the body drops still counts: it is built too.
    fn unfolded_size(&self, term: &Term, body_size: usize, copies: &[usize]) -> usize {
        let sizes = term.arguments().iter().map(|t| self.unfolded_size(t, body_size, copies));
        let size = if term.head() == Some(self.symbol) {
            body_size + sizes.zip(copies).map(|(size, n)| (size - 1) * n.max(&1)).sum::<usize>()
        } else {
            1 + sizes.sum::<usize>()
        };
        size.min(LARGEST_ATOM + 1)
    }

    fn unfold_in(&self, set: &mut ClauseSet, user: usize, own: usize, meter: &mut Meter) {
        let mut instances = Vec::new();
        let clause = set.members[user].clause.map_atoms(|atom| self.unfold(atom, &mut instances));
        meter.charge(ticks::UNFOLDED_CLAUSE.of(instances.len()));
        restate(set, user, clause, "definition_unfolding", instances);
        // Otherwise a goal that was all definitions would leave no trace.
        let Member { from_goal, level, .. } = set.members[own];
        let member = &mut set.members[user];
        if from_goal {
            (member.from_goal, member.level) = (true, level);
        }
    }

    fn unfold(&self, term: &Term, instances: &mut Vec<Instance>) -> Term {
        term.replace(&mut |subterm| {
            (subterm.head() == Some(self.symbol)).then(|| {
                let arguments = subterm.arguments().iter().map(|t| self.unfold(t, instances));
                self.applied(arguments.collect(), instances)
            })
        })
    }

    /// The body over these arguments.
    pub(super) fn applied(&self, arguments: Vec<Term>, instances: &mut Vec<Instance>) -> Term {
        let substitution: Substitution = self.head.variables().zip(arguments).collect();
        let unfolded = substitution.apply(&self.body);
        instances.push(Instance { parent: self.step, substitution });
        unfolded
    }
}
