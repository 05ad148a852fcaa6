//! Reads a proof or a model, as any prover prints it, against the problem that it solves.

use std::ops::Range;
use std::sync::Arc;

use super::diagnostic::{Fault, ReadError, ReadStatus};
use super::file::File;
use super::limits;
use super::parse::Parser;
use super::source::{ReadOptions, Source};
use super::source_solution::{Hints, SourceSolution};
use super::token::{Span, Token, unquoted};
use super::tree::{Body, Item, Node, Statement, Tree};
use super::typing::{VariableNames, Vocabulary};
use crate::control::budget::{Interrupt, deeper, with_stack_for};
use crate::language::{Formula, Language, Logic, Problem, Signature, Sort, Term};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum GeneralKind {
    /// A name, with its arguments as parts if it has any.
    Word,
    Variable,
    /// A number or a distinct object.
    Value,
    List,
    /// `left:right`, with the two as parts.
    Colon,
    /// `$fot(..)` and the like, named by that word. It has no parts: see [`Solution::term`].
    Data,
}

/// A general term of an annotation.
#[derive(Clone, Debug)]
pub(crate) struct General {
    pub(crate) kind: GeneralKind,
    /// Without quotes or escapes.
    pub(crate) name: Box<str>,
    pub(crate) parts: Vec<General>,
    span: Span,
}

impl Drop for General {
    fn drop(&mut self) {
        if !self.parts.is_empty() {
            deeper(|| self.parts.clear());
        }
    }
}

impl General {
    pub(super) fn new(file: &File, tree: &Tree, node: Node) -> General {
        let kind = match node.token {
            Token::Word => GeneralKind::Word,
            Token::Variable => GeneralKind::Variable,
            Token::OpenList => GeneralKind::List,
            Token::Colon => GeneralKind::Colon,
            Token::Defined => GeneralKind::Data,
            _ => GeneralKind::Value,
        };
        let parts = tree.parts(node).iter().map(|part| General::new(file, tree, *part)).collect();
        General { kind, name: unquoted(file.slice(node.head)).into(), parts, span: node.extent() }
    }

    /// A parser at the term in `$fot(..)` and the like, or at this general term itself.
    pub(super) fn parser<'a>(&self, file: &'a Arc<File>, interrupt: &'a Interrupt) -> Parser<'a> {
        let skipped = if self.kind == GeneralKind::Data { self.name.len() } else { 0 };
        Parser::new(file, self.span.start as usize + skipped, interrupt)
    }

    /// The arguments, if this is the word `name`.
    pub(crate) fn call(&self, name: &str) -> Option<&[General]> {
        (self.kind == GeneralKind::Word && *self.name == *name).then_some(&self.parts)
    }
}

/// One annotated formula of a solution.
#[derive(Clone, Debug)]
pub(crate) struct Annotated {
    /// Without quotes or escapes.
    pub(crate) name: Box<str>,
    /// As it was written, without its subrole.
    pub(crate) role: Box<str>,
    pub(crate) language: Language,
    /// Closed: a clause comes under its universal quantifier.
    pub(crate) formula: Formula,
    pub(crate) variables: VariableNames,
    pub(crate) source: Option<General>,
}

/// What a prover has printed.
pub(crate) struct Transcript {
    /// The word of each `SZS status` line.
    pub(crate) statuses: Vec<String>,
    /// At least one.
    pub(crate) solutions: Vec<Block>,
    /// Whether it has an `SZS answers` line.
    pub(crate) has_answers: bool,
}

/// As the problem is first-order or not.
pub(crate) enum Block {
    FirstOrder(Solution),
    Source(Box<SourceSolution>),
}

/// What gives the terms of annotations their sorts.
pub(super) enum Typing {
    FirstOrder(Box<Vocabulary>),
    Source(Box<Hints>),
}

/// The formulas between two `SZS output` lines.
pub(crate) struct Solution {
    /// In the order of the file. Type declarations go into the signature instead.
    pub(crate) formulas: Vec<Annotated>,
    /// The word after `SZS output start`.
    pub(crate) form: Option<String>,
    /// At least the depth of every formula, annotation and answer.
    pub(crate) depth: usize,
    /// Where the list of each `SZS answers` line starts. The first solution has them all.
    answers: Vec<usize>,
    file: Arc<File>,
    typing: Typing,
}

