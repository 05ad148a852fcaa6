//! The symbols of the core, of integers and reals, and of arrays.

use num_traits::Zero;

use super::expression::Sexp;
use super::terms::{Typer, sharing};
use crate::input::diagnostic::{Fault, cited};
use crate::input::limits;
use crate::language::source::{Expr, Head, Type};
use crate::language::{Meaning, Number, Operator, Sort};

/// Whether the symbol is of a theory that elench does not handle.
pub(super) fn is_foreign(name: &str) -> bool {
    let families = [
        "bv", "fp.", "str.", "re.", "seq.", "set.", "bag.", "real.", "sep.", "round", "int2bv",
        "ubv_", "sbv_",
    ];
    let others = [
        "concat", "fp", "RNE", "RNA", "RTP", "RTN", "RTZ", "^", "exp", "sin", "cos", "tan", "sqrt",
        "rem", "sep",
    ];
    families.iter().any(|start| name.starts_with(start) && name != *start) || others.contains(&name)
}

/// The operands are all of one sort.
pub(super) fn operate<const N: usize>(operator: Operator, operands: [Expr; N]) -> Expr {
    let sort = operands[0].ty().as_builtin().unwrap_or(Sort::INTEGER);
    let numbers = operands.each_ref().map(|own| match own.view().0 {
        Some(Head::Numeral(_, value)) => Some(&**value),
        _ => None,
    });
    let numeral = |value: Number| Expr::builtin(Head::Numeral(sort, value.into()), []);
    // These are how the language writes negative numbers and fractions.
    match (operator, &numbers[..]) {
        (Operator::Minus, [Some(value)]) => numeral(-*value),
        (Operator::Quotient, [Some(above), Some(below)]) if !below.is_zero() => {
            numeral(*above / *below)
        }
        _ => Expr::builtin(Head::Operator(operator, sort), []).applied(operands),
    }
}

pub(super) fn equal(left: &Expr, right: &Expr) -> Expr {
    match left.ty().is_boolean() {
        true => Expr::connective(Head::Iff, [left.clone(), right.clone()]),
        false => left.clone().equated(right.clone()),
    }
}

/// For an operation that is associative, so that a long list does not make a deep term.
fn balanced(all: &[Expr], join: &impl Fn(Expr, Expr) -> Expr) -> Expr {
    match all.split_at(all.len().div_ceil(2)) {
        ([only], []) => only.clone(),
        (first, second) => join(balanced(first, join), balanced(second, join)),
    }
}

fn chain(all: Vec<Expr>, relate: impl Fn(&Expr, &Expr) -> Expr) -> Expr {
    let links = |all: &[Expr]| {
        Expr::junction(true, all.windows(2).map(|it| relate(&it[0], &it[1])).collect())
    };
    if all.len() == 2 { links(&all) } else { sharing(all, links) }
}

fn distinct(all: Vec<Expr>) -> Expr {
    let pairs = |all: &[Expr]| {
        let pairs = all
            .iter()
            .enumerate()
            .flat_map(|(at, one)| all[..at].iter().map(move |it| equal(it, one)));
        Expr::junction(true, pairs.map(Expr::negated).collect())
    };
    if all.len() == 2 { pairs(&all) } else { sharing(all, pairs) }
}

