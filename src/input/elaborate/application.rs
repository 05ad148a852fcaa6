//! A head with its arguments, written `f(a,b)` or `f @ a @ b`. Outside `thf` every head has all of
//! its arguments, and a symbol with no declaration gets the default type over `$i` at its first use.

use super::{Elaborator, connected};
use crate::input::diagnostic::{Fault, ReadStatus, cited};
use crate::input::hints::{did_you_mean, nearest};
use crate::input::token::{Token, unquoted};
use crate::input::tree::Node;
use crate::input::{limits, number};
use crate::language::source::{Declaration, Expr, Head, Type};
use crate::language::{Language, Operator, Quantifier, Sort};

const LOGICAL: [&str; 5] = ["$true", "$false", "$distinct", "$ite", "$let"];

/// A head, with as many of the written arguments as it took to settle its type.
type Settled = (Expr, usize);

impl Elaborator<'_, '_> {
    pub(super) fn spine(&self, mut node: Node) -> (Node, Vec<Node>) {
        let mut arguments = Vec::new();
        while let (Token::At, [head, own @ ..]) = (node.token, self.tree.parts(node)) {
            arguments.extend(own.iter().rev());
            node = *head;
        }
        if matches!(node.token, Token::Word | Token::Defined) {
            arguments.extend(self.tree.parts(node).iter().rev());
        }
        arguments.reverse();
        (node, arguments)
    }

    pub(super) fn application(
        &mut self,
        node: Node,
        expected: Option<&Type>,
    ) -> Result<Expr, Fault> {
        let (head, arguments) = self.spine(node);
        let (function, taken) = self.settled_head(head, &arguments, expected)?;
        let (mut ty, mut terms) = (function.ty(), Vec::with_capacity(arguments.len()));
        let constant = function.as_constant().and_then(|(head, _)| match head {
            Head::Declared(constant) => Some(*constant),
            _ => None,
        });
        let miscount = |this: &Self, node, count: &str| {
            let (name, ty) = (cited(this.head(head)), this.shown(function.ty()));
            let fault =
                this.clash(node, format!("{name} has too {count} arguments for the type {ty}"));
            constant.into_iter().fold(fault, |fault, constant| this.with_origin(fault, constant))
        };
        for &argument in &arguments[taken..] {
            let (domain, range) =
                ty.as_function().ok_or_else(|| miscount(self, argument, "many"))?;
            terms.push(self.term(argument, domain)?);
            ty = range;
        }
        if ty.is_function() && !self.is_curried() {
            return Err(miscount(self, head, "few"));
        }
        Ok(function.applied(terms))
    }

    fn settled_head(
        &mut self,
        head: Node,
        arguments: &[Node],
        expected: Option<&Type>,
    ) -> Result<Settled, Fault> {
        let truth = |index| Expr::variable(index, "P".into(), Type::boolean());
        let is_bare = self.tree.parts(head).is_empty();
        Ok(match head.token {
            Token::Variable => {
                match self.free_variable(head, expected.filter(|_| arguments.is_empty())) {
                    Some(free) => (free, 0),
                    None => (self.variable(head)?, 0),
                }
            }
            Token::Word if self.meaning(head).is_some() => (self.variable(head)?, 0),
            Token::Word | Token::Object => return self.declared(head, arguments, expected),
            Token::Number => {
                self.require_arithmetic(head)?;
                let place = |fault: Fault| fault.at(self.file.place(head.head));
                let (sort, value) = number::value(self.head(head)).map_err(place)?;
                (Expr::builtin(Head::Numeral(sort, value.into()), []), 0)
            }
            Token::Defined => return self.defined(head, arguments, expected),
            Token::Polymorphic | Token::Equal if is_bare => {
                return self.polymorphic(head, arguments, expected);
            }
            Token::Unequal if is_bare => {
                let (equal, taken) = self.polymorphic(head, arguments, expected)?;
                let domains = equal.ty().uncurried().0.into_iter().rev().zip(0..);
                let mut sides: Vec<Expr> =
                    domains.map(|(ty, at)| Expr::variable(at, "X".into(), ty.clone())).collect();
                sides.reverse();
                (
                    equal
                        .shifted(sides.len() as i32)
                        .applied(sides.clone())
                        .negated()
                        .abstracted(&sides),
                    taken,
                )
            }
            Token::Not if is_bare => (Expr::builtin(Head::Not, []), 0),
            connective if is_bare && connective != Token::OpenList => (
                connected(connective, vec![truth(1), truth(0)]).abstracted(&[truth(1), truth(0)]),
                0,
            ),
            _ => (self.infer(head, None, None)?, 0),
        })
    }

