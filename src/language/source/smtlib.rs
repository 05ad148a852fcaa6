//! Sorts and terms of the source language in SMT-LIB syntax, under the names that the script gave.

use std::borrow::Cow;

use num_traits::Signed;
use rustc_hash::FxHashMap;

use super::{Constant, Constructor, Expr, Head, Kind, SourceSignature, Type};
use crate::control::budget::deeper;
use crate::language::print::is_smt_symbol_character;
use crate::language::{Meaning, Number, Operator, Quantifier, Sort};

const RESERVED: &str = "! _ as BINARY DECIMAL exists HEXADECIMAL forall lambda let match NUMERAL par \
    STRING assert echo exit pop push reset reset-assertions";
/// The other commands begin with these.
const COMMANDS: [&str; 5] = ["check-sat", "declare-", "define-", "get-", "set-"];

/// Between bars, unless it is a plain word.
pub(crate) fn symbol(name: &str) -> Cow<'_, str> {
    let is_plain = name.starts_with(|first: char| !first.is_ascii_digit())
        && name.chars().all(is_smt_symbol_character)
        && !COMMANDS.iter().any(|start| name.starts_with(start))
        && !RESERVED.split(' ').any(|word| word == name);
    if is_plain { name.into() } else { format!("|{name}|").into() }
}

pub(crate) struct SmtPrinter<'a> {
    signature: &'a SourceSignature,
    parameters: &'a [&'a str],
    /// The constants that stand for elements of a model, each with its number.
    pub(crate) elements: FxHashMap<&'a Expr, usize>,
}

fn list(head: &str, parts: impl IntoIterator<Item = String>) -> String {
    let parts: Vec<String> = parts.into_iter().collect();
    if parts.is_empty() { head.into() } else { format!("({head} {})", parts.join(" ")) }
}

fn number(sort: Sort, value: &Number) -> String {
    match (value.is_negative(), sort) {
        (true, _) => format!("(- {})", number(sort, &value.abs())),
        (_, Sort::INTEGER) => value.to_string(),
        _ if value.is_integer() => format!("{value}.0"),
        _ => format!("(/ {}.0 {}.0)", value.numer(), value.denom()),
    }
}

impl<'a> SmtPrinter<'a> {
    pub(crate) fn new(signature: &'a SourceSignature, parameters: &'a [&'a str]) -> Self {
        SmtPrinter { signature, parameters, elements: FxHashMap::default() }
    }

    pub(crate) fn sort(&self, ty: &Type) -> String {
        let head = match ty.head() {
            _ if self.signature.is_array(ty) => "Array".into(),
            Constructor::Builtin(Sort::BOOLEAN) => "Bool".into(),
            Constructor::Builtin(Sort::INTEGER) => "Int".into(),
            Constructor::Builtin(_) => "Real".into(),
            Constructor::Function => "->".into(),
            Constructor::Tuple => "Tuple".into(),
            Constructor::Variable(at) => symbol(self.parameters.get(at as usize).unwrap_or(&"?")),
            Constructor::Declared(at) => {
                symbol(self.signature.original(&self.signature.constructors()[at as usize].0))
            }
        };
        list(&head, ty.arguments().iter().map(|part| self.sort(part)))
    }

    pub(crate) fn constant(&self, constant: Constant) -> Cow<'_, str> {
        symbol(self.signature.original(&self.signature.declaration(constant).name))
    }

    /// The variable of the binder that has so many outside it.
    pub(crate) fn variable(&self, level: u32) -> String {
        let mut name = format!("_x!{level}");
        while self.signature.has_name(&name) || self.signature.renamed(&name).is_some() {
            name.push('_');
        }
        name
    }

    /// A term under so many binders, unless it has what SMT-LIB has no word for.
    pub(crate) fn term(&self, term: &Expr, binders: u32) -> Option<String> {
        let mut out = String::new();
        self.write(&mut out, term, binders).map(|()| out)
    }

