//! Takes over the lemmas of earlier searches with their derivations, so that a proof that uses
//! them is whole. Both searches must mean the same by a symbol: those from the clausification of
//! one formula are identified, and those that a donor has defined for itself get new numbers.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::clausify::ClauseCache;
use crate::control::budget::{Meter, Stop, ticks};
use crate::language::evidence::{
    ClauseSet, Derivation, Entry, InputClause, Instance, Justification, Lemmas, Member, Statement,
    Step, StepId,
};
use crate::language::{Clause, Signature, Symbol, SymbolKind, Term};

/// Adds up to `most` lemmas, from each donor in turn, of those whose symbols the set has.
pub(crate) fn take_over(
    set: &mut ClauseSet,
    cache: &ClauseCache,
    donations: &[Arc<Lemmas>],
    most: usize,
    meter: &mut Meter,
) -> Result<(), Stop> {
    let symbols =
        |clause: &Clause| clause.iter().flat_map(|l| l.atom.symbols()).collect::<Vec<_>>();
    let known: FxHashSet<Symbol> = set.members.iter().flat_map(|m| symbols(&m.clause)).collect();
    let mut firsts = FxHashMap::default();
    for entry in set.derivation.entries() {
        if let Entry::Input(_, origin) = entry {
            firsts.insert((origin.formula, origin.naming), origin.first_symbol);
        }
    }
    let mut offered = Vec::new();
    for lemmas in donations {
        let mut graft = Graft::new(&mut set.derivation, cache, &mut firsts, lemmas);
        let fits = |member: &&Member| {
            symbols(&member.clause).into_iter().all(|symbol| known.contains(&graft.symbol(symbol)))
        };
        let fitting: Vec<&Member> = lemmas.members.iter().filter(fits).take(most).collect();
        for (rank, member) in fitting.into_iter().enumerate() {
            if let Some(step) = graft.copy(member.step, meter)? {
                let clause = graft.clause(&member.clause);
                offered.push((rank, Member { clause, step, ..member.clone() }));
            }
        }
    }
    offered.sort_by_key(|(rank, _)| *rank);
    let mut seen = FxHashSet::default();
    offered.retain(|(_, member)| seen.insert(member.clause.clone()));
    offered.truncate(most);
    meter.statistics.add("lemmas taken over", offered.len() as u64);
    set.lemmas = offered.len();
    set.members.extend(offered.into_iter().map(|(_, member)| member));
    Ok(())
}

/// The first new symbol of each clausification, by formula and naming threshold.
type Firsts = FxHashMap<(usize, u8), Symbol>;

/// Copies entries from a donor's derivation.
struct Graft<'a> {
    own: &'a mut Derivation,
    donor: &'a Derivation,
    /// The donor's symbols beyond the problem's.
    symbols: FxHashMap<Symbol, Symbol>,
    firsts: &'a Firsts,
    steps: FxHashMap<StepId, StepId>,
}

impl<'a> Graft<'a> {
    fn new(
        own: &'a mut Derivation,
        cache: &ClauseCache,
        firsts: &'a mut Firsts,
        lemmas: &'a Lemmas,
    ) -> Graft<'a> {
        let (donor, mut symbols, mut defined) =
            (&lemmas.derivation, FxHashMap::default(), Vec::new());
        for entry in donor.entries() {
            match entry {
                Entry::Input(_, origin) => {
                    let theirs =
                        (origin.first_symbol.0..).take(cache.symbol_count(*origin)).map(Symbol);
                    let first =
                        *firsts.entry((origin.formula, origin.naming)).or_insert_with(|| {
                            let first = Symbol(own.signature.symbol_count() as u32);
                            theirs
                                .clone()
                                .for_each(|s| _ = like(&mut own.signature, &donor.signature, s));
                            first
                        });
                    symbols.extend(theirs.zip((first.0..).map(Symbol)));
                }
                Entry::Step(Step { justification: Justification::Define(symbol), .. }) => {
                    defined.push(*symbol);
                }
                Entry::Step(_) => {}
            }
        }
        // A definition may use only symbols with lower numbers.
        defined.sort_unstable();
        symbols.extend(
            defined.into_iter().map(|s| (s, like(&mut own.signature, &donor.signature, s))),
        );
        Graft { own, donor, symbols, firsts, steps: FxHashMap::default() }
    }

    fn symbol(&self, symbol: Symbol) -> Symbol {
        self.symbols.get(&symbol).copied().unwrap_or(symbol)
    }

    fn term(&self, term: &Term) -> Term {
        term.replace(&mut |part| {
            let head = self.symbols.get(&part.head()?)?;
            Some(Term::apply(*head, part.arguments().iter().map(|argument| self.term(argument))))
        })
    }

    fn clause(&self, clause: &Clause) -> Clause {
        clause.map_atoms(|atom| self.term(atom))
    }

    /// Copies an entry and all that it rests on, unless that has a kind of step that cannot travel.
    fn copy(&mut self, last: StepId, meter: &mut Meter) -> Result<Option<StepId>, Stop> {
        let mut pending = vec![last];
        while let Some(&id) = pending.last() {
            let (entry, waiting) = (&self.donor.entries()[id.index()], pending.len());
            if self.steps.contains_key(&id) {
                pending.pop();
                continue;
            }
            if let Entry::Step(step) = entry {
                let parents = step.justification.parents().into_iter();
                pending.extend(parents.filter(|parent| !self.steps.contains_key(parent)));
            }
            if pending.len() == waiting {
                meter.spend(ticks::GRAFTED_STEP)?;
                let Some(entry) = self.entry(entry) else { return Ok(None) };
                self.steps.insert(id, self.own.push(entry));
            }
        }
        Ok(Some(self.steps[&last]))
    }

    fn entry(&self, entry: &Entry) -> Option<Entry> {
        let step = match entry {
            Entry::Input(clause, origin) => {
                let first_symbol = self.firsts[&(origin.formula, origin.naming)];
                return Some(Entry::Input(
                    self.clause(clause),
                    InputClause { first_symbol, ..*origin },
                ));
            }
            Entry::Step(step) => step,
        };
        let instance = |Instance { parent, substitution }: &Instance| Instance {
            parent: self.steps[parent],
            substitution: substitution.bindings().iter().map(|(v, t)| (*v, self.term(t))).collect(),
        };
        let justification = match &step.justification {
            Justification::Define(symbol) => Justification::Define(self.symbol(*symbol)),
            Justification::Extract(parent) => Justification::Extract(self.steps[parent]),
            Justification::Infer { rule, instances } => {
                Justification::Infer { rule, instances: instances.iter().map(instance).collect() }
            }
            _ => return None,
        };
        let statement = match &step.statement {
            Statement::Clause(clause) => Statement::Clause(self.clause(clause)),
            Statement::Formula(formula) => {
                Statement::Formula(formula.map_atoms(&mut |atom| self.term(atom)))
            }
        };
        Some(Entry::Step(Step { statement, justification }))
    }
}

/// A new symbol of the kind and type that one of the donor's has.
fn like(own: &mut Signature, donor: &Signature, symbol: Symbol) -> Symbol {
    let info = donor.info(symbol);
    let SymbolKind::Fresh(reason) = info.kind else { return symbol };
    own.fresh(reason, &info.arguments, info.result)
}
