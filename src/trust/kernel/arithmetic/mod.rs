//! The kernel's arithmetic: valid clauses by their certificates, and models with numbers.

mod farkas;
mod model;
mod polynomial;
#[cfg(test)]
mod tests;
pub(super) mod value;

pub(crate) use model::{evaluate_numeric, numeric_value};

use crate::language::evidence::{Certificate, Pattern};
use crate::language::{Clause, Number, Signature, Symbol, Term};

/// Accepts a well-sorted clause that the certificate shows to be valid.
pub(super) fn lemma(
    signature: &Signature,
    clause: &Clause,
    certificate: &Certificate,
) -> Result<(), String> {
    match certificate {
        Certificate::Evaluation => farkas::evaluation(signature, clause),
        Certificate::Farkas(multipliers) => farkas::combination(signature, clause, multipliers),
        Certificate::Trichotomy(above, below) => {
            farkas::trichotomy(signature, clause, above, below)
        }
        Certificate::Axiom(axiom) => {
            let patterns = Pattern::clause(axiom.text);
            let mut bound = [None; 3];
            let fits = patterns.len() == clause.len()
                && patterns.iter().zip(clause.iter()).all(|((positive, pattern), literal)| {
                    *positive == literal.positive
                        && matches(signature, pattern, &literal.atom, &mut bound)
                });
            fits.then_some(()).ok_or_else(|| format!("not an instance of `{}`", axiom.name))
        }
    }
}

fn matches<'a>(
    signature: &Signature,
    pattern: &Pattern,
    term: &'a Term,
    bound: &mut [Option<&'a Term>; 3],
) -> bool {
    match (pattern, term.head()) {
        (Pattern::Variable(at), _) => *bound[*at].get_or_insert(term) == term,
        (Pattern::Numeral(value), Some(head)) => {
            signature.as_number(head) == Some(&Number::from_integer((*value).into()))
        }
        (Pattern::Apply(operator, parts), Some(head)) => {
            operator.map_or(head == Symbol::EQUALITY, |o| signature.as_operator(head) == Some(o))
                && parts.iter().zip(term.arguments()).all(|(p, t)| matches(signature, p, t, bound))
        }
        (_, None) => false,
    }
}
