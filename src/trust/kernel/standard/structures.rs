//! The values of arrays and datatypes, and values as terms.

use std::rc::Rc;

use super::{Evaluator, MOST_VALUES, Scope, Trouble, Value};
use crate::control::budget::{Stop, deeper};
use crate::language::source::{Expr, Head, Type};
use crate::language::{Meaning, Number, Sort};

#[derive(Clone)]
pub(super) struct Array {
    /// No two have the same index.
    entries: Vec<(Value, Value)>,
    elsewhere: Value,
}

impl Evaluator<'_> {
    pub(super) fn is_structure(&self, ty: &Type) -> bool {
        self.model.signature.is_array(ty) || self.model.signature.is_datatype(ty)
    }

    /// An operation on all of its arguments.
    pub(super) fn operation(&mut self, constant: &Expr, all: &[Value]) -> Result<Value, Trouble> {
        let index_type = || &constant.ty().after(1).arguments()[0];
        Ok(match (self.model.signature.meaning(constant), all) {
            (Some(Meaning::Select), [Value::Array(array), index]) => {
                self.read(array, index, index_type())?.clone()
            }
            (Some(Meaning::Store), [Value::Array(array), index, element]) => {
                let mut changed = (**array).clone();
                match self.place(array, index, index_type())? {
                    Some(at) => changed.entries[at].1 = element.clone(),
                    None => changed.entries.push((index.clone(), element.clone())),
                }
                Value::Array(changed.into())
            }
            (Some(Meaning::Fill), [element]) => filled(element.clone()),
            (Some(Meaning::Constructor(variant)), fields) => Value::Built(variant, fields.into()),
            (Some(Meaning::Selector(variant, field)), [Value::Built(own, fields)]) => {
                if *own == variant { fields[field].clone() } else { self.exception(constant, all)? }
            }
            _ => return Err(Trouble::Outside("a symbol has no value")),
        })
    }

    fn place(&mut self, array: &Array, index: &Value, ty: &Type) -> Result<Option<usize>, Trouble> {
        self.meter.spend(array.entries.len() as u64)?;
        for (at, (own, _)) in array.entries.iter().enumerate() {
            if self.are_equal(own, index, ty)? {
                return Ok(Some(at));
            }
        }
        Ok(None)
    }

    fn read<'v>(
        &mut self,
        array: &'v Array,
        index: &Value,
        ty: &Type,
    ) -> Result<&'v Value, Trouble> {
        Ok(self.place(array, index, ty)?.map_or(&array.elsewhere, |at| &array.entries[at].1))
    }

    /// What the model gives where the theory leaves a value open.
    pub(super) fn exception(&mut self, constant: &Expr, all: &[Value]) -> Result<Value, Trouble> {
        let (model, scope) = (self.model, Scope::default());
        'exceptions: for exception in &model.exceptions {
            let (head, arguments) = exception.constant.spine();
            if head == constant && arguments.len() == all.len() {
                for (argument, value) in arguments.iter().zip(all) {
                    let own = self.value(argument, &scope)?;
                    if !self.are_equal(&own, value, argument.ty())? {
                        continue 'exceptions;
                    }
                }
                return self.value(&exception.value, &scope);
            }
        }
        self.least(constant.ty().after(all.len()))
    }

    /// The first value of a type.
    pub(super) fn least(&mut self, ty: &Type) -> Result<Value, Trouble> {
        let signature = &self.model.signature;
        self.meter.spend(20)?;
        Ok(if signature.is_array(ty) {
            filled(self.least(&ty.arguments()[1])?)
        } else if let Some(base) = signature.base_variant(ty) {
            let variant = signature.variants(ty).swap_remove(base);
            let fields = variant.fields().map(|field| deeper(|| self.least(field)));
            Value::Built(base, fields.collect::<Result<_, _>>()?)
        } else if ty.as_builtin().is_some_and(Sort::is_numeric) {
            Value::Number(Rc::new(Number::default()))
        } else {
            self.count(ty).map(|_| Value::Numbered(0))?
        })
    }

    /// Equality at a type that is no function's.
    pub(super) fn are_same(
        &mut self,
        left: &Value,
        right: &Value,
        ty: &Type,
    ) -> Result<bool, Trouble> {
        self.meter.spend(1)?;
        match (left, right) {
            (Value::Number(left), Value::Number(right)) => Ok(left == right),
            (Value::Built(one, _), Value::Built(other, _)) if one != other => Ok(false),
            (Value::Built(_, lefts), Value::Built(_, rights)) if Rc::ptr_eq(lefts, rights) => {
                Ok(true)
            }
            (Value::Built(variant, lefts), Value::Built(_, rights)) => {
                let variant = self.model.signature.variants(ty).swap_remove(*variant);
                for ((left, right), ty) in lefts.iter().zip(&**rights).zip(variant.fields()) {
                    if !self.are_equal(left, right, ty)? {
                        return Ok(false);
                    }
                }
                Ok(true)
            }
            (Value::Array(left), Value::Array(right)) => {
                let ([indices, elements], mut listed) = ([0, 1].map(|at| &ty.arguments()[at]), 0);
                for (own, other, counts_all) in [(left, right, true), (right, left, false)] {
                    for (index, element) in &own.entries {
                        let place = self.place(other, index, indices)?;
                        let theirs = place.map_or(&other.elsewhere, |at| &other.entries[at].1);
                        if !self.are_equal(element, theirs, elements)? {
                            return Ok(false);
                        }
                        listed += usize::from(counts_all || place.is_none());
                    }
                }
                Ok(self.are_equal(&left.elsewhere, &right.elsewhere, elements)?
                    || listed == self.size(indices, &mut Vec::new())?)
            }
            _ => Ok(self.number(left, ty)? == self.number(right, ty)?),
        }
    }

    /// How many values a type has, or `usize::MAX` for more. It lies within those `above`.
    fn size(&mut self, ty: &Type, above: &mut Vec<Type>) -> Result<usize, Trouble> {
        let signature = &self.model.signature;
        self.meter.spend(20)?;
        if above.contains(ty) || ty.as_builtin().is_some_and(Sort::is_numeric) {
            return Ok(usize::MAX);
        } else if !self.is_structure(ty) {
            return self.count(ty);
        }
        above.push(ty.clone());
        let mut total = 0usize;
        for variant in signature.variants(ty) {
            let product = variant.fields().try_fold(1usize, |product, field| {
                deeper(|| self.size(field, above)).map(|size| product.saturating_mul(size))
            });
            total = total.saturating_add(product?);
        }
        if let (true, [indices, elements]) = (signature.is_array(ty), ty.arguments()) {
            let exponent = self.size(indices, above)?.min(64) as u32;
            total = self.size(elements, above)?.saturating_pow(exponent);
        }
        above.pop();
        Ok(total)
    }

    /// All values of a type that has few.
    pub(super) fn values(&mut self, ty: &Type) -> Result<Box<dyn Iterator<Item = Value>>, Trouble> {
        let variants = self.model.signature.variants(ty);
        if variants.is_empty() || self.size(ty, &mut Vec::new())? > MOST_VALUES {
            return Ok(Box::new((0..self.count(ty)?).map(Value::Numbered)));
        }
        let mut all = Vec::new();
        for (place, variant) in variants.iter().enumerate() {
            let mut lists = vec![Vec::new()];
            for field in variant.fields() {
                let longer = |value: Value| {
                    lists.iter().map(move |list| [&list[..], std::slice::from_ref(&value)].concat())
                };
                lists = deeper(|| self.values(field))?.flat_map(longer).collect();
            }
            self.meter.spend(10 * lists.len() as u64)?;
            all.extend(lists.into_iter().map(|fields| Value::Built(place, fields.into())));
        }
        Ok(Box::new(all.into_iter()))
    }

    /// The value of a closed term, as a term of numerals, elements, constructors and stores; or why
    /// it has none here. No answer rests on this.
    pub(crate) fn evaluated(&mut self, term: &Expr) -> Result<Result<Expr, &'static str>, Stop> {
        match self.value(term, &Scope::default()).and_then(|value| self.written(&value, term.ty()))
        {
            Ok(term) => Ok(Ok(term)),
            Err(Trouble::Outside(why)) => Ok(Err(why)),
            Err(Trouble::Stopped(stop)) => Err(stop),
        }
    }

    fn written(&mut self, value: &Value, ty: &Type) -> Result<Expr, Trouble> {
        let (model, signature) = (self.model, &self.model.signature);
        self.meter.spend(20)?;
        deeper(|| match (value, ty.as_builtin()) {
            (Value::Number(number), Some(sort)) => {
                Ok(Expr::builtin(Head::Numeral(sort, (**number).clone().into()), []))
            }
            (Value::Numbered(place), Some(Sort::BOOLEAN)) => Ok(Expr::truth(*place == 1)),
            (Value::Built(variant, fields), _) => {
                let variant = signature.variants(ty).swap_remove(*variant);
                let fields = fields.iter().zip(variant.fields()).map(|(v, ty)| self.written(v, ty));
                Ok(variant.constructor.applied(fields.collect::<Result<Vec<_>, _>>()?))
            }
            (Value::Array(array), _) => {
                let [indices, elements] = [0, 1].map(|at| &ty.arguments()[at]);
                let elsewhere = self.written(&array.elsewhere, elements)?;
                let mut term = signature.operation(Meaning::Fill, ty).applied([elsewhere]);
                for (index, element) in &array.entries {
                    let parts =
                        [term, self.written(index, indices)?, self.written(element, elements)?];
                    term = signature.operation(Meaning::Store, ty).applied(parts);
                }
                Ok(term)
            }
            _ => match (value, model.domains.iter().find(|(own, _)| own == ty)) {
                (Value::Numbered(place), Some((_, elements))) => Ok(elements[*place].clone()),
                _ => Err(Trouble::Outside("its value cannot be written")),
            },
        })
    }
}

fn filled(elsewhere: Value) -> Value {
    Value::Array(Rc::new(Array { entries: Vec::new(), elsewhere }))
}
