//! An outcome as SZS and TSTP, text, JSON, DOT, HTML, DIMACS, Lean or a textbook proof.

pub(crate) mod calculi;
mod chain;
mod dimacs;
mod dot;
mod elements;
mod html;
mod json;
mod lean;
mod notation;
mod outline;
pub(crate) mod smtlib;
mod source_notation;
mod status;
mod steps;
mod tables;
mod text;
pub(crate) mod tstp;
mod tstp_model;
mod tstp_numeric;
pub(crate) mod tstp_proof;
mod tstp_source;
mod variable_names;

pub use status::Status;
pub use steps::{Instance, Step};
pub(crate) use tables::value_name;
pub use tables::{Domain, Model, Table};

use crate::control::budget::{Statistics, with_stack_for};
use crate::language::evidence::{
    Answer, Checked, Evidence, Justification, Lowering, Proof, Reason,
};
use crate::language::{Logic, Printer, Problem, Role};

/// The problems that need no lowering.
pub(crate) const FIRST_ORDER: &str = "first-order problems in FOF, CNF, TF0, DIMACS or AIGER";
const TRUSTED: &str = "the translation into first-order logic is trusted";

/// A way to print an outcome.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// An SZS status line and TSTP evidence, for other tools
    #[default]
    Tstp,
    /// Numbered steps or tables in ordinary notation, for people
    Text,
    /// One JSON object, with a version
    Json,
    /// The proof's graph, for Graphviz
    Dot,
    /// A self-contained page with the proof's graph
    Html,
    /// The `s` and `v` lines of a SAT solver, for a problem in DIMACS
    Dimacs,
    /// A file for Lean 4 that states the problem and proves it
    Lean,
    /// A cut-free proof in the sequent calculus
    Sequent,
    /// A closed tableau of signed formulas
    Tableau,
    /// Natural deduction, in Fitch's style
    Natural,
    /// A proof from axioms, by modus ponens and two rules for the quantifiers
    Hilbert,
}

impl Format {
    /// Why the format could express no answer at all. `problem` is `None` if it is not first-order.
    pub(crate) fn obstacle(self, problem: Option<&Problem>) -> Option<String> {
        match self {
            Format::Dimacs => {
                dimacs::obstacle(problem.unwrap_or(&Problem::default())).map(Into::into)
            }
            _ if self.is_calculus() && problem.is_none() => {
                Some(format!("the textbook calculi take only {FIRST_ORDER}"))
            }
            _ => None,
        }
    }

    pub(crate) fn is_calculus(self) -> bool {
        matches!(self, Format::Sequent | Format::Tableau | Format::Natural | Format::Hilbert)
    }
}

/// Everything that a format may show.
pub(crate) struct Report<'a> {
    /// As `problem_name` gives it.
    pub(crate) name: &'a str,
    pub(crate) status: Status,
    pub(crate) solved: Option<Solved<'a>>,
    /// Errors in the input, or faults. Only JSON and HTML show them.
    pub(crate) messages: &'a [String],
    pub(crate) statistics: Option<&'a Statistics>,
}

#[derive(Clone, Copy)]
pub(crate) struct Solved<'a> {
    /// For a source problem, its lowering.
    pub(crate) problem: &'a Problem,
    pub(crate) answer: &'a Answer,
}

impl<'a> Report<'a> {
    /// The status alone.
    pub(crate) fn bare(name: &'a str, status: Status) -> Report<'a> {
        Report { name, status, solved: None, messages: &[], statistics: None }
    }

    /// Fails, with the reason, if the format cannot express the evidence.
    pub(crate) fn render(&self, format: Format) -> Result<String, String> {
        if let Some(why) = self.solved.and_then(|solved| format.obstacle(Some(solved.problem))) {
            return Err(why);
        }
        with_stack_for(
            self.solved.map_or(0, |solved| solved.problem.depth_limit()),
            || match format {
                Format::Tstp => Ok(tstp::render(self)),
                Format::Json => Ok(json::render(self)),
                Format::Dot => Ok(dot::render(self)),
                Format::Html => Ok(html::render(self)),
                Format::Dimacs => dimacs::render(self),
                Format::Lean => lean::render(self),
                // A calculus has the status in this form, and its proof from `calculi`.
                _ => Ok(text::render(self)),
            },
        )
    }

    /// All but the evidence, which every format can express.
    pub(crate) fn brief(self, format: Format) -> String {
        Report { solved: None, ..self }.render(format).unwrap_or_default()
    }

    fn counter_lines(&self) -> impl Iterator<Item = String> {
        let counters = self.statistics.into_iter().flat_map(Statistics::iter);
        counters.map(|(name, amount)| format!("{name}: {amount}"))
    }
}

impl<'a> Solved<'a> {
    pub(crate) fn new(problem: &'a Logic, answer: &'a Answer) -> Solved<'a> {
        let lowered = answer.lowering.as_ref().map(|lowering| &lowering.problem);
        Solved {
            problem: lowered.or(problem.first_order()).expect("a source problem is lowered"),
            answer,
        }
    }

    /// The lowering and those of its steps that the proof rests on, which come before the proof's own.
    fn preamble(self) -> Option<(&'a Lowering, Vec<usize>)> {
        let lowering = self.answer.lowering.as_deref()?;
        Some((lowering, lowering.steps_used(self.proof()?)))
    }

    fn trusts_translation(self) -> bool {
        self.answer.lowering.as_ref().is_some_and(|lowering| !lowering.steps.is_empty())
    }

