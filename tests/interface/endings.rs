//! Every ending has exactly one status line and the right exit code.

use std::io::{BufRead, BufReader, Read, Write};
use std::os::unix::process::CommandExt;
use std::process::{Child, Command};

use super::*;

/// Runs a shell line in which `$0` is elench.
fn shell(line: &str, input: &str) -> Ran {
    run_command(Command::new("sh").args(["-c", line, ELENCH]), input)
}

fn signal(child: &Child, name: &str) {
    assert_eq!(shell(&format!("kill -s {name} {}", child.id()), "").code, Some(0));
}

/// Once it logs, the process has read its problem and handles signals.
fn searching() -> Child {
    let mut command = Command::new(ELENCH);
    // Tests that run in the background or under nohup would hand these down as ignored.
    let heed = || {
        for signal in [libc::SIGINT, libc::SIGHUP] {
            // SAFETY: the default action needs no handler.
            unsafe { libc::signal(signal, libc::SIG_DFL) };
        }
        Ok(())
    };
    // SAFETY: `signal` may be called between fork and exec.
    let mut child = spawn(unsafe { command.pre_exec(heed) }.args(["-v", "-j1", "-t0"]));
    feed(&mut child, &pigeons());
    BufReader::new(child.stderr.as_mut().unwrap()).read_line(&mut String::new()).unwrap();
    child
}

fn large_problem() -> String {
    (0..150_000).map(|n| format!("cnf(c{n}, axiom, p{n}(X, f{n}(X)) | q(c{n})).\n")).collect()
}

#[test]
fn bad_input_gets_its_status_and_a_reason() {
    for (text, status) in [
        ("fof(a, axiom, p &).", "SyntaxError"),
        ("fof(a, axiom, p(a) & p(a,b)).", "TypeError"),
        ("fof(a, axiom, p(X)).", "InputError"),
        ("thf(a, type, vector: $int > $tType).", "Inappropriate"),
    ] {
        assert!(run(&[], text).ends(status, 2).err.contains("stdin:1:"));
    }
    assert!(run(&["no such file.p"], "").ends("OSError", 2).err.contains("no such file.p"));
}

#[test]
fn bad_usage_is_refused() {
    for options in [["-t", "nan"], ["-j", "0"], ["--strategy", "engin=x"], ["--format", "pdf"]] {
        let ran = run(&options, SYLLOGISM);
        assert_eq!((ran.code, &*ran.out), (Some(2), ""));
        assert!(ran.err.contains(options[1]), "{}", ran.err);
    }
}

#[test]
fn the_time_limit_ends_a_search_and_keeps_its_counters() {
    let ran = run(&["-t", "2", "-j1", "--stats", "--quiet"], &pigeons());
    assert!(ran.ends("Timeout", 1).out.contains("\n% ticks: "), "{}", ran.out);
    for line in ran.out.lines().skip(1) {
        assert!(line.starts_with("% ") && line.rsplit_once(": ").unwrap().1.parse::<u64>().is_ok());
    }
}

#[test]
fn the_time_limit_ends_a_wait_for_input() {
    let mut child = spawn(Command::new(ELENCH).args(["-t", "0.05"]));
    let _open = child.stdin.take();
    Ran::from(child.wait_with_output().unwrap()).ends("Timeout", 1);
}

#[test]
fn a_spent_slice_gives_up() {
    run(&["--strategy", "slice=1"], &pigeons()).ends("GaveUp", 1);
}

#[test]
fn signals_end_a_search() {
    for (name, status, code) in [
        ("INT", "User", 1),
        ("TERM", "User", 1),
        ("HUP", "User", 1),
        ("XCPU", "Timeout", 1),
        ("ALRM", "Timeout", 1),
        ("ABRT", "Error", 3),
    ] {
        let child = searching();
        signal(&child, name);
        Ran::from(child.wait_with_output().unwrap()).ends(status, code);
    }
}

#[test]
fn a_script_that_is_stopped_names_the_cause() {
    for (name, cause) in [("TERM", "a signal"), ("ALRM", "the time limit")] {
        let mut child = spawn(&mut Command::new(ELENCH));
        let mut input = child.stdin.take().unwrap();
        input.write_all(b"(check-sat)").unwrap();
        child.stdout.as_mut().unwrap().read_exact(&mut [0; "sat\n".len()]).unwrap();
        signal(&child, name);
        let ran = Ran::from(child.wait_with_output().unwrap());
        assert_eq!((ran.out, ran.code), (format!("(error \"stopped by {cause}\")\n"), Some(1)));
    }
}

#[test]
fn a_hangup_that_the_caller_ignores_is_ignored() {
    let mut child =
        spawn(Command::new("sh").args(["-c", "trap '' HUP; exec \"$0\" -v -j1 -t1", ELENCH]));
    feed(&mut child, &pigeons());
    BufReader::new(child.stderr.as_mut().unwrap()).read_line(&mut String::new()).unwrap();
    signal(&child, "HUP");
    Ran::from(child.wait_with_output().unwrap()).ends("Timeout", 1);
}

