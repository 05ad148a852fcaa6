//! Normal forms: beta and eta reduction, unfolding of definitions, and logical simplifications. Each
//! step keeps the value of a term in every standard model. Lowering and the checking of saved
//! proofs both rest on this.

mod solve;
mod structures;

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Expr, Head, Kind, SourceSignature};
use crate::control::budget::{Meter, Stop, deeper, ticks};
use crate::language::Quantifier;

/// No term may grow past so many nodes, and no normal form take more steps than eight for each.
pub(crate) const LARGEST: u32 = 2_000_000;
/// Only a body of at most so many nodes is written out for both truth values.
const LARGEST_CASE: u32 = 300;
/// Only in a formula of at most so many is a variable solved for.
const LARGEST_SOLVED: u32 = 3000;

/// Rules that are not always wanted.
#[derive(Clone, Copy, Default)]
pub(crate) struct Rules {
    /// An equation between functions becomes one between all their values.
    pub(crate) pointwise: bool,
    /// A quantifier over truth values that are only used as formulas becomes its two cases.
    pub(crate) cases: bool,
    /// A quantifier over a datatype whose values are taken apart becomes a case for each variant.
    pub(crate) variants: bool,
    /// Writes, equations and quantifiers of arrays give way to reads, as far as they can.
    pub(crate) reads: bool,
}

/// By constant. No definition may lead back to itself.
pub(crate) type Definitions = FxHashMap<Expr, Expr>;

/// Fails with `Stop::Memory` past `LARGEST`.
pub(crate) fn normal_form(
    expr: &Expr,
    signature: &SourceSignature,
    definitions: &Definitions,
    rules: Rules,
    meter: &mut Meter,
) -> Result<Expr, Stop> {
    let unfolded = FxHashMap::default();
    Normaliser { signature, definitions, unfolded, rules, meter, steps: 0 }.normal(expr)
}

struct Normaliser<'a> {
    signature: &'a SourceSignature,
    definitions: &'a Definitions,
    unfolded: FxHashMap<Expr, Expr>,
    rules: Rules,
    meter: &'a mut Meter,
    steps: u64,
}

