//! Terms that bind names: `let`, quantifiers, `lambda`, `match` and annotations.

use rustc_hash::FxHashSet;

use super::expression::{Kind, Sexp};
use super::terms::{Typer, common, sharing, variable_name, with_let};
use crate::input::diagnostic::{Fault, cited};
use crate::input::limits;
use crate::language::source::{Dialect, Expr, Head, Type};
use crate::language::{Meaning, Quantifier};

/// Names with their sorts, the innermost last.
pub(super) type Variables<'a> = Vec<(Sexp<'a>, Type)>;

fn pair<'a>(item: Sexp<'a>, what: &str) -> Result<[Sexp<'a>; 2], Fault> {
    item.parts().try_into().map_err(|_| item.expected(what))
}

impl<'a> Typer<'a, '_> {
    pub(super) fn sorted_variables(&mut self, list: Sexp<'a>) -> Result<Variables<'a>, Fault> {
        let variable = |item| {
            pair(item, "a name and its sort").and_then(|[name, sort]| Ok((name, self.sort(sort)?)))
        };
        list.list("variables")?.into_iter().map(variable).collect()
    }

    /// Does the work with these variables in scope.
    pub(super) fn within<T>(
        &mut self,
        variables: &Variables<'a>,
        work: impl FnOnce(&mut Self) -> Result<T, Fault>,
    ) -> Result<T, Fault> {
        let mut names = FxHashSet::default();
        for (written, ty) in variables {
            let name = written.symbol()?;
            if written.word() != "_" {
                names
                    .insert(name)
                    .then_some(())
                    .ok_or_else(|| written.clash(format!("{} is bound twice here", cited(name))))?;
                self.scope.entry(name).or_default().push((self.binders, ty.clone()));
            }
            self.binders += 1;
            limits::LOCAL_NAMES.admit(self.binders as usize, || written.place())?;
        }
        let result = work(self);
        self.binders -= variables.len() as u32;
        names.into_iter().for_each(|name| _ = self.scope.get_mut(name).and_then(Vec::pop));
        result
    }

    pub(super) fn local(
        &mut self,
        bindings: Sexp<'a>,
        body: Sexp<'a>,
        hint: Option<&Type>,
    ) -> Result<Expr, Fault> {
        let (mut variables, mut values) = (Vec::new(), Vec::new());
        // Each value stands under the binders of those before it, but sees none of their names.
        for binding in bindings.list("bindings")? {
            let [name, value] = pair(binding, "a name and its value")?;
            values.push(self.term(value, None)?);
            variables.push((name, values[values.len() - 1].ty().clone()));
            self.binders += 1;
        }
        self.binders -= values.len() as u32;
        let body = self.within(&variables, |own| own.term(body, hint))?;
        Ok(values.into_iter().rfold(body, |body, value| with_let(value, body)))
    }

    pub(super) fn bound(
        &mut self,
        binder: Sexp,
        list: Sexp<'a>,
        body: Sexp<'a>,
    ) -> Result<Expr, Fault> {
        let variables = self.sorted_variables(list)?;
        limits::BINDERS.admit(variables.len(), || list.place())?;
        let quantifier = match binder.word() {
            _ if variables.is_empty() => return Err(list.expected("at least one variable")),
            "forall" => Quantifier::Forall,
            "exists" => Quantifier::Exists,
            _ => {
                self.environment.dialect = Dialect::Curried;
                let body = self.within(&variables, |own| own.term(body, None))?;
                let domains: usize = variables.iter().map(|(_, ty)| 1 + ty.size() as usize).sum();
                limits::TYPE_SIZE.admit(domains + body.ty().size() as usize, || list.place())?;
                return Ok(abstracted(body, &variables));
            }
        };
        let body = self.within(&variables, |own| own.typed(body, &Type::boolean()))?;
        Ok(quantified(quantifier, body, &variables))
    }

    /// The place of the constructor among the variants of this type, if that is what the name is.
    fn variant(&self, name: &str, ty: &Type) -> Option<usize> {
        let (function, signature) =
            (self.environment.functions.get(name)?, &self.environment.signature);
        let (Some((Head::Declared(own), _)), Some(Meaning::Constructor(place))) =
            (function.value.as_constant(), signature.meaning(&function.value))
        else {
            return None;
        };
        // A definition may have a constructor as its value.
        (signature.original(&signature.declaration(*own).name) == name).then_some(())?;
        (function.value.ty().after(function.arity).head() == ty.head()).then_some(place)
    }

    fn no_constructor(&self, written: Sexp, ty: &Type) -> Fault {
        written.clash(format!("{} is no constructor of {}", cited(written.text()), self.shown(ty)))
    }

    pub(super) fn test(&mut self, constructor: Sexp, term: Sexp<'a>) -> Result<Expr, Fault> {
        self.test_by_name(constructor.symbol()?, constructor, term)
    }

    pub(super) fn test_by_name(
        &mut self,
        name: &str,
        written: Sexp,
        term: Sexp<'a>,
    ) -> Result<Expr, Fault> {
        let term = self.term(term, None)?;
        let place =
            self.variant(name, term.ty()).ok_or_else(|| self.no_constructor(written, term.ty()))?;
        let variant = self.environment.signature.variants(term.ty()).swap_remove(place);
        Ok(sharing(vec![term], |term| variant.test(&term[0])))
    }

    pub(super) fn cases(
        &mut self,
        written: Sexp<'a>,
        cases: Sexp<'a>,
        hint: Option<&Type>,
    ) -> Result<Expr, Fault> {
        let subject = self.term(written, None)?;
        let (ty, variants) = (subject.ty(), self.environment.signature.variants(subject.ty()));
        if variants.is_empty() {
            return Err(written.clash(format!("expected a datatype, found {}", self.shown(ty))));
        }
        let own = |index: usize| Expr::variable(index as u32, "X".into(), ty.clone());
        let (mut branches, mut open) = (Vec::new(), vec![true; variants.len()]);
        self.binders += 1;
        for case in cases.list("cases")? {
            let [pattern, body] = pair(case, "a pattern and its term")?;
            let parts = pattern.parts();
            let (head, names) =
                parts.split_first().map_or((pattern, &[][..]), |(head, names)| (*head, names));
            let place = self.variant(head.symbol()?, ty);
            let (names, values): (&[Sexp], Vec<Expr>) = match place
                .map(|place| &variants[place].selectors)
            {
                None if pattern.kind() == Kind::List => return Err(self.no_constructor(head, ty)),
                None => (&[pattern], vec![own(0)]),
                Some(selectors) if selectors.len() == names.len() => (
                    names,
                    selectors.iter().enumerate().map(|(at, it)| it.applied([own(at)])).collect(),
                ),
                Some(all) => {
                    return Err(pattern.clash(format!("this constructor has {} fields", all.len())));
                }
            };
            let variables =
                names.iter().copied().zip(values.iter().map(|it| it.ty().clone())).collect();
            let known =
                hint.or(branches.first().map(|(_, first, _): &(_, Expr, _)| first.ty())).cloned();
            let value = self.within(&variables, |own| own.term(body, known.as_ref()))?;
            // A case that earlier ones leave nothing to is typed, but never taken.
            if place.map_or(open.contains(&true), |place| open[place]) {
                branches.push((
                    place,
                    values.into_iter().rfold(value, |body, it| with_let(it, body)),
                    body,
                ));
            }
            open.iter_mut()
                .enumerate()
                .for_each(|(at, is_open)| *is_open &= place.is_some_and(|it| it != at));
        }
        self.binders -= 1;
        let result =
            common(branches.iter().map(|(_, value, _)| value)).filter(|_| !open.contains(&true));
        let result = result
            .ok_or_else(|| cases.clash(format!("these cases do not cover {}", self.shown(ty))))?;
        let mut whole = None;
        for (place, value, body) in branches.into_iter().rev() {
            let value = self.coerced(value, &result, body)?;
            whole = Some(match place.zip(whole) {
                Some((place, later)) => {
                    Expr::conditional(variants[place].test(&own(0)), value, later)
                }
                None => value,
            });
        }
        Ok(whole.map_or(subject.clone(), |whole| with_let(subject.clone(), whole)))
    }

    /// No attribute changes the term's meaning. Patterns are typed, but the engines choose their own.
    pub(super) fn annotated(
        &mut self,
        inner: Sexp<'a>,
        attributes: &[Sexp<'a>],
        hint: Option<&Type>,
    ) -> Result<Expr, Fault> {
        let (term, mut rest) = (self.term(inner, hint)?, attributes.iter().copied().peekable());
        while let Some(keyword) = rest.next() {
            match (keyword.text(), rest.next_if(|value| value.kind() != Kind::Keyword)) {
                _ if keyword.kind() != Kind::Keyword => return Err(keyword.expected("a keyword")),
                (":named", Some(name)) if term.is_closed() => {
                    self.environment.new_function(name)?;
                    self.named.push((name, term.clone()));
                }
                (":named", Some(name)) => {
                    return Err(name.clash("a named term cannot have a bound variable"));
                }
                (":pattern", Some(terms)) => terms
                    .list("terms")?
                    .into_iter()
                    .try_for_each(|own| self.term(own, None).map(drop))?,
                (":named" | ":pattern", None) => {
                    return Err(keyword.expected("an attribute with a value"));
                }
                _ => {}
            }
        }
        Ok(term)
    }
}

pub(super) fn abstracted(body: Expr, variables: &Variables) -> Expr {
    variables
        .iter()
        .rfold(body, |body, (name, ty)| Expr::lambda(variable_name(name.text()), ty.clone(), body))
}

pub(super) fn quantified(quantifier: Quantifier, body: Expr, variables: &Variables) -> Expr {
    let bind = |body: Expr, (name, ty): &(Sexp, Type)| {
        body.bound_by(Head::Quantifier(quantifier), variable_name(name.text()), ty)
    };
    variables.iter().rfold(body, bind)
}
