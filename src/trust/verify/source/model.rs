//! A saved finite standard model: formulas that list the elements of a type, and definitions of the
//! problem's constants. The text must be true in the model that is read from it.

use rustc_hash::FxHashSet;

use crate::input::SourceSolution;
use crate::language::evidence::SourceModel;
use crate::language::source::{
    Definition, Expr, Head, Sentence, SourceProblem, SourceSignature, Type,
};
use crate::language::{Meaning, Quantifier};
use crate::trust::kernel::{self, Refusal};
use crate::trust::verify::obligation::Outcome;
use crate::trust::verify::{Searcher, Verdict, ran_out};

/// None if the text lists a type or an element twice.
pub(in crate::trust::verify) fn read(
    problem: &SourceProblem,
    solution: &SourceSolution,
) -> Option<SourceModel> {
    let mut model = SourceModel {
        signature: solution.signature().clone(),
        domains: Vec::new(),
        definitions: Vec::new(),
        exceptions: Vec::new(),
    };
    let (known, mut taken) = (problem.signature.declarations().len(), FxHashSet::default());
    let signature = solution.signature();
    let conjuncts =
        || solution.formulas.iter().flat_map(|formula| operands(&formula.sentence.body, true));
    for (ty, elements) in conjuncts().filter_map(|conjunct| domain(conjunct, known, signature)) {
        if model.domains.iter().any(|(own, _)| *own == ty)
            || !elements.iter().all(|one| taken.insert(one.clone()))
        {
            return None;
        }
        model.domains.push((ty, elements));
    }
    let elements = taken.clone();
    for conjunct in conjuncts() {
        if let Some(exception) = exception(conjunct, signature, &elements) {
            model.exceptions.push(exception);
        } else if let Some(own) = conjunct.as_definition()
            && signature.meaning(&own.constant).is_none()
            && taken.insert(own.constant.clone())
        {
            model.definitions.push(own);
        }
    }
    Some(model)
}

pub(super) fn check(
    problem: &SourceProblem,
    solution: &SourceSolution,
    searcher: &Searcher,
) -> Verdict {
    let Some(model) = read(problem, solution) else {
        return Verdict::unknown("it lists a type or an element twice");
    };
    let (signature, mut meter) = (solution.signature(), searcher.meter());
    let mut evaluator = kernel::standard::Evaluator::new(&model, &mut meter);
    for formula in &solution.formulas {
        match evaluator.holds(&formula.sentence) {
            Ok(Ok(true)) => {}
            Ok(Ok(false)) => {
                return Verdict::unknown_at(
                    &formula.name,
                    "it is false in the model that the text seems to give",
                );
            }
            Ok(Err(why)) => return Verdict::unknown_at(&formula.name, why),
            Err(stop) => return Verdict::unknown(ran_out(stop)),
        }
    }
    let parts = || problem.inputs.iter().flat_map(|input| input.sentence.body.parts());
    let has_choice = parts().any(|part| {
        matches!(part.view().0, Some(Head::Choice | Head::Description))
            || is_partial(part, signature)
    });
    let is_listed = |ty: &Type| model.domains.iter().any(|(own, _)| own == ty);
    let has_domains = problem.uninterpreted_types().into_iter().all(is_listed);
    let is_settled = !has_choice && has_domains;
    match kernel::standard::check(problem, &model, &mut meter) {
        Ok(Ok(())) if has_domains && keeps_elements_apart(solution, &model) => Verdict::Good,
        Ok(_) if entails(problem, solution, searcher) => Verdict::Good,
        Ok(Ok(())) => Verdict::unknown("the text leaves open how many elements a type has"),
        Ok(Err(why)) => Verdict::unknown(format!("the model cannot be checked: {why}")),
        Err(Refusal::Model(why)) if is_settled => Verdict::bad(format!("in the model, {why}")),
        Err(Refusal::Stopped(stop)) => Verdict::unknown(ran_out(stop)),
        Err(_) => Verdict::unknown(
            "the text leaves open a domain or a choice that the problem depends on",
        ),
    }
}