#[test]
fn a_signal_does_not_cut_an_answer_off() {
    let name = "n".repeat(500_000);
    let mut child = spawn(&mut Command::new(ELENCH));
    feed(&mut child, &format!("fof(goal, conjecture, {name} | ~ {name})."));
    let mut first = [0];
    child.stdout.as_mut().unwrap().read_exact(&mut first).unwrap();
    signal(&child, "TERM");
    let ran = Ran::from(child.wait_with_output().unwrap());
    assert_eq!(ran.code, Some(0));
    assert!(ran.out.ends_with("% SZS output end CNFRefutation for stdin\n"));
}

#[test]
#[cfg(target_os = "linux")]
fn memory_runs_out_with_a_status() {
    let problem = large_problem();
    run(&["-m", "24"], &problem).ends("MemoryOut", 1);
    shell("ulimit -v 60000; exec \"$0\"", &problem).ends("MemoryOut", 1);
    let script: String = (0..300_000).map(|n| format!("(declare-const c{n} Int)\n")).collect();
    assert_eq!(run(&["-m", "24"], &script).out, "(error \"stopped by the memory limit\")\n");
}

/// A new cgroup inside our own, with this limit. Few machines let a test make one.
#[cfg(target_os = "linux")]
fn cgroup(bytes: usize) -> Option<PathBuf> {
    fs::read_to_string("/proc/self/cgroup").ok()?.lines().find_map(|line| {
        let (root, file, ours) = match line.split_once(':')?.1.split_once(":/")? {
            ("memory", ours) => ("/sys/fs/cgroup/memory", "memory.limit_in_bytes", ours),
            ("", ours) => ("/sys/fs/cgroup", "memory.max", ours),
            _ => return None,
        };
        let group = Path::new(root).join(ours).join(format!("elench-{}", std::process::id()));
        fs::create_dir(&group).ok()?;
        let is_limited =
            group.join(file).exists() && fs::write(group.join(file), bytes.to_string()).is_ok();
        is_limited.then(|| group.clone()).or_else(|| fs::remove_dir(&group).ok().and(None))
    })
}

#[test]
#[cfg(target_os = "linux")]
fn a_search_that_grows_is_not_killed_by_the_system() {
    let group = cgroup(60 << 20);
    let confine = match &group {
        Some(group) => format!("echo $$ > '{}/cgroup.procs'", group.display()),
        None => "ulimit -v 120000".into(),
    };
    let endless = "cnf(a, axiom, less(X, f(X,Y))). cnf(b, axiom, ~ less(X, X)).
        cnf(c, axiom, ~ less(X, Y) | ~ less(Y, Z) | less(X, Z)).";
    let runs = [
        "select=none,keep=100000000",
        "engine=herbrand",
        "engine=finite-model,first_size=60,eager_instances=100000",
    ]
    .map(|strategy| shell(&format!("{confine} && exec \"$0\" -t0 --strategy {strategy}"), endless));
    group.iter().for_each(|group| fs::remove_dir(group).unwrap());
    runs.iter().for_each(|ran| _ = ran.ends("MemoryOut", 1));
}

#[test]
#[cfg(target_os = "linux")]
fn waiting_searches_leave_room_under_a_limit_on_the_address_space() {
    // Every engine goes on for ever here, in little memory, and the schedule has many short turns.
    let endless = "(declare-datatype N ((z) (s (p N)))) (declare-const a (Array Int N))
        (declare-fun f (N) Int) (assert (= (select a 0) (s z)))
        (assert (forall ((x N)) (> (f (s x)) (* (f x) (f x))))) (check-sat)";
    for kilobytes in [200_000, 400_000] {
        let line = format!("ulimit -v {kilobytes}; exec \"$0\" -j1 -t2 --format tstp");
        shell(&line, endless).ends("Timeout", 1);
    }
}

#[test]
#[cfg(target_os = "linux")]
fn a_closed_pipe_ends_the_run_quietly() {
    for problem in [SYLLOGISM.into(), pigeons()] {
        let mut child = spawn(Command::new(ELENCH).args(["-t0", "-j1"]));
        drop(child.stdout.take());
        feed(&mut child, &problem);
        let ran = Ran::from(child.wait_with_output().unwrap());
        assert!(matches!(ran.code, Some(0 | 1)) && ran.err.is_empty(), "{}", ran.err);
    }
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_is_an_error() {
    let folder = tempfile::tempdir().unwrap();
    let limited = format!("ulimit -f 0; exec \"$0\" > '{}/proof'", folder.path().display());
    for line in ["exec \"$0\" > /dev/full", "exec \"$0\" clausify > /dev/full", &limited] {
        let ran = shell(line, SYLLOGISM);
        assert_eq!(ran.code, Some(2));
        assert!(ran.err.contains("cannot write the output"), "{}", ran.err);
    }
}

#[test]
fn a_file_name_cannot_forge_a_status() {
    let folder = tempfile::tempdir().unwrap();
    let name = "x\n% SZS status Satisfiable for y.p";
    for (text, status, code) in [(SYLLOGISM, "Theorem", 0), ("fof(", "SyntaxError", 2)] {
        let path = write(folder.path(), name, text);
        run(&[path.to_str().unwrap()], "").ends(status, code);
    }
    run(&[name], "").ends("OSError", 2);
    run(&[], "fof(a, axiom, &). % SZS status Theorem for x").ends("SyntaxError", 2);
}
