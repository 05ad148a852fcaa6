//! Sorts.

use super::environment::SortEntry;
use super::expression::{Kind, Sexp};
use super::terms::Typer;
use crate::control::budget::deeper;
use crate::input::diagnostic::{Fault, cited};
use crate::input::hints::{did_you_mean, nearest};
use crate::input::limits;
use crate::language::Sort;
use crate::language::source::smtlib::SmtPrinter;
use crate::language::source::{Dialect, Type};

const BUILTIN: [&str; 4] = ["Bool", "Int", "Real", "Array"];

/// The theory of a sort that elench does not handle.
fn foreign(name: &str) -> Option<&'static str> {
    Some(match name {
        "BitVec" => "bit-vectors",
        "FloatingPoint" | "Float16" | "Float32" | "Float64" | "Float128" | "RoundingMode" => {
            "floating-point numbers"
        }
        "String" | "RegLan" | "RegEx" | "Seq" => "strings and sequences",
        "Set" | "Bag" | "Tuple" | "FiniteField" => "sorts beyond the standard",
        _ => return None,
    })
}

impl<'a> Typer<'a, '_> {
    pub(super) fn sort(&mut self, sort: Sexp<'a>) -> Result<Type, Fault> {
        let parts = sort.parts();
        let (head, arguments) = match &parts[..] {
            [] => (sort, &[][..]),
            [first, name, ..] if first.word() == "_" => return Err(self.unknown_sort(*name)),
            [head, arguments @ ..] => (*head, arguments),
        };
        let name = head.symbol().map_err(|_| sort.expected("a sort"))?;
        limits::TYPE_SIZE.admit(2 * arguments.len(), || sort.place())?;
        let types = deeper(|| self.sorts(arguments))?;
        let place = self.parameters.iter().rposition(|own| *own == name);
        let (arity, ty) = match (place, self.environment.sorts.get(name), name) {
            (Some(place), ..) => return self.exactly(sort, 0).map(|()| Type::variable(place)),
            (_, Some(SortEntry::Parameter), _) => {
                self.parameters.push(name);
                return self.sort(sort);
            }
            (_, Some(SortEntry::Defined(arity, ty)), _) => (*arity, ty.clone()),
            (.., "Bool") => (0, Type::boolean()),
            (.., "Int") => (0, Type::builtin(Sort::INTEGER)),
            (.., "Real") => (0, Type::builtin(Sort::REAL)),
            (.., "Array") if types.len() > 2 => {
                return Err(sort.unsupported("arrays with several indices"));
            }
            (.., "Array") => {
                (2, self.environment.signature.array(Type::variable(0), Type::variable(1)))
            }
            (.., "->") if types.len() > 1 => {
                self.environment.dialect = Dialect::Curried;
                let count = types.len() - 1;
                (count + 1, Type::curried((0..count).map(Type::variable), Type::variable(count)))
            }
            _ => return Err(self.unknown_sort(head)),
        };
        self.exactly(sort, arity)?;
        let ty = ty.instance(&types);
        limits::TYPE_SIZE.admit(ty.size() as usize, || sort.place()).map(|()| ty)
    }

    pub(super) fn sorts(&mut self, all: &[Sexp<'a>]) -> Result<Vec<Type>, Fault> {
        all.iter().map(|sort| self.sort(*sort)).collect()
    }

    fn exactly(&self, sort: Sexp, arity: usize) -> Result<(), Fault> {
        match sort.parts().len().saturating_sub(1) {
            0 if sort.kind() == Kind::List => Err(sort.expected("a sort")),
            count if count == arity => Ok(()),
            count => Err(sort.clash(format!("this sort takes {arity} arguments, not {count}"))),
        }
    }

    fn unknown_sort(&self, head: Sexp) -> Fault {
        let name = head.symbol().unwrap_or_default();
        let known = self.environment.sorts.keys().map(|own| &**own).chain(BUILTIN);
        let undeclared = || head.clash(format!("the sort {} is not declared", cited(name)));
        foreign(name).map_or_else(
            || undeclared().perhaps_hint(nearest(name, known).map(did_you_mean)),
            |theory| head.unsupported(theory),
        )
    }

    /// As the user would write it.
    pub(super) fn shown(&self, ty: &Type) -> String {
        cited(&SmtPrinter::new(&self.environment.signature, &self.parameters).sort(ty))
    }
}
