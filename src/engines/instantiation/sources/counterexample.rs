//! Tries to prove clauses from a guessed model, and tells where they fail if they do. Instances at
//! those places correct the next guess: this is model-based instantiation.
//! See `GM09` in the bibliography.

use std::collections::BTreeSet;

use super::{Finding, Meter, Options, Round};
use crate::control::budget::ticks;
use crate::control::strategy::Strategy;
use crate::engines::arithmetic::{Rational, numeral};
use crate::engines::ground::Node;
use crate::engines::instantiation::grounding::Causes;
use crate::engines::instantiation::schema::{Part, Schema};
use crate::engines::instantiation::search;
use crate::language::evidence::{Description, NumericModel};
use crate::language::{
    Clause, Formula, Fresh, Literal, Problem, Role, Sort, Substitution, Symbol, Term,
};
use crate::prepare::clausify::{ClauseCache, Selected};

/// The place of a clause, and a value for each of its variables, all of which are numeric.
pub(super) type Counterexample = (usize, Vec<Rational>);

pub(super) enum Verdict {
    Proved,
    /// They come from a search that may have been cut short, and so may be mistaken.
    Open(Vec<Counterexample>),
}

/// An atom that holds only if a clause fails at these constants.
struct Witness {
    fails: Symbol,
    constants: Option<Vec<Symbol>>,
}

pub(super) fn test(model: &NumericModel, clauses: &[&Clause], meter: &mut Meter) -> Verdict {
    // The description says of each two elements that they differ, before any tick is counted.
    let pairs: u64 = model.sizes.iter().map(|size| u64::from(*size).pow(2) / 2).sum();
    if ticks::DESCRIBED_DOMAINS.of(pairs) > meter.tick_limit() {
        return Verdict::Open(Vec::new());
    }
    let claim = Formula::conjunction(clauses.iter().map(|clause| clause.to_formula()).collect());
    let described = Description::entailment(model, claim);
    let (mut signature, mut witnesses, mut cases) = (described.signature.clone(), vec![], vec![]);
    let mut axioms: Vec<Formula> = described.axioms().map(|it| it.formula.clone()).collect();
    for clause in clauses {
        let (variables, fails) =
            (clause.variables(), signature.fresh(Fresh::Split, &[], Sort::BOOLEAN));
        let constants: Vec<Symbol> =
            variables.iter().map(|own| signature.fresh(Fresh::Skolem, &[], own.sort)).collect();
        let values = variables.iter().copied().zip(constants.iter().copied().map(Term::constant));
        let instance = Substitution::from_iter(values).apply_to_clause(clause);
        let denial =
            Formula::conjunction(instance.iter().map(|it| it.negated().to_formula()).collect());
        let atom = Literal::new(true, Term::constant(fails)).to_formula();
        axioms.push(Formula::implication(atom.clone(), denial));
        cases.push(atom);
        let is_numeric = variables.iter().all(|own| own.sort.is_numeric());
        witnesses.push(Witness { fails, constants: is_numeric.then_some(constants) });
    }
    signature.share();
    let some_case = (Role::NegatedConjecture, Formula::disjunction(cases));
    let (problem, strategy) =
        (Problem::posed(&signature, axioms, Some(some_case)), Strategy::default());
    let (all, mut found) = (Selected::all(&problem), Vec::new());
    let set = ClauseCache::new(&problem).clause_set(&problem, &all, strategy.general.naming, meter);
    let finding = set.and_then(|mut set| {
        let options = Options { is_thorough: false, ..Options::of(&strategy, set.arithmetic) };
        search(&mut set, &options, meter, &mut |round| {
            let each = witnesses.iter().enumerate();
            found = each.filter_map(|(at, own)| Some((at, own.values(round)?))).collect();
        })
    });
    if let Ok(Finding::Refuted(_)) = finding { Verdict::Proved } else { Verdict::Open(found) }
}

impl Witness {
    fn values(&self, round: &Round) -> Option<Vec<Rational>> {
        let (solver, theory) = (&round.grounding.solver, round.grounding.arithmetic()?);
        let node = |symbol: &Symbol| solver.terms().find(*symbol, &[]);
        solver.holds(solver.terms().lit(node(&self.fails)?)?).then_some(())?;
        self.constants.as_ref()?.iter().map(|own| Some(theory.number(node(own)?).clone())).collect()
    }
}

/// Takes for each value a term that has it, since that instance still applies when the model has
/// changed. The ground parts of the clauses take turns, and the oldest other term comes after them.
pub(super) fn propose(round: &mut Round, failures: Vec<Counterexample>) {
    let (grounding, model) = (&mut *round.grounding, &*round.model);
    let parts = grounding.schemas.iter().flat_map(|schema| &schema.parts);
    let node = |part: &Part| if let Part::Ground(node) = part { Some(*node) } else { None };
    let near: BTreeSet<Node> = parts.filter_map(node).collect();
    let term = |sort: Sort, value: &Rational| {
        let theory = grounding.arithmetic()?;
        let has_it = |node: &Node| {
            model.has(*node) && grounding.sort(*node) == sort && theory.number(*node) == value
        };
        let own: Vec<Node> = near.iter().copied().filter(has_it).collect();
        let turn = round.number as usize % own.len().max(1);
        own.get(turn).copied().or_else(|| grounding.universe.terms().iter().copied().find(has_it))
    };
    let known = failures.into_iter().map(|(schema, values)| {
        let values = grounding.schemas[schema].variables.iter().map(|own| own.sort).zip(values);
        (schema, values.map(|(sort, value)| term(sort, &value).ok_or((sort, value))).collect())
    });
    let known: Vec<(usize, Vec<_>)> = known.collect();
    round.meter.charge((known.len() * grounding.universe.terms().len()) as u64);
    for (schema, values) in known {
        let node = |known: Result<Node, (Sort, Rational)>| match known {
            Ok(node) => Some(node),
            Err((sort, value)) => {
                let term = numeral(&mut grounding.set.derivation.signature, sort, &value);
                grounding.intern(&term, 1)
            }
        };
        if let Some(nodes) = values.into_iter().map(node).collect::<Option<Vec<Node>>>() {
            for (other, nodes) in kindred(&grounding.schemas, schema, &nodes) {
                grounding.propose(other, &nodes, 1, Causes::new());
            }
        }
    }
}

/// The instance, and those of other clauses about a term `f(Xs)` that it has. Alone, it would be
/// mended by a row for that term, and the next guess would fail in the same way elsewhere.
fn kindred(schemas: &[Schema], own: usize, values: &[Node]) -> BTreeSet<(usize, Vec<Node>)> {
    let mut all = BTreeSet::from([(own, values.to_vec())]);
    for (_, symbol, slots) in schemas[own].applications() {
        let arguments: Option<Vec<Node>> =
            slots.iter().map(|at| values.get(*at).copied()).collect();
        let Some(arguments) = arguments.filter(|_| symbol != Symbol::EQUALITY) else { continue };
        for (at, other) in schemas.iter().enumerate() {
            let instance = |(_, _, places): (_, _, &[usize])| {
                let value =
                    |variable| Some(arguments[places.iter().position(|it| *it == variable)?]);
                Some((at, (0..other.variables.len()).map(value).collect::<Option<_>>()?))
            };
            all.extend(other.applications().filter(|it| it.1 == symbol).filter_map(instance));
        }
    }
    all
}
