//! Between formulas and matrices. Quantifiers are removed on the way in, innermost first.

use rustc_hash::FxHashMap;

use super::matrix::{Matrix, Name};
use super::project::Projector;
use super::simplify::simplify;
use super::{EliminationMethod, Failure};
use crate::control::budget::{Meter, ticks};
use crate::engines::arithmetic::{
    Constraint, Linear, Polynomial, Rational, Relation, apply, numeral, operator_of, truth_of,
};
use crate::language::{Formula, Literal, Operator, Signature, Sort, Term};

pub(super) struct Translator<'a> {
    signature: &'a Signature,
    pub(super) projector: Projector<'a>,
    names: FxHashMap<Term, Name>,
    /// What each name stands for.
    terms: Vec<Term>,
    /// The names of the quotients and absolute values in the atom at hand, and what defines them.
    definitions: Vec<(Name, Matrix)>,
}

impl<'a> Translator<'a> {
    pub(super) fn new(
        signature: &'a Signature,
        method: EliminationMethod,
        meter: &'a mut Meter,
    ) -> Self {
        let (names, terms, definitions) = Default::default();
        Translator { signature, projector: Projector { method, meter }, names, terms, definitions }
    }

    pub(super) fn name(&mut self, term: &Term) -> Name {
        *self.names.entry(term.clone()).or_insert_with(|| {
            self.terms.push(term.clone());
            Name { index: self.terms.len() as u32 - 1, sort: term.sort(self.signature) }
        })
    }

    pub(super) fn term(&self, name: Name) -> &Term {
        &self.terms[name.index as usize]
    }

    /// What each name stands for, by its index.
    pub(super) fn into_terms(self) -> Vec<Term> {
        self.terms
    }

    /// An equivalent without quantifiers.
    pub(super) fn matrix(&mut self, formula: &Formula) -> Result<Matrix, Failure> {
        let parts = formula.parts().iter().map(|part| self.matrix(part));
        let parts = parts.collect::<Result<Vec<_>, _>>()?;
        Ok(match formula {
            Formula::Truth(value) => Matrix::truth(*value),
            Formula::Atom(atom) => self.atom(atom)?,
            Formula::And(_) => Matrix::junction(true, parts),
            Formula::Or(_) => Matrix::junction(false, parts),
            Formula::Not(_) => self.negated(&parts[0])?,
            Formula::Implies(_) => {
                let premise = self.negated(&parts[0])?;
                Matrix::junction(false, [premise].into_iter().chain(parts.into_iter().skip(1)))
            }
            Formula::Iff(_) => {
                let neither = self.negated(&parts[0])?.and(self.negated(&parts[1])?);
                simplify(neither.or(Matrix::junction(true, parts)))
            }
            Formula::Quantified(quantifier, variables, _) => {
                let mut names: Vec<_> =
                    variables.iter().map(|v| self.name(&Term::Variable(*v))).collect();
                names.sort();
                self.projector.quantified(*quantifier, &names, Matrix::junction(true, parts))?
            }
        })
    }

    fn negated(&mut self, matrix: &Matrix) -> Result<Matrix, Failure> {
        self.projector.account(matrix)?;
        Ok(matrix.negated())
    }

    fn atom(&mut self, atom: &Term) -> Result<Matrix, Failure> {
        self.projector.meter.spend(ticks::ELIMINATED_ATOM.of(atom.size()))?;
        self.definitions.clear();
        let literal = Literal::new(true, atom.clone());
        if let Some(value) = truth_of(self.signature, &literal) {
            return Ok(Matrix::truth(value));
        }
        let Some(Constraint { linear, relation }) = Constraint::of(self.signature, &literal) else {
            return Err(self.nonlinear(atom, "is not a comparison of numbers"));
        };
        self.admit(atom)?;
        let comparison = Matrix::compare(self.linear(&linear, atom)?, relation);
        if self.definitions.is_empty() {
            return Ok(comparison);
        }
        let (mut names, definitions): (Vec<_>, Vec<_>) = self.definitions.drain(..).unzip();
        names.sort();
        self.projector.exists(&names, Matrix::junction(true, definitions).and(comparison))
    }

    /// Refuses a comparison that the chosen method is not for.
    fn admit(&self, atom: &Term) -> Result<(), Failure> {
        let sides = atom.arguments();
        let (culprit, reason) = match self.projector.method {
            EliminationMethod::Auto => return Ok(()),
            EliminationMethod::Cooper if sides[0].sort(self.signature) == Sort::INTEGER => {
                return Ok(());
            }
            EliminationMethod::Cooper => {
                (Some(atom), "does not compare integers, as Cooper's method needs")
            }
            _ if sides[0].sort(self.signature) == Sort::INTEGER => {
                (Some(atom), "compares integers, and this method needs rationals or reals")
            }
            EliminationMethod::DenseOrder => (
                sides.iter().find(|side| !side.arguments().is_empty()),
                "is not a variable, a constant or a number, as a dense order needs",
            ),
            _ => return Ok(()),
        };
        culprit.map_or(Ok(()), |term| Err(Failure::Outside(term.clone(), reason)))
    }

