//! New constants that stand for closed terms. Equal terms share one.

use super::{Fact, Log};
use crate::control::budget::Stop;
use crate::language::Role;
use crate::language::evidence::Reason;
use crate::language::source::{Expr, Head, Kind};

/// An equation for all arguments; but a lambda that gives a function is equated with that, which the
/// search could otherwise learn only by extensionality.
fn definition(constant: &Expr, value: &Expr) -> Expr {
    let (Kind::Lambda(name, body), Some((_, ty, applied))) = (value.kind(), constant.opened())
    else {
        return Expr::pointwise(constant, value);
    };
    let head = body.spine().0;
    match head.as_variable().is_some() || matches!(head.view().0, Some(Head::Declared(_))) {
        true => applied.equated(body.clone()),
        false => definition(&applied, body),
    }
    .for_all(name.clone(), ty)
}

impl Log<'_> {
    /// The constant for a closed term, and its definition if that is new.
    pub(super) fn define(&mut self, value: &Expr) -> Result<(Expr, Option<Fact>), Stop> {
        if let Some(known) = self.names.get(value) {
            return Ok((known.clone(), None));
        }
        let prefix = if value.ty().uncurried().1.is_boolean() { "sR" } else { "sL" };
        let constant =
            self.signature.fresh(format!("{prefix}{}", self.names.len()), value.ty().clone());
        let step = self.push(definition(&constant, value), Reason::Define(constant.clone()))?;
        self.names.insert(value.clone(), constant.clone());
        self.definitions.insert(constant.clone(), step);
        Ok((constant, Some(Fact { step, role: Role::Axiom })))
    }

    /// The constant for a closed term. Its definition will be taken up like any other fact.
    pub(super) fn name_closed(&mut self, value: &Expr) -> Result<Expr, Stop> {
        let (constant, definition) = self.define(value)?;
        self.pending.extend(definition);
        Ok(constant)
    }

    /// A constant applied to the term's variables, that has the term's value.
    pub(super) fn name(&mut self, term: &Expr) -> Result<Expr, Stop> {
        let (function, variables) = term.closure();
        Ok(self.name_closed(&function)?.applied(variables))
    }

    /// The definitions of the constants from `define` that a formula has.
    pub(super) fn definitions_in(&self, formula: &Expr) -> Vec<usize> {
        let mut steps: Vec<usize> =
            formula.constants().filter_map(|c| self.definitions.get(c)).copied().collect();
        steps.sort_unstable();
        steps.dedup();
        steps
    }

    /// A fact with parts replaced by their names.
    pub(super) fn with_names(
        &mut self,
        fact: Fact,
        body: Expr,
        rule: &'static str,
    ) -> Result<Fact, Stop> {
        let mut definitions = self.definitions_in(&body);
        definitions.retain(|step| *step != fact.step);
        self.rewrite(fact, body, rule, definitions)
    }

    /// A valid formula, given the definitions of its constants.
    pub(super) fn schema(&mut self, rule: &'static str, formula: Expr) -> Result<Fact, Stop> {
        let definitions = self.definitions_in(&formula);
        Ok(Fact {
            step: self.push(formula, Reason::Schema { rule, definitions })?,
            role: Role::Axiom,
        })
    }
}
