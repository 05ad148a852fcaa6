use std::fs;

use elench::{Format, Outcome, Problem, Prover};
use fastrand::Rng;

use crate::formula::{make, parse};
use crate::random::{EVERYTHING, problem};
use crate::rules::{self, Claim};
use crate::{proved, refuses, run};

type Checker = fn(&str) -> Option<Claim>;

const CALCULI: [(Format, &str, Checker); 4] = [
    (Format::Sequent, "sequent", rules::sequent),
    (Format::Tableau, "tableau", rules::tableau),
    (Format::Natural, "natural", rules::natural),
    (Format::Hilbert, "hilbert", rules::hilbert),
];

fn body(text: &str) -> &str {
    text.split_once("\n\n").unwrap().1
}

fn claims(outcome: &Outcome, problem: &str) -> [Claim; 4] {
    CALCULI.map(|(format, _, check)| {
        let text = outcome.try_render(format).unwrap_or_else(|error| panic!("{problem}{error}"));
        check(body(&text)).unwrap_or_else(|| panic!("{problem}{text}"))
    })
}

#[test]
fn every_example_without_theories_has_all_four_proofs() {
    let mut count = 0;
    for topic in ["algebra", "logic", "puzzles", "sets"] {
        for entry in
            fs::read_dir(format!("{}/problems/{topic}", env!("CARGO_MANIFEST_DIR"))).unwrap()
        {
            let path = entry.unwrap().path().display().to_string();
            let (_, steps) = run(&["-j1", "--format=text", &path], "");
            if !steps.contains("Axioms used") {
                continue;
            }
            let (_, stated) = run(&["-j1", "--format=sequent", &path], "");
            for (_, name, check) in CALCULI {
                let (code, text) = run(&["-j1", "--format", name, &path], "");
                if name == "hilbert" && path.ends_with("party.p") {
                    assert!(code == 2 && text.contains("size limit of 10000 lines"), "{text}");
                    continue;
                }
                assert_eq!(code, 0, "{path}\n{text}");
                let (premises, goal) = check(body(&text)).unwrap_or_else(|| panic!("{text}"));
                let (needed, wanted) = rules::sequent(body(&stated)).unwrap();
                assert!(
                    goal == wanted && premises.iter().all(|own| needed.contains(own)),
                    "{text}"
                );
            }
            count += 1;
        }
    }
    assert!(count >= 10, "{count}");
}

#[test]
fn random_theorems_are_proved_as_they_were_stated() {
    let (rng, mut count) = (&mut Rng::with_seed(1), 0);
    while count < 400 {
        let axioms: Vec<_> = (0..rng.usize(..4)).map(|_| EVERYTHING.formula(rng, &[], 3)).collect();
        let goal = EVERYTHING.formula(rng, &[], 4);
        let text = problem(&axioms, &goal);
        let Some(outcome) = proved(&text) else { continue };
        for (premises, shown) in claims(&outcome, &text) {
            assert!(shown == goal && premises.iter().all(|own| axioms.contains(own)), "{text}");
        }
        count += 1;
    }
}

const SPECIAL: [&str; 8] = [
    // The refutation rewrites inside a Skolem term.
    "fof(a, axiom, ! [X] : ? [Y] : (r(X,Y) & ! [Z] : (r(X,Z) => Z = Y))). fof(b, axiom, ! [X] : f(X) = X).
     fof(c, axiom, r(f(f(a)),b) & r(a,c)). fof(goal, conjecture, b = c).",
    r#"fof(a, axiom, ! [X] : (p(X) => X = "one")). fof(goal, conjecture, ~ p("two"))."#,
    "fof(goal, conjecture, (? [X] : ! [Y] : (p(X) <=> p(Y))) <=> ((? [X] : p(X)) <=> ! [Y] : p(Y))).",
    "fof(goal, conjecture, ((a & b) | (c & d) | (e & f) | (g & h) | (i & j) | (k & l) | (m & n))
     => (a | c | e | g | i | k | m)).",
    "tff(t, type, t: $tType). tff(p, type, p: t > $o). tff(goal, conjecture, ? [X: t] : (p(X) => ! [X: t] : p(X))).",
    r#"fof(a, axiom, ! [X] : X = c). fof(b, axiom, p("m", "n"))."#,
    "cnf(a, axiom, p(X) | q). cnf(b, axiom, ~ p(a) | ~ p(b)). cnf(c, negated_conjecture, ~ q).",
    "fof(a, axiom, p & q). fof(one, conjecture, q). fof(other, conjecture, p).",
];

