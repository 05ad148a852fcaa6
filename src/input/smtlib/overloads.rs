//! One name for several declared functions, which cvc5 and Z3 allow. The arguments' sorts choose.

use super::environment::Environment;
use super::expression::Sexp;
use super::terms::Typer;
use crate::input::diagnostic::{Fault, cited};
use crate::input::limits;
use crate::language::Sort;
use crate::language::source::{Expr, Type};

/// The functions of a name, in the order of their declarations, each with the sorts of its arguments.
pub(super) type Overloads = Vec<(Vec<Type>, Expr)>;

impl Environment {
    /// Refuses a name that has a meaning, unless only for declared functions of other arguments.
    pub(super) fn admit_overload(&self, name: Sexp, domains: &[Type]) -> Result<(), Fault> {
        match self.overloads.get(name.symbol()?) {
            Some(all) if all.iter().all(|(own, _)| own != domains) => {
                limits::OVERLOADS.admit(all.len() + 1, || name.place())
            }
            _ => self.new_function(name).map(drop),
        }
    }
}

impl<'a> Typer<'a, '_> {
    pub(super) fn overloaded(
        &mut self,
        all: &Overloads,
        head: Sexp,
        written: &[Sexp<'a>],
    ) -> Result<Expr, Fault> {
        let mut fitting: Vec<_> = all.iter().filter(|own| own.0.len() == written.len()).collect();
        let mut arguments = Vec::new();
        for (at, argument) in written.iter().enumerate() {
            let hint = fitting.first().map(|own| &own.0[at]);
            let hint = hint.filter(|ty| fitting.iter().all(|own| own.0[at] == **ty));
            let expr = self.term(*argument, hint)?;
            let is_integer = expr.ty().as_builtin() == Some(Sort::INTEGER);
            fitting.retain(|(domains, _)| {
                domains[at] == *expr.ty()
                    || is_integer && domains[at].as_builtin() == Some(Sort::REAL)
            });
            arguments.push(expr);
        }
        let exact = fitting.iter().find(|own| own.0.iter().eq(arguments.iter().map(Expr::ty)));
        let Some((domains, function)) = exact.or(fitting.first().filter(|_| fitting.len() == 1))
        else {
            let sorts: Vec<String> = arguments.iter().map(|own| self.shown(own.ty())).collect();
            let how_many = if fitting.is_empty() { "no" } else { "more than one" };
            let what = if sorts.is_empty() { "no arguments".into() } else { sorts.join(", ") };
            let name = cited(head.text());
            return Err(head.clash(format!("{how_many} declaration of {name} takes {what}")));
        };
        let all = arguments.into_iter().zip(domains).zip(written);
        let all = all.map(|((expr, ty), own)| self.coerced(expr, ty, *own));
        Ok(function.applied(all.collect::<Result<Vec<_>, _>>()?))
    }
}
