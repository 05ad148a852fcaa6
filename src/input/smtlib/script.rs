//! The state of a script, and what each command does to it.

use std::sync::Arc;

use super::Commands;
use super::declarations::parametric;
use super::environment::{Environment, printable};
use super::expression::{Kind, Sexp};
use super::options::Options;
use super::terms::Typer;
use crate::input::diagnostic::{Fault, ReadError, ReadStatus, cited};
use crate::input::hints::{did_you_mean, nearest};
use crate::language::Role;
use crate::language::source::smtlib::symbol;
use crate::language::source::{Constant, Expr, Head, Sentence, SourceInput, SourceProblem, Type};

const COMMANDS: &str = "assert check-sat check-sat-assuming declare-const declare-datatype \
    declare-datatypes declare-fun declare-sort declare-sort-parameter define-const define-fun \
    define-fun-rec define-funs-rec define-sort echo exit get-assertions get-assignment get-info \
    get-model get-option get-proof get-unsat-assumptions get-unsat-core get-value pop push reset \
    reset-assertions set-info set-logic set-option";

/// What a command asks of whoever runs the script.
pub(crate) enum Request {
    /// Nothing more.
    Done,
    /// Nothing more, but earlier answers no longer stand.
    Changed,
    Unsupported,
    Say(String),
    Check(Box<Query>),
    /// Of these constants, each with its arity.
    Model(Vec<(Constant, usize)>),
    /// Of terms, each with its text.
    Values(Vec<(String, Expr)>),
    Core,
    Assumptions,
    Proof,
    Info(String),
    Exit,
}

/// What a formula is called in a response.
#[derive(Clone)]
pub(crate) enum Label {
    None,
    Named(Arc<str>),
    Assumption(Arc<str>),
}

pub(crate) struct Query {
    pub(crate) problem: SourceProblem,
    /// One for each input.
    pub(crate) labels: Vec<Label>,
    /// Whether an assertion may be missing because of an error. A model then shows nothing.
    pub(crate) is_partial: bool,
}

#[derive(Clone)]
pub(super) struct Assertion {
    input: Arc<SourceInput>,
    label: Label,
    /// If `get-assertions` may ask for it.
    text: Option<Arc<str>>,
}

/// The state before so many `push`es in a row.
struct Frame {
    count: usize,
    environment: Environment,
    assertions: usize,
    is_partial: bool,
}

#[derive(Default)]
pub(crate) struct Script {
    pub(crate) options: Options,
    environment: Environment,
    assertions: Vec<Assertion>,
    is_partial: bool,
    frames: Vec<Frame>,
}

impl Script {
    /// Carries out the next command, if there is one.
    pub(crate) fn next(&mut self, commands: &mut Commands) -> Option<Result<Request, ReadError>> {
        let command = commands.next()?.inspect_err(|_| self.is_partial = true);
        Some(command.and_then(|command| self.run(command.root())).map_err(ReadError::from))
    }

    pub(super) fn run(&mut self, command: Sexp) -> Result<Request, Fault> {
        let parts = command.parts();
        let (head, arguments) =
            parts.split_first().ok_or_else(|| command.expected("a command in brackets"))?;
        // The first array adds to the signature, which a failed command must leave as it was.
        let is_first = !self.environment.signature.has_arrays() && command.text().contains("Array");
        let before = is_first.then(|| self.environment.clone());
        let result = match head.word() {
            word if word.starts_with("de") => {
                self.declare(command, word, arguments).map(|()| Request::Changed)
            }
            word => self.command(command, word, arguments),
        };
        if result.is_err() {
            self.is_partial |= head.word() == "assert" || head.word().ends_with("-rec");
            before.into_iter().for_each(|before| self.environment = before);
        }
        result
    }

