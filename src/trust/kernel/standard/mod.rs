//! Evaluates a source problem in a standard model. It shares no code with lowering or with
//! the search for such models. A choice takes the first value that will do, or else the first of all.

mod structures;

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::Refusal;
use super::arithmetic::value;
use crate::control::budget::{Meter, Stop, deeper};
use crate::language::evidence::SourceModel;
use crate::language::source::{Constructor, Expr, Head, Kind, Sentence, SourceProblem, Type};
use crate::language::{Number, Quantifier, Sort};

/// No type with more values is gone through.
const MOST_VALUES: usize = 1 << 20;

#[derive(Clone)]
enum Value {
    /// By its place among the values of its type, in which a function's results and a tuple's parts
    /// are digits. False is 0.
    Numbered(usize),
    Number(Rc<Number>),
    /// Of a datatype: the place of its variant, and its fields.
    Built(usize, Rc<[Value]>),
    Array(Rc<structures::Array>),
    Closure(Expr, Scope),
    /// A constant with a fixed meaning that waits for more arguments.
    Partial(Expr, Rc<[Value]>),
}

#[derive(Clone, Default)]
struct Scope(Option<Rc<(Value, Scope)>>);

// A few definitions can make a value of any depth, and dropping it recurses that far.
impl Drop for Value {
    fn drop(&mut self) {
        if let Value::Built(_, parts) | Value::Partial(_, parts) = self
            && let Some(parts) = Rc::get_mut(parts)
        {
            deeper(|| parts.fill(Value::Numbered(0)));
        }
    }
}

impl Drop for Scope {
    fn drop(&mut self) {
        if let Some(frame) = self.0.take().and_then(Rc::into_inner) {
            deeper(|| drop(frame));
        }
    }
}

/// Why a formula has no value here.
enum Trouble {
    Stopped(Stop),
    Outside(&'static str),
}

impl From<Stop> for Trouble {
    fn from(stop: Stop) -> Trouble {
        Trouble::Stopped(stop)
    }
}

pub(crate) struct Evaluator<'a> {
    model: &'a SourceModel,
    definitions: FxHashMap<&'a Expr, &'a Expr>,
    known: FxHashMap<Expr, Value>,
    meter: &'a mut Meter,
}

/// Whether the axioms are true and the goal is false, or else why that could not be told.
pub(crate) fn check(
    problem: &SourceProblem,
    model: &SourceModel,
    meter: &mut Meter,
) -> Result<Result<(), &'static str>, Refusal> {
    let mut evaluator = Evaluator::new(model, meter);
    let axioms = problem.inputs.iter().filter(|input| !input.role.is_goal());
    let goal = problem.goal().filter(|_| problem.has_goal()).map(|goal| goal.negated());
    let claims = axioms.map(|input| (&input.sentence, format!("`{}` is false", input.name)));
    let objects = Evaluator::objects_apart(problem);
    let others = [
        (goal.as_ref(), "the conjecture is true"),
        (Some(&objects), "two distinct objects are equal"),
    ];
    let mut verdict = Ok(());
    for (sentence, why) in
        claims.chain(others.into_iter().filter_map(|(one, why)| Some((one?, why.into()))))
    {
        match evaluator.holds(sentence).map_err(Refusal::Stopped)? {
            Ok(true) => {}
            Ok(false) => return Err(Refusal::Model(why)),
            Err(why) => verdict = verdict.and(Err(why)),
        }
    }
    Ok(verdict)
}

