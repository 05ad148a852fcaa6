//! The engines against each other on small random problems, with every proof and model
//! passed through the kernel.

use std::cell::Cell;

use elench::{Checked, Format, Outcome, Problem, Prover, Status};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{Config, RngSeed, TestRunner};

const HERBRAND: &[&str] = &[
    "instances=1 instances=20 instances=500",
    "look_ahead=0 look_ahead=1",
    "defaults=false defaults=true defaults=mostly-false",
    "patterns=off patterns=minimal patterns=joint patterns=all",
    "relevancy=auto relevancy=auto relevancy=literals relevancy=instances",
    "conflicts=on conflicts=off",
    "counterexamples=on counterexamples=off",
    "generation_cost=0 generation_cost=4",
    "fairness=0 fairness=1 fairness=16",
    "unified=0 unified=0 unified=20",
    "eliminate_predicates=on eliminate_predicates=off",
];

const FINITE: &[&str] = &[
    "split_variables=on split_variables=off",
    "eager_instances=0 eager_instances=1000",
    "refinement=1 refinement=400",
    "symmetry=0 symmetry=2",
    "separate_constants=on separate_constants=off",
    "blocked_clauses=on blocked_clauses=off",
];

const EGRAPH: &[&str] = &[
    "trigger_size=0 trigger_size=100",
    "guess_variables=on guess_variables=off",
    "single_terms=on single_terms=off",
    "new_terms=0 new_terms=2",
    "split_every=0 split_every=1 split_every=8",
    "split_all=on split_all=off",
    "contrapositives=on contrapositives=off",
    "decisions=on decisions=on decisions=off",
    "defer=0 defer=1",
    "recall=0 recall=2",
    "alternate=0 alternate=8,first_turn=0",
    "flatten_goal=on flatten_goal=off",
    "unfold=off",
];

