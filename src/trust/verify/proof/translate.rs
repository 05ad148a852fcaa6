//! Turns each formula of a saved proof into one or more steps for the kernel. The last of them
//! states the formula.

use std::collections::BTreeSet;

use rustc_hash::{FxHashMap, FxHashSet};

use super::leaves::{Inputs, Quotation};
use super::names::{Names, Renaming};
use super::order::{self, Plan};
use super::record::{Claim, Inference, Record, is_goal};
use super::{Objection, introduced, matching, unskolemize, witnesses};
use crate::control::budget::Meter;
use crate::input::{Annotated, Solution};
use crate::language::evidence::{Instance, Justification, Proof, Statement, StepId};
use crate::language::{Formula, Problem, Symbol, Term};
use crate::trust::kernel::{self, Flaw};
use crate::trust::verify::obligation::Obligation;

/// The rules of ours whose conclusions are formulas, even if they have the shape of a clause.
const FORMULA_RULES: [&str; 5] = ["nnf", "miniscope", "conjuncts", "fold", "unfold"];

const NO_CONSEQUENCE: &str = "it does not follow from its parents: there is a countermodel";
const UNEXPLAINED: &str = "it is neither a consequence nor a Skolemization that could be matched";
const NOT_NEW: &str = "it defines no new symbol and does not follow: there is a countermodel";
const MISQUOTED: &str = "it misquotes the problem: there is a countermodel to their equivalence";

/// The formula of the solution that a step is made for.
#[derive(Clone, Copy)]
pub(super) struct Origin {
    pub(super) position: usize,
    /// Whether it claims to follow from its parents, so that a countermodel refutes it.
    pub(super) is_consequence: bool,
    /// What to say if there is a countermodel.
    pub(super) if_refuted: &'static str,
}

pub(super) struct Translation {
    pub(super) proof: Proof,
    /// One for each step.
    pub(super) origins: Vec<Origin>,
    /// What must be shown beside the steps.
    pub(super) obligations: Vec<(Obligation, Origin)>,
    pub(super) objections: Vec<Objection>,
}

/// A formula of the solution, once it has its steps.
#[derive(Clone, Default)]
struct Done {
    /// The step that states it; for a restated goal, the goal.
    step: Option<StepId>,
    /// The steps that give its new symbols their meaning, for it and its companions.
    grounds: Vec<StepId>,
    is_restated_goal: bool,
}

pub(super) fn translate(
    problem: &Problem,
    solution: &Solution,
    records: &[Record],
    meter: &Meter,
) -> Translation {
    let mut signature = solution.signature().clone();
    // That these differ would be a new axiom, which says that there are so many things.
    let objects = signature.demote_new_objects().into_iter().collect();
    let plan =
        order::plan(&signature, problem.signature.symbol_count(), &solution.formulas, records);
    let mut names = Names::default();
    let renamings: Vec<_> =
        solution.formulas.iter().map(|it| names.renaming(&it.variables)).collect();
    let formulas = solution.formulas.iter().zip(&renamings);
    let formulas: Vec<_> = formulas.map(|(it, renaming)| renaming.formula(&it.formula)).collect();
    let (origins, obligations, objections) = Default::default();
    let mut translator = Translator {
        problem,
        meter,
        plan: &plan,
        records,
        formulas: &formulas,
        renamings: &renamings,
        objects,
        inputs: Inputs::of(problem),
        names,
        done: vec![Done::default(); records.len()],
        leaders: (0..records.len())
            .flat_map(|at| plan.companions[at].iter().map(move |c| (*c, at)))
            .collect(),
        origin: Origin { position: 0, is_consequence: true, if_refuted: NO_CONSEQUENCE },
        out: Translation {
            proof: Proof { signature, steps: Vec::new() },
            origins,
            obligations,
            objections,
        },
    };
    plan.order.iter().for_each(|at| translator.add(*at, &solution.formulas[*at]));
    translator.finish();
    translator.out
}

