//! Ground instances of clauses that contradict each other, read backwards from a plain refutation.

use std::collections::BTreeSet;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::{Failure, Refuter, Room};
use crate::language::evidence::{Justification, Statement};
use crate::language::{
    Clause, Fresh, Input, Problem, Role, Signature, Sort, Substitution, SymbolKind, Term, Variable,
};

/// A clause by its place, and a ground term for each of its variables.
pub(super) type GroundInstance = (usize, Substitution);

pub(super) struct Clauses {
    pub(super) signature: Signature,
    /// Each with whether it comes from the goal.
    pub(super) all: Vec<(Clause, bool)>,
    /// What stands for an element of a sort where any will do.
    elements: FxHashMap<Sort, Term>,
}

impl Clauses {
    pub(super) fn new(mut signature: Signature, all: Vec<(Clause, bool)>) -> Clauses {
        signature.share();
        let mut elements = FxHashMap::default();
        let literals = all.iter().flat_map(|(clause, _)| clause.iter());
        for symbol in literals.flat_map(|literal| literal.atom.symbols()) {
            let info = signature.info(symbol);
            if info.arguments.is_empty() && !matches!(info.kind, SymbolKind::Fresh(_)) {
                elements.entry(info.result).or_insert(Term::constant(symbol));
            }
        }
        Clauses { signature, all, elements }
    }

    /// One of the user's constants, or else a new one.
    pub(super) fn element(&mut self, sort: Sort) -> Term {
        let new = || Term::constant(self.signature.fresh(Fresh::Skolem, &[], sort));
        self.elements.entry(sort).or_insert_with(new).clone()
    }

    pub(super) fn instance(&self, (place, substitution): &GroundInstance) -> Clause {
        substitution.apply_to_clause(&self.all[*place].0)
    }

    pub(super) fn contradiction(
        &mut self,
        refuter: &dyn Refuter,
    ) -> Result<Vec<GroundInstance>, Failure> {
        let input = |(clause, from_goal): &(Clause, bool)| {
            let role = if *from_goal { Role::NegatedConjecture } else { Role::Axiom };
            Arc::new(Input::new(role, clause.to_formula()))
        };
        let problem = Problem::of(&self.signature, self.all.iter().map(input).collect());
        let proof = refuter.refute(&problem, true)?;
        let (known, mut room) = (self.signature.symbol_count(), Room::default());
        let variables = |at: usize| match &proof.steps[at].statement {
            Statement::Clause(clause) => clause.variables(),
            Statement::Formula(formula) => formula.bound().to_vec(),
        };
        // By step, the values of its variables in each instance that the contradiction needs.
        let mut wanted: Vec<BTreeSet<Vec<Term>>> = vec![BTreeSet::new(); proof.steps.len()];
        wanted.last_mut().into_iter().for_each(|empty| _ = empty.insert(Vec::new()));
        let (mut found, unchanged) = (Vec::new(), Substitution::default());
        for (at, step) in proof.steps.iter().enumerate().rev() {
            for values in std::mem::take(&mut wanted[at]) {
                let ground: Substitution = variables(at).into_iter().zip(values).collect();
                let parents = match &step.justification {
                    Justification::Leaf(place) => {
                        found.push((*place, ground));
                        continue;
                    }
                    Justification::Extract(parent) => vec![(*parent, &unchanged)],
                    Justification::Infer { instances, .. } => {
                        instances.iter().map(|one| (one.parent, &one.substitution)).collect()
                    }
                    _ => return Err(Failure::Fault("a plain proof has a step that is not plain")),
                };
                for (parent, substitution) in parents {
                    let value = |variable: Variable| {
                        let image = substitution.apply(&Term::Variable(variable));
                        let value = image.replace(&mut |part| match part {
                            Term::Apply(symbol, _) if symbol.index() < known => None,
                            _ => (part.as_variable().and_then(|own| ground.get(own).cloned()))
                                .or_else(|| Some(self.element(part.sort(&proof.signature)))),
                        });
                        room.for_term(&value).map(|()| value)
                    };
                    let values = variables(parent.index()).into_iter().map(value);
                    wanted[parent.index()].insert(values.collect::<Result<_, _>>()?);
                }
            }
        }
        found.reverse();
        Ok(found)
    }
}