    fn declare(&mut self, whole: Sexp, word: &str, arguments: &[Sexp]) -> Result<(), Fault> {
        // Why3 writes the parameters of a function as those of a datatype are written.
        let (own, arguments) = match (word, arguments) {
            ("declare-fun" | "define-fun" | "declare-const", [name, last]) => {
                match parametric(*last)? {
                    Some((parameters, rest)) => (parameters, [vec![*name], rest].concat()),
                    None => (Vec::new(), arguments.to_vec()),
                }
            }
            _ => (Vec::new(), arguments.to_vec()),
        };
        let environment = &mut self.environment;
        match (word, &arguments[..]) {
            ("declare-sort", [name]) => environment.declare_sort(*name, None),
            ("declare-sort", [name, arity]) => environment.declare_sort(*name, Some(*arity)),
            ("declare-sort-parameter", [name]) => environment.declare_parameter(*name),
            ("define-sort", [name, parameters, sort]) => {
                environment.define_sort(*name, *parameters, *sort)
            }
            ("declare-const", [name, sort]) => environment.declare_function(own, *name, &[], *sort),
            ("declare-fun", [name, domains, range]) => {
                environment.declare_function(own, *name, &domains.list("sorts")?, *range)
            }
            ("define-const", [name, sort, value]) => {
                environment.define_function(own, *name, None, *sort, *value)
            }
            ("define-fun", [name, variables, sort, body]) => {
                environment.define_function(own, *name, Some(*variables), *sort, *body)
            }
            ("define-fun-rec", [name, variables, sort, body]) => {
                environment.define_recursive(&[([*name, *variables, *sort], *body)])
            }
            ("define-funs-rec", [heads, bodies]) => {
                let mut all = Vec::new();
                for (head, body) in paired(*heads, *bodies)? {
                    let parts = head.parts().try_into();
                    all.push((
                        parts.map_err(|_| head.expected("a name, variables and a sort"))?,
                        body,
                    ));
                }
                environment.define_recursive(&all)
            }
            ("declare-datatype", [name, variants]) => {
                environment.declare_datatypes(&[(*name, None, *variants)])
            }
            ("declare-datatypes", [heads, all]) if heads.list("sorts")?.is_empty() => {
                environment.declare_older_datatypes(*all)
            }
            ("declare-datatypes", [heads, _]) if heads.parts()[0].kind() != Kind::List => {
                Err(whole.unsupported("the parametric datatypes of SMT-LIB 2.5"))
            }
            ("declare-datatypes", [heads, all]) => {
                let mut datatypes = Vec::new();
                for (head, variants) in paired(*heads, *all)? {
                    let [name, arity] = head.parts()[..] else {
                        return Err(head.expected("a name and an arity"));
                    };
                    datatypes.push((name, Some(arity.count()?), variants));
                }
                environment.declare_datatypes(&datatypes)
            }
            ("declare-codatatypes" | "declare-codatatype", [_, ..]) => {
                Err(whole.unsupported("codatatypes"))
            }
            _ => Err(misused(whole, word)),
        }
    }

