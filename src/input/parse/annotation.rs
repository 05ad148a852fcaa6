//! General terms, in which a statement gives its source and other information.

use super::Parser;
use crate::input::diagnostic::Fault;
use crate::input::limits;
use crate::input::token::Token;
use crate::input::tree::Node;

impl Parser<'_> {
    pub(super) fn general(&mut self) -> Result<Node, Fault> {
        let left = self.general_data()?;
        if !self.sees(Token::Colon) {
            return Ok(left);
        }
        let (mark, head) = (self.tree.open(), self.lexer.advance());
        self.tree.push(left);
        let right = self.descend(Self::general)?;
        self.tree.push(right);
        Ok(self.close(mark, Token::Colon, head))
    }

    /// The list of an `SZS answers Tuple` line: for each answer, its alternative tuples.
    pub(in crate::input) fn answers(&mut self) -> Result<Vec<Vec<Node>>, Fault> {
        self.expect(Token::OpenList, "`[`")?;
        let mut answers = Vec::new();
        while answers.is_empty() || self.eat(Token::Comma) {
            let is_disjunctive = self.eat(Token::Open);
            let mut tuples = Vec::new();
            while tuples.is_empty() || is_disjunctive && self.eat(Token::Or) {
                let (mark, head) = (self.tree.open(), self.expect(Token::OpenList, "`[`")?);
                self.list(Token::CloseList, Self::formula)?;
                tuples.push(self.close(mark, Token::OpenList, head));
            }
            if is_disjunctive {
                self.expect(Token::Close, "`|` or `)`")?;
            }
            answers.push(tuples);
        }
        if self.eat(Token::Or) && self.rest().starts_with('_') {
            self.lexer.advance();
        }
        self.expect(Token::CloseList, "`]`")?;
        Ok(answers)
    }

    fn general_data(&mut self) -> Result<Node, Fault> {
        match self.lexer.token {
            Token::Word => self.application(Self::general),
            Token::Variable | Token::Number | Token::Object => Ok(self.leaf()),
            Token::Defined => self.formula_data(),
            Token::OpenList => self.tuple(Self::general),
            _ => Err(self.unexpected("an annotation")),
        }
    }

    /// `$fot(..)`, `$thf(..)` and the like. What they hold may be of any dialect, and is only
    /// parsed by whoever asks for it. Its depth counts now, since the stack is sized before that.
    fn formula_data(&mut self) -> Result<Node, Fault> {
        let head = self.lexer.advance();
        let mut open = usize::from(self.eat(Token::Open));
        while open > 0 {
            self.tree.depth = self.tree.depth.max(self.depth + open.min(limits::NESTING.most));
            match self.lexer.token {
                Token::Open => open += 1,
                Token::Close => open -= 1,
                Token::End => return Err(self.unexpected("`)`")),
                Token::Stray if self.rest().starts_with(['/', '\'', '"']) => {
                    return Err(self.unexpected("`)`"));
                }
                _ => {}
            }
            self.lexer.advance();
        }
        Ok(self.close(self.tree.open(), Token::Defined, head))
    }
}
