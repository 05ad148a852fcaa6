//! Whatever the kernel accepts must be true at every point tried.

use fastrand::Rng;
use num_traits::Zero;

use super::value::{apply, truth};
use super::{evaluate_numeric, lemma};
use crate::control::budget::Meter;
use crate::engines::arithmetic::{certify, evaluate, instantiate};
use crate::language::Operator::{self, *};
use crate::language::evidence::{AXIOMS, Certificate, NumericModel, NumericTable, Rule};
use crate::language::{
    Clause, Literal, Logic, Number, Problem, Signature, Sort, Symbol, Term, Variable,
};
use crate::trust::kernel::Refusal;

const SORTS: [Sort; 3] = [Sort::INTEGER, Sort::RATIONAL, Sort::REAL];

fn number(text: &str) -> Number {
    text.parse().unwrap()
}

fn random_number(rng: &mut Rng, sort: Sort) -> Number {
    let denominator = if sort == Sort::INTEGER { 1 } else { rng.i32(1..=2) };
    Number::new(rng.i32(-5..=5).into(), denominator.into())
}

fn variables(sort: Sort) -> [Term; 3] {
    [0, 1, 2].map(|index| Term::Variable(Variable { index, sort }))
}

/// A division by zero gets a value that nothing could predict.
fn value(signature: &Signature, term: &Term, point: &[Number]) -> Number {
    let parts: Vec<_> = term.arguments().iter().map(|t| value(signature, t, point)).collect();
    match term {
        Term::Variable(variable) => point[variable.index as usize].clone(),
        Term::Apply(Symbol::EQUALITY, _) => truth(parts[0] == parts[1]),
        Term::Apply(head, _) => signature.as_number(*head).cloned().unwrap_or_else(|| {
            let operator = signature.as_operator(*head).unwrap();
            apply(operator, &parts)
                .unwrap_or_else(|| &parts[0] * number("7") + Number::from_integer(head.0.into()))
        }),
    }
}

fn assert_valid(signature: &Signature, clause: &Clause, sort: Sort, rng: &mut Rng) {
    for _ in 0..60 {
        let point = [(); 3].map(|()| random_number(rng, sort));
        let holds = |l: &Literal| value(signature, &l.atom, &point).is_zero() != l.positive;
        assert!(clause.iter().any(holds), "{clause:?} is false at {point:?}");
    }
}

#[test]
fn operators_have_the_values_that_the_tptp_gives_them() {
    let table: [(Operator, &[&str], &str); 14] = [
        (QuotientE, &["-7", "2"], "-4"),
        (QuotientE, &["-7", "-2"], "4"),
        (QuotientT, &["-7", "2"], "-3"),
        (QuotientF, &["7", "-2"], "-4"),
        (RemainderE, &["-7", "-2"], "1"),
        (RemainderT, &["-7", "2"], "-1"),
        (RemainderF, &["7", "-2"], "-1"),
        (RemainderE, &["7/2", "3/2"], "1/2"),
        (Round, &["5/2"], "2"),
        (Round, &["-7/2"], "-4"),
        (Round, &["-8/3"], "-3"),
        (Truncate, &["-5/2"], "-2"),
        (ToInt, &["-5/2"], "-3"),
        (Ceiling, &["-5/2"], "-2"),
    ];
    for (operator, arguments, expected) in table {
        let arguments: Vec<_> = arguments.iter().map(|text| number(text)).collect();
        assert_eq!(apply(operator, &arguments), Some(number(expected)), "{operator:?}");
    }
}

#[test]
fn the_search_evaluates_as_the_kernel_does() {
    let mut rng = Rng::with_seed(1);
    for &operator in Operator::ALL.iter().filter(|o| o.result(Sort::REAL) != Sort::BOOLEAN) {
        for _ in 0..200 {
            let point = [(); 2].map(|()| random_number(&mut rng, Sort::REAL));
            let [x, y] = point.clone().map(Into::into);
            let found = evaluate(operator, &x, &y).map(|value| value.to_number());
            assert_eq!(
                found,
                apply(operator, &point[..operator.arity()]),
                "{operator:?} {point:?}"
            );
        }
    }
}

#[test]
fn each_axiom_is_valid_and_matches_only_itself() {
    let (mut rng, mut signature) = (Rng::with_seed(2), Signature::default());
    for (axiom, sort) in AXIOMS.iter().flat_map(|axiom| SORTS.map(|sort| (axiom, sort))) {
        let clause = instantiate(&mut signature, axiom.text, &variables(sort));
        assert_valid(&signature, &clause, sort, &mut rng);
        for other in AXIOMS {
            let accepted = lemma(&signature, &clause, &Certificate::Axiom(other)).is_ok();
            assert_eq!(accepted, other == axiom, "{} as {}", axiom.name, other.name);
        }
        let flipped = clause.iter().map(Literal::negated).collect();
        assert!(lemma(&signature, &flipped, &Certificate::Axiom(axiom)).is_err());
    }
    let unequal = instantiate(&mut signature, "(<= 0 (* X Y))", &variables(Sort::REAL));
    assert!(lemma(&signature, &unequal, &Certificate::Axiom(&AXIOMS[0])).is_err());
}

fn random_term(signature: &mut Signature, rng: &mut Rng, sort: Sort, depth: u32) -> Term {
    if depth == 0 || rng.bool() {
        let numeral = Term::constant(signature.numeral(sort, random_number(rng, sort)));
        return if rng.u8(..3) == 0 { numeral } else { variables(sort)[rng.usize(..2)].clone() };
    }
    let operator = rng.choice([Sum, Sum, Difference, Product, Minus, Floor, QuotientE]).unwrap();
    let head = signature.operator(operator, sort);
    Term::apply(head, (0..operator.arity()).map(|_| random_term(signature, rng, sort, depth - 1)))
}

