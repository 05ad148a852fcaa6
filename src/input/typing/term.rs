//! Terms and atoms. A symbol with no declaration gets the default type over `$i` at its first use.

use super::Typer;
use crate::input::diagnostic::{Fault, ReadStatus, cited};
use crate::input::token::{Token, unquoted};
use crate::input::tree::Node;
use crate::input::{limits, number};
use crate::language::{Language, Printer, Sort, Symbol, SymbolKind, Term, Variable, print};

impl Typer<'_, '_> {
    /// `expected` is only the sort to give a new variable of a lone term.
    pub(super) fn term(&mut self, node: Node, expected: Sort) -> Result<Term, Fault> {
        match node.token {
            Token::Word => self.named(node, false),
            Token::Variable => self.variable(node, expected).map(Term::Variable),
            Token::Defined => self.defined_term(node, expected),
            Token::Number | Token::Object => self.value(node).map(Term::constant),
            _ => Err(self.not_a_term(node)),
        }
    }

    fn variable(&mut self, node: Node, expected: Sort) -> Result<Variable, Fault> {
        let name = self.head(node);
        match self.scope.get(name).or_else(|| self.outer?.by_name.get(name)) {
            Some(variable) => Ok(*variable),
            None if self.outer.is_some() => self.bind(node, expected),
            None if self.binds_implicitly => self.bind(node, Sort::INDIVIDUAL),
            None => Err(self.free_variable(node)),
        }
    }

    #[inline(never)]
    fn value(&mut self, node: Node) -> Result<Symbol, Fault> {
        let place = || self.file.place(node.head);
        let mut spelling = self.head(node).into();
        if node.token == Token::Number {
            let (sort, value) =
                number::value(self.head(node)).map_err(|fault| fault.at(place()))?;
            if self.has_arithmetic() {
                self.vocabulary.arithmetic = true;
                return Ok(self.vocabulary.signature.numeral(sort, value));
            }
            // Two spellings of one number must not differ.
            spelling = print::number(sort, &value).to_string().into();
        }
        let kind = SymbolKind::Distinct(spelling);
        let symbol = self.vocabulary.signature.intern(kind, &[], Sort::INDIVIDUAL);
        self.vocabulary.note_origin(symbol, false, place);
        Ok(symbol)
    }

    pub(super) fn named(&mut self, node: Node, predicate: bool) -> Result<Term, Fault> {
        let first = self.vocabulary.find(&unquoted(self.head(node)));
        let arity = self.tree.parts(node).len();
        let known = first.map(|first| self.vocabulary.signature.with_arity(first, arity));
        let mark = self.arguments.len();
        for (at, part) in self.tree.parts(node).iter().enumerate() {
            let info = known.map(|symbol| self.vocabulary.signature.info(symbol));
            let expected = info.and_then(|info| info.arguments.get(at).copied());
            let argument = self.term(*part, expected.unwrap_or(Sort::INDIVIDUAL))?;
            self.arguments.push(argument);
        }
        self.apply(node, known, predicate, mark)
    }

    /// Applies the symbol to the arguments from `mark` on. It is apart from `named` to keep the
    /// frames of the recursion small.
    #[inline(never)]
    fn apply(
        &mut self,
        node: Node,
        known: Option<Symbol>,
        predicate: bool,
        mark: usize,
    ) -> Result<Term, Fault> {
        let symbol = known.map_or_else(|| self.introduce(node, predicate), Ok)?;
        let signature = &self.vocabulary.signature;
        let (info, arguments) = (signature.info(symbol), &self.arguments[mark..]);
        let sorts = arguments.iter().map(|argument| argument.sort(signature));
        if (info.result == Sort::BOOLEAN) != predicate || !sorts.eq(info.arguments.iter().copied())
        {
            return Err(self.misuse(node, symbol, predicate, arguments));
        }
        self.vocabulary.arithmetic |= info.result.is_numeric();
        self.vocabulary.note_use(symbol);
        Ok(match arguments {
            [] => Term::constant(symbol),
            _ => Term::apply(symbol, self.arguments.drain(mark..)),
        })
    }

    fn introduce(&mut self, node: Node, predicate: bool) -> Result<Symbol, Fault> {
        let (name, place) = (unquoted(self.head(node)), || self.file.place(node.head));
        let arity = self.tree.parts(node).len();
        limits::ARITY.admit(arity, place)?;
        let result = if predicate { Sort::BOOLEAN } else { Sort::INDIVIDUAL };
        let symbol = self.vocabulary.add(&name, &vec![Sort::INDIVIDUAL; arity], result);
        self.vocabulary.note_origin(symbol, false, place);
        Ok(symbol)
    }

    /// Whether a node of a typed statement compares formulas, as only TXF may.
    pub(super) fn compares_formulas(&mut self, node: Node) -> bool {
        self.is_typed() && self.tree.parts(node).iter().all(|part| self.may_be_formula(*part))
    }

