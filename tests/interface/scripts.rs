//! The commands and responses of SMT-LIB.

use std::io::{BufRead, BufReader, Write};
use std::process::Command;
use std::time::Duration;

use super::{ELENCH, run, spawn, write};

/// Each line is commands, and after `=>>` the start of their one response, if they have one.
#[track_caller]
fn converse(dialogue: &str, code: i32) {
    let mut child = spawn(Command::new(ELENCH).args(["-j1", "-t", "20"]));
    let (mut input, mut output) =
        (child.stdin.take().unwrap(), BufReader::new(child.stdout.take().unwrap()));
    for line in dialogue.lines() {
        let (commands, expected) = line.split_once("=>>").unwrap_or((line, ""));
        // No newline follows, and nothing more is written until the response has come.
        input.write_all(commands.trim().as_bytes()).unwrap();
        let mut response = String::new();
        if !expected.is_empty() {
            output.read_line(&mut response).unwrap();
            assert!(response.starts_with(expected.trim()), "{line}\n{response}");
        }
    }
    drop(input);
    assert_eq!(output.lines().map(Result::unwrap).collect::<Vec<_>>(), [""; 0]);
    assert_eq!(child.wait().unwrap().code(), Some(code));
}

#[test]
fn each_response_comes_before_the_next_command_is_read() {
    let dialogue = r#"(set-option :print-success true)   =>> success
        (set-logic QF_LIA)                               =>> success
        (set-option :no-such-option 1)                   =>> unsupported
        (declare-const x Int)                            =>> success
        (assert (< 2 x 4))                               =>> success
        (check-sat)                                      =>> sat
        (get-value (x (+ x   1) (> x 3)))                =>> ((x 3) ((+ x 1) 4) ((> x 3) false))
        (echo "a ""(string""")                           =>> "a ""(string"""
        (get-option :print-success)                      =>> true
        (get-info :error-behavior)                       =>> (:error-behavior continued-execution)
        (reset)                                          =>> success
        (declare-const x Bool) (assert x) (check-sat)    =>> sat
        (exit) (check-sat)"#;
    converse(dialogue, 0);
}

