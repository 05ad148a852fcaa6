//! The steps of a saved proof that are in the source language. Most have the normal form of their
//! first parent, or are instances of a schema; any other is posed as a problem of its own.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::input::{General, SourceAnnotated, SourceSolution};
use crate::language::Quantifier;
use crate::language::source::local::without_lets;
use crate::language::source::normalise::{self, Definitions, Rules};
use crate::language::source::{
    Constructor, Dialect, Expr, Head, Kind, Sentence, SourceProblem, Type, schemas,
};
use crate::trust::verify::obligation::Outcome;
use crate::trust::verify::{Searcher, Verdict};

pub(super) struct Steps<'a> {
    problem: &'a SourceProblem,
    solution: &'a mut SourceSolution,
    searcher: &'a Searcher<'a>,
    is_tf1: bool,
    /// What the steps so far have had.
    constants: FxHashSet<Head>,
    constructors: FxHashSet<Constructor>,
    /// By position, the steps that are goals and not assumed.
    goals: FxHashMap<usize, FxHashSet<usize>>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Standing {
    FromAxioms,
    FromNegatedGoal,
    /// It is to be proved, and may not be assumed.
    Goal,
}

/// Whether it shows the step to be wrong, and what it is.
type Objection = (bool, &'static str);

const NOT_OF_TF1: &str = "a type variable of TF1 stands for neither `$o` nor a function type";

fn is_higher(ty: &Type) -> bool {
    ty.parts().any(|part| part.is_boolean() || part.is_function())
}

/// Whether a truth value or a function is bound, equated or given to a polymorphic symbol.
fn has_higher_types(formula: &Expr) -> bool {
    formula.parts().filter_map(Expr::as_constant).any(|(_, types)| types.iter().any(is_higher))
}

fn declared_heads(sentence: &Sentence) -> FxHashSet<&Head> {
    sentence.body.constants().filter_map(|constant| constant.view().0).collect()
}

fn information(formula: &SourceAnnotated) -> &[General] {
    let parts = formula.source.as_ref().map_or(&[][..], |source| &source.parts);
    parts.get(1).map_or(&[], |list| &list.parts)
}

fn has_status(formula: &SourceAnnotated, word: &str) -> bool {
    information(formula)
        .iter()
        .any(|item| matches!(item.call("status"), Some([own]) if *own.name == *word))
}

impl<'a> Steps<'a> {
    pub(super) fn new(
        problem: &'a SourceProblem,
        solution: &'a mut SourceSolution,
        searcher: &'a Searcher,
    ) -> Steps<'a> {
        let (constants, constructors, goals) = Default::default();
        let is_tf1 = problem.dialect == Dialect::Bracketed
            && !problem.inputs.iter().any(|input| has_higher_types(&input.sentence.body));
        Steps { problem, solution, searcher, is_tf1, constants, constructors, goals }
    }

    /// The verdict on the steps at these positions, and by position what a step rests on.
    pub(super) fn check(
        mut self,
        positions: &[usize],
        parents: &[Vec<usize>],
    ) -> (Verdict, Vec<Standing>) {
        let mut rests = vec![Standing::FromAxioms; parents.len()];
        let added = &self.solution.signature().declarations()
            [self.problem.signature.declarations().len()..];
        if added.iter().any(|declaration| declaration.is_object) {
            return (Verdict::unknown("it has a distinct object that the problem lacks"), rests);
        }
        let mut verdict = Verdict::Good;
        for &at in positions {
            let formula = self.solution.formulas[at].clone();
            verdict = verdict.and(|| match self.step(at, &formula, &parents[at]) {
                Ok(()) => Verdict::Good,
                Err((true, why)) => Verdict::bad_at(&formula.name, why),
                Err((false, why)) => Verdict::unknown_at(&formula.name, why),
            });
            if self.goals.contains_key(&at) {
                rests[at] = Standing::Goal;
            } else if parents[at].iter().any(|parent| rests[*parent] != Standing::FromAxioms) {
                rests[at] = Standing::FromNegatedGoal;
            }
            self.note(&formula.sentence.body);
        }
        (verdict, rests)
    }

    fn note(&mut self, formula: &Expr) {
        let mut types = FxHashSet::default();
        for part in formula.parts() {
            types.insert(part.ty());
            if let Some((head, arguments)) = part.as_constant() {
                self.constants.insert(head.clone());
                types.extend(arguments);
            }
        }
        self.constructors.extend(types.into_iter().flat_map(Type::parts).map(Type::head));
    }

    fn sentence(&self, at: usize) -> &Sentence {
        &self.solution.formulas[at].sentence
    }

    fn step(
        &mut self,
        at: usize,
        formula: &SourceAnnotated,
        parents: &[usize],
    ) -> Result<(), Objection> {
        let kind = formula.source.as_ref().map_or("file", |source| &source.name);
        let introduction = formula
            .source
            .as_ref()
            .and_then(|source| Some(&*source.call("introduced")?.first()?.name));
        let sentences = || parents.iter().chain([&at]).map(|own| self.sentence(*own));
        if self.is_tf1
            && sentences().any(|own| !own.type_variables.is_empty())
            && sentences().any(|own| has_higher_types(&own.body))
        {
            return Err((false, NOT_OF_TF1));
        }
        if parents.iter().any(|parent| self.goals.contains_key(parent)) {
            return self.step_from_goals(at, formula, parents);
        }
        match (kind, introduction) {
            ("file" | "unknown", _) => self.leaf(at, formula),
            (_, Some("tautology")) => self.consequence(&formula.sentence, &[]),
            (_, Some(_)) => self.definition(&formula.sentence),
            _ => match (information(formula).iter().find_map(|item| item.call("types")), parents) {
                (Some([list]), [parent]) => self.instance(&formula.sentence, *parent, list),
                _ => self
                    .consequence(&formula.sentence, parents)
                    .map_err(|(is_decisive, why)| (is_decisive && has_status(formula, "thm"), why)),
            },
        }
    }

    fn leaf(&mut self, at: usize, formula: &SourceAnnotated) -> Result<(), Objection> {
        let is_goal = matches!(&*formula.role, "conjecture" | "question");
        let inputs = self
            .problem
            .inputs
            .iter()
            .enumerate()
            .filter(|(_, input)| input.role.is_goal() == is_goal);
        let mut same: FxHashSet<usize> = inputs
            .clone()
            .filter(|(_, input)| input.sentence == formula.sentence)
            .map(|(at, _)| at)
            .collect();
        let name = formula.source.as_ref().and_then(|source| source.call("file")?.get(1));
        if same.is_empty() {
            let heads = declared_heads(&formula.sentence);
            let mut candidates = inputs
                .filter(|(_, input)| {
                    name.is_some_and(|name| name.name == input.name)
                        || declared_heads(&input.sentence) == heads
                })
                .peekable();
            candidates.peek().ok_or((true, "it is not in the problem"))?;
            let none = Definitions::default();
            let (position, _) = candidates
                .find(|(_, input)| self.are_alike(&input.sentence, &formula.sentence, &none))
                .ok_or((false, "it differs from each formula with its name or its symbols"))?;
            same.insert(position);
        }
        self.goals.extend(is_goal.then_some((at, same)));
        Ok(())
    }

    /// The conjunction of goals, or the negation of all of them.
    fn step_from_goals(
        &mut self,
        at: usize,
        formula: &SourceAnnotated,
        parents: &[usize],
    ) -> Result<(), Objection> {
        let covered =
            parents.iter().map(|parent| self.goals.get(parent)).collect::<Option<Vec<_>>>();
        let covered: FxHashSet<usize> = covered
            .ok_or((false, "it mixes a conjecture with other parents"))?
            .into_iter()
            .flatten()
            .copied()
            .collect();
        let whole = Sentence::conjunction(
            &parents.iter().map(|parent| self.sentence(*parent)).collect::<Vec<_>>(),
        );
        let whole = whole.ok_or((false, "its parents have no conjunction"))?;
        let none = Definitions::default();
        if &*formula.role == "conjecture" {
            self.goals.insert(at, covered);
            return self
                .are_alike(&whole, &formula.sentence, &none)
                .then_some(())
                .ok_or((false, "it is not the conjunction of its parents"));
        }
        if !self.problem.goals().all(|goal| covered.contains(&goal)) {
            return Err((true, "it does not negate all of the conjectures"));
        }
        let negation = whole.negated();
        if self.are_alike(&negation, &formula.sentence, &none) {
            Ok(())
        } else {
            self.search(vec![negation], &formula.sentence)
        }
    }

    fn definition(&mut self, sentence: &Sentence) -> Result<(), Objection> {
        let definition =
            sentence.body.as_definition().filter(|_| sentence.type_variables.is_empty());
        let definition = definition.ok_or((false, "it is no plain definition"))?;
        let known = self.problem.signature.declarations().len();
        match definition.constant.view().0 {
            Some(head @ Head::Declared(own))
                if own.0 as usize >= known && !self.constants.contains(head) =>
            {
                Ok(())
            }
            _ => Err((false, "what it defines is not new")),
        }
    }

    /// Types take the place of universal type variables, or new ones that of existential ones.
    fn instance(
        &mut self,
        sentence: &Sentence,
        parent: usize,
        list: &General,
    ) -> Result<(), Objection> {
        let types =
            list.parts.iter().map(|binding| self.solution.ty(binding.call("bind")?.get(1)?));
        let types =
            types.collect::<Option<Vec<Type>>>().ok_or((false, "its types cannot be read"))?;
        if self.is_tf1 && types.iter().any(is_higher) {
            return Err((false, NOT_OF_TF1));
        }
        let Sentence { quantifier, type_variables, body } = self.sentence(parent);
        let (known, mut seen) = (self.problem.signature.constructors().len(), FxHashSet::default());
        let is_new = |ty: &Type| {
            matches!(ty.head(), Constructor::Declared(at) if at as usize >= known)
                && ty.arguments().is_empty()
                && !self.constructors.contains(&ty.head())
                && seen.insert(ty.head())
        };
        if types.len() != type_variables.len()
            || *quantifier == Quantifier::Exists && !types.iter().all(is_new)
        {
            return Err((true, "its types do not fit its parent's type variables"));
        }
        let instance = body.instance(&types).into();
        self.constructors.extend(types.iter().flat_map(Type::parts).map(Type::head));
        if self.are_alike(&instance, sentence, &Definitions::default()) {
            Ok(())
        } else {
            self.search(vec![instance], sentence)
        }
    }

    fn are_alike(&self, one: &Sentence, other: &Sentence, definitions: &Definitions) -> bool {
        let shape = |own: &Sentence| (own.quantifier, own.type_variables.len());
        let normal_by = |body: &Expr, rules| {
            let (signature, mut meter) = (self.solution.signature(), self.searcher.meter());
            normalise::normal_form(body, signature, definitions, rules, &mut meter).ok()
        };
        let normal = |own: &Sentence, cases| {
            normal_by(&own.body, Rules { pointwise: true, cases, ..Rules::default() })
        };
        // Whether a quantifier's cases are written out depends on the order in which the rules come.
        let stepwise = |own: &Sentence, [cases, variants, reads]: [bool; 3]| {
            let body = normal_by(&own.body, Rules { pointwise: false, cases, variants, reads })?;
            normal(&Sentence { body, ..own.clone() }, false)
        };
        let choices = if self.solution.signature().has_structures() { 1..8 } else { 1..2 };
        let mut choices = choices.map(|bits| [1, 2, 4].map(|bit| bits & bit != 0));
        let agree = |left: Option<Expr>, right: &dyn Fn() -> Option<Expr>| {
            left.is_some() && left == right()
        };
        shape(one) == shape(other)
            && (one == other
                || agree(normal(one, false), &|| normal(other, false))
                || choices.any(|rules| agree(stepwise(one, rules), &|| normal(other, false)))
                || agree(normal(one, true), &|| normal(other, true)))
    }

    /// Those of the parents that are definitions, as far as none leads back to itself.
    fn definitions(&self, parents: &[usize]) -> Definitions {
        let plain = parents
            .iter()
            .map(|parent| self.sentence(*parent))
            .filter(|own| own.type_variables.is_empty());
        let mut offered: Definitions = plain
            .filter_map(|own| own.body.as_definition())
            .map(|own| (own.constant, own.value))
            .collect();
        let mut founded = Definitions::default();
        loop {
            let is_founded =
                |value: &Expr| value.constants().all(|constant| !offered.contains_key(constant));
            let ready: Vec<Expr> = offered
                .iter()
                .filter(|(_, value)| is_founded(value))
                .map(|(own, _)| own.clone())
                .collect();
            if ready.is_empty() {
                return founded;
            }
            founded.extend(ready.iter().filter_map(|constant| offered.remove_entry(constant)));
        }
    }

    /// A sentence without its local definitions, if it has any. Unfolding the names of their
    /// values instead could take exponential time.
    fn with_values_named(
        &self,
        sentence: &Sentence,
        definitions: &Definitions,
    ) -> Option<Sentence> {
        sentence.body.parts().find(|part| part.view().0 == Some(&Head::Let))?;
        let (none, mut meter) = (Definitions::default(), self.searcher.meter());
        let signature = self.solution.signature();
        let mut normal = |value: &Expr| {
            normalise::normal_form(value, signature, &none, Rules::default(), &mut meter)
        };
        let names = definitions.iter().map(|(name, value)| Some((normal(value).ok()?, name)));
        let names: FxHashMap<Expr, &Expr> = names.collect::<Option<_>>()?;
        let name = &mut |value: &Expr| {
            normal(value).map(|own| names.get(&own).map_or(own, |name| (*name).clone()))
        };
        Some(Sentence { body: without_lets(&sentence.body, name).ok()?, ..sentence.clone() })
    }

    fn consequence(&self, sentence: &Sentence, parents: &[usize]) -> Result<(), Objection> {
        if let [first, others @ ..] = parents {
            let (first, definitions) = (self.sentence(*first), self.definitions(others));
            let folded = self.with_values_named(first, &definitions);
            if folded
                .is_some_and(|folded| self.are_alike(&folded, sentence, &Definitions::default()))
                || self.are_alike(first, sentence, &definitions)
            {
                return Ok(());
            }
        }
        let definitions = self.definitions(parents);
        let is_like = |valid: Expr| self.are_alike(&valid.into(), sentence, &definitions);
        if schemas_like(&sentence.body, &definitions)
            .into_iter()
            .chain([Expr::truth(true)])
            .any(is_like)
        {
            return Ok(());
        }
        self.search(parents.iter().map(|parent| self.sentence(*parent).clone()).collect(), sentence)
    }

    fn search(&self, premises: Vec<Sentence>, conclusion: &Sentence) -> Result<(), Objection> {
        let posed = SourceProblem::posed(self.solution.signature(), premises, conclusion.clone());
        match self.searcher.decide_source(posed) {
            Outcome::Follows => Ok(()),
            Outcome::Countermodel => Err((true, "it does not follow from its parents")),
            _ => Err((false, "neither a proof nor a countermodel was found within the limits")),
        }
    }
}