struct Translator<'a> {
    problem: &'a Problem,
    meter: &'a Meter,
    plan: &'a Plan,
    records: &'a [Record],
    /// By position, with the variables that `renamings` give them.
    formulas: &'a [Formula],
    renamings: &'a [Renaming],
    /// The distinct objects that only the solution has.
    objects: FxHashSet<Symbol>,
    inputs: Inputs<'a>,
    names: Names,
    done: Vec<Done>,
    /// The step of which each companion is one.
    leaders: FxHashMap<usize, usize>,
    /// Of the formula at hand.
    origin: Origin,
    out: Translation,
}

impl<'a> Translator<'a> {
    fn add(&mut self, position: usize, annotated: &Annotated) {
        self.origin = Origin { position, is_consequence: true, if_refuted: NO_CONSEQUENCE };
        let step = match &self.records[position] {
            Record::Leaf(name) => self.leaf(name.as_deref(), annotated),
            Record::Introduced { kind, .. } => self.introduced(kind),
            Record::Inference(inference) => self.inference(inference, annotated),
            Record::Faulty { is_decisive, why } => self.refuse(*is_decisive, why.clone()),
        };
        if self.formula().atoms().flat_map(Term::symbols).any(|one| self.objects.contains(&one)) {
            self.doubt("it does not follow, unless distinct objects that the problem lacks differ");
        }
        self.done[position].step = Some(step);
        self.out.origins.resize(self.out.proof.steps.len(), self.origin);
    }

    /// Ends the proof with the first `$false`, wherever the text has it.
    fn finish(&mut self) {
        if let Some(position) = self.done.iter().position(|done| done.step.is_none()) {
            self.origin.position = position;
            self.object(true, "it rests on a cycle of parents".into());
            self.derive(&Formula::Truth(false), Vec::new());
            return self.out.origins.push(self.origin);
        }
        let signature = &self.out.proof.signature;
        let is_false = |at: &usize| {
            let formula = &self.formulas[*at];
            formula.atoms().nth(1).is_none()
                && kernel::are_alike(signature, formula, &Formula::Truth(false))
        };
        let is_derived = |at: &usize| !self.is_goal(self.step(*at));
        if let Some(position) = (0..self.done.len()).filter(is_false).find(is_derived) {
            self.derive(&Formula::Truth(false), vec![self.step(position)]);
            self.out.origins.push(Origin { position, ..self.origin });
        }
    }

