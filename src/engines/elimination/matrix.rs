//! Quantifier-free formulas of linear arithmetic, in negation normal form.

use std::cmp::Ordering;

use crate::engines::arithmetic::{Constraint, Linear, Rational, Relation};
use crate::language::Sort;

/// A variable or a parameter.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct Name {
    pub(super) index: u32,
    pub(super) sort: Sort,
}

impl Name {
    pub(super) fn is_integer(&self) -> bool {
        self.sort == Sort::INTEGER
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) enum Matrix {
    /// Normalised.
    Compare(Constraint<Name>),
    /// The number divides the term, or with `false` it does not. Coefficients are below it.
    Divides(bool, Rational, Linear<Name>),
    /// A conjunction for `true` and a disjunction for `false`, which is its value when empty.
    Junction(bool, Vec<Matrix>),
}

/// The disjuncts that stand for an existential formula.
pub(super) type Cases<'a> = Box<dyn Iterator<Item = Matrix> + 'a>;

impl Matrix {
    pub(super) fn truth(value: bool) -> Matrix {
        Matrix::Junction(value, Vec::new())
    }

    pub(super) fn as_truth(&self) -> Option<bool> {
        match self {
            Matrix::Junction(value, parts) if parts.is_empty() => Some(*value),
            _ => None,
        }
    }

    pub(super) fn compare(linear: Linear<Name>, relation: Relation) -> Matrix {
        let normal = Constraint::new(linear, relation).normalised(Name::is_integer);
        normal.map_or_else(Matrix::truth, Matrix::Compare)
    }

    /// Whether a term over integers, with any coefficients, is a whole multiple of `divisor`.
    pub(super) fn divides(positive: bool, divisor: &Rational, linear: &Linear<Name>) -> Matrix {
        let reduced = linear.summands.iter().map(|(name, c)| (*name, c.modulo(divisor)));
        let linear = Linear::new(reduced.collect(), linear.constant.modulo(divisor));
        let unit = &Rational::ONE / &linear.content().gcd(divisor);
        let linear = linear.scaled(&unit);
        if linear.summands.is_empty() || !linear.constant.is_integer() {
            return Matrix::truth(linear.constant.is_zero() == positive);
        }
        Matrix::Divides(positive, divisor * &unit, linear)
    }

    /// Flattened, without truth values, and lazy past a part that decides it.
    pub(super) fn junction(conjunctive: bool, parts: impl IntoIterator<Item = Matrix>) -> Matrix {
        let mut flat = Vec::new();
        for part in parts {
            match part {
                Matrix::Junction(kind, inner) if kind == conjunctive => flat.extend(inner),
                part if part.as_truth().is_some() => return part,
                part => flat.push(part),
            }
        }
        if flat.len() == 1 { flat.swap_remove(0) } else { Matrix::Junction(conjunctive, flat) }
    }

    pub(super) fn and(self, other: Matrix) -> Matrix {
        Matrix::junction(true, [self, other])
    }

    pub(super) fn or(self, other: Matrix) -> Matrix {
        Matrix::junction(false, [self, other])
    }

    pub(super) fn negated(&self) -> Matrix {
        match self {
            Matrix::Compare(c) => Matrix::compare(c.linear.clone(), c.relation.negated()),
            Matrix::Divides(sign, by, linear) => Matrix::Divides(!sign, by.clone(), linear.clone()),
            Matrix::Junction(kind, parts) => {
                Matrix::Junction(!kind, parts.iter().map(Matrix::negated).collect())
            }
        }
    }

    pub(super) fn conjuncts(&self) -> &[Matrix] {
        match self {
            Matrix::Junction(true, parts) => parts,
            _ => std::slice::from_ref(self),
        }
    }

    /// The term of an atom.
    pub(super) fn linear(&self) -> Option<&Linear<Name>> {
        match self {
            Matrix::Compare(Constraint { linear, .. }) | Matrix::Divides(_, _, linear) => {
                Some(linear)
            }
            Matrix::Junction(..) => None,
        }
    }

    pub(super) fn atoms(&self) -> impl Iterator<Item = &Matrix> {
        let mut pending = vec![self];
        std::iter::from_fn(move || {
            loop {
                match pending.pop()? {
                    Matrix::Junction(_, parts) => pending.extend(parts.iter().rev()),
                    atom => return Some(atom),
                }
            }
        })
    }

    pub(super) fn terms(&self) -> impl Iterator<Item = &Linear<Name>> {
        self.atoms().filter_map(Matrix::linear)
    }

    pub(super) fn holds(&self, value: &impl Fn(&Name) -> Rational) -> bool {
        match self {
            Matrix::Compare(c) => c.relation.allows(c.linear.value(value).sign()),
            Matrix::Divides(sign, by, linear) => linear.value(value).modulo(by).is_zero() == *sign,
            Matrix::Junction(kind, parts) => parts.iter().all(|p| p.holds(value) == *kind) == *kind,
        }
    }

    pub(super) fn mentions(&self, name: Name) -> bool {
        self.terms().any(|linear| linear.coefficient(&name).is_some())
    }

    /// The distinct terms with which `name` is compared, each with how it must stand to them.
    pub(super) fn boundaries(&self, name: Name) -> Vec<(Linear<Name>, Relation)> {
        let boundary = |atom: &Matrix| match atom {
            Matrix::Compare(c) => c.linear.root(&name).zip(c.relation_of(&name)),
            _ => None,
        };
        let mut boundaries: Vec<_> = self.atoms().filter_map(boundary).collect();
        boundaries.sort();
        boundaries.dedup();
        boundaries
    }

    /// Changes the comparisons that have `name`, and keeps all other atoms.
    pub(super) fn map_comparisons(
        &self,
        name: Name,
        change: &impl Fn(&Constraint<Name>, Relation) -> Matrix,
    ) -> Matrix {
        self.map_atoms(&|atom| match atom {
            Matrix::Compare(c) => Some(change(c, c.relation_of(&name)?)),
            _ => None,
        })
    }

    fn map_atoms(&self, change: &impl Fn(&Matrix) -> Option<Matrix>) -> Matrix {
        match self {
            Matrix::Junction(kind, parts) => {
                Matrix::junction(*kind, parts.iter().map(|part| part.map_atoms(change)))
            }
            atom => change(atom).unwrap_or_else(|| atom.clone()),
        }
    }

    pub(super) fn substituted(&self, name: Name, value: &Linear<Name>) -> Matrix {
        self.map_atoms(&|atom| {
            atom.linear()?.coefficient(&name)?;
            let linear = atom.linear()?.substituted(&name, value);
            match atom {
                Matrix::Compare(c) => Some(Matrix::compare(linear, c.relation)),
                Matrix::Divides(sign, by, _) => Some(Matrix::divides(*sign, by, &linear)),
                Matrix::Junction(..) => None,
            }
        })
    }

    /// The formula once `name` is less, or greater, than everything that it is compared with.
    pub(super) fn at_infinity(&self, name: Name, direction: Ordering) -> Matrix {
        self.map_comparisons(name, &|_, relation| Matrix::truth(relation.allows(direction)))
    }

    /// The ticks that a pass over the formula takes, roughly.
    pub(super) fn cost(&self) -> u64 {
        10 + self.terms().map(|linear| 10 + 3 * linear.cost()).sum::<u64>()
    }
}