    /// Whether a node is a formula wherever it stands, or is an `$ite` or `$let`, which may be one.
    fn may_be_formula(&mut self, node: Node) -> bool {
        match node.token {
            Token::Word => {
                let symbol = self.vocabulary.find(&unquoted(self.head(node)));
                symbol.is_some_and(|symbol| self.vocabulary.signature.is_predicate(symbol))
            }
            Token::Defined => {
                let word = self.head(node);
                super::defined::is_predicate(word) || super::defined::is_txf(word)
            }
            token => !matches!(token, Token::Variable | Token::Number | Token::Object),
        }
    }

    /// Whether a node is sure to be a number, wherever it stands.
    pub(super) fn is_number(&mut self, node: Node) -> bool {
        let word = self.head(node);
        let sort = match node.token {
            Token::Number => return true,
            Token::Defined => return super::defined::is_function(word),
            Token::Variable => self.scope.get(word).map(|variable| variable.sort),
            Token::Word => (self.vocabulary.find(&unquoted(word)))
                .map(|symbol| self.vocabulary.signature.info(symbol).result),
            _ => None,
        };
        sort.is_some_and(Sort::is_numeric)
    }

    pub(super) fn same_sort(&self, node: Node, left: &Term, right: &Term) -> Result<(), Fault> {
        let [left, right] = [left, right].map(|term| term.sort(&self.vocabulary.signature));
        if left == right {
            return Ok(());
        }
        let (sign, one, other) = (self.head(node), self.sort_name(left), self.sort_name(right));
        let message = format!("`{sign}` needs terms of one sort, but has {one} and {other}");
        Err(self.fault(ReadStatus::TypeError, node, message).perhaps_hint(sort_hint(left, right)))
    }

    pub(super) fn sort_name(&self, sort: Sort) -> String {
        cited(&Printer::new(&self.vocabulary.signature, true).sort(sort).to_string())
    }

    #[cold]
    fn misuse(&self, node: Node, symbol: Symbol, predicate: bool, arguments: &[Term]) -> Fault {
        let signature = &self.vocabulary.signature;
        let (name, wanted) = (cited(self.head(node)), &signature.info(symbol).arguments);
        let clash = |node, message| self.fault(ReadStatus::TypeError, node, message);
        let sorts = arguments.iter().map(|argument| argument.sort(signature));
        let mismatch = sorts.zip(wanted).enumerate().find(|(_, (given, wanted))| given != *wanted);
        let fault = match mismatch {
            _ if signature.is_predicate(symbol) != predicate => {
                let [here, there] = [predicate, !predicate]
                    .map(|predicate| if predicate { "a predicate" } else { "a function" });
                clash(node, format!("{name} is used as {here}, but is {there}"))
            }
            Some((at, (given, sort))) if arguments.len() == wanted.len() => {
                let (has, needs) = (self.sort_name(given), self.sort_name(*sort));
                let message = format!("argument {} of {name} is {has}, not {needs}", at + 1);
                let fault = clash(self.tree.parts(node)[at], message);
                if self.vocabulary.usage(symbol).is_some_and(|usage| !usage.declared) {
                    return fault.hint(format!("{name} is not declared, so it takes only `$i`"));
                }
                fault.perhaps_hint(sort_hint(given, *sort))
            }
            _ => {
                let (given, wanted) = (arguments.len(), wanted.len());
                clash(node, format!("{name} has arity {given} here, but {wanted} elsewhere"))
            }
        };
        self.vocabulary.with_origin(fault, symbol)
    }

    #[cold]
    fn free_variable(&self, node: Node) -> Fault {
        let name = self.head(node);
        let hint = if self.bound.iter().any(|(bound, _)| *bound == name) {
            "a quantifier covers only the unit after it: write `! [X] : (a => b)`".into()
        } else {
            let (lower, quoted) = (cited(&name.to_lowercase()), cited(&format!("'{name}'")));
            format!(
                "a capital starts a variable: bind it, or for a constant write {lower} or {quoted}"
            )
        };
        let message = format!("{} is a free variable", cited(name));
        self.fault(ReadStatus::InputError, node, message).hint(hint)
    }

    #[cold]
    pub(super) fn not_a_term(&self, node: Node) -> Fault {
        if self.language == Language::Tff {
            return self.unsupported(node, "a formula in the place of a term");
        }
        let message = format!("expected a term, found a formula with {}", cited(self.head(node)));
        self.fault(ReadStatus::SyntaxError, node, message).hint("is a `)` missing before it?")
    }
}

fn sort_hint(one: Sort, other: Sort) -> Option<&'static str> {
    if one.is_numeric() && other.is_numeric() {
        Some(crate::input::hints::NUMBERS_DO_NOT_MIX)
    } else {
        let untyped = [one, other].contains(&Sort::INDIVIDUAL);
        untyped.then_some("a symbol with no declaration, or a variable with no sort, is `$i`")
    }
}
