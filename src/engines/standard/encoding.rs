//! Formulas in normal form as gates, for given sizes of the domains. A quantifier is written out
//! for every value, and a function is a table of its results.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::gates::Gates;
use crate::control::budget::{Meter, Stop, deeper, ticks};
use crate::engines::ground::Lit;
use crate::language::Quantifier;
use crate::language::source::print::as_written;
use crate::language::source::{Constructor, Expr, Head, Kind, Type};

/// A type with more values is neither gone through nor the domain of a table.
const MOST_VALUES: usize = 70_000;

#[derive(Clone)]
pub(super) enum Value {
    /// For each element whether it is that one; of truth values, false comes first.
    Element(Rc<[Lit]>),
    /// A function's results, or a tuple's parts.
    Table(Rc<[Value]>),
}

pub(super) struct Encoding<'a> {
    pub(super) gates: Gates,
    pub(super) sizes: &'a FxHashMap<Type, usize>,
    pub(super) constants: FxHashMap<Expr, Value>,
    values: FxHashMap<Type, Rc<[Value]>>,
    scope: Vec<Value>,
    pub(super) meter: &'a mut Meter,
}

fn of_truth(lit: Lit) -> Value {
    Value::Element(Rc::new([!lit, lit]))
}

impl Value {
    fn truth(&self) -> Lit {
        if let Value::Element(lits) = self {
            lits[1]
        } else {
            unreachable!("a formula is no table")
        }
    }

    pub(super) fn parts(&self) -> &[Value] {
        if let Value::Table(parts) = self { parts } else { &[] }
    }
}

