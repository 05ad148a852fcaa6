//! Whatever the kernel accepts of random steps holds in all small models. The spoiled proofs are
//! texts, in `tests/check/`.

mod schemas;
pub(crate) mod world;

use fastrand::Rng;
use world::{World, variable};

use super::{Flaw, flaws};
use crate::control::budget::Meter;
use crate::language::evidence::{Instance, Justification, Proof, Statement, StepId};
use crate::language::{Formula, Fresh, Literal, Number, Problem, Sort, Symbol, SymbolKind, Term};
use crate::prepare::clausify::{NewSymbols, Stages};

fn leaves(premises: &[Statement]) -> (Problem, Proof) {
    let problem = world::problem(premises.iter().map(|premise| premise.to_formula().into_owned()));
    let mut proof = Proof { signature: problem.signature.clone(), steps: Vec::new() };
    for (at, premise) in premises.iter().enumerate() {
        proof.push(premise.clone(), Justification::Leaf(at));
    }
    (problem, proof)
}

/// Whether the kernel accepts every step, the proof's end aside.
fn accepts(problem: &Problem, proof: &Proof) -> bool {
    let is_the_end =
        |flaw: &Flaw| matches!(flaw, Flaw::Broken(why) if why.contains("stops before"));
    flaws(problem, proof, &mut Meter::unlimited()).iter().all(|(_, flaw)| is_the_end(flaw))
}

/// Whether the kernel accepts the last step, which must then follow from the others.
fn accepts_soundly(problem: &Problem, proof: &Proof) -> bool {
    let accepted = accepts(problem, proof);
    let mut formulas: Vec<_> =
        proof.steps.iter().map(|step| step.statement.to_formula().into_owned()).collect();
    let conclusion = formulas.pop().unwrap();
    formulas.insert(0, Formula::negation(conclusion));
    let refuted =
        accepted && (1..=2).any(|size| World::empty(size).extends_to(&proof.signature, &formulas));
    assert!(!refuted, "{:#?}", proof.steps);
    accepted
}

#[test]
fn accepted_clause_steps_hold_in_small_models() {
    let (mut rng, scope) = (Rng::with_seed(1), [variable(0), variable(1)]);
    let mut accepted = 0;
    for _ in 0..4000 {
        let parents: Vec<_> = (0..rng.u32(1..4)).map(|_| world::clause(&mut rng, &scope)).collect();
        let (problem, mut proof) =
            leaves(&parents.iter().cloned().map(Statement::Clause).collect::<Vec<_>>());
        let instance = |_| Instance {
            parent: StepId(rng.u32(..parents.len() as u32)),
            substitution: scope.iter().map(|v| (*v, world::term(&mut rng, &scope[..1]))).collect(),
        };
        let instances: Vec<_> = (0..3).map(instance).collect();
        let mut conclusion = world::clause(&mut rng, &scope[..1]).to_vec();
        for Instance { parent, substitution } in &instances {
            let literals = substitution.apply_to_clause(&parents[parent.index()]);
            conclusion.extend(literals.iter().skip(1).cloned());
        }
        proof.push(
            Statement::Clause(conclusion.into_iter().collect()),
            Justification::Infer { rule: "", instances },
        );
        accepted += usize::from(accepts_soundly(&problem, &proof));
    }
    assert!((1000..3600).contains(&accepted), "{accepted}");
}

/// The formula with a few connectives or quantifiers changed or moved.
fn mutated(rng: &mut Rng, formula: &Formula) -> Formula {
    match (formula.map_parts(|part| mutated(rng, part)), rng.u32(..12)) {
        (Formula::And(parts), 0) => Formula::Or(parts),
        (Formula::Or(parts), 0) => Formula::And(parts),
        (Formula::And(mut parts) | Formula::Or(mut parts), 1) => parts.remove(0),
        (Formula::Not(inner), 0) => *inner,
        (Formula::Quantified(kind, bound, body), 0) => {
            Formula::Quantified(kind.dual(), bound, body)
        }
        (Formula::Quantified(kind, bound, body), 1..=6) => {
            let inwards =
                |part: &Formula| match bound.iter().any(|v| part.free_variables().contains(v)) {
                    true => Formula::quantified(kind, bound.clone(), part.clone()),
                    false => part.clone(),
                };
            if body.parts().is_empty() { inwards(&body) } else { body.map_parts(inwards) }
        }
        (unchanged, _) => unchanged,
    }
}

