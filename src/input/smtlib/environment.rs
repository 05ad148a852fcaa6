//! What the names of a script mean.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::expression::Sexp;
use super::overloads::Overloads;
use crate::input::diagnostic::{Fault, cited};
use crate::language::print::breaks_text;
use crate::language::source::{Constant, Dialect, Expr, SourceInput, SourceSignature, Type};

/// No script may declare these. Any other symbol of a theory gives way to a declaration.
const CORE: [&str; 10] = ["true", "false", "not", "and", "or", "xor", "=>", "=", "distinct", "ite"];

#[derive(Clone)]
pub(super) enum SortEntry {
    /// Its arity, and a type over a variable for each argument.
    Defined(usize, Type),
    Parameter,
}

#[derive(Clone)]
pub(super) struct Function {
    /// The type variables of `value`.
    pub(super) parameters: usize,
    pub(super) arity: usize,
    /// A constant; or, for a definition that is written out at each use, a lambda for each argument.
    pub(super) value: Expr,
}

#[derive(Clone, Default)]
pub(super) struct Environment {
    pub(super) signature: SourceSignature,
    pub(super) dialect: Dialect,
    pub(super) sorts: FxHashMap<Arc<str>, SortEntry>,
    pub(super) functions: FxHashMap<Arc<str>, Function>,
    /// The declared functions without sort parameters.
    pub(super) overloads: FxHashMap<Arc<str>, Arc<Overloads>>,
    /// What a model speaks of, each with its arity.
    pub(super) declared: Vec<(Constant, usize)>,
    /// The formulas that give the other constants their meaning.
    pub(super) definitions: Vec<Arc<SourceInput>>,
    /// The formulas that have a `:named`.
    pub(super) named: Vec<Arc<str>>,
    /// Whether the logic has no integers, so that a numeral is a real.
    pub(super) has_only_reals: bool,
}

/// A name as proofs can print it.
pub(super) fn printable(name: &str) -> String {
    if name.is_empty() { "_".into() } else { name.replace(breaks_text, "_") }
}

impl Environment {
    /// The symbol, if no function has it yet.
    pub(super) fn new_function<'a>(&self, name: Sexp<'a>) -> Result<&'a str, Fault> {
        match name.symbol()? {
            own if CORE.contains(&own) || self.functions.contains_key(own) => {
                Err(name.clash(format!("{} is already declared", cited(own))))
            }
            own => Ok(own),
        }
    }

    pub(super) fn new_sort<'a>(&self, name: Sexp<'a>) -> Result<&'a str, Fault> {
        match name.symbol()? {
            own if own == "Bool" || self.sorts.contains_key(own) => {
                Err(name.clash(format!("the sort {} is already declared", cited(own))))
            }
            own => Ok(own),
        }
    }

    /// The new type, over a variable for each argument.
    pub(super) fn add_sort(&mut self, name: &str, arity: usize) -> Type {
        let own = self.signature.unused(printable(name));
        let ty =
            Type::new(self.signature.add_constructor(&own, arity), (0..arity).map(Type::variable));
        self.signature.note_original(&own, name);
        self.sorts.insert(name.into(), SortEntry::Defined(arity, ty.clone()));
        ty
    }

    pub(super) fn add_function(
        &mut self,
        name: &str,
        parameters: usize,
        domains: Vec<Type>,
        range: Type,
    ) -> Constant {
        let arity = domains.len();
        let constant =
            self.signature.add_unused(&printable(name), parameters, Type::curried(domains, range));
        self.bind(name, constant, arity);
        constant
    }

    pub(super) fn bind(&mut self, name: &str, constant: Constant, arity: usize) {
        let declaration = self.signature.declaration(constant).clone();
        let parameters = declaration.parameters;
        let value = self.signature.constant(constant, (0..parameters).map(Type::variable));
        self.signature.note_original(&declaration.name, name);
        self.functions.insert(name.into(), Function { parameters, arity, value });
    }
}
