//! The rules of a clause set with their plans, which all cases share.

use std::cell::Cell;
use std::collections::VecDeque;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::cases::Split;
use super::conclusions::conclusions;
use super::graph::{UNIT, is_distinct, is_function};
use super::plans::{Pattern, Plan, Start, Step};
use super::rules::{Part, Rule};
use super::triggers::{Choice, Shapes};
use crate::control::budget::{Meter, Stop, ticks};
use crate::control::strategy::{EgraphOptions, Strategy};
use crate::language::evidence::ClauseSet;
use crate::language::{Clause, Fresh, Signature, Substitution, Symbol, SymbolKind};

/// Higher SInE levels count as this one.
const FARTHEST: u8 = 5;

pub(super) struct Program<'a> {
    pub(super) options: &'a EgraphOptions,
    /// Those of the goal come first.
    pub(super) rules: Vec<Rule>,
    pub(super) goal_rules: usize,
    /// The place of the first lemma among the set's members.
    first_lemma: usize,
    pub(super) patterns: Vec<Pattern>,
    pub(super) starts: FxHashMap<Symbol, Vec<Start>>,
    /// Whether some premise is a disequation, or a false atom.
    pub(super) reads_disequations: bool,
    /// By symbol.
    pub(super) weights: Arc<[u8]>,
    /// By member, what an instance adds to the priority of the terms that it makes.
    pub(super) costs: Vec<u16>,
    /// For each of the latest cases, the instances that refuted it.
    pub(super) recalled: VecDeque<Vec<Rule>>,
    bytes: Cell<usize>,
}

impl<'a> Program<'a> {
    pub(super) fn new(
        set: &ClauseSet,
        strategy: &'a Strategy,
        meter: &mut Meter,
    ) -> Result<Self, Stop> {
        let options = &strategy.egraph;
        let (signature, first_lemma) = (&set.derivation.signature, set.members.len() - set.lemmas);
        let (mut rules, mut others, mut bytes) = (Vec::new(), Vec::new(), 0);
        for (member, own) in set.members.iter().enumerate() {
            for concluded in conclusions(&own.clause, options) {
                let rule = Rule::new(member, &own.clause, &concluded, signature);
                meter.spend(ticks::SCHEMA.of(rule.slots() + own.clause.len()))?;
                bytes += rule.bytes();
                meter.hold(bytes)?;
                let (claim, is_unit) = (rule.conclusions[0], own.clause.len() == 1);
                let is_denial = claim.disequation.is_some() && rule.premises.is_empty();
                let is_equation = is_unit && !claim.is_about_atom();
                let is_goal = member < first_lemma && (is_denial || own.from_goal && !is_equation);
                if is_goal { &mut rules } else { &mut others }.push(rule);
            }
        }
        let goal_rules = rules.len();
        rules.append(&mut others);
        let mut rng = fastrand::Rng::with_seed(strategy.general.seed.into());
        let mut cost = |level: u8| {
            u16::from(options.generation_weight)
                + rng.u16(..=u16::from(options.clause_noise))
                + u16::from(options.distance_weight) * u16::from(level.min(FARTHEST))
        };
        let mut program = Program {
            options,
            recalled: VecDeque::new(),
            rules,
            goal_rules,
            first_lemma,
            patterns: Vec::new(),
            starts: FxHashMap::default(),
            reads_disequations: false,
            weights: weights(set, options),
            costs: set.members.iter().map(|member| cost(member.level)).collect(),
            bytes: bytes.into(),
        };
        for at in 0..program.rules.len() {
            program.add_patterns(at, signature, meter)?;
        }
        program.reads_disequations = program.starts.keys().any(|symbol| is_distinct(*symbol));
        if options.single_terms {
            program.plan_expansions(signature, meter)?;
        }
        Ok(program)
    }

    /// Makes each of these literals of a ground instance a fact that a case may assume.
    pub(super) fn add_facts(&mut self, split: &Split, clause: &Clause, signature: &Signature) {
        for literal in &split.choices {
            let rule = Rule::new(split.member, clause, &[*literal], signature);
            self.hold(rule.bytes());
            self.rules.push(rule);
        }
    }

