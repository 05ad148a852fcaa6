//! `elench batch`: many problems, each in a process of its own.

mod journal;
mod problems;
mod row;
mod theories;

use std::collections::{BTreeMap, BTreeSet};
use std::io;
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::time::Instant;

use indicatif::{ProgressBar, ProgressStyle};
use journal::Journal;
use serde_json::Value;
use theories::Theories;

use super::arguments::{Batch, Cores, Prove, Run, Source, available_cores};
use super::choices::ENGINES;
use super::commands;
use super::ending::{self, BAD_INPUT, FAULT};
use super::memory::MEGABYTE;
use super::system::Children;
use crate::Format;
use crate::input::Theory;
use crate::output::one_line;

const BAR: &str = "{bar:30} {pos}/{len}  {msg}  {elapsed} gone, {eta} left";

/// Reading this much takes long enough to spoil the times of problems that end meanwhile.
const SLOW_TO_READ: u64 = 1 << 20;

fn failure(action: &str, path: &Path) -> impl Fn(io::Error) -> String {
    move |error| format!("cannot {action} {}: {error}", path.display())
}

pub(super) fn run(batch: &Batch) -> ! {
    match run_all(batch) {
        Ok((table, code)) if batch.output.is_some() => ending::finish(&table, code),
        Ok((table, code)) => {
            ending::say(&table);
            ending::finish("", code)
        }
        // A closed pipe comes with no message.
        Err(message) if message.is_empty() => ending::finish("", BAD_INPUT),
        Err(message) => ending::bad_usage(&message),
    }
}

fn run_all(batch: &Batch) -> Result<(String, u8), String> {
    let jobs = batch.jobs.map_or((available_cores() / batch.cores).max(1), NonZeroUsize::get);
    let megabytes = (batch.run.bytes(jobs) / MEGABYTE).max(1);
    if let Some(problem) = Children::assignment() {
        solve(batch, &problem, megabytes, Theory::default())
    }
    let problems = problems::of(batch)?;
    let settings = settings(batch);
    let mut journal = match &batch.output {
        Some(path) => Journal::open(path, &settings)?,
        None => Journal::on_standard_output(),
    };
    let done: BTreeSet<&str> = journal.rows.iter().map(|row| field(row, "problem")).collect();
    let waiting = problems.iter().filter(|path| !done.contains(&*problems::key(path)));
    let waiting: Vec<&PathBuf> = waiting.collect();
    let bar = ProgressBar::new(waiting.len() as u64)
        .with_style(ProgressStyle::with_template(BAR).map_err(|error| error.to_string())?);
    bar.tick();
    let room = if Children::INHERIT { megabytes.saturating_mul(MEGABYTE) } else { 0 };
    let mut theories = Theories::new(batch, &waiting, room);
    let (mut children, mut solved) = (Children::new(), 0);
    let lost = |error| format!("cannot run the problems: {error}");
    while !theories.is_empty() || children.count() > 0 {
        let running = children.count();
        let has_room = running == 0 || running < jobs && theories.bytes_to_read() < SLOW_TO_READ;
        if has_room && let Some(problem) = theories.next() {
            if children.start(problem).map_err(lost)? {
                // The lock on the journal, and the other children's pipes, must end with the batch.
                drop(children);
                journal.close();
                solve(batch, problem, megabytes, theories.take())
            }
        } else if let Some(row) =
            row::of(batch, &settings, &children.wait_for_one().map_err(lost)?)?
        {
            solved += u64::from(row["verdict"] == "solved");
            journal.append(row)?;
            bar.set_message(format!("{solved} solved"));
            bar.inc(1);
        }
    }
    bar.finish_and_clear();
    let keys: BTreeSet<String> = problems.iter().map(|path| problems::key(path)).collect();
    let ours: Vec<&Value> =
        journal.rows.iter().filter(|row| keys.contains(field(row, "problem"))).collect();
    Ok(summary(&ours, keys.len()))
}

/// What the process of a problem does.
fn solve(batch: &Batch, problem: &Path, megabytes: usize, theory: Theory) -> ! {
    let run = Run { memory_limit: Some(megabytes), ..batch.run.clone() };
    let arguments = Prove {
        source: Source { file: batch.root.join(problem), run },
        cores: Cores { cores: Some(batch.cores) },
        search: batch.search.clone(),
        format: Some(Format::Tstp),
        latex: false,
        quiet: false,
        stats: false,
    };
    ending::guarded(|| commands::prove(&arguments, theory, Instant::now()))
}

fn field<'a>(row: &'a Value, name: &str) -> &'a str {
    row[name].as_str().unwrap_or_default()
}

/// The options that were given and can change a result.
fn settings(batch: &Batch) -> String {
    let (run, search) = (&batch.run, &batch.search);
    let engine =
        ENGINES.iter().find(|(engine, word, _)| *engine == search.engine && *word != "auto");
    let settings = [
        Some(format!("--time-limit={}", run.time_limit.as_secs_f64())),
        Some(format!("--cores={}", batch.cores)),
        run.memory_limit.filter(|mb| *mb > 0).map(|mb| format!("--memory-limit={mb}")),
        engine.map(|(_, word, _)| format!("--engine={word}")),
        search.strategy.as_ref().map(|strategy| format!("--strategy={strategy}")),
        search.no_check.then(|| "--no-check".into()),
        search.plain_proof.then(|| "--plain-proof".into()),
        (search.answers.get() > 1).then(|| format!("--answers={}", search.answers)),
    ];
    settings.into_iter().flatten().collect::<Vec<_>>().join(" ")
}

/// The closing table, and the exit code.
fn summary(rows: &[&Value], problems: usize) -> (String, u8) {
    let mut by_status: BTreeMap<&str, (usize, f64)> = BTreeMap::new();
    let mut flagged = String::new();
    for row in rows {
        let [problem, status, expected] = ["problem", "status", "expected"].map(|f| field(row, f));
        let (count, seconds) = by_status.entry(status).or_default();
        *count += 1;
        *seconds += row["seconds"].as_f64().unwrap_or(0.0);
        let flag = match field(row, "verdict") {
            "wrong" => format!("WRONG {problem}: {status}, but the file says {expected}"),
            "fault" => format!("FAULT {problem}: {}", field(row, "message")),
            _ => continue,
        };
        flagged += &(one_line(&flag) + "\n");
    }
    let mut table = format!("{:<20}{:>9}{:>11}\n", "status", "problems", "seconds");
    for (status, (count, seconds)) in by_status {
        table += &format!("{:<20}{count:>9}{seconds:>11.1}\n", one_line(status));
    }
    let solved = rows.iter().filter(|row| row["verdict"] == "solved").count();
    table += &format!("solved {solved} of {problems}\n");
    let interrupted = problems.saturating_sub(rows.len());
    if interrupted > 0 {
        table += &format!("{interrupted} interrupted; run again to finish\n");
    }
    let code = if flagged.is_empty() { u8::from(interrupted > 0) } else { FAULT };
    (table + &flagged, code)
}
