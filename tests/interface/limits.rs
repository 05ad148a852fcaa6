//! Input that is very deep, past a stated limit, or made to explode.

use super::*;

fn tower(depth: usize, base: &str) -> String {
    format!("{}{base}{}", "f(".repeat(depth), ")".repeat(depth))
}

#[track_caller]
fn assert_verified(problem: &str, solution: &str) {
    let folder = tempfile::tempdir().unwrap();
    let path = write(folder.path(), "deep.p", problem);
    run(&["check", path.to_str().unwrap(), "-"], solution).ends("VerifiedGood", 0);
}

fn deep_theorem() -> String {
    let (general, special) = (tower(10_000, "X"), tower(10_000, "a"));
    format!("fof(a, axiom, ! [X] : p({general})). fof(b, conjecture, p({special})).")
}

#[test]
fn deep_terms_are_proved_and_checked() {
    let equational = format!(
        "cnf(a, axiom, a = b). cnf(b, negated_conjecture, {} != {}).",
        tower(10_000, "a"),
        tower(10_000, "b")
    );
    for search in [
        "--cores=2",
        "--engine=saturation",
        "--engine=herbrand",
        "--strategy=engine=herbrand,unified=100",
    ] {
        for (problem, status) in [(&deep_theorem(), "Theorem"), (&equational, "Unsatisfiable")] {
            let ran = run(&[search], problem);
            assert_verified(problem, &ran.ends(status, 0).out);
        }
    }
}

#[test]
fn deep_terms_get_a_model() {
    let problem = format!("cnf(a, axiom, p({})). cnf(b, axiom, ~ p(b)).", tower(10_000, "a"));
    for engine in ["auto", "saturation", "herbrand"] {
        run(&["-j2", "--engine", engine], &problem).ends("Satisfiable", 0);
    }
    let ran = run(&["--engine", "finite-model"], &problem);
    assert_verified(&problem, &ran.ends("Satisfiable", 0).out);
}

#[test]
fn deep_terms_are_printed_in_every_format() {
    let formats =
        ["text", "json", "dot", "html", "lean", "natural"].map(|it| format!("--format={it}"));
    for command in formats.iter().map(String::as_str).chain(["clausify", "interpolate"]) {
        let ran = run(&[command], &deep_theorem());
        let part = if command == "--format=lean" { "(f (f (f (f " } else { "f(f(f(f(" };
        assert!(ran.code == Some(0) && ran.out.contains(part), "{command}: {}", ran.err);
    }
}

#[test]
fn deep_formulas_are_proved_and_checked() {
    for level in ["(", "~ ~ (", "(q => ", "(p & ", "! [X] : ("] {
        let goal = format!("{}p{}", level.repeat(10_000), ")".repeat(10_000));
        let problem = format!("fof(a, axiom, p). fof(b, conjecture, {goal}).");
        assert_verified(&problem, &run(&["-j1"], &problem).ends("Theorem", 0).out);
    }
}

#[test]
fn input_past_a_limit_is_refused_by_name() {
    let numbered = |start: &str, count| -> String {
        (0..count).map(|n| format!("{start}{n}")).collect::<Vec<_>>().join(",")
    };
    for (formula, limit) in [
        ("(".repeat(300_000), "levels of nesting"),
        (format!("! [{}] : p", numbered("X", 70_000)), "variables in one formula"),
        (format!("p({})", numbered("c", 70_000)), "arguments of one symbol"),
        (format!("$distinct({})", numbered("c", 3000)), "pairs of terms"),
        (format!("p({})", "9".repeat(20_000)), "characters in a number"),
        ("p(1e999999999)".into(), "exponent"),
    ] {
        let ran = run(&[], &format!("fof(a, axiom, {formula})."));
        assert!(ran.ends("InputError", 2).err.contains(limit), "{limit}");
    }
}

/// Each has an inference whose result, written out, has more than 2^60 symbols.
fn explosions() -> [String; 2] {
    let list = |item: &dyn Fn(usize) -> String| (0..64).map(item).collect::<Vec<_>>().join(",");
    let (next, doubled) = (list(&|n| format!("X{}", n + 1)), list(&|n| format!("g(X{n},X{n})")));
    let same = list(&|n| format!("Y{n}"));
    [
        format!(
            "cnf(a, axiom, p({next},{doubled}) | q(X64)). cnf(b, axiom, ~ p({same},{same})).
             cnf(c, axiom, ~ q(X) | X != a)."
        ),
        format!(
            "cnf(a, axiom, f(X) = g(X,X)). cnf(b, axiom, p({})). cnf(c, axiom, ~ p(X) | X = a).",
            tower(64, "a")
        ),
    ]
}

#[test]
fn an_explosion_ends_within_its_slice_and_memory() {
    for problem in explosions() {
        for options in ["order=kbo", "order=lpo,unfold=all", "engine=herbrand,unified=100"] {
            let strategy = format!("slice=30,pure_predicates=off,{options}");
            let ran = run(&["-m", "200", "-q", "--strategy", &strategy], &problem);
            let (status, code) =
                if ran.code == Some(0) { ("Satisfiable", 0) } else { ("GaveUp", 1) };
            ran.ends(status, code);
        }
    }
}