fn keeps_elements_apart(solution: &SourceSolution, model: &SourceModel) -> bool {
    let mut pending: Vec<&Expr> = solution.formulas.iter().map(|it| &it.sentence.body).collect();
    let mut apart = FxHashSet::default();
    while let Some(conjunct) = pending.pop() {
        match conjunct.view() {
            (Some(Head::And(_)), parts) => pending.extend(parts),
            (Some(Head::Not), [inner]) => {
                if let (Some(Head::Equal), [one, other]) = inner.view() {
                    apart.extend([(one, other), (other, one)]);
                }
            }
            _ => {}
        }
    }
    model.domains.iter().all(|(_, all)| {
        (0..all.len()).all(|at| all[..at].iter().all(|other| apart.contains(&(&all[at], other))))
    })
}

/// Whether the text, which has a model, implies the axioms and the negated goal.
fn entails(problem: &SourceProblem, solution: &SourceSolution, searcher: &Searcher) -> bool {
    let goal = problem.goal().filter(|_| problem.has_goal()).map(|goal| goal.negated());
    let axioms = problem.inputs.iter().filter(|input| !input.role.is_goal());
    let claims: Vec<_> = axioms.map(|input| &input.sentence).chain(&goal).collect();
    let has_objects = solution.signature().declarations().iter().any(|own| own.is_object);
    let premises = solution.formulas.iter().map(|formula| formula.sentence.clone());
    Sentence::conjunction(&claims).filter(|_| !has_objects).is_some_and(|claim| {
        let posed = SourceProblem::posed(solution.signature(), premises, claim);
        searcher.decide_source(posed) == Outcome::Follows
    })
}

/// Whether the term's head leaves some of its values open.
fn is_partial(term: &Expr, signature: &SourceSignature) -> bool {
    matches!(term.view().0, Some(Head::Operator(operator, _)) if operator.divides())
        || matches!(signature.meaning(term), Some(Meaning::Selector(..)))
}

/// An equation that gives such a head a result, where all else in it is values.
fn exception(
    formula: &Expr,
    signature: &SourceSignature,
    elements: &FxHashSet<Expr>,
) -> Option<Definition> {
    let (Some(Head::Equal | Head::Iff), [left, right]) = formula.view() else { return None };
    let is_value = |part: &Expr| match (part.view().0, signature.meaning(part)) {
        (Some(Head::Declared(_)), None) => elements.contains(part),
        (head, _) => head.is_some() && !is_partial(part, signature),
    };
    let mut others = left.spine().1.iter().chain([right]).flat_map(Expr::parts);
    (is_partial(left, signature) && !left.ty().is_function() && others.all(is_value))
        .then(|| Definition { constant: left.clone(), value: right.clone() })
}

fn operands(formula: &Expr, conjunctive: bool) -> &[Expr] {
    match (formula.view(), conjunctive) {
        ((Some(Head::And(_)), parts), true) | ((Some(Head::Or(_)), parts), false) => parts,
        _ => std::slice::from_ref(formula),
    }
}

/// The type and elements of `! [X: t] : (X = a | X = b)`, over constants after the `known` ones.
fn domain(formula: &Expr, known: usize, signature: &SourceSignature) -> Option<(Type, Vec<Expr>)> {
    let (Quantifier::Forall, _, ty, body) =
        formula.as_quantified().filter(|(_, _, ty, _)| signature.is_uninterpreted(ty))?
    else {
        return None;
    };
    let element = |case: &Expr| {
        let (Some(Head::Equal), [variable, element]) = case.view() else { return None };
        let is_new =
            matches!(element.view(), (Some(Head::Declared(own)), []) if own.0 as usize >= known);
        (variable.as_variable() == Some(0) && is_new).then(|| element.clone())
    };
    Some((ty.clone(), operands(&body, false).iter().map(element).collect::<Option<_>>()?))
}
