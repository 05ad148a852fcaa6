//! The command line's grammar. Help, completions and the man page are all made from it.

use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::time::Duration;

use clap::{ArgAction, Args, Parser, Subcommand, ValueHint};

use super::choices::{ENGINES, FORMATS, FORMS, one_of};
use super::memory::{self, MEGABYTE};
use crate::engines::elimination::EliminationMethod;
use crate::{Engine, Format, NormalForm, Prover, Strategy};

const EXAMPLES: &str = "\
Examples:
  elench problem.p                          prove, and print a TSTP proof or model
  elench -t 10 -j 4 --format text group.p   ten seconds, four cores, a proof for people
  elench --format html group.p > proof.html a page with the proof's graph
  echo 'fof(c, conjecture, p | ~p).' | elench --quiet
  elench script.smt2                        answer each command of an SMT-LIB script
  elench problem.p > proof.s && elench check problem.p proof.s
  elench batch problems/ -t 5 --output results.jsonl

Exit codes: 0 decided, 1 undecided, 2 bad input or usage, 3 a fault in elench.";

const BATCH_EXAMPLES: &str = "\
Examples:
  elench batch problems/ -t 5 --output results.jsonl --proofs proofs/
  elench batch --list names.txt --root $TPTP --shard 2/8 --output part2.jsonl

Run the same command again to go on where it stopped.
Exit codes: 0 all were run, 1 some were interrupted, 2 bad usage, 3 a wrong answer or a crash.";

/// A first-order theorem prover that checks its proofs and models before printing them
#[derive(Debug, Parser)]
#[command(name = "elench", version, after_help = EXAMPLES, args_conflicts_with_subcommands = true)]
pub(super) struct Arguments {
    #[command(subcommand)]
    pub(super) command: Option<Command>,
    #[command(flatten)]
    pub(super) prove: Prove,
}

#[derive(Debug, Subcommand)]
pub(super) enum Command {
    /// Print a problem's clauses as TPTP
    Clausify(Source),
    /// Check a saved proof, model or saturation, from elench or another prover
    Check(Check),
    /// Remove the quantifiers from formulas of linear arithmetic
    Eliminate(Eliminate),
    /// Print a problem with each formula in a normal form
    Normalize(Normalize),
    /// Find a formula between the axioms and the conjecture, in the symbols that they share
    Interpolate(Interpolate),
    /// Run many problems, each in a process of its own
    #[command(after_help = BATCH_EXAMPLES)]
    Batch(Box<Batch>),
    /// List the options of a strategy string
    Strategies {
        /// Print JSON, not Markdown
        #[arg(long)]
        json: bool,
    },
    /// Print a completion script for a shell
    Completions { shell: clap_complete::Shell },
    /// Print the man page
    Man,
}

#[derive(Debug, Args)]
pub(super) struct Prove {
    #[command(flatten)]
    pub(super) source: Source,
    #[command(flatten)]
    pub(super) cores: Cores,
    #[command(flatten)]
    pub(super) search: Search,
    /// How to print the answer [default: tstp, but SMT-LIB gets its own responses]
    #[arg(long, value_name = "NAME", value_parser = one_of(FORMATS))]
    pub(super) format: Option<Format>,
    /// Print a LaTeX document, for the formats sequent, tableau, natural and hilbert
    #[arg(long)]
    pub(super) latex: bool,
    /// Print the status alone
    #[arg(short, long)]
    pub(super) quiet: bool,
    /// Also print the counters of the search
    #[arg(long)]
    pub(super) stats: bool,
}

#[derive(Debug, Args)]
pub(super) struct Source {
    /// A TPTP, SMT-LIB, DIMACS or AIGER file, or - for standard input
    #[arg(default_value = "-", value_hint = ValueHint::FilePath)]
    pub(super) file: PathBuf,
    #[command(flatten)]
    pub(super) run: Run,
}

