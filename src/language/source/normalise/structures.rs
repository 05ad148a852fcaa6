//! The rules for arrays and datatypes. All parts of the terms here are normal already.

use super::{LARGEST_CASE, Normaliser, conditional, junction};
use crate::control::budget::{Stop, deeper, ticks};
use crate::language::source::{Expr, Head, Kind, Type};
use crate::language::{Meaning, Quantifier};

/// A quantifier over arrays that are read at more indices stays.
const MOST_READS: usize = 24;

impl Normaliser<'_> {
    /// The meaning and the arguments of an operation that has just as many as it takes.
    fn view<'e>(&self, expr: &'e Expr) -> (Option<Meaning>, &'e [Expr]) {
        let arguments = expr.spine().1;
        let is_whole = self.signature.fixed_arity(expr) == Some(arguments.len());
        (self.signature.meaning(expr).filter(|_| is_whole), arguments)
    }

    pub(super) fn operation(&mut self, expr: Expr) -> Result<Expr, Stop> {
        Ok(match self.view(&expr) {
            (Some(Meaning::Select), [array, index]) if self.rules.reads => {
                self.read(array, index)?
            }
            (Some(Meaning::Selector(variant, field)), [whole]) => match self.view(whole) {
                (Some(Meaning::Constructor(own)), fields) if own == variant => {
                    fields[field].clone()
                }
                _ => expr,
            },
            _ => expr,
        })
    }

    fn read(&mut self, array: &Expr, index: &Expr) -> Result<Expr, Stop> {
        self.meter.spend(ticks::NORMALISED_NODE)?;
        deeper(|| match (self.view(array), array.view().0) {
            ((Some(Meaning::Fill), [value]), _) => Ok(value.clone()),
            ((Some(Meaning::Store), [inner, written, value]), _) => {
                let is_there = self.equation(written, index)?;
                Ok(conditional(&is_there, value.clone(), self.read(inner, index)?))
            }
            ((_, [condition, then, otherwise]), Some(Head::Conditional)) => {
                Ok(conditional(condition, self.read(then, index)?, self.read(otherwise, index)?))
            }
            _ => Ok(self.signature.select(array.clone(), index.clone())),
        })
    }

    pub(super) fn structure_equation(&mut self, left: &Expr, right: &Expr) -> Result<Expr, Stop> {
        if self.rules.reads && self.signature.is_array(left.ty()) {
            let ty = &left.ty().arguments()[0];
            let index = Expr::variable(0, "I".into(), ty.clone());
            let (left, right) =
                (self.read(&left.shifted(1), &index)?, self.read(&right.shifted(1), &index)?);
            let values = deeper(|| self.equation(&left, &right))?;
            return self.quantified(values.for_all("I", ty));
        }
        let is_number = |side: &Expr| matches!(side.view().0, Some(Head::Numeral(..)));
        Ok(match (self.view(left), self.view(right)) {
            (
                (Some(Meaning::Constructor(one)), lefts),
                (Some(Meaning::Constructor(other)), rights),
            ) => {
                let fields = lefts.iter().zip(rights).map(|(l, r)| deeper(|| self.equation(l, r)));
                match one == other {
                    true => junction(true, &fields.collect::<Result<Vec<_>, _>>()?),
                    false => Expr::truth(false),
                }
            }
            _ if is_number(left) && is_number(right) => Expr::truth(left == right),
            _ => left.clone().equated(right.clone()),
        })
    }

    pub(super) fn structure_quantified(&mut self, expr: Expr) -> Result<Expr, Stop> {
        let Some((quantifier, _, ty, body)) = expr.as_quantified() else { return Ok(expr) };
        let other = if self.rules.reads && self.signature.is_array(ty) {
            self.meter.spend(ticks::NORMALISED_NODE * u64::from(body.size()))?;
            self.over_elements(quantifier, ty, &body).or_else(|| self.inward(quantifier, ty, &body))
        } else if self.rules.variants && body.size() <= LARGEST_CASE {
            self.is_taken_apart(&body).then(|| self.over_variants(quantifier, ty, &body))
        } else {
            None
        };
        other.map_or(Ok(expr), |other| self.normal(&other))
    }

    /// Whether the innermost variable is under a selector, or equated with a constructor that has no fields.
    fn is_taken_apart(&self, body: &Expr) -> bool {
        body.parts_where(|_, _| true).any(|(part, binders)| {
            let is_it = |side: &Expr| side.as_variable() == Some(binders);
            match (self.view(part), part.view().0) {
                ((Some(Meaning::Selector(..)), [whole]), _) => is_it(whole),
                ((_, [left, right]), Some(Head::Equal)) => {
                    is_it(left) && matches!(self.view(right), (Some(Meaning::Constructor(_)), []))
                }
                _ => false,
            }
        })
    }

    fn over_variants(&self, quantifier: Quantifier, ty: &Type, body: &Expr) -> Expr {
        let cases = self.signature.variants(ty).into_iter().map(|variant| {
            let types: Vec<&Type> = variant.fields().collect();
            let built = variant.constructor.applied(variables(&types));
            bound(quantifier, &types, under(body, types.len()).substituted(&[built]))
        });
        Expr::junction(quantifier == Quantifier::Forall, cases.collect())
    }

    /// The formula with its quantifier one step further in, where it may depend on more indices.
    fn inward(&self, quantifier: Quantifier, ty: &Type, body: &Expr) -> Option<Expr> {
        if let Some((other, name, domain, inner)) = body.as_quantified() {
            (other == quantifier && !self.signature.is_array(domain)).then_some(())?;
            let swapped =
                inner.rebound(&|at, own| own.renumbered(if at < 2 { 1 - at } else { at }));
            return Some(bound(quantifier, &[ty], swapped).bound_by(
                Head::Quantifier(other),
                name,
                domain,
            ));
        }
        let (head, parts) = body.spine();
        let is_alone = parts.iter().filter(|part| part.has_variable(0)).count() == 1;
        let moved = match (body.view().0?, quantifier) {
            (Head::Not, _) => quantifier.dual(),
            (Head::And(_), Quantifier::Forall) | (Head::Or(_), Quantifier::Exists) => quantifier,
            (Head::And(_) | Head::Or(_), _) if is_alone => quantifier,
            (Head::Implies, _) if !parts[0].has_variable(0) => quantifier,
            _ => return None,
        };
        Some(head.applied(parts.iter().map(|part| bound(moved, &[ty], part.clone()))))
    }

    /// Ackermann's reduction: if an array is only read, at indices that depend on nothing within
    /// its quantifier, then its elements there may be any that agree where the indices do.
    fn over_elements(&self, quantifier: Quantifier, ty: &Type, body: &Expr) -> Option<Expr> {
        let (mut indices, mut reads) = (Vec::new(), 0);
        for (part, binders) in body.parts_where(|_, _| true) {
            if let (Some(Meaning::Select), [array, index]) = self.view(part)
                && array.as_variable() == Some(binders)
            {
                index.loose().all(|(variable, _)| variable > binders).then_some(())?;
                let index = index.shifted(-1 - binders as i32);
                indices.extend((!indices.contains(&index)).then_some(index));
                (indices.len() <= MOST_READS).then_some(())?;
                reads += 1;
            }
        }
        (body.loose().filter(|(variable, _)| *variable == 0).count() == reads).then_some(())?;
        let types = vec![&ty.arguments()[1]; indices.len()];
        let elements = variables(&types);
        let indices: Vec<Expr> =
            indices.iter().map(|own| own.shifted(types.len() as i32)).collect();
        // An element counts unless an earlier one has the same index.
        let value = |count: usize| {
            (0..count).rfold(elements[count].clone(), |later, at| {
                let is_same = indices[at].clone().equated(indices[count].clone());
                Expr::conditional(is_same, elements[at].clone(), later)
            })
        };
        let values: Vec<(Expr, Expr)> = indices
            .iter()
            .zip(0..)
            .map(|(own, at)| (own.shifted(1), value(at).shifted(1)))
            .collect();
        let body = with_reads(&under(body, types.len()), 0, &values);
        Some(bound(quantifier, &types, body.shifted(-1)))
    }
}

