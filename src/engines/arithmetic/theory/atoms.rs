//! Takes in new terms and atoms. Each monomial is an unknown of the simplex, as is each sum that
//! an atom compares. An operator that is not linear brings the axioms that describe it.

use super::{Arithmetic, Comparison, LINEAR, Meaning};
use crate::control::budget::ticks;
use crate::engines::arithmetic::simplex::{Point, Unknown};
use crate::engines::arithmetic::{
    Constraint, Linear, Monomial, Polynomial, Rational, is_whole, operator_of, relation_of,
    truth_of,
};
use crate::engines::ground::{Context, Lit, Node};
use crate::language::evidence::AXIOMS;
use crate::language::{Literal, Operator, Symbol, Term};

impl Arithmetic {
    pub(super) fn register_atom(&mut self, lit: Lit, atom: &Term, context: &mut Context) {
        let operator = operator_of(context.signature, atom);
        self.deriving = self.products.made(context.terms().atom(lit));
        let literal = || Literal::new(true, atom.clone());
        if matches!(operator, Some(Operator::IsInt | Operator::IsRat)) {
            context.prefer(lit.signed(operator == Some(Operator::IsRat)));
            match truth_of(context.signature, &literal()) {
                Some(value) => context.add_lemma(&[lit.signed(value)], LINEAR, true),
                None => self.describe(atom, context),
            }
        } else if relation_of(context.signature, atom).is_some() {
            self.work += ticks::COMPARISON.of(atom.size());
            match Constraint::of(context.signature, &literal()) {
                Some(constraint) => self.register_comparison(lit, &constraint, context),
                None => self.overflowed = true,
            }
        }
    }

    fn register_comparison(
        &mut self,
        lit: Lit,
        said: &Constraint<Monomial>,
        context: &mut Context,
    ) {
        let said = Constraint::new(self.linear(&said.linear, context), said.relation);
        let normal = |c: Constraint<Unknown>| c.normalised(|unknown| self.meaning(*unknown).whole);
        let both = normal(said).and_then(|c| Ok([c.clone(), normal(c.negated())?]));
        let both = match both {
            Ok(both) => both,
            Err(value) => return context.add_lemma(&[lit.signed(value)], LINEAR, true),
        };
        let unknown = self.sum(&both[0].linear.summands);
        if both[0].relation.is_inequality() {
            let sign = self.simplex.value_of(&both[0].linear).cmp(&Point::default());
            context.prefer(lit.signed(both[0].relation.allows(sign)));
        }
        self.comparisons.resize(lit.index(), None);
        self.comparisons.extend(both.map(|Constraint { linear, relation }| {
            Some(Comparison { unknown, relation, limit: -&linear.constant })
        }));
        self.meanings[unknown.index()].atoms.push(lit);
        self.tightened.push(unknown);
    }

    pub(super) fn register_next_node(&mut self, context: &mut Context) {
        use Operator::*;
        let node = Node(self.forms.len() as u32);
        self.forms.push(None);
        self.work += ticks::KNOWN_TERM;
        if node <= Node::TRUE || context.terms().symbol(node) == Symbol::EQUALITY {
            return;
        }
        let operator = context.signature.as_operator(context.terms().symbol(node));
        if let Some(Less | LessEq | Greater | GreaterEq | Minus | Sum | Difference) = operator {
            return;
        }
        let arguments = context.terms().arguments(node).to_vec();
        self.deriving = self.products.made(node);
        // Simplex knows all about a multiple, and the products of a lemma need not be right.
        let is_multiple = arguments.iter().any(|part| context.terms().is_value(*part));
        if operator == Some(Product) && (is_multiple || self.deriving) {
            return;
        }
        if !arguments.is_empty() {
            self.applications.push(node);
        }
        for part in arguments.into_iter().chain([node]) {
            let numeric = context.signature.info(context.terms().symbol(part)).result.is_numeric();
            if numeric && self.forms[part.index()].is_none() {
                let term = context.terms().term(part);
                self.work += ticks::LINEAR_TERM.of(term.size());
                let polynomial = Polynomial::of(context.signature, &term);
                self.overflowed |= polynomial.is_none();
                self.forms[part.index()] = polynomial.map(|p| self.linear(&p, context));
            }
        }
    }

    fn linear(&mut self, polynomial: &Polynomial, context: &mut Context) -> Linear<Unknown> {
        self.work += ticks::LINEAR_FORM.of(polynomial.cost());
        self.term_bytes += 48 * polynomial.summands.len();
        polynomial.renamed(|monomial| self.monomial(monomial, context))
    }

    pub(super) fn polynomial(&self, linear: &Linear<Unknown>) -> Polynomial {
        linear.renamed(|u| self.meaning(*u).monomial.clone().expect("a sum is over monomials"))
    }

    pub(super) fn monomial(&mut self, monomial: &Monomial, context: &mut Context) -> Unknown {
        if let Some(&known) = self.monomials.get(monomial) {
            if !self.deriving && self.meaning(known).derived {
                self.promote(known);
            }
            return known;
        }
        let unknown = self.simplex.add_unknown();
        let whole = is_whole(context.signature, monomial);
        self.explain_unknown(Linear::unknown(unknown), Some(monomial.clone()), whole);
        self.monomials.insert(monomial.clone(), unknown);
        if let [factor] = &monomial[..] {
            // Values that coincide by chance would each cost a case split.
            let start = Point::exactly(self.scattered(2 * self.monomials.len()));
            self.simplex.try_shift(unknown, &start, |_, _| true);
            self.describe(factor, context);
        } else {
            self.register_product(unknown, monomial, context);
        }
        unknown
    }

    fn sum(&mut self, summands: &[(Unknown, Rational)]) -> Unknown {
        if let [(only, _)] = summands {
            return *only;
        }
        if let Some(known) = self.sums.get(summands) {
            return *known;
        }
        let unknown = self.simplex.add_sum(summands);
        let whole = summands.iter().all(|(part, _)| self.meaning(*part).whole);
        self.explain_unknown(Linear::new(summands.to_vec(), Rational::ZERO), None, whole);
        self.sums.insert(summands.to_vec(), unknown);
        unknown
    }

    fn explain_unknown(&mut self, sum: Linear<Unknown>, monomial: Option<Monomial>, whole: bool) {
        self.term_bytes +=
            300 + 64 * (sum.summands.len() + monomial.as_ref().map_or(0, |m| m.len()));
        self.meanings.push(Meaning {
            sum,
            monomial,
            whole,
            multiplied: false,
            derived: self.deriving,
            atoms: Vec::new(),
        });
    }

    fn describe(&mut self, term: &Term, context: &mut Context) {
        let Some(operator) = operator_of(context.signature, term) else { return };
        for axiom in AXIOMS.iter().filter(|axiom| axiom.about == operator) {
            self.add_axiom(axiom, term.arguments(), context);
        }
    }
}
