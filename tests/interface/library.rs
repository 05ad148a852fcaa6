//! The library.

use std::thread;
use std::time::Duration;

use elench::{
    Builder, Canceller, Checked, Engine, Format, Formula, Problem, Progress, Prover, Sort, Status,
    Term, Variable,
};

use super::*;

#[test]
fn an_outcome_gives_its_proof_and_passes_the_check() {
    let problem = Problem::parse(SYLLOGISM).unwrap();
    let outcome = Prover::new().prove(&problem);
    assert_eq!((outcome.status(), outcome.checked()), (Status::Theorem, Some(Checked::Wholly)));
    assert_eq!(outcome.proof().unwrap().last().unwrap().formula, "$false");
    let mut used = outcome.axioms_used();
    used.sort();
    assert_eq!(used, ["all_die", "fact"]);
    let verdict = Prover::new().check(&problem, outcome.render(Format::Tstp)).unwrap();
    assert_eq!(verdict.status, Status::VerifiedGood);
}

#[test]
fn a_model_can_be_looked_into() {
    let outcome = Prover::new().engine(Engine::FiniteModel).prove(&Problem::parse(SWAP).unwrap());
    let model = outcome.model().unwrap();
    let [a, f, p] = ["a", "f", "p"].map(|name| model.table(name).unwrap());
    let a = a.value(&[]);
    assert_eq!([p.value(&[a]), p.value(&[f.value(&[a])])], ["true", "false"]);
}

#[test]
fn a_run_is_cancelled_from_another_thread_and_spares_its_neighbour() {
    let (hard, canceller) = (Problem::parse(&pigeons()).unwrap(), Canceller::new());
    let (started, starts) = std::sync::mpsc::channel();
    let prover = Prover::new().time_limit(None).cancel_on(&canceller).on_progress(move |event| {
        if let Progress::Started { number, .. } = event {
            let _ = started.send(number);
        }
    });
    let running = thread::spawn(move || prover.prove(&hard));
    assert_eq!(starts.recv(), Ok(0));
    assert_eq!(Prover::new().prove(&Problem::parse(SYLLOGISM).unwrap()).status(), Status::Theorem);
    canceller.cancel();
    assert_eq!(running.join().unwrap().status(), Status::User);
}

#[test]
fn limits_end_a_run() {
    let hard = Problem::parse(&pigeons()).unwrap();
    let brief = Prover::new().time_limit(Duration::from_millis(10));
    assert_eq!(brief.prove(&hard).status(), Status::Timeout);
    let small = Prover::new().memory_limit(1000).strategy("default".parse().ok());
    assert_eq!(small.prove(&hard).status(), Status::MemoryOut);
}

#[test]
fn a_typed_theory_is_built_once_and_asked_often() {
    let (city, integer) = (Sort::named("City"), Sort::integer());
    let (x, n) = (Variable::of_sort("some city", &city), Variable::of_sort("n", &integer));
    let size = |term| Term::apply("it's size", [term]);
    let theory = Builder::new()
        .sort(&city)
        .function("it's size", &[&city], &integer)
        .function("Oslo", &[], &city)
        .axiom("large", Formula::for_all([&x], Term::integer(9).less_than(size(x.term()))))
        .build()
        .unwrap();
    let oslo = || size(Term::constant("Oslo"));
    for goal in [
        !oslo().equals(Term::integer(-2) * Term::integer(3)),
        Formula::exists([&n], n.term().equals(oslo() + Term::integer(1))),
    ] {
        let problem = Builder::new().conjecture("goal", goal).build_on(&theory).unwrap();
        assert_eq!(Prover::new().prove(&problem).status(), Status::Theorem);
    }
    let ill_sorted = Builder::new().conjecture("goal", oslo().equals(Term::constant("Oslo")));
    assert_eq!(ill_sorted.build_on(&theory).unwrap_err().status(), Status::TypeError);
}

#[test]
fn built_formulas_keep_their_structure() {
    let [p, q] = ["p", "q"].map(|name| move || Formula::atom(name, []));
    let x = Variable::new("x");
    let some = || Formula::exists([&x], Formula::atom("r", [x.term()]));
    for (goal, status) in [
        ((!(p() & q())).iff(!p() | !q()), Status::Theorem),
        (p().implies(q()).implies(p()).implies(p()), Status::Theorem),
        (!!some() | !some(), Status::Theorem),
        (Formula::all([]) & !Formula::any([]), Status::Theorem),
        ((p() | !p()) & q(), Status::CounterSatisfiable),
    ] {
        let problem = Builder::new().conjecture("goal", goal).build().unwrap();
        assert_eq!(Prover::new().prove(&problem).status(), status);
    }
    let free = Builder::new().axiom("free", Formula::atom("r", [x.term()]));
    assert_eq!(free.build().unwrap_err().status(), Status::InputError);
}

#[test]
fn deep_terms_need_no_stack_of_the_caller() {
    let work = || {
        let deep = (0..10_000).fold(Term::constant("a"), |term, _| Term::apply("f", [term]));
        let x = Variable::new("X");
        let builder = Builder::new()
            .axiom("all", Formula::for_all([&x], Formula::atom("p", [x.term()])))
            .conjecture("deep", Formula::atom("p", [deep]));
        let outcome = Prover::new().prove(&builder.build().unwrap());
        assert_eq!(outcome.status(), Status::Theorem);
        assert!(outcome.proof().unwrap().iter().any(|step| step.formula.len() > 30_000));
        for format in [Format::Tstp, Format::Text, Format::Json, Format::Html] {
            assert!(outcome.render(format).len() > 30_000);
        }
    };
    thread::Builder::new().stack_size(64 << 10).spawn(work).unwrap().join().unwrap();
}
