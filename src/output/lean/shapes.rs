//! Formulas as Lean sees them, with two operands to a connective, and their negation normal forms.
//! Each is stored once, so the tableau can tell at once which of its parts correspond.

use rustc_hash::FxHashMap;

use super::syntax::halves;
use crate::control::budget::deeper;
use crate::language::{Formula, Quantifier, Symbol, Term, Variable};

pub(super) type Id = usize;
/// The negation normal forms of the two truth values.
pub(super) const FALSE: Id = 0;
pub(super) const TRUE: Id = 1;

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Shape {
    Truth(bool),
    Atom(Term),
    Not(Id),
    /// A conjunction if true.
    Junction(bool, Id, Id),
    /// With the same as a disjunction.
    Implies(Id),
    /// With its negation and itself as conjunctions.
    Iff([Id; 2]),
    Quantified(Quantifier, Variable, Id),
}

#[derive(Clone, PartialEq, Eq, Hash)]
enum Normal {
    Literal(bool, Term),
    Junction(bool, Vec<Id>),
    Quantified(Quantifier, Variable, Id),
}

/// The parameters and the body of each predicate that is to be unfolded.
pub(super) type Definitions<'a> = FxHashMap<Symbol, (Vec<Variable>, &'a Formula)>;

pub(super) struct Shapes<'a> {
    /// Whether a variable is named by the depth of its quantifier. If not it keeps its name, and
    /// normal forms have no quantifiers.
    pub(super) is_exact: bool,
    definitions: Definitions<'a>,
    /// Each with the normal forms of its negation and of itself.
    all: Vec<(Shape, [Id; 2])>,
    ids: FxHashMap<Shape, Id>,
    normals: Vec<Normal>,
    normal_ids: FxHashMap<Normal, Id>,
    implied: FxHashMap<(Id, Id), bool>,
}

/// An equation and its mirror image are one atom.
pub(super) fn oriented(atom: &Term) -> Term {
    match atom.as_equation() {
        Some((left, right)) if left > right => Term::equation(right.clone(), left.clone()),
        _ => atom.clone(),
    }
}