#[test]
fn a_pop_forgets_assertions_and_names() {
    let dialogue =
        "(declare-const p Bool) (push 2) (declare-const q Bool) (assert (and p q (not p)))
        (check-sat)                                      =>> unsat
        (pop 1) (declare-const q Int) (assert (= q 1)) (check-sat) =>> sat
        (get-info :assertion-stack-levels)               =>> (:assertion-stack-levels 1)
        (pop 2)                                          =>> (error
        (get-value (q))                                  =>> ((q 1))
        (pop) (get-value (q))                            =>> (error
        (set-option :global-declarations true) (push 1) (define-fun r () Bool false) (pop 1)
        (assert r) (check-sat)                           =>> unsat
        (reset-assertions) (assert (not r)) (check-sat)  =>> sat";
    converse(dialogue, 2);
}

#[test]
fn cores_name_what_the_proof_used() {
    let dialogue = "(declare-const p Bool) (declare-const q Bool) (declare-const r Bool)
        (assert (! (=> p q) :named |p gives q|)) (assert (! r :named idle))
        (check-sat-assuming (p r (not q)))               =>> unsat
        (get-unsat-core)                                 =>> (|p gives q|)
        (get-unsat-assumptions)                          =>> (p (not q))
        (check-sat)                                      =>> sat
        (get-assignment)                                 =>> ((|p gives q| true) (idle true))";
    converse(dialogue, 0);
}

#[test]
fn a_variable_of_a_model_hides_no_name_of_the_user() {
    let dialogue = "(declare-datatype D ((_x!0) (b))) (declare-fun f (D) D)
        (assert (= (f b) _x!0)) (assert (= (f _x!0) b)) (check-sat) (get-model)";
    let text = run(&[], dialogue).out;
    assert!(text.contains("(define-fun f ((_x!0_ D)) D"), "{text}");
}

#[test]
fn an_error_leaves_the_state_as_it_was() {
    let dialogue = r#"(declare-const x Int) (assert (= x 1)) (check-sat) =>> sat
        (assert (and (! false :named n) y))              =>> (error "stdin:1:83: `y` is not declared
        (declare-datatypes ((L 0)) (((a) (b (x L)))))    =>> (error
        (declare-datatype E ((e (inner E))))             =>> (error
        (define-fun-rec f ((v Int)) Int (f true))        =>> (error
        (assert (= x 1 #))                               =>> (error
        )                                                =>> (error
        (chek-sat)                                       =>> (error
        (get-value (x))                                  =>> ((x 1))
        (get-unsat-core)                                 =>> (error
        (declare-sort L 0) (declare-const a L) (declare-const n E) =>> (error
        (declare-const n L) (declare-const f L) (check-sat) =>> unknown
        (assert true) (get-model)                        =>> (error"#;
    converse(dialogue, 2);
}

#[test]
fn an_assertion_that_was_refused_allows_no_sat() {
    let dialogue = r#"(declare-const b (_ BitVec 8))     =>> (error "stdin:1:21: elench does not handle bit-vectors
        (check-sat)                                      =>> sat
        (push 1) (assert (distinct b b))                 =>> (error
        (check-sat)                                      =>> unknown
        (get-info :reason-unknown)                       =>> (:reason-unknown incomplete)
        (pop 1) (check-sat)                              =>> sat
        (push 1) (assert (= roundTowardZero RTP))        =>> (error
        (check-sat)                                      =>> unknown
        (pop 1) (push 1) (assert (= 1 1 #))              =>> (error
        (check-sat)                                      =>> unknown
        (pop 1) (assert (= "a" "b"))                             =>> (error
        (assert false) (check-sat)                       =>> unsat"#;
    converse(dialogue, 2);
}

#[test]
fn a_name_means_what_its_own_declaration_says() {
    let dialogue = "(declare-datatype C ((red) (green))) (define-fun x () C red)
        (assert (match green ((x true) (y false)))) (check-sat) =>> sat
        (declare-sort-parameter A) (declare-fun f (A) A) (assert (= (f 1) 0)) (assert (= (f 1.0) 1.0))
        (assert (= (to_real (f 1)) 0.0)) (check-sat)     =>> sat
        (declare-const p Bool) (assert (and (! p :named a) (not a))) (check-sat) =>> unsat";
    converse(dialogue, 0);
}

#[test]
fn the_arguments_choose_among_functions_of_one_name() {
    let dialogue = r#"(declare-fun f (Int) Int) (declare-fun f (Real) Int) (declare-const f Bool)
        (assert (and f (= (f 1) 0) (= (f 1.0) 1))) (check-sat) =>> sat
        (get-value (f (f 1) (f 1.0)))                    =>> ((f true) ((f 1) 0) ((f 1.0) 1))
        (declare-fun f (Int) Bool)                       =>> (error
        (define-fun f ((b Bool)) Int 0)                  =>> (error
        (get-value ((f true)))                           =>> (error "stdin:1:229: no declaration of `f` takes `Bool`
        (push 1) (declare-fun f (Int Real) Int) (declare-fun f (Real Int) Int)
        (assert (= (f 1 1) 0))                           =>> (error
        (pop 1) (declare-fun f (Int Real) Int) (assert (distinct (f 1 1) (f 1 1.0)))
        (check-sat)                                      =>> unsat"#;
    converse(dialogue, 2);
}

#[test]
fn a_model_is_whole() {
    let dialogue = "(declare-sort V 0) (declare-const idle Int)
        (assert (! (exists ((x V) (y V)) (distinct x y)) :named two)) (check-sat) =>> sat
        (get-value (two idle))                           =>> ((two true) (idle 0))
        (assert (forall ((x Int)) (exists ((y Int)) (> y x)))) (check-sat) =>> sat
        (get-assignment)                                 =>> ((two true))
        (define-fun a () Bool ((as const (Array Int Int)) 0)) =>> (error
        (get-value ((forall ((a (Array Int Int)) (b (Array Int Int))) (= a b)))) =>> (error
        (reset) (declare-datatype E (par (A B) ((l (a A)) (r (b B))))) (declare-const e (E Int Int))
        (assert (= e ((as l (E Int Int)) 1))) (check-sat) =>> sat
        (get-value (e))                                  =>> ((e ((as l (E Int Int)) 1)))";
    converse(dialogue, 2);
}

#[test]
fn an_equation_of_arrays_settles_the_element_that_is_written() {
    let dialogue = "(declare-const a (Array Int Int)) (declare-const b (Array Int Int))
        (assert (not (exists ((v Int)) (= (store a 0 v) b))))
        (push 1) (assert (= b (store a 1 7))) (check-sat) =>> sat
        (assert (= (select a 1) 7)) (check-sat)           =>> unsat
        (pop 1) (assert (= b (store a 0 7))) (check-sat)  =>> unsat";
    converse(dialogue, 0);
}

#[test]
fn the_time_limit_is_for_each_check() {
    let mut child = spawn(Command::new(ELENCH).args(["-j1", "-t", "0.5"]));
    let constants: String = (0..20).map(|at| format!("(declare-const p{at} U)")).collect();
    let holes = |at| (0..19).map(|hole| format!("(= p{at} (h {hole}))")).collect::<String>();
    let placed: String = (0..20).map(|at| format!("(assert (or {}))", holes(at))).collect();
    let all: String = (0..20).map(|at| format!(" p{at}")).collect();
    let hard = format!("(push 1) {constants} {placed} (assert (distinct{all})) (check-sat)");
    let mut input = child.stdin.take().unwrap();
    write!(input, "(declare-sort U 0) (declare-fun h (Int) U) {hard} (get-info :reason-unknown)")
        .unwrap();
    std::thread::sleep(Duration::from_millis(1200));
    write!(input, "(pop 1) (assert false) (check-sat)").unwrap();
    drop(input);
    let output = String::from_utf8(child.wait_with_output().unwrap().stdout).unwrap();
    assert_eq!(output, "unknown\n(:reason-unknown timeout)\nunsat\n");
}

#[test]
fn a_printed_model_is_a_script_that_satisfies_the_assertions() {
    let sorts =
        "(declare-datatypes ((List 1)) ((par (T) ((nil) (cons (head T) (tail (List T)))))))";
    let constants = "(declare-fun |f g| (Int Bool) Real) (declare-const a (Array Int (List Bool)))
        (declare-const unused (List Int)) (declare-const n Int)";
    let formula = "(and (= (* 3 (|f g| n true)) (- 1)) (> (|f g| n false) 0) (< n 0)
        (distinct (select a n) (select a 0) nil))";
    let first =
        run(&[], &format!("{sorts} {constants} (assert {formula}) (check-sat) (get-model)"));
    let model = first.out.strip_prefix("sat\n(").and_then(|rest| rest.strip_suffix(")\n")).unwrap();
    assert!(model.contains("(define-fun unused () (List Int) (as nil (List Int)))"), "{model}");
    assert_eq!(
        run(&[], &format!("{sorts} {model} (assert (not {formula})) (check-sat)")).out,
        "unsat\n"
    );
}

#[test]
fn another_format_takes_a_script_with_one_check() {
    let folder = tempfile::tempdir().unwrap();
    let text =
        "; a comment\n(declare-const p Bool)\n(assert (and p (not p)))\n(check-sat)\n(get-proof)";
    let path = write(folder.path(), "one.smt2", text);
    let path = path.to_str().unwrap();
    assert!(
        run(&[path], "").out.starts_with("unsat\n(proof :format tstp \"% SZS status Unsatisfiable")
    );
    let saved = run(&["--format", "tstp", path], "");
    run(&["check", path, "-"], &saved.ends("Unsatisfiable", 0).out).ends("VerifiedGood", 0);
    run(&["--format", "tstp"], "(check-sat) (check-sat)").ends("InputError", 2);
    run(&["--format", "tstp"], "(assert (= #b0 #b1))").ends("Inappropriate", 2);
    let refused = run(&["--format", "tstp"], "(declare-const x Int)\n(assert (and x true))");
    assert!(refused.ends("TypeError", 2).err.contains("stdin:2:14: expected `Bool`, found `Int`"));
    run(&["--format", "tstp"], "(assert false) (assert (and true").ends("SyntaxError", 2);
}