fn pick(words: &'static str) -> impl Strategy<Value = &'static str> + Clone {
    select(words.split(' ').collect::<Vec<_>>())
}

fn strategy(
    engine: &'static str,
    options: &[&'static str],
    slice: u32,
) -> impl Strategy<Value = String> + use<> {
    let drawn: Vec<_> = options.iter().map(|choices| pick(choices)).collect();
    drawn.prop_map(move |drawn| {
        [&[&*format!("engine={engine},slice={slice}")], &drawn[..]].concat().join(",")
    })
}

fn run(text: &str, strategy: &str) -> Outcome {
    let prover = Prover::new().time_limit(None).strategy(Some(strategy.parse().unwrap()));
    let outcome = prover.prove(&Problem::parse(text).unwrap());
    assert!(outcome.faults().is_empty(), "{text}{strategy}: {:?}", outcome.faults());
    if outcome.status() == Status::Unsatisfiable || outcome.model().is_some() {
        assert_eq!(outcome.checked(), Some(Checked::Wholly), "{text}{strategy}");
    }
    outcome
}

/// Whether the problem is satisfiable, if any of the strategies tells. All that do must agree.
fn verdict(text: &str, strategies: &[String]) -> Option<bool> {
    let mut statuses: Vec<Status> = strategies.iter().map(|s| run(text, s).status()).collect();
    statuses.retain(|status| *status != Status::GaveUp);
    statuses.dedup();
    match statuses[..] {
        [] => None,
        [Status::Satisfiable] => Some(true),
        [Status::Unsatisfiable] => Some(false),
        _ => panic!("{text}{strategies:?}: {statuses:?}"),
    }
}

fn term(depth: u32) -> BoxedStrategy<String> {
    let simple = pick("a b c X Y Z").prop_map(String::from);
    let Some(inner) = depth.checked_sub(1).map(term) else { return simple.boxed() };
    let unary = inner.clone().prop_map(|one| format!("f({one})"));
    let binary = [inner.clone(), inner].prop_map(|[one, other]| format!("g({one},{other})"));
    prop_oneof![6 => simple, 2 => unary, 1 => binary].boxed()
}

fn clauses(depth: u32) -> impl Strategy<Value = String> {
    let literal = (0..4u8, pick(" ~"), term(depth), term(depth));
    (2..5u8, vec(vec(literal, 1..4), 3..12)).prop_map(|(kinds, clauses)| {
        let literal = |(kind, sign, left, right): &(u8, &str, String, String)| match kind % kinds {
            0 => format!("{sign}p({left})"),
            1 => format!("{sign}q({left},{right})"),
            _ => format!("{sign} {left} = {right}"),
        };
        let clause =
            |literals: &Vec<_>| literals.iter().map(literal).collect::<Vec<_>>().join(" | ");
        clauses.iter().map(|one| format!("cnf(c, axiom, {}).\n", clause(one))).collect()
    })
}

/// Unit equations and one disequation over these leaves, and functions of up to three arguments.
fn equations(leaves: &'static str) -> impl Strategy<Value = String> {
    let leaf = pick(leaves).prop_map(String::from);
    let term = (0..2).fold(leaf.clone().boxed(), |inner, _| {
        let call = |parts: Vec<String>| format!("f{}({})", parts.len(), parts.join(","));
        prop_oneof![2 => leaf.clone(), 1 => vec(inner, 1..4).prop_map(call)].boxed()
    });
    vec([term.clone(), term], 3..14).prop_map(|sides| {
        let signs = ["!="].into_iter().chain(std::iter::repeat("="));
        let line = |([left, right], sign): (&[String; 2], _)| {
            format!("cnf(c, axiom, {left} {sign} {right}).\n")
        };
        sides.iter().zip(signs).map(line).collect()
    })
}

/// Clauses about all integers, with a function and a predicate on them.
fn integer_clauses() -> impl Strategy<Value = String> {
    let term = pick("0 1 a X Y f(a) f(X) f(Y) $sum(X,1) $sum(f(X),a) f($sum(X,1))");
    let literal =
        (0..3, pick(" ~"), term.clone(), term).prop_map(|(kind, sign, left, right)| match kind {
            0 => format!("{sign}p({left})"),
            1 => format!("{sign}$less({left},{right})"),
            _ => format!("{sign}({left} = {right})"),
        });
    let clause = vec(literal, 1..3)
        .prop_map(|all| format!("tff(c, axiom, ! [X: $int, Y: $int] : ({})).\n", all.join(" | ")));
    let types =
        "tff(a, type, a: $int). tff(f, type, f: $int > $int). tff(p, type, p: $int > $o).\n";
    vec(clause, 1..4).prop_map(move |all| types.to_owned() + &all.concat())
}

/// A formula over unary predicates and the first `bound` variables.
fn monadic(bound: u32, depth: u32) -> BoxedStrategy<String> {
    let quantified = || {
        let parts = (pick("! ?"), monadic(bound + 1, depth.saturating_sub(1)));
        parts.prop_map(move |(quantifier, body)| format!("({quantifier} [X{bound}] : {body})"))
    };
    if bound == 0 {
        return quantified().boxed();
    }
    let Some(part) = depth.checked_sub(1).map(|depth| monadic(bound, depth)) else {
        return (pick("p q r ~p ~q ~r"), 0..bound)
            .prop_map(|(name, at)| format!("{name}(X{at})"))
            .boxed();
    };
    let binary = (part.clone(), pick("& | => <=>"), part)
        .prop_map(|(left, by, right)| format!("({left} {by} {right})"));
    prop_oneof![2 => binary, 1 => quantified()].boxed()
}

/// Asks for so many verdicts, and wants both answers to be common.
fn both_answers<S: Strategy>(cases: u32, inputs: S, verdict: impl Fn(S::Value) -> Option<bool>) {
    let config = Config {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Config::default()
    };
    let answers = [0; 2].map(Cell::new);
    let outcome = TestRunner::new(config).run(&inputs, |input| {
        verdict(input).iter().for_each(|v| answers[usize::from(*v)].update(|count| count + 1));
        Ok(())
    });
    outcome.unwrap();
    assert!(answers.iter().all(|answer| answer.get() > cases / 5), "{answers:?}");
}

#[test]
fn the_engines_never_disagree() {
    let strategies = [
        strategy("saturation", &[], 1),
        strategy("herbrand", HERBRAND, 1),
        strategy("finite-model", FINITE, 1),
    ];
    both_answers(2000, (clauses(2), strategies), |(text, strategies)| verdict(&text, &strategies));
}

#[test]
fn equality_saturation_refutes_just_the_contradictory_ground_equations() {
    both_answers(1000, (equations("a b c"), strategy("egraph", EGRAPH, 5)), |(text, strategy)| {
        let is_satisfiable = verdict(&text, &["engine=herbrand".into()]);
        let is_refuted = run(&text, &strategy).status() == Status::Unsatisfiable;
        assert_eq!(is_satisfiable, Some(!is_refuted), "{text}{strategy}");
        is_satisfiable
    });
}

#[test]
fn equality_saturation_refutes_most_of_what_superposition_does() {
    let (found, missed) = (Cell::new(0), Cell::new(0));
    let inputs = (equations("a b c d e a b c d e a b c d e X Y"), strategy("egraph", EGRAPH, 1));
    both_answers(600, inputs, |(text, strategy)| {
        let is_satisfiable = verdict(&text, &["slice=1".into(), strategy.clone()]);
        if is_satisfiable == Some(false) {
            let is_found = run(&text, &strategy).status() == Status::Unsatisfiable;
            (if is_found { &found } else { &missed }).update(|count| count + 1);
        }
        is_satisfiable
    });
    assert!(found.get() > 2 * missed.get(), "{found:?} {missed:?}");
}

#[test]
fn equality_saturation_refutes_just_the_contradictory_ground_clauses() {
    let ground = || clauses(1).prop_map(|text| text.replace('X', "a").replace(['Y', 'Z'], "b"));
    let inputs = ([ground(), ground()], strategy("egraph", EGRAPH, 5));
    both_answers(600, inputs, |(texts, strategy)| {
        let text = texts.concat();
        let is_satisfiable = verdict(&text, &["engine=herbrand".into()]);
        let is_refuted = run(&text, &strategy).status() == Status::Unsatisfiable;
        assert_eq!(is_satisfiable, Some(!is_refuted), "{text}{strategy}");
        is_satisfiable
    });
}

#[test]
fn equality_saturation_refutes_many_clause_sets_and_no_satisfiable_one() {
    let found = Cell::new(0);
    both_answers(1500, (clauses(2), strategy("egraph", EGRAPH, 1)), |(text, strategy)| {
        let others = ["slice=1", "engine=finite-model,slice=1"].map(String::from);
        let is_satisfiable = verdict(&text, &others);
        if run(&text, &strategy).status() == Status::Unsatisfiable {
            assert_ne!(is_satisfiable, Some(true), "{text}{strategy}");
            found.update(|count| count + 1);
        }
        is_satisfiable
    });
    assert!(found.get() > 300, "{found:?}");
}

#[test]
fn equality_saturation_needs_a_split_for_a_disjunctive_rule() {
    let text = "cnf(c, axiom, ~number(X) | even(X) | odd(X)).
        cnf(c, axiom, ~even(X) | even(times(X, Y))).
        cnf(c, axiom, ~odd(X) | even(next(X))).
        cnf(c, axiom, ~number(X) | ~number(Y) | times(X, Y) = times(Y, X)).
        cnf(c, axiom, ~number(X) | number(next(X))).
        cnf(c, axiom, number(n)).
        cnf(c, negated_conjecture, ~even(times(n, next(n)))).";
    let status = |options: &str| {
        let plain = "engine=egraph,slice=5,contrapositives=off,eliminate_predicates=off";
        run(text, &format!("{plain},{options}")).status()
    };
    assert_eq!(status("split_every=0"), Status::GaveUp);
    assert_eq!(status("split_every=4"), Status::Unsatisfiable);
}

#[test]
fn equality_saturation_keeps_sorts_apart() {
    let text = "tff(s, type, s: $tType). tff(t, type, t: $tType).
        tff(a, type, a: s). tff(b, type, b: s). tff(c, type, c: t).
        tff(f, type, f: (s * s * s) > s). tff(g, type, g: (t * t * t) > t).
        tff(p, type, p: t > $o).
        tff(x, axiom, a != b & f(a, a, b) != a & ~p(c)).
        tff(x, axiom, ! [X: t, Y: t] : X = Y).
        tff(x, axiom, ! [X: t, Y: t] : (X = Y | p(c))).
        tff(x, axiom, ! [X: t, Y: t] : (g(c, X, Y) = X & g(c, X, Y) = Y)).";
    let strategy = "engine=egraph,slice=5,pure_predicates=off,unfold=off";
    assert_eq!(run(text, strategy).status(), Status::GaveUp);
}

#[test]
fn equality_saturation_keeps_to_its_slice_when_one_node_starts_many_plans() {
    let text = format!(
        "cnf(c, axiom, ~p({}) | q(X)). cnf(c, axiom, p(g(g(g(a))))). cnf(c, axiom, ~q(a)).",
        tower("g(", 390, "X")
    );
    let outcome = run(&text, "engine=egraph,slice=5,contrapositives=off");
    assert!((500_000..1_000_000).contains(&statistic(&outcome, "ticks")));
}

#[test]
fn a_proof_in_turns_has_steps_of_both_engines() {
    let text = include_str!("../problems/algebra/median_law.p");
    let outcome = run(text, "engine=egraph,slice=100,alternate=8,first_turn=1,turn_share=40");
    let proof = outcome.render(Format::Tstp);
    assert_eq!(outcome.status(), Status::Unsatisfiable);
    assert!(proof.contains("inference(superposition") && proof.contains("inference(instantiation"));
}

/// A term over a ring, and its value in the integer matrices of two rows.
fn ring_term(rng: &mut fastrand::Rng, depth: u32) -> (String, [i64; 4]) {
    let kind = rng.u32(..if depth == 0 { 3 } else { 8 });
    let mut part = || ring_term(rng, depth - 1);
    match kind {
        0 => ("zero".into(), [0; 4]),
        1 => ("a".into(), [3, 17, -5, 11]),
        2 => ("b".into(), [-7, 2, 13, 29]),
        3 => [part()].map(|(text, value)| (format!("minus({text})"), value.map(|own| -own)))[0]
            .clone(),
        _ => {
            let [(left, x), (right, y)] = [part(), part()];
            let entry = |at: usize| x[at & 2] * y[at & 1] + x[at | 1] * y[at | 2];
            match kind {
                4..=6 => (format!("plus({left},{right})"), [0, 1, 2, 3].map(|at| x[at] + y[at])),
                _ => (format!("times({left},{right})"), [0, 1, 2, 3].map(entry)),
            }
        }
    }
}

#[test]
fn the_ring_engine_proves_what_holds_of_matrices() {
    let axioms = include_str!("../problems/algebra/ring.ax");
    let associative = "cnf(t, axiom, times(times(X,Y),Z) = times(X,times(Y,Z))).";
    let (mut rng, mut proved) = (fastrand::Rng::with_seed(1), 0);
    let terms: Vec<_> = (0..400).map(|_| ring_term(&mut rng, 3)).collect();
    for (at, (left, value)) in terms.iter().enumerate().skip(1) {
        let twin = terms[..at].iter().rfind(|own| own.1 == *value && own.0 != *left);
        let (right, other) = twin.unwrap_or(&terms[at - 1]);
        let text = format!("{axioms} {associative} fof(g, conjecture, {left} = {right}).");
        let is_proved = run(&text, "engine=ring,pure_predicates=off").status() == Status::Theorem;
        assert_eq!(is_proved, value == other, "{left} = {right}");
        proved += usize::from(is_proved);
    }
    assert!(proved > 100);
}

#[test]
fn the_default_schedule_proves_a_law_of_moufang() {
    let laws = "cnf(l, axiom, times(times(X,X),Y) = times(X,times(X,Y))).
        cnf(r, axiom, times(times(X,Y),Y) = times(X,times(Y,Y))).
        fof(g, conjecture, times(times(a,b),times(c,a)) = times(times(a,times(b,c)),a)).";
    let text = format!("{} {laws}", include_str!("../problems/algebra/ring.ax"));
    let outcome = Prover::new().prove(&Problem::parse(&text).unwrap());
    assert!(outcome.render(Format::Tstp).contains("inference(ring_normalisation"));
}

#[test]
fn unfolded_atoms_settle_named_lambdas() {
    let text = include_str!("../problems/sets/named_lambdas.p");
    let outcome = run(text, "unfold_atoms=3,slice=5");
    assert_eq!(outcome.status(), Status::Theorem);
    assert!(outcome.render(Format::Tstp).contains("inference(atom_unfolding"));
}

#[test]
fn unfolding_atoms_into_ever_more_tautologies_ends_with_the_slice() {
    let halving = |at: usize| {
        format!("fof(d, axiom, ![X]: (p{at}(X) <=> (p{0}(f(X)) & p{0}(g(X))))).\n", at + 1)
    };
    let text = (0..40).map(halving).collect::<String>()
        + "fof(e, axiom, ![X]: (p40(X) <=> ~r)). fof(h, axiom, p0(a) | r).
           fof(k, axiom, r | s). fof(k, axiom, r | t). fof(k, axiom, r | u).";
    assert_eq!(run(&text, "unfold_atoms=3,slice=5").status(), Status::GaveUp);
}

fn tower(opening: &str, depth: usize, base: &str) -> String {
    format!("{}{base}{}", opening.repeat(depth), ")".repeat(depth))
}

#[test]
fn a_deep_lambda_has_a_skeleton() {
    let text = format!(
        "thf(f, type, f: $i > $i). thf(p, type, p: ($i > $i) > $o).
         thf(a, axiom, p @ (^ [X: $i] : {})). thf(c, conjecture, ? [F: $i > $i] : (p @ F)).",
        tower("(f @ ", 30_000, "X")
    );
    assert_eq!(run(&text, "lambdas=skeleton,slice=1000").status(), Status::Theorem);
}

/// Not through `run`, since the kernel checks a proof about datatypes only in part.
fn by_induction(script: &str) -> Status {
    let strategy = "engine=induction,slice=100".parse().unwrap();
    let prover = Prover::new().time_limit(None).strategy(Some(strategy));
    let outcome = prover.prove(&Problem::parse(&format!("{script} (check-sat)")).unwrap());
    assert!(outcome.faults().is_empty(), "{:?}", outcome.faults());
    outcome.status()
}

#[test]
fn induction_samples_datatypes_that_branch_into_each_other() {
    let script = "(declare-datatypes ((A 0) (B 0))
          (((a0) (a1 (x1 B) (x2 B) (x3 B) (x4 B))) ((b0) (b1 (y1 A) (y2 A) (y3 A) (y4 A)))))
        (declare-fun f (A) A)
        (assert (= (f a0) a0))
        (assert (forall ((p B) (q B) (r B) (s B)) (= (f (a1 p q r s)) (a1 q p r s))))
        (assert (not (forall ((t A)) (= (f (f t)) t))))";
    assert_eq!(by_induction(script), Status::Unsatisfiable);
}

#[test]
fn induction_samples_a_datatype_whose_least_value_is_huge() {
    let pair = |at: usize| {
        format!("(declare-datatype T{0} ((c{0} (l{at} T{at}) (r{at} T{at}))))\n", at + 1)
    };
    let script = format!(
        "(declare-datatype T0 ((c0) (d0))) {} (declare-fun f (T40) T40)
         (assert (forall ((p T39) (q T39)) (= (f (c40 p q)) (c40 q p))))
         (assert (not (forall ((t T40)) (= (f (f t)) t))))",
        (0..40).map(pair).collect::<String>()
    );
    assert_eq!(by_induction(&script), Status::Unsatisfiable);
}

#[test]
fn induction_tests_a_function_that_calls_itself_from_deep_in_its_body() {
    let script = format!(
        "(declare-datatype N ((z) (s (p N))))
         (declare-fun f (N) N) (declare-fun g (N) N) (declare-fun h (N) N)
         (assert (forall ((x N)) (= (f x) {})))
         (assert (not (forall ((x N)) (= (h (f x)) (h (h (f x)))))))",
        tower("(g ", 3000, "(f (s x))")
    );
    assert_eq!(by_induction(&script), Status::GaveUp);
}

#[test]
fn the_engines_never_disagree_about_integers() {
    let strategies = [
        strategy("saturation", &[], 1),
        strategy("herbrand", &[], 5),
        strategy("herbrand", HERBRAND, 5),
    ];
    both_answers(400, (integer_clauses(), strategies), |(text, strategies)| {
        verdict(&text, &strategies)
    });
}

#[test]
fn a_model_is_completed_with_a_rule_that_returns_an_argument() {
    let text = "tff(m, type, m: $int). tff(h, type, h: $int). tff(b, type, b: $int).
        tff(s, type, s: ($int * $int) > $int).
        tff(a, axiom, ! [E: $int, X: $int] : (s(E,X) != 0 | $lesseq(b,X))).
        tff(a, axiom, ! [E: $int, X: $int] : (X = h => s(E,X) = E)).
        tff(a, axiom, ! [E: $int, X: $int] : (X != h => s(E,X) = m)).";
    let strategy = ["engine=herbrand,counterexamples=on,slice=100".to_owned()];
    assert_eq!(verdict(text, &strategy), Some(true));
    let refutable = format!("{text} tff(a, axiom, $less(h,b)).");
    assert_eq!(verdict(&refutable, &strategy), Some(false));
}

#[test]
fn both_ground_engines_decide_bernays_schoenfinkel_problems() {
    let strategies = [strategy("herbrand", HERBRAND, 1000), strategy("finite-model", FINITE, 1000)];
    both_answers(1000, (clauses(0), strategies), |(text, strategies)| {
        let [by_instances, by_sizes] = strategies.map(|one| verdict(&text, &[one]));
        assert!(by_instances.is_some() && by_instances == by_sizes, "{text}");
        by_instances
    });
}

#[test]
fn together_they_decide_monadic_problems() {
    both_answers(600, vec(monadic(0, 3), 3), |formulas| {
        let text: String = formulas.iter().map(|one| format!("fof(f, axiom, {one}).\n")).collect();
        let within = |slice| {
            let engines = ["herbrand", "finite-model"];
            verdict(&text, &engines.map(|engine| format!("engine={engine},slice={slice}")))
        };
        let decided = [1, 30, 1000].into_iter().find_map(within);
        assert!(decided.is_some(), "{text}");
        decided
    });
}

fn statistic(outcome: &Outcome, name: &str) -> u64 {
    outcome.statistics().iter().find(|(own, _)| *own == name).unwrap().1
}

fn ticks_to_refute(text: &str) -> u64 {
    let outcome = run(text, "engine=herbrand,unfold=off,slice=5000");
    assert_eq!(outcome.status(), Status::Unsatisfiable);
    statistic(&outcome, "ticks") + statistic(&outcome, "ticks of replay and check")
}

#[test]
fn a_chain_of_congruences_is_refuted_and_checked_in_near_linear_work() {
    let chain = |length: usize| {
        let link = |at| {
            format!("cnf(l, axiom, a{0} = f(a{at})). cnf(r, axiom, b{0} = f(b{at})).\n", at + 1)
        };
        let ends = format!("cnf(s, axiom, a0 = b0). cnf(e, axiom, a{length} != b{length}).");
        (0..length).map(link).collect::<String>() + &ends
    };
    assert!(ticks_to_refute(&chain(3000)) <= 13 * ticks_to_refute(&chain(300)));
}

#[test]
fn diamonds_take_no_exponential_work() {
    let diamond = |at: usize| {
        let way = |via| format!("(a{at} = {via}{at} & {via}{at} = a{})", at + 1);
        format!("fof(d, axiom, {} | {}).\n", way("b"), way("c"))
    };
    let text = (0..100).map(diamond).collect::<String>() + "fof(e, axiom, a0 != a100).";
    assert!(ticks_to_refute(&text) < 50_000_000);
}

#[test]
fn a_deep_match_takes_linear_work() {
    for more in ["$true", "a = b", "$less(n,0)"] {
        let ticks = |depth| {
            ticks_to_refute(&format!(
                "tff(n, type, n: $int). tff(more, axiom, {more}).
                 tff(all, axiom, ! [X] : p({})). tff(one, axiom, ~ p({})).",
                tower("f(", depth, "X"),
                tower("f(", depth, "a")
            ))
        };
        assert!(ticks(10_000) <= 13 * ticks(1000), "{more}");
    }
}

#[test]
fn an_instance_that_is_too_large_to_make_is_not_taken_for_satisfied() {
    let text = "cnf(c, axiom, b = g(X,g(a,a))). cnf(c, axiom, a != g(Z,Z)).";
    let outcome = run(text, "engine=herbrand,slice=5,instances=1,patterns=off,relevancy=literals");
    assert_eq!(outcome.status(), Status::GaveUp);
}
