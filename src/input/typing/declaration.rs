//! Declarations of sorts and symbols. One may be repeated, but never changed.
//! A name may be declared with several arities, as in some problems of the TPTP.

use std::sync::Arc;

use super::{Numbers, Vocabulary, defined};
use crate::input::diagnostic::{Fault, ReadStatus, cited};
use crate::input::file::File;
use crate::input::hints::{did_you_mean, nearest};
use crate::input::token::{Token, unquoted};
use crate::input::tree::{Node, Tree};
use crate::input::{limits, number};
use crate::language::{Printer, Sort, Symbol, SymbolKind, print};

impl Vocabulary {
    pub(in crate::input) fn declare(
        &mut self,
        file: &Arc<File>,
        tree: &Tree,
        declared: Node,
        kind: Node,
    ) -> Result<(), Fault> {
        let (name, place) = (unquoted(file.slice(declared.head)), || file.place(declared.head));
        if declared.token == Token::Word
            && file.slice(kind.head) == "$tType"
            && kind.end == kind.head.end
        {
            if !self.sorts.contains_key(&*name) {
                limits::SORTS.admit(self.signature.sort_count() + 1, place)?;
                self.sorts.insert((*name).into(), self.signature.add_sort(&name));
            }
            return Ok(());
        }
        let (domain, result) = match (kind.token, tree.parts(kind)) {
            (Token::Arrow, [from, to]) if from.token == Token::Star => (tree.parts(*from), *to),
            (Token::Arrow, [from, to]) => (std::slice::from_ref(from), *to),
            _ => (&[][..], kind),
        };
        limits::ARITY.admit(domain.len(), place)?;
        let mut arguments = Vec::new();
        let mut pending: Vec<Node> = domain.iter().rev().copied().collect();
        while let Some(node) = pending.pop() {
            match node.token {
                Token::Star => pending.extend(tree.parts(node).iter().rev()),
                _ => arguments.push(self.value_sort(file, node, "arguments of sort `$o`")?),
            }
        }
        let result = self.sort(file, result)?;
        let first = match declared.token {
            Token::Word => self.find(&name).unwrap_or_else(|| self.add(&name, &arguments, result)),
            _ => self
                .interpreted(declared.token, &name, &arguments, result)
                .map_err(|f| f.at(place()))?,
        };
        let mut symbol = self.signature.with_arity(first, arguments.len());
        if self.signature.arity(symbol) != arguments.len()
            && declared.token == Token::Word
            && self.usage(first).is_none_or(|usage| usage.declared)
            && self.signature.is_predicate(first) == (result == Sort::BOOLEAN)
        {
            symbol = self.signature.overload(first, &arguments, result);
        }
        self.note_origin(symbol, true, place);
        let known = self.signature.info(symbol);
        if known.result == result && known.arguments[..] == arguments {
            return Ok(());
        }
        let printer = Printer::new(&self.signature, true);
        let message = format!(
            "{} is declared as `{}`, but already has the type `{}`",
            cited(&name),
            printer.function_type(&arguments, result),
            printer.function_type(&known.arguments, known.result)
        );
        let fault = Fault::new(ReadStatus::TypeError, message).at(place());
        Err(self.with_origin(fault.hint("declare each symbol once, before its first use"), symbol))
    }

    /// The symbol with a fixed meaning that a declaration names. A distinct object may be given a
    /// sort; a solution may also repeat the type of a number or an operator, as E's do.
    fn interpreted(
        &mut self,
        token: Token,
        name: &str,
        arguments: &[Sort],
        result: Sort,
    ) -> Result<Symbol, Fault> {
        let object = |spelling: &str| SymbolKind::Distinct(spelling.into());
        if token == Token::Object {
            if result == Sort::BOOLEAN || result.is_numeric() {
                let message = "a distinct object is neither a number nor a truth value";
                return Err(Fault::new(ReadStatus::TypeError, message));
            }
            return Ok(self.signature.intern(object(name), &[], result));
        }
        if token == Token::Number && self.is_solution {
            let (sort, value) = number::value(name)?;
            return Ok(if self.numbers == Numbers::Objects {
                let kind = object(&print::number(sort, &value).to_string());
                self.signature.intern(kind, &[], Sort::INDIVIDUAL)
            } else {
                self.signature.numeral(sort, value)
            });
        }
        match (defined::operator(name), arguments.first()) {
            (Some(operator), Some(sort)) if self.is_solution && sort.is_numeric() => {
                Ok(self.signature.operator(operator, *sort))
            }
            _ => {
                let message = format!("{} has a fixed type, and cannot be declared", cited(name));
                Err(Fault::new(ReadStatus::SyntaxError, message))
            }
        }
    }

    /// The sort of an argument or variable, where `$o` would be the unhandled `construct`.
    pub(super) fn value_sort(
        &self,
        file: &Arc<File>,
        node: Node,
        construct: &str,
    ) -> Result<Sort, Fault> {
        match self.sort(file, node)? {
            Sort::BOOLEAN => Err(Fault::unsupported(construct).at(file.place(node.head))),
            sort => Ok(sort),
        }
    }

    fn sort(&self, file: &Arc<File>, node: Node) -> Result<Sort, Fault> {
        let word = file.slice(node.head);
        let found = match word {
            _ if matches!(
                node.token,
                Token::Variable | Token::OpenList | Token::TypeForall | Token::At
            ) || node.end != node.head.end
                && matches!(node.token, Token::Word | Token::Defined) =>
            {
                Err(Fault::unsupported("polymorphism and tuples here"))
            }
            "$o" | "$oType" => Ok(Sort::BOOLEAN),
            "$i" | "$iType" => Ok(Sort::INDIVIDUAL),
            "$int" | "$rat" | "$real" if self.numbers == Numbers::Objects => Ok(Sort::INDIVIDUAL),
            "$int" => Ok(Sort::INTEGER),
            "$rat" => Ok(Sort::RATIONAL),
            "$real" => Ok(Sort::REAL),
            "$tType" => Err(Fault::unsupported("polymorphism (`$tType` as a sort)")),
            ">" => Err(Fault::unsupported("higher-order types")),
            "*" => Err(Fault::new(ReadStatus::SyntaxError, "a product needs `>` and a result")),
            _ => self.sorts.get(&*unquoted(word)).copied().ok_or_else(|| self.unknown_sort(word)),
        };
        found.map_err(|fault| fault.at(file.place(node.head)))
    }

    fn unknown_sort(&self, word: &str) -> Fault {
        let known = self.signature.sorts().map(|sort| self.signature.sort_name(sort));
        let hint = match nearest(word, known) {
            Some(near) if near.len() > 2 => did_you_mean(near),
            _ if word.starts_with('$') => return Fault::unsupported(&format!("the sort `{word}`")),
            _ => "declare it first, as in `tff(name, type, sort: $tType).`".into(),
        };
        let message = format!("the sort {} is not declared", cited(word));
        Fault::new(ReadStatus::TypeError, message).hint(hint)
    }
}