impl Normaliser<'_> {
    fn normal(&mut self, expr: &Expr) -> Result<Expr, Stop> {
        self.steps += 1;
        self.meter.spend(ticks::NORMALISED_NODE)?;
        let normal = deeper(|| match expr.kind() {
            _ if expr.size() > LARGEST || self.steps > 8 * u64::from(LARGEST) => Err(Stop::Memory),
            Kind::Variable(..) => Ok(expr.clone()),
            Kind::Constant(..) => self.unfold(expr),
            Kind::Lambda(name, body) => {
                let (domain, body) = (expr.ty().arguments()[0].clone(), self.normal(body)?);
                Ok(contracted(&body).unwrap_or_else(|| Expr::lambda(name.clone(), domain, body)))
            }
            Kind::Apply(head, arguments) => {
                if let Some(other) = self.solved(expr)? {
                    return self.normal(&other);
                }
                let arguments = arguments.iter().map(|argument| self.normal(argument));
                let arguments = arguments.collect::<Result<Vec<_>, _>>()?;
                let head = self.normal(head)?;
                self.apply(&head, &arguments)
            }
        })?;
        if normal.size() > LARGEST { Err(Stop::Memory) } else { Ok(normal) }
    }

    fn solved(&mut self, expr: &Expr) -> Result<Option<Expr>, Stop> {
        let is_quantified = matches!(expr.view(), (Some(Head::Quantifier(_)), [_]));
        if !self.rules.reads || !is_quantified || expr.size() > LARGEST_SOLVED {
            return Ok(None);
        }
        self.meter.spend(u64::from(expr.size()))?;
        Ok(solve::without_quantifier(expr, self.signature))
    }

    fn unfold(&mut self, constant: &Expr) -> Result<Expr, Stop> {
        let Some(value) = self.definitions.get(constant) else { return Ok(constant.clone()) };
        if !self.unfolded.contains_key(constant) {
            let normal = self.normal(value)?;
            self.unfolded.insert(constant.clone(), normal);
        }
        Ok(self.unfolded[constant].clone())
    }

    /// The normal form of an application of parts that are normal.
    fn apply(&mut self, function: &Expr, arguments: &[Expr]) -> Result<Expr, Stop> {
        let (mut body, mut taken) = (function, 0);
        while let (Kind::Lambda(_, inner), true) = (body.kind(), taken < arguments.len()) {
            (body, taken) = (inner, taken + 1);
        }
        if taken == 0 {
            return self.simplify(function.applied(arguments.to_vec()));
        }
        let size_of = |(index, _): (u32, _)| match (index as usize) < taken {
            true => u64::from(arguments[taken - 1 - index as usize].size()),
            false => 0,
        };
        if body.loose().map(size_of).sum::<u64>() > LARGEST.into() {
            return Err(Stop::Memory);
        }
        self.normal(&body.substituted(&arguments[..taken]).applied(arguments[taken..].to_vec()))
    }

    /// Rewrites at the top of an application whose arguments are normal.
    fn simplify(&mut self, expr: Expr) -> Result<Expr, Stop> {
        let (Some(head), arguments) = expr.view() else { return Ok(expr) };
        let is_formula = expr.ty().is_boolean();
        Ok(match (head, arguments) {
            (Head::Declared(_), _) => return self.operation(expr),
            (Head::Not, [operand]) => negation(operand),
            (Head::And(_), _) if is_formula => junction(true, arguments),
            (Head::Or(_), _) if is_formula => junction(false, arguments),
            (Head::Implies, [premise, conclusion]) => implication(premise, conclusion),
            (Head::Iff, [left, right]) => equivalence(left, right),
            (Head::Equal, [left, right]) => return self.equation(left, right),
            (Head::Quantifier(_), [_]) => return self.quantified(expr),
            (Head::Let, [value, body, rest @ ..]) => {
                return self.apply(body, &[std::slice::from_ref(value), rest].concat());
            }
            (Head::Conditional, [condition, then, otherwise, rest @ ..]) => {
                let (then, otherwise) = (self.apply(then, rest)?, self.apply(otherwise, rest)?);
                conditional(condition, then, otherwise)
            }
            (Head::Projection(at), [tuple, rest @ ..]) => match tuple.view() {
                (Some(Head::Tuple), parts) => return self.apply(&parts[*at as usize], rest),
                (Some(Head::Conditional), [condition, branches @ ..]) => {
                    let project = |branch: &Expr| expr.spine().0.applied([branch.clone()]);
                    let [then, otherwise] = [0, 1].map(|at| project(&branches[at]));
                    let pushed = Expr::conditional(condition.clone(), then, otherwise);
                    return self.normal(&pushed.applied(rest.to_vec()));
                }
                _ => expr,
            },
            (Head::Tuple, [first, ..]) if !expr.ty().is_function() => {
                let whole = first.view().1.first().filter(|whole| whole.ty() == expr.ty());
                let is_part = |(part, at): (&Expr, u32)| matches!(part.view(), (Some(Head::Projection(own)), [of]) if *own == at && Some(of) == whole);
                whole.filter(|_| arguments.iter().zip(0..).all(is_part)).unwrap_or(&expr).clone()
            }
            _ => expr,
        })
    }

    fn equation(&mut self, left: &Expr, right: &Expr) -> Result<Expr, Stop> {
        self.meter.spend(ticks::NORMALISED_NODE)?;
        Ok(match (left.view(), right.view()) {
            _ if left == right => Expr::truth(true),
            _ if left.ty().is_boolean() => equivalence(left, right),
            _ if left.ty().is_function() && self.rules.pointwise => {
                return self.normal(&Expr::pointwise(left, right));
            }
            ((Some(Head::Tuple), lefts), (Some(Head::Tuple), rights))
                if !left.ty().is_function() =>
            {
                let parts =
                    lefts.iter().zip(rights).map(|(left, right)| self.equation(left, right));
                junction(true, &parts.collect::<Result<Vec<_>, _>>()?)
            }
            // With a conditional on both sides, the cases would multiply.
            ((Some(Head::Conditional), _), (Some(Head::Conditional), _)) => {
                left.clone().equated(right.clone())
            }
            ((Some(Head::Conditional), [_, _, _]), _) => return self.equation(right, left),
            (_, (Some(Head::Conditional), [condition, then, otherwise])) => {
                let (then, otherwise) =
                    deeper(|| (self.equation(left, then), self.equation(left, otherwise)));
                conditional(condition, then?, otherwise?)
            }
            _ => return self.structure_equation(left, right),
        })
    }

    fn quantified(&mut self, expr: Expr) -> Result<Expr, Stop> {
        let Some((quantifier, _, ty, body)) = expr.as_quantified() else { return Ok(expr) };
        let is_universal = quantifier == Quantifier::Forall;
        if !body.has_variable(0) {
            return Ok(body.shifted(-1));
        }
        if let Some([left, right]) = indiscernibles(&body).filter(|_| is_universal) {
            return self.equation(&left.shifted(-1), &right.shifted(-1));
        }
        if self.rules.cases
            && ty.is_boolean()
            && body.size() <= LARGEST_CASE
            && is_only_tested(&body, 0)
        {
            let cases = [true, false].map(|value| body.substituted(&[Expr::truth(value)]));
            return self.normal(&Expr::junction(is_universal, cases.into()));
        }
        self.structure_quantified(expr)
    }
}

