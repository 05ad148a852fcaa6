//! Reads the command line. What a newcomer types from habit is either understood, or answered with
//! the command that they meant.

use std::ffi::OsString;
use std::path::Path;

use clap::{CommandFactory, Parser};

use super::arguments::Arguments;
use super::ending;
use crate::input::nearest;

/// Flags of E and Vampire that take a value, each with ours for it if there is a need for one.
const FOREIGN_OPTIONS: &[(&[&str], Option<&str>)] = &[
    (
        &["--cpu-limit", "--soft-cpu-limit", "--time_limit", "--timeout", "--tlimit"],
        Some("--time-limit"),
    ),
    (&["--memory_limit"], Some("--memory-limit")),
    (&["--include"], Some("--include-dir")),
    (&["--mode", "--schedule", "-sched", "--intent", "--input_syntax", "--proof"], None),
    (&["--output_axiom_names", "--output_mode", "-om", "--question_answering", "-qa"], None),
    (&["--output-level", "-l", "--sine"], None),
];
/// Those whose value, if they have one, comes after `=`.
const FOREIGN_FLAGS: &[(&[&str], Option<&str>)] = &[
    (&["--auto", "--satauto", "--auto-schedule", "--satauto-schedule", "-xAuto", "-tAuto"], None),
    (&["--proof-object", "-p", "--silent", "-s", "--resources-info", "-R"], None),
    (&["--tstp-format", "--tptp3-format", "--tstp-in", "--tptp3-in", "--tstp-out"], None),
    (&["--print-statistics"], Some("--stats")),
];

pub(super) fn arguments(words: Vec<OsString>) -> Arguments {
    let words = with_subcommand_first(words);
    let parsed = Arguments::try_parse_from(&words);
    let is_usual = |it: &Arguments| {
        let file = &it.prove.source.file;
        it.command.is_some() || file.as_os_str() == "-" || file.exists() && !file.is_dir()
    };
    if !parsed.as_ref().map_or_else(|error| !error.use_stderr(), is_usual)
        && let Some((slip, meant)) = meant(&words[1..])
    {
        let meant: Vec<String> = meant.iter().map(|word| quoted(word)).collect();
        let meant = meant.join(" ");
        ending::bad_usage(&format!("{slip}\n\nType this instead:\n\n    elench {meant}"));
    }
    parsed.unwrap_or_else(|error| {
        if !error.use_stderr() {
            error.exit();
        }
        ending::say(&error.render().to_string());
        ending::finish("", ending::BAD_INPUT)
    })
}

fn subcommands() -> Vec<String> {
    Arguments::command().get_subcommands().map(|command| command.get_name().into()).collect()
}

/// The positions of the words that are neither an option nor the value of one.
fn operands(words: &[impl AsRef<Path>]) -> Vec<usize> {
    let command = Arguments::command();
    let all = command.get_subcommands().chain([&command]).flat_map(|one| one.get_arguments());
    let valued = all.filter(|option| option.get_action().takes_values());
    let spellings = |option: &clap::Arg| {
        [
            option.get_long().map(|long| format!("--{long}")),
            option.get_short().map(|short| format!("-{short}")),
        ]
    };
    let valued: Vec<String> = valued.flat_map(spellings).flatten().collect();
    let (mut found, mut is_value, mut is_past_options) = (Vec::new(), false, false);
    for (at, word) in words.iter().map(|word| word.as_ref().to_string_lossy()).enumerate() {
        let is_option = !is_past_options && !is_value && word.starts_with('-') && word != "-";
        found.extend((!is_option && !is_value).then_some(at));
        is_past_options |= is_option && word == "--";
        is_value = is_option && valued.iter().any(|option| *option == word);
    }
    found
}

/// Lets options come before a subcommand, and `prove` stand for none. A lone file of such a name is
/// still a problem.
fn with_subcommand_first(mut words: Vec<OsString>) -> Vec<OsString> {
    // Most calls name one problem and nothing else that could be a word, and need no second look.
    if !words
        .iter()
        .skip(1)
        .any(|word| word.to_str().is_some_and(|it| it.bytes().all(|b| b.is_ascii_lowercase())))
    {
        return words;
    }
    let found = operands(&words[1..]);
    let Some(at) = found.first().map(|at| at + 1) else { return words };
    if words[..at].contains(&"--".into()) || found.len() == 1 && Path::new(&words[at]).is_file() {
        return words;
    }
    if words[at] == "prove" {
        words.remove(at);
    } else if subcommands().iter().any(|name| words[at] == **name) {
        words[1..=at].rotate_right(1);
    }
    words
}

