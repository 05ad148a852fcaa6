//! Variables and what binds them. A quantifier over types moves to the top of its sentence, where
//! that keeps the meaning.

use super::{Elaborator, Meaning, Position};
use crate::input::diagnostic::{Fault, ReadStatus, cited};
use crate::input::limits;
use crate::input::token::{Token, unquoted};
use crate::input::tree::Node;
use crate::language::source::{Expr, Head, Name, Type};
use crate::language::{Language, Quantifier, Sort};

impl<'a> Elaborator<'a, '_> {
    fn key(&self, node: Node) -> (Box<str>, bool) {
        (unquoted(self.head(node)).into(), node.token == Token::Variable)
    }

    pub(super) fn meaning(&self, node: Node) -> Option<&Meaning> {
        self.scope.get(&self.key(node))?.last()
    }

    pub(super) fn bind(&mut self, node: Node, ty: Type) -> Result<(), Fault> {
        limits::BINDERS.admit(self.binders as usize + 1, || self.file.place(node.head))?;
        self.scope.entry(self.key(node)).or_default().push(Meaning::Term(self.binders, ty));
        self.binders += 1;
        Ok(())
    }

    pub(super) fn bind_type(&mut self, node: Node) -> Result<(), Fault> {
        limits::TYPE_SIZE.admit(self.type_variables.len(), || self.file.place(node.head))?;
        self.scope
            .entry(self.key(node))
            .or_default()
            .push(Meaning::Type(self.type_variables.len()));
        self.type_variables.push(self.head(node));
        Ok(())
    }

    /// Ends the scope of the innermost binding of a name, and gives the type if it is a term's.
    pub(super) fn unbind(&mut self, node: Node) -> Option<Type> {
        let key = self.key(node);
        let Meaning::Term(_, ty) = self.scope.get_mut(&key)?.pop()? else { return None };
        self.binders -= 1;
        Some(ty)
    }

    /// A name for the variable that stands for a node: one that TPTP text could give a variable.
    pub(super) fn name_of(&self, node: Node) -> Name {
        if node.token == Token::Variable { self.head(node) } else { "L" }.into()
    }

    /// A free variable of a lone term, if it is one and its type can be told.
    pub(super) fn free_variable(&mut self, node: Node, expected: Option<&Type>) -> Option<Expr> {
        let (name, type_of) =
            (self.head(node), self.outer.filter(|_| self.meaning(node).is_none())?);
        if self.free.iter().all(|(own, _)| *own != name) {
            self.free.push((name, type_of(name).or(expected.cloned())?));
        }
        let at = self.free.iter().position(|(own, _)| *own == name)?;
        Some(Expr::variable(self.binders + at as u32, name.into(), self.free[at].1.clone()))
    }

    pub(super) fn variable(&self, node: Node) -> Result<Expr, Fault> {
        let name = cited(self.head(node));
        match self.meaning(node) {
            Some(Meaning::Term(level, ty)) => {
                Ok(Expr::variable(self.binders - 1 - level, self.name_of(node), ty.clone()))
            }
            Some(Meaning::Type(_)) => {
                Err(self.clash(node, format!("expected a term, found the type {name}")))
            }
            None => {
                let fault =
                    self.fault(ReadStatus::InputError, node, format!("{name} is a free variable"));
                Err(fault
                    .hint("a binder covers only the unit after it: write `! [X: $i] : (a => b)`"))
            }
        }
    }

    /// The variables of a clause with no quantifier are universal.
    pub(super) fn statement(&mut self, root: Node) -> Result<Expr, Fault> {
        let (mut free, mut pending) = (Vec::new(), vec![root]);
        while let Some(node) =
            pending.pop().filter(|_| matches!(self.language, Language::Cnf | Language::Tcf))
        {
            match node.token {
                Token::Forall if self.language == Language::Tcf && free.is_empty() => break,
                Token::Variable if self.meaning(node).is_none() => {
                    self.bind(node, Type::builtin(Sort::INDIVIDUAL))?;
                    free.push(node);
                }
                Token::Word | Token::Defined | Token::Variable | Token::Number | Token::Object => {}
                Token::Or | Token::Not | Token::Equal | Token::Unequal => {}
                _ => {
                    let message = format!("a clause cannot hold {} here", cited(self.head(node)));
                    return Err(self.fault(ReadStatus::SyntaxError, node, message));
                }
            }
            pending.extend(self.tree.parts(node).iter().rev());
        }
        let body = self.formula(root, Some(Position { is_positive: true, under: [false; 2] }))?;
        let individual = Type::builtin(Sort::INDIVIDUAL);
        Ok(free.into_iter().rfold(body, |body, node| body.for_all(self.head(node), &individual)))
    }

    pub(super) fn binder(
        &mut self,
        node: Node,
        mut expected: Option<&Type>,
        mut position: Option<Position>,
    ) -> Result<Expr, Fault> {
        let (body, variables) = self.tree.parts(node).split_last().expect("a binder has a body");
        let binder = match node.token {
            Token::Forall => Some(Head::Quantifier(Quantifier::Forall)),
            Token::Exists => Some(Head::Quantifier(Quantifier::Exists)),
            Token::Choice => Some(Head::Choice),
            Token::Description => Some(Head::Description),
            _ => None,
        };
        match binder {
            Some(Head::Quantifier(_)) => {}
            Some(_) if variables.len() > 1 => {
                return Err(self.unsupported(node, "a choice of several variables at once"));
            }
            _ => position = None,
        }
        let is_universal = |own: Position| own.is_positive == (node.token == Token::Forall);
        for &variable in variables {
            let ty = match self.tree.parts(variable) {
                [ty] if self.is_kind(*ty) => {
                    let movable =
                        position.filter(|own| !own.under[usize::from(is_universal(*own))]);
                    self.hoist(variable, movable.map(is_universal))?;
                    continue;
                }
                [ty] => self.value_type(*ty)?,
                _ => Type::builtin(Sort::INDIVIDUAL),
            };
            position.iter_mut().for_each(|own| own.under[usize::from(!is_universal(*own))] = true);
            expected = expected.and_then(Type::as_function).map(|(_, range)| range);
            self.bind(variable, ty)?;
        }
        let mut expr = match binder {
            Some(_) => self.formula(*body, position)?,
            None => self.infer(*body, expected, None)?,
        };
        for &variable in variables.iter().rev() {
            expr = match (self.unbind(variable), binder.clone()) {
                (None, _) => expr,
                (Some(ty), None) => Expr::lambda(self.name_of(variable), ty, expr),
                (Some(ty), Some(binder)) => expr.bound_by(binder, self.name_of(variable), &ty),
            };
            limits::TYPE_SIZE.admit(expr.ty().size() as usize, || self.file.place(node.head))?;
        }
        Ok(expr)
    }

    /// `is_universal` tells what the quantifier is in effect, if it can move to the top at all.
    fn hoist(&mut self, variable: Node, is_universal: Option<bool>) -> Result<(), Fault> {
        let quantifier =
            is_universal.map(|is| if is { Quantifier::Forall } else { Quantifier::Exists });
        if quantifier.is_none()
            || self.type_quantifier.is_some_and(|known| Some(known) != quantifier)
        {
            return Err(self.unsupported(
                variable,
                "a type variable that cannot be bound at the top of its formula",
            ));
        }
        self.type_quantifier = quantifier;
        self.bind_type(variable)
    }
}
