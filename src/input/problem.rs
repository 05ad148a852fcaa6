//! Reads a problem: every statement of a file and of its includes, or else the errors in them.

use std::sync::Arc;

use super::diagnostic::{Diagnostic, Fault, ReadError, ReadStatus};
use super::elaborate::Declarations;
use super::file::File;
use super::include::{Includes, Selection};
use super::opening::{Inclusion, opening};
use super::parse::Parser;
use super::source::{ReadOptions, Source};
use super::token::{unquoted, without_comments};
use super::tree::{Body, Include, Item, Statement, Tree};
use super::typing::Vocabulary;
use super::{dimacs, limits, misspelling, role, smtlib};
use crate::language::source::{SourceInput, SourceProblem};
use crate::language::{Dialect, Input, Language, Logic, Problem};

/// No more errors than this are reported, and no more warnings.
const MOST_REPORTED: usize = 20;

/// A problem, with what is valid but suspect in it.
pub(crate) struct Read {
    pub(crate) problem: Logic,
    pub(crate) warnings: Vec<Diagnostic>,
    /// Warnings that may well be mistaken.
    pub(crate) guesses: Vec<Diagnostic>,
}

/// Reads TPTP, SMT-LIB, DIMACS or AIGER.
pub(crate) fn read(source: Source, options: &ReadOptions) -> Result<Read, ReadError> {
    read_after(Theory::default(), source, options)
}

/// The same. If the text opens with the theory's includes, those are not read again.
pub(crate) fn read_after(
    mut theory: Theory,
    source: Source,
    options: &ReadOptions,
) -> Result<Read, ReadError> {
    let file = File::load(source, &options.interrupt)?;
    let mut read = if smtlib::is_script(file.text.as_bytes()) == Some(true) {
        let (problem, warnings) = smtlib::read(&file, &options.interrupt)?;
        Read {
            problem: Logic::Source(Arc::new(problem)),
            warnings: rendered(warnings),
            guesses: Vec::new(),
        }
    } else if dimacs::recognises(&file.text) {
        let (problem, warnings) = dimacs::read(&file, &options.interrupt)?;
        Read {
            problem: Logic::FirstOrder(problem),
            warnings: rendered(warnings),
            guesses: Vec::new(),
        }
    } else {
        if !theory.opening.is_empty() && !opening(&file, options).starts_with(&theory.opening) {
            theory = Theory::default();
        }
        let known = theory.opening.len();
        let read = Reader::new(theory, options).run(&file, known, false);
        or_as_source(read, || Ok(SourceProblem::default()), &file, options)?
    };
    if read.problem.first_order().is_some_and(|problem| problem.inputs.is_empty()) {
        let message = format!("`{}` holds no formula", file.name);
        read.warnings.push(Fault::new(ReadStatus::InputError, message).into_warning());
    }
    read.problem.path_mut().clone_from(&file.name);
    Ok(read)
}

/// The problem `base` with the TPTP statements of `source` after its own, which it shares and
/// does not parse again.
pub(crate) fn extend(
    base: &Logic,
    source: Source,
    options: &ReadOptions,
) -> Result<Read, ReadError> {
    let file = File::load(source, &options.interrupt)?;
    let base = match base {
        Logic::FirstOrder(base) => base,
        Logic::Source(base) => return read_source((**base).clone(), &file, options),
    };
    let mut problem = base.clone();
    problem.dimacs_variables = None;
    let read = Reader::new(Theory::of(problem), options).run(&file, 0, !base.inputs.is_empty());
    or_as_source(read, || raised(base), &file, options)
}

/// The problem in the source language, unless the reader of that would refuse its text.
fn raised(problem: &Problem) -> Result<SourceProblem, Fault> {
    let signature = &problem.signature;
    if let Some(fault) = Vocabulary::new(signature.clone()).untyped_number() {
        return Err(fault);
    } else if signature.symbols().any(|one| 2 * signature.arity(one) >= limits::TYPE_SIZE.most) {
        return Err(limits::TYPE_SIZE.exceeded());
    }
    Ok(SourceProblem { path: problem.source.clone(), ..problem.into() })
}

/// A text that turns out not to be first-order is read again, so that one that is pays nothing.
fn or_as_source(
    read: Result<Read, Vec<Fault>>,
    base: impl FnOnce() -> Result<SourceProblem, Fault>,
    file: &Arc<File>,
    options: &ReadOptions,
) -> Result<Read, ReadError> {
    match read {
        Err(errors) if errors.iter().any(Fault::may_pass_as_source) => {
            read_source(base()?, file, options)
        }
        read => read.map_err(refusal),
    }
}

