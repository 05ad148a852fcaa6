//! Turns untyped trees into terms of the source language, for problems that are not first-order.
//! Type arguments are explicit, so each term's type follows from those of its parts.

mod application;
mod binders;
mod datatype;
mod declaration;
mod local;

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::diagnostic::{Fault, ReadStatus, cited};
use super::file::{File, Place};
use super::hints;
use super::token::Token;
use super::tree::{Node, Tree};
use crate::control::budget::deeper;
use crate::language::source::print::SourcePrinter;
use crate::language::source::{
    Constant, Dialect, Expr, Head, Name, Sentence, SourceSignature, Type,
};
use crate::language::{Language, Quantifier};

/// The signature while it is being read.
#[derive(Clone, Default)]
pub(super) struct Declarations {
    pub(super) signature: SourceSignature,
    /// Where each constant got its type.
    places: FxHashMap<Constant, Place>,
    distinct_pairs: usize,
    /// What `finish_datatypes` has yet to take up.
    datatypes: Vec<(Type, Place)>,
    constructors: Vec<Constant>,
}

impl Declarations {
    pub(super) fn new(signature: SourceSignature) -> Declarations {
        Declarations { signature, ..Declarations::default() }
    }

    pub(super) fn sentence(
        &mut self,
        file: &Arc<File>,
        tree: &Tree,
        language: Language,
        root: Node,
    ) -> Result<Sentence, Fault> {
        let mut elaborator = Elaborator::new(self, file, tree, language);
        let body = elaborator.statement(root)?;
        let quantifier = elaborator.type_quantifier.unwrap_or(Quantifier::Forall);
        let type_variables =
            elaborator.type_variables.iter().map(|name| Name::from(*name)).collect();
        Ok(Sentence { quantifier, type_variables, body })
    }

    /// A term, and its free variables from the innermost outward. One that `type_of` does not know
    /// gets the type of its place.
    pub(super) fn open_term<'a>(
        &mut self,
        file: &'a Arc<File>,
        tree: &Tree,
        root: Node,
        ty: &Type,
        type_of: TypeOf,
    ) -> Result<(Expr, Free<'a>), Fault> {
        let mut elaborator =
            Elaborator { outer: Some(type_of), ..Elaborator::new(self, file, tree, Language::Thf) };
        Ok((elaborator.term(root, ty)?, elaborator.free))
    }
}

/// The type of a variable, by its name.
type TypeOf<'a> = &'a dyn Fn(&str) -> Option<Type>;
/// The free variables of a term.
type Free<'a> = Vec<(&'a str, Type)>;

/// What a variable, or a name that `$let` has defined, stands for.
#[derive(Clone)]
enum Meaning {
    /// With the number of binders outside its own.
    Term(u32, Type),
    Type(usize),
}

/// Where a formula stands in its sentence, as far as a quantifier over types there could move to the top.
#[derive(Clone, Copy)]
struct Position {
    is_positive: bool,
    /// Whether a quantifier above it is in effect universal, and whether one is existential.
    under: [bool; 2],
}

/// Types one statement.
struct Elaborator<'a, 'b> {
    declarations: &'b mut Declarations,
    file: &'a Arc<File>,
    tree: &'b Tree,
    language: Language,
    /// By name and by whether that is a variable's, the innermost meaning last.
    scope: FxHashMap<(Box<str>, bool), Vec<Meaning>>,
    binders: u32,
    type_variables: Vec<&'a str>,
    type_quantifier: Option<Quantifier>,
    /// For a lone term: the types of variables outside it, and those that it has.
    outer: Option<TypeOf<'b>>,
    free: Free<'a>,
}

impl<'a, 'b> Elaborator<'a, 'b> {
    fn new(
        declarations: &'b mut Declarations,
        file: &'a Arc<File>,
        tree: &'b Tree,
        language: Language,
    ) -> Self {
        let (scope, binders, type_variables, type_quantifier, outer, free) = Default::default();
        Elaborator {
            declarations,
            file,
            tree,
            language,
            scope,
            binders,
            type_variables,
            type_quantifier,
            outer,
            free,
        }
    }