fn random_clause(signature: &mut Signature, rng: &mut Rng, sort: Sort) -> Clause {
    let length = rng.usize(1..5);
    let literal = |_| {
        let operator = rng.choice([Less, LessEq, Greater, GreaterEq, IsInt, Sum, Sum]).unwrap();
        let head =
            if operator == Sum { Symbol::EQUALITY } else { signature.operator(operator, sort) };
        let sides: Vec<_> =
            (0..operator.arity()).map(|_| random_term(signature, rng, sort, 2)).collect();
        Literal::new(rng.bool(), Term::apply(head, sides))
    };
    (0..length).map(literal).collect()
}

#[test]
fn found_certificates_are_accepted_and_accepted_clauses_are_valid() {
    let (mut rng, mut signature) = (Rng::with_seed(3), Signature::default());
    let (mut found, mut guessed) = (0, 0);
    for round in 0..5000 {
        let sort = SORTS[round % 3];
        let clause = random_clause(&mut signature, &mut rng, sort);
        let mut guess =
            || clause.iter().map(|_| Number::from_integer(rng.i32(-1..=1).into())).collect();
        let mut guesses = vec![Certificate::Evaluation];
        for _ in 0..3 {
            guesses
                .extend([Certificate::Farkas(guess()), Certificate::Trichotomy(guess(), guess())]);
        }
        let is_guessed = guesses.iter().any(|guess| lemma(&signature, &clause, guess).is_ok());
        let certificate = certify(&signature, &clause);
        assert!(certificate.is_some() || !is_guessed, "no certificate found for {clause:?}");
        if let Some(certificate) = certificate {
            assert_eq!(lemma(&signature, &clause, &certificate), Ok(()), "{clause:?}");
            found += usize::from(certificate != Certificate::Evaluation);
            guessed += usize::from(is_guessed);
            assert_valid(&signature, &clause, sort, &mut rng);
        }
    }
    assert!(found > 100 && guessed > 100, "{found} found, {guessed} guessed");
}

#[test]
fn rounding_is_only_for_integers_and_a_disequation_needs_both_cases() {
    let mut signature = Signature::default();
    let ones = |signs: [i32; 2]| signs.map(|sign| Number::from_integer(sign.into())).to_vec();
    let mut accepts = |text, sort, certificate| {
        let clause = instantiate(&mut signature, text, &variables(sort));
        lemma(&signature, &clause, &certificate).is_ok()
    };
    let gap = "(<= X 0) | (<= 1 X)";
    assert!(accepts(gap, Sort::INTEGER, Certificate::Farkas(ones([1, 1]))));
    assert!(!accepts(gap, Sort::REAL, Certificate::Farkas(ones([1, 1]))));
    let half = "(= X Y) | (< Y X)";
    assert!(!accepts(half, Sort::REAL, Certificate::Farkas(ones([1, 1]))));
    assert!(!accepts(half, Sort::REAL, Certificate::Trichotomy(ones([1, 1]), ones([1, 1]))));
    assert!(!accepts("(< X Y) | (< X Y)", Sort::REAL, Certificate::Farkas(ones([1, -1]))));
    assert!(!accepts("(is_rat X)", Sort::REAL, Certificate::Evaluation));
}

/// A problem about `f`, and the model in which `f(X)` is `X`, with rows for the first hundred.
fn about_identity(formula: &str) -> (Problem, NumericModel) {
    let text = format!("tff(f, type, f: $int > $int). tff(a, axiom, {formula}).");
    let parsed = crate::Problem::parse(&text).unwrap();
    let Logic::FirstOrder(problem) = parsed.logic() else { unreachable!() };
    let signature = problem.signature.clone();
    let f = signature.symbols().find(|symbol| signature.name(*symbol) == "f").unwrap();
    let numbers = (0..100).map(|n| Number::from_integer(n.into()));
    let table = NumericTable {
        rows: numbers.map(|n| (vec![n.clone()], n)).collect(),
        default: Rule::Term(variables(Sort::INTEGER)[0].clone()),
    };
    let sizes = vec![1; signature.sort_count()];
    (Problem::clone(problem), NumericModel { signature, sizes, tables: [(f, table)].into() })
}

#[test]
fn a_check_that_is_cut_short_does_not_call_the_model_wrong() {
    let (problem, model) = about_identity("f(200) = 200");
    let within = |ticks| {
        evaluate_numeric(&problem, &model, &mut Meter::unlimited().part(ticks))
            .map(|it| it.is_none())
    };
    assert!(matches!(within(0), Err(Refusal::Stopped(_))));
    assert_eq!(within(1_000_000), Ok(true));
}

#[test]
fn the_witnesses_of_nested_quantifiers_do_not_multiply() {
    let nested = "! [A: $int] : (f(A) != A | ! [B: $int] : (f(B) != B | ! [C: $int] : (f(C) != C |
        ! [D: $int] : (f(D) != D | ! [E: $int] : f(E) = E))))";
    let is_open = |formula| {
        let (problem, model) = about_identity(formula);
        evaluate_numeric(&problem, &model, &mut Meter::unlimited().part(100_000_000))
            .map(|rest| rest.is_some())
    };
    assert_eq!(is_open(nested), Ok(true));
    assert_eq!(is_open("? [A: $int] : (f(A) = A & ? [B: $int] : $sum(A,f(B)) = 198)"), Ok(false));
}