fn read_source(
    mut base: SourceProblem,
    file: &Arc<File>,
    options: &ReadOptions,
) -> Result<Read, ReadError> {
    let mut reader = Reader::new(Theory::default(), options);
    reader.source = Some((Declarations::new(std::mem::take(&mut base.signature)), base));
    reader.run(file, 0, false).map_err(refusal)
}

/// There is at least one error.
fn refusal(errors: Vec<Fault>) -> ReadError {
    ReadError {
        status: errors[0].status(),
        diagnostics: errors.into_iter().map(Fault::into_error).collect(),
    }
}

fn rendered(warnings: Vec<Fault>) -> Vec<Diagnostic> {
    warnings.into_iter().take(MOST_REPORTED).map(Fault::into_warning).collect()
}

/// What has been read so far. Problems that open with the same includes can go on from one.
#[derive(Clone)]
pub(crate) struct Theory {
    opening: Vec<Inclusion>,
    problem: Problem,
    vocabulary: Vocabulary,
    includes: Includes,
    warnings: Vec<Fault>,
}

impl Default for Theory {
    fn default() -> Theory {
        Theory::of(Problem::default())
    }
}

impl Theory {
    fn of(mut problem: Problem) -> Theory {
        let vocabulary = Vocabulary::new(std::mem::take(&mut problem.signature));
        let (opening, includes, warnings) = Default::default();
        Theory { opening, problem, vocabulary, includes, warnings }
    }

    /// The includes that it has read.
    pub(crate) fn opening(&self) -> &[Inclusion] {
        &self.opening
    }

    /// The theory after one more include, unless that has an error.
    pub(crate) fn including(self, inclusion: &Inclusion, options: &ReadOptions) -> Option<Theory> {
        let source = Source::Text { name: "the problem", text: &inclusion.statement };
        let file = File::load(source, &options.interrupt).ok()?;
        let mut reader = Reader::new(self, options);
        reader.file(&file, 0);
        reader.read.opening.push(inclusion.clone());
        reader.errors.is_empty().then_some(reader.read)
    }
}

struct Reader<'a> {
    options: &'a ReadOptions,
    read: Theory,
    /// If it is there, it takes the statements in place of the first-order problem.
    source: Option<(Declarations, SourceProblem)>,
    /// Those of the open includes, the outermost first.
    selections: Vec<Selection>,
    errors: Vec<Fault>,
    /// Whether an error may have cost a declaration, after which type errors are only its echo.
    declarations_lost: bool,
}

impl<'a> Reader<'a> {
    fn new(read: Theory, options: &'a ReadOptions) -> Self {
        let (selections, errors) = Default::default();
        Reader { options, read, source: None, selections, errors, declarations_lost: false }
    }

    fn run(mut self, file: &Arc<File>, known: usize, extending: bool) -> Result<Read, Vec<Fault>> {
        self.file(file, known);
        let Theory { mut problem, vocabulary, warnings, .. } = self.read;
        if self.errors.is_empty() && problem.typed {
            self.errors.extend(vocabulary.untyped_number());
        }
        if self.errors.is_empty()
            && self.source.as_ref().is_some_and(|(_, source)| source.goal().is_none())
        {
            self.errors.push(Fault::unsupported("goals that quantify over types in both ways"));
        }
        if let Some((declarations, _)) = self.source.as_mut().filter(|_| self.errors.is_empty()) {
            self.errors.extend(declarations.finish_datatypes().err());
        }
        if !self.errors.is_empty() {
            return Err(self.errors);
        }
        if let Some((Declarations { signature, .. }, source)) = self.source {
            let problem = Logic::Source(Arc::new(SourceProblem { signature, ..source }));
            return Ok(Read { problem, warnings: rendered(warnings), guesses: Vec::new() });
        }
        let guesses = rendered(misspelling::suspects(&vocabulary, extending));
        problem.arithmetic |= vocabulary.arithmetic;
        problem.signature = vocabulary.signature;
        problem.signature.share();
        Ok(Read { problem: Logic::FirstOrder(problem), warnings: rendered(warnings), guesses })
    }

    fn warn(&mut self, warning: Fault) {
        if self.read.warnings.len() < MOST_REPORTED {
            self.read.warnings.push(warning);
        }
    }

    /// Whether going on would tell the user nothing more.
    fn has_given_up(&self) -> bool {
        let is_final = |fault: &Fault| {
            matches!(fault.status(), ReadStatus::Inappropriate | ReadStatus::Stopped(_))
        };
        self.errors.len() >= MOST_REPORTED || self.errors.last().is_some_and(is_final)
    }

