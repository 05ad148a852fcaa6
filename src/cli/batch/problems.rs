//! Which problems a batch runs: the same list, in the same order, on every machine.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Component, Path, PathBuf};

use super::failure;
use crate::cli::arguments::Batch;
use crate::output::unpacked;

const ENDINGS: [&str; 7] = [".p", ".tptp", ".smt2", ".cnf", ".dimacs", ".aag", ".aig"];

/// The shard's paths, as given: relative ones start from the root.
pub(super) fn of(batch: &Batch) -> Result<Vec<PathBuf>, String> {
    let mut given = batch.paths.clone();
    if let Some(list) = &batch.list {
        let text = fs::read_to_string(list).map_err(failure("read", list))?;
        given.extend(listed(&text).map(PathBuf::from));
    }
    let mut found = BTreeSet::new();
    for path in given {
        let path: PathBuf = path.components().filter(|part| *part != Component::CurDir).collect();
        let place = batch.root.join(&path);
        if fs::metadata(&place).map_err(failure("read", &place))?.is_dir() {
            search(&batch.root, &path, &mut found)?;
        } else {
            found.insert(path);
        }
    }
    if found.is_empty() {
        return Err(format!("found no problem; in a folder, one ends in {}", ENDINGS.join(", ")));
    }
    Ok(found.into_iter().skip(batch.shard.number - 1).step_by(batch.shard.count).collect())
}

fn listed(text: &str) -> impl Iterator<Item = &str> {
    let lines = text.trim_start_matches('\u{feff}').lines().enumerate();
    lines
        .filter(|(at, line)| !(*at == 0 && line.starts_with("problem\t")))
        .filter_map(|(_, line)| line.split('\t').next().map(str::trim))
        .filter(|path| !path.is_empty() && !path.starts_with('#'))
}

/// Links to folders are not followed, since they may form a cycle.
fn search(root: &Path, folder: &Path, found: &mut BTreeSet<PathBuf>) -> Result<(), String> {
    let place = root.join(folder);
    for entry in fs::read_dir(&place).map_err(failure("read", &place))? {
        let entry = entry.map_err(failure("read", &place))?;
        let path = folder.join(entry.file_name());
        let name = path.to_string_lossy();
        if entry.file_type().is_ok_and(|kind| kind.is_dir()) {
            search(root, &path, found)?;
        } else if ENDINGS.iter().any(|ending| unpacked(&name).ends_with(ending)) {
            found.insert(path);
        }
    }
    Ok(())
}

/// What the rows call a problem. Two paths never share a key.
pub(super) fn key(path: &Path) -> String {
    path.to_str().map_or_else(|| format!("{path:?}"), str::to_owned)
}
