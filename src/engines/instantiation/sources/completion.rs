//! Models of clauses about all numbers. The ground model gives each symbol some rows; this guesses
//! a rule for all other arguments, and tries to prove the clauses from rows and rules.
//!
//! A clause that has a symbol only as `f(Xs)`, over all of its variables, constrains `f` point by
//! point. Each literal with `f(Xs)` suggests a value that makes it true, and the rule takes the
//! first of those that satisfies all such clauses. Any other symbol gets one of a few stock rules.

use std::collections::BTreeMap;

use super::counterexample::{self, Counterexample, Verdict};
use super::{
    Finding, Grounding, Made, Matching, Meter, Options, Round, Source, Sources, Stop, made_if,
};
use crate::engines::arithmetic::{
    self, Constraint, Polynomial, Rational, Relation, numeral, term_for, truth_of,
};
use crate::engines::instantiation::model;
use crate::language::evidence::{NumericModel, Rule};
use crate::language::{
    Clause, Formula, Literal, Number, Operator, Signature, Symbol, Term, Variable,
};

/// The ticks that all attempts may take beyond their share of the search's.
const FIRST_TICKS: u64 = 300_000;
const SHARE: u64 = 16;
/// With `counterexamples`, what one attempt may take instead, beside half of what the search has.
const EAGER_TICKS: u64 = 1_000_000;
const MOST_SUGGESTIONS: usize = 8;
/// A table with more rows is not made into a step function.
const MOST_STEPS: usize = 32;

#[derive(Default)]
struct Completion {
    ticks: u64,
    attempts: usize,
}

pub(super) fn source(options: &Options, grounding: &mut Grounding, _: &mut Meter) -> Made {
    let has_numeric_variable =
        grounding.schemas.iter().flat_map(|it| &it.variables).any(|it| it.sort.is_numeric());
    let is_whole =
        grounding.set.completeness.certify().is_ok() && grounding.signature().structures.is_empty();
    made_if(
        options.complete_models && options.is_thorough && has_numeric_variable && is_whole,
        Completion::default(),
    )
}

impl Source for Completion {
    fn fall_back(
        &mut self,
        round: &mut Round,
        _: &mut Matching,
        _: &mut Sources,
    ) -> Result<Option<Finding>, Stop> {
        let is_eager = round.options.counterexamples;
        let is_due =
            is_eager || round.is_idle() || round.number >= 4 && round.number.is_power_of_two();
        let size: usize = round.grounding.schemas.iter().map(|schema| schema.parts.len()).sum();
        let least = 300 * (size + round.grounding.solver.terms().len()) as u64;
        for _ in 0..3 {
            let room = match is_eager {
                true => EAGER_TICKS + round.meter.ticks() / 2,
                false => (FIRST_TICKS + round.meter.ticks() / SHARE).saturating_sub(self.ticks),
            };
            if !is_due || room < least || !round.grounding.has_exact_model() {
                break;
            }
            let mut meter = round.meter.part(room);
            let found = attempt(round, self.attempts, &mut meter);
            (self.ticks, self.attempts) =
                (self.ticks + meter.ticks() + least / 10, self.attempts + 1);
            round.meter.spend(meter.ticks() + least / 10)?;
            match found {
                Ok(model) => return Ok(Some(Finding::NumericModel(model))),
                Err(failures) if is_eager && !failures.is_empty() => {
                    counterexample::propose(round, failures);
                    break;
                }
                Err(_) => {}
            }
        }
        Ok(None)
    }
}

/// A model, or else values at which the guess breaks a schema.
fn attempt(
    round: &Round,
    number: usize,
    meter: &mut Meter,
) -> Result<NumericModel, Vec<Counterexample>> {
    let grounding = &*round.grounding;
    let mut model = model::numeric(round.model, grounding);
    let is_open = |at: &usize| !grounding.schemas[*at].is_guarded(&grounding.solver);
    let open: Vec<usize> = (0..grounding.schemas.len()).filter(is_open).collect();
    let clauses: Vec<&Clause> = open
        .iter()
        .map(|at| &grounding.set.members[grounding.schemas[*at].member].clause)
        .collect();
    let mut constraints: BTreeMap<Symbol, Vec<Clause>> = BTreeMap::new();
    for clause in &clauses {
        let clause = without_ground_parts(clause, round, &mut model.signature);
        let clause = generalised(&clause, &model.signature).unwrap_or(clause);
        let mut subjects = subjects(&clause, &mut model.signature);
        // Later symbols are usually defined by earlier ones; every other attempt tries the reverse.
        subjects.sort_by_key(|term| {
            term.head().map(|head| if number.is_multiple_of(2) { !head.0 } else { head.0 })
        });
        let is_acyclic =
            |term: &&Term| term.head().is_some_and(|head| !calls(&constraints, &clause, head));
        if let Some(subject @ Term::Apply(head, _)) = subjects.iter().find(is_acyclic) {
            let place = |one: Variable| {
                subject.variables().position(|other| other == one).unwrap_or(0) as u32
            };
            let general =
                clause.map_atoms(|atom| atom.renamed(&|one| Variable { index: place(one), ..one }));
            constraints.entry(*head).or_default().push(general);
        }
    }
    let applied =
        clauses.iter().flat_map(|clause| clause.iter()).flat_map(|literal| literal.atom.subterms());
    let symbols = applied.filter(|term| !term.is_ground()).filter_map(Term::head);
    for symbol in symbols
        .filter(|one| grounding.signature().is_uninterpreted(*one))
        .collect::<std::collections::BTreeSet<_>>()
    {
        let rule = match constraints.get(&symbol) {
            Some(clauses) => {
                pointwise(symbol, clauses, grounding.default_of(symbol), &mut model.signature)
            }
            None => stock(symbol, number % 3, &mut model),
        };
        if let Some(rule) = rule {
            model.tables.entry(symbol).or_default().default = rule;
        }
    }
    match model.is_well_founded().then(|| counterexample::test(&model, &clauses, meter)) {
        Some(Verdict::Proved) => Ok(model),
        Some(Verdict::Open(all)) => {
            Err(all.into_iter().map(|(at, values)| (open[at], values)).collect())
        }
        None => Err(Vec::new()),
    }
}

