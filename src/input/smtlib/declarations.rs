//! The commands that declare and define. One that fails leaves every name as it was.

use std::sync::Arc;

use super::binders::{Variables, abstracted, quantified};
use super::environment::{Environment, Function, SortEntry, printable};
use super::expression::{Kind, Sexp};
use super::terms::Typer;
use super::theories::equal;
use crate::input::diagnostic::{Fault, cited};
use crate::input::limits;
use crate::language::source::local::SMALL;
use crate::language::source::{Expr, Sentence, SourceInput, Type};
use crate::language::{Quantifier, Role};

/// A function with a larger body is not written out at each use, but gets an axiom.
const LARGEST_MACRO: u32 = 5000;

/// A datatype's name, its arity if that is given, and its declaration.
pub(super) type Datatype<'a> = (Sexp<'a>, Option<usize>, Sexp<'a>);

type Parametric<'a> = (Vec<&'a str>, Vec<Sexp<'a>>);

/// A function's name, variables and sort, and its body.
pub(super) type Definition<'a> = ([Sexp<'a>; 3], Sexp<'a>);

impl Environment {
    pub(super) fn declare_sort(&mut self, name: Sexp, arity: Option<Sexp>) -> Result<(), Fault> {
        let (own, arity) = (self.new_sort(name)?, arity.map_or(Ok(0), Sexp::count)?);
        limits::TYPE_SIZE.admit(arity + 1, || name.place())?;
        self.add_sort(own, arity);
        Ok(())
    }

    pub(super) fn declare_parameter(&mut self, name: Sexp) -> Result<(), Fault> {
        self.sorts.insert(self.new_sort(name)?.into(), SortEntry::Parameter);
        Ok(())
    }

    pub(super) fn define_sort(
        &mut self,
        name: Sexp,
        parameters: Sexp,
        sort: Sexp,
    ) -> Result<(), Fault> {
        let (name, parameters) = (self.new_sort(name)?, symbols(parameters)?);
        let (arity, ty) = (parameters.len(), self.closed_sort(&parameters, sort)?);
        self.sorts.insert(name.into(), SortEntry::Defined(arity, ty));
        Ok(())
    }

