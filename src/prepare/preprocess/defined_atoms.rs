//! Finds the equivalence that defines an atom, if need be by unfolding functions on the way.

use rustc_hash::FxHashMap;

use super::equivalences::Equivalence;
use super::unfold::{self, Definition};
use crate::language::evidence::{ClauseSet, Instance};
use crate::language::{Symbol, Term};

/// The most functions that are unfolded to show one pattern.
const MOST_FUNCTIONS: usize = 6;
const MOST_CANDIDATES: usize = 32;
/// No larger atom is unfolded, or comes of unfolding.
pub(super) const LARGEST_ATOM: usize = 200;

pub(super) struct DefinedAtoms {
    pub(super) equivalences: Vec<Equivalence>,
    /// The equivalences whose key a symbol is, or has in its definition.
    by_symbol: FxHashMap<Symbol, Vec<usize>>,
    functions: FxHashMap<Symbol, Definition>,
}

/// An instance of an equivalence's pattern, and the equations that have brought it out.
pub(super) struct Found {
    pub(super) equivalence: usize,
    pub(super) atom: Term,
    pub(super) instances: Vec<Instance>,
}

impl DefinedAtoms {
    pub(super) fn new(equivalences: Vec<Equivalence>, set: &ClauseSet) -> DefinedAtoms {
        let mut by_symbol: FxHashMap<Symbol, Vec<usize>> = FxHashMap::default();
        for (at, equivalence) in equivalences.iter().enumerate() {
            by_symbol.entry(equivalence.key).or_default().push(at);
        }
        let signature = &set.derivation.signature;
        let all = set.members.iter().flat_map(|member| unfold::definitions(member, signature));
        let functions: Vec<Definition> =
            all.filter(|own| own.body.size() <= LARGEST_ATOM).collect();
        for function in (0..MOST_FUNCTIONS).flat_map(|_| &functions) {
            let symbols = function.body.symbols().chain([function.symbol]);
            let lists = symbols.filter_map(|symbol| by_symbol.get(&symbol));
            let mut own: Vec<usize> =
                lists.flat_map(|list| list.iter().take(MOST_CANDIDATES + 1)).copied().collect();
            own.sort_unstable();
            own.dedup();
            if own.len() <= MOST_CANDIDATES {
                by_symbol.insert(function.symbol, own);
            }
        }
        let functions = functions.into_iter().map(|own| (own.symbol, own)).collect();
        DefinedAtoms { equivalences, by_symbol, functions }
    }

    /// The equivalences that the atom, or an instance of it, may have a use for.
    pub(super) fn candidates(&self, atom: &Term) -> Vec<usize> {
        let lists = atom.symbols().filter_map(|symbol| self.by_symbol.get(&symbol));
        let mut all: Vec<usize> =
            lists.flat_map(|list| list.iter().take(MOST_CANDIDATES)).copied().collect();
        all.sort_unstable();
        all.dedup();
        all
    }

    /// The one that takes the fewest equations.
    pub(super) fn find(&self, atom: &Term) -> Option<Found> {
        if atom.size() > LARGEST_ATOM {
            return None;
        }
        let found = self.candidates(atom).into_iter().filter_map(|equivalence| {
            let (pattern, mut instances) = (&self.equivalences[equivalence].pattern, Vec::new());
            let atom = self.shaped_like(pattern, atom.clone(), &mut instances)?;
            atom.instance_of(pattern).map(|_| Found { equivalence, atom, instances })
        });
        found.min_by_key(|own| own.instances.len())
    }

    fn shaped_like(
        &self,
        pattern: &Term,
        mut term: Term,
        instances: &mut Vec<Instance>,
    ) -> Option<Term> {
        let Some(head) = pattern.head() else { return Some(term) };
        while term.head()? != head {
            let function =
                self.functions.get(&term.head()?).filter(|_| instances.len() < MOST_FUNCTIONS)?;
            term = function.applied(term.arguments().to_vec(), instances);
            (term.size() <= LARGEST_ATOM).then_some(())?;
        }
        let pairs = pattern.arguments().iter().zip(term.arguments());
        let arguments =
            pairs.map(|(pattern, own)| self.shaped_like(pattern, own.clone(), instances));
        Some(Term::Apply(head, arguments.collect::<Option<_>>()?))
    }
}
