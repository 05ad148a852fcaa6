//! Skolemizations whose terms the text states, or shows by keeping the atoms in their order.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::language::evidence::{Justification, Proof, Statement, StepId};
use crate::language::{Formula, Quantifier, Symbol, Term, Variable};
use crate::trust::kernel::{self, Flaw};

/// The passes in which an equation waits for others to tell which way round it is.
const PATIENT_PASSES: usize = 3;

/// The term in `after` of each variable of `before` that has become one with a `new` symbol, over
/// the variables of `before`. No variable may be bound twice in either. Equations may be turned.
pub(super) fn compared(
    before: &Formula,
    after: &Formula,
    may_be_replaced: &dyn Fn(Variable) -> bool,
    new: &[Symbol],
) -> Option<Vec<(Variable, Term)>> {
    let free: Vec<Term> = before.free_variables().into_iter().map(Term::Variable).collect();
    let mut comparison = Comparison { may_be_replaced, new, known: Images::default() };
    let mut open: Vec<_> =
        free.iter().zip(&free).chain(before.atoms().zip(after.atoms())).collect();
    for pass in 0..=PATIENT_PASSES {
        for (old, own) in std::mem::take(&mut open) {
            let turned = match (old.as_equation(), own.as_equation()) {
                (Some((a, b)), Some((c, d))) => comparison.extension(vec![(a, d), (b, c)]),
                _ => None,
            };
            match (comparison.extension(vec![(old, own)]), turned) {
                (Some(_), Some(_)) if pass < PATIENT_PASSES => open.push((old, own)),
                (straight, turned) => comparison.known.extend(straight.or(turned)?),
            }
        }
    }
    let images = comparison.known.terms;
    let sources: FxHashMap<Variable, Variable> =
        images.iter().filter_map(|(old, image)| Some((image.as_variable()?, *old))).collect();
    let restated = |term: &Term| term.renamed(&|own| *sources.get(&own).unwrap_or(&own));
    let witnesses = images.iter().filter(|(_, image)| image.head().is_some());
    Some(witnesses.map(|(variable, term)| (*variable, restated(term))).collect())
}

/// What variables have become. No two have one variable or one head.
#[derive(Default)]
struct Images<'a> {
    terms: FxHashMap<Variable, &'a Term>,
    tops: FxHashSet<(Option<Variable>, Option<Symbol>)>,
}

impl Images<'_> {
    fn extend(&mut self, more: Self) {
        self.terms.extend(more.terms);
        self.tops.extend(more.tops);
    }
}

struct Comparison<'a> {
    may_be_replaced: &'a dyn Fn(Variable) -> bool,
    new: &'a [Symbol],
    known: Images<'a>,
}

impl<'a> Comparison<'a> {
    /// The further images under which the first of each pair becomes the second.
    fn extension(&self, mut pending: Vec<(&'a Term, &'a Term)>) -> Option<Images<'a>> {
        let mut more = Images::default();
        while let Some((old, own)) = pending.pop() {
            let Some(variable) = old.as_variable() else {
                (old.head() == own.head()).then_some(())?;
                pending.extend(old.arguments().iter().zip(own.arguments()));
                continue;
            };
            let top = (own.as_variable(), own.head());
            let is_witness = |head| self.new.contains(&head) && (self.may_be_replaced)(variable);
            let fits = match self.known.terms.get(&variable).or(more.terms.get(&variable)) {
                Some(image) => *image == own,
                None => {
                    own.head().is_none_or(is_witness)
                        && !self.known.tops.contains(&top)
                        && more.tops.insert(top)
                }
            };
            fits.then(|| more.terms.insert(variable, own))?;
        }
        Some(more)
    }
}

/// Adds a Skolemization for each witness, from the outside in, and gives the last step. On an error
/// nothing is added.
pub(super) fn skolemize(
    proof: &mut Proof,
    parent: StepId,
    mut witnesses: Vec<(Variable, Term)>,
) -> Result<StepId, Flaw> {
    let stated = proof.steps[parent.index()].statement.to_formula().into_owned();
    let binders = stated.subformulas().flat_map(Formula::bound).zip(0..);
    let places: FxHashMap<Variable, usize> =
        binders.map(|(variable, at)| (*variable, at)).collect();
    witnesses.sort_by_key(|(variable, _)| places.get(variable));
    let mut formula = with_existentials(&stated, true);
    let mut steps =
        vec![(formula.clone(), Justification::Normalise { rule: "nnf", parents: vec![parent] })];
    for (variable, term) in witnesses {
        formula = kernel::skolemized(&formula, variable, &term)?;
        let parent = StepId((proof.steps.len() + steps.len() - 1) as u32);
        steps.push((formula.clone(), Justification::Skolemize { parent, variable, term }));
    }
    Ok(steps
        .into_iter()
        .fold(parent, |_, (formula, why)| proof.push(Statement::Formula(formula), why)))
}

/// The formula with `~ ? [X] : ~ F` for each `! [X] : F` that is denied.
fn with_existentials(formula: &Formula, sign: bool) -> Formula {
    match formula {
        Formula::Quantified(Quantifier::Forall, bound, body) if !sign => {
            let denied = Formula::negation(with_existentials(body, sign));
            Formula::negation(Formula::quantified(Quantifier::Exists, bound.clone(), denied))
        }
        Formula::Not(inner) => Formula::negation(with_existentials(inner, !sign)),
        Formula::Implies(sides) => Formula::implication(
            with_existentials(&sides[0], !sign),
            with_existentials(&sides[1], sign),
        ),
        Formula::Iff(_) => formula.clone(),
        _ => formula.map_parts(|part| with_existentials(part, sign)),
    }
}