    /// Lets the next cases begin with the terms that have refuted this one.
    pub(super) fn recall(
        &mut self,
        instances: &[(usize, Substitution)],
        set: &ClauseSet,
        meter: &mut Meter,
    ) -> Result<(), Stop> {
        let mut rules = Vec::new();
        for (rule, substitution) in instances {
            let member = self.rules[*rule].member;
            let clause = substitution.apply_to_clause(&set.members[member].clause);
            meter.spend(ticks::PLAN.of(clause.size()))?;
            let literals: Vec<usize> = (0..clause.len()).collect();
            rules.push(Rule::new(member, &clause, &literals, &set.derivation.signature));
        }
        self.recalled.push_front(rules);
        self.recalled.truncate(self.options.recall.into());
        Ok(())
    }

    /// Adds to `work` the ticks of making it.
    pub(super) fn plan<'s>(&self, start: &'s Start, work: &mut u64) -> &'s Plan {
        start.plan.get_or_init(|| {
            let pattern = &self.patterns[start.pattern];
            let plan = pattern.plan(start, &self.rules[pattern.rule]);
            *work += ticks::EGRAPH_PLAN.of(plan.steps.len() * plan.steps.len());
            self.hold(size_of::<Plan>() + size_of::<Step>() * plan.steps.capacity());
            Box::new(plan)
        })
    }

    fn hold(&self, bytes: usize) {
        self.bytes.update(|held| held + bytes);
    }

    pub(super) fn bytes(&self) -> usize {
        self.bytes.get()
    }

    pub(super) fn is_lemma(&self, rule: &Rule) -> bool {
        rule.member >= self.first_lemma
    }

    fn add_patterns(
        &mut self,
        at: usize,
        signature: &Signature,
        meter: &mut Meter,
    ) -> Result<(), Stop> {
        let (rule, options) = (&self.rules[at], self.options);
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
            let (pattern, starts) = Pattern::new(self.patterns.len(), (at, rule), &shapes, trigger);
            meter.spend(ticks::PLAN.of(rule.slots() + starts.len()))?;
            self.hold(size_of::<Part>() * rule.slots() + 2 * size_of_val(&starts[..]));
            self.patterns.push(pattern);
            for (symbol, start) in starts {
                self.starts.entry(symbol).or_default().push(start);
            }
        }
        meter.hold(self.bytes())
    }

    /// Lets each function begin the input units whose only variable has its sort.
    fn plan_expansions(&mut self, signature: &Signature, meter: &mut Meter) -> Result<(), Stop> {
        let parts = self.rules.iter().flat_map(|rule| &rule.parts);
        let mut symbols: Vec<Symbol> = parts.map(|part| part.symbol).collect();
        symbols.retain(|symbol| is_function(*symbol));
        symbols.sort_unstable();
        symbols.dedup();
        for (at, rule) in self.rules.iter().enumerate() {
            let is_unit = rule.premises.is_empty() && !rule.is_split();
            let ([variable], true) = (&rule.variables[..], is_unit && !self.is_lemma(rule)) else {
                continue;
            };
            meter.spend(ticks::PLAN.of(symbols.len()))?;
            self.hold(size_of::<Part>() * rule.slots() + 2 * size_of::<Start>() * symbols.len());
            for symbol in symbols.iter().filter(|own| signature.info(**own).result == variable.sort)
            {
                self.starts.entry(*symbol).or_default().push(Start::expansion(self.patterns.len()));
            }
            self.patterns.push(Pattern::expansion(at, rule));
            meter.hold(self.bytes())?;
        }
        Ok(())
    }
}

fn weights(set: &ClauseSet, options: &EgraphOptions) -> Arc<[u8]> {
    let signature = &set.derivation.signature;
    let weight = |symbol: Symbol| match signature.info(symbol).kind {
        SymbolKind::Fresh(Fresh::Skolem) => options.skolem_weight.max(1),
        _ => options.other_weight.max(1),
    };
    let mut weights: Vec<u8> = signature.symbols().map(weight).collect();
    let goals = set.members[..set.members.len() - set.lemmas].iter().filter(|own| own.from_goal);
    for literal in goals.flat_map(|member| member.clause.iter()) {
        literal.atom.symbols().for_each(|symbol| weights[symbol.index()] = UNIT as u8);
    }
    weights.into()
}