    /// A sort that has no other parameters than these.
    fn closed_sort<'a>(&mut self, parameters: &[&'a str], sort: Sexp<'a>) -> Result<Type, Fault> {
        let mut typer = Typer { parameters: parameters.to_vec(), ..Typer::new(self) };
        let ty = typer.sort(sort)?;
        match typer.parameters.get(parameters.len()) {
            Some(other) => {
                Err(sort.clash(format!("{} is no parameter of this declaration", cited(other))))
            }
            None => Ok(ty),
        }
    }

    pub(super) fn declare_function<'a>(
        &mut self,
        parameters: Vec<&'a str>,
        name: Sexp,
        domains: &[Sexp<'a>],
        range: Sexp<'a>,
    ) -> Result<(), Fault> {
        limits::TYPE_SIZE.admit(2 * domains.len(), || name.place())?;
        let (own, mut typer) = (name.symbol()?, Typer { parameters, ..Typer::new(self) });
        let (domains, range, parameters) =
            (typer.sorts(domains)?, typer.sort(range)?, typer.parameters.len());
        match parameters {
            0 => self.admit_overload(name, &domains)?,
            _ => self.new_function(name).map(drop)?,
        }
        let constant = self.add_function(own, parameters, domains.clone(), range);
        self.declared.push((constant, domains.len()));
        if parameters == 0 {
            let function = self.signature.constant(constant, []);
            Arc::make_mut(self.overloads.entry(own.into()).or_default()).push((domains, function));
        }
        Ok(())
    }

    pub(super) fn define_function<'a>(
        &mut self,
        parameters: Vec<&'a str>,
        name: Sexp<'a>,
        variables: Option<Sexp<'a>>,
        range: Sexp<'a>,
        written: Sexp<'a>,
    ) -> Result<(), Fault> {
        let (own, mut typer) = (self.new_function(name)?, Typer { parameters, ..Typer::new(self) });
        let variables = variables.map_or(Ok(Vec::new()), |list| typer.sorted_variables(list))?;
        limits::TYPE_SIZE.admit(2 * variables.len(), || name.place())?;
        let range = typer.sort(range)?;
        let body = typer.within(&variables, |typer| typer.typed(written, &range))?;
        let (sentence, parameters) =
            (typer.sentence(body.clone(), written)?, typer.parameters.len());
        let named = std::mem::take(&mut typer.named);
        self.add_named(named, parameters, Some(own))?;
        let arity = variables.len();
        if body.size() <= if arity + parameters == 0 { SMALL } else { LARGEST_MACRO } {
            let value = abstracted(body, &variables);
            self.functions.insert(own.into(), Function { parameters, arity, value });
        } else {
            self.add_function(
                own,
                parameters,
                variables.iter().map(|(_, ty)| ty.clone()).collect(),
                range,
            );
            self.add_equation(own, &variables, sentence);
        }
        Ok(())
    }

    /// That a function has the sentence's body as its value.
    fn add_equation(&mut self, name: &str, variables: &Variables, sentence: Sentence) {
        let arguments = variables.iter().zip((0..variables.len() as u32).rev());
        let arguments =
            arguments.map(|((_, ty), index)| Expr::variable(index, "X".into(), ty.clone()));
        let equation = equal(&self.functions[name].value.applied(arguments), &sentence.body);
        let sentence =
            Sentence { body: quantified(Quantifier::Forall, equation, variables), ..sentence };
        self.definitions.push(Arc::new(SourceInput::new(
            printable(name).into(),
            Role::Axiom,
            sentence,
        )));
    }

    /// `taken` is a name that the command is about to declare.
    pub(super) fn add_named(
        &mut self,
        named: Vec<(Sexp, Expr)>,
        parameters: usize,
        taken: Option<&str>,
    ) -> Result<(), Fault> {
        let mut names = rustc_hash::FxHashSet::from_iter(taken);
        for (name, _) in &named {
            if !names.insert(self.new_function(*name)?) {
                return Err(name.clash(format!("{} is already declared", cited(name.text()))));
            }
        }
        for (name, value) in named {
            let name: Arc<str> = name.symbol()?.into();
            self.named.extend((value.ty().is_boolean() && parameters == 0).then(|| name.clone()));
            self.functions.insert(name, Function { parameters, arity: 0, value });
        }
        Ok(())
    }

    fn atomically(
        &mut self,
        work: impl FnOnce(&mut Environment) -> Result<(), Fault>,
    ) -> Result<(), Fault> {
        let mut draft = self.clone();
        work(&mut draft).map(|()| *self = draft)
    }

    /// Each means just its equation, whether or not its calls come to an end.
    pub(super) fn define_recursive(&mut self, all: &[Definition]) -> Result<(), Fault> {
        self.atomically(|draft| {
            let mut heads = Vec::new();
            for ([name, variables, range], _) in all {
                let (own, mut typer) = (draft.new_function(*name)?, Typer::new(draft));
                let (variables, range) = (typer.sorted_variables(*variables)?, typer.sort(*range)?);
                limits::TYPE_SIZE.admit(2 * variables.len(), || name.place())?;
                let (parameters, domains) =
                    (typer.parameters, variables.iter().map(|(_, ty)| ty.clone()));
                draft.add_function(own, parameters.len(), domains.collect(), range.clone());
                heads.push((own, parameters, variables, range));
            }
            for ((name, parameters, variables, range), (_, written)) in heads.into_iter().zip(all) {
                let mut typer = Typer { parameters, ..Typer::new(draft) };
                let body = typer.within(&variables, |typer| typer.typed(*written, &range))?;
                let (sentence, named) = (typer.sentence(body, *written)?, typer.named);
                draft.add_named(named, sentence.type_variables.len(), None)?;
                draft.add_equation(name, &variables, sentence);
            }
            Ok(())
        })
    }

    pub(super) fn declare_datatypes(&mut self, all: &[Datatype]) -> Result<(), Fault> {
        let mut declarations = Vec::new();
        for (name, arity, declaration) in all {
            let (parameters, variants) = match parametric(*declaration)? {
                Some((parameters, variants)) if variants.len() == 1 => {
                    (parameters, variants[0].list("constructors")?)
                }
                _ => (Vec::new(), declaration.list("constructors")?),
            };
            if arity.is_some_and(|arity| arity != parameters.len()) {
                return Err(
                    name.clash(format!("its declaration has {} parameters", parameters.len()))
                );
            }
            declarations.push((*name, parameters, variants));
        }
        self.add_datatypes(declarations)
    }

    /// In the form of SMT-LIB 2.5, where each list has a datatype's name and then its constructors.
    pub(super) fn declare_older_datatypes(&mut self, all: Sexp) -> Result<(), Fault> {
        let mut declarations = Vec::new();
        for datatype in all.list("datatypes")? {
            let parts = datatype.parts();
            let (name, variants) =
                parts.split_first().ok_or_else(|| datatype.expected("a datatype"))?;
            declarations.push((*name, Vec::new(), variants.to_vec()));
        }
        self.add_datatypes(declarations)
    }

    fn add_datatypes<'a>(
        &mut self,
        all: Vec<(Sexp<'a>, Vec<&'a str>, Vec<Sexp<'a>>)>,
    ) -> Result<(), Fault> {
        self.atomically(|draft| {
            let mut types = Vec::new();
            for (name, parameters, _) in &all {
                limits::TYPE_SIZE.admit(parameters.len() + 1, || name.place())?;
                let ty = draft.add_sort(draft.new_sort(*name)?, parameters.len());
                draft.signature.add_datatype(ty.head());
                types.push(ty);
            }
            for ((_, parameters, variants), ty) in all.iter().zip(&types) {
                variants
                    .iter()
                    .try_for_each(|variant| draft.add_variant(*variant, parameters, ty))?;
            }
            all.iter().zip(&types).try_for_each(|((name, ..), ty)| {
                match draft.signature.flaw_of_datatype(ty) {
                    Some((why, true)) => Err(name.clash(why)),
                    Some((what, false)) => Err(name.unsupported(what)),
                    None => Ok(()),
                }
            })
        })
    }

    fn add_variant<'a>(
        &mut self,
        variant: Sexp<'a>,
        parameters: &[&'a str],
        ty: &Type,
    ) -> Result<(), Fault> {
        let parts = if variant.kind() == Kind::List { variant.parts() } else { vec![variant] };
        let (name, fields) =
            parts.split_first().ok_or_else(|| variant.expected("a constructor"))?;
        limits::TYPE_SIZE.admit(2 * fields.len(), || variant.place())?;
        let (mut selectors, mut domains) = (Vec::new(), Vec::new());
        for field in fields {
            let [selector, sort] = field.parts()[..] else {
                return Err(field.expected("a selector and its sort"));
            };
            domains.push(self.closed_sort(parameters, sort)?);
            selectors.push((selector, printable(selector.symbol()?)));
        }
        let constructor =
            self.add_function(self.new_function(*name)?, parameters.len(), domains, ty.clone());
        let names: Vec<&str> = selectors.iter().map(|(_, own)| &**own).collect();
        for (constant, (selector, _)) in
            self.signature.add_variant(constructor, &names).into_iter().zip(&selectors)
        {
            self.bind(self.new_function(*selector)?, constant, 1);
        }
        Ok(())
    }
}

fn symbols(list: Sexp<'_>) -> Result<Vec<&str>, Fault> {
    list.list("symbols")?.into_iter().map(Sexp::symbol).collect()
}

/// The sort parameters and the other parts of `(par (A B) ...)`.
pub(super) fn parametric(list: Sexp<'_>) -> Result<Option<Parametric<'_>>, Fault> {
    Ok(match &list.parts()[..] {
        [par, parameters, rest @ ..] if par.word() == "par" => {
            Some((symbols(*parameters)?, rest.to_vec()))
        }
        _ => None,
    })
}
