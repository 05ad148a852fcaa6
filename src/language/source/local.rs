//! Removes local definitions. A value takes the place of each use, unless it is large and used more
//! than once: then a name for it does, so that a chain of definitions stays as small as it was written.

use super::normalise::LARGEST;
use super::{Expr, Head, Kind};
use crate::control::budget::{Stop, deeper};

/// A value of at most so many nodes is always written out.
pub(crate) const SMALL: u32 = 12;

/// `name` gives a term that equals a closed one.
pub(crate) fn without_lets(
    formula: &Expr,
    name: &mut dyn FnMut(&Expr) -> Result<Expr, Stop>,
) -> Result<Expr, Stop> {
    let mut uses = Vec::new();
    count_uses(formula, &mut Vec::new(), &mut uses);
    Removal { name, uses: uses.into_iter(), values: Vec::new() }.term(formula, 0)
}

/// The body of a local definition, under the binder of its name.
fn body_of(function: &Expr) -> Expr {
    function.opened().map_or_else(|| function.clone(), |(.., body)| body)
}

/// Adds a count for each local definition, in the order in which `Removal` meets their bodies.
/// `binders` has the place of the count for each binder above that is one's.
fn count_uses(expr: &Expr, binders: &mut Vec<Option<usize>>, uses: &mut Vec<u32>) {
    let enter = |body: &Expr, place, binders: &mut Vec<_>, uses: &mut _| {
        binders.push(place);
        count_uses(body, binders, uses);
        binders.pop();
    };
    deeper(|| match (expr.kind(), expr.view()) {
        (Kind::Variable(index, _), _) => {
            binders[binders.len() - 1 - *index as usize].iter().for_each(|at| uses[*at] += 1);
        }
        (Kind::Constant(..), _) => {}
        (Kind::Lambda(_, body), _) => enter(body, None, binders, uses),
        (_, (Some(Head::Let), [value, function, rest @ ..])) => {
            count_uses(value, binders, uses);
            uses.push(0);
            enter(&body_of(function), Some(uses.len() - 1), binders, uses);
            rest.iter().for_each(|part| count_uses(part, binders, uses));
        }
        (Kind::Apply(head, arguments), _) => {
            [head].into_iter().chain(arguments).for_each(|part| count_uses(part, binders, uses));
        }
    });
}

struct Removal<'a> {
    name: &'a mut dyn FnMut(&Expr) -> Result<Expr, Stop>,
    uses: std::vec::IntoIter<u32>,
    /// For each binder above the term, what takes the place of its variable, and under how many
    /// of the binders that are kept that stands.
    values: Vec<(Expr, u32)>,
}

impl Removal<'_> {
    fn terms(&mut self, all: &[Expr], kept: u32) -> Result<Vec<Expr>, Stop> {
        all.iter().map(|expr| self.term(expr, kept)).collect()
    }

    fn body(&mut self, body: &Expr, value: Expr, kept: u32) -> Result<Expr, Stop> {
        self.values.push((value, kept));
        self.term(body, kept).inspect(|_| _ = self.values.pop())
    }

    fn term(&mut self, expr: &Expr, kept: u32) -> Result<Expr, Stop> {
        deeper(|| match (expr.kind(), expr.view()) {
            (Kind::Variable(index, _), _) => {
                let (value, level) = &self.values[self.values.len() - 1 - *index as usize];
                Ok(value.shifted((kept - level) as i32))
            }
            (Kind::Constant(..), _) => Ok(expr.clone()),
            (Kind::Lambda(name, body), _) => {
                let variable = Expr::variable(0, name.clone(), expr.ty().arguments()[0].clone());
                Ok(self.body(body, variable.clone(), kept + 1)?.abstracted(&[variable]))
            }
            (_, (Some(Head::Let), [value, function, rest @ ..])) => {
                let (body, mut value) = (body_of(function), self.term(value, kept)?);
                if value.size() > LARGEST {
                    return Err(Stop::Memory);
                }
                if self.uses.next().is_some_and(|uses| uses > 1) && value.size() > SMALL {
                    let (function, variables) = value.closure();
                    value = (self.name)(&function)?.applied(variables);
                }
                Ok(self.body(&body, value, kept)?.applied(self.terms(rest, kept)?))
            }
            (Kind::Apply(head, arguments), _) => {
                Ok(self.term(head, kept)?.applied(self.terms(arguments, kept)?))
            }
        })
    }
}
