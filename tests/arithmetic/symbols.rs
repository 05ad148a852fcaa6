//! Every symbol means what the TPTP says, both on numbers and on unknowns.

use super::{ELIMINATION, HERBRAND, SATURATION, assert_proved, attempt, goal, run, status};

/// A function, its arguments and its value.
const VALUES: &[(&str, &[&str], &str)] = &[
    ("uminus", &["-3"], "3"),
    ("sum", &["1/2", "1/3"], "5/6"),
    ("sum", &["9223372036854775807", "1"], "9223372036854775808"),
    ("difference", &["0.3", "1.0e-1"], "0.2"),
    ("product", &["-4294967296", "4294967296"], "-18446744073709551616"),
    ("quotient", &["1/2", "-3/4"], "-2/3"),
    ("quotient", &["1.0", "8.0"], "0.125"),
    ("quotient", &["7", "2"], "7/2"),
    ("quotient_e", &["-7", "2"], "-4"),
    ("quotient_e", &["-7", "-2"], "4"),
    ("quotient_e", &["7", "-2"], "-3"),
    ("quotient_t", &["-7", "2"], "-3"),
    ("quotient_t", &["-7", "-2"], "3"),
    ("quotient_f", &["7", "-2"], "-4"),
    ("quotient_f", &["-7.5", "2.0"], "-4.0"),
    ("remainder_e", &["-7", "-2"], "1"),
    ("remainder_e", &["7/2", "3/2"], "1/2"),
    ("remainder_t", &["-7", "2"], "-1"),
    ("remainder_t", &["7", "-2"], "1"),
    ("remainder_f", &["7", "-2"], "-1"),
    ("remainder_f", &["-7", "2"], "1"),
    ("floor", &["-2.5"], "-3.0"),
    ("ceiling", &["-5/2"], "-2/1"),
    ("truncate", &["-2.7"], "-2.0"),
    ("truncate", &["2.7"], "2.0"),
    ("round", &["2.5"], "2.0"),
    ("round", &["-3.5"], "-4.0"),
    ("round", &["8/3"], "3/1"),
    ("abs", &["-4"], "4"),
    ("to_int", &["-2.5"], "-3"),
    ("to_rat", &["3"], "3/1"),
    ("to_real", &["1/4"], "0.25"),
];

fn sort_of(number: &str) -> &str {
    match (number.contains('/'), number.contains('.')) {
        (true, _) => "$rat",
        (_, true) => "$real",
        _ => "$int",
    }
}

#[test]
fn functions_on_numbers() {
    for (name, arguments, value) in VALUES {
        let term = format!("${name}({})", arguments.join(","));
        assert_proved(HERBRAND, &format!("{term} = {value}"));
        assert_proved(SATURATION, &format!("{term} = {value}"));
        let denial = attempt(HERBRAND, &goal(&format!("{term} != {value}")));
        assert_eq!(status(&denial), "CounterSatisfiable", "{term}");
    }
}

/// Two bounds give the argument its value, so the axioms have to do what evaluation did.
#[test]
fn functions_on_unknowns() {
    for (name, arguments, value) in VALUES {
        let (first, sort) = (arguments[0], sort_of(arguments[0]));
        let term = format!("${name}({})", [&["X"], &arguments[1..]].concat().join(","));
        let pinned = format!("$lesseq({first},X) & $lesseq(X,{first})");
        assert_proved(HERBRAND, &format!("! [X: {sort}] : (({pinned}) => {term} = {value})"));
    }
}

#[test]
fn predicates() {
    let facts = "$less(-1,0) & ~ $less(0,0) & $lesseq(1/2,2/4) & ~ $lesseq(0.2,0.1)
        & $greater(1.0e2,99.9) & ~ $greater(1,1) & $greatereq(1,1) & ~ $greatereq(-1/2,0/1)
        & $is_int(4/2) & ~ $is_int(0.5) & $is_int(a) & $is_rat(0.1) & $is_rat($to_real(a))";
    assert_proved(HERBRAND, facts);
    assert_proved(SATURATION, facts);
    assert_ne!(status(&attempt(HERBRAND, &goal("$is_rat(r)"))), "Theorem");
}

#[test]
fn division_by_zero_is_some_function_of_the_dividend() {
    for name in
        ["quotient_e", "quotient_t", "quotient_f", "remainder_e", "remainder_t", "remainder_f"]
    {
        assert_proved(HERBRAND, &format!("(a = b & c = 0) => ${name}(a,c) = ${name}(b,0)"));
        for open in ["(1,0) = 0", "(1,0) = 1", "(0,0) != 5", &format!("(1,0) = ${name}(2,0)")] {
            let problem = goal(&format!("${name}{open}"));
            assert_eq!(status(&attempt(HERBRAND, &problem)), "CounterSatisfiable", "{name}{open}");
            assert_eq!(status(&attempt(ELIMINATION, &problem)), "GaveUp", "{name}{open}");
            assert_eq!(status(&attempt("slice=5", &problem)), "GaveUp", "{name}{open}");
        }
    }
    let cancels = "$product(s,$quotient(r,s)) = r";
    assert_eq!(status(&attempt(HERBRAND, &goal(cancels))), "CounterSatisfiable");
    assert_proved(HERBRAND, &format!("s != 0.0 => {cancels}"));
}

#[test]
fn a_large_exponent_is_exact_and_a_huge_one_is_refused() {
    assert_proved(HERBRAND, "$less(1.0e400,$sum(1.0e400,1.0e-400))");
    for number in ["1.0e999999999", "1.0e-999999999", "1.0e99999999999999999999999"] {
        let (code, text) = run(&[], &goal(&format!("$less(r,{number})")));
        assert_eq!((code, status(&text)), (2, "InputError"));
        assert!(text.contains("exponent"), "{text}");
    }
}
