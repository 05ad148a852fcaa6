//! Deduction modulo, ahead of the search: a literal that an equivalence defines gives way to its
//! resolvents with the definition. That brings out the logic that an export from higher order has
//! hidden behind named lambdas and connectives. Completeness is lost.
//! See `DHK03` in the bibliography.

use rustc_hash::{FxHashMap, FxHashSet};

use super::defined_atoms::{DefinedAtoms, LARGEST_ATOM};
use super::effort_limit;
use super::equivalences::{self, Place};
use crate::control::budget::{Meter, Stop, ticks};
use crate::control::strategy::PreprocessOptions;
use crate::language::evidence::{ClauseSet, Instance, Loss, Member};
use crate::language::{Clause, Literal, Substitution, Term, Variable};
use crate::prepare::clausify::tidied;

/// What one clause may become: literals in all, and steps on the way to each clause.
const MOST_LITERALS: usize = 100;
const MOST_STEPS: usize = 128;

/// A clause on its way, which follows from the one that it began as and from the instances.
#[derive(Clone)]
struct Unfolded {
    literals: Clause,
    instances: Vec<Instance>,
}

struct Unfolder<'a> {
    set: &'a mut ClauseSet,
    atoms: DefinedAtoms,
    next_variable: u32,
}

pub(super) fn run(
    set: &mut ClauseSet,
    options: &PreprocessOptions,
    meter: &mut Meter,
) -> Result<(), Stop> {
    let mut definitions = equivalences::find(set, meter)?;
    definitions.retain(|own| own.is_logical || own.uses <= options.unfold_atoms.into());
    let heads: FxHashSet<usize> =
        definitions.iter().flat_map(|own| &own.heads).map(|own| own.0).collect();
    let limit = effort_limit(100 * set.members.len(), meter);
    let plain = (0..set.members.len()).rev().filter(|at| !heads.contains(at));
    let mut pending: Vec<(usize, Option<usize>)> = plain.map(|at| (at, None)).collect();
    let mut is_needed = vec![false; definitions.len()];
    let mut unfolder =
        Unfolder { atoms: DefinedAtoms::new(definitions, set), set, next_variable: 0 };
    let mut members = Vec::new();
    // A definition comes back once a clause that stays could still use it.
    while let Some((at, head)) = pending.pop() {
        let start = members.len();
        if meter.ticks() < limit {
            unfolder.unfold(at, head, &mut members, meter)?;
        } else {
            members.push(unfolder.set.members[at].clone());
        }
        for literal in members[start..].iter().flat_map(|member| member.clause.iter()) {
            meter.spend(ticks::DEFINED_ATOM.of(literal.atom.size()))?;
            let atoms = &unfolder.atoms;
            let needed = if options.keep_definitions {
                atoms.candidates(&literal.atom)
            } else {
                Vec::from_iter(atoms.find(&literal.atom).map(|found| found.equivalence))
            };
            for own in needed {
                if !std::mem::replace(&mut is_needed[own], true) {
                    let heads = atoms.equivalences[own].heads.iter();
                    pending.extend(heads.map(|(at, head)| (*at, Some(*head))));
                }
            }
        }
    }
    if !heads.is_empty() {
        set.completeness.lose(Loss::RestrictedCalculus);
    }
    set.members = members;
    Ok(())
}

