//! The rules of a clause set with their plans, which all cases share.

use rustc_hash::FxHashMap;

use super::graph::{is_distinct, is_function};
use super::plans::Plan;
use super::rules::{Origin, Rule};
use super::triggers::{Choice, MOST_VARIABLES, Shapes};
use crate::control::budget::{Meter, Stop, ticks};
use crate::control::strategy::EgraphOptions;
use crate::language::evidence::ClauseSet;
use crate::language::{Clause, Literal, Signature, Symbol, Term};

/// Larger clauses with variables are left out.
const MOST_SYMBOLS: usize = 200;
const MOST_LITERALS: usize = 12;

pub(super) struct Program {
    /// Those of the goal come first.
    pub(super) rules: Vec<Rule>,
    pub(super) goal_rules: usize,
    /// The place of the first lemma among the set's members.
    first_lemma: usize,
    /// By the symbol at which they begin.
    pub(super) plans: FxHashMap<Symbol, Vec<Plan>>,
    /// Whether some premise is a disequation, or a false atom.
    pub(super) reads_disequations: bool,
    pub(super) bytes: usize,
}

impl Program {
    pub(super) fn new(
        set: &ClauseSet,
        options: &EgraphOptions,
        meter: &mut Meter,
    ) -> Result<Program, Stop> {
        let (signature, first_lemma) = (&set.derivation.signature, set.members.len() - set.lemmas);
        let (mut rules, mut others, mut bytes) = (Vec::new(), Vec::new(), 0);
        for (member, own) in set.members.iter().enumerate() {
            for literal in conclusions(&own.clause, options.contrapositives) {
                let rule = Rule::new(Origin { member, literal }, &own.clause, signature);
                meter.spend(ticks::SCHEMA.of(rule.slots() + own.clause.len()))?;
                bytes += rule.bytes();
                meter.hold(bytes)?;
                let is_denial = rule.conclusion.disequation.is_some() && rule.premises.is_empty();
                let is_equation = own.clause.len() == 1 && !rule.is_about_atom(&rule.conclusion);
                let is_goal = member < first_lemma && (is_denial || own.from_goal && !is_equation);
                if is_goal { &mut rules } else { &mut others }.push(rule);
            }
        }
        let goal_rules = rules.len();
        rules.append(&mut others);
        let (plans, reads_disequations) = (FxHashMap::default(), false);
        let mut program =
            Program { rules, goal_rules, first_lemma, plans, reads_disequations, bytes };
        for at in 0..program.rules.len() {
            program.plan(at, options, signature, meter)?;
        }
        program.reads_disequations = program.plans.keys().any(|symbol| is_distinct(*symbol));
        if options.single_terms {
            program.plan_expansions(signature, meter)?;
        }
        Ok(program)
    }

    pub(super) fn is_lemma(&self, rule: &Rule) -> bool {
        rule.origin.member >= self.first_lemma
    }

    fn plan(
        &mut self,
        at: usize,
        options: &EgraphOptions,
        signature: &Signature,
        meter: &mut Meter,
    ) -> Result<(), Stop> {
        let rule = &self.rules[at];
        if rule.variables.is_empty() {
            return Ok(());
        }
        let (is_lemma, shapes) = (self.is_lemma(rule), Shapes::of(rule));
        let choice = Choice {
            share: if is_lemma { options.lemma_trigger_size } else { options.trigger_size }.into(),
            guesses: options.guess_variables && !is_lemma,
            single_terms: options.single_terms && !is_lemma,
        };
        for trigger in shapes.triggers(&choice, signature) {
            for plan in Plan::all(at, rule, &shapes, trigger) {
                meter.spend(ticks::PLAN.of(rule.slots() * plan.steps.len()))?;
                self.bytes += plan.bytes();
                self.plans.entry(plan.steps[0].part.symbol).or_default().push(plan);
            }
        }
        meter.hold(self.bytes)
    }

    /// Lets each function begin the input units whose only variable has its sort.
    fn plan_expansions(&mut self, signature: &Signature, meter: &mut Meter) -> Result<(), Stop> {
        let parts = self.rules.iter().flat_map(|rule| &rule.parts);
        let mut symbols: Vec<Symbol> = parts.map(|part| part.symbol).collect();
        symbols.retain(|symbol| is_function(*symbol));
        symbols.sort_unstable();
        symbols.dedup();
        for (at, rule) in self.rules.iter().enumerate() {
            let ([variable], [], false) =
                (&rule.variables[..], &rule.premises[..], self.is_lemma(rule))
            else {
                continue;
            };
            meter.spend(ticks::PLAN.of(symbols.len() * rule.slots()))?;
            for symbol in symbols.iter().filter(|own| signature.info(**own).result == variable.sort)
            {
                let plan = Plan::expansion(at, rule);
                self.bytes += plan.bytes();
                self.plans.entry(*symbol).or_default().push(plan);
            }
            meter.hold(self.bytes)?;
        }
        Ok(())
    }
}

/// The literals that get a rule. That a guard such as `set(X)` fails is seldom worth concluding.
fn conclusions(clause: &Clause, contrapositives: bool) -> Vec<usize> {
    let those = |is_it: &dyn Fn(&Literal) -> bool| -> Vec<usize> {
        (0..clause.len()).filter(|at| is_it(&clause[*at])).collect()
    };
    if clause.is_ground() {
        return those(&|_| true);
    }
    if clause.len() > MOST_LITERALS
        || clause.size() > MOST_SYMBOLS
        || clause.variables().len() > MOST_VARIABLES
    {
        return Vec::new();
    }
    let is_guard = |own: &Literal| matches!(own.atom.arguments(), [Term::Variable(_)]);
    let choices = [
        those(&|own| own.positive || contrapositives && !is_guard(own)),
        those(&|own| !is_guard(own)),
        those(&|_| true),
    ];
    choices.into_iter().find(|choice| !choice.is_empty()).unwrap_or_default()
}
