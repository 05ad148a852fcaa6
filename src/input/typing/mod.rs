//! Turns untyped trees into sorted terms and formulas, and grows the signature on the way.

mod declaration;
mod defined;
mod formula;
mod term;
mod variable_names;

use std::sync::Arc;

use rustc_hash::FxHashMap;
pub(crate) use variable_names::VariableNames;

use super::diagnostic::{Fault, ReadStatus};
use super::file::{File, Place};
use super::tree::{Node, Tree};
use crate::control::budget::with_stack_for;
use crate::language::{
    Formula, Language, Problem, Signature, Sort, Symbol, SymbolKind, Term, Variable,
};

/// What the text has done with a symbol that it brought.
#[derive(Clone)]
pub(super) struct Usage {
    /// Where the symbol got its type.
    pub(super) place: Place,
    pub(super) declared: bool,
    pub(super) asserted: bool,
    pub(super) in_goal: bool,
}

/// What a number stands for.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Numbers {
    /// Itself in a typed statement, and a distinct object in an untyped one.
    ByLanguage,
    /// In a solution, whatever it stands for in the problem.
    Themselves,
    Objects,
}

/// The signature while it is being read.
#[derive(Clone)]
pub(super) struct Vocabulary {
    pub(super) signature: Signature,
    /// Whether a term or variable of a numeric sort has been met.
    pub(super) arithmetic: bool,
    /// Whether the formula at hand is assumed, as against a goal.
    pub(super) asserting: bool,
    sorts: FxHashMap<Box<str>, Sort>,
    /// The named symbols met so far: a look-up here allocates nothing.
    names: FxHashMap<Arc<str>, Symbol>,
    /// How many symbols the signature had before; `usages` has an entry for each later one.
    inherited: usize,
    usages: Vec<Option<Usage>>,
    distinct_pairs: usize,
    numbers: Numbers,
    is_solution: bool,
}

pub(super) struct Typed<'a> {
    pub(super) formula: Formula,
    pub(super) depth: usize,
    pub(super) bound: Bound<'a>,
}

/// Variables with their names, in the order of their indices.
type Bound<'a> = Vec<(&'a str, Variable)>;

impl Vocabulary {
    pub(super) fn new(signature: Signature) -> Vocabulary {
        let declared = signature.sorts().filter(|sort| !sort.is_builtin());
        Vocabulary {
            arithmetic: false,
            asserting: true,
            sorts: declared.map(|sort| (signature.sort_name(sort).into(), sort)).collect(),
            names: FxHashMap::default(),
            inherited: signature.symbol_count(),
            usages: Vec::new(),
            distinct_pairs: 0,
            numbers: Numbers::ByLanguage,
            is_solution: false,
            signature,
        }
    }

    /// For the text of a solution. Provers do not keep to the problem's dialect: E writes `tcf` and
    /// `$int` for the numbers of an untyped problem.
    pub(super) fn for_solution(problem: &Problem) -> Vocabulary {
        let mut vocabulary = Vocabulary::new(problem.signature.clone());
        vocabulary.is_solution = true;
        if problem.arithmetic {
            vocabulary.numbers = Numbers::Themselves;
        } else if vocabulary.untyped_number().is_some() {
            vocabulary.numbers = Numbers::Objects;
        }
        vocabulary
    }

    pub(super) fn usage(&self, symbol: Symbol) -> Option<&Usage> {
        self.usages.get(symbol.index().checked_sub(self.inherited)?)?.as_ref()
    }

    fn note_use(&mut self, symbol: Symbol) {
        let at = symbol.index().checked_sub(self.inherited);
        if let Some(Some(usage)) = at.and_then(|at| self.usages.get_mut(at)) {
            *(if self.asserting { &mut usage.asserted } else { &mut usage.in_goal }) = true;
        }
    }

    fn find(&mut self, name: &str) -> Option<Symbol> {
        self.names.get(name).copied().or_else(|| {
            let name: Arc<str> = name.into();
            let symbol = self.signature.find(&SymbolKind::Named(name.clone()))?;
            self.names.insert(name, symbol);
            Some(symbol)
        })
    }

    /// Records where a symbol was first met, unless it was met before.
    fn note_origin(&mut self, symbol: Symbol, declared: bool, place: impl FnOnce() -> Place) {
        if symbol.index() >= self.inherited + self.usages.len() {
            self.usages.resize_with(symbol.index() - self.inherited, || None);
            let usage = Usage { place: place(), declared, asserted: false, in_goal: false };
            self.usages.push(Some(usage));
        }
    }

