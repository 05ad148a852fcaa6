use elench::{NormalForm, Problem, Prover, Status};
use fastrand::Rng;

use crate::random::EVERYTHING;
use crate::{proved, refuses, run};

fn normal(formula: &str, form: NormalForm) -> String {
    let problem = Problem::parse(&format!("fof(one, hypothesis, {formula}).")).unwrap();
    let text = Prover::new().normalize(&problem, form).unwrap();
    text.strip_prefix("fof(one, hypothesis, ").unwrap().strip_suffix(").\n").unwrap().into()
}

fn implies(premise: &str, conclusion: &str) -> bool {
    let text = format!("fof(a, axiom, {premise}). fof(b, conjecture, {conclusion}).");
    proved(&text).is_some()
        || Prover::new().prove(&Problem::parse(&text).unwrap()).status() == Status::Theorem
}

/// Whether `outer` is never inside brackets that stand beside `inner`.
fn is_two_level(matrix: &str, outer: char) -> bool {
    let depths = matrix.chars().scan(0, |depth, c| {
        *depth += i32::from(c == '(') - i32::from(c == ')');
        Some((c, *depth))
    });
    let signs: Vec<(char, i32)> = depths.filter(|(c, _)| "&|".contains(*c)).collect();
    signs.iter().all(|one| one.0 != outer || signs.iter().all(|other| other.1 >= one.1))
}

#[test]
fn each_form_has_its_shape_and_its_meaning() {
    use NormalForm::*;
    let rng = &mut Rng::with_seed(2);
    for _ in 0..150 {
        let formula = EVERYTHING.formula(rng, &[], 3).to_string();
        for form in [Negation, Conjunctive, Disjunctive, Prenex, Skolem] {
            let normal = normal(&formula, form);
            let (prefix, matrix) = normal.rsplit_once(':').unwrap_or(("", &normal));
            let has_shape = match form {
                Negation => true,
                _ if prefix.contains(['&', '|']) => false,
                Conjunctive => is_two_level(matrix, '&'),
                Disjunctive => is_two_level(matrix, '|'),
                Skolem => !prefix.contains('?'),
                _ => true,
            };
            let negates_atoms =
                normal.split("~ ").skip(1).all(|it| it.starts_with(char::is_lowercase));
            assert!(has_shape && negates_atoms && !normal.contains("=>"), "{formula}\n{normal}");
            assert!(implies(&normal, &formula), "{formula}\n{normal}");
            if form != Skolem {
                assert!(implies(&formula, &normal), "{formula}\n{normal}");
            } else if proved(&format!("fof(a, axiom, {normal}). fof(b, conjecture, $false)."))
                .is_some()
            {
                assert!(implies(&formula, "$false"), "{formula}\n{normal}");
            }
        }
    }
}

#[test]
fn a_skolem_form_negates_the_goals_and_declares_its_symbols() {
    let text = "tff(t, type, t: $tType). tff(p, type, p: (t * t) > $o).
        tff('a fact', axiom, ! [X: t] : ? [Y: t] : p(X,Y)). tff(goal, conjecture, ? [X: t, Y: t] : p(X,Y)).";
    let (_, normal) = run(&["normalize", "--to", "skolem"], text);
    assert!(
        normal.contains("tff('a fact', axiom, ! ")
            && normal.contains("tff(goal, negated_conjecture, ! ")
    );
    assert_eq!(
        Prover::new().prove(&Problem::parse(&normal).unwrap()).status(),
        Status::Unsatisfiable
    );
}

#[test]
fn a_form_that_is_too_large_is_refused_with_its_size() {
    let pairs: Vec<String> = (0..40).map(|at| format!("(p{at} & q{at})")).collect();
    let text = format!("fof(wide, axiom, {}).", pairs.join(" | "));
    refuses(
        &["normalize", "--to=cnf"],
        &text,
        &format!("`wide` would have {} literals", 40u64 << 40),
    );
    refuses(&["normalize", "--to=cnf"], &text, "`elench clausify`");
    assert_eq!(run(&["normalize", "--to=dnf"], &text).0, 0);
    let nested = (0..2000).fold("p".to_owned(), |all, at| format!("(p{at} <=> {all})"));
    refuses(&["normalize", "--to=nnf"], &format!("fof(deep, axiom, {nested})."), "more than 1e308");
}

#[test]
fn declarations_do_not_take_the_names_of_formulas() {
    let text = "tff(p, type, p: $i > $o). tff(type_1, axiom, p(a)). tff(ttype_2, axiom, p(b)).";
    let (_, normal) = run(&["normalize", "--to=nnf"], text);
    let names: std::collections::BTreeSet<_> =
        normal.lines().map(|line| line.split(',').next()).collect();
    assert_eq!(names.len(), 5, "{normal}");
}
