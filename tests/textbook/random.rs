//! Small random formulas, in which quantifiers reuse their variables.

use fastrand::Rng;

use crate::formula::{Formula, make};

pub struct Words {
    /// Each with its arity. `=` may be among the predicates.
    pub predicates: &'static [(&'static str, usize)],
    pub functions: &'static [(&'static str, usize)],
}

pub const EVERYTHING: Words = Words {
    predicates: &[("p", 1), ("p", 1), ("q", 2), ("r", 0), ("=", 2), ("=", 2)],
    functions: &[("a", 0), ("b", 0), ("f", 1)],
};

impl Words {
    fn term(&self, rng: &mut Rng, bound: &[String], depth: usize) -> Formula {
        let fitting = self.functions.iter().filter(|(_, arity)| depth > 0 || *arity == 0);
        let (name, arity) = rng.choice(fitting.collect::<Vec<_>>()).unwrap();
        match rng.choice(bound).filter(|_| rng.u8(..4) > 0 && *arity == 0) {
            Some(variable) => make(variable, []),
            None => make(name, (0..*arity).map(|_| self.term(rng, bound, depth - 1))),
        }
    }

    pub fn formula(&self, rng: &mut Rng, bound: &[String], depth: usize) -> Formula {
        let heads = "¬ ∧ ∧ ∨ ∨ → → ↔ ∀ ∀ ∃ ∃ atom".split(' ');
        let (head, count) = match rng.choice(heads.collect::<Vec<_>>()).filter(|_| depth > 0) {
            None | Some("atom") if rng.u8(..30) == 0 => (["⊤", "⊥"][rng.usize(..2)], 0),
            None | Some("atom") => {
                let (name, arity) = rng.choice(self.predicates).unwrap();
                return make(name, (0..*arity).map(|_| self.term(rng, bound, 2)));
            }
            Some(head @ ("∀" | "∃")) => {
                let own = [&["X"][..], &["Y"], &["Z"], &["X", "Y"]][rng.usize(..4)];
                let own: Vec<String> = own.iter().map(|name| name.to_string()).collect();
                let body = self.formula(rng, &[bound, &own].concat(), depth - 1);
                return Formula { bound: own, ..make(head, [body]) };
            }
            Some("¬") => ("¬", 1),
            Some(head @ ("∧" | "∨")) => (head, 2 + rng.usize(..4) / 3),
            Some(head) => (head, 2),
        };
        make(head, (0..count).map(|_| self.formula(rng, bound, depth - 1)))
    }
}

pub fn problem(axioms: &[Formula], goal: &Formula) -> String {
    let axioms = axioms.iter().enumerate().map(|(at, own)| format!("fof(a{at}, axiom, {own}).\n"));
    axioms.collect::<String>() + &format!("fof(goal, conjecture, {goal}).\n")
}