/// Replaces each read of the variable outside so many binders by the value for its index.
fn with_reads(expr: &Expr, binders: u32, values: &[(Expr, Expr)]) -> Expr {
    if let Kind::Apply(_, arguments) = expr.kind()
        && let [array, index] = &arguments[..]
        && array.as_variable() == Some(binders)
    {
        let index = index.shifted(-(binders as i32));
        let (_, value) = values.iter().find(|(own, _)| *own == index).expect("all were collected");
        return value.shifted(binders as i32);
    }
    match expr.is_closed() {
        true => expr.clone(),
        false => expr.map_parts(|part, passed| with_reads(part, binders + passed, values)),
    }
}

/// A body with so many new variables just outside its innermost one.
fn under(body: &Expr, count: usize) -> Expr {
    body.rebound(&|index, own| own.renumbered(if index == 0 { 0 } else { index + count as u32 }))
}

/// The innermost variables, of which the last has the last type.
fn variables(types: &[&Type]) -> Vec<Expr> {
    let indices = (0..types.len() as u32).rev();
    types
        .iter()
        .zip(indices)
        .map(|(ty, at)| Expr::variable(at, "Y".into(), (*ty).clone()))
        .collect()
}

fn bound(quantifier: Quantifier, types: &[&Type], body: Expr) -> Expr {
    types.iter().rfold(body, |body, ty| body.bound_by(Head::Quantifier(quantifier), "Y".into(), ty))
}