    fn write(&self, out: &mut String, term: &Expr, binders: u32) -> Option<()> {
        let (head, arguments) = term.spine();
        let (opening, arguments, inner) = match (head.kind(), arguments) {
            (Kind::Variable(index, _), _) => {
                (self.variable(binders - 1 - index), arguments.to_vec(), binders)
            }
            (Kind::Lambda(..), []) => self.binder("lambda", head, binders)?,
            (Kind::Constant(Head::Quantifier(Quantifier::Forall), _), [own]) => {
                self.binder("forall", own, binders)?
            }
            (Kind::Constant(Head::Quantifier(Quantifier::Exists), _), [own]) => {
                self.binder("exists", own, binders)?
            }
            (Kind::Constant(own, types), _) => {
                (self.head(own, types, term)?, arguments.to_vec(), binders)
            }
            _ => return None,
        };
        out.extend(arguments.first().map(|_| '('));
        out.push_str(&opening);
        for argument in &arguments {
            out.push(' ');
            deeper(|| self.write(out, argument, inner))?;
        }
        out.extend(arguments.first().map(|_| ')'));
        Some(())
    }

    fn binder(
        &self,
        word: &str,
        function: &Expr,
        binders: u32,
    ) -> Option<(String, Vec<Expr>, u32)> {
        let (_, ty, body) = function.opened()?;
        Some((
            format!("{word} (({} {}))", self.variable(binders), self.sort(ty)),
            vec![body],
            binders + 1,
        ))
    }

    fn head(&self, head: &Head, types: &[Type], term: &Expr) -> Option<String> {
        use Operator::*;
        let qualified = |name: &str| format!("(as {name} {})", self.sort(term.ty()));
        let word = match (head, self.signature.meaning(term), self.elements.get(term)) {
            (.., Some(place)) => {
                let name = format!("@{}_{place}", self.sort(term.ty()).replace('|', ""));
                return Some(qualified(&symbol(&name)));
            }
            (_, Some(Meaning::Fill), _) => return Some(qualified("const")),
            (_, Some(Meaning::Select), _) => "select",
            (_, Some(Meaning::Store), _) => "store",
            (Head::Declared(own), Some(Meaning::Constructor(_)), _) if !types.is_empty() => {
                let fields = self.signature.declaration(*own).ty.uncurried().0;
                let is_in_field =
                    |ty: Type| fields.iter().flat_map(|it| it.parts()).any(|it| *it == ty);
                let is_settled = (0..types.len()).map(Type::variable).all(is_in_field);
                return Some(if is_settled {
                    self.constant(*own).into()
                } else {
                    qualified(&self.constant(*own))
                });
            }
            (Head::Declared(own), ..) => return Some(self.constant(*own).into()),
            (Head::Numeral(sort, value), ..) => return Some(number(*sort, value)),
            (Head::Truth(value), ..) => return Some(value.to_string()),
            (Head::Not, ..) => "not",
            (Head::And(_), ..) => "and",
            (Head::Or(_), ..) => "or",
            (Head::Implies, ..) => "=>",
            (Head::Iff | Head::Equal, ..) => "=",
            (Head::Conditional, ..) => "ite",
            (Head::Operator(operator, sort), ..) => match (operator, *sort) {
                (Less, _) => "<",
                (LessEq, _) => "<=",
                (Greater, _) => ">",
                (GreaterEq, _) => ">=",
                (Sum, _) => "+",
                (Minus | Difference, _) => "-",
                (Product, _) => "*",
                (Abs, _) => "abs",
                (Quotient, Sort::REAL) => "/",
                (QuotientE, Sort::INTEGER) => "div",
                (RemainderE, Sort::INTEGER) => "mod",
                (IsInt, Sort::REAL) => "is_int",
                (ToInt, Sort::REAL) => "to_int",
                (ToReal, Sort::INTEGER) => "to_real",
                _ => return None,
            },
            _ => return None,
        };
        Some(word.into())
    }
}