    fn declared(
        &mut self,
        head: Node,
        arguments: &[Node],
        expected: Option<&Type>,
    ) -> Result<Settled, Fault> {
        let (name, is_object) = (unquoted(self.head(head)), head.token == Token::Object);
        let constant = match self.declarations.signature.find(&name, is_object) {
            Some(known) => known,
            None if self.is_curried() && !is_object || self.is_type(head) => {
                return Err(self.undeclared(head));
            }
            None => {
                let arity = if is_object { 0 } else { arguments.len() };
                limits::TYPE_SIZE.admit(2 * arity, || self.file.place(head.head))?;
                let individual = Type::builtin(Sort::INDIVIDUAL);
                let range =
                    expected.filter(|ty| ty.is_boolean() && !is_object).unwrap_or(&individual);
                let ty = Type::curried(vec![individual.clone(); arity], range.clone());
                self.find_or_add(
                    head,
                    Declaration { name: (*name).into(), parameters: 0, ty, is_object },
                )
            }
        };
        let count = self.declarations.signature.declaration(constant).parameters;
        let Some(types) = arguments.get(..count) else {
            let fault =
                self.clash(head, format!("{} needs its {count} type arguments", cited(&name)));
            return Err(self.with_origin(fault, constant));
        };
        let types = types.iter().map(|ty| self.value_type(*ty)).collect::<Result<Vec<_>, _>>()?;
        let expr = self.declarations.signature.constant(constant, types);
        limits::TYPE_SIZE.admit(expr.ty().size() as usize, || self.file.place(head.head))?;
        Ok((expr, count))
    }

    #[cold]
    fn undeclared(&self, node: Node) -> Fault {
        let name = cited(self.head(node));
        if self.is_type(node) {
            return self.clash(node, format!("expected a term, found the type {name}"));
        }
        let known = self.declarations.signature.declarations().iter().map(|one| &*one.name);
        let hint = nearest(self.head(node), known).filter(|near| near.len() > 2).map(did_you_mean);
        let hint = hint.unwrap_or("declare it first, as in `thf(name, type, f: $i > $o).`".into());
        self.clash(node, format!("{name} is not declared")).hint(hint)
    }

    /// The first argument of an overloaded head if there is one, and its type.
    fn first_argument(
        &mut self,
        head: Node,
        arguments: &[Node],
        expected: Option<&Type>,
    ) -> Result<(Option<Expr>, Type), Fault> {
        if let Some(first) = arguments.first() {
            let first = self.infer(*first, None, None)?;
            return Ok((Some(first.clone()), first.ty().clone()));
        }
        let message = format!("the type of {} cannot be told here", cited(self.head(head)));
        let domain = expected.and_then(Type::as_function).map(|(domain, _)| domain.clone());
        domain
            .map(|domain| (None, domain))
            .ok_or_else(|| self.clash(head, message).hint("give it its arguments"))
    }

    /// `=`, `@=`, `!!`, `??`, `@@+` or `@@-`, with a type argument or without.
    fn polymorphic(
        &mut self,
        head: Node,
        arguments: &[Node],
        expected: Option<&Type>,
    ) -> Result<Settled, Fault> {
        let meaning = match self.head(head) {
            "!!" => Head::Quantifier(Quantifier::Forall),
            "??" => Head::Quantifier(Quantifier::Exists),
            "@@+" => Head::Choice,
            "@@-" => Head::Description,
            _ => Head::Equal,
        };
        if let Some(ty) =
            arguments.first().filter(|ty| head.token == Token::Polymorphic && self.is_type(**ty))
        {
            return Ok((Expr::builtin(meaning, [self.ty(*ty)?]), 1));
        }
        let (first, ty) = self.first_argument(head, arguments, expected)?;
        let own = match ty.as_function() {
            _ if meaning == Head::Equal => &ty,
            Some((domain, range)) if range.is_boolean() => domain,
            _ => {
                let message =
                    format!("`{}` takes a predicate, not {}", self.head(head), self.shown(&ty));
                return Err(self.clash(head, message));
            }
        };
        Ok((Expr::builtin(meaning, [own.clone()]).applied(first), arguments.len().min(1)))
    }