/// The clause without its ground literals, which are false, and with numerals for ground numbers.
fn without_ground_parts(clause: &Clause, round: &Round, signature: &mut Signature) -> Clause {
    fn number<'a>(
        term: &Term,
        grounding: &'a Grounding,
    ) -> Option<(crate::engines::ground::Node, &'a Rational)> {
        let parts: Option<Vec<_>> =
            term.arguments().iter().map(|it| Some(number(it, grounding)?.0)).collect();
        let node = grounding.solver.terms().find(term.head()?, &parts?)?;
        Some((node, grounding.arithmetic()?.number(node)))
    }
    let open: Clause = clause.iter().filter(|literal| !literal.atom.is_ground()).cloned().collect();
    open.map_atoms(|atom| {
        atom.replace(&mut |part| {
            let sort = Some(part.sort(signature)).filter(|sort| sort.is_numeric())?;
            Some(numeral(signature, sort, number(part, round.grounding)?.1))
        })
    })
}

/// A clause about `f(X, c)` as one about `f(X, Y)`, where `Y = c`.
fn generalised(clause: &Clause, signature: &Signature) -> Option<Clause> {
    let is_partial = |term: &&Term| {
        let (ground, others): (Vec<&Term>, _) =
            term.arguments().iter().partition(|it| it.is_ground());
        term.head().is_some_and(|head| signature.is_uninterpreted(head))
            && !ground.is_empty()
            && !others.is_empty()
            && others.iter().all(|other| other.as_variable().is_some())
    };
    let special = clause.iter().flat_map(|literal| literal.atom.subterms()).find(is_partial)?;
    let (mut indexes, mut guards) =
        (clause.variables().iter().map(|it| it.index).max()? + 1.., vec![]);
    let argument = |own: &Term| match indexes.next().filter(|_| own.is_ground()) {
        Some(index) => {
            let variable = Term::Variable(Variable { index, sort: own.sort(signature) });
            guards.push(Literal::new(false, Term::equation(variable.clone(), own.clone())));
            variable
        }
        None => own.clone(),
    };
    let general = Term::apply(special.head()?, special.arguments().iter().map(argument));
    let changed =
        clause.map_atoms(|atom| atom.replace(&mut |it| (it == special).then(|| general.clone())));
    Some(changed.iter().cloned().chain(guards).collect())
}

/// The terms `f(Xs)` that the clause constrains point by point, and for which it suggests a value.
fn subjects(clause: &Clause, signature: &mut Signature) -> Vec<Term> {
    let (mut variables, terms) =
        (clause.variables(), || clause.iter().flat_map(|it| it.atom.subterms()));
    variables.sort_unstable();
    let is_general = |term: &&Term| {
        let mut own: Vec<_> = term.arguments().iter().map(Term::as_variable).collect();
        own.sort_unstable();
        own.into_iter().eq(variables.iter().copied().map(Some))
            && term.head().is_some_and(|head| signature.is_uninterpreted(head))
            && terms().all(|other| other.head() != term.head() || other == *term)
    };
    let mut subjects: Vec<Term> = terms().filter(is_general).cloned().collect();
    subjects.retain(|term| {
        clause.iter().any(|it| it.atom == *term || suggestion(it, term, signature).is_some())
    });
    subjects
}

/// Whether another symbol of the clause has constraints that lead to `target`.
fn calls(constraints: &BTreeMap<Symbol, Vec<Clause>>, clause: &Clause, target: Symbol) -> bool {
    let mut pending: Vec<Symbol> =
        clause.iter().flat_map(|literal| literal.atom.symbols()).collect();
    pending.retain(|symbol| *symbol != target);
    let mut seen = rustc_hash::FxHashSet::default();
    while let Some(symbol) = pending.pop() {
        let clauses =
            constraints.get(&symbol).filter(|_| seen.insert(symbol)).into_iter().flatten();
        pending
            .extend(clauses.flat_map(|one| one.iter()).flat_map(|literal| literal.atom.symbols()));
        if symbol == target {
            return true;
        }
    }
    false
}

