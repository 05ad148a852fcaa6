//! What a new user types does what was meant, or is answered with the command to type.

use super::*;

fn typed(line: &str) -> Ran {
    let folder = tempfile::tempdir().unwrap();
    for name in ["a.p", "b.p", "set/c.p"] {
        write(folder.path(), name, SYLLOGISM);
    }
    write(folder.path(), "a.s", &run(&[], SYLLOGISM).out);
    run_command(Command::new(ELENCH).current_dir(&folder).args(line.split(' ')), "")
}

#[test]
fn habits_are_understood() {
    for line in ["prove a.p", "-t 5s a.p", "-t 1m -m 2G a.p", "-m 512MB prove -t 9000ms a.p"] {
        typed(line).ends("Theorem", 0);
    }
    assert!(typed("-t 5 batch set").out.contains(r#""settings":"--time-limit=5 --cores=1""#));
    typed("-q -t 5 check a.p a.s").ends("VerifiedGood", 0);
    typed("missing.p").ends("OSError", 2);
}

#[test]
fn slips_are_answered_with_a_command_that_works() {
    for (line, meant) in [
        ("a.p b.p", "batch a.p b.p"),
        ("-t 5 -q --format text set", "batch -t 5 set"),
        ("a.p a.s", "check a.p a.s"),
        ("chek a.p a.s", "check a.p a.s"),
        ("prov a.p", "a.p"),
        ("--auto --cpu-limit=10 -s --proof-object a.p", "--time-limit 10 a.p"),
        ("--auto-schedule=8 --cpu-limit 10 --memory-limit=Auto a.p", "--time-limit 10 a.p"),
        ("--mode casc -t 30 --cores 2 -p tptp a.p", "-t 30 --cores 2 a.p"),
        ("--mode clausify a.p", "clausify a.p"),
    ] {
        let ran = typed(line);
        assert!(
            ran.code == Some(2) && ran.err.ends_with(&format!("\n    elench {meant}\n")),
            "{line}: {}",
            ran.err
        );
        assert_eq!(typed(meant).code, Some(0), "{meant}");
    }
    assert!(typed("chek").err.contains("elench check"));
}

#[test]
fn only_names_that_people_write_are_taken_for_misspellings() {
    let warns = |options: &[&str], axiom: &str, goal: &str| {
        let text = format!("fof(a, axiom, p({axiom})). fof(g, conjecture, p({goal})).");
        run(options, &text).err.contains("did you mean")
    };
    assert!(warns(&[], "socrates", "socrate"));
    assert!(!warns(&["-q"], "socrates", "socrate"));
    for (axiom, goal) in [
        ("skf12", "skc12"),
        ("sk_c1", "sk_d1"),
        ("skolemA", "skolemB"),
        ("v_x", "v_xa"),
        ("skaa", "skab"),
    ] {
        assert!(!warns(&[], axiom, goal), "{goal}");
    }
}

#[test]
fn slurm_says_how_many_cores_there_are() {
    let mut command = Command::new(ELENCH);
    command.env("SLURM_CPUS_PER_TASK", "1").arg("-v");
    let log = run_command(&mut command, "fof(goal, conjecture, p => p).").err;
    assert!(log.contains("info: cores: 1\n"), "{log}");
}
