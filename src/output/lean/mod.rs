//! The `lean` format: one file for Lean 4, which states the problem as `theorem main` and proves it.
//! Each step of the refutation is a lemma with an explicit term, so Lean's time grows linearly.

mod closure;
mod setting;
mod shapes;
mod steps;
mod syntax;
mod tableau;

use std::collections::BTreeSet;

use num_traits::Zero;
use rustc_hash::FxHashSet;
use setting::Setting;
use steps::Steps;
use syntax::Syntax;

use super::steps::{instances_of, rule_of};
use super::{Report, Solved, one_line};
use crate::language::evidence::{Justification, Proof, Reason, StepId};
use crate::language::{Formula, Operator, Sort, Symbol, SymbolKind, Term};

const LOWERED: &str = "The problem was lowered to first-order logic, and `main` states the result: each of its \
    types is a sort here, and the laws of arrays and datatypes are hypotheses.";

const BY_ZERO: &str = "-- The problem leaves a division by zero open. `main` is the case in which it is as Lean defines it.\n";

pub(super) fn render(report: &Report) -> Result<String, String> {
    let mut comments = vec![format!("SZS status {} for {}", report.status, report.name)];
    comments.extend(report.counter_lines().map(|line| one_line(&line)));
    comments.extend(
        report.solved.and_then(|solved| solved.answer.lowering.as_ref()).map(|_| LOWERED.into()),
    );
    let comments: String = comments.iter().map(|line| format!("-- {line}\n")).collect();
    let Some(solved) = report.solved else { return Ok(comments) };
    let proof = solved.proof().ok_or_else(|| {
        format!("the format `lean` is only for proofs, and the status is {}", report.status)
    })?;
    let text =
        file(solved, proof).map_err(|what| format!("the format `lean` cannot express {what}"))?;
    let divides = |term: &Term| {
        let operator = term.head().and_then(|head| proof.signature.as_operator(head));
        let divisor = || proof.signature.as_number(term.arguments()[1].head()?);
        operator.is_some_and(Operator::divides) && divisor().is_none_or(Zero::is_zero)
    };
    let may_divide_by_zero = proof
        .steps
        .iter()
        .any(|step| step.statement.to_formula().atoms().flat_map(Term::subterms).any(divides));
    Ok(comments + if may_divide_by_zero { BY_ZERO } else { "" } + &text)
}

/// Fails with what Lean's own library does not let it write.
fn file(solved: Solved, proof: &Proof) -> Result<String, String> {
    let (problem, signature) = (solved.problem, &proof.signature);
    let introduced = proof.steps.iter().filter_map(|step| match &step.justification {
        Justification::Define(symbol) => Some(*symbol),
        Justification::Skolemize { term, .. } => term.head(),
        _ => None,
    });
    let defined: FxHashSet<Symbol> = introduced.collect();
    let syntax = Syntax { signature, defined: &defined, names: None };
    let is_goal = |justification: &Justification| match justification {
        Justification::Leaf(at) => problem.inputs[*at].role.is_goal(),
        other => matches!(other, Justification::Conjoin(_)),
    };
    let (mut setting, mut lemmas) = (Setting::new(syntax, problem), String::new());
    let mut steps = Steps { syntax, proof, setting: &mut setting };
    for (step, id) in proof.steps.iter().zip(0..).filter(|(step, _)| !is_goal(&step.justification))
    {
        lemmas += &steps
            .step(StepId(id))
            .ok_or_else(|| format!("step {id}, by {}", rule_of(&step.justification)))?;
    }
    let Vocabulary { mut sorts, symbols: mut own } = Vocabulary::of(setting.formulas(), syntax);
    own.retain(|symbol| symbol.index() < signature.symbol_count());
    let stated = proof.steps.iter().map(|step| step.statement.to_formula().into_owned());
    let instances = proof.steps.iter().flat_map(|step| instances_of(&step.justification));
    let values = instances
        .flat_map(|own| own.substitution.bindings())
        .map(|(_, term)| Formula::Atom(term.clone()));
    let all = Vocabulary::of(stated.chain(values), syntax);
    if let Some(what) = all.symbols.iter().chain(&own).find_map(|symbol| syntax.obstacle(*symbol)) {
        return Err(what);
    }
    sorts.extend(all.sorts);
    if sorts.contains(&Sort::REAL) {
        return Err("real numbers".into());
    }
    sorts.retain(|sort| !sort.is_numeric() && *sort != Sort::BOOLEAN);
    // A search may make constants that stand for any element.
    let is_arbitrary = |symbol: &Symbol| {
        !defined.contains(symbol) && symbol.index() >= problem.signature.symbol_count()
    };
    let is_open =
        |symbol: &Symbol| signature.is_uninterpreted(*symbol) || signature.is_object(*symbol);
    own.extend(all.symbols.into_iter().filter(|symbol| !defined.contains(symbol)));
    own.retain(is_open);
    let (arbitrary, symbols): (BTreeSet<Symbol>, BTreeSet<Symbol>) =
        own.into_iter().partition(is_arbitrary);
    let constant = |symbol: &Symbol| {
        let info = signature.info(*symbol);
        let value =
            if info.result == Sort::BOOLEAN { "False".into() } else { syntax.any(info.result) };
        let opening = "fun _ => ".repeat(info.arguments.len());
        format!(
            "def Setting.f{} (m : Setting) : {} := {opening}{value}\n",
            symbol.0,
            syntax.function_type(*symbol)
        )
    };
    Ok(format!(
        "{}\n{}\n{}{lemmas}end\nend Proof\n\n{}\n#print axioms main\n",
        include_str!("prelude.lean"),
        setting.structure(&sorts, &symbols),
        arbitrary.iter().map(constant).collect::<String>(),
        setting.main(&sorts, &symbols, proof.steps.len() - 1, &|at| name_of(solved, at)),
    ))
}

/// For a lowered formula, the name of the user's from which it comes.
fn name_of(solved: Solved, input: usize) -> String {
    let Some(lowering) = &solved.answer.lowering else {
        return solved.problem.inputs[input].name.to_string();
    };
    let reason = |step: usize| &lowering.steps[step].reason;
    let first = std::iter::successors(Some(lowering.origins[input]), |step| {
        reason(*step).parents().first().copied()
    });
    match first.last().map(reason) {
        Some(Reason::Leaf(at)) => lowering.source.inputs[*at].name.to_string(),
        other => other.map_or("axiom", Reason::rule).into(),
    }
}

struct Vocabulary {
    sorts: BTreeSet<Sort>,
    symbols: BTreeSet<Symbol>,
}

impl Vocabulary {
    fn of(formulas: impl Iterator<Item = Formula>, syntax: Syntax) -> Vocabulary {
        let (mut sorts, mut symbols) = (BTreeSet::new(), BTreeSet::new());
        for formula in formulas {
            sorts.extend(formula.subformulas().flat_map(Formula::bound).map(|own| own.sort));
            sorts.extend(formula.atoms().flat_map(Term::variables).map(|own| own.sort));
            symbols.extend(formula.atoms().flat_map(Term::symbols));
        }
        let known = symbols.iter().filter(|own| own.index() < syntax.signature.symbol_count());
        let infos = known
            .map(|own| syntax.signature.info(*own))
            .filter(|own| own.kind != SymbolKind::Equality);
        sorts.extend(infos.flat_map(|own| own.arguments.iter().chain([&own.result])));
        Vocabulary { sorts, symbols }
    }
}