/// What every command that reads a problem takes.
#[derive(Clone, Debug, Args)]
pub(super) struct Run {
    /// Wall-clock time for a problem, such as 10, 0.5 or 2m; 0 for no limit
    #[arg(short, long, value_name = "SECONDS", default_value = "60", value_parser = seconds)]
    pub(super) time_limit: Duration,
    /// Memory for a problem's process, such as 500 or 2G [default, or 0: a share of the machine or cgroup]
    #[arg(short, long, value_name = "MB", value_parser = megabytes)]
    pub(super) memory_limit: Option<usize>,
    /// Look for included files here too; may be repeated
    #[arg(long, value_name = "DIR", value_hint = ValueHint::DirPath)]
    pub(super) include_dir: Vec<PathBuf>,
    /// Log to standard error; repeat for more
    #[arg(short, long, action = ArgAction::Count)]
    pub(super) verbose: u8,
}

impl Run {
    /// The memory limit in bytes, if this is one of `processes` that share the machine.
    pub(super) fn bytes(&self, processes: usize) -> usize {
        match self.memory_limit {
            None | Some(0) => memory::default_limit() / processes,
            Some(megabytes) => megabytes.saturating_mul(MEGABYTE),
        }
    }
}

#[derive(Debug, Args)]
pub(super) struct Cores {
    /// Searches to run at once [default: the cores that the process may use]
    #[arg(short = 'j', long, value_name = "N")]
    pub(super) cores: Option<NonZeroUsize>,
}

impl Cores {
    pub(super) fn count(&self) -> usize {
        self.cores.map_or_else(available_cores, NonZeroUsize::get)
    }
}

/// Slurm says how many cores a task has, but does not always hold it to them.
pub(super) fn available_cores() -> usize {
    let granted = std::env::var("SLURM_CPUS_PER_TASK").ok().and_then(|count| count.parse().ok());
    let usable = std::thread::available_parallelism().unwrap_or(NonZeroUsize::MIN);
    granted.map_or(usable, |granted| usable.min(granted)).get()
}

impl Search {
    pub(super) fn applied_to(&self, prover: Prover) -> Prover {
        prover
            .engine(self.engine)
            .answers(self.answers.get())
            .strategy(self.strategy.clone())
            .check_answers(!self.no_check)
            .plain_proof(self.plain_proof)
    }
}

#[derive(Clone, Debug, Args)]
pub(super) struct Search {
    /// The method of search
    #[arg(long, value_name = "NAME", default_value = "auto", value_parser = one_of(ENGINES))]
    pub(super) engine: Engine,
    /// Run one strategy, such as an answer names; see `elench strategies`
    #[arg(long, value_name = "STRING")]
    pub(super) strategy: Option<Strategy>,
    /// Print the answer without asking the kernel
    #[arg(long)]
    pub(super) no_check: bool,
    /// Search without naming, splitting or eliminations, for simple proof checkers
    #[arg(long)]
    pub(super) plain_proof: bool,
    /// Look for up to so many different answers to a question
    #[arg(long, value_name = "N", default_value = "1")]
    pub(super) answers: NonZeroUsize,
}

#[derive(Debug, Args)]
pub(super) struct Check {
    /// The problem, or - for standard input
    #[arg(value_hint = ValueHint::FilePath)]
    pub(super) problem: PathBuf,
    /// A prover's output with a TSTP proof or model, or - for standard input
    #[arg(value_hint = ValueHint::FilePath)]
    pub(super) solution: PathBuf,
    /// Also refuse a valid proof that breaks a rule of form, as the ProoVer competition does
    #[arg(long)]
    pub(super) strict: bool,
    #[command(flatten)]
    pub(super) run: Run,
    #[command(flatten)]
    pub(super) cores: Cores,
    /// Print the status alone
    #[arg(short, long)]
    pub(super) quiet: bool,
}

#[derive(Debug, Args)]
pub(super) struct Eliminate {
    #[command(flatten)]
    pub(super) source: Source,
    /// How to remove a quantifier
    #[arg(long, value_name = "NAME", default_value = "auto", value_parser = one_of(super::choices::METHODS))]
    pub(super) method: EliminationMethod,
}

