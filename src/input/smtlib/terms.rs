//! Types the terms of one command. Where a real is expected, an integer will do.

use rustc_hash::FxHashMap;

use super::environment::{Environment, Function};
use super::expression::{Kind, Sexp};
use super::theories;
use crate::control::budget::deeper;
use crate::input::diagnostic::{Fault, cited};
use crate::input::hints::{did_you_mean, nearest};
use crate::input::{limits, number};
use crate::language::source::local::SMALL;
use crate::language::source::{Expr, Head, Name, Sentence, Type};
use crate::language::{Meaning, Operator, Sort};

pub(super) struct Typer<'a, 'b> {
    pub(super) environment: &'b mut Environment,
    /// The sort parameters that the command has had.
    pub(super) parameters: Vec<&'a str>,
    /// By name, the variables in scope, the innermost last, each with the number of binders outside its own.
    pub(super) scope: FxHashMap<&'a str, Vec<(u32, Type)>>,
    pub(super) binders: u32,
    /// The terms with a `:named`, which later commands know if this one succeeds.
    pub(super) named: Vec<(Sexp<'a>, Expr)>,
}

/// What the TPTP would call a variable.
pub(super) fn variable_name(name: &str) -> Name {
    let mut plain: String =
        name.chars().filter(|c| c.is_ascii_alphanumeric() || *c == '_').collect();
    match plain.get_mut(..1).filter(|first| first.starts_with(|c: char| c.is_ascii_alphabetic())) {
        Some(first) => first.make_ascii_uppercase(),
        None => plain.insert(0, 'X'),
    }
    Name::from(&*plain)
}

/// A body under a local definition for each value. Those are all outside these binders.
pub(super) fn with_lets(values: &[Expr], body: Expr) -> Expr {
    values
        .iter()
        .enumerate()
        .rfold(body, |body, (at, value)| with_let(value.shifted(at as i32), body))
}

pub(super) fn with_let(value: Expr, body: Expr) -> Expr {
    let head = Expr::builtin(Head::Let, [value.ty().clone(), body.ty().clone()]);
    let function = Expr::lambda("X".into(), value.ty().clone(), body);
    head.applied([value, function])
}

/// What `make` gives for the values, in which none that is large is written twice.
pub(super) fn sharing(values: Vec<Expr>, make: impl FnOnce(&[Expr]) -> Expr) -> Expr {
    let large: Vec<Expr> = values.iter().filter(|value| value.size() > SMALL).cloned().collect();
    let mut index = large.len() as u32;
    let stand_in = |value: &Expr| match value.size() > SMALL {
        true => {
            index -= 1;
            Expr::variable(index, "X".into(), value.ty().clone())
        }
        false => value.shifted(large.len() as i32),
    };
    with_lets(&large, make(&values.iter().map(stand_in).collect::<Vec<_>>()))
}

impl<'a, 'b> Typer<'a, 'b> {
    pub(super) fn new(environment: &'b mut Environment) -> Self {
        let (parameters, scope, binders, named) = Default::default();
        Typer { environment, parameters, scope, binders, named }
    }

    /// A closed formula, for all values of the sort parameters.
    pub(super) fn sentence(&self, body: Expr, written: Sexp) -> Result<Sentence, Fault> {
        limits::TERM_SIZE.admit(body.size() as usize, || written.place())?;
        let type_variables = self.parameters.iter().map(|name| variable_name(name)).collect();
        Ok(Sentence { type_variables, ..body.into() })
    }

    pub(super) fn typed(&mut self, term: Sexp<'a>, ty: &Type) -> Result<Expr, Fault> {
        let expr = self.term(term, Some(ty))?;
        self.coerced(expr, ty, term)
    }

    pub(super) fn coerced(&self, expr: Expr, ty: &Type, written: Sexp) -> Result<Expr, Fault> {
        match (expr.ty().as_builtin(), ty.as_builtin(), expr.view().0) {
            _ if expr.ty() == ty => Ok(expr),
            (Some(Sort::INTEGER), Some(Sort::REAL), Some(Head::Numeral(_, value))) => {
                Ok(Expr::builtin(Head::Numeral(Sort::REAL, value.clone()), []))
            }
            (Some(Sort::INTEGER), Some(Sort::REAL), _) => {
                Ok(theories::operate(Operator::ToReal, [expr]))
            }
            _ => Err(written.clash(format!(
                "expected {}, found {}",
                self.shown(ty),
                self.shown(expr.ty())
            ))),
        }
    }

