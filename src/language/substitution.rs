//! Substitutions over shared terms, as evidence records them.

use smallvec::{SmallVec, smallvec};

use super::{Clause, Term, Variable};

/// A simultaneous substitution. A variable that it does not bind stands for itself.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Substitution {
    /// Sorted by variable, each at most once.
    bindings: Vec<(Variable, Term)>,
}

impl FromIterator<(Variable, Term)> for Substitution {
    /// Of two bindings of one variable, the first counts.
    fn from_iter<I: IntoIterator<Item = (Variable, Term)>>(bindings: I) -> Substitution {
        let mut bindings: Vec<_> = bindings.into_iter().collect();
        bindings.sort_by_key(|(variable, _)| *variable);
        bindings.dedup_by_key(|(variable, _)| *variable);
        bindings.retain(|(variable, term)| term.as_variable() != Some(*variable));
        Substitution { bindings }
    }
}

impl Term {
    /// The substitution that makes the pattern this term, if there is one. Sorts are not checked,
    /// so a pattern that is a variable or an equation can give an ill-sorted one.
    pub(crate) fn instance_of(&self, pattern: &Term) -> Option<Substitution> {
        let mut bindings: SmallVec<[(Variable, &Term); 8]> = SmallVec::new();
        let mut pending: SmallVec<[(&Term, &Term); 16]> = smallvec![(pattern, self)];
        while let Some((pattern, term)) = pending.pop() {
            match pattern.as_variable() {
                Some(variable) => match bindings.iter().find(|(bound, _)| *bound == variable) {
                    Some((_, image)) if *image != term => return None,
                    Some(_) => {}
                    None => bindings.push((variable, term)),
                },
                None if pattern.head() != term.head() => return None,
                None => pending.extend(pattern.arguments().iter().zip(term.arguments())),
            }
        }
        Some(bindings.into_iter().map(|(variable, image)| (variable, image.clone())).collect())
    }
}

impl Substitution {
    pub(crate) fn bindings(&self) -> &[(Variable, Term)] {
        &self.bindings
    }

    pub(crate) fn get(&self, variable: Variable) -> Option<&Term> {
        let at = self.bindings.binary_search_by_key(&variable, |(bound, _)| *bound).ok()?;
        Some(&self.bindings[at].1)
    }

    pub(crate) fn apply(&self, term: &Term) -> Term {
        term.replace(&mut |subterm| self.get(subterm.as_variable()?).cloned())
    }

    pub(crate) fn apply_to_clause(&self, clause: &Clause) -> Clause {
        clause.map_atoms(|atom| self.apply(atom))
    }
}