/// A value for the subject that makes the literal true.
fn suggestion(literal: &Literal, subject: &Term, signature: &mut Signature) -> Option<Term> {
    let (sort, lacks) =
        (subject.sort(signature), |term: &Term| term.subterms().all(|part| part != subject));
    if let Some((left, right)) = literal.atom.as_equation().filter(|_| literal.positive) {
        let other = [(left, right), (right, left)]
            .into_iter()
            .find(|(one, other)| *one == subject && lacks(other));
        if let Some((_, other)) = other {
            return Some(other.clone());
        }
    }
    let (constraint, unknown) = (Constraint::of(signature, literal)?, [subject.clone()].into());
    let step = match constraint.relation_of(&unknown)? {
        Relation::POSITIVE | Relation::NONZERO => 1,
        Relation::NEGATIVE => -1,
        _ => 0,
    };
    let value: Polynomial = constraint.linear.root(&unknown)?.shifted(&step.into());
    value.factors().all(lacks).then(|| term_for(signature, &value, sort))
}

fn pointwise(
    symbol: Symbol,
    clauses: &[Clause],
    default: bool,
    signature: &mut Signature,
) -> Option<Rule> {
    let literals = || clauses.iter().flat_map(|clause| clause.iter());
    let subject = literals()
        .flat_map(|literal| literal.atom.subterms())
        .find(|term| term.head() == Some(symbol))?;
    let all = |parts: Vec<Formula>| Formula::conjunction(parts);
    if signature.is_predicate(symbol) {
        let rest = |clause: &Clause| {
            let others = clause.iter().filter(|literal| literal.atom != *subject);
            Formula::disjunction(others.map(Literal::to_formula).collect())
        };
        let needs_more =
            |clause: &&Clause| !clause.contains(&Literal::new(default, subject.clone()));
        let values = [default, !default]
            .map(|value| Rule::Constant(Number::from_integer(u8::from(value).into())));
        return Some(cases(all(clauses.iter().filter(needs_more).map(rest).collect()), values));
    }
    let mut values: Vec<Term> = Vec::new();
    for value in literals().filter_map(|literal| suggestion(literal, subject, signature)) {
        values
            .extend((!values.contains(&value) && values.len() < MOST_SUGGESTIONS).then_some(value));
    }
    let last = Rule::Term(values.pop()?);
    Some(values.into_iter().rev().fold(last, |otherwise, value| {
        let at_value = |clause: &Clause| {
            let clause = clause.map_atoms(|atom| {
                atom.replace(&mut |part| (part == subject).then(|| value.clone()))
            });
            let is_open = clause.iter().all(|literal| truth_of(signature, literal) != Some(true));
            let open = clause.iter().filter(|literal| truth_of(signature, literal).is_none());
            is_open.then(|| Formula::disjunction(open.map(Literal::to_formula).collect()))
        };
        cases(all(clauses.iter().filter_map(at_value).collect()), [Rule::Term(value), otherwise])
    }))
}

fn cases(guard: Formula, [then, otherwise]: [Rule; 2]) -> Rule {
    match guard {
        Formula::Truth(holds) => {
            if holds {
                then
            } else {
                otherwise
            }
        }
        guard => Rule::Cases(guard, Box::new([then, otherwise])),
    }
}

/// The value of some row; or in the last numeric argument, a step function or a line through it.
fn stock(symbol: Symbol, kind: usize, model: &mut NumericModel) -> Option<Rule> {
    let NumericModel { signature, tables, .. } = model;
    let (info, rows) = (
        signature.info(symbol).clone(),
        tables.get(&symbol).map(|table| table.rows.clone()).unwrap_or_default(),
    );
    let constant = rows
        .values()
        .next()
        .filter(|_| !signature.is_predicate(symbol))
        .cloned()
        .map(Rule::Constant);
    let Some(place) = info.arguments.iter().rposition(|sort| sort.is_numeric()) else {
        return constant;
    };
    let sort = info.arguments[place];
    let argument = Term::Variable(Variable { index: place as u32, sort });
    let mut steps: Vec<_> = rows.iter().map(|(at, value)| (&at[place], value)).collect();
    steps.sort();
    if kind == 1 && steps.len() <= MOST_STEPS {
        let first = Rule::Constant(steps.first()?.1.clone());
        return Some(steps.windows(2).filter(|pair| pair[0].1 != pair[1].1).fold(
            first,
            |below, pair| {
                let start = Term::constant(signature.numeral(sort, pair[1].0.clone()));
                let guard =
                    arithmetic::apply(signature, Operator::LessEq, [start, argument.clone()]);
                cases(Formula::Atom(guard), [Rule::Constant(pair[1].1.clone()), below])
            },
        ));
    }
    if kind == 2 && info.result == sort {
        let offset = steps.first().map(|(at, value)| *value - *at).unwrap_or_default();
        let offset = Term::constant(signature.numeral(sort, offset));
        return Some(Rule::Term(arithmetic::apply(signature, Operator::Sum, [argument, offset])));
    }
    constant
}
