//! A proof as people read it: numbered lines in ordinary notation, with the clausification
//! folded away and equational steps as chains. Text, DOT and HTML all show this.

use rustc_hash::{FxHashMap, FxHashSet};

use super::chain::{self, Chain};
use super::notation::{Notation, word};
use super::source_notation::SourceNotation;
use super::steps::{instances_of, rule_of};
use super::{Solved, variable_names};
use crate::language::evidence::{
    Justification, Lowering, Proof, Reason, SourceStep, Statement, Step, StepId,
};
use crate::language::{Formula, Problem, Quantifier, Role};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Axiom,
    Goal,
    Derived,
}

/// Lines refer to each other by their numbers, counted from 1.
pub(super) struct Line {
    pub(super) kind: Kind,
    pub(super) statement: String,
    /// The rule, or for an input formula its role and name.
    pub(super) reason: String,
    pub(super) parents: Vec<usize>,
    /// Each instance of a parent that binds anything, as `X ↦ a, Y ↦ b`.
    pub(super) substitutions: Vec<(usize, String)>,
    /// The rows of the step's chain, if it has one.
    pub(super) chain: Vec<Row>,
}

pub(super) struct Row {
    /// `=`, `≠`, or a space in the first row.
    pub(super) sign: char,
    pub(super) term: String,
    pub(super) by: Option<usize>,
}

pub(super) struct Outline {
    pub(super) lines: Vec<Line>,
    /// The lines that stand for each step: its own, or those of its nearest shown ancestors.
    shown_as: Vec<Vec<usize>>,
}

impl Line {
    /// The reason with the parents, as `resolution 3, 5`.
    pub(super) fn justification(&self) -> String {
        let parents: Vec<String> = self.parents.iter().map(usize::to_string).collect();
        format!("{} {}", self.reason, parents.join(", ")).trim_end().into()
    }
}

impl Outline {
    pub(super) fn of(solved: Solved, proof: &Proof) -> Outline {
        let (problem, preamble) = (solved.problem, solved.preamble());
        let mut chains = chains_of(proof);
        let spliced = splice_goal(proof, &mut chains);
        let names = variable_names::of(problem, proof);
        let notation = |at: usize| {
            let Step { statement, justification } = &proof.steps[at];
            let as_written = match justification {
                Justification::Negate(_) => problem.goals().count() == 1,
                other => matches!(other, Justification::Leaf(_)),
            };
            Notation::of(&proof.signature, statement, &names[at], as_written)
        };
        let mut outline = Outline { lines: Vec::new(), shown_as: Vec::new() };
        let source_lines =
            preamble.as_ref().map(|(lowering, used)| outline.show_lowering(lowering, used));
        for (at, step) in proof.steps.iter().enumerate() {
            if let (Justification::Leaf(input), Some((lowering, _)), Some(lines)) =
                (&step.justification, &preamble, &source_lines)
            {
                outline.shown_as.push(vec![lines[&lowering.origins[*input]]]);
                continue;
            }
            let parents = outline.lines_of(&step.justification.parents());
            let folded = matches!(
                step.justification,
                Justification::Conjoin(_)
                    | Justification::Normalise { .. }
                    | Justification::Skolemize { .. }
            ) && matches!(step.statement, Statement::Formula(_));
            let lines = if folded || is_excluded_middle(step) || spliced.contains(&at) {
                parents
            } else {
                vec![outline.show(problem, proof, at, parents, chains[at].as_ref(), &notation)]
            };
            outline.shown_as.push(lines);
        }
        outline
    }

    /// Gives each step's line. One that would only repeat its parent's has none of its own.
    fn show_lowering(&mut self, lowering: &Lowering, used: &[usize]) -> FxHashMap<usize, usize> {
        let (mut notation, mut lines) =
            (SourceNotation::new(&lowering.signature), FxHashMap::default());
        for &at in used {
            let SourceStep { sentence, reason } = &lowering.steps[at];
            let statement = notation.sentence(sentence);
            let parents: Vec<usize> = reason.parents().iter().map(|parent| lines[parent]).collect();
            if let Some(&first) =
                parents.first().filter(|first| self.lines[**first - 1].statement == statement)
            {
                lines.insert(at, first);
                continue;
            }
            let (kind, reason) = match reason {
                Reason::Leaf(at) => describe_input(
                    &lowering.source.inputs[*at].name,
                    lowering.source.inputs[*at].role,
                ),
                Reason::Negate(_) => (Kind::Goal, "negation of".into()),
                other => (Kind::Derived, other.rule().replace('_', " ")),
            };
            self.lines.push(Line {
                kind,
                statement,
                reason,
                parents,
                substitutions: Vec::new(),
                chain: Vec::new(),
            });
            lines.insert(at, self.lines.len());
        }
        lines
    }

    fn lines_of(&self, steps: &[StepId]) -> Vec<usize> {
        let mut seen = FxHashSet::default();
        let lines = steps.iter().flat_map(|step| &self.shown_as[step.index()]);
        lines.copied().filter(|line| seen.insert(*line)).collect()
    }