/// The function of which `body` is only the application to the innermost variable.
fn contracted(body: &Expr) -> Option<Expr> {
    let (head, [others @ .., last]) = body.spine() else { return None };
    let is_long = matches!(body.view().0, Some(Head::And(3..) | Head::Or(3..)));
    let is_absent = |part: &Expr| !part.has_variable(0);
    (last.as_variable() == Some(0) && !is_long && others.iter().chain([head]).all(is_absent))
        .then(|| head.applied(others.to_vec()).shifted(-1))
}

fn negation(operand: &Expr) -> Expr {
    match operand.view() {
        (Some(Head::Truth(value)), _) => Expr::truth(!value),
        (Some(Head::Not), [inner]) => inner.clone(),
        _ => operand.clone().negated(),
    }
}

fn junction(conjunctive: bool, operands: &[Expr]) -> Expr {
    let (mut kept, mut seen) = (Vec::new(), FxHashSet::default());
    for operand in operands {
        let parts = match (operand.view(), conjunctive) {
            ((Some(Head::Truth(value)), _), _) if *value != conjunctive => return operand.clone(),
            ((Some(Head::Truth(_)), _), _) => &[],
            ((Some(Head::And(_)), parts), true) | ((Some(Head::Or(_)), parts), false) => parts,
            _ => std::slice::from_ref(operand),
        };
        kept.extend(parts.iter().filter(|part| seen.insert(*part)).cloned());
    }
    Expr::junction(conjunctive, kept)
}

fn implication(premise: &Expr, conclusion: &Expr) -> Expr {
    match (premise.as_truth(), conclusion.as_truth()) {
        (Some(true), _) => conclusion.clone(),
        (_, Some(false)) => negation(premise),
        (None, None) if premise != conclusion => premise.clone().implying(conclusion.clone()),
        _ => Expr::truth(true),
    }
}

fn equivalence(left: &Expr, right: &Expr) -> Expr {
    match (left.as_truth(), right.as_truth()) {
        (Some(value), _) => {
            if value {
                right.clone()
            } else {
                negation(right)
            }
        }
        (_, Some(_)) => equivalence(right, left),
        _ if left == right => Expr::truth(true),
        _ => Expr::connective(Head::Iff, [left.clone(), right.clone()]),
    }
}

fn conditional(condition: &Expr, then: Expr, otherwise: Expr) -> Expr {
    match condition.as_truth() {
        Some(value) => {
            if value {
                then
            } else {
                otherwise
            }
        }
        None if then == otherwise => then,
        None if then.ty().is_boolean() => junction(
            true,
            &[implication(condition, &then), implication(&negation(condition), &otherwise)],
        ),
        None => Expr::conditional(condition.clone(), then, otherwise),
    }
}

/// The two terms that a body equates once its innermost variable, a predicate, is universal: as
/// Leibniz does by `P a => P b`, or Andrews by `(! [X] : P X X) => P a b`.
fn indiscernibles(body: &Expr) -> Option<[&Expr; 2]> {
    fn arguments(atom: &Expr, variable: u32) -> Option<&[Expr]> {
        Some(atom.spine())
            .filter(|(head, _)| head.as_variable() == Some(variable))
            .map(|(_, all)| all)
    }
    let (premise, conclusion) = match body.view() {
        (Some(Head::Implies | Head::Iff), [premise, conclusion]) => (premise, conclusion),
        (Some(Head::Or(2)), [first, second]) => match (first.view(), second.view()) {
            ((Some(Head::Not), [premise]), _) => (premise, second),
            (_, (Some(Head::Not), [premise])) => (premise, first),
            _ => return None,
        },
        _ => return None,
    };
    let sides = match (arguments(premise, 0), arguments(conclusion, 0)?) {
        (Some([left]), [right]) => [left, right],
        (None, [left, right]) if body.view().0 != Some(&Head::Iff) => {
            let (Quantifier::Forall, _, _, inner) = premise.as_quantified()? else { return None };
            let is_diagonal = arguments(&inner, 1)?.iter().all(|x| x.as_variable() == Some(0));
            is_diagonal.then_some([left, right])?
        }
        _ => return None,
    };
    sides.iter().all(|side| !side.has_variable(0)).then_some(sides)
}

/// Whether a variable stands only where a formula does.
fn is_only_tested(formula: &Expr, variable: u32) -> bool {
    match formula.as_quantified() {
        Some((.., body)) => is_only_tested(&body, variable + 1),
        None if formula.is_propositional() => {
            formula.view().1.iter().all(|part| is_only_tested(part, variable))
        }
        None => formula.as_variable().is_some() || !formula.has_variable(variable),
    }
}