impl<'a> Evaluator<'a> {
    pub(crate) fn new(model: &'a SourceModel, meter: &'a mut Meter) -> Evaluator<'a> {
        let elements = model.domains.iter().flat_map(|(_, elements)| elements.iter().enumerate());
        let known = elements.map(|(at, element)| (element.clone(), Value::Numbered(at))).collect();
        let definitions = model.definitions.iter().map(|one| (&one.constant, &one.value)).collect();
        Evaluator { model, definitions, known, meter }
    }

    fn objects_apart(problem: &SourceProblem) -> Sentence {
        let objects = problem.signature.objects();
        let pairs = objects
            .iter()
            .enumerate()
            .flat_map(|(at, one)| objects[..at].iter().map(move |other| (one, other)));
        let apart = pairs
            .filter(|(a, b)| a.ty() == b.ty())
            .map(|(a, b)| a.clone().equated(b.clone()).negated());
        Expr::junction(true, apart.collect()).into()
    }

    /// The truth of a sentence, or why it has none here.
    pub(crate) fn holds(
        &mut self,
        sentence: &Sentence,
    ) -> Result<Result<bool, &'static str>, Stop> {
        if !sentence.type_variables.is_empty() {
            return Ok(Err("it has type variables"));
        }
        // This spares going through the arguments of a constant that takes functions.
        let definition = sentence.body.as_definition();
        let value = match definition
            .filter(|own| self.definitions.get(&own.constant) == Some(&&own.value))
        {
            Some(own) => self.require_founded(&own.constant, &mut FxHashMap::default()).map(|()| 1),
            None => self.number_of(&sentence.body, &Scope::default()),
        };
        match value {
            Ok(value) => Ok(Ok(value == 1)),
            Err(Trouble::Outside(why)) => Ok(Err(why)),
            Err(Trouble::Stopped(stop)) => Err(stop),
        }
    }

    /// Fails if a constant's definition leads back to one that is being looked through.
    fn require_founded(
        &mut self,
        constant: &Expr,
        is_done: &mut FxHashMap<Expr, bool>,
    ) -> Result<(), Trouble> {
        match (is_done.get(constant), self.definitions.get(constant).copied()) {
            (Some(false), _) => Err(Trouble::Outside("its definitions go round in a circle")),
            (None, Some(value)) => {
                self.meter.spend(value.size().into())?;
                is_done.insert(constant.clone(), false);
                value
                    .constants()
                    .try_for_each(|other| deeper(|| self.require_founded(other, is_done)))?;
                is_done.insert(constant.clone(), true);
                Ok(())
            }
            _ => Ok(()),
        }
    }

    fn count(&self, ty: &Type) -> Result<usize, Trouble> {
        let parts =
            || ty.arguments().iter().map(|part| self.count(part)).collect::<Result<Vec<_>, _>>();
        let count = match ty.head() {
            Constructor::Builtin(Sort::BOOLEAN) => Some(2),
            Constructor::Builtin(sort) if sort.is_numeric() => {
                return Err(Trouble::Outside("a quantifier ranges over all numbers"));
            }
            _ if self.is_structure(ty) => {
                return Err(Trouble::Outside("a quantifier ranges over arrays or a datatype"));
            }
            Constructor::Function => parts().map(|parts| parts[1].checked_pow(parts[0] as u32))?,
            Constructor::Tuple => parts()?.into_iter().try_fold(1usize, usize::checked_mul),
            _ => Some(
                self.model
                    .domains
                    .iter()
                    .find(|(own, _)| own == ty)
                    .map_or(1, |(_, all)| all.len()),
            ),
        };
        count
            .filter(|count| *count <= MOST_VALUES)
            .ok_or(Trouble::Outside("a type has too many values"))
    }

    fn number_of(&mut self, expr: &Expr, scope: &Scope) -> Result<usize, Trouble> {
        let value = self.value(expr, scope)?;
        self.number(&value, expr.ty())
    }

    fn number(&mut self, value: &Value, ty: &Type) -> Result<usize, Trouble> {
        let (Value::Closure(..) | Value::Partial(..), Some((domain, range))) =
            (value, ty.as_function())
        else {
            return if let Value::Numbered(number) = value { Ok(*number) } else { self.count(ty) };
        };
        let (base, mut number) = (self.count(ty).and(self.count(range))?, 0);
        for argument in (0..self.count(domain)?).rev() {
            let result = self.apply(value.clone(), ty, Value::Numbered(argument))?;
            number = number * base + self.number(&result, range)?;
        }
        Ok(number)
    }

    fn are_equal(&mut self, left: &Value, right: &Value, ty: &Type) -> Result<bool, Trouble> {
        let Some((domain, range)) = ty.as_function() else {
            return deeper(|| self.are_same(left, right, ty));
        };
        for argument in (0..self.count(domain)?).map(Value::Numbered) {
            let left = self.apply(left.clone(), ty, argument.clone())?;
            let right = self.apply(right.clone(), ty, argument)?;
            if !self.are_equal(&left, &right, range)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn value(&mut self, expr: &Expr, scope: &Scope) -> Result<Value, Trouble> {
        self.meter.spend(4)?;
        deeper(|| match (expr.kind(), expr.view()) {
            (Kind::Variable(index, _), _) => {
                let mut frames =
                    std::iter::successors(scope.0.as_deref(), |(_, outer)| outer.0.as_deref());
                Ok(frames
                    .nth(*index as usize)
                    .ok_or(Trouble::Outside("it has a free variable"))?
                    .0
                    .clone())
            }
            (Kind::Lambda(..), _) => Ok(Value::Closure(expr.clone(), scope.clone())),
            (Kind::Constant(Head::Declared(_), _), _)
                if self.model.signature.meaning(expr).is_none() =>
            {
                self.constant(expr)
            }
            (Kind::Constant(..), _) => self.builtin(expr, Rc::new([])),
            (_, (Some(head @ (Head::And(_) | Head::Or(_))), operands @ [_, _, ..])) => {
                let decisive = usize::from(matches!(head, Head::Or(_)));
                for operand in operands {
                    if self.number_of(operand, scope)? == decisive {
                        return Ok(Value::Numbered(decisive));
                    }
                }
                Ok(Value::Numbered(1 - decisive))
            }
            (_, (Some(Head::Conditional), [condition, then, otherwise])) => {
                let branch = if self.number_of(condition, scope)? == 1 { then } else { otherwise };
                self.value(branch, scope)
            }
            (Kind::Apply(head, arguments), _) => {
                let mut value = self.value(head, scope)?;
                for (at, argument) in arguments.iter().enumerate() {
                    let argument = self.value(argument, scope)?;
                    value = self.apply(value, head.ty().after(at), argument)?;
                }
                Ok(value)
            }
        })
    }

    fn constant(&mut self, constant: &Expr) -> Result<Value, Trouble> {
        if let Some(known) = self.known.get(constant) {
            return Ok(known.clone());
        }
        let definition =
            *self.definitions.get(constant).ok_or(Trouble::Outside("a symbol has no value"))?;
        self.require_founded(constant, &mut FxHashMap::default())?;
        let value = self.value(definition, &Scope::default())?;
        self.known.insert(constant.clone(), value.clone());
        Ok(value)
    }

    fn apply(&mut self, function: Value, ty: &Type, argument: Value) -> Result<Value, Trouble> {
        self.meter.spend(4)?;
        match &function {
            Value::Closure(lambda, outer) => {
                let Kind::Lambda(_, body) = lambda.kind() else {
                    unreachable!("a closure is of a lambda")
                };
                self.value(body, &Scope(Some(Rc::new((argument, outer.clone())))))
            }
            Value::Partial(head, known) => {
                self.builtin(head, known.iter().cloned().chain([argument]).collect())
            }
            Value::Numbered(table) => {
                let [domain, range] = [0, 1].map(|at| &ty.arguments()[at]);
                let (place, base) = (self.number(&argument, domain)?, self.count(range)?);
                Ok(Value::Numbered(table / base.pow(place as u32) % base))
            }
            Value::Number(_) | Value::Built(..) | Value::Array(_) => {
                unreachable!("it is well typed")
            }
        }
    }

    /// The first value of which a predicate is as wanted.
    fn first(
        &mut self,
        predicate: &Value,
        domain: &Type,
        wanted: bool,
    ) -> Result<Option<Value>, Trouble> {
        let ty = Type::function(domain.clone(), Type::boolean());
        for value in self.values(domain)? {
            if is_true(&self.apply(predicate.clone(), &ty, value.clone())?) == wanted {
                return Ok(Some(value));
            }
        }
        Ok(None)
    }

    fn builtin(&mut self, constant: &Expr, arguments: Rc<[Value]>) -> Result<Value, Trouble> {
        let Some((head, types)) = constant.as_constant() else {
            unreachable!("only a constant is partial")
        };
        let truth = |is_so: bool| Value::Numbered(is_so.into());
        Ok(match (head, &arguments[..]) {
            (Head::Declared(_), all)
                if self.model.signature.fixed_arity(constant) == Some(all.len()) =>
            {
                self.operation(constant, all)?
            }
            (Head::Numeral(_, number), _) => Value::Number(Rc::new((**number).clone())),
            (Head::Operator(operator, sort), all) if all.len() == operator.arity() => {
                let numbers: Vec<Number> =
                    all.iter().filter_map(Value::as_number).cloned().collect();
                self.meter.spend(numbers.iter().map(cost).sum())?;
                match value::apply(*operator, &numbers) {
                    Some(result) if operator.result(*sort) == Sort::BOOLEAN => {
                        truth(result != Number::default())
                    }
                    Some(result) => Value::Number(result.into()),
                    None => self.exception(constant, all)?,
                }
            }
            (Head::Truth(value), _) => truth(*value),
            (Head::Not, [operand]) => truth(!is_true(operand)),
            (Head::And(_), [left, right]) => truth(is_true(left) && is_true(right)),
            (Head::Or(_), [left, right]) => truth(is_true(left) || is_true(right)),
            (Head::Implies, [left, right]) => truth(!is_true(left) || is_true(right)),
            (Head::Iff, [left, right]) => truth(is_true(left) == is_true(right)),
            (Head::Equal, [left, right]) => truth(self.are_equal(left, right, &types[0])?),
            (Head::Quantifier(quantifier), [predicate]) => {
                let wanted = *quantifier == Quantifier::Exists;
                truth(self.first(predicate, &types[0], wanted)?.is_some() == wanted)
            }
            (Head::Choice | Head::Description, [predicate]) => {
                self.first(predicate, &types[0], true)?.map_or_else(|| self.least(&types[0]), Ok)?
            }
            (Head::Conditional, [condition, then, otherwise]) => {
                if is_true(condition) { then } else { otherwise }.clone()
            }
            (Head::Let, [value, body]) => {
                self.apply(body.clone(), &constant.ty().after(1).arguments()[0], value.clone())?
            }
            (Head::Tuple, parts) if parts.len() == types.len() => {
                self.count(constant.ty().after(parts.len()))?;
                let mut number = 0;
                for (part, ty) in parts.iter().zip(types).rev() {
                    number = number * self.count(ty)? + self.number(part, ty)?;
                }
                Value::Numbered(number)
            }
            (Head::Projection(at), [Value::Numbered(tuple)]) => {
                let before =
                    self.count(&Type::new(Constructor::Tuple, types[..*at as usize].to_vec()))?;
                Value::Numbered(tuple / before % self.count(&types[*at as usize])?)
            }
            _ => Value::Partial(constant.clone(), arguments),
        })
    }
}

fn is_true(value: &Value) -> bool {
    matches!(value, Value::Numbered(1))
}

/// Products of large numbers take quadratic time.
fn cost(number: &Number) -> u64 {
    (4 + (number.numer().bits() + number.denom().bits()) / 64).saturating_pow(2)
}

impl Value {
    fn as_number(&self) -> Option<&Number> {
        if let Value::Number(number) = self { Some(number) } else { None }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_value_of_any_depth_can_be_dropped() {
        let term = Expr::truth(true);
        let wrappers: [&dyn Fn(Value) -> Value; 3] = [
            &|inner| Value::Built(0, [inner].into()),
            &|inner| Value::Partial(term.clone(), [inner].into()),
            &|inner| Value::Closure(term.clone(), Scope(Some(Rc::new((inner, Scope::default()))))),
        ];
        for wrap in wrappers {
            let innermost = Rc::new(Number::default());
            drop((0..200_000).fold(Value::Number(innermost.clone()), |inner, _| wrap(inner)));
            assert_eq!(Rc::strong_count(&innermost), 1);
        }
    }
}