    /// Blames a product of unknowns in the term, or else the term itself.
    fn nonlinear(&self, term: &Term, reason: &'static str) -> Failure {
        let varies = |part: &Term| {
            part.subterms()
                .any(|t| t.head().is_none_or(|head| self.signature.is_uninterpreted(head)))
        };
        let product = term.subterms().find(|part| {
            operator_of(self.signature, part) == Some(Operator::Product)
                && part.arguments().iter().all(varies)
        });
        match product {
            Some(product) => Failure::Outside(product.clone(), "multiplies two unknowns"),
            None => Failure::Outside(term.clone(), reason),
        }
    }

    fn linear(&mut self, polynomial: &Polynomial, source: &Term) -> Result<Linear<Name>, Failure> {
        let (mut summands, mut constant) = (Vec::new(), polynomial.constant.clone());
        for (monomial, coefficient) in &polynomial.summands {
            let [factor] = &monomial[..] else {
                return Err(self.nonlinear(source, "is not linear"));
            };
            let part = self.factor(factor)?.scaled(coefficient);
            constant = &constant + &part.constant;
            summands.extend(part.summands);
        }
        Ok(Linear::new(summands, constant))
    }

    fn factor(&mut self, term: &Term) -> Result<Linear<Name>, Failure> {
        use Operator::*;
        let outside = |reason| Err(Failure::Outside(term.clone(), reason));
        let unknown = Linear::unknown(self.name(term));
        let operator = match operator_of(self.signature, term) {
            None if term.arguments().is_empty() => return Ok(unknown),
            None => return outside("applies an uninterpreted function"),
            Some(operator) => operator,
        };
        let mut arguments = Vec::new();
        for argument in term.arguments() {
            let Some(polynomial) = Polynomial::of(self.signature, argument) else {
                return Err(self.nonlinear(argument, "is too large"));
            };
            arguments.push(self.linear(&polynomial, argument)?);
        }
        let (name, x) = (self.name(term), &arguments[0]);
        let by_sign = |positive: Matrix, negative: Matrix| {
            let sign = Matrix::compare(x.clone(), Relation::NONNEGATIVE);
            sign.negated().and(negative).or(sign.and(positive))
        };
        if operator == Abs {
            let equals = |sign: i32| Matrix::compare(unknown.plus(x, &sign.into()), Relation::ZERO);
            self.definitions.push((name, by_sign(equals(-1), equals(1))));
            return Ok(unknown);
        }
        let Some(divisor) = arguments.get(1) else {
            return outside("rounds or converts an unknown");
        };
        let Some(divisor) = divisor.as_number().filter(|divisor| !divisor.is_zero()) else {
            return outside("does not divide by a number other than zero");
        };
        if !name.is_integer() {
            return outside("rounds a quotient of numbers that are not integers");
        }
        // The name stands for the quotient, even where the term is the remainder.
        let remainder = x.plus(&unknown, &-divisor);
        let toward = |sign: i32| {
            let signed = remainder.scaled(&Rational::from(sign));
            let small =
                Matrix::compare(signed.clone().shifted(&-&divisor.abs()), Relation::NEGATIVE);
            small.and(Matrix::compare(signed, Relation::NONNEGATIVE))
        };
        let definition = match operator {
            QuotientT | RemainderT => by_sign(toward(1), toward(-1)),
            QuotientF | RemainderF if divisor.is_negative() => toward(-1),
            _ => toward(1),
        };
        self.definitions.push((name, definition));
        Ok(if matches!(operator, QuotientE | QuotientT | QuotientF) { unknown } else { remainder })
    }

    pub(super) fn formula(&self, matrix: &Matrix, signature: &mut Signature) -> Formula {
        let polynomial =
            |linear: &Linear<Name>| linear.renamed(|name| [self.term(*name).clone()].into());
        match matrix {
            Matrix::Compare(Constraint { linear, relation }) => {
                Constraint::new(polynomial(linear), *relation).to_literal(signature).to_formula()
            }
            Matrix::Divides(positive, divisor, linear) => {
                let dividend = Polynomial::to_term(&polynomial(linear), signature, Sort::INTEGER);
                let sides = [dividend, numeral(signature, Sort::INTEGER, divisor)];
                let remainder = apply(signature, Operator::RemainderE, sides);
                let zero = numeral(signature, Sort::INTEGER, &Rational::ZERO);
                Literal::new(*positive, Term::equation(remainder, zero)).to_formula()
            }
            Matrix::Junction(conjunctive, parts) => {
                let parts = parts.iter().map(|part| self.formula(part, signature)).collect();
                if *conjunctive { Formula::conjunction(parts) } else { Formula::disjunction(parts) }
            }
        }
    }
}