impl<'a> Shapes<'a> {
    pub(super) fn new(is_exact: bool, definitions: Definitions<'a>) -> Shapes<'a> {
        let (all, ids, normals, normal_ids, implied) = Default::default();
        let mut shapes = Shapes { is_exact, definitions, all, ids, normals, normal_ids, implied };
        _ = [false, true].map(|kind| shapes.normal(Normal::Junction(kind, Vec::new())));
        shapes
    }

    pub(super) fn shape(&self, id: Id) -> &Shape {
        &self.all[id].0
    }

    /// The normal form of a shape, or else of its negation.
    pub(super) fn meaning(&self, id: Id, sign: bool) -> Id {
        self.all[id].1[usize::from(sign)]
    }

    pub(super) fn read(&mut self, formula: &Formula) -> Id {
        self.read_in(formula, &mut Vec::new(), 0)
    }

    fn read_in(&mut self, formula: &Formula, scope: &mut Vec<(Variable, Term)>, depth: u32) -> Id {
        let inner = if formula.bound().is_empty() { formula.parts() } else { &[] };
        let parts: Vec<Id> = inner.iter().map(|part| self.read_in(part, scope, depth)).collect();
        match formula {
            Formula::Truth(value) => self.make(Shape::Truth(*value)),
            Formula::Atom(atom) => {
                let image = |term: &Term| {
                    scope
                        .iter()
                        .rev()
                        .find(|(own, _)| Some(*own) == term.as_variable())
                        .map(|it| it.1.clone())
                };
                let atom = atom.replace(&mut &image);
                match atom.head().and_then(|head| self.definitions.get(&head)).cloned() {
                    Some((parameters, body)) => {
                        let mut scope =
                            parameters.into_iter().zip(atom.arguments().iter().cloned()).collect();
                        deeper(|| self.read_in(body, &mut scope, depth))
                    }
                    None => self.make(Shape::Atom(atom)),
                }
            }
            Formula::Not(_) => self.make(Shape::Not(parts[0])),
            Formula::And(_) | Formula::Or(_) => {
                self.list(matches!(formula, Formula::And(_)), &parts)
            }
            Formula::Implies(_) => {
                let premise = self.make(Shape::Not(parts[0]));
                let either = self.list(false, &[premise, parts[1]]);
                self.make(Shape::Implies(either))
            }
            Formula::Iff(_) => {
                let ([a, b], [not_a, not_b]) =
                    ([parts[0], parts[1]], [0, 1].map(|at| self.make(Shape::Not(parts[at]))));
                let forms = [[[not_a, not_b], [a, b]], [[not_a, b], [a, not_b]]].map(|clauses| {
                    let clauses = clauses.map(|clause| self.list(false, &clause));
                    self.list(true, &clauses)
                });
                self.make(Shape::Iff(forms))
            }
            Formula::Quantified(quantifier, bound, body) => {
                let name = |(own, index): (&Variable, u32)| {
                    if self.is_exact { Variable { index, ..*own } } else { *own }
                };
                let names: Vec<Variable> = bound.iter().zip(depth..).map(name).collect();
                scope.extend(bound.iter().copied().zip(names.iter().copied().map(Term::Variable)));
                let body = self.read_in(body, scope, depth + bound.len() as u32);
                scope.truncate(scope.len() - bound.len());
                names
                    .into_iter()
                    .rfold(body, |body, name| self.make(Shape::Quantified(*quantifier, name, body)))
            }
        }
    }

    fn list(&mut self, kind: bool, parts: &[Id]) -> Id {
        let (first, rest) = match parts {
            [only] => return *only,
            _ => halves(parts),
        };
        let (first, rest) = (self.list(kind, first), self.list(kind, rest));
        self.make(Shape::Junction(kind, first, rest))
    }

    fn make(&mut self, shape: Shape) -> Id {
        if let Some(known) = self.ids.get(&shape) {
            return *known;
        }
        let meanings = [false, true].map(|sign| match &shape {
            Shape::Truth(value) => Id::from(*value == sign),
            Shape::Atom(atom) if atom.as_equation().is_some_and(|(a, b)| a == b) => sign.into(),
            Shape::Atom(atom) => self.normal(Normal::Literal(sign, oriented(atom))),
            Shape::Not(inner) => self.meaning(*inner, !sign),
            Shape::Junction(kind, one, other) => {
                self.junction(*kind == sign, [one, other].map(|own| self.meaning(*own, sign)))
            }
            Shape::Implies(either) => self.meaning(*either, sign),
            Shape::Iff(forms) => self.meaning(forms[usize::from(sign)], true),
            Shape::Quantified(quantifier, variable, body) => match self.meaning(*body, sign) {
                body if body <= TRUE || !self.is_exact => body,
                body => self.normal(Normal::Quantified(
                    if sign { *quantifier } else { quantifier.dual() },
                    *variable,
                    body,
                )),
            },
        });
        self.all.push((shape.clone(), meanings));
        *self.ids.entry(shape).or_insert(self.all.len() - 1)
    }

    fn normal(&mut self, normal: Normal) -> Id {
        *self.normal_ids.entry(normal).or_insert_with_key(|normal| {
            self.normals.push(normal.clone());
            self.normals.len() - 1
        })
    }

    fn junction(&mut self, kind: bool, given: [Id; 2]) -> Id {
        let mut parts = Vec::new();
        for part in given {
            match &self.normals[part] {
                Normal::Junction(own, inner) if *own == kind => parts.extend(inner),
                _ if part <= TRUE => return part,
                _ => parts.push(part),
            }
        }
        parts.sort_unstable();
        parts.dedup();
        if let [only] = parts[..] { only } else { self.normal(Normal::Junction(kind, parts)) }
    }

    /// Whitman's test of whether one normal form implies another in every lattice.
    pub(super) fn implies(&mut self, one: Id, other: Id) -> bool {
        if one == other || one == FALSE || other == TRUE {
            return true;
        } else if let Some(known) = self.implied.get(&(one, other)) {
            return *known;
        }
        let is_so = match (self.normals[one].clone(), self.normals[other].clone()) {
            (Normal::Junction(true, all), _) if all.binary_search(&other).is_ok() => true,
            (_, Normal::Junction(false, any)) if any.binary_search(&one).is_ok() => true,
            (_, Normal::Junction(true, all)) => all.into_iter().all(|part| self.implies(one, part)),
            (Normal::Junction(false, any), _) => {
                any.into_iter().all(|part| self.implies(part, other))
            }
            (Normal::Quantified(ours, x, body), Normal::Quantified(theirs, y, inner)) => {
                (ours, x) == (theirs, y) && self.implies(body, inner)
            }
            (ours, theirs) => {
                let parts =
                    |own| if let Normal::Junction(_, parts) = own { parts } else { Vec::new() };
                parts(ours).into_iter().any(|part| self.implies(part, other))
                    || parts(theirs).into_iter().any(|part| self.implies(one, part))
            }
        };
        *self.implied.entry((one, other)).or_insert(is_so)
    }
}
