//! Each transformation does its work on a small example, and a model of what it leaves is
//! repaired into one that the kernel accepts for the input.

use super::*;
use crate::engines::finite;
use crate::input::{ReadOptions, Source, read};
use crate::language::Problem;
use crate::language::evidence::{Checked, Finding, Member};
use crate::prepare::clausify::ClauseCache;
use crate::prepare::select::SineIndex;
use crate::trust::kernel;

fn parse(text: &str) -> Problem {
    let read = read(Source::Text { name: "test", text }, &ReadOptions::default());
    read.unwrap().problem.first_order().unwrap().clone()
}

fn selected_clauses(problem: &Problem, strategy: &Strategy) -> ClauseSet {
    let meter = &mut Meter::unlimited();
    let selected = SineIndex::new(problem).select(problem, strategy, meter);
    ClauseCache::new(problem).clause_set(problem, &selected, 8, meter).unwrap()
}

fn clauses_left(text: &str, options: &str) -> usize {
    let problem = parse(text);
    let strategy = format!("engine=finite-model,pure_predicates=off,unfold=off,{options}");
    let (strategy, meter) = (strategy.parse().unwrap(), &mut Meter::unlimited());
    let mut set = selected_clauses(&problem, &strategy);
    let restoration = run(&mut set, &strategy, meter).unwrap();
    let left = set.members.len();
    let Ok(Finding::FiniteModel(mut model)) = finite::run(&mut set, &strategy, meter) else {
        panic!("no model under {options}");
    };
    restoration.restore(&mut model, meter).unwrap();
    assert!(matches!(kernel::finite_model(&problem, &model, meter), Ok(Checked::Wholly)));
    left
}

#[test]
fn a_pure_predicate_goes() {
    let text = "cnf(a, axiom, p(X) | q(X)). cnf(b, axiom, ~q(a)). cnf(c, axiom, q(b)).";
    assert_eq!(clauses_left(text, "default"), 3);
    assert_eq!(clauses_left(text, "pure_predicates=on"), 2);
}

#[test]
fn an_unused_predicate_definition_is_blocked() {
    let text = "fof(d, axiom, ![X]: (d(X) <=> (p(X) & ~p(f(X))))). fof(a, axiom, p(a) & ~p(b)).";
    assert_eq!(clauses_left(text, "default"), 5);
    assert!(clauses_left(text, "blocked_clauses=on") <= 2);
}

#[test]
fn a_predicate_is_resolved_away() {
    let text =
        "cnf(a, axiom, p(X) | X = a). cnf(b, axiom, ~p(X) | f(X) = a). cnf(c, axiom, a != b).";
    assert_eq!(clauses_left(text, "eliminate_predicates=on"), 2);
}

#[test]
fn a_function_definition_is_unfolded() {
    let text = "cnf(d, axiom, g(X) = f(f(X))). cnf(a, axiom, g(a) != a).";
    assert_eq!(clauses_left(text, "unfold=unused"), 2);
    assert_eq!(clauses_left(text, "unfold=all"), 1);
}

#[test]
fn each_compound_term_of_the_goal_gets_one_name() {
    let text = "cnf(g, negated_conjecture, f(f(a)) != g(f(a))).";
    assert_eq!(clauses_left(text, "flatten_goal=on"), 4);
}

/// The clauses that are left, and whether the set is still complete.
fn unfolded(text: &str, options: &str) -> (Vec<String>, bool) {
    let problem = parse(text);
    let strategy = format!("pure_predicates=off,unfold=off,{options}").parse().unwrap();
    let mut set = selected_clauses(&problem, &strategy);
    run(&mut set, &strategy, &mut Meter::unlimited()).unwrap();
    let symbols = |member: &Member| {
        let literals = member.clause.iter().map(|literal| {
            let names = literal.atom.symbols().map(|own| set.derivation.signature.name(own));
            format!("{}{}", if literal.positive { "" } else { "~" }, names.collect::<String>())
        });
        literals.collect::<Vec<_>>().join(" ")
    };
    (set.members.iter().map(symbols).collect(), set.completeness.certify().is_ok())
}

const UNION: &str = "fof(u, axiom, ![X,A,B]: (m(X,u(A,B)) <=> (m(X,A) | m(X,B)))).";

#[test]
fn a_defined_atom_gives_way_to_its_body() {
    let text = format!("{UNION} fof(g, conjecture, m(a,u(b,u(c,d)))).");
    assert_eq!(
        unfolded(&text, "unfold_atoms=3"),
        (vec!["~mab".into(), "~mac".into(), "~mad".into()], false)
    );
    assert_eq!(unfolded(&text, "unfold_atoms=0").0.len(), 4);
}

#[test]
fn a_function_is_unfolded_to_show_a_defined_atom() {
    let text = format!("{UNION} fof(t, axiom, ![A]: t(A) = u(A,c)). fof(h, axiom, m(a,t(b))).");
    assert_eq!(unfolded(&text, "unfold_atoms=3").0[1..], ["mab mac"]);
}

#[test]
fn a_definition_is_kept_for_its_symbol_on_request() {
    let text = format!("{UNION} fof(h, axiom, m(u(a,b),a)).");
    assert_eq!(unfolded(&text, "unfold_atoms=3").0, ["muaba"]);
    assert_eq!(unfolded(&text, "unfold_atoms=3,keep_definitions=on").0.len(), 4);
}

#[test]
fn definitions_that_use_each_other_end() {
    let text = "fof(p, axiom, ![X]: (p(X) <=> q(f(X)))). fof(q, axiom, ![X]: (q(X) <=> p(g(X,X)))).
        fof(h, axiom, p(a)).";
    let (clauses, _) = unfolded(text, "unfold_atoms=255");
    // The fact, and the two clauses of the definition at which it has stopped.
    assert!(clauses.len() == 3 && clauses[0].contains("gfg"), "{clauses:?}");
}

#[test]
fn encoded_horn_clauses_come_back() {
    let text = "cnf(i, axiom, i(X,X,Y,Z) = Y). cnf(a, axiom, p(a) = t).
        cnf(r, axiom, i(p(X), t, i(X, a, f(X), b), b) = b).
        cnf(g, negated_conjecture, u(p(b), f(a)) != u(t, c)).";
    let (clauses, is_complete) = unfolded(text, "decode_horn=on");
    let lengths: Vec<_> = clauses.iter().map(|own| own.split(' ').count()).collect();
    assert_eq!((lengths, is_complete), (vec![1, 3, 2], false));
    assert!(clauses.iter().all(|own| !own.contains(['i', 't', 'u'])), "{clauses:?}");
    assert!(clauses[1].ends_with("~=a =fb"), "{clauses:?}");
}