#[test]
fn accepted_formula_steps_hold_in_small_models() {
    let mut rng = Rng::with_seed(2);
    let mut accepted = [0, 0];
    for round in 0..3000 {
        let mut parent = world::formula(&mut rng, &[], 3 + round % 2);
        let mut symbols = NewSymbols::starting_at(Symbol(7));
        let piece = Stages::new(&parent, 0, &mut symbols, &mut Meter::unlimited())
            .unwrap()
            .pieces
            .remove(0);
        let extracted = piece.choices.first().and_then(|choice| piece.clause(choice));
        if rng.bool() {
            parent = piece.normal;
        }
        let conclusion = mutated(&mut rng, &parent);
        let (problem, mut proof) = leaves(&[Statement::Formula(parent.clone())]);
        if conclusion != parent {
            proof.push(
                Statement::Formula(conclusion),
                Justification::Normalise { rule: "", parents: vec![StepId(0)] },
            );
            accepted[0] += usize::from(accepts_soundly(&problem, &proof));
        }
        // A clause of the matrix, as if every quantifier were universal.
        let existential = |term: &Term| {
            piece
                .witnesses
                .bindings()
                .iter()
                .find(|(_, t)| t == term)
                .map(|(v, _)| Term::Variable(*v))
        };
        if let Some(clause) = extracted {
            proof.steps.truncate(1);
            let clause = clause.map_atoms(|atom| atom.replace(&mut |term| existential(term)));
            proof.push(Statement::Clause(clause), Justification::Extract(StepId(0)));
            accepted[1] += usize::from(accepts_soundly(&problem, &proof));
        }
    }
    assert!(accepted.iter().all(|count| (200..2500).contains(count)), "{accepted:?}");
}

#[test]
fn accepted_splits_hold_in_small_models() {
    let (mut rng, mut accepted) = (Rng::with_seed(3), 0);
    for _ in 0..1500 {
        let component = world::clause(&mut rng, &[variable(0)]);
        let substitution =
            [(variable(0), world::term(&mut rng, &[variable(1)]))].into_iter().collect();
        let instance = Instance { parent: StepId(1), substitution };
        let scope = [variable(rng.u32(1..3))];
        let rest = world::clause(&mut rng, &scope);
        let parent = instance.substitution.apply_to_clause(&component);
        let (problem, mut proof) =
            leaves(&[Statement::Clause(parent.iter().chain(rest.iter()).cloned().collect())]);
        let symbol = proof.signature.fresh(Fresh::Split, &[], Sort::BOOLEAN);
        let name = Literal::new(true, Term::constant(symbol));
        let definition = Formula::equivalence(name.to_formula(), component.to_formula());
        proof.push(Statement::Formula(definition), Justification::Define(symbol));
        let conclusion = Statement::Clause(rest.iter().cloned().chain([name]).collect());
        proof.push(
            conclusion,
            Justification::Split { parent: StepId(0), components: vec![instance] },
        );
        accepted += usize::from(accepts_soundly(&problem, &proof));
    }
    assert!((300..1300).contains(&accepted), "{accepted}");
}

#[test]
fn only_the_problems_values_are_known_to_differ() {
    for (kind, differ) in [(SymbolKind::Distinct as fn(_) -> _, true), (SymbolKind::Named, false)] {
        let (mut problem, mut proof) = leaves(&[]);
        let [one, two] = ["\"one\"", "\"two\""].map(|name| {
            Term::constant(proof.signature.intern(kind(name.into()), &[], Sort::INDIVIDUAL))
        });
        let is_x = |value| Literal::new(false, Term::equation(Term::Variable(variable(0)), value));
        let clause = [is_x(one), is_x(two)].into_iter().collect();
        proof.push(
            Statement::Clause(clause),
            Justification::Infer { rule: "", instances: Vec::new() },
        );
        assert!(!accepts(&problem, &proof));
        problem.signature = proof.signature.clone();
        assert_eq!(accepts(&problem, &proof), differ);
    }
}

#[test]
fn a_numeral_is_of_its_sort() {
    let (one, half) = (Number::from_integer(1.into()), Number::new(1.into(), 2.into()));
    let cases = [
        (Sort::INTEGER, &one, true),
        (Sort::REAL, &half, true),
        (Sort::INTEGER, &half, false),
        (Sort::INDIVIDUAL, &one, false),
    ];
    for (sort, value, fits) in cases {
        let (problem, mut proof) = leaves(&[]);
        let numeral = Term::constant(proof.signature.numeral(sort, value.clone()));
        let clause = [Literal::new(true, Term::equation(numeral.clone(), numeral))];
        proof.push(
            Statement::Clause(clause.into_iter().collect()),
            Justification::Infer { rule: "", instances: Vec::new() },
        );
        assert_eq!(accepts(&problem, &proof), fits, "{value} in {sort:?}");
    }
}

#[test]
fn a_long_chain_of_premises_costs_linear_work() {
    let ticks = |length: u32| {
        let (problem, mut proof) = leaves(&[]);
        let constants: Vec<_> = (0..=length)
            .map(|_| Term::constant(proof.signature.fresh(Fresh::Function, &[], Sort::INDIVIDUAL)))
            .collect();
        let link = |at: u32, sign| {
            Literal::new(sign, Term::equation(constants[0].clone(), constants[at as usize].clone()))
        };
        // These stand in for premises: the kernel objects to each, and goes on.
        let mut assume = |at| {
            let clause =
                Statement::Clause([link(at, false), link(at + 1, true)].into_iter().collect());
            Instance::unchanged(
                proof.push(clause, Justification::Infer { rule: "", instances: Vec::new() }),
            )
        };
        let instances = (0..length).rev().map(&mut assume).collect();
        proof.push(
            Statement::Clause([link(length, true)].into_iter().collect()),
            Justification::Infer { rule: "", instances },
        );
        let mut meter = Meter::unlimited();
        assert_eq!(flaws(&problem, &proof, &mut meter).len(), length as usize + 1);
        meter.ticks()
    };
    assert!(ticks(10_000) < 11 * ticks(1000));
}
