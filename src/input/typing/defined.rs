//! The symbols that start with `$`: truth values, `$distinct` and arithmetic.

use super::Typer;
use crate::input::diagnostic::{Fault, ReadStatus, cited};
use crate::input::hints::{did_you_mean, nearest};
use crate::input::limits;
use crate::input::tree::Node;
use crate::language::{Formula, Operator, Signature, Sort, Term};

const LOGICAL: [&str; 3] = ["$true", "$false", "$distinct"];

pub(super) fn operator(word: &str) -> Option<Operator> {
    Operator::ALL.iter().copied().find(|operator| operator.name() == word)
}

pub(super) fn is_predicate(word: &str) -> bool {
    LOGICAL.contains(&word) || operator(word).is_some_and(|o| o.result(Sort::REAL) == Sort::BOOLEAN)
}

pub(super) fn is_function(word: &str) -> bool {
    operator(word).is_some() && !is_predicate(word)
}

pub(super) fn is_txf(word: &str) -> bool {
    word.starts_with("$ite") || word == "$let"
}

impl Typer<'_, '_> {
    #[inline(never)]
    pub(super) fn defined_formula(&mut self, node: Node) -> Result<Formula, Fault> {
        match self.head(node) {
            word @ ("$true" | "$false") => {
                self.require_arity(node, 0)?;
                Ok(Formula::Truth(word == "$true"))
            }
            "$distinct" => self.distinct(node),
            // E's marks for the answers to a question are false, wherever they stand.
            "$answer" if self.vocabulary.is_solution => Ok(Formula::Truth(false)),
            word if is_function(word) => Err(self.not_a_formula(node)),
            _ => self.arithmetic(node, Sort::INTEGER).map(Formula::Atom),
        }
    }

    pub(super) fn defined_term(&mut self, node: Node, expected: Sort) -> Result<Term, Fault> {
        if is_predicate(self.head(node)) {
            return Err(self.not_a_term(node));
        }
        self.arithmetic(node, expected)
    }

    fn require_arity(&self, node: Node, arity: usize) -> Result<(), Fault> {
        let given = self.tree.parts(node).len();
        if given == arity {
            return Ok(());
        }
        let message = format!("`{}` has arity {arity}, not {given}", self.head(node));
        Err(self.fault(ReadStatus::TypeError, node, message))
    }

    /// The arguments of a symbol that takes them all from one sort.
    fn uniform_arguments(&mut self, node: Node, mut expected: Sort) -> Result<Vec<Term>, Fault> {
        let mut terms = Vec::new();
        for part in self.tree.parts(node) {
            let term = self.term(*part, expected)?;
            self.same_sort(node, terms.first().unwrap_or(&term), &term)?;
            expected = term.sort(&self.vocabulary.signature);
            terms.push(term);
        }
        Ok(terms)
    }

    fn distinct(&mut self, node: Node) -> Result<Formula, Fault> {
        let count = self.tree.parts(node).len();
        if count == 0 {
            return Err(self.fault(ReadStatus::TypeError, node, "`$distinct` needs arguments"));
        } else if self.compares_formulas(node) {
            return Err(self.unsupported(node, "`$distinct` of formulas here"));
        }
        let pairs = &mut self.vocabulary.distinct_pairs;
        *pairs = pairs.saturating_add(count.saturating_mul(count - 1) / 2);
        limits::DISTINCT_PAIRS.admit(*pairs, || self.file.place(node.head))?;
        let terms = self.uniform_arguments(node, Sort::INDIVIDUAL)?;
        let apart = |left: &Term, right: &Term| {
            Formula::negation(Formula::Atom(Term::equation(left.clone(), right.clone())))
        };
        let pairs = terms
            .iter()
            .enumerate()
            .flat_map(|(at, left)| terms[at + 1..].iter().map(move |right| apart(left, right)));
        Ok(Formula::conjunction(pairs.collect()))
    }

    #[inline(never)]
    fn arithmetic(&mut self, node: Node, expected: Sort) -> Result<Term, Fault> {
        let operator = operator(self.head(node)).ok_or_else(|| self.unknown_word(node))?;
        if !self.has_arithmetic() {
            let fault = self.unsupported(node, "arithmetic in `fof` or `cnf`").in_any_dialect();
            return Err(fault.hint("numbers have their meaning only in `tff`"));
        }
        self.require_arity(node, operator.arity())?;
        let arguments = self.uniform_arguments(node, expected)?;
        let sort = arguments[0].sort(&self.vocabulary.signature);
        if !sort.is_numeric() {
            return Err(self.not_numeric(node, sort));
        }
        Ok(Term::apply(self.vocabulary.signature.operator(operator, sort), arguments))
    }

    #[cold]
    fn not_numeric(&self, node: Node, sort: Sort) -> Fault {
        let message = format!("`{}` takes numbers, not {}", self.head(node), self.sort_name(sort));
        let hint = "give variables and symbols a numeric sort, as in `! [X: $int] :`";
        self.fault(ReadStatus::TypeError, node, message).hint(hint)
    }

    #[cold]
    fn unknown_word(&self, node: Node) -> Fault {
        let word = self.head(node);
        if is_txf(word) || Signature::BUILTIN_SORTS.contains(&word) {
            return self.unsupported(node, &format!("{} here", cited(word)));
        }
        let known = Operator::ALL.iter().map(|operator| operator.name()).chain(LOGICAL);
        match nearest(word, known).filter(|_| !word.starts_with("$$")) {
            Some(near) => {
                let message = format!("{} is not a defined symbol", cited(word));
                self.fault(ReadStatus::InputError, node, message).hint(did_you_mean(near))
            }
            None => self.unsupported(node, &format!("the symbol {}", cited(word))),
        }
    }
}
