//! Which part of `src/` may use which. Tests inside it are free to use anything.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

/// Each folder may use those before it.
const LAYERS: [&str; 11] = [
    "control",
    "language",
    "input",
    "prepare",
    "engines",
    "trust",
    "transform",
    "output",
    "portfolio",
    "api",
    "cli",
];

fn source() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("src")
}

/// The path and the code of each file below, without comments and tests.
fn files(path: &Path) -> Vec<(PathBuf, String)> {
    if path.file_stem().unwrap() == "tests" {
        Vec::new()
    } else if path.is_dir() {
        fs::read_dir(path).unwrap().flat_map(|entry| files(&entry.unwrap().path())).collect()
    } else if path.extension().is_some_and(|ending| ending == "rs") {
        let text = fs::read_to_string(path).unwrap();
        let code = text.split("#[cfg(test)]\nmod tests {").next().unwrap().lines();
        let code = code.filter(|line| !line.trim_start().starts_with("//"));
        vec![(path.to_owned(), code.collect::<Vec<_>>().join("\n"))]
    } else {
        Vec::new()
    }
}

/// What follows each `crate::` in a folder. No file may leave the folder by way of `super::`.
fn uses(folder: &str) -> Vec<(PathBuf, String)> {
    let (folder, mut found) = (source().join(folder), Vec::new());
    for (path, code) in files(&folder) {
        let depth = path.strip_prefix(&folder).unwrap().iter().count()
            - usize::from(path.ends_with("mod.rs"));
        assert!(!code.contains(&"super::".repeat(depth + 1)), "{path:?} climbs out of its folder");
        for rest in code.split("crate::").skip(1) {
            found.push((path.clone(), rest.lines().next().unwrap().to_owned()));
        }
    }
    assert!(!found.is_empty(), "{folder:?}");
    found
}

#[test]
fn the_listing_is_the_layers() {
    let names = fs::read_dir(source())
        .unwrap()
        .map(|entry| entry.unwrap().file_name().into_string().unwrap());
    let expected = LAYERS.into_iter().chain(["lib.rs", "main.rs"]).map(String::from);
    assert_eq!(names.collect::<BTreeSet<_>>(), expected.collect());
}

#[test]
fn a_layer_uses_only_earlier_ones() {
    // The last two may use everything, and do so through the names that the library exports.
    for (rank, layer) in LAYERS.iter().enumerate().take(9) {
        for (path, used) in uses(layer) {
            assert!(
                LAYERS[..=rank].iter().any(|name| used.starts_with(name)),
                "{path:?} uses {used}"
            );
        }
    }
    assert!(uses("api").iter().all(|(_, used)| !used.starts_with("cli")));
}

#[test]
fn the_kernel_uses_no_search_code() {
    for (path, used) in uses("trust/kernel") {
        let is_shared = ["control::budget", "language::", "trust::kernel"]
            .iter()
            .any(|name| used.starts_with(name));
        assert!(
            is_shared && !used.contains("language::bank") && !used.contains("unifier"),
            "{path:?} uses {used}"
        );
    }
}

#[test]
fn only_the_command_line_knows_clap() {
    let mut users = files(&source());
    users.retain(|(_, code)| code.contains("clap::"));
    assert!(
        !users.is_empty() && users.iter().all(|(path, _)| path.starts_with(source().join("cli")))
    );
}

#[test]
fn the_bibliography_has_just_what_the_source_cites() {
    let read = |path: &Path| fs::read_to_string(path).unwrap();
    let keys = |text: &str, start: &str| -> Vec<String> {
        text.lines()
            .filter_map(|line| Some(line.strip_prefix(start)?.split_once('`')?.0.into()))
            .collect()
    };
    let cited: BTreeSet<_> =
        files(&source()).iter().flat_map(|(path, _)| keys(&read(path), "//! See `")).collect();
    let listed = keys(&read(&source().join("../docs/bibliography.md")), "| `");
    assert!(listed.len() > 30);
    assert_eq!(cited, listed.into_iter().collect());
}
