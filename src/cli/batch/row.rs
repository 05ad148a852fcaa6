//! Makes the row of a problem whose process has ended, and saves its solution.

use std::fs::{self, File};
use std::io::Read;
use std::path::{Component, Path, PathBuf};
use std::process::Output;

use serde_json::{Value, json};

use super::{failure, journal, problems};
use crate::Status;
use crate::cli::arguments::Batch;
use crate::cli::ending::{BAD_INPUT, FAULT, exit_code};
use crate::cli::system::Ended;

const HEADER_BYTES: u64 = 64 << 10;
const LONGEST_MESSAGE: usize = 2000;

/// `None` if somebody interrupted the process: the problem then waits for the next run.
pub(super) fn of(batch: &Batch, settings: &str, ended: &Ended) -> Result<Option<Value>, String> {
    let Ended { problem, output, time } = ended;
    let text = String::from_utf8_lossy(&output.stdout);
    let comment = |label: &str| text.lines().find_map(|line| line.strip_prefix(label));
    let first_word = |rest: &'_ str| rest.split([' ', ',']).next().map(str::to_owned);
    let status = comment("% SZS status ")
        .and_then(|rest| Status::from_word(&first_word(rest)?))
        .filter(|status| output.status.code() == Some(exit_code(*status).into()))
        .unwrap_or(Status::Error);
    if status == Status::User {
        return Ok(None);
    }
    let folder = batch.proofs.as_deref().filter(|_| status.is_decided());
    let saved = folder.map(|folder| save(folder, problem, &output.stdout)).transpose()?;
    let expected = stated_status(&batch.root.join(problem));
    Ok(Some(json!({
        "version": journal::VERSION,
        "prover": "elench",
        "release": env!("CARGO_PKG_VERSION"),
        "settings": settings,
        "problem": problems::key(problem),
        "status": status.to_string(),
        "expected": expected,
        "verdict": verdict(status, expected.as_deref()),
        "seconds": time.as_millis() as f64 / 1000.0,
        "checked": comment("% Checked: ").and_then(first_word),
        "strategy": comment("% Strategy: "),
        "solution": saved.as_deref().map(problems::key),
        "message": message(output),
    })))
}

fn verdict(status: Status, expected: Option<&str>) -> &'static str {
    let expected = expected.map(|word| word.replace("ContradictoryAxioms", "Theorem"));
    let known = expected.and_then(|word| Status::from_word(&word)).filter(|s| s.is_decided());
    match exit_code(status) {
        0 if known.is_some_and(|known| known.is_refuted() != status.is_refuted()) => "wrong",
        0 => "solved",
        BAD_INPUT => "refused",
        FAULT => "fault",
        _ => "unsolved",
    }
}

fn message(output: &Output) -> Option<String> {
    let said = String::from_utf8_lossy(&output.stderr);
    let mut text: String = said.trim().chars().take(LONGEST_MESSAGE).collect();
    if output.status.code().is_none() {
        text = format!("ended by {}\n{text}", output.status).trim().into();
    }
    Some(text).filter(|text| !text.is_empty())
}

/// The word of a header line such as `% Status   : Theorem`. The search never sees it.
fn stated_status(path: &Path) -> Option<String> {
    // A pipe has been read to its end by now, and opening it again would block.
    let file = path.is_file().then(|| File::open(path))?.ok()?;
    let source: Box<dyn Read> = match path.extension() {
        Some(ending) if ending == "gz" => Box::new(flate2::read::GzDecoder::new(file)),
        Some(ending) if ending == "xz" => Box::new(lzma_rust2::XzReader::new(file, true)),
        _ => Box::new(file),
    };
    let mut bytes = Vec::new();
    source.take(HEADER_BYTES).read_to_end(&mut bytes).ok()?;
    let (header, ..) = encoding_rs::UTF_8.decode(&bytes);
    header.split(['\n', '\r']).find_map(|line| {
        let rest = line.strip_prefix('%')?.trim_start().strip_prefix("Status")?;
        rest.trim_start().strip_prefix(':')?.split_whitespace().next().map(str::to_owned)
    })
}

/// Saves under the problem's own path with `.s` added, never outside the folder.
fn save(folder: &Path, problem: &Path, solution: &[u8]) -> Result<PathBuf, String> {
    let inside = problem.components().filter_map(|part| match part {
        Component::Normal(name) => Some(name),
        Component::ParentDir => Some("__".as_ref()),
        _ => None,
    });
    let mut path = folder.join(inside.collect::<PathBuf>());
    path.as_mut_os_string().push(".s");
    fs::create_dir_all(path.parent().unwrap_or(folder))
        .and_then(|()| fs::write(&path, solution))
        .map_err(failure("write", &path))?;
    Ok(path)
}