    fn add(&mut self, name: &str, arguments: &[Sort], result: Sort) -> Symbol {
        let name: Arc<str> = name.into();
        let symbol = self.signature.intern(SymbolKind::Named(name.clone()), arguments, result);
        self.names.insert(name, symbol);
        symbol
    }

    /// Shows, beside a clash, where the symbol got the type that it has.
    fn with_origin(&self, fault: Fault, symbol: Symbol) -> Fault {
        let usage = self.usage(symbol);
        let declared = usage.is_some_and(|usage| usage.declared);
        let note = if declared { "it is declared here" } else { "it is first used here" };
        fault.also(usage.map(|usage| usage.place.clone()), note)
    }

    /// The refusal of a number of sort `$i` in a typed problem: no TFF text could spell it, and
    /// its writer may well have meant arithmetic.
    pub(super) fn untyped_number(&self) -> Option<Fault> {
        let symbol = self.signature.symbols().find(|symbol| {
            matches!(&self.signature.info(*symbol).kind, SymbolKind::Distinct(s) if !s.starts_with('"'))
        })?;
        let fault = Fault::unsupported("numbers in `fof` or `cnf` beside typed statements")
            .in_any_dialect()
            .hint("write every formula that has a number as `tff`");
        Some(match self.usage(symbol) {
            Some(usage) => fault.at(usage.place.clone()),
            None => fault,
        })
    }

    /// The closed formula of a statement.
    pub(super) fn formula<'a>(
        &mut self,
        file: &'a Arc<File>,
        tree: &Tree,
        language: Language,
        root: Node,
    ) -> Result<Typed<'a>, Fault> {
        with_stack_for(2 * tree.depth, || {
            let mut typer = Typer::new(self, file, tree, language);
            let formula = typer.statement(root)?;
            Ok(Typed { depth: formula.depth(), formula, bound: typer.bound })
        })
    }

    /// A term over the `known` variables, and the other variables that it has.
    pub(super) fn term<'a>(
        &mut self,
        file: &'a Arc<File>,
        tree: &Tree,
        language: Language,
        root: Node,
        sort: Sort,
        known: &VariableNames,
    ) -> Result<(Term, Bound<'a>), Fault> {
        with_stack_for(2 * tree.depth, || {
            let mut typer = Typer { outer: Some(known), ..Typer::new(self, file, tree, language) };
            Ok((typer.term(root, sort)?, typer.bound))
        })
    }
}

/// Types one formula.
struct Typer<'a, 'b> {
    vocabulary: &'b mut Vocabulary,
    file: &'a Arc<File>,
    tree: &'b Tree,
    language: Language,
    /// Whether the formula is a clause with no quantifier, whose variables are universal.
    binds_implicitly: bool,
    scope: FxHashMap<&'a str, Variable>,
    bound: Bound<'a>,
    /// The variables of the formula that a lone term belongs to.
    outer: Option<&'b VariableNames>,
    /// The finished arguments of the terms that are still open.
    arguments: Vec<Term>,
}

impl<'a, 'b> Typer<'a, 'b> {
    fn new(
        vocabulary: &'b mut Vocabulary,
        file: &'a Arc<File>,
        tree: &'b Tree,
        language: Language,
    ) -> Self {
        let (binds_implicitly, scope, bound, outer, arguments) = Default::default();
        Typer { vocabulary, file, tree, language, binds_implicitly, scope, bound, outer, arguments }
    }

    fn is_typed(&self) -> bool {
        matches!(self.language, Language::Tff | Language::Tcf)
    }

    fn has_arithmetic(&self) -> bool {
        match self.vocabulary.numbers {
            Numbers::ByLanguage => self.is_typed(),
            numbers => numbers == Numbers::Themselves,
        }
    }

    fn head(&self, node: Node) -> &'a str {
        self.file.slice(node.head)
    }

    #[cold]
    fn fault(&self, status: ReadStatus, node: Node, message: impl Into<String>) -> Fault {
        Fault::new(status, message).at(self.file.place(node.head))
    }

    #[cold]
    fn unsupported(&self, node: Node, construct: &str) -> Fault {
        Fault::unsupported(construct).at(self.file.place(node.head))
    }
}
