//! The three engines against each other on small random problems, with every proof and model
//! passed through the kernel.

use elench::{Checked, Outcome, Problem, Prover, Status};
use fastrand::Rng;

const HERBRAND: &[&str] = &[
    "instances=1 instances=20 instances=500",
    "look_ahead=0 look_ahead=1",
    "model_instances=on model_instances=off",
    "defaults=false defaults=true defaults=mostly-false",
    "patterns=off patterns=minimal patterns=all",
    "fairness=1 fairness=16",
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

fn pick<'a>(rng: &mut Rng, words: &'a str) -> &'a str {
    let words: Vec<&str> = words.split(' ').collect();
    words[rng.usize(..words.len())]
}

fn strategy(rng: &mut Rng, engine: &str, options: &[&str], slice: u32) -> String {
    let drawn = options.iter().map(|choices| format!(",{}", pick(rng, choices)));
    format!("engine={engine},slice={slice}{}", drawn.collect::<String>())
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

fn term(rng: &mut Rng, depth: u32) -> String {
    match rng.u32(..9) {
        0 | 1 if depth > 0 => format!("f({})", term(rng, depth - 1)),
        2 if depth > 0 => format!("g({},{})", term(rng, depth - 1), term(rng, depth - 1)),
        _ => pick(rng, "X Y Z a b c").into(),
    }
}

fn clauses(rng: &mut Rng, depth: u32) -> String {
    let kinds = rng.u32(2..5);
    let literal = |rng: &mut Rng| {
        let (sign, [left, right]) = (pick(rng, "~ "), [0; 2].map(|_| term(rng, depth)));
        match rng.u32(..kinds) {
            0 => format!("{sign}p({left})"),
            1 => format!("{sign}q({left},{right})"),
            _ => format!("{sign} {left} = {right}"),
        }
    };
    let clause = |rng: &mut Rng| (0..rng.u32(1..4)).map(|_| literal(rng)).collect::<Vec<_>>();
    (0..rng.u32(3..12)).map(|_| format!("cnf(c, axiom, {}).\n", clause(rng).join(" | "))).collect()
}

/// A formula over unary predicates and the first `bound` variables.
fn monadic(rng: &mut Rng, bound: u32, depth: u32) -> String {
    if bound == 0 || depth > 0 && rng.u32(..3) == 0 {
        let body = monadic(rng, bound + 1, depth.saturating_sub(1));
        format!("({} [X{bound}] : {body})", pick(rng, "! ?"))
    } else if depth == 0 {
        format!("{}(X{})", pick(rng, "p q r ~p ~q ~r"), rng.u32(..bound))
    } else {
        let [left, right] = [0; 2].map(|_| monadic(rng, bound, depth - 1));
        format!("({left} {} {right})", pick(rng, "& | => <=>"))
    }
}

/// Asks for `count` verdicts, and wants both answers to be common.
fn both_answers(count: usize, mut verdict: impl FnMut(&mut Rng) -> Option<bool>) {
    let mut rng = Rng::with_seed(count as u64);
    let mut answers = [0; 2];
    (0..count).filter_map(|_| verdict(&mut rng)).for_each(|v| answers[usize::from(v)] += 1);
    assert!(answers.iter().all(|answer| *answer > count / 5), "{answers:?}");
}

#[test]
fn the_engines_never_disagree() {
    both_answers(2000, |rng| {
        let strategies = [
            strategy(rng, "saturation", &[], 1),
            strategy(rng, "herbrand", HERBRAND, 1),
            strategy(rng, "finite-model", FINITE, 1),
        ];
        verdict(&clauses(rng, 2), &strategies)
    });
}

#[test]
fn both_ground_engines_decide_bernays_schoenfinkel_problems() {
    both_answers(1000, |rng| {
        let text = clauses(rng, 0);
        let [by_instances, by_sizes] = [("herbrand", HERBRAND), ("finite-model", FINITE)]
            .map(|(engine, options)| verdict(&text, &[strategy(rng, engine, options, 1000)]));
        assert!(by_instances.is_some() && by_instances == by_sizes, "{text}");
        by_instances
    });
}

#[test]
fn together_they_decide_monadic_problems() {
    both_answers(600, |rng| {
        let text: String =
            (0..3).map(|_| format!("fof(f, axiom, {}).\n", monadic(rng, 0, 3))).collect();
        let within = |slice| {
            let engines = ["herbrand", "finite-model"];
            verdict(&text, &engines.map(|engine| format!("engine={engine},slice={slice}")))
        };
        let decided = [1, 30, 1000].into_iter().find_map(within);
        assert!(decided.is_some(), "{text}");
        decided
    });
}

fn ticks_to_refute(text: &str) -> u64 {
    let outcome = run(text, "engine=herbrand,unfold=off,slice=5000");
    assert_eq!(outcome.status(), Status::Unsatisfiable);
    let count = |name| outcome.statistics().iter().find(|(n, _)| *n == name).unwrap().1;
    count("ticks") + count("ticks of replay and check")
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
