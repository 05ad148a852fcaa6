//! Types, and the declarations of type constructors and constants. One may be repeated, but never changed.

use std::sync::Arc;

use super::{Declarations, Elaborator, Meaning};
use crate::control::budget::deeper;
use crate::input::diagnostic::{Fault, ReadStatus, cited};
use crate::input::file::File;
use crate::input::hints::{did_you_mean, nearest};
use crate::input::limits;
use crate::input::token::{Token, unquoted};
use crate::input::tree::{Node, Tree};
use crate::language::source::{Constant, Constructor, Declaration, Type};
use crate::language::{Language, Signature, Sort};

const DEPENDENT: &str = "dependent types";

impl Declarations {
    pub(in crate::input) fn declare(
        &mut self,
        file: &Arc<File>,
        tree: &Tree,
        language: Language,
        name: Node,
        kind: Node,
    ) -> Result<(), Fault> {
        Elaborator::new(self, file, tree, language).declare(name, kind)
    }

    /// A type without variables, as the hint of a saved proof gives it.
    pub(in crate::input) fn ground_type(
        &mut self,
        file: &Arc<File>,
        tree: &Tree,
        root: Node,
    ) -> Result<Type, Fault> {
        Elaborator::new(self, file, tree, Language::Thf).ty(root)
    }
}

fn builtin(word: &str) -> Option<Sort> {
    let word = word.strip_suffix("Type").filter(|word| ["$o", "$i"].contains(word)).unwrap_or(word);
    Signature::BUILTIN_SORTS.iter().position(|name| *name == word).map(|at| Sort(at as u32))
}

impl Elaborator<'_, '_> {
    pub(super) fn is_kind(&self, node: Node) -> bool {
        self.head(node) == "$tType" && self.tree.parts(node).is_empty()
    }

    /// The arguments of a written type, and its result.
    fn arrows(&self, mut node: Node) -> (Vec<Node>, Node) {
        let mut domains = Vec::new();
        while let (Token::Arrow, [from, to]) = (node.token, self.tree.parts(node)) {
            let mut pending = vec![*from];
            while let Some(next) = pending.pop() {
                match next.token {
                    Token::Star => pending.extend(self.tree.parts(next).iter().rev()),
                    _ => domains.push(next),
                }
            }
            node = *to;
        }
        (domains, node)
    }

    fn declare(&mut self, declared: Node, mut kind: Node) -> Result<(), Fault> {
        let name = unquoted(self.head(declared));
        if !matches!(declared.token, Token::Word | Token::Object) {
            let message = format!("{} has a fixed type, and cannot be declared", cited(&name));
            return Err(self.fault(ReadStatus::SyntaxError, declared, message));
        }
        while let (Token::TypeForall, [variables @ .., body]) = (kind.token, self.tree.parts(kind))
        {
            for variable in variables {
                if !matches!(self.tree.parts(*variable), [ty] if self.is_kind(*ty)) {
                    return Err(self.unsupported(*variable, DEPENDENT));
                }
                self.bind_type(*variable)?;
            }
            kind = *body;
        }
        let (domains, range) = self.arrows(kind);
        if self.is_kind(range) && declared.token == Token::Word {
            if let Some(other) = domains.iter().find(|domain| !self.is_kind(**domain)) {
                return Err(self.unsupported(*other, DEPENDENT));
            }
            return self.declare_constructor(declared, self.type_variables.len() + domains.len());
        }
        let (ty, is_object) = (self.ty(kind)?, declared.token == Token::Object);
        let is_plain = ty.as_builtin().is_none_or(|sort| sort == Sort::INDIVIDUAL);
        if is_object && (ty.is_function() || !is_plain || !self.type_variables.is_empty()) {
            return Err(
                self.clash(declared, "a distinct object is no number, truth value or function")
            );
        }
        let declaration = Declaration {
            name: (*name).into(),
            parameters: self.type_variables.len(),
            ty,
            is_object,
        };
        let constant = self.find_or_add(declared, declaration.clone());
        if *self.declarations.signature.declaration(constant) == declaration {
            return Ok(());
        }
        let fault = self.clash(declared, format!("{} already has another type", cited(&name)));
        Err(self
            .with_origin(fault.hint("declare each symbol once, before its first use"), constant))
    }

    fn declare_constructor(&mut self, declared: Node, arity: usize) -> Result<(), Fault> {
        let (name, signature) = (unquoted(self.head(declared)), &mut self.declarations.signature);
        match signature.find_constructor(&name) {
            None => _ = signature.add_constructor(&name, arity),
            Some((_, known)) if known == arity => {}
            Some((_, known)) => {
                return Err(self.clash(
                    declared,
                    format!("the type {} already takes {known} arguments", cited(&name)),
                ));
            }
        }
        Ok(())
    }

