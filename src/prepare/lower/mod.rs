//! Brings a source problem down to a first-order one, a pass for each construct.
//!
//! Every formula that a pass makes is a logged step: a definition, a valid schema, an instance of
//! an earlier step, or one with the same normal form. So every standard model of the source gives a
//! model of the result. The converse holds only where the result says that nothing was lost.

mod candidates;
mod instances;
mod lambda;
mod local;
mod model;
mod monomorphise;
mod naming;
mod unfold;

use std::sync::Arc;

pub(crate) use model::source_model;
use rustc_hash::FxHashMap;

use crate::control::budget::{Meter, Stop, ticks, with_stack_for};
use crate::control::strategy::LoweringOptions;
use crate::language::evidence::{Lowering, Reason, SourceStep};
use crate::language::source::application::Application;
use crate::language::source::normalise::{self, Definitions, Rules};
use crate::language::source::{Definition, Expr, Sentence, SourceProblem, SourceSignature, Type};
use crate::language::{Dialect, Input, Problem, Quantifier, Role};

/// All steps together may have so many nodes.
const MOST_NODES: u64 = 10 * normalise::LARGEST as u64;
const BYTES_PER_NODE: usize = 100;

/// A step that is to reach the first-order problem in some form.
#[derive(Clone, Copy)]
struct Fact {
    step: usize,
    /// Never that of a goal, which has been negated.
    role: Role,
}

/// The steps so far, and the constants that they have defined.
struct Log<'a> {
    options: &'a LoweringOptions,
    /// `tff` cannot write a function as a value, so a proof in it must have none.
    allows_function_values: bool,
    meter: &'a mut Meter,
    signature: SourceSignature,
    steps: Vec<SourceStep>,
    nodes: u64,
    /// By closed term, the constant that stands for it; and by such a constant, its definition.
    names: FxHashMap<Expr, Expr>,
    definitions: FxHashMap<Expr, usize>,
    /// Definitions and schemas that the passes have yet to take up.
    pending: Vec<Fact>,
    unfolded: Vec<Definition>,
    /// Constants that are to be values once they have so many arguments, though no formula says so.
    values: Vec<(Expr, usize)>,
    is_lossy: bool,
}

pub(crate) fn lower(
    source: &Arc<SourceProblem>,
    options: &LoweringOptions,
    meter: &mut Meter,
) -> Result<Lowering, Stop> {
    let (steps, nodes, names, definitions, pending, unfolded, values, is_lossy) =
        Default::default();
    let signature = source.signature.clone();
    meter.spend(ticks::SOURCE_SIGNATURE.of(signature.declarations().len()))?;
    let mut log = Log {
        options,
        allows_function_values: source.dialect == Dialect::Curried,
        meter,
        signature,
        steps,
        nodes,
        names,
        definitions,
        pending,
        unfolded,
        values,
        is_lossy,
    };
    let facts = log.assert(source)?;
    let facts = monomorphise::facts(&mut log, facts)?;
    let facts = local::name_values(&mut log, facts)?;
    let facts = unfold::facts(&mut log, facts)?;
    let facts = instances::add(&mut log, facts)?;
    let facts = lambda::flatten(&mut log, facts)?;

    let formulas: Vec<Expr> = facts.iter().map(|fact| log.body(*fact)).collect();
    log.meter
        .spend(ticks::FLAT_NODES.of(formulas.iter().map(|f| u64::from(f.size())).sum::<u64>()))?;
    let mut application = Application::new(&log.signature, source.dialect, formulas.iter());
    log.values.iter().for_each(|(constant, arity)| application.allow(constant, *arity));
    // An argument past a constant's own stands a level deeper in the first-order term.
    let depth = formulas.iter().map(|formula| formula.depth() as usize).max().unwrap_or(0);
    let (problem, has_function_values) = with_stack_for(depth + Type::LARGEST as usize, || {
        let mut inputs = Vec::new();
        for (fact, formula) in facts.iter().zip(&formulas) {
            let (formula, variables) = application.formula(formula).ok_or(Stop::Memory)?;
            inputs.push(Arc::new(Input { variables, ..Input::new(fact.role, formula) }));
        }
        let has_function_values = application.has_function_values();
        Ok((Problem::of(&application.finish(), inputs), has_function_values))
    })?;
    debug_assert!(log.allows_function_values || !has_function_values);
    let is_lossy = log.is_lossy || has_function_values || !problem.signature.structures.is_empty();
    let origins = facts.iter().map(|fact| fact.step).collect();
    Ok(Lowering {
        source: source.clone(),
        signature: log.signature,
        steps: log.steps,
        problem,
        origins,
        unfolded: log.unfolded,
        is_lossy,
    })
}