    /// The first `known` items have been read before.
    fn file(&mut self, file: &Arc<File>, known: usize) {
        let mut parser = Parser::new(file, 0, &self.options.interrupt);
        self.errors.extend((0..known).find_map(|_| parser.item().err()));
        while !self.has_given_up() {
            let (outcome, may_declare) = match parser.item() {
                Ok(None) => return,
                Ok(Some(Item::Include(include))) => (self.include(file, &include), true),
                Ok(Some(Item::Statement(statement))) => {
                    let declares = matches!(statement.body, Body::Declaration { .. });
                    (self.statement(file, &parser.tree, statement), declares)
                }
                Err(fault) => {
                    parser.recover();
                    (Err(fault), true)
                }
            };
            if let Err(fault) = outcome {
                let is_echo = self.declarations_lost
                    && self.read.problem.typed
                    && fault.status() == ReadStatus::TypeError;
                self.errors.extend((!is_echo).then_some(fault));
                self.declarations_lost |= may_declare;
            }
        }
    }

    fn include(&mut self, file: &Arc<File>, include: &Include) -> Result<(), Fault> {
        let included = self.read.includes.open(file.place(include.path), self.options)?;
        let Some(names) = &include.selection else {
            self.file(&included, 0);
            return Ok(());
        };
        let errors = self.errors.len();
        self.selections.push(Selection::new(file, names));
        self.file(&included, 0);
        let selection = self.selections.pop().filter(|_| self.errors.len() == errors);
        selection.map_or(Ok(()), |selection| selection.all_met(file))
    }

    fn statement(&mut self, file: &Arc<File>, tree: &Tree, it: Statement) -> Result<(), Fault> {
        let name = unquoted(file.slice(it.name));
        let selected = self.selections.iter_mut().rev().all(|selection| selection.takes(&name));
        let word = file.slice(it.role);
        let structural = it.subrole.map(|own| file.slice(own)).filter(|own| {
            self.source.is_some()
                && word == "type"
                && ["datatype", "datatype_constructor"].contains(own)
        });
        if let Some(subrole) =
            it.subrole.filter(|_| structural.is_none() && (selected || word == "type"))
        {
            let place = |fault: Fault| fault.at(file.place(subrole));
            if let Some(warning) = role::subrole(word, file.slice(subrole)).map_err(place)? {
                self.warn(place(warning));
            }
        }
        match &mut self.source {
            Some((_, source)) if it.language == Language::Thf => source.dialect = Dialect::Curried,
            None if it.language == Language::Thf => return Err(Fault::unsupported("`thf` here")),
            _ => {}
        }
        let (root, text, has_comments) = match it.body {
            // Selected formulas need their declarations, so those pass every list.
            Body::Declaration { name, kind } => {
                self.read.problem.typed = true;
                return match &mut self.source {
                    Some((declarations, _)) => {
                        declarations.declare(file, tree, it.language, name, kind)?;
                        structural.map_or(Ok(()), |own| {
                            declarations.note_datatype(file.place(name.head), own == "datatype")
                        })
                    }
                    None => self.read.vocabulary.declare(file, tree, name, kind),
                };
            }
            Body::Formula { .. } if !selected => return Ok(()),
            Body::Formula { root, text, has_comments } => (root, text, has_comments),
        };
        self.read.problem.typed |= !matches!(it.language, Language::Cnf | Language::Fof);
        let role = role::meaning(word).map_err(|fault| fault.at(file.place(it.role)))?;
        if word == "unknown" {
            let message = "a formula with the role `unknown` is taken as an axiom";
            self.warn(Fault::new(ReadStatus::InputError, message).at(file.place(it.role)));
        }
        let text = match has_comments {
            true => without_comments(&file.text, text).into(),
            false => file.slice(text).into(),
        };
        if let Some((declarations, source)) = &mut self.source {
            let sentence = declarations.sentence(file, tree, it.language, root)?;
            let input = SourceInput {
                name: name.into(),
                role,
                language: it.language,
                sentence,
                text: Some(text),
            };
            source.inputs.push(Arc::new(input));
            return Ok(());
        }
        self.read.vocabulary.asserting = !role.marks_goal();
        let typed = self.read.vocabulary.formula(file, tree, it.language, root)?;
        self.read.problem.depth = self.read.problem.depth.max(typed.depth);
        let variables = typed.bound.iter().flat_map(|(name, _)| [*name, " "]).collect();
        let (name, language, formula, text) = (name.into(), it.language, typed.formula, Some(text));
        let input = Input { name, role, language, formula, text, variables };
        self.read.problem.inputs.push(Arc::new(input));
        Ok(())
    }
}