    fn formula(&self) -> &'a Formula {
        &self.formulas[self.origin.position]
    }

    fn step(&self, position: usize) -> StepId {
        self.done[position].step.expect("parents come first")
    }

    fn is_goal(&self, step: StepId) -> bool {
        match self.out.proof.steps[step.index()].justification {
            Justification::Leaf(at) => self.problem.inputs[at].role.is_goal(),
            ref other => matches!(other, Justification::Conjoin(_)),
        }
    }

    /// A countermodel to the formula at hand leaves it open.
    fn doubt(&mut self, why: &'static str) {
        (self.origin.is_consequence, self.origin.if_refuted) = (false, why);
    }

    fn object(&mut self, is_decisive: bool, why: String) {
        self.out.objections.push(Objection { position: self.origin.position, is_decisive, why });
    }

    /// Objects to the formula at hand, and states it all the same for the steps after it.
    fn refuse(&mut self, is_decisive: bool, why: String) -> StepId {
        self.object(is_decisive, why);
        self.doubt(UNEXPLAINED);
        self.derive(self.formula(), Vec::new())
    }

    fn require(&mut self, premise: &Formula, conclusion: &Formula) {
        let (premises, conclusion) = ([premise.clone()].into(), conclusion.clone());
        let obligation =
            Obligation { premises, conclusion, is_decisive: self.origin.is_consequence };
        self.out.obligations.push((obligation, self.origin));
    }

    fn push(&mut self, formula: Formula, justification: Justification) -> StepId {
        self.out.proof.push(Statement::Formula(formula), justification)
    }

    fn stated(&self, step: StepId) -> Formula {
        self.out.proof.steps[step.index()].statement.to_formula().into_owned()
    }

    /// A step that the kernel follows if it is a normal form, and that is searched for otherwise.
    fn derive(&mut self, formula: &Formula, mut parents: Vec<StepId>) -> StepId {
        let steps = &self.out.proof.steps;
        let is_definition =
            |id: &StepId| matches!(steps[id.index()].justification, Justification::Define(_));
        parents.sort_by_key(is_definition);
        // The kernel unfolds the definitions among the parents after the first.
        parents.extend(parents.first().copied().filter(is_definition));
        self.push(formula.clone(), Justification::Normalise { rule: "consequence", parents })
    }

    fn leaf(&mut self, name: Option<&str>, annotated: &Annotated) -> StepId {
        let (formula, is_goal) = (self.formula(), is_goal(annotated));
        let among = |candidates, formula, is_goal| {
            self.inputs.quoted(&self.out.proof.signature, candidates, formula, is_goal)
        };
        let named = self.inputs.named(name.unwrap_or(&annotated.name));
        let mut found = among(named, &annotated.formula, is_goal);
        if name.is_none_or(|name| name == "unknown")
            && !matches!(found, Some(Quotation::Faithful(_)))
        {
            let alike = among(self.inputs.resembling(formula), &annotated.formula, is_goal);
            found = alike.filter(|alike| !matches!(alike, Quotation::Changed(_))).or(found);
        }
        self.origin.if_refuted = MISQUOTED;
        let at = match found {
            Some(Quotation::Faithful(at)) => {
                // Our own proofs number the variables of a leaf as the reader does.
                return self.push(self.problem.inputs[at].formula.clone(), Justification::Leaf(at));
            }
            Some(Quotation::Rearranged(at)) => at,
            Some(Quotation::Changed(at)) => {
                self.object(false, "it is not the problem's formula as that is written".into());
                at
            }
            None => {
                let role = if is_goal { "conjecture" } else { "axiom" };
                let name = name.filter(|name| *name != "unknown");
                let name = name.map_or("like it".into(), |name| format!("`{name}`"));
                // Some provers cite the conjecture for its negation.
                let is_negation =
                    *annotated.role == *"negated_conjecture" && self.problem.has_goal();
                return self.refuse(!is_negation, format!("the problem has no {role} {name}"));
            }
        };
        let input = &self.problem.inputs[at].formula;
        self.require(formula, input);
        let leaf = self.push(input.clone(), Justification::Leaf(at));
        if is_goal {
            self.require(input, formula);
            return leaf;
        }
        self.derive(formula, vec![leaf])
    }

    /// The formula at hand, and those of its companions.
    fn group(&self) -> Vec<Formula> {
        let all =
            [&[self.origin.position], &self.plan.companions[self.origin.position][..]].concat();
        all.iter().map(|at| self.formulas[*at].clone()).collect()
    }

    /// The steps that give the introduced symbols of a formula their meaning.
    fn definitions_in(&self, formula: &Formula) -> Vec<StepId> {
        let symbols = formula.atoms().flat_map(Term::symbols);
        let owners: BTreeSet<&usize> =
            symbols.filter_map(|one| self.plan.owners.get(&one)).collect();
        let owners =
            owners.into_iter().filter(|at| matches!(self.records[**at], Record::Introduced { .. }));
        let done = owners.map(|at| &self.done[*at]);
        done.flat_map(|done| done.grounds.iter().chain(&done.step)).copied().collect()
    }

    fn introduced(&mut self, kind: &str) -> StepId {
        let (position, formula) = (self.origin.position, self.formula());
        let (symbols, group) = (&self.plan.introduces[position], self.group());
        let grounds = match introduced::explain(&mut self.out.proof, &group, symbols) {
            Some(ground) if self.stated(ground) == *formula && group.len() == 1 => return ground,
            Some(ground) => vec![ground],
            None => self.definitions_in(formula),
        };
        let known = self.problem.signature.symbol_count();
        let is_explained = |one: Symbol| one.index() < known || self.plan.owners.contains_key(&one);
        let is_plain = symbols.is_empty()
            && !self.leaders.contains_key(&position)
            && introduced::as_choice(formula).is_none()
            && formula.atoms().flat_map(Term::symbols).all(is_explained);
        if is_plain && kind.contains("definition") {
            self.origin.if_refuted = NOT_NEW;
        } else {
            self.doubt(
                "it is neither valid, nor a definition or an axiom of choice that could be matched",
            );
        }
        self.done[position].grounds.clone_from(&grounds);
        self.derive(formula, grounds)
    }

    fn inference(&mut self, inference: &Inference, annotated: &Annotated) -> StepId {
        let (position, formula) = (self.origin.position, self.formula());
        let mut parents: Vec<StepId> = inference.parents.iter().map(|at| self.step(*at)).collect();
        if inference.negated.is_empty()
            && !parents.is_empty()
            && parents.iter().all(|p| self.is_goal(*p))
        {
            if let ([goal], true) =
                (&parents[..], is_goal(annotated) || inference.claim == Claim::Nothing)
            {
                self.doubt("it restates the conjecture, but does not follow from it");
                self.require(&self.stated(*goal), formula);
                self.done[position].is_restated_goal = true;
                return *goal;
            } else if is_goal(annotated) {
                return self.push(formula.clone(), Justification::Conjoin(parents));
            }
        }
        for (step, parent) in parents.iter_mut().zip(&inference.parents) {
            if inference.negated.contains(parent) {
                *step =
                    self.push(Formula::negation(self.stated(*step)), Justification::Negate(*step));
            }
        }
        // A step that cites half of a definition may use the other half.
        let introduced = inference
            .parents
            .iter()
            .filter(|at| matches!(self.records[**at], Record::Introduced { .. }));
        parents.extend(introduced.flat_map(|at| &self.done[*at].grounds));
        if inference.parents.iter().any(|at| self.done[*at].is_restated_goal) {
            self.doubt("it does not follow from the conjecture as the problem states it");
        }
        if let Some(step) = self.stated_skolemization(inference, parents.first().copied()) {
            return step;
        }
        if inference.claim > Claim::Deduction {
            self.doubt(UNEXPLAINED);
            // A step that claims no consequence may put names for what they stand for, unsaid.
            if self.plan.brings_name[position] {
                parents.extend(self.definitions_in(formula));
            }
            if !self.plan.introduces[position].is_empty() || self.leaders.contains_key(&position) {
                let grounds = self.unstated_skolemization(inference, &parents).unwrap_or(parents);
                self.done[position].grounds.clone_from(&grounds);
                return self.derive(formula, grounds);
            }
        }
        if inference.is_schema {
            let clause = formula.as_clause().map(Statement::Clause);
            let statement = clause.unwrap_or_else(|| Statement::Formula(formula.clone()));
            return self.out.proof.push(statement, Justification::Schema("schema"));
        }
        let is_formula = FORMULA_RULES.contains(&&*inference.rule) || !inference.negated.is_empty();
        match formula.as_clause().filter(|_| !is_formula) {
            Some(clause) => {
                let justification = self.clause_rule(inference, parents);
                self.out.proof.push(Statement::Clause(clause), justification)
            }
            None => self.derive(formula, parents),
        }
    }

    /// The step, if its record gives Skolem terms over variables for all of its new symbols.
    fn stated_skolemization(
        &mut self,
        inference: &Inference,
        parent: Option<StepId>,
    ) -> Option<StepId> {
        let parent = parent.filter(|_| !inference.witnesses.is_empty())?;
        let terms = || inference.witnesses.iter().map(|(_, term)| term);
        let is_stated = |symbol: &Symbol| terms().any(|term| term.head() == Some(*symbol));
        if !terms().flat_map(Term::arguments).all(|part| part.as_variable().is_some())
            || !self.plan.introduces[self.origin.position].iter().all(is_stated)
        {
            return None;
        }
        let (renaming, before) =
            (&self.renamings[inference.parents[0]], &self.formulas[inference.parents[0]]);
        let is_named = self.stated(parent) == *before || !inference.negated.is_empty();
        let parent = if is_named { parent } else { self.derive(before, vec![parent]) };
        let renamed = inference
            .witnesses
            .iter()
            .map(|(v, term)| (renaming.variable(*v), renaming.term(term)));
        match witnesses::skolemize(&mut self.out.proof, parent, renamed.collect()) {
            Ok(exact) if self.stated(exact) == *self.formula() => Some(exact),
            Ok(exact) => Some(self.derive(self.formula(), vec![exact])),
            Err(Flaw::Broken(why)) => Some(self.refuse(true, why)),
            Err(_) => None,
        }
    }

    /// The steps from which the formula at hand should follow, if it has new symbols.
    fn unstated_skolemization(
        &mut self,
        inference: &Inference,
        parents: &[StepId],
    ) -> Option<Vec<StepId>> {
        if let Some(leader) = self.leaders.get(&self.origin.position) {
            return Some([parents, &self.done[*leader].grounds].concat());
        }
        let new = &self.plan.introduces[self.origin.position];
        let parent = *parents.first().filter(|_| inference.parents.len() == 1)?;
        let (before, group) = (self.stated(parent), self.group());
        if let [after] = &group[..]
            && before.atoms().count() == after.atoms().count()
            && let Some(witnesses) = witnesses::compared(&before, after, &|_| true, new)
        {
            let length = self.out.proof.steps.len();
            match witnesses::skolemize(&mut self.out.proof, parent, witnesses) {
                Ok(exact)
                    if kernel::are_alike(&self.out.proof.signature, &self.stated(exact), after) =>
                {
                    return Some(vec![exact]);
                }
                _ => self.out.proof.steps.truncate(length),
            }
        }
        let (mut meter, new) = (self.meter.part(matching::TICKS), new.iter().copied().collect());
        let proof = &mut self.out.proof;
        let theirs = matching::clauses_with(proof, &Formula::conjunction(group), &new, &mut meter)?;
        let length = proof.steps.len();
        let grounds = matching::explain(proof, parent, &theirs, &new, &mut meter)
            .or_else(|| unskolemize::explain(proof, parent, theirs, &new));
        if grounds.is_none() {
            proof.steps.truncate(length);
        }
        Some([vec![parent], grounds?].concat())
    }

    /// The rule that is most likely to give a clause from these parents.
    fn clause_rule(&mut self, inference: &Inference, parents: Vec<StepId>) -> Justification {
        if let Some(certificate) = &inference.certificate {
            return Justification::Arithmetic(certificate.clone());
        }
        let own = self.names.renaming(&inference.variables);
        let listed =
            inference.instances.iter().filter(|(parent, _)| inference.parents.contains(parent));
        let recorded = listed.map(|(parent, bindings)| {
            let renaming = &self.renamings[*parent];
            let bindings = bindings.iter().map(|(v, term)| (renaming.variable(*v), own.term(term)));
            Instance { parent: self.step(*parent), substitution: bindings.collect() }
        });
        let mut instances: Vec<Instance> = recorded.collect();
        let changed: FxHashSet<StepId> = instances.iter().map(|instance| instance.parent).collect();
        instances.extend(
            parents.iter().filter(|p| !changed.contains(p)).map(|p| Instance::unchanged(*p)),
        );
        let is_formula = |step: &StepId| {
            matches!(self.out.proof.steps[step.index()].statement, Statement::Formula(_))
        };
        match parents[..] {
            [parent] if is_formula(&parent) || *inference.rule == *"clausify" => {
                Justification::Extract(parent)
            }
            [parent, ..] if *inference.rule == *"split_clause" => {
                instances.retain(|instance| instance.parent != parent);
                Justification::Split { parent, components: instances }
            }
            _ => Justification::Infer { rule: "consequence", instances },
        }
    }
}