impl Drop for Solution {
    fn drop(&mut self) {
        with_stack_for(self.depth, || self.formulas.clear());
    }
}

/// Reads every block between `SZS output` lines, or the whole text as one if it has no such lines.
pub(crate) fn read_transcript(
    problem: &Logic,
    source: Source,
    options: &ReadOptions,
) -> Result<Transcript, ReadError> {
    let mut file = Arc::unwrap_or_clone(File::load(source, &options.interrupt)?);
    // E starts its comments with `#`.
    file.text = file.text.replace("\n#", "\n%");
    if file.text.starts_with('#') {
        file.text.replace_range(..1, "%");
    }
    let file = Arc::new(file);
    let read = |block: Range<usize>, form: Option<&str>| match problem {
        Logic::FirstOrder(problem) => {
            Solution::read(problem, &file, block, form, options).map(Block::FirstOrder)
        }
        Logic::Source(problem) => SourceSolution::read(problem, &file, block, form, options)
            .map(|own| Block::Source(own.into())),
    };
    let (mut statuses, mut answers, mut solutions) = (Vec::new(), Vec::new(), Vec::new());
    let (mut open, mut end): (Option<(Range<usize>, &str)>, _) = (None, 0);
    for text in file.text.split_inclusive('\n') {
        let line = end..end + text.len();
        end = line.end;
        let Some(rest) = text.trim_start_matches(['%', ' ', '\t']).strip_prefix("SZS ") else {
            continue;
        };
        match (&rest.split_whitespace().take(3).collect::<Vec<_>>()[..], &open) {
            (["status", word, ..], _) => statuses.push(word.trim_end_matches([':', '.']).into()),
            (["answers", ..], _) => answers.push(line.start + text.find('[').unwrap_or(0)),
            (["output", "start", ..], Some(_)) => break,
            (["output", "start", form @ ..], None) => {
                open = Some((line, form.first().map_or("", |form| form.trim_end_matches('.'))));
            }
            (["output", "end", ..], Some((start, form))) => {
                limits::SOLUTIONS
                    .admit(solutions.len() + 1, || file.place(Span::of(line.start..line.start)))?;
                solutions.push(read(start.end..line.start, Some(form))?);
                open = None;
            }
            _ => {}
        }
    }
    if let Some((line, _)) = open {
        let message = "the solution has no `SZS output end` line";
        let place = file.place(Span::of(line.start..line.start));
        let fault = Fault::new(ReadStatus::SyntaxError, message).at(place);
        return Err(fault.hint("was the file cut off?").into());
    }
    if solutions.is_empty() {
        solutions.push(read(0..end, None)?);
    }
    let has_answers = !answers.is_empty();
    if let Block::FirstOrder(first) = &mut solutions[0] {
        for start in &answers {
            // A list that cannot be parsed is for `Solution::answers` to report.
            let mut parser = Parser::new(&file, *start, &options.interrupt);
            _ = parser.answers();
            first.depth = first.depth.max(2 * parser.tree.depth);
        }
        first.answers = answers;
    }
    Ok(Transcript { statuses, solutions, has_answers })
}

pub(super) fn each_statement(
    file: &Arc<File>,
    block: Range<usize>,
    options: &ReadOptions,
    mut take: impl FnMut(&Tree, Statement) -> Result<(), Fault>,
) -> Result<(), Fault> {
    let mut parser = Parser::new(file, block.start, &options.interrupt);
    while parser.position().0 < block.end {
        match parser.item()? {
            _ if parser.position().1 > block.end => {
                let message = "the solution ends inside a statement";
                let place = file.place(Span::of(block.end..block.end));
                return Err(Fault::new(ReadStatus::SyntaxError, message).at(place));
            }
            Some(Item::Statement(statement)) => {
                // Other subroles, such as that of `interpretation-domains`, only label what is stated.
                if let Some(subrole) =
                    statement.subrole.filter(|span| file.slice(*span).contains("datatype"))
                {
                    let construct = "a datatype that only the solution declares";
                    return Err(Fault::unsupported(construct).at(file.place(subrole)));
                }
                take(&parser.tree, statement)?;
            }
            Some(Item::Include(include)) => {
                return Err(
                    Fault::unsupported("an `include` in a solution").at(file.place(include.path))
                );
            }
            None => break,
        }
    }
    Ok(())
}