    fn require_arithmetic(&self, node: Node) -> Result<(), Fault> {
        match self.language {
            Language::Cnf | Language::Fof => {
                let fault =
                    self.unsupported(node, "numbers in `fof` or `cnf` beside typed statements");
                Err(fault.hint("write every formula that has a number as `tff`"))
            }
            _ => Ok(()),
        }
    }

    fn defined(
        &mut self,
        head: Node,
        arguments: &[Node],
        expected: Option<&Type>,
    ) -> Result<Settled, Fault> {
        let word = self.head(head);
        Ok(match (word, arguments) {
            ("$true" | "$false", _) => (Expr::truth(word == "$true"), 0),
            ("$distinct", [_, ..]) => (self.distinct(head, arguments)?, arguments.len()),
            ("$let", [types, definitions, body, ..]) if self.tree.parts(head).len() == 3 => (
                self.local(*types, *definitions, *body, expected.filter(|_| arguments.len() == 3))?,
                3,
            ),
            ("$ite" | "$ite_f" | "$ite_t", [condition, then, ..]) => {
                let condition = self.formula(*condition, None)?;
                let then = self.infer(*then, expected.filter(|_| arguments.len() == 3), None)?;
                (
                    Expr::builtin(Head::Conditional, [then.ty().clone()])
                        .applied([condition, then]),
                    2,
                )
            }
            _ if LOGICAL.contains(&word) => {
                return Err(self.clash(head, format!("`{word}` has too few arguments")));
            }
            _ => {
                let found = Operator::ALL.iter().find(|operator| operator.name() == word);
                let operator = *found.ok_or_else(|| self.unknown_word(head))?;
                self.require_arithmetic(head)?;
                let (first, ty) = self.first_argument(head, arguments, expected)?;
                let Some(sort) = ty.as_builtin().filter(|sort| sort.is_numeric()) else {
                    return Err(self
                        .clash(head, format!("`{word}` takes numbers, not {}", self.shown(&ty))));
                };
                (
                    Expr::builtin(Head::Operator(operator, sort), []).applied(first),
                    arguments.len().min(1),
                )
            }
        })
    }

    fn distinct(&mut self, head: Node, arguments: &[Node]) -> Result<Expr, Fault> {
        let (count, pairs) = (arguments.len(), &mut self.declarations.distinct_pairs);
        *pairs = pairs.saturating_add(count.saturating_mul(count - 1) / 2);
        limits::DISTINCT_PAIRS.admit(*pairs, || self.file.place(head.head))?;
        let (mut terms, mut apart) = (vec![self.infer(arguments[0], None, None)?], Vec::new());
        for argument in &arguments[1..] {
            let term = self.term(*argument, terms[0].ty())?;
            apart.extend(terms.iter().map(|other| other.clone().equated(term.clone()).negated()));
            terms.push(term);
        }
        // Each term is written once for every other, so nesting would multiply their sizes.
        let inner: usize = terms.iter().map(|term| term.size() as usize - 1).sum();
        limits::TERM_SIZE.admit(inner.saturating_mul(count - 1), || self.file.place(head.head))?;
        Ok(Expr::junction(true, apart))
    }

    #[cold]
    fn unknown_word(&self, node: Node) -> Fault {
        let word = self.head(node);
        let known = Operator::ALL.iter().map(|operator| operator.name()).chain(LOGICAL);
        match nearest(word, known).filter(|_| !word.starts_with("$$")) {
            _ if self.is_type(node) => self.undeclared(node),
            Some(near) => {
                let message = format!("{} is not a defined symbol", cited(word));
                self.fault(ReadStatus::InputError, node, message).hint(did_you_mean(near))
            }
            None => self.unsupported(node, &format!("the symbol {}", cited(word))),
        }
    }
}