    fn head(&self, node: Node) -> &'a str {
        self.file.slice(node.head)
    }

    fn is_curried(&self) -> bool {
        self.language == Language::Thf
    }

    #[cold]
    fn fault(&self, status: ReadStatus, node: Node, message: impl Into<String>) -> Fault {
        Fault::new(status, message).at(self.file.place(node.head))
    }

    #[cold]
    fn clash(&self, node: Node, message: impl Into<String>) -> Fault {
        self.fault(ReadStatus::TypeError, node, message)
    }

    #[cold]
    fn unsupported(&self, node: Node, construct: &str) -> Fault {
        Fault::unsupported(construct).at(self.file.place(node.head))
    }

    fn shown(&self, ty: &Type) -> String {
        let dialect = if self.is_curried() { Dialect::Curried } else { Dialect::Bracketed };
        let variables: Vec<String> =
            self.type_variables.iter().map(|name| (*name).into()).collect();
        cited(
            &SourcePrinter { signature: &self.declarations.signature, dialect }
                .bare_type(ty, &variables),
        )
    }

    fn formula(&mut self, node: Node, position: Option<Position>) -> Result<Expr, Fault> {
        let expr = self.infer(node, Some(&Type::boolean()), position)?;
        self.require(node, expr, &Type::boolean())
    }

    fn term(&mut self, node: Node, expected: &Type) -> Result<Expr, Fault> {
        let expr = self.infer(node, Some(expected), None)?;
        self.require(node, expr, expected)
    }

    fn require(&self, mut node: Node, expr: Expr, expected: &Type) -> Result<Expr, Fault> {
        if expr.ty() == expected {
            return Ok(expr);
        }
        while node.token == Token::At {
            node = self.tree.parts(node)[0];
        }
        let (word, wanted, found) =
            (cited(self.head(node)), self.shown(expected), self.shown(expr.ty()));
        let what = if expr.spine().1.is_empty() { word } else { format!("the term with {word}") };
        let fault = self
            .clash(node, format!("expected the type {wanted}, but {what} has the type {found}"));
        let is_numeric = |ty: &Type| ty.as_builtin().is_some_and(|sort| sort.is_numeric());
        Err(if is_numeric(expected) && is_numeric(expr.ty()) {
            fault.hint(hints::NUMBERS_DO_NOT_MIX)
        } else {
            let hint = "is an argument missing? `@` binds less tightly than `~`, `=` and binders: write `! [X: $i] : (p @ X)`";
            fault.perhaps_hint((expr.ty().is_function() && self.is_curried()).then_some(hint))
        })
    }

    /// `expected` only settles what an overloaded or undeclared symbol leaves open.
    fn infer(
        &mut self,
        node: Node,
        expected: Option<&Type>,
        position: Option<Position>,
    ) -> Result<Expr, Fault> {
        use Token::*;
        let parts = self.tree.parts(node);
        let expr = deeper(|| match node.token {
            Forall | Exists | Lambda | Choice | Description => {
                self.binder(node, expected, position)
            }
            Arrow | Star | TypeForall => Err(self.clash(node, "expected a term, found a type")),
            OpenList => self.tuple(node, expected),
            Equal | Unequal if !parts.is_empty() => {
                let left = self.infer(parts[0], None, None)?;
                let right = self.term(parts[1], left.ty())?;
                Ok(if node.token == Equal {
                    left.equated(right)
                } else {
                    left.equated(right).negated()
                })
            }
            Not | And | Or | Implies | ImpliedBy | Iff | Xor | Nor | Nand if !parts.is_empty() => {
                let mut operands = Vec::with_capacity(parts.len());
                for (at, part) in parts.iter().enumerate() {
                    let flips = matches!(
                        (node.token, at),
                        (Not | Nor | Nand, _) | (Implies, 0) | (ImpliedBy, 1)
                    );
                    let inner = position.filter(|_| !matches!(node.token, Iff | Xor));
                    let inner =
                        inner.map(|own| Position { is_positive: own.is_positive != flips, ..own });
                    operands.push(self.formula(*part, inner)?);
                }
                Ok(connected(node.token, operands))
            }
            _ => self.application(node, expected),
        })?;
        super::limits::TYPE_SIZE.admit(expr.ty().size() as usize, || self.file.place(node.head))?;
        Ok(expr)
    }

    fn tuple(&mut self, node: Node, expected: Option<&Type>) -> Result<Expr, Fault> {
        let mut parts = Vec::new();
        for (at, part) in self.tree.parts(node).iter().enumerate() {
            parts.push(self.infer(*part, expected.and_then(|ty| ty.arguments().get(at)), None)?);
        }
        super::limits::TYPE_SIZE.admit(parts.len(), || self.file.place(node.head))?;
        Ok(Expr::builtin(Head::Tuple, parts.iter().map(|part| part.ty().clone())).applied(parts))
    }
}

fn connected(connective: Token, mut operands: Vec<Expr>) -> Expr {
    use Token::*;
    if connective == ImpliedBy {
        operands.reverse();
    }
    let formula = match connective {
        Not => return Expr::connective(Head::Not, operands),
        And | Nand => Expr::junction(true, operands),
        Or | Nor => Expr::junction(false, operands),
        Iff | Xor => Expr::connective(Head::Iff, operands),
        _ => Expr::connective(Head::Implies, operands),
    };
    if matches!(connective, Nand | Nor | Xor) { formula.negated() } else { formula }
}