    /// If a translation is trusted: the positions of its steps in the proof.
    pub(crate) fn unchecked(self) -> Option<Vec<usize>> {
        let reasons: Vec<&Reason> = self.source_reasons().collect();
        let trusted = (0..reasons.len()).filter(|at| !matches!(reasons[*at], Reason::Leaf(_)));
        self.trusts_translation().then(|| trusted.collect())
    }

    pub(crate) fn proof(self) -> Option<&'a Proof> {
        match &self.answer.evidence {
            Evidence::Proof(proof) => Some(proof),
            _ => None,
        }
    }

    fn source_reasons(self) -> impl Iterator<Item = &'a Reason> {
        self.preamble()
            .into_iter()
            .flat_map(|(lowering, used)| used.into_iter().map(|at| &lowering.steps[at].reason))
    }

    /// The positions of the source problem's formulas that the proof rests on.
    pub(crate) fn source_inputs_used(self) -> impl Iterator<Item = usize> {
        self.source_reasons()
            .filter_map(|own| if let Reason::Leaf(at) = own { Some(*at) } else { None })
    }

    /// The names and roles of the input formulas that the proof rests on, in the proof's order.
    fn inputs_used(self) -> Vec<(&'a str, Role)> {
        if let Some(lowering) = &self.answer.lowering {
            return self
                .source_inputs_used()
                .map(|at| &lowering.source.inputs[at])
                .map(|input| (&*input.name, input.role))
                .collect();
        }
        let steps = self.proof().into_iter().flat_map(|proof| &proof.steps);
        let leaves = steps.filter_map(|step| {
            if let Justification::Leaf(at) = step.justification { Some(at) } else { None }
        });
        leaves.map(|at| &self.problem.inputs[at]).map(|input| (&*input.name, input.role)).collect()
    }

    /// The names of the formulas used, but for the goals.
    pub(crate) fn axioms_used(self) -> Vec<&'a str> {
        self.inputs_used()
            .into_iter()
            .filter(|(_, role)| !role.is_goal())
            .map(|(name, _)| name)
            .collect()
    }

    pub(crate) fn has_contradictory_axioms(self) -> bool {
        let source = self.answer.lowering.as_ref().map(|lowering| &lowering.source);
        self.proof().is_some()
            && source.map_or(self.problem.has_goal(), |source| source.has_goal())
            && !self.inputs_used().iter().any(|(_, role)| role.is_goal())
    }

    /// Each answer to the problem's question, as its alternative tuples of TPTP terms.
    pub(crate) fn answers(self) -> Vec<Vec<Vec<String>>> {
        let Some(replies) = &self.answer.replies else { return Vec::new() };
        let printer = Printer::new(&replies.signature, self.problem.typed);
        let spell = |tuple: &Vec<_>| tuple.iter().map(|t| printer.term(t).to_string()).collect();
        replies.all.iter().map(|tuples| tuples.iter().map(spell).collect()).collect()
    }

    /// The SZS word for the form of the evidence.
    fn form(self) -> &'static str {
        match self.answer.evidence {
            Evidence::Proof(_) => "CNFRefutation",
            Evidence::FiniteModel(_) | Evidence::SourceModel(_) => "FiniteModel",
            Evidence::NumericModel(_) => "Model",
            Evidence::Saturation(_) => "Saturation",
            Evidence::Assurance(_) => "Assurance",
        }
    }

    /// What every format says after the status.
    fn remarks(self) -> Vec<String> {
        let checked = match &self.answer.checked {
            Checked::Wholly if self.trusts_translation() => {
                format!("partly, by the kernel; {TRUSTED}")
            }
            Checked::Wholly => "wholly, by the kernel".into(),
            Checked::No(reason) => format!("no, {reason}"),
        };
        let mut remarks =
            vec![format!("Checked: {checked}"), format!("Strategy: {}", self.answer.strategy)];
        if self.has_contradictory_axioms() {
            remarks
                .push("The axioms contradict each other: the proof does not use the goal.".into());
        } else if let Some(replies) = &self.answer.replies {
            remarks.extend(replies.remark.map(String::from));
        }
        remarks
    }
}

/// A file's name without the ending of its compression.
pub(crate) fn unpacked(file: &str) -> &str {
    file.strip_suffix(".gz").or(file.strip_suffix(".xz")).unwrap_or(file)
}

/// The name that status lines give the problem at `path`: one word, which no format must escape.
pub(crate) fn problem_name(path: &str) -> String {
    let file = path.rsplit(std::path::is_separator).next().unwrap_or(path);
    let file = unpacked(file);
    let stem = file.rsplit_once('.').map(|(stem, _)| stem).filter(|stem| !stem.is_empty());
    let plain = |c: char| if c.is_alphanumeric() || "+-_.=^".contains(c) { c } else { '_' };
    let name: String = stem.unwrap_or(file).chars().map(plain).collect();
    if name.is_empty() { "problem".into() } else { name }
}

/// Text from outside, changed so that it can neither pass for an SZS line nor steer a terminal.
pub(crate) fn defuse(text: &str) -> String {
    let text = ["status", "output", "answers"].iter().fold(text.to_owned(), |text, word| {
        text.replace(&format!("SZS {word}"), &format!("SZS_{word}"))
    });
    text.replace(|c: char| c.is_control() && c != '\n' && c != '\t', "\u{fffd}")
}

/// As `defuse`, for text that must stay on its line.
pub(crate) fn one_line(text: &str) -> String {
    defuse(&text.replace(['\n', '\r', '\u{2028}', '\u{2029}'], " "))
}