impl<'a> Typer<'a, '_> {
    /// None if no theory has the symbol.
    pub(super) fn interpreted(
        &mut self,
        head: Sexp,
        arguments: &[Sexp<'a>],
        hint: Option<&Type>,
    ) -> Option<Result<Expr, Fault>> {
        let name = head.symbol().ok()?;
        let (least, most) = match name {
            "true" | "false" => (0, 0),
            "not" | "abs" | "to_real" | "to_int" | "is_int" => (1, 1),
            "mod" | "select" => (2, 2),
            "ite" | "store" => (3, 3),
            "and" | "or" => (0, usize::MAX),
            "+" | "-" | "*" => (1, usize::MAX),
            "xor" | "=>" | "=" | "distinct" | "/" | "div" | "<" | "<=" | ">" | ">=" => {
                (2, usize::MAX)
            }
            _ => return None,
        };
        if !(least..=most).contains(&arguments.len()) {
            let wanted =
                if least == most { least.to_string() } else { format!("at least {least}") };
            return Some(Err(head.clash(format!(
                "{} takes {wanted} arguments, not {}",
                cited(name),
                arguments.len()
            ))));
        }
        Some(match name {
            "true" | "false" | "not" | "and" | "or" | "xor" | "=>" => {
                self.connective(name, arguments)
            }
            "=" => self.alike(arguments, None).map(|all| chain(all, equal)),
            "distinct" => (limits::DISTINCT_PAIRS
                .admit(arguments.len().pow(2) / 2, || head.place()))
            .and_then(|()| self.alike(arguments, None).map(distinct)),
            "ite" => self.typed(arguments[0], &Type::boolean()).and_then(|condition| {
                let branches = self.alike(&arguments[1..], hint)?;
                Ok(Expr::conditional(condition, branches[0].clone(), branches[1].clone()))
            }),
            "select" => self.access(Meaning::Select, arguments),
            "store" => self.access(Meaning::Store, arguments),
            _ => self.arithmetic(name, arguments),
        })
    }

    fn all_typed(&mut self, terms: &[Sexp<'a>], sort: Sort) -> Result<Vec<Expr>, Fault> {
        terms.iter().map(|term| self.typed(*term, &Type::builtin(sort))).collect()
    }

    fn connective(&mut self, name: &str, arguments: &[Sexp<'a>]) -> Result<Expr, Fault> {
        let mut all = self.all_typed(arguments, Sort::BOOLEAN)?;
        Ok(match name {
            "and" | "or" => Expr::junction(name == "and", all),
            "not" => Expr::connective(Head::Not, all),
            "xor" => balanced(&all, &|left, right| equal(&left, &right).negated()),
            _ => match all.pop() {
                Some(conclusion) => Expr::junction(true, all).implying(conclusion),
                None => Expr::truth(name == "true"),
            },
        })
    }

    fn access(&mut self, meaning: Meaning, arguments: &[Sexp<'a>]) -> Result<Expr, Fault> {
        let mut all = vec![self.term(arguments[0], None)?];
        let ty = all[0].ty().clone();
        if !self.environment.signature.is_array(&ty) {
            return Err(arguments[0].clash(format!("expected an array, found {}", self.shown(&ty))));
        }
        for (argument, own) in arguments[1..].iter().zip(ty.arguments()) {
            all.push(self.typed(*argument, own)?);
        }
        Ok(self.environment.signature.operation(meaning, &ty).applied(all))
    }

    fn arithmetic(&mut self, name: &str, arguments: &[Sexp<'a>]) -> Result<Expr, Fault> {
        use Operator::*;
        let all = match name {
            "/" | "to_real" => self.all_typed(arguments, Sort::REAL)?,
            "div" | "mod" => self.all_typed(arguments, Sort::INTEGER)?,
            _ => self.alike(arguments, None)?,
        };
        let (first, ty) = (all[0].clone(), all[0].ty().clone());
        let Some(sort) = ty.as_builtin().filter(|sort| sort.is_numeric()) else {
            return Err(arguments[0].clash(format!("expected a number, found {}", self.shown(&ty))));
        };
        let binary = |operator| move |left, right| operate(operator, [left, right]);
        let from_the_left =
            |operator| all[1..].iter().cloned().fold(first.clone(), binary(operator));
        let compare = |operator| {
            chain(all.clone(), |left, right| operate(operator, [left.clone(), right.clone()]))
        };
        Ok(match name {
            "+" => balanced(&all, &binary(Sum)),
            "*" => balanced(&all, &binary(Product)),
            "-" if all.len() == 1 => operate(Minus, [first]),
            "-" => operate(Difference, [first, balanced(&all[1..], &binary(Sum))]),
            "/" => from_the_left(Quotient),
            "div" => from_the_left(QuotientE),
            "mod" => from_the_left(RemainderE),
            "abs" => operate(Abs, [first]),
            "to_int" if sort == Sort::REAL => operate(ToInt, [first]),
            "is_int" => operate(IsInt, [first]),
            "<" => compare(Less),
            "<=" => compare(LessEq),
            ">" => compare(Greater),
            ">=" => compare(GreaterEq),
            _ => first,
        })
    }

    pub(super) fn divisible(&mut self, index: Sexp<'a>, term: Sexp<'a>) -> Result<Expr, Fault> {
        let [divisor, term] =
            [index, term].map(|own| self.typed(own, &Type::builtin(Sort::INTEGER)));
        let divisor = divisor?;
        if !matches!(divisor.view().0, Some(Head::Numeral(_, value)) if **value > Number::zero()) {
            return Err(index.expected("a positive numeral"));
        }
        let zero = Expr::builtin(Head::Numeral(Sort::INTEGER, Default::default()), []);
        Ok(operate(Operator::RemainderE, [term?, divisor]).equated(zero))
    }
}