impl Log<'_> {
    fn push(&mut self, sentence: impl Into<Sentence>, reason: Reason) -> Result<usize, Stop> {
        let sentence = sentence.into();
        self.nodes += u64::from(sentence.body.size());
        self.meter.spend(ticks::SOURCE_STEP.of(sentence.body.size()))?;
        self.meter.hold(self.nodes as usize * BYTES_PER_NODE)?;
        self.steps.push(SourceStep { sentence, reason });
        if self.nodes > MOST_NODES { Err(Stop::Memory) } else { Ok(self.steps.len() - 1) }
    }

    fn body(&self, fact: Fact) -> Expr {
        self.steps[fact.step].sentence.body.clone()
    }

    /// The axioms, and first of all the negated goal. A type that is only said to exist gets a name.
    fn assert(&mut self, source: &SourceProblem) -> Result<Vec<Fact>, Stop> {
        let mut facts = Vec::new();
        for (step, input) in source.inputs.iter().enumerate() {
            self.push(input.sentence.clone(), Reason::Leaf(step))?;
            facts.extend((!input.role.is_goal()).then_some(Fact { step, role: input.role }));
        }
        let goals: Vec<usize> = source.goals().collect();
        if let Some(goal) = source.goal().filter(|_| !goals.is_empty()) {
            let whole = if let [only] = goals[..] {
                only
            } else {
                self.push(goal.clone(), Reason::Conjoin(goals))?
            };
            let step = self.push(goal.negated(), Reason::Negate(whole))?;
            facts.insert(0, Fact { step, role: Role::NegatedConjecture });
        }
        for fact in &mut facts {
            let Sentence { quantifier, type_variables, body } =
                self.steps[fact.step].sentence.clone();
            if quantifier == Quantifier::Exists {
                let mut new = |_| {
                    let name =
                        self.signature.unused(format!("sT{}", self.signature.constructors().len()));
                    Type::new(self.signature.add_constructor(&name, 0), [])
                };
                let types: Vec<Type> = type_variables.iter().map(&mut new).collect();
                fact.step = self.push(body.instance(&types), Reason::Witness(fact.step, types))?;
            }
        }
        Ok(facts)
    }

    /// A fact that has the same normal form as another, once the definitions are unfolded.
    fn rewrite(
        &mut self,
        fact: Fact,
        body: Expr,
        rule: &'static str,
        definitions: Vec<usize>,
    ) -> Result<Fact, Stop> {
        if body == self.body(fact) {
            return Ok(fact);
        }
        let step = self.push(body, Reason::Rewrite { rule, parent: fact.step, definitions })?;
        Ok(Fact { step, ..fact })
    }

    fn rules(&self) -> Rules {
        Rules {
            cases: self.options.truth_cases,
            reads: self.options.array_reads,
            ..Rules::default()
        }
    }

    fn normal(&mut self, expr: &Expr, definitions: &Definitions) -> Result<Expr, Stop> {
        normalise::normal_form(expr, &self.signature, definitions, self.rules(), self.meter)
    }

    fn normalised(&mut self, fact: Fact) -> Result<Fact, Stop> {
        let body = self.normal(&self.body(fact), &Definitions::default())?;
        self.rewrite(fact, body, "normalise", Vec::new())
    }
}