impl Unfolder<'_> {
    /// Unfolds all but the literal at `head`, and appends what comes of it.
    fn unfold(
        &mut self,
        at: usize,
        head: Option<usize>,
        members: &mut Vec<Member>,
        meter: &mut Meter,
    ) -> Result<(), Stop> {
        let member = self.set.members[at].clone();
        let head = head.map(|own| &member.clause[own]);
        self.next_variable =
            member.clause.variables().iter().map(|own| own.index + 1).max().unwrap_or(0);
        let mut room = MOST_LITERALS;
        let mut pending = vec![Unfolded { literals: member.clause.clone(), instances: Vec::new() }];
        while let Some(next) = pending.pop() {
            // Tautologies give their room back, so the room does not bound this loop.
            meter.spend(ticks::UNFOLDED_ATOMS.of(next.literals.size()))?;
            let allowed = room + next.literals.len();
            let length = |all: &[Unfolded]| all.iter().map(|own| own.literals.len()).sum::<usize>();
            match self.resolvents(&next, head).filter(|all| length(all) <= allowed) {
                Some(resolvents) => {
                    room = allowed - length(&resolvents);
                    pending.extend(resolvents.into_iter().rev());
                }
                None if next.instances.is_empty() => members.push(member.clone()),
                None => members.push(self.log(&member, next)),
            }
        }
        Ok(())
    }

    /// On the literal that has the fewest, if any is defined.
    fn resolvents(&mut self, from: &Unfolded, head: Option<&Literal>) -> Option<Vec<Unfolded>> {
        let open = from.literals.iter().enumerate().filter(|(_, own)| Some(*own) != head);
        let choices = open.filter_map(|(at, literal)| {
            let found = self.atoms.find(&literal.atom)?;
            let mut partners = self.atoms.equivalences[found.equivalence].heads.clone();
            partners.retain(|(at, own)| {
                self.set.members[*at].clause[*own].positive != literal.positive
            });
            Some((at, found, partners))
        });
        let (at, found, partners) = choices.min_by_key(|(.., partners)| partners.len())?;
        let (mut literals, instances) =
            (from.literals.to_vec(), [&from.instances[..], &found.instances].concat());
        literals.remove(at);
        if instances.len() >= MOST_STEPS {
            return None;
        }
        let mut resolvents = Vec::new();
        for partner in partners {
            let (mut literals, mut instances) = (literals.clone(), instances.clone());
            self.add_body(&found.atom, partner, &mut literals, &mut instances)?;
            resolvents.extend(tidied(literals).map(|literals| Unfolded { literals, instances }));
        }
        Some(resolvents)
    }

    /// Adds the other literals of a definition's clause whose head is `atom`. Fails if one gets too large.
    fn add_body(
        &mut self,
        atom: &Term,
        (partner, head): Place,
        literals: &mut Vec<Literal>,
        instances: &mut Vec<Instance>,
    ) -> Option<()> {
        let Member { clause, step, .. } = self.set.members[partner].clone();
        let matched = atom.instance_of(&clause[head].atom)?;
        let shared: FxHashSet<Variable> = clause[head].atom.variables().collect();
        let substitution: Substitution = clause
            .variables()
            .into_iter()
            .map(|own| {
                if shared.contains(&own) {
                    return (own, matched.apply(&Term::Variable(own)));
                }
                self.next_variable += 1;
                (own, Term::Variable(Variable { index: self.next_variable - 1, ..own }))
            })
            .collect();
        for (_, literal) in clause.iter().enumerate().filter(|(own, _)| *own != head) {
            let atom = substitution.apply(&literal.atom);
            if atom.size() > LARGEST_ATOM || atom.depth() > self.set.depth_limit {
                return None;
            }
            literals.push(Literal::new(literal.positive, atom));
        }
        instances.push(Instance { parent: step, substitution });
        Some(())
    }

    /// The clause as a member, with its variables numbered from 0.
    fn log(&mut self, source: &Member, Unfolded { literals, instances }: Unfolded) -> Member {
        let mut numbers: FxHashMap<Variable, u32> = FxHashMap::default();
        let mut renamed = |term: &Term| {
            term.replace(&mut |part| {
                let (old, next) = (part.as_variable()?, numbers.len() as u32);
                Some(Term::Variable(Variable { index: *numbers.entry(old).or_insert(next), ..old }))
            })
        };
        let clause = literals.map_atoms(&mut renamed);
        let derivation = &mut self.set.derivation;
        let instances =
            [Instance::unchanged(source.step)].into_iter().chain(instances).map(|own| {
                let variables =
                    derivation.clause(own.parent).map(Clause::variables).unwrap_or_default();
                let image = |variable| {
                    (variable, renamed(&own.substitution.apply(&Term::Variable(variable))))
                };
                Instance {
                    parent: own.parent,
                    substitution: variables.into_iter().map(image).collect(),
                }
            });
        let instances = instances.collect();
        let step = derivation.infer(clause.clone(), "atom_unfolding", instances);
        Member { clause, step, ..source.clone() }
    }
}
