//! Recursive descent with one token of look-ahead and no backtracking: time is linear, and an
//! error lies at the first token that no TPTP text could have there.

mod annotation;
mod declaration;
mod formula;
mod statement;

use std::sync::Arc;

use super::diagnostic::{Fault, ReadStatus};
use super::file::File;
use super::token::{Lexer, Span, Token};
use super::tree::{Node, Tree};
use super::{hints, limits};
use crate::control::budget::{Interrupt, deeper};

pub(super) struct Parser<'a> {
    file: &'a Arc<File>,
    interrupt: &'a Interrupt,
    lexer: Lexer<'a>,
    pub(super) tree: Tree,
    /// Whether the statement is TFF, TCF or THF; and whether it is THF.
    typed: bool,
    pub(super) curried: bool,
    depth: usize,
    descents: u16,
}

impl<'a> Parser<'a> {
    pub(super) fn new(file: &'a Arc<File>, start: usize, interrupt: &'a Interrupt) -> Self {
        let (lexer, tree) = (Lexer::new(&file.text, start), Tree::default());
        Parser { file, interrupt, lexer, tree, typed: true, curried: false, depth: 0, descents: 0 }
    }

    fn sees(&self, token: Token) -> bool {
        self.lexer.token == token
    }

    fn eat(&mut self, token: Token) -> bool {
        let seen = self.sees(token);
        if seen {
            self.lexer.advance();
        }
        seen
    }

    fn expect(&mut self, token: Token, expected: &str) -> Result<Span, Fault> {
        if self.sees(token) { Ok(self.lexer.advance()) } else { Err(self.unexpected(expected)) }
    }

    /// The text from the current token on.
    fn rest(&self) -> &'a str {
        &self.file.text[self.lexer.span.start as usize..]
    }

    #[cold]
    fn unexpected(&self, expected: &str) -> Fault {
        hints::unexpected(self.file, &self.lexer, self.typed, expected)
    }

    #[cold]
    fn malformed(&self, span: Span, message: &str) -> Fault {
        Fault::new(ReadStatus::SyntaxError, message).at(self.file.place(span))
    }

    #[cold]
    fn unsupported(&self, construct: &str) -> Fault {
        Fault::unsupported(construct).at(self.file.place(self.lexer.span))
    }

    fn close(&mut self, mark: usize, token: Token, head: Span) -> Node {
        self.tree.close(mark, token, head, self.lexer.previous_end)
    }

    /// The current token as a node with no parts.
    fn leaf(&mut self) -> Node {
        let (token, head) = (self.lexer.token, self.lexer.advance());
        self.close(self.tree.open(), token, head)
    }

    /// Parses one level further down. Every recursion passes through here.
    fn descend(
        &mut self,
        parse: impl FnOnce(&mut Self) -> Result<Node, Fault>,
    ) -> Result<Node, Fault> {
        self.depth += 1;
        self.tree.depth = self.tree.depth.max(self.depth);
        limits::NESTING.admit(self.depth, || self.file.place(self.lexer.span))?;
        self.descents = self.descents.wrapping_add(1);
        if self.descents == 0 {
            self.interrupt.check()?;
        }
        let node = deeper(|| parse(self));
        self.depth -= 1;
        node
    }

    /// Pushes one or more parts with commas between them, and reads the closing bracket.
    fn list(
        &mut self,
        closer: Token,
        mut parse: impl FnMut(&mut Self) -> Result<Node, Fault>,
    ) -> Result<(), Fault> {
        loop {
            let part = self.descend(&mut parse)?;
            self.tree.push(part);
            if !self.eat(Token::Comma) {
                let expected = if closer == Token::Close { "`,` or `)`" } else { "`,` or `]`" };
                return self.expect(closer, expected).map(drop);
            }
        }
    }

    /// The current token over `first` and over the operand after each repetition of it.
    fn chain(
        &mut self,
        first: Node,
        mut operand: impl FnMut(&mut Self) -> Result<Node, Fault>,
    ) -> Result<Node, Fault> {
        let (mark, token, head) = (self.tree.open(), self.lexer.token, self.lexer.span);
        self.tree.push(first);
        while self.eat(token) {
            let next = self.descend(&mut operand)?;
            self.tree.push(next);
            if !matches!(token, Token::And | Token::Or | Token::At | Token::Star) {
                break;
            }
        }
        Ok(self.close(mark, token, head))
    }

    /// A list in square brackets, which may be empty.
    fn tuple(&mut self, part: impl FnMut(&mut Self) -> Result<Node, Fault>) -> Result<Node, Fault> {
        let (mark, head) = (self.tree.open(), self.lexer.advance());
        if !self.eat(Token::CloseList) {
            self.list(Token::CloseList, part)?;
        }
        Ok(self.close(mark, Token::OpenList, head))
    }

    /// The current token over the arguments in brackets after it, if there are any.
    fn application(
        &mut self,
        argument: impl FnMut(&mut Self) -> Result<Node, Fault>,
    ) -> Result<Node, Fault> {
        let (mark, token, head) = (self.tree.open(), self.lexer.token, self.lexer.advance());
        if self.eat(Token::Open) {
            self.list(Token::Close, argument)?;
        }
        Ok(self.close(mark, token, head))
    }
}