    /// The number of the step's line: a new one, unless it would only repeat its parent's.
    fn show<'a>(
        &mut self,
        problem: &Problem,
        proof: &Proof,
        at: usize,
        parents: Vec<usize>,
        chain: Option<&Chain>,
        notation_of: &dyn Fn(usize) -> Notation<'a>,
    ) -> usize {
        let step = &proof.steps[at];
        let mut notation = notation_of(at);
        let statement = match &step.statement {
            Statement::Formula(Formula::Quantified(Quantifier::Forall, _, body))
                if is_clause(body) && !problem.typed && !is_goal(problem, &step.justification) =>
            {
                notation.formula(body)
            }
            statement => notation.statement(statement),
        };
        if let (Justification::Extract(_), &[parent]) = (&step.justification, &parents[..])
            && self.lines[parent - 1].statement == statement
        {
            return parent;
        }
        let (kind, reason) = match step.justification {
            Justification::Leaf(at) => {
                describe_input(&problem.inputs[at].name, problem.inputs[at].role)
            }
            Justification::Negate(_) => (Kind::Goal, "negation of".into()),
            ref other => (Kind::Derived, rule_of(other).replace('_', " ")),
        };
        let own_line = |step: StepId| self.shown_as[step.index()].first().copied();
        let mut substitutions = Vec::new();
        for instance in instances_of(&step.justification) {
            let mut theirs = notation_of(instance.parent.index());
            let bindings = instance.substitution.bindings().iter();
            let pairs = bindings.map(|(v, term)| (theirs.variable(*v), notation.term(term)));
            let changes: Vec<String> =
                pairs.filter(|(v, term)| v != term).map(|(v, t)| format!("{v} ↦ {t}")).collect();
            if let (Some(line), false) = (own_line(instance.parent), changes.is_empty()) {
                substitutions.push((line, changes.join(", ")));
            }
        }
        let mut rows = Vec::new();
        if let Some(chain) = chain.filter(|chain| chain.links.len() > 1) {
            rows.push(Row { sign: ' ', term: notation.term(&chain.terms[0]), by: None });
            for (link, term) in chain.links.iter().zip(&chain.terms[1..]) {
                let sign = if link.equal { '=' } else { '≠' };
                rows.push(Row { sign, term: notation.term(term), by: own_line(link.by) });
            }
        }
        self.lines.push(Line { kind, statement, reason, parents, substitutions, chain: rows });
        self.lines.len()
    }
}

fn is_clause(formula: &Formula) -> bool {
    match formula {
        Formula::Or(parts) => parts.iter().all(is_clause),
        Formula::Not(inner) => matches!(**inner, Formula::Atom(_)),
        other => matches!(other, Formula::Atom(_)),
    }
}

/// Splitting states `A ∨ ¬A` for each case that it assumes, which tells a reader nothing.
fn is_excluded_middle(step: &Step) -> bool {
    let Statement::Clause(clause) = &step.statement else { return false };
    matches!(&step.justification, Justification::Infer { instances, .. } if instances.is_empty())
        && matches!(&**clause, [a, b] if a.atom == b.atom && a.positive != b.positive)
}

fn is_goal(problem: &Problem, justification: &Justification) -> bool {
    matches!(justification, Justification::Leaf(at) if problem.inputs[*at].role.is_goal())
}

fn describe_input(name: &str, role: Role) -> (Kind, String) {
    let kind = if role.marks_goal() { Kind::Goal } else { Kind::Axiom };
    (kind, format!("{} {}", role.keyword().replace('_', " "), word(name)))
}

fn chains_of(proof: &Proof) -> Vec<Option<Chain>> {
    let steps = (0..proof.steps.len() as u32).map(StepId);
    steps.map(|step| chain::of_step(proof, step).map(|(chain, _)| chain)).collect()
}

/// Where the goal was rewritten bit by bit, makes the last chain run from one of its sides to the
/// other. Gives the steps that this takes in.
fn splice_goal(proof: &Proof, chains: &mut [Option<Chain>]) -> FxHashSet<usize> {
    let mut spliced = FxHashSet::default();
    let last = proof.steps.len() - 1;
    let Some((mut whole, Some(mut disequation))) = chain::of_step(proof, StepId(last as u32))
    else {
        return spliced;
    };
    let mut uses = vec![0; proof.steps.len()];
    let parents = proof.steps.iter().flat_map(|step| step.justification.parents());
    parents.for_each(|parent| uses[parent.index()] += 1);
    while let Some(earlier) =
        chains[disequation.index()].as_ref().filter(|_| uses[disequation.index()] == 1)
        && earlier.terms.iter().all(|term| term.is_ground())
        && let Some((longer, next)) = whole.through(earlier)
    {
        spliced.insert(disequation.index());
        (whole, disequation) = (longer, next);
    }
    chains[last] = Some(whole);
    spliced
}