    fn command(&mut self, whole: Sexp, word: &str, arguments: &[Sexp]) -> Result<Request, Fault> {
        let is_keyword = arguments.first().is_some_and(|first| first.kind() == Kind::Keyword);
        let levels = || arguments.first().map_or(Ok(1), |count| count.count());
        let supported = |is_so: bool| if is_so { Request::Done } else { Request::Unsupported };
        Ok(match (word, arguments) {
            ("assert", [formula]) => self.assert(*formula)?,
            ("check-sat", []) => Request::Check(self.query(Vec::new()).into()),
            ("check-sat-assuming", [all]) => {
                let all = all
                    .list("formulas")?
                    .into_iter()
                    .enumerate()
                    .map(|(at, own)| self.assumption(at, own));
                let all = all.collect::<Result<_, _>>()?;
                Request::Check(self.query(all).into())
            }
            ("push", [] | [_]) => self.push(levels()?),
            ("pop", [] | [_]) => self.pop(levels()?, whole)?,
            ("reset", []) => {
                *self = Script::default();
                Request::Changed
            }
            ("reset-assertions", []) => {
                if !self.options.is_on(":global-declarations") {
                    self.environment = Environment {
                        has_only_reals: self.environment.has_only_reals,
                        ..Environment::default()
                    };
                    self.is_partial = false;
                }
                (self.assertions, self.frames) = Default::default();
                Request::Changed
            }
            ("set-logic", [logic]) => {
                let logic = logic.symbol()?;
                self.environment.has_only_reals =
                    ["LRA", "NRA", "RDL"].iter().any(|own| logic.contains(own));
                Request::Done
            }
            ("set-info", [_] | [_, _]) if is_keyword => Request::Done,
            ("set-option", [name, value]) if is_keyword => {
                supported(self.options.set(name.text(), *value)?)
            }
            ("get-option", [name]) if is_keyword => self
                .options
                .get(name.text())
                .map_or(Request::Unsupported, |value| Request::Say(value.into())),
            ("get-info", [name]) if name.text() == ":assertion-stack-levels" => {
                Request::Say(format!("({} {})", name.text(), self.levels()))
            }
            ("get-info", [name]) if is_keyword => Request::Info(name.text().into()),
            ("echo", [text]) if text.kind() == Kind::Text => Request::Say(text.text().into()),
            ("get-assertions", []) => {
                let texts = self
                    .assertions
                    .iter()
                    .map(|own| own.text.as_deref())
                    .collect::<Option<Vec<_>>>();
                let why = "set `:produce-assertions` before the first assertion";
                Request::Say(format!(
                    "({})",
                    texts.ok_or_else(|| whole.fault(ReadStatus::InputError, why))?.join("\n ")
                ))
            }
            ("get-model", []) => Request::Model(self.environment.declared.clone()),
            ("get-value", [terms]) => Request::Values(
                terms
                    .list("terms")?
                    .into_iter()
                    .map(|own| self.valued(own))
                    .collect::<Result<_, _>>()?,
            ),
            ("get-assignment", []) => {
                let Environment { named, functions, .. } = &self.environment;
                Request::Values(
                    named
                        .iter()
                        .map(|name| (symbol(name).into(), functions[name].value.clone()))
                        .collect(),
                )
            }
            ("get-unsat-core", []) => Request::Core,
            ("get-unsat-assumptions", []) => Request::Assumptions,
            ("get-proof", []) => Request::Proof,
            ("exit", []) => Request::Exit,
            _ => return Err(misused(whole, word)),
        })
    }

    fn assert(&mut self, whole: Sexp) -> Result<Request, Fault> {
        let (parameters, formula) = match parametric(whole)? {
            Some((parameters, rest)) if rest.len() == 1 => (parameters, rest[0]),
            _ => (Vec::new(), whole),
        };
        let mut typer = Typer { parameters, ..Typer::new(&mut self.environment) };
        let body = typer.typed(formula, &Type::boolean())?;
        let (sentence, named) = (typer.sentence(body, formula)?, typer.named);
        let is_annotated = formula.parts().first().is_some_and(|head| head.word() == "!");
        let own = named.iter().rfind(|(_, term)| is_annotated && *term == sentence.body);
        let own = own.map(|(name, _)| name.symbol()).transpose()?;
        self.environment.add_named(named, sentence.type_variables.len(), None)?;
        let name =
            own.map_or_else(|| format!("assertion_{}", self.assertions.len() + 1), printable);
        let keeps_text =
            [":produce-assertions", ":interactive-mode"].iter().any(|own| self.options.is_on(own));
        self.assertions.push(Assertion {
            input: Arc::new(SourceInput::new(name.into(), Role::Axiom, sentence)),
            label: own.map_or(Label::None, |name| Label::Named(symbol(name).into())),
            text: keeps_text.then(|| whole.tidy().into()),
        });
        Ok(Request::Changed)
    }

    fn assumption(&mut self, place: usize, formula: Sexp) -> Result<Assertion, Fault> {
        let mut typer = Typer::new(&mut self.environment);
        let body = typer.typed(formula, &Type::boolean())?;
        let name = format!("assumption_{}", place + 1).into();
        let input = Arc::new(SourceInput::new(
            name,
            Role::NegatedConjecture,
            typer.sentence(body, formula)?,
        ));
        Ok(Assertion { input, label: Label::Assumption(formula.tidy().into()), text: None })
    }