#[derive(Debug, Args)]
pub(super) struct Normalize {
    #[command(flatten)]
    pub(super) source: Source,
    /// The form
    #[arg(long, value_name = "NAME", value_parser = one_of(FORMS))]
    pub(super) to: NormalForm,
}

#[derive(Debug, Args)]
pub(super) struct Interpolate {
    #[command(flatten)]
    pub(super) source: Source,
    #[command(flatten)]
    pub(super) cores: Cores,
}

#[derive(Debug, Args)]
pub(super) struct Batch {
    /// Problem files, and folders to search for .p, .tptp, .smt2, .cnf, .dimacs, .aag and .aig files (also as .gz or .xz)
    #[arg(value_name = "PATH", required_unless_present = "list", value_hint = ValueHint::AnyPath)]
    pub(super) paths: Vec<PathBuf>,
    /// Also run the paths in this file: one a line, or the first column of a TSV
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub(super) list: Option<PathBuf>,
    /// The folder that relative paths of problems start from
    #[arg(long, value_name = "DIR", default_value = ".", value_hint = ValueHint::DirPath)]
    pub(super) root: PathBuf,
    /// Append a JSON line for each result here, and skip the problems that it has
    /// [default: standard output]
    #[arg(short, long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub(super) output: Option<PathBuf>,
    /// Save each proof or model under this folder
    #[arg(long, value_name = "DIR", value_hint = ValueHint::DirPath)]
    pub(super) proofs: Option<PathBuf>,
    /// Run only the I-th of N equal parts, counted from 1
    #[arg(long, value_name = "I/N", default_value = "1/1")]
    pub(super) shard: Shard,
    /// Problems to run at once [default: as many as the cores allow]
    #[arg(long, value_name = "N")]
    pub(super) jobs: Option<NonZeroUsize>,
    /// Cores for each problem
    #[arg(short = 'j', long, value_name = "N", default_value = "1")]
    pub(super) cores: NonZeroUsize,
    #[command(flatten)]
    pub(super) run: Run,
    #[command(flatten)]
    pub(super) search: Search,
}

/// A number that is not negative, times the factor of the unit after it.
fn quantity(text: &str, units: &[(&[&str], f64)]) -> Option<f64> {
    let number = text.trim_end_matches(|c: char| c.is_ascii_alphabetic());
    let unit = text[number.len()..].to_lowercase();
    let (_, factor) = units.iter().find(|(names, _)| names.contains(&&*unit))?;
    Some(number.trim_end().parse::<f64>().ok().filter(|number| *number >= 0.0)? * factor)
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let units: [(&[&str], f64); 4] =
        [(&["ms"], 0.001), (&["", "s", "sec"], 1.0), (&["m", "min"], 60.0), (&["h"], 3600.0)];
    let time = quantity(text, &units).and_then(|number| Duration::try_from_secs_f64(number).ok());
    time.ok_or("expected a time, such as 10, 0.5, 500ms, 5s, 2m or 1h")
}

fn megabytes(text: &str) -> Result<usize, &'static str> {
    let units: [(&[&str], f64); 4] = [
        (&["k", "kb", "kib"], 1.0 / 1024.0),
        (&["", "m", "mb", "mib"], 1.0),
        (&["g", "gb", "gib"], 1024.0),
        (&["t", "tb", "tib"], 1024.0 * 1024.0),
    ];
    let size = quantity(text, &units).map(|number| number.ceil() as usize);
    size.ok_or("expected a size, such as 500, 500M or 2G")
}

/// Every `count`-th problem, starting with the `number`-th.
#[derive(Clone, Copy, Debug)]
pub(super) struct Shard {
    pub(super) number: usize,
    pub(super) count: usize,
}

impl std::str::FromStr for Shard {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Shard, &'static str> {
        let parts = text.split_once('/');
        parts
            .and_then(|(number, count)| Some((number.parse().ok()?, count.parse().ok()?)))
            .filter(|(number, count)| (1..=*count).contains(number))
            .map(|(number, count)| Shard { number, count })
            .ok_or("expected I/N with I from 1 to N, such as 2/8")
    }
}