/// Valid formulas, of which this one may be a form.
fn schemas_like(formula: &Expr, definitions: &Definitions) -> Vec<Expr> {
    let (mut valid, mut matrix) = (Vec::new(), formula.clone());
    if let Some((_, _, ty, _)) = formula.as_quantified()
        && let Some((domain, _)) = ty.as_function().filter(|(_, range)| range.is_boolean())
    {
        let chooser = |head| Expr::builtin(head, [domain.clone()]);
        valid.extend(
            [(Head::Choice, false), (Head::Description, true)]
                .map(|(head, is)| schemas::choice(&chooser(head), is)),
        );
    }
    // The lemma of an instance is not reduced, so its quantified formula can be read off.
    let mut binders = Vec::new();
    while let Some((Quantifier::Forall, name, ty, body)) = matrix.as_quantified() {
        binders.push((name, ty.clone()));
        matrix = body;
    }
    let (Some(Head::Implies), [premise, conclusion]) = matrix.view() else { return valid };
    for (quantifier, body) in [(Quantifier::Forall, conclusion), (Quantifier::Exists, premise)] {
        let (predicate, witness) = match (body.kind(), body.view()) {
            (_, (Some(Head::Let), [witness, predicate])) => (predicate.clone(), witness),
            (Kind::Apply(head, arguments), _)
                if !definitions.is_empty()
                    && !matches!(body.view().0, Some(Head::And(3..) | Head::Or(3..))) =>
            {
                (
                    head.applied(arguments[..arguments.len() - 1].to_vec()),
                    &arguments[arguments.len() - 1],
                )
            }
            _ => continue,
        };
        let whole = Expr::builtin(Head::Quantifier(quantifier), [witness.ty().clone()])
            .applied([predicate.clone()]);
        let lemma = schemas::instance(quantifier, whole, &predicate, witness.clone());
        valid.push(binders.iter().rfold(lemma, |body, (name, ty)| body.for_all(name.clone(), ty)));
    }
    valid
}
