//! Congruence closure for small sets of equations, which is made anew for each set and explains an
//! equality by its shortest path. Unlike the ground engine's, it can leave some symbols out.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;

use super::{Failure, Room};
use crate::control::budget::{Meter, Stop, ticks};
use crate::language::{Symbol, Term, Variable};

/// A ground term or atom, by its place among the `Terms`.
pub(super) type Id = usize;

type Head = (Option<Symbol>, Option<Variable>);

fn head(term: &Term) -> Head {
    (term.head(), term.as_variable())
}

pub(super) struct Terms {
    /// From this symbol on, equal arguments do not make equal terms.
    first_opaque: usize,
    ids: FxHashMap<(Head, Vec<Id>), Id>,
    all: Vec<(Term, Vec<Id>)>,
}

impl Terms {
    pub(super) fn opaque_from(first_opaque: usize) -> Terms {
        Terms { first_opaque, ids: FxHashMap::default(), all: Vec::new() }
    }

    pub(super) fn add(&mut self, term: &Term) -> Id {
        let arguments: Vec<Id> =
            term.arguments().iter().map(|argument| self.add(argument)).collect();
        *self.ids.entry((head(term), arguments.clone())).or_insert_with(|| {
            self.all.push((term.clone(), arguments));
            self.all.len() - 1
        })
    }

    pub(super) fn find(&self, term: &Term) -> Option<Id> {
        let arguments = term.arguments().iter().map(|argument| self.find(argument));
        self.ids.get(&(head(term), arguments.collect::<Option<_>>()?)).copied()
    }

    pub(super) fn ids(&self) -> std::ops::Range<Id> {
        0..self.all.len()
    }

    pub(super) fn term(&self, id: Id) -> &Term {
        &self.all[id].0
    }

    pub(super) fn arguments(&self, id: Id) -> &[Id] {
        &self.all[id].1
    }

    pub(super) fn sides(&self, id: Id) -> Option<[Id; 2]> {
        self.term(id).as_equation().and_then(|_| self.arguments(id).try_into().ok())
    }
}

#[derive(Clone, Copy)]
pub(super) enum Link {
    Equation(Id),
    /// The arguments were equal before this round.
    Congruence(usize),
}

/// Any round is before this one.
pub(super) const LAST_ROUND: usize = usize::MAX;

pub(super) struct Closure {
    roots: Vec<Id>,
    links: Vec<Vec<(Id, Link)>>,
}

impl Closure {
    /// Of the equations among the `atoms`.
    pub(super) fn of(
        terms: &Terms,
        atoms: impl Iterator<Item = Id>,
        meter: &mut Meter,
    ) -> Result<Closure, Stop> {
        let links = vec![Vec::new(); terms.all.len()];
        let mut closure = Closure { roots: terms.ids().collect(), links };
        let equation = |atom| Some((terms.sides(atom)?, Link::Equation(atom)));
        let mut merges: Vec<([Id; 2], Link)> = atoms.filter_map(equation).collect();
        for round in 0.. {
            meter.spend(ticks::BRANCH_SCAN.of(terms.all.len()))?;
            if merges.is_empty() {
                break;
            }
            merges.drain(..).for_each(|(ends, link)| closure.merge(ends, link));
            terms.ids().for_each(|id| closure.roots[id] = closure.root(id));
            let mut seen: FxHashMap<(Symbol, Vec<Id>), Id> = FxHashMap::default();
            for (id, (term, arguments)) in terms.all.iter().enumerate() {
                let is_open = |head: &Symbol| (1..terms.first_opaque).contains(&head.index());
                if let Some(head) = term.head().filter(is_open) {
                    let roots = arguments.iter().map(|argument| closure.roots[*argument]);
                    let other = *seen.entry((head, roots.collect())).or_insert(id);
                    let is_new = closure.roots[other] != closure.roots[id];
                    merges.extend(is_new.then_some(([other, id], Link::Congruence(round))));
                }
            }
        }
        Ok(closure)
    }

    fn merge(&mut self, [one, other]: [Id; 2], link: Link) {
        self.links[one].push((other, link));
        self.links[other].push((one, link));
        let (ours, theirs) = (self.root(one), self.root(other));
        for id in [ours, theirs, one, other] {
            self.roots[id] = ours.min(theirs);
        }
    }

    pub(super) fn root(&self, mut id: Id) -> Id {
        while self.roots[id] != id {
            id = self.roots[id];
        }
        id
    }

    /// The links that lead from a term to an equal one, each with its start and its end.
    pub(super) fn path(&self, from: Id, to: Id, before: usize) -> Vec<(Id, Id, Link)> {
        let (mut onward, mut queue) = (FxHashMap::default(), VecDeque::from([to]));
        while let Some(id) = queue.pop_front().filter(|id| *id != from) {
            for &(other, link) in &self.links[id] {
                let is_late = matches!(link, Link::Congruence(round) if round >= before);
                if !is_late && other != to && !onward.contains_key(&other) {
                    onward.insert(other, (other, id, link));
                    queue.push_back(other);
                }
            }
        }
        std::iter::successors(onward.get(&from), |(_, next, _)| onward.get(next)).copied().collect()
    }

    /// The terms on the way from one to an equal one, each made from the last by one equation.
    pub(super) fn replacements(
        &self,
        terms: &Terms,
        (from, to, before): (Id, Id, usize),
        room: &mut Room,
    ) -> Result<Vec<(Id, Term)>, Failure> {
        let mut chain = Vec::new();
        for (start, end, link) in self.path(from, to, before) {
            match (link, terms.term(start)) {
                (Link::Equation(equation), _) => chain.push((equation, terms.term(end).clone())),
                (Link::Congruence(round), Term::Apply(head, arguments)) => {
                    let mut arguments = arguments.to_vec();
                    let pairs = terms.arguments(start).iter().zip(terms.arguments(end));
                    for (at, (old, new)) in pairs.enumerate() {
                        for (by, part) in self.replacements(terms, (*old, *new, round), room)? {
                            arguments[at] = part;
                            let whole = Term::apply(*head, arguments.iter().cloned());
                            room.for_term(&whole)?;
                            chain.push((by, whole));
                        }
                    }
                }
                _ => return Err(Failure::Fault("a variable is congruent to a term")),
            }
        }
        Ok(chain)
    }
}
