//! Files as people save and type them: the same result as the clean file, or a precise complaint.

use flate2::write::GzEncoder;

use super::*;

/// A theorem only if both spellings of the name are read alike and the comment ends at its line.
const CAFE: &str =
    "% Déjà vu\nfof(a, axiom, open('café')).\nfof(b, conjecture,\n  open('café')).\n";

fn run_bytes(bytes: &[u8]) -> Ran {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("my problem.p");
    fs::write(&path, bytes).unwrap();
    let mut ran = run(&["-j1", path.to_str().unwrap()], "");
    ran.out = ran.out.replace(folder.path().to_str().unwrap(), "");
    ran
}

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), flate2::Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

fn utf16(text: &str, order: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(order).collect()
}

#[test]
fn every_way_to_save_a_file_gives_the_same_output() {
    let clean = run_bytes(CAFE.as_bytes());
    assert!(clean.ends("Theorem", 0).out.contains("'café'"));
    let (marked, windows) = (format!("\u{feff}{CAFE}"), CAFE.replace('\n', "\r\n"));
    for bytes in [
        marked.clone().into_bytes(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(&windows, u16::to_le_bytes),
        CAFE.chars().map(|letter| letter as u8).collect(),
        format!("{windows}\x1a").into_bytes(),
        CAFE.replace('\n', "\r").into_bytes(),
        CAFE.replace('\n', "\u{2028}").into_bytes(),
        CAFE.trim_end().into(),
        CAFE.replace(", axiom", ",\u{a0}axiom").into_bytes(),
        gzip(CAFE.as_bytes()),
        gzip(&utf16(&marked, u16::to_le_bytes)),
    ] {
        assert_eq!(run_bytes(&bytes).out, clean.out, "{bytes:?}");
    }
}

#[test]
fn a_damaged_or_foreign_file_gets_its_cause_and_no_verdict() {
    let (packed, wide) = (gzip(CAFE.as_bytes()), utf16(CAFE, u16::to_le_bytes));
    for (bytes, cause) in [
        (&packed[..packed.len() - 9], "gzip"),
        (&wide[..wide.len() - 1], "UTF-16"),
        (b"fof(a, axiom, p). % \0\0\0", "zero byte"),
        (b"PK\x03\x04", "zip archive"),
        (b"{\\rtf1 fof(a, axiom, p).}", "rich text"),
    ] {
        assert!(run_bytes(bytes).ends("InputError", 2).err.contains(cause), "{cause}");
    }
}

#[test]
fn no_cut_inside_a_statement_gives_a_verdict() {
    let statement = "fof(b, axiom, /* why */ ~ p('a b', \"c\")).";
    for length in 1..statement.len() {
        let text = format!("fof(a, axiom, q).\n{}", &statement[..length]);
        let error = elench::Problem::parse(&text).unwrap_err();
        assert_eq!(error.status(), elench::Status::SyntaxError, "{text}");
    }
}

#[test]
fn the_usual_slips_get_a_place_and_a_hint() {
    for (text, status, column, hint) in [
        ("fof(a, axiom, p)", "SyntaxError", 17, "period"),
        ("fof(a, axiom, p -> q).", "SyntaxError", 17, "`=>`"),
        ("fof(a, axiom, p && q).", "SyntaxError", 17, "written `&`"),
        ("fof(a, axiom, p & q | r).", "SyntaxError", 21, "brackets"),
        ("fof(a, axiom, p(Socrates)).", "InputError", 17, "`socrates`"),
        ("fof(a, axiom, ! [X] : p(X) => q(X)).", "InputError", 33, "covers only"),
        ("fof(a, axiom, p(‘a’)).", "SyntaxError", 17, "straight quotes"),
        ("fof(a, axiom, ∀ X : p(X)).", "SyntaxError", 15, "`! [X] :`"),
        ("fof(a, axiom, p('é') ∧ q).", "SyntaxError", 22, "written `&`"),
        ("fof(a, conjecure, p).", "InputError", 8, "`conjecture`"),
        ("(set-logic UF)", "SyntaxError", 1, "SMT-LIB"),
        ("formulas(sos).", "SyntaxError", 1, "Prover9"),
        ("fof(a, axiom, p). /* q", "SyntaxError", 19, "never closed"),
        ("fof(a, axiom, p(a) & p(a,b)).", "TypeError", 22, "stdin:2:15"),
        ("tff(a, axiom, p(1)).", "TypeError", 17, "not declared"),
    ] {
        let ran = run(&[], &format!("% first line\n{text}"));
        let said = &ran.ends(status, 2).err;
        let is_shown = said.contains(&format!("stdin:2:{column}: ")) && said.contains(text);
        assert!(is_shown && said.contains('^') && said.contains(hint), "{said}");
    }
}

#[test]
fn several_errors_are_reported_in_one_run() {
    let ran = run(&[], "fof(a, axiom, p &).\nfof(b, axiom, q).\nfof(c, axiom, r(X)).\n");
    assert_eq!(ran.ends("SyntaxError", 2).err.matches("error: stdin:").count(), 2);
}

#[test]
fn a_likely_misspelling_gets_a_warning() {
    let warning = |goal| run(&[], &SYLLOGISM.replace("? [X] : mortal(X)", goal)).err;
    assert!(warning("mortal(socrtaes)").contains("did you mean `socrates`?"));
    assert_eq!(warning("mortal(plato)"), "");
}

#[test]
fn includes_are_filtered_traced_and_never_circular() {
    let folder = tempfile::tempdir().unwrap();
    let file = |name, text| write(folder.path(), name, text).to_str().unwrap().to_owned();
    file("my axioms/inner.ax", "fof(yes, axiom, p). fof(no, axiom, ~ p).");
    file("my axioms/outer.ax", "include('inner.ax').");
    file("my axioms/broken.ax", "\nfof(a, axiom, ).");
    for (text, status, code, said) in [
        ("include('my axioms/outer.ax').", "Unsatisfiable", 0, ""),
        ("include('my axioms/outer.ax', *).", "Unsatisfiable", 0, ""),
        ("include('my axioms/outer.ax', [yes]).", "Satisfiable", 0, ""),
        ("include('my axioms/outer.ax', [maybe]).", "InputError", 2, "`maybe`"),
        ("include('my axioms/broken.ax').", "SyntaxError", 2, "included from"),
        ("include('my axioms/../main.p').", "InputError", 2, "cycle"),
        ("include('absent.ax').", "OSError", 2, "--include-dir"),
    ] {
        assert!(run(&[&file("main.p", text)], "").ends(status, code).err.contains(said), "{text}");
    }
}

#[test]
fn each_construct_has_its_meaning() {
    let sort = "tff(s, type, s: $tType). tff(c, type, (c: s)). tff(p, type, p: (s * $i) > $o).";
    for text in [
        "fof(1, conjecture, ((a ~| b) <=> ~ (a | b)) & ((a ~& b) <=> ~ (a & b))).",
        "fof(1, conjecture, ((a <~> b) <=> ~ (a <=> b)) & ((a <= b) <=> (b => a))).",
        "fof(a, axiom-lemma, p('cat'), file('x', y), [a:[$fot(X)], \"b\", 1.5]). fof(a, conjecture, p(cat)).",
        "fof(a, conjecture, \"x\" != \"y\" & 1 != 2 & 1/2 = 2/4).",
        "fof(a, axiom, $distinct(a,b,c)). fof(b, conjecture, a != c).",
        "cnf(a, axiom, (~ (p(X)) | $false | q(X))). cnf(b, conjecture, q(Y) | ~ p(Y)).",
        &format!("{sort} tcf(a, axiom, ! [X: s, Y] : p(X,Y)). tff(b, conjecture, p(c,d))."),
    ] {
        run(&[], text).ends("Theorem", 0);
    }
    run(&[], "fof(a, axiom, p('X') & q('1')). fof(b, conjecture, p(a) | q(1)).")
        .ends("CounterSatisfiable", 0);
}

#[test]
fn other_dialects_are_named() {
    for (text, construct) in [
        ("thf(a, type, vector: $int > $tType).", "dependent types"),
        ("tff(a, axiom, {$box} @ (p)).", "non-classical"),
    ] {
        assert!(run(&[], text).ends("Inappropriate", 2).err.contains(construct), "{text}");
    }
}

#[test]
fn dimacs_is_read_whole_or_refused() {
    for (text, status, code) in [
        ("c two\np cnf 2 3\n1 2 0 -1\n0\n-2 0\n%\n0\n", "Unsatisfiable", 0),
        ("p cnf 2 2\n1 2 0\n-1 0\n", "Satisfiable", 0),
        ("p cnf 2 3\n1 2 0\n-1 0\n", "Satisfiable", 0),
        ("p cnf 2 2\n1 2 0\n-1", "SyntaxError", 2),
        ("p cnf 1 1\n9999999999 0\n", "SyntaxError", 2),
        ("p cnf 2\n1 1 0\n-1 0\n", "SyntaxError", 2),
        ("p cnf 1 1\n1 0\n%\n-1 0\n", "SyntaxError", 2),
    ] {
        run(&[], text).ends(status, code);
    }
}

#[test]
fn a_name_has_several_arities_only_if_each_is_declared() {
    let (one, two) = ("tff(a, type, p: $i > $o).", "tff(b, type, p: ($i * $i) > $o).");
    let rule = "tff(r, axiom, ! [X] : (p(X, X) => p(X))). tff(f, axiom, p(c, c)).";
    run(&[], &format!("{one}{two}{two}{rule} tff(g, conjecture, p(c)).")).ends("Theorem", 0);
    let apart = format!("{one}{two} tff(f, axiom, p(c)). tff(g, conjecture, p(c, c)).");
    run(&[], &apart).ends("CounterSatisfiable", 0);
    for text in [
        format!("{one}{rule}"),
        format!("tff(f, axiom, p(c)).{two}"),
        format!("{one}{two} tff(c, type, p: ($i * $int) > $o)."),
        format!("{one} tff(c, type, p: $i)."),
    ] {
        run(&[], &text).ends("TypeError", 2);
    }
}

#[test]
fn rare_forms_of_the_grammar_are_honoured() {
    let colours = r#"tff(s, type, colour: $tType). tff(r, type, "red": colour). tff(b, type, "blue": colour)."#;
    for (text, status) in [
        ("fof(a, axiom, p(`X)). fof(c, conjecture, p('X')).", "Theorem"),
        ("cnf(a, axiom, $distinct(a,b,c)). cnf(b, axiom, a = c).", "Unsatisfiable"),
        (
            "cnf(a, axiom, ~ $distinct(a,b,c) | p). cnf(b, axiom, ~ p). cnf(c, axiom, a != b).",
            "Satisfiable",
        ),
        ("tff(c, conjecture, 01e1 = 10.0 & 1.5E+01 = 15.0 & -0/7 = 0/1).", "Theorem"),
        (
            "tcf(a, axiom, ! [X] : ! [Y] : (p(X) | q(Y))). tcf(c, conjecture, p(a) | q(b)).",
            "Theorem",
        ),
        (&format!("{colours} tff(c, conjecture, ? [X: colour, Y: colour] : X != Y)."), "Theorem"),
        (&format!("{colours} tff(a, axiom, ! [X] : X = \"one\")."), "Satisfiable"),
        ("fof(a, axiom-local, p). fof(c, conjecture-global, p).", "Theorem"),
    ] {
        for engine in ["saturation", "herbrand", "finite-model"] {
            if engine != "finite-model" || !text.contains("01e1") {
                assert_eq!(run(&["--engine", engine], text).ends(status, 0).err, "", "{text}");
            }
        }
    }
    assert!(
        run(&[], "fof(a, axiom-derived, p).")
            .ends("Satisfiable", 0)
            .err
            .contains("taken as `axiom`")
    );
}

#[test]
fn what_is_not_read_is_refused_with_its_name_or_a_hint() {
    for (text, status, part) in [
        ("tff(c, type-codatatype, c: $tType).", "Inappropriate", "type-codatatype"),
        ("fof(a, axiom, [p] --> [q,r]).", "Inappropriate", "sequents"),
        ("tff(a, axiom, ([] --> [p])).", "Inappropriate", "sequents"),
        ("tff(a, axiom, q(# [X] : p(X))).", "Inappropriate", "choice"),
        ("fof(a, axiom, ! [X: $int] : p(X)).", "SyntaxError", "`tff(`"),
        ("cnf(a, axiom, p(X: nat)).", "SyntaxError", "`tff(`"),
        ("tff(a, axiom, ! [X: $int] : (X <= 3)).", "TypeError", "$lesseq"),
        ("tff(f, type, f: $int). tff(a, axiom, f <= f).", "TypeError", "$lesseq"),
        ("fof(a, axiom, ! [X,Y] : (X <= Y)).", "SyntaxError", "$lesseq"),
        ("tff(a, axiom, ! [X: $int] : X+1 = 2).", "SyntaxError", "$sum"),
        ("tff(a, axiom, ! [X: $int] : X - 1 = 2).", "SyntaxError", "$difference"),
        ("tff(a, axiom, ! [X: $int] : X >= 2).", "SyntaxError", "$greatereq"),
        ("tff(a, type, \"x\": $int).", "TypeError", "distinct object"),
        ("tff(a, type, 3: $int).", "SyntaxError", "fixed type"),
    ] {
        let ran = run(&[], text);
        assert!(ran.ends(status, 2).err.contains(part), "{}", ran.err);
    }
}

#[test]
fn dimacs_gets_a_sat_solvers_answer() {
    let solve = |text: &str| run(&["--format", "dimacs"], text);
    let ran = solve("p cnf 4 2\n1 -3 0\n3 0\n");
    assert!(
        ran.code == Some(10) && ran.out.ends_with("s SATISFIABLE\nv 1 -2 3 -4 0\n"),
        "{}",
        ran.out
    );
    let ran = solve("p cnf 1 5\n2 0\n-2 0\n");
    assert!(ran.code == Some(20) && ran.out.ends_with("\ns UNSATISFIABLE\n"));
    assert_eq!(ran.err.matches("warning").count(), 2, "{}", ran.err);
    let ran = run(
        &["--format", "dimacs", "--strategy", "slice=1"],
        &format!("p cnf 240 0\n{}", pigeons_in_dimacs()),
    );
    assert!(ran.code == Some(0) && ran.out.ends_with("s UNKNOWN\n"));
    assert_eq!(solve(SYLLOGISM).code, Some(2));
}

fn pigeons_in_dimacs() -> String {
    let placed = (0..16)
        .map(|pigeon| (1..=15).map(|hole| format!("{} ", 15 * pigeon + hole)).collect::<String>());
    let alone = (1..=240)
        .flat_map(|one| (one + 15..=240).step_by(15).map(move |other| format!("-{one} -{other} ")));
    placed.chain(alone).map(|clause| clause + "0\n").collect()
}

#[test]
fn xz_is_read_whole_or_not_at_all() {
    let packed = b"\xfd\x37\x7a\x58\x5a\x00\x00\x04\xe6\xd6\xb4\x46\x02\x00\x21\x01\x16\x00\x00\x00\x74\x2f\xe5\xa3\x01\x00\x0d\x70\x20\x63\x6e\x66\x20\x31\x20\x31\x0a\x31\x20\x30\x0a\x00\x00\x00\xf3\x0d\xb7\x72\x11\xea\xd6\x60\x00\x01\x26\x0e\x08\x1b\xe0\x04\x1f\xb6\xf3\x7d\x01\x00\x00\x00\x00\x04\x59\x5a";
    let read = |bytes: &[u8]| elench::Reader::new().parse("a.cnf.xz", bytes);
    assert_eq!(read(packed).unwrap().name(), "a");
    assert!((6..packed.len()).all(|length| read(&packed[..length]).is_err()));
}

#[test]
fn a_built_in_sort_takes_no_arguments() {
    for text in ["tff(a, conjecture, ! [X: $int(foo)] : X = X).", "tff(t, type, a: $tType(foo))."] {
        assert_eq!(run(&[], text).code, Some(2), "{text}");
    }
}

#[test]
fn a_finite_model_has_no_table_of_numbers() {
    let ran = run(&[], "tff(t, type, a: $int). tff(p, axiom, p).");
    let tables = ran.ends("Satisfiable", 0).out.matches("(table_").count();
    assert_eq!(tables, 1, "{}", ran.out);
}
