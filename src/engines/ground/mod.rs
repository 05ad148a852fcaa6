//! The ground engine: CDCL, a `Theory` trait for it, and congruence closure as the first theory.
//!
//! [`Solver`] works on bare propositional literals. [`GroundSolver`] puts ground atoms, equality,
//! [`Partner`] theories and proofs on top of it.

mod cdcl;
mod cnf;
mod combination;
mod congruence;
mod lit;
mod partner;
mod refutation;
mod terms;

use std::any::Any;

pub(crate) use cdcl::Solver;
pub(crate) use cnf::Cnf;
use combination::{Combination, Theories};
pub(crate) use congruence::Equations;
pub(crate) use lit::Lit;
pub(crate) use partner::{Context, Partner};
pub(crate) use refutation::Reason;
pub(crate) use terms::{Node, Terms};

use crate::control::budget::{Meter, Stop};
use crate::language::{Literal, Signature, Symbol, Term};

/// Decides growing sets of ground clauses, and logs why one is contradictory.
pub(crate) struct GroundSolver {
    solver: Solver,
    terms: Terms,
    theories: Option<Theories>,
}

impl GroundSolver {
    /// Atoms are opaque.
    pub(crate) fn propositional() -> GroundSolver {
        GroundSolver { solver: Solver::logging(), terms: Terms::default(), theories: None }
    }

    /// Atoms are read modulo congruence and these further theories, and values are distinct.
    pub(crate) fn with_theories(partners: Vec<Box<dyn Partner>>) -> GroundSolver {
        GroundSolver { theories: Some(Theories::with(partners)), ..GroundSolver::propositional() }
    }

    /// The theory of this type, if it is among them.
    #[inline]
    pub(crate) fn theory<P: Partner>(&self) -> Option<&P> {
        let mut partners = self.theories.as_ref()?.partners.iter();
        partners.find_map(|partner| (&**partner as &dyn Any).downcast_ref())
    }

    /// The node of a ground term.
    pub(crate) fn intern(&mut self, term: &Term, signature: &Signature) -> Node {
        self.terms.intern(term, signature, &mut self.solver)
    }

    /// The solver's name for a ground literal. `a = b` and `b = a` share one.
    pub(crate) fn lit(&mut self, literal: &Literal, signature: &Signature) -> Lit {
        self.terms.intern_literal(literal, signature, &mut self.solver)
    }

    /// The node of a term or atom, from those of its arguments.
    pub(crate) fn apply(
        &mut self,
        symbol: Symbol,
        arguments: &[Node],
        signature: &Signature,
    ) -> Node {
        self.terms.apply(symbol, arguments, signature, &mut self.solver)
    }

    /// Every term and atom so far.
    pub(crate) fn terms(&self) -> &Terms {
        &self.terms
    }

    /// Adds a clause, at any time. The caller's `tag` comes back in `refutation`.
    pub(crate) fn add_clause(&mut self, clause: &[Lit], tag: u32) {
        self.solver.add_tagged(clause, tag);
    }

    /// Makes `lit` the value that the next decision on its variable tries.
    pub(crate) fn prefer(&mut self, lit: Lit) {
        self.solver.prefer(lit);
    }

    /// Whether the clauses have a model. After a few more clauses, the next call is cheap and
    /// changes the model little. A theory may add symbols to the signature.
    pub(crate) fn solve(
        &mut self,
        signature: &mut Signature,
        meter: &mut Meter,
    ) -> Result<bool, Stop> {
        let Some(theories) = &mut self.theories else { return self.solver.solve(&[], meter) };
        let mut combination = Combination { theories, terms: &mut self.terms, signature };
        self.solver.solve_modulo(&mut combination, &[], meter)
    }

    /// Gives up the model, and fixes what the unit clauses imply without the theories.
    pub(crate) fn settle(&mut self) {
        self.solver.settle();
    }

    /// The work of adding and settling since the last call or search.
    pub(crate) fn take_ticks(&mut self) -> u64 {
        self.solver.take_ticks()
    }

    /// Whether `lit` is true in the model just found. Adding a clause may spoil the model.
    #[inline]
    pub(crate) fn holds(&self, lit: Lit) -> bool {
        self.solver.holds(lit)
    }

    /// The literals of the model just found that may be new since the last call.
    pub(crate) fn take_reassigned(&mut self) -> &[Lit] {
        self.solver.take_reassigned()
    }

    /// A node that the model just found makes congruent to an application, if there is any.
    #[inline]
    pub(crate) fn congruent(&self, symbol: Symbol, arguments: &[Node]) -> Option<Node> {
        match &self.theories {
            Some(theories) => theories.congruence.find(symbol, arguments, &self.terms),
            None => self.terms.find(symbol, arguments),
        }
    }

    /// The value of `lit` in the model just found, unless its atom is newer than that.
    #[inline]
    pub(crate) fn value(&self, lit: Lit) -> Option<bool> {
        self.solver.value(lit)
    }

    /// Whether atoms are read modulo congruence.
    pub(crate) fn has_equality(&self) -> bool {
        self.theories.is_some()
    }

    /// Whether `lit` is known to be true in every model.
    #[inline]
    pub(crate) fn is_fixed(&self, lit: Lit) -> bool {
        self.solver.is_fixed(lit)
    }

    /// The representative of a term's class in the model just found: its value, if it has one.
    #[inline]
    pub(crate) fn root(&self, node: Node) -> Node {
        self.theories.as_ref().map_or(node, |theories| theories.congruence.root(node))
    }

    pub(crate) fn bytes(&self) -> usize {
        self.solver.bytes() + self.terms.bytes() + self.theories.as_ref().map_or(0, Theories::bytes)
    }
}