    /// Terms of one sort.
    pub(super) fn alike(
        &mut self,
        terms: &[Sexp<'a>],
        hint: Option<&Type>,
    ) -> Result<Vec<Expr>, Fault> {
        let plain =
            terms.iter().map(|own| (!self.is_ambiguous(*own)).then(|| self.term(*own, hint)));
        let plain = plain.map(Option::transpose).collect::<Result<Vec<_>, _>>()?;
        let ty = common(plain.iter().flatten()).or(hint.cloned());
        let finish = |(expr, own): (Option<Expr>, &Sexp<'a>)| match (expr, &ty) {
            (Some(expr), Some(ty)) => self.coerced(expr, ty, *own),
            (_, Some(ty)) => self.typed(*own, ty),
            (_, None) => self.term(*own, None),
        };
        plain.into_iter().zip(terms).map(finish).collect()
    }

    /// Whether only its place can tell its sort, as for an empty list.
    fn is_ambiguous(&self, term: Sexp) -> bool {
        let name = term.symbol().ok().filter(|name| self.variable(name).is_none());
        name.and_then(|name| self.environment.functions.get(name))
            .is_some_and(|own| own.parameters > 0)
    }

    fn variable(&self, name: &str) -> Option<Expr> {
        let (outside, ty) = self.scope.get(name)?.last()?;
        Some(Expr::variable(self.binders - 1 - outside, variable_name(name), ty.clone()))
    }

    /// `hint` settles what the arguments of a polymorphic symbol leave open.
    pub(super) fn term(&mut self, term: Sexp<'a>, hint: Option<&Type>) -> Result<Expr, Fault> {
        let parts = term.parts();
        deeper(|| match (term.kind(), parts.first().map_or("", |head| head.word()), &parts[..]) {
            (Kind::Number, ..) => self.number(term),
            (Kind::Bits, ..) => Err(term.unsupported("bit-vectors")),
            (Kind::Text, ..) => Err(term.unsupported("strings")),
            (Kind::Word | Kind::Quoted, ..) | (_, "as", _) => self.application(term, &[], hint),
            (_, "let", [_, bindings, body]) => self.local(*bindings, *body, hint),
            (_, "forall" | "exists" | "lambda", [binder, variables, body]) => {
                self.bound(*binder, *variables, *body)
            }
            (_, "match", [_, subject, cases]) => self.cases(*subject, *cases, hint),
            (_, "!", [_, inner, attributes @ ..]) => self.annotated(*inner, attributes, hint),
            (_, word @ ("let" | "forall" | "exists" | "lambda" | "match" | "!"), _) => {
                Err(term.expected(&format!("`{word}` with its two parts")))
            }
            (_, "_", [_, name, ..]) if name.kind() == Kind::Word && !self.is_known(name.word()) => {
                Err(term.unsupported(&format!("the indexed symbol {}", cited(name.text()))))
            }
            (_, "_" | "@", [_, function, arguments @ ..]) => {
                let function = self.term(*function, None)?;
                self.applied(function, arguments, term)
            }
            (_, _, [head, arguments @ ..]) if !arguments.is_empty() => {
                self.application(*head, arguments, hint)
            }
            _ => Err(term.expected("a term")),
        })
    }

    fn is_known(&self, name: &str) -> bool {
        self.variable(name).is_some() || self.environment.functions.contains_key(name)
    }

    fn number(&self, term: Sexp) -> Result<Expr, Fault> {
        let (sort, value) = number::value(term.text()).map_err(|fault| fault.at(term.place()))?;
        let sort = if self.environment.has_only_reals { Sort::REAL } else { sort };
        Ok(Expr::builtin(Head::Numeral(sort, value.into()), []))
    }

    /// A term of a function's sort, with arguments.
    fn applied(
        &mut self,
        mut function: Expr,
        arguments: &[Sexp<'a>],
        whole: Sexp,
    ) -> Result<Expr, Fault> {
        for argument in arguments {
            let Some((domain, _)) = function.ty().as_function() else {
                return Err(whole.clash(format!(
                    "a term of the sort {} takes no argument",
                    self.shown(function.ty())
                )));
            };
            function = function.applied([self.typed(*argument, domain)?]);
        }
        Ok(function)
    }

    fn application(
        &mut self,
        head: Sexp<'a>,
        arguments: &[Sexp<'a>],
        hint: Option<&Type>,
    ) -> Result<Expr, Fault> {
        let parts = head.parts();
        match (parts.first().map_or("", |first| first.word()), &parts[..], arguments) {
            ("as", [_, name, sort], _) => {
                let ty = self.sort(*sort)?;
                let expr = match arguments {
                    [value]
                        if name.word() == "const" && self.environment.signature.is_array(&ty) =>
                    {
                        let fill = self.environment.signature.operation(Meaning::Fill, &ty);
                        fill.applied([self.typed(*value, &ty.arguments()[1])?])
                    }
                    _ => deeper(|| self.application(*name, arguments, Some(&ty)))?,
                };
                let why =
                    || format!("expected {}, found {}", self.shown(&ty), self.shown(expr.ty()));
                return if *expr.ty() == ty { Ok(expr) } else { Err(head.clash(why())) };
            }
            ("_", [_, name, index], [argument]) if name.word() == "is" => {
                return self.test(*index, *argument);
            }
            ("_", [_, name, index], [argument]) if name.word() == "divisible" => {
                return self.divisible(*index, *argument);
            }
            ("_", [_, name, ..], _) => {
                return Err(head.unsupported(&format!("the indexed symbol {}", cited(name.text()))));
            }
            ("lambda", ..) => {
                return self.term(head, None).and_then(|own| self.applied(own, arguments, head));
            }
            _ => {}
        }
        let name = head.symbol()?;
        if let Some(variable) = self.variable(name) {
            self.applied(variable, arguments, head)
        } else if let Some(all) = self.environment.overloads.get(name).filter(|all| all.len() > 1) {
            self.overloaded(&all.clone(), head, arguments)
        } else if let Some(function) = self.environment.functions.get(name).cloned() {
            self.call(function, head, arguments, hint)
        } else if let Some((_, term)) =
            self.named.iter().find(|(own, _)| own.symbol().ok() == Some(name))
        {
            self.applied(term.clone(), arguments, head)
        } else {
            self.interpreted(head, arguments, hint).unwrap_or_else(|| self.unknown(head, arguments))
        }
    }

    fn unknown(&mut self, head: Sexp<'a>, arguments: &[Sexp<'a>]) -> Result<Expr, Fault> {
        let (name, functions) = (head.symbol()?, &self.environment.functions);
        let is_number = |digits: &str| {
            digits
                .splitn(2, '.')
                .all(|own| !own.is_empty() && own.bytes().all(|it| it.is_ascii_digit()))
        };
        match (name.strip_prefix("is-").filter(|own| functions.contains_key(*own)), arguments) {
            (Some(constructor), [argument]) => self.test_by_name(constructor, head, *argument),
            (_, []) if head.word().strip_prefix('-').is_some_and(is_number) => self.number(head),
            _ if theories::is_foreign(name) => {
                Err(head.unsupported(&format!("the symbol {}", cited(name))))
            }
            _ => {
                let known = functions.keys().map(|own| &**own).chain(self.scope.keys().copied());
                let hint = nearest(name, known)
                    .filter(|near| *near != name && name.len() > 2)
                    .map(did_you_mean);
                Err(head.clash(format!("{} is not declared", cited(name))).perhaps_hint(hint))
            }
        }
    }

    fn call(
        &mut self,
        function: Function,
        head: Sexp,
        arguments: &[Sexp<'a>],
        hint: Option<&Type>,
    ) -> Result<Expr, Fault> {
        let Function { parameters, arity, value } = function;
        let (domains, name) = (value.ty().uncurried().0, cited(head.text()));
        if !(arity..=domains.len()).contains(&arguments.len()) {
            return Err(
                head.clash(format!("{name} takes {arity} arguments, not {}", arguments.len()))
            );
        }
        let mut images = vec![None; parameters];
        let learn = |images: &mut Vec<Option<Type>>, pattern: &Type, ty: &Type| {
            let mut extended = images.clone();
            if pattern.matches(ty, &mut extended) {
                *images = extended;
            }
        };
        let mut typed = vec![None; arguments.len()];
        for (at, argument) in arguments.iter().enumerate() {
            if parameters > 0 && !self.is_ambiguous(*argument) {
                let expr = self.term(*argument, Some(domains[at]).filter(|own| own.is_ground()))?;
                // An integer may yet turn out to stand for a real.
                if expr.ty().as_builtin() != Some(Sort::INTEGER) {
                    learn(&mut images, domains[at], expr.ty());
                }
                typed[at] = Some(expr);
            }
        }
        // Where a real is wanted an integer will do, so that must not choose the instance.
        let (weak, firm) = match hint {
            Some(ty) if ty.as_builtin() == Some(Sort::REAL) => (hint, None),
            _ => (None, hint),
        };
        let result = value.ty().after(arguments.len());
        firm.inspect(|ty| learn(&mut images, result, ty));
        domains
            .iter()
            .zip(&typed)
            .for_each(|(own, it)| it.iter().for_each(|it| learn(&mut images, own, it.ty())));
        weak.inspect(|ty| learn(&mut images, result, ty));
        let Some(images) = images.into_iter().collect::<Option<Vec<Type>>>() else {
            return Err(head
                .clash(format!("the sort of {name} is not settled here"))
                .hint("write `(as NAME SORT)`"));
        };
        let value = value.instance(&images);
        limits::TYPE_SIZE
            .admit(images.iter().map(|own| own.size() as usize).sum(), || head.place())?;
        let finish = |((expr, own), ty): ((Option<Expr>, &Sexp<'a>), &Type)| match expr {
            Some(expr) => self.coerced(expr, ty, *own),
            None => self.typed(*own, ty),
        };
        let all = typed.into_iter().zip(arguments).zip(value.ty().uncurried().0).map(finish);
        let mut all = all.collect::<Result<Vec<_>, _>>()?;
        if value.as_constant().is_some() {
            return Ok(value.applied(all));
        }
        let body =
            (0..arity).fold(value, |own, _| own.opened().map_or(own.clone(), |(.., body)| body));
        let further = all.split_off(arity);
        Ok(with_lets(&all, body).applied(further))
    }
}

/// The sort of the first, unless a later one makes that a real.
pub(super) fn common<'e>(mut all: impl Iterator<Item = &'e Expr> + Clone) -> Option<Type> {
    let first = all.clone().next()?.ty();
    let real = all.find(|own| {
        first.as_builtin() == Some(Sort::INTEGER) && own.ty().as_builtin() == Some(Sort::REAL)
    });
    Some(real.map_or(first, Expr::ty).clone())
}