#[test]
fn special_cases_have_proofs() {
    for text in SPECIAL {
        let claims = claims(&Prover::new().prove(&Problem::parse(text).unwrap()), text);
        assert!(claims.iter().all(|(_, goal)| *goal == claims[0].1), "{text}");
    }
}

#[test]
fn the_checkers_refuse_a_proof_with_any_line_spoilt() {
    let text = "fof(a, axiom, ! [X] : (p(X) | ? [Y] : (Y = f(X) & ~ q(Y)))).
        fof(goal, conjecture, ! [X] : (q(f(X)) => p(X))).";
    let outcome = proved(text).unwrap();
    for (format, _, check) in CALCULI {
        let text = outcome.render(format);
        let lines: Vec<String> = body(&text).lines().map(Into::into).collect();
        assert!(check(&lines.join("\n")).is_some());
        for at in 0..lines.len() {
            let mut spoilt = lines.clone();
            spoilt[at] = lines[at].replace("p(", "s(").replace("q(", "t(").replace("f(", "g(");
            assert!(
                spoilt == lines || check(&spoilt.join("\n")).is_none(),
                "{}",
                spoilt.join("\n")
            );
        }
    }
    let careless = "1. p(X₁) ⊢ p(X₁)   axiom\n2. p(X₁) ⊢ ∀X. p(X)   ∀R 1";
    assert!(rules::sequent(careless).is_none());
    assert!(rules::sequent(&careless.replace('∀', "∃")).is_some());
    let careless = "1. ┌ p(X₁)   assumption\n2. │ ∀X. p(X)   ∀I 1\n3. p(X₁) → (∀X. p(X))   →I 1–2";
    assert!(rules::natural(careless).is_none());
    assert!(rules::natural(&careless.replace('∀', "∃")).is_some());
}

#[test]
fn a_short_proof_may_have_wide_formulas() {
    let atoms: Vec<String> = (0..3000).map(|at| format!("p(\"o{at}\")")).collect();
    let text =
        format!("fof(a, axiom, {0}). fof(goal, conjecture, ({0}) | a = b).", atoms.join(" & "));
    let (code, proof) = run(&["--format=sequent"], &text);
    assert_eq!((code, body(&proof).lines().count()), (0, 2));
}

#[test]
fn unused_premises_are_left_out() {
    let text = "fof(a, axiom, p & s). fof(b, axiom, q | r). fof(goal, conjecture, p | t).";
    for (premises, _) in claims(&proved(text).unwrap(), text) {
        assert_eq!(premises, [parse("p ∧ s").unwrap()]);
    }
}

#[test]
fn what_has_no_such_proof_says_why() {
    let natural = ["--format=natural"];
    refuses(&natural, "fof(goal, conjecture, p).", "the status is CounterSatisfiable");
    refuses(&natural, "tff(goal, conjecture, $less(1, 2)).", "have numbers");
    refuses(&natural, "thf(goal, conjecture, ! [P: $o] : (P => P)).", "only first-order");
    refuses(&["--latex"], "fof(goal, conjecture, p | ~ p).", "`--latex` needs");
    // Without cuts, these take exponentially many steps.
    let chain = |order: &mut dyn Iterator<Item = usize>| {
        order
            .map(|at| make(&format!("p{at}"), []))
            .reduce(|all, own| make("↔", [all, own]))
            .unwrap()
    };
    let parity = problem(&[chain(&mut (0..13))], &chain(&mut (0..13).rev()));
    refuses(&natural, &parity, "size limit");
}

#[test]
fn names_stay_text_in_latex() {
    let text = include_str!("names.p");
    for (_, name, _) in CALCULI {
        let (code, latex) = run(&["--format", name, "--latex"], text);
        let document = latex.split_once("\\documentclass").unwrap().1;
        assert!(
            code == 0 && document.is_ascii() && document.contains("\\mathit{a\\_b}"),
            "{latex}"
        );
        assert!(document.matches("\\end{document}").count() == 1 && !document.contains("\\input"));
    }
}
