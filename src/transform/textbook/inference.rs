//! A cut-free proof, as a tree whose sequents hold only what is needed above them.

use super::Fact;
use crate::control::budget::deeper;
use crate::language::Term;

pub(crate) enum Rule {
    /// A formula is both false and true.
    Clash,
    /// `⊥` is true, or `⊤` is false.
    Absurdity,
    Parts,
    Cases,
    Instance(Vec<Term>),
    /// With these eigenvariables.
    Witness(Vec<Term>),
    Reflexivity,
    /// In a true atom, by a true equation in either direction.
    Replacement,
}

pub(crate) struct Inference {
    pub(crate) rule: Rule,
    /// What the rule works on, its principal fact first.
    pub(crate) uses: Vec<Fact>,
    /// The premises, each with the facts that the rule adds to it.
    pub(crate) above: Vec<(Vec<Fact>, Inference)>,
    /// Sorted.
    pub(crate) sequent: Vec<Fact>,
    /// The inferences of the tree.
    pub(crate) size: usize,
}

/// An inference with one premise, before that has been proved.
pub(super) struct Step {
    pub(super) rule: Rule,
    pub(super) uses: Vec<Fact>,
    pub(super) adds: Vec<Fact>,
    /// Whether it may be put off until its result is needed.
    pub(super) may_wait: bool,
}

impl Inference {
    pub(super) fn new(
        rule: Rule,
        uses: Vec<Fact>,
        above: Vec<(Vec<Fact>, Inference)>,
    ) -> Inference {
        let mut sequent = uses.clone();
        for (added, premise) in &above {
            sequent.extend(premise.sequent.iter().filter(|fact| !added.contains(fact)));
        }
        sequent.sort_unstable();
        sequent.dedup();
        let size = 1 + above.iter().map(|(_, premise)| premise.size).sum::<usize>();
        Inference { rule, uses, above, sequent, size }
    }

    pub(crate) fn needs(&self, fact: Fact) -> bool {
        self.sequent.binary_search(&fact).is_ok()
    }

    /// The proof with a step before it, unless it has no need of that.
    pub(super) fn after(self, mut step: Step) -> Inference {
        step.adds.retain(|fact| self.needs(*fact));
        if step.adds.is_empty() {
            return self;
        }
        let is_user = |at: &usize| step.adds.iter().any(|fact| self.above[*at].1.needs(*fact));
        let users: Vec<usize> = (0..self.above.len()).filter(is_user).collect();
        match users[..] {
            [only] if step.may_wait && !step.adds.iter().any(|fact| self.uses.contains(fact)) => {
                let Inference { rule, uses, mut above, .. } = self;
                let (added, premise) = above.remove(only);
                above.insert(only, (added, deeper(|| premise.after(step))));
                Inference::new(rule, uses, above)
            }
            _ => Inference::new(step.rule, step.uses, vec![(step.adds, self)]),
        }
    }
}
