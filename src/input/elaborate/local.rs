//! `$let`. Its definitions are simultaneous and not recursive: each right side sees only what is
//! outside the `$let`, and its own parameters.

use super::Elaborator;
use crate::input::diagnostic::{Fault, ReadStatus, cited};
use crate::input::limits;
use crate::input::token::{Token, unquoted};
use crate::input::tree::Node;
use crate::language::source::{Constructor, Expr, Head, Type};

impl Elaborator<'_, '_> {
    pub(super) fn local(
        &mut self,
        types: Node,
        definitions: Node,
        body: Node,
        expected: Option<&Type>,
    ) -> Result<Expr, Fault> {
        let mut undefined = Vec::new();
        for typing in self.tree.parts(types) {
            let [name, ty] = [0, 1].map(|at| self.tree.parts(*typing)[at]);
            undefined.push((name, self.ty(ty)?));
        }
        let mut values = Vec::new();
        for definition in self.tree.parts(definitions) {
            let [left, right] = [0, 1].map(|at| self.tree.parts(*definition)[at]);
            let (head, parameters) = self.spine(left);
            if head.token == Token::OpenList && parameters.is_empty() {
                let names = self.tree.parts(head);
                let types = names.iter().map(|name| self.take_type(&mut undefined, *name, true));
                let types = types.collect::<Result<Vec<_>, _>>()?;
                let tuple = self.term(right, &Type::new(Constructor::Tuple, types.clone()))?;
                // The tuple is written once for each name, so nesting would multiply its size.
                let size = names.len().saturating_mul(tuple.size() as usize);
                limits::TERM_SIZE.admit(size, || self.file.place(head.head))?;
                let part = |at| {
                    Expr::builtin(Head::Projection(at), types.clone()).applied([tuple.clone()])
                };
                values.extend(names.iter().copied().zip((0..).map(part)));
            } else {
                let ty = self.take_type(&mut undefined, head, false)?;
                values.push((head, self.local_value(&parameters, right, &ty)?));
            }
        }
        if let Some((name, _)) = undefined.first() {
            return Err(
                self.clash(*name, format!("`$let` does not define {}", cited(self.head(*name))))
            );
        }
        values.iter().try_for_each(|(name, value)| self.bind(*name, value.ty().clone()))?;
        let mut expr = self.infer(body, expected, None)?;
        for (at, (name, value)) in values.into_iter().enumerate().rev() {
            self.unbind(name);
            let types = [value.ty().clone(), expr.ty().clone()];
            let function = Expr::lambda(self.name_of(name), value.ty().clone(), expr);
            expr = Expr::builtin(Head::Let, types).applied([value.shifted(at as i32), function]);
        }
        Ok(expr)
    }

    fn take_type(
        &self,
        undefined: &mut Vec<(Node, Type)>,
        name: Node,
        is_alone: bool,
    ) -> Result<Type, Fault> {
        let is_name = name.token == Token::Word && (!is_alone || self.tree.parts(name).is_empty());
        let at = undefined
            .iter()
            .position(|(own, _)| unquoted(self.head(*own)) == unquoted(self.head(name)));
        let message = format!(
            "{} is not among the symbols that this `$let` has still to define",
            cited(self.head(name))
        );
        at.filter(|_| is_name)
            .map(|at| undefined.remove(at).1)
            .ok_or_else(|| self.clash(name, message))
    }

    fn local_value(
        &mut self,
        parameters: &[Node],
        right: Node,
        mut ty: &Type,
    ) -> Result<Expr, Fault> {
        for (at, &parameter) in parameters.iter().enumerate() {
            let is_repeated =
                parameters[..at].iter().any(|other| self.head(*other) == self.head(parameter));
            if parameter.token != Token::Variable || is_repeated {
                let message = "the parameters of a local definition are different variables";
                return Err(self.fault(ReadStatus::SyntaxError, parameter, message));
            }
            let too_many =
                || self.clash(parameter, "the definition has too many parameters for its type");
            let (domain, range) = ty.as_function().ok_or_else(too_many)?;
            self.bind(parameter, domain.clone())?;
            ty = range;
        }
        let mut value = self.term(right, ty)?;
        for &parameter in parameters.iter().rev() {
            let domain = self.unbind(parameter).expect("a parameter is a term");
            value = Expr::lambda(self.name_of(parameter), domain, value);
        }
        Ok(value)
    }
}
