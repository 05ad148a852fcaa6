//! Formulas: connectives, binders and the shape of a clause. Each binder gets its own variables.

use super::Typer;
use crate::input::diagnostic::{Fault, ReadStatus, cited};
use crate::input::token::Token;
use crate::input::tree::Node;
use crate::input::{hints, limits};
use crate::language::{Formula, Language, Quantifier, Sort, Term, Variable};

impl Typer<'_, '_> {
    pub(super) fn statement(&mut self, root: Node) -> Result<Formula, Fault> {
        match self.language {
            Language::Thf => Err(self.unsupported(root, "higher-order logic (`thf`) here")),
            Language::Fof | Language::Tff => self.formula(root),
            Language::Tcf if root.token == Token::Forall => self.quantified_clause(root),
            Language::Tcf | Language::Cnf => {
                self.binds_implicitly = true;
                let clause = self.clause(root)?;
                let free = self.bound.iter().map(|(_, variable)| *variable).collect();
                Ok(Formula::quantified(Quantifier::Forall, free, clause))
            }
        }
    }

    fn quantified_clause(&mut self, node: Node) -> Result<Formula, Fault> {
        match node.token {
            Token::Forall => self.quantified(node, Self::quantified_clause),
            _ => self.clause(node),
        }
    }

    /// One flat disjunction, however it was bracketed.
    fn clause(&mut self, root: Node) -> Result<Formula, Fault> {
        let mut literals = Vec::with_capacity(self.tree.parts(root).len());
        self.add_literals(root, &mut literals)?;
        Ok(Formula::disjunction(literals))
    }

    fn add_literals(&mut self, node: Node, literals: &mut Vec<Formula>) -> Result<(), Fault> {
        use Token::*;
        let parts = self.tree.parts(node);
        if node.token == Or {
            return parts.iter().try_for_each(|part| self.add_literals(*part, literals));
        }
        let atom = if node.token == Not { parts[0] } else { node };
        let is_atom = matches!(atom.token, Word | Defined | Variable | Number | Object | Equal)
            || node.token == Unequal;
        if !is_atom {
            let message = format!("a clause cannot hold {} here", cited(self.head(atom)));
            let hint = "a clause is a disjunction of literals; other formulas need `fof` or `tff`";
            return Err(self.fault(ReadStatus::SyntaxError, atom, message).hint(hint));
        }
        literals.push(self.formula(node)?);
        Ok(())
    }

    fn formula(&mut self, node: Node) -> Result<Formula, Fault> {
        match node.token {
            Token::Word => self.named(node, true).map(Formula::Atom),
            Token::Defined => self.defined_formula(node),
            Token::Equal => self.equation(node).map(Formula::Atom),
            Token::Unequal => self.equation(node).map(Formula::Atom).map(Formula::negation),
            Token::Not => self.formula(self.tree.parts(node)[0]).map(Formula::negation),
            Token::Forall | Token::Exists => self.quantified(node, Self::formula),
            Token::Variable | Token::Number | Token::Object => Err(self.not_a_formula(node)),
            Token::OpenList => Err(self.unsupported(node, "tuples here")),
            _ => self.binary(node),
        }
    }

    fn binary(&mut self, node: Node) -> Result<Formula, Fault> {
        let nodes = self.tree.parts(node);
        if node.token == Token::ImpliedBy && nodes.iter().any(|part| self.is_number(*part)) {
            let message = "`<=` needs formulas, but has a number";
            return Err(self.fault(ReadStatus::TypeError, node, message).hint(hints::AT_MOST));
        }
        let mut parts = Vec::with_capacity(nodes.len());
        for part in nodes {
            parts.push(self.formula(*part)?);
        }
        if node.token == Token::ImpliedBy {
            parts.reverse();
        }
        let pair = |parts: Vec<_>| parts.try_into().expect("the parser gives two operands");
        let formula = match node.token {
            Token::And | Token::Nand => Formula::And(parts),
            Token::Or | Token::Nor => Formula::Or(parts),
            Token::Iff | Token::Xor => Formula::Iff(pair(parts)),
            _ => Formula::Implies(pair(parts)),
        };
        let negated = matches!(node.token, Token::Nand | Token::Nor | Token::Xor);
        Ok(if negated { Formula::negation(formula) } else { formula })
    }

    fn quantified(
        &mut self,
        node: Node,
        type_body: fn(&mut Self, Node) -> Result<Formula, Fault>,
    ) -> Result<Formula, Fault> {
        let (body, binders) = self.tree.parts(node).split_last().expect("a quantifier has a body");
        let mut variables = Vec::with_capacity(binders.len());
        let mut shadowed = Vec::new();
        for binder in binders {
            let sort = match self.tree.parts(*binder) {
                [sort] => self.vocabulary.value_sort(self.file, *sort, "variables of sort `$o`")?,
                _ => Sort::INDIVIDUAL,
            };
            let name = self.head(*binder);
            shadowed.extend(self.scope.get(name).map(|outer| (name, *outer)));
            variables.push(self.bind(*binder, sort)?);
        }
        let body = type_body(self, *body)?;
        for binder in binders {
            self.scope.remove(self.head(*binder));
        }
        // A name that this binder repeats has shadowed itself, and must not return.
        self.scope.extend(shadowed.into_iter().filter(|(_, outer)| *outer < variables[0]));
        let universal = node.token == Token::Forall;
        let quantifier = if universal { Quantifier::Forall } else { Quantifier::Exists };
        Ok(Formula::quantified(quantifier, variables, body))
    }

    pub(super) fn bind(&mut self, node: Node, sort: Sort) -> Result<Variable, Fault> {
        let index =
            self.outer.map_or(0, |outer| outer.names.len() as u32) + self.bound.len() as u32;
        limits::VARIABLES.admit(index as usize + 1, || self.file.place(node.head))?;
        let (name, variable) = (self.head(node), Variable { index, sort });
        self.vocabulary.arithmetic |= sort.is_numeric();
        self.bound.push((name, variable));
        self.scope.insert(name, variable);
        Ok(variable)
    }

    fn equation(&mut self, node: Node) -> Result<Term, Fault> {
        let sides = self.tree.parts(node);
        if self.compares_formulas(node) {
            let fault = self.unsupported(node, "equations between formulas");
            return Err(fault.hint("between formulas, write `<=>`"));
        }
        let left = self.term(sides[0], Sort::INDIVIDUAL)?;
        let right = self.term(sides[1], Sort::INDIVIDUAL)?;
        self.same_sort(node, &left, &right)?;
        Ok(Term::equation(left, right))
    }

    #[cold]
    pub(super) fn not_a_formula(&self, node: Node) -> Fault {
        let message = format!("expected a formula, found the term {}", cited(self.head(node)));
        let hint = match self.scope.contains_key(self.head(node)) {
            true => "a variable is a term; between numbers, `a <= b` is written `$lesseq(a,b)`",
            false => {
                "a capital starts a variable: write a proposition in lower case or single quotes"
            }
        };
        let status = match node.token {
            Token::Defined => ReadStatus::TypeError,
            _ => ReadStatus::SyntaxError,
        };
        let fault = self.fault(status, node, message);
        fault.perhaps_hint((node.token == Token::Variable).then_some(hint))
    }
}