/// What is wrong with the words, and the words that were most likely meant.
fn meant(words: &[OsString]) -> Option<(String, Vec<String>)> {
    let given: Vec<String> = words.iter().map(|word| word.to_string_lossy().into()).collect();
    let (mut words, foreign) = without_foreign_flags(&given);
    let mut slip = foreign.map(|flag| format!("`{flag}` is another prover's flag; elench picks its own strategies and always prints the proof"));
    let (found, names) = (operands(&words), subcommands());
    let paths: Vec<&Path> = found.iter().map(|at| Path::new(&words[*at])).collect();
    let Some(&first) = found.first().filter(|at| !names.contains(&words[**at])) else {
        return Some((slip?, words));
    };
    let near = nearest(&words[first], names.iter().map(String::as_str).chain(["prove"]));
    let is_solution = |path: &Path| {
        path.extension().is_some_and(|it| ["s", "proof", "tstp", "out"].iter().any(|e| it == *e))
    };
    let (cause, command) = match (&paths[..], near) {
        ([path, ..], Some(near)) if !path.exists() => {
            (format!("`{}` is neither a file nor a subcommand", words.remove(first)), near)
        }
        ([_, second], _) if is_solution(second) => {
            ("a solution is checked by `elench check`".into(), "check")
        }
        ([_, _, ..], _) if paths.iter().all(|path| path.exists()) => {
            ("several problems are run by `elench batch`".into(), "batch")
        }
        ([folder], _) if folder.is_dir() => {
            ("a folder of problems is run by `elench batch`".into(), "batch")
        }
        _ => return Some((slip?, words)),
    };
    slip.get_or_insert(cause);
    if command != "prove" {
        words = fit_for(command, words);
    }
    Some((slip?, words))
}

/// The words after a subcommand, less the options that it does not take.
fn fit_for(name: &str, words: Vec<String>) -> Vec<String> {
    let command = Arguments::command();
    let own: Vec<_> =
        command.find_subcommand(name).into_iter().flat_map(|it| it.get_arguments()).collect();
    let is_taken = |word: &str| {
        let long = word.strip_prefix("--").and_then(|rest| rest.split('=').next());
        let is_it = |option: &&clap::Arg| match long {
            Some(long) => long.is_empty() || option.get_long() == Some(long),
            None => option.get_short() == word.chars().nth(1),
        };
        own.iter().any(is_it)
    };
    let (found, mut keeps) = (operands(&words), true);
    let kept = words.into_iter().enumerate().filter(|(at, word)| {
        if word.starts_with('-') && !found.contains(at) {
            keeps = is_taken(word);
        }
        keeps || found.contains(at)
    });
    [name.to_owned()].into_iter().chain(kept.map(|(_, word)| word)).collect()
}

/// The words in our own flags, and the first flag that was not ours.
fn without_foreign_flags(given: &[String]) -> (Vec<String>, Option<&str>) {
    let (mut words, mut first, mut rest) = (Vec::new(), None, given.iter().peekable());
    while let Some(word) = rest.next() {
        let (flag, attached) =
            word.split_once('=').map_or((&**word, None), |(flag, value)| (flag, Some(value)));
        let look_up = |table: &[(&[&str], Option<&'static str>)]| {
            table.iter().find(|(flags, _)| flags.contains(&flag)).map(|(_, ours)| *ours)
        };
        if let Some(ours) = look_up(FOREIGN_OPTIONS) {
            // E lets the value out, and then the next word is the problem or a flag.
            let is_value = |next: &&String| {
                !next.starts_with('-')
                    && (flag == "--include"
                        || !next.contains(['.', '/'])
                        || next.parse::<f64>().is_ok())
            };
            let value = attached.or_else(|| rest.next_if(is_value).map(String::as_str));
            words.extend(
                ours.zip(value).into_iter().flat_map(|(ours, value)| [ours.into(), value.into()]),
            );
            if flag == "--mode" && value.is_some_and(|mode| mode.ends_with("clausify")) {
                words.insert(0, "clausify".into());
            }
        } else if let Some(ours) = look_up(FOREIGN_FLAGS) {
            words.extend(ours.map(String::from));
            rest.next_if(|next| flag == "-p" && ["tptp", "on", "off"].contains(&next.as_str()));
        } else if flag == "--cnf" {
            words.insert(0, "clausify".into());
        } else if word != "--memory-limit=Auto" {
            words.push(word.clone());
            continue;
        }
        first.get_or_insert(flag);
    }
    (words, first)
}

/// A word as a shell needs it.
fn quoted(word: &str) -> String {
    let is_plain =
        !word.is_empty() && word.chars().all(|c| c.is_alphanumeric() || "-_./=+,:".contains(c));
    if is_plain { word.into() } else { format!("'{}'", word.replace('\'', "'\\''")) }
}