    fn valued(&mut self, term: Sexp) -> Result<(String, Expr), Fault> {
        let known = self.environment.signature.declarations().len();
        let environment = &mut self.environment;
        let mut typer = Typer::new(environment);
        let value = typer.term(term, None)?;
        let Sentence { type_variables, body, .. } = typer.sentence(value, term)?;
        if !type_variables.is_empty() || environment.signature.declarations().len() > known {
            return Err(term.clash("the model has no values of this term's sorts"));
        }
        Ok((term.tidy(), body))
    }

    /// A script has no conjecture. But a search does better if it starts from one, and that is
    /// most often the last assertion if it is a negation, or else the first that is.
    pub(super) fn query(&self, assumptions: Vec<Assertion>) -> Query {
        let Environment { signature, definitions, dialect, .. } = &self.environment;
        let is_negation = |own: &Assertion| own.input.sentence.body.view().0 == Some(&Head::Not);
        let last = self
            .assertions
            .last()
            .filter(|own| is_negation(own))
            .map(|_| self.assertions.len() - 1);
        let goal = last.or_else(|| self.assertions.iter().position(is_negation));
        let all = || self.assertions.iter().chain(&assumptions);
        let mut inputs: Vec<_> =
            definitions.iter().chain(all().map(|own| &own.input)).cloned().collect();
        if let Some(goal) = goal {
            Arc::make_mut(&mut inputs[definitions.len() + goal]).role = Role::NegatedConjecture;
        }
        let labels =
            definitions.iter().map(|_| Label::None).chain(all().map(|own| own.label.clone()));
        let problem = SourceProblem {
            signature: signature.clone(),
            inputs,
            path: String::new(),
            dialect: *dialect,
        };
        Query { problem, labels: labels.collect(), is_partial: self.is_partial }
    }

    fn levels(&self) -> usize {
        self.frames.iter().map(|frame| frame.count).sum()
    }

    fn push(&mut self, count: usize) -> Request {
        let Script { environment, assertions, is_partial, frames, .. } = self;
        let frame = || Frame {
            count,
            environment: environment.clone(),
            assertions: assertions.len(),
            is_partial: *is_partial,
        };
        frames.extend((count > 0).then(frame));
        Request::Changed
    }

    fn pop(&mut self, mut count: usize, whole: Sexp) -> Result<Request, Fault> {
        if count > self.levels() {
            let message =
                format!("cannot pop {count} levels, since only {} have been pushed", self.levels());
            return Err(whole.fault(ReadStatus::InputError, message));
        }
        while let Some(frame) = self.frames.pop_if(|_| count > 0) {
            self.assertions.truncate(frame.assertions);
            let left = frame.count.saturating_sub(count);
            count = count.saturating_sub(frame.count);
            if !self.options.is_on(":global-declarations") {
                (self.environment, self.is_partial) = (frame.environment, frame.is_partial);
            }
            self.push(left);
        }
        Ok(Request::Changed)
    }
}

/// The items of two lists of one length.
fn paired<'a>(heads: Sexp<'a>, bodies: Sexp<'a>) -> Result<Vec<(Sexp<'a>, Sexp<'a>)>, Fault> {
    let (own, theirs) = (heads.list("declarations")?, bodies.list("definitions")?);
    if own.len() != theirs.len() || own.is_empty() {
        return Err(bodies.expected(&format!("a list of {} definitions", own.len().max(1))));
    }
    Ok(own.into_iter().zip(theirs).collect())
}

fn misused(whole: Sexp, word: &str) -> Fault {
    match nearest(word, COMMANDS.split(' ')) {
        _ if COMMANDS.split(' ').any(|own| own == word) => {
            whole.fault(ReadStatus::SyntaxError, format!("`{word}` does not take these arguments"))
        }
        near => {
            let head = whole.parts()[0];
            let fault = head
                .fault(ReadStatus::SyntaxError, format!("{} is not a command", cited(head.text())));
            fault.perhaps_hint(near.map(did_you_mean))
        }
    }
}
