//! The Knuth-Bendix and lexicographic path orders, by their definitions. What is greater here is
//! greater in every ground instance. See `Loe06` in the bibliography.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::{Work, sides};
use crate::language::evidence::{Levels, TermOrdering};
use crate::language::{Literal, Signature, Symbol, Term, Variable};
use crate::trust::kernel::{Flaw, broken};

pub(super) struct Order<'a> {
    pub(super) signature: &'a Signature,
    pub(super) work: &'a Work<'a>,
    ordering: &'a TermOrdering,
    /// By symbol, its rank and its weight.
    symbols: Vec<(usize, u16)>,
}

impl<'a> Order<'a> {
    pub(super) fn new(
        signature: &'a Signature,
        ordering: &'a TermOrdering,
        work: &'a Work<'a>,
    ) -> Result<Order<'a>, Flaw> {
        let mut symbols = vec![(0, 1); signature.symbol_count()];
        for ((symbol, weight), rank) in ordering.precedence.iter().zip(1..) {
            let Some(own) = symbols.get_mut(symbol.index()) else {
                return broken("the precedence has an unknown symbol");
            };
            *own = (rank, *weight);
        }
        let order = Order { signature, work, ordering, symbols };
        let functions = signature.symbols().filter(|own| !signature.is_predicate(*own));
        let free =
            functions.max_by_key(|own| order.rank(*own)).filter(|own| signature.arity(*own) == 1);
        match signature.symbols().any(|own| order.symbols[own.index()].1 == 0 && Some(own) != free)
        {
            true => broken("only the greatest function may weigh nothing, and only if it is unary"),
            false => Ok(order),
        }
    }

    fn rank(&self, symbol: Symbol) -> (usize, Symbol) {
        (self.symbols[symbol.index()].0, symbol)
    }

    pub(super) fn is_negative(&self, literal: &Literal) -> bool {
        self.ordering.is_negative(literal)
    }

    pub(super) fn greater(&self, left: &Term, right: &Term) -> bool {
        match (left, right) {
            (Term::Variable(_), _) => false,
            (_, Term::Variable(variable)) => left.variables().any(|own| own == *variable),
            _ if !self.work.step() => false,
            _ if self.ordering.has_weights => self.by_weight(left, right),
            _ => self.by_path(left, right),
        }
    }

    /// By the precedence, or else by the first arguments that differ.
    fn leads(&self, left: &Term, right: &Term) -> bool {
        let mut pairs = left.arguments().iter().zip(right.arguments());
        match (left.head().map(|own| self.rank(own)), right.head().map(|own| self.rank(own))) {
            (one, other) if one != other => one > other,
            _ => pairs
                .find(|(one, other)| one != other)
                .is_some_and(|(one, other)| self.greater(one, other)),
        }
    }

    fn by_weight(&self, left: &Term, right: &Term) -> bool {
        let (mut surplus, mut variables) = (0, FxHashMap::<Variable, i64>::default());
        for (term, sign) in [(left, 1), (right, -1)] {
            for part in term.subterms() {
                self.work.step();
                surplus += sign * part.head().map_or(1, |own| self.symbols[own.index()].1.into());
                if let Term::Variable(variable) = part {
                    *variables.entry(*variable).or_default() += sign;
                }
            }
        }
        variables.values().all(|count| *count >= 0)
            && (surplus > 0 || surplus == 0 && self.leads(left, right))
    }

    fn by_path(&self, left: &Term, right: &Term) -> bool {
        match self.leads(left, right) {
            true => right.arguments().iter().all(|own| self.greater(left, own)),
            false => left.arguments().iter().any(|own| own == right || self.greater(own, right)),
        }
    }

    /// By level, and then as multisets of their sides, which a negative literal has twice.
    pub(super) fn is_above(&self, upper: &Literal, lower: &Literal) -> bool {
        let level = |own: &Literal| {
            let predicate = own.atom.head().filter(|head| *head != Symbol::EQUALITY)?;
            match self.ordering.levels {
                Levels::None => None,
                Levels::Equality => Some(None),
                Levels::Predicates => Some(Some(self.rank(predicate))),
            }
        };
        if level(upper) != level(lower) {
            return level(upper) > level(lower);
        }
        let [mut high, mut low] = [upper, lower].map(|own| {
            let copies = 1 + usize::from(self.is_negative(own));
            let terms = sides(&own.atom).flat_map(|(side, _)| std::iter::repeat_n(side, copies));
            terms.collect::<SmallVec<[&Term; 4]>>()
        });
        low.retain(|term| {
            high.iter().position(|own| own == term).map(|at| high.remove(at)).is_none()
        });
        !high.is_empty() && low.iter().all(|term| high.iter().any(|own| self.greater(own, term)))
    }
}