impl Solution {
    pub(super) fn of(
        formulas: Vec<Annotated>,
        depth: usize,
        file: Arc<File>,
        typing: Typing,
    ) -> Solution {
        Solution { formulas, form: None, depth, answers: Vec::new(), file, typing }
    }

    fn read(
        problem: &Problem,
        file: &Arc<File>,
        block: Range<usize>,
        form: Option<&str>,
        options: &ReadOptions,
    ) -> Result<Solution, Fault> {
        let typing = Typing::FirstOrder(Box::new(Vocabulary::for_solution(problem)));
        let mut solution = Solution::of(Vec::new(), 0, file.clone(), typing);
        solution.form = form.map(str::to_owned);
        each_statement(file, block, options, |tree, statement| solution.add(tree, statement))?;
        Ok(solution)
    }

    /// The answers that the text claims to a question with variables of these sorts, each with its
    /// alternative tuples. None if they cannot be read as that.
    pub(crate) fn answers(
        &mut self,
        sorts: &[Sort],
        language: Language,
    ) -> Option<Vec<Vec<Vec<Term>>>> {
        let (never, mut answers) = (Interrupt::default(), Vec::new());
        let Typing::FirstOrder(vocabulary) = &mut self.typing else { return Some(answers) };
        for start in &self.answers {
            let mut parser = Parser::new(&self.file, *start, &never);
            for alternatives in parser.answers().ok()? {
                let (tree, mut variables) = (&parser.tree, VariableNames::default());
                let mut term = |(node, sort): (&Node, &Sort)| {
                    let typed =
                        vocabulary.term(&self.file, tree, language, *node, *sort, &variables);
                    let (term, new) = typed.ok()?;
                    variables.add(new);
                    (term.sort(&vocabulary.signature) == *sort).then_some(term)
                };
                let tuple = |list: Node| {
                    let nodes =
                        Some(tree.parts(list)).filter(|nodes| nodes.len() == sorts.len())?;
                    nodes.iter().zip(sorts).map(&mut term).collect()
                };
                answers.push(alternatives.into_iter().map(tuple).collect::<Option<_>>()?);
            }
        }
        Some(answers)
    }

    /// The problem's signature, and after it the sorts and symbols that the solution brings.
    pub(crate) fn signature(&self) -> &Signature {
        match &self.typing {
            Typing::FirstOrder(vocabulary) => &vocabulary.signature,
            Typing::Source(hints) => hints.signature(),
        }
    }

    fn add(&mut self, tree: &Tree, statement: Statement) -> Result<(), Fault> {
        let (Statement { language, name, role, body, source, .. }, file) = (statement, &self.file);
        let Typing::FirstOrder(vocabulary) = &mut self.typing else {
            unreachable!("it is made whole")
        };
        let root = match body {
            Body::Declaration { name, kind } => {
                return vocabulary.declare(file, tree, name, kind);
            }
            Body::Formula { root, .. } => root,
        };
        let typed = vocabulary.formula(file, tree, language, root)?;
        self.depth = self.depth.max(typed.depth).max(2 * tree.depth);
        let source = with_stack_for(2 * tree.depth, || Some(General::new(file, tree, source?)));
        let mut variables = VariableNames::default();
        variables.add(typed.bound);
        let (name, role) = (unquoted(file.slice(name)).into(), file.slice(role).into());
        let formula = typed.formula;
        self.formulas.push(Annotated { name, role, language, formula, variables, source });
        Ok(())
    }

    /// Types the term in `$fot(..)`, or a general term that is written as one, for a formula in
    /// `language`. A variable that `variables` lacks is added, with the sort of its place: `sort`
    /// if it is the whole term. The caller checks the sort of the result.
    pub(crate) fn term(
        &mut self,
        general: &General,
        language: Language,
        sort: Sort,
        variables: &mut VariableNames,
    ) -> Result<Term, ReadError> {
        let never = Interrupt::default();
        let mut parser = general.parser(&self.file, &never);
        let vocabulary = match &mut self.typing {
            Typing::FirstOrder(vocabulary) => vocabulary,
            Typing::Source(hints) => return Ok(hints.term(&self.file, parser, sort, variables)?),
        };
        let root = parser.formula()?;
        let (term, new) =
            vocabulary.term(&self.file, &parser.tree, language, root, sort, variables)?;
        variables.add(new);
        Ok(term)
    }
}
