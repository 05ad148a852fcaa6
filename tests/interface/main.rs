//! What users and their tools see: the command line through the real binary, and the library.

mod batch;
mod circuits;
mod commands;
mod endings;
mod formats;
mod grammar;
mod input;
mod kernel;
mod library;
mod limits;
mod questions;
mod scripts;
mod usage;

use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Output, Stdio};

const ELENCH: &str = env!("CARGO_BIN_EXE_elench");

const SYLLOGISM: &str = "
    fof(all_die, axiom, ! [X] : (human(X) => mortal(X))).
    fof(fact, axiom, human(socrates)).
    fof(unused, axiom, river(ilisos)).
    fof(goal, conjecture, ? [X] : mortal(X)).";

/// Its only models of two elements swap them.
const SWAP: &str = "fof(moves, axiom, ! [X] : f(X) != X). fof(some, axiom, p(a) & ~ p(f(a))).";

/// Far beyond every engine: sixteen pigeons do not fit in fifteen holes.
fn pigeons() -> String {
    let mut text = String::new();
    for pigeon in 0..16 {
        let places: Vec<String> = (0..15).map(|hole| format!("p{pigeon}_{hole}")).collect();
        text += &format!("cnf(placed, axiom, {}).\n", places.join(" | "));
        for (other, hole) in (0..pigeon).flat_map(|other| (0..15).map(move |hole| (other, hole))) {
            text += &format!("cnf(alone, axiom, ~ p{pigeon}_{hole} | ~ p{other}_{hole}).\n");
        }
    }
    text
}

struct Ran {
    code: Option<i32>,
    out: String,
    err: String,
}

impl From<Output> for Ran {
    fn from(output: Output) -> Ran {
        let [out, err] = [output.stdout, output.stderr].map(|b| String::from_utf8(b).unwrap());
        Ran { code: output.status.code(), out, err }
    }
}

impl Ran {
    /// Both streams together hold exactly one status, and it is this one.
    #[track_caller]
    fn ends(&self, status: &str, code: i32) -> &Ran {
        let all = format!("{}{}", self.out, self.err);
        assert!(self.out.starts_with(&format!("% SZS status {status} for ")), "{all}");
        assert_eq!((all.matches("SZS status").count(), self.code), (1, Some(code)), "{all}");
        self
    }
}

fn spawn(command: &mut Command) -> Child {
    command.env_remove("RUST_LOG").stdin(Stdio::piped()).stdout(Stdio::piped());
    command.stderr(Stdio::piped()).spawn().unwrap()
}

fn feed(child: &mut Child, input: &str) {
    // The process may end before it has read everything.
    let _ = child.stdin.take().unwrap().write_all(input.as_bytes());
}

fn run_command(command: &mut Command, input: &str) -> Ran {
    let mut child = spawn(command);
    feed(&mut child, input);
    child.wait_with_output().unwrap().into()
}

fn run(arguments: &[&str], input: &str) -> Ran {
    run_command(Command::new(ELENCH).args(arguments), input)
}

fn write(folder: &Path, name: &str, text: &str) -> PathBuf {
    let path = folder.join(name);
    fs::create_dir_all(path.parent().unwrap()).unwrap();
    fs::write(&path, text).unwrap();
    path
}