/// Each method fails with `Stop::Memory` where a type has too many values.
impl<'a> Encoding<'a> {
    pub(super) fn new(sizes: &'a FxHashMap<Type, usize>, meter: &'a mut Meter) -> Encoding<'a> {
        let (constants, values, scope) = Default::default();
        Encoding { gates: Gates::new(), sizes, constants, values, scope, meter }
    }

    fn account(&mut self) -> Result<(), Stop> {
        self.meter.spend(ticks::ENCODED_NODE + self.gates.solver.take_ticks())?;
        self.meter.hold(self.gates.bytes())
    }

    /// The types of the parts of a table, if values of this type are tables.
    pub(super) fn part_types(&mut self, ty: &Type) -> Result<Option<Vec<Type>>, Stop> {
        Ok(match ty.as_function() {
            Some((domain, range)) => Some(vec![range.clone(); self.values(domain)?.len()]),
            None => (ty.head() == Constructor::Tuple).then(|| ty.arguments().to_vec()),
        })
    }

    /// All values of a type, with constants for their literals.
    pub(super) fn values(&mut self, ty: &Type) -> Result<Rc<[Value]>, Stop> {
        if let Some(known) = self.values.get(ty) {
            return Ok(known.clone());
        }
        let all: Rc<[Value]> = match self.part_types(ty)? {
            None => {
                let (size, truth) =
                    (if ty.is_boolean() { 2 } else { self.sizes[ty] }, self.gates.truth);
                let element =
                    |own| Value::Element((0..size).map(|at| truth.signed(at == own)).collect());
                (0..size).map(element).collect()
            }
            Some(types) => {
                let mut tables = vec![Vec::new()];
                for part in &types {
                    let choices = self.values(part)?;
                    if tables.len() * choices.len() > MOST_VALUES {
                        return Err(Stop::Memory);
                    }
                    self.meter.spend((tables.len() * choices.len() * types.len()) as u64)?;
                    let longer = |last: &Value| {
                        tables
                            .iter()
                            .map(|own| [&own[..], std::slice::from_ref(last)].concat())
                            .collect::<Vec<_>>()
                    };
                    tables = choices.iter().flat_map(longer).collect();
                }
                tables.into_iter().map(|parts| Value::Table(parts.into())).collect()
            }
        };
        self.values.insert(ty.clone(), all.clone());
        Ok(all)
    }

    fn unknown(&mut self, ty: &Type) -> Result<Value, Stop> {
        self.account()?;
        if let Some(types) = self.part_types(ty)? {
            return Ok(Value::Table(
                types.iter().map(|part| self.unknown(part)).collect::<Result<_, _>>()?,
            ));
        }
        let solver = &mut self.gates.solver;
        if ty.is_boolean() {
            return Ok(of_truth(solver.new_variable()));
        }
        let lits: Rc<[Lit]> = (0..self.sizes[ty]).map(|_| solver.new_variable()).collect();
        solver.add_clause(&lits);
        for (at, one) in lits.iter().enumerate() {
            lits[..at].iter().for_each(|other| solver.add_clause(&[!*one, !*other]));
        }
        Ok(Value::Element(lits))
    }

    fn equal(&mut self, left: &Value, right: &Value) -> Result<Lit, Stop> {
        self.account()?;
        if let (Value::Element(left), Value::Element(right)) = (left, right) {
            return Ok(self.gates.any_pair(left.iter().copied().zip(right.iter().copied())));
        }
        let mut parts = Vec::new();
        for (left, right) in left.parts().iter().zip(right.parts()) {
            parts.push(self.equal(left, right)?);
            if parts.last() == Some(&!self.gates.truth) {
                break;
            }
        }
        Ok(self.gates.all(parts))
    }

    /// The value whose guard holds, of which there is just one.
    fn select(&mut self, cases: &[(Lit, &Value)]) -> Result<Value, Stop> {
        self.account()?;
        let falsity = !self.gates.truth;
        let cases: Vec<_> = cases.iter().copied().filter(|(guard, _)| *guard != falsity).collect();
        Ok(match cases[..] {
            [(_, only)] => only.clone(),
            [(_, Value::Element(first)), ..] => {
                let lit = |value: &Value, at: usize| {
                    if let Value::Element(lits) = value { lits[at] } else { falsity }
                };
                let own = |at| {
                    self.gates.any_pair(cases.iter().map(|(guard, value)| (*guard, lit(value, at))))
                };
                Value::Element((0..first.len()).map(own).collect())
            }
            _ => {
                let count = cases.first().map_or(0, |(_, first)| first.parts().len());
                let own = |at| {
                    self.select(
                        &cases
                            .iter()
                            .map(|(guard, all)| (*guard, &all.parts()[at]))
                            .collect::<Vec<_>>(),
                    )
                };
                Value::Table((0..count).map(own).collect::<Result<_, _>>()?)
            }
        })
    }

    fn apply(&mut self, function: &Value, argument: &Value, domain: &Type) -> Result<Value, Stop> {
        let guards = match argument {
            Value::Element(lits) => lits.to_vec(),
            _ => self
                .values(domain)?
                .iter()
                .map(|value| self.equal(value, argument))
                .collect::<Result<_, _>>()?,
        };
        self.select(&guards.into_iter().zip(function.parts()).collect::<Vec<_>>())
    }

    pub(super) fn formula(&mut self, formula: &Expr) -> Result<Lit, Stop> {
        Ok(self.value(formula)?.truth())
    }

    fn value(&mut self, expr: &Expr) -> Result<Value, Stop> {
        self.account()?;
        let (own, rest) = as_written(expr);
        let (mut value, mut ty) = (deeper(|| self.form(&own))?, own.ty());
        for argument in rest {
            let result = self.value(argument)?;
            (value, ty) = (self.apply(&value, &result, argument.ty())?, ty.after(1));
        }
        debug_assert!(ty == expr.ty());
        Ok(value)
    }

    /// The body's value for each value of its variable, up to the first that is `decisive`.
    fn results(&mut self, function: &Expr, decisive: Option<Lit>) -> Result<Vec<Value>, Stop> {
        let Some((_, domain, body)) = function.opened() else {
            unreachable!("a binder takes a function")
        };
        let mut results = Vec::new();
        for value in self.values(domain)?.iter() {
            self.scope.push(value.clone());
            results.push(self.value(&body)?);
            self.scope.pop();
            if decisive.is_some() && results.last().map(Value::truth) == decisive {
                break;
            }
        }
        Ok(results)
    }

    fn form(&mut self, expr: &Expr) -> Result<Value, Stop> {
        let (head, parts) = match (expr.kind(), expr.view()) {
            (Kind::Variable(index, _), _) => {
                return Ok(self.scope[self.scope.len() - 1 - *index as usize].clone());
            }
            (_, (Some(head), parts)) => (head, parts),
            _ => return Ok(Value::Table(self.results(expr, None)?.into())),
        };
        let truth = self.gates.truth;
        match head {
            Head::Declared(_) => {
                if !self.constants.contains_key(expr) {
                    let unknown = self.unknown(expr.ty())?;
                    self.constants.insert(expr.clone(), unknown);
                }
                return Ok(self.constants[expr].clone());
            }
            Head::Quantifier(quantifier) => {
                let sign = *quantifier == Quantifier::Forall;
                let results = self.results(&parts[0], Some(truth.signed(!sign)))?;
                let all = self
                    .gates
                    .all(results.iter().map(|result| result.truth().signed(sign)).collect());
                return Ok(of_truth(all.signed(sign)));
            }
            Head::Choice | Head::Description => return self.first(&parts[0], expr.ty()),
            _ => {}
        }
        let values = parts.iter().map(|part| self.value(part)).collect::<Result<Vec<_>, _>>()?;
        let lits = || values.iter().map(Value::truth);
        Ok(of_truth(match (head, &values[..]) {
            (Head::Truth(value), _) => truth.signed(*value),
            (Head::Not, [operand]) => !operand.truth(),
            (Head::And(_), _) => self.gates.all(lits().collect()),
            (Head::Or(_), _) => self.gates.any(lits()),
            (Head::Implies, [premise, conclusion]) => {
                self.gates.any([!premise.truth(), conclusion.truth()])
            }
            (Head::Iff | Head::Equal, [left, right]) => self.equal(left, right)?,
            (Head::Conditional, [condition, then, otherwise]) => {
                return self.select(&[(condition.truth(), then), (!condition.truth(), otherwise)]);
            }
            (Head::Tuple, _) => return Ok(Value::Table(values.into())),
            (Head::Projection(at), [tuple]) => return Ok(tuple.parts()[*at as usize].clone()),
            _ => unreachable!("normal forms without numbers have nothing else"),
        }))
    }

    /// The first value that satisfies a predicate, or else the first of all, as in the kernel.
    fn first(&mut self, predicate: &Expr, ty: &Type) -> Result<Value, Stop> {
        let (values, mut is_open, mut cases) = (self.values(ty)?, self.gates.truth, Vec::new());
        for (result, value) in self.results(predicate, None)?.iter().zip(values.iter()) {
            cases.push((self.gates.all(vec![is_open, result.truth()]), value));
            is_open = self.gates.all(vec![is_open, !result.truth()]);
        }
        cases.push((is_open, &values[0]));
        self.select(&cases)
    }
}