    pub(super) fn find_or_add(&mut self, node: Node, declaration: Declaration) -> Constant {
        let Declarations { signature, places, .. } = self.declarations;
        let known = signature.find(&declaration.name, declaration.is_object);
        known.or_else(|| signature.renamed(&declaration.name)).unwrap_or_else(|| {
            let constant = signature.add(declaration);
            places.insert(constant, self.file.place(node.head));
            constant
        })
    }

    /// Shows, beside a clash, where the constant got its type.
    pub(super) fn with_origin(&self, fault: Fault, constant: Constant) -> Fault {
        fault.also(self.declarations.places.get(&constant).cloned(), "it has its type from here")
    }

    /// Whether a node in the place of an argument is a type.
    pub(super) fn is_type(&self, node: Node) -> bool {
        let (head, _) = self.spine(node);
        match head.token {
            Token::Variable => matches!(self.meaning(head), Some(Meaning::Type(_))),
            Token::Word => {
                self.declarations.signature.find_constructor(&unquoted(self.head(head))).is_some()
            }
            token => token == Token::Arrow || builtin(self.head(head)).is_some(),
        }
    }

    /// The type of a variable or a type argument, which only `thf` lets be a function's.
    pub(super) fn value_type(&mut self, node: Node) -> Result<Type, Fault> {
        match self.ty(node)? {
            ty if ty.is_function() && !self.is_curried() => Err(self
                .clash(node, "a function cannot be a value in `tff`")
                .hint("begin the statement with `thf(`")),
            ty => Ok(ty),
        }
    }

    pub(super) fn ty(&mut self, node: Node) -> Result<Type, Fault> {
        let ty = deeper(|| self.unlimited_type(node))?;
        limits::TYPE_SIZE.admit(ty.size() as usize, || self.file.place(node.head))?;
        Ok(ty)
    }

    fn types(&mut self, parent: Node, nodes: &[Node]) -> Result<Vec<Type>, Fault> {
        limits::TYPE_SIZE.admit(nodes.len(), || self.file.place(parent.head))?;
        nodes.iter().map(|node| self.value_type(*node)).collect()
    }

    fn unlimited_type(&mut self, node: Node) -> Result<Type, Fault> {
        let (head, arguments) = self.spine(node);
        let word = self.head(head);
        let (constructor, arity) = match (head.token, self.meaning(head)) {
            (Token::Arrow, _) if arguments.is_empty() => {
                let (domains, range) = self.arrows(node);
                return Ok(Type::curried(self.types(node, &domains)?, self.value_type(range)?));
            }
            (Token::OpenList, _) if arguments.is_empty() => {
                return Ok(Type::new(Constructor::Tuple, self.types(node, self.tree.parts(head))?));
            }
            (Token::TypeForall, _) => return Err(self.unsupported(head, "`!>` inside a type")),
            (Token::Star, _) => {
                return Err(self.fault(
                    ReadStatus::SyntaxError,
                    head,
                    "a product needs `>` and a result",
                ));
            }
            (Token::Variable, Some(Meaning::Type(index))) => {
                (Constructor::Variable(*index as u32), 0)
            }
            (Token::Variable, None) => return self.variable(head).map(|expr| expr.ty().clone()),
            (Token::Defined, _) if word == "$tType" => {
                return Err(
                    self.unsupported(head, "`$tType` as the type of an argument or a value")
                );
            }
            (Token::Defined, _) if builtin(word).is_some() => {
                (Constructor::Builtin(builtin(word).unwrap_or(Sort::BOOLEAN)), 0)
            }
            (Token::Word | Token::Defined, _) => {
                let found = self.declarations.signature.find_constructor(&unquoted(word));
                found.ok_or_else(|| self.unknown_type(head))?
            }
            _ => {
                return Err(
                    self.clash(head, format!("expected a type, found a term with {}", cited(word)))
                );
            }
        };
        if arguments.len() != arity {
            let message = format!(
                "the type {} takes {arity} arguments, not {}",
                cited(word),
                arguments.len()
            );
            return Err(self.clash(head, message));
        }
        Ok(Type::new(constructor, self.types(node, &arguments)?))
    }

    fn unknown_type(&self, node: Node) -> Fault {
        let (word, signature) = (self.head(node), &self.declarations.signature);
        let known = signature
            .constructors()
            .iter()
            .map(|(name, _)| &**name)
            .chain(Signature::BUILTIN_SORTS);
        let hint = match nearest(word, known) {
            _ if signature.find(&unquoted(word), false).is_some() => {
                "it is a term: a polymorphic symbol takes its types first, before its other arguments".into()
            }
            Some(near) if near.len() > 2 => did_you_mean(near),
            _ if word.starts_with('$') => return self.unsupported(node, &format!("the type `{word}`")),
            _ => "declare it first, as in `tff(name, type, sort: $tType).`".into(),
        };
        self.clash(node, format!("the type {} is not declared", cited(word))).hint(hint)
    }
}
