use elench::{Problem, Prover};
use fastrand::Rng;

use crate::random::{Words, problem};
use crate::{proved, refuses, run};

const AXIOMS: Words = Words {
    predicates: &[("p", 1), ("p", 1), ("q", 2), ("left", 1), ("=", 2)],
    functions: &[("a", 0), ("left_c", 0), ("f", 1), ("left_f", 1)],
};
const GOAL: Words = Words {
    predicates: &[("p", 1), ("p", 1), ("q", 2), ("right", 1), ("=", 2)],
    functions: &[("a", 0), ("right_c", 0), ("f", 1), ("right_f", 1)],
};

/// The prover has checked both implications, which leaves the symbols.
#[test]
fn random_implications_have_interpolants_in_their_shared_symbols() {
    let (rng, mut count) = (&mut Rng::with_seed(3), 0);
    while count < 60 {
        let axioms: Vec<_> = (0..3).map(|_| AXIOMS.formula(rng, &[], 3)).collect();
        let goal = GOAL.formula(rng, &[], 3);
        let text = problem(&axioms, &goal);
        if proved(&text).is_none() {
            continue;
        }
        let found = Prover::new().interpolate(&Problem::parse(&text).unwrap());
        let formula = found.unwrap_or_else(|error| panic!("{text}{error}")).formula.unwrap();
        let words = formula.split(|c: char| !c.is_alphanumeric() && !"_$".contains(c));
        for word in words.filter(|word| word.starts_with(char::is_lowercase)) {
            assert!(
                goal.has_free(word) && axioms.iter().any(|own| own.has_free(word)),
                "{text}{formula}"
            );
        }
        count += usize::from(!formula.contains('$'));
    }
}

#[test]
fn the_command_prints_the_status_and_one_formula() {
    let interpolant = |text: &str| {
        let (code, output) = run(&["interpolate"], text);
        assert!(code == 0 && output.starts_with("% SZS status "), "{output}");
        output.lines().last().unwrap().to_owned()
    };
    let text =
        "fof(a, axiom, p(a) & ! [X] : (p(X) => q(X))). fof(b, conjecture, r | ? [X] : q(X)).";
    assert_eq!(interpolant(text), "fof(interpolant, plain, ? [X0] : q(X0)).");
    let text = "cnf(a, axiom, q(X)). cnf(b, negated_conjecture, ~ q(b) | ~ q(c)).";
    assert_eq!(interpolant(text), "fof(interpolant, plain, ! [X0] : q(X0)).");
    let text = "fof(a, axiom, a = c & c = b). fof(b, conjecture, g(a) = g(b)).";
    assert_eq!(interpolant(text), "fof(interpolant, plain, a = b).");
    assert!(interpolant("fof(a, axiom, p). fof(b, conjecture, q).").contains("no interpolant"));
    refuses(&["interpolate"], "fof(a, axiom, p & ~ p).", "needs a conjecture");
    refuses(&["interpolate"], "tff(a, conjecture, $less(1, 2)).", "have numbers");
}
