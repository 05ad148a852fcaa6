//! Builds a search from its options, loads the input clauses, and says which calculus it runs.

use std::ops::Range;

use super::admission::Effort;
use super::ancestry::Ancestry;
use super::arithmetic::Arithmetic;
use super::assumptions::Assumptions;
use super::donation::FIRST_DONATION;
use super::infer::{Calculus, Given};
use super::log::{Draft, Source, State};
use super::passive::Passive;
use super::passive::learned::{LearnedEvaluation, ProblemFeatures};
use super::selection::Selection;
use super::simplify::{Simplifiers, Verdict};
use super::split::Splitter;
use super::workbench::Workbench;
use super::{Counters, Ending, Search};
use crate::control::budget::{Meter, Stop, ticks};
use crate::control::strategy::{LiteralOrder, Strategy, Support, TermOrder, UnitResulting, Value};
use crate::engines::ground::GroundSolver;
use crate::engines::order::{Order, Precedence, SymbolCounts};
use crate::language::bank::{Bank, Equation};
use crate::language::evidence::{ClauseSet, Levels, Loss, Member, TermOrdering};

/// The activations after which the passive clauses are first simplified and scored again.
const FIRST_RESCORING: u64 = 100;

/// The literals of all input clauses, and where among them each clause is.
type Imported<'m> = (Vec<Equation>, Vec<(&'m Member, Range<usize>)>);

impl<'a> Search<'a> {
    pub(super) fn new(
        set: &'a mut ClauseSet,
        strategy: &'a Strategy,
        meter: &'a mut Meter,
    ) -> Search<'a> {
        let options = &strategy.saturation;
        let arithmetic = Arithmetic::new(set);
        if options.unit_resulting == UnitResulting::Only {
            set.completeness.lose(Loss::RestrictedCalculus);
        }
        let counts = SymbolCounts::new(&set.derivation.signature, &set.members);
        let has_equality = counts.has_equality || set.arithmetic;
        let ranking = counts.ranking(options, strategy.general.seed);
        let bank = Bank::new(
            counts.traits(&ranking, options.weights),
            set.depth_limit,
            meter,
            &set.completeness,
        );
        let order =
            Order::new(options.order, options.literal_order, Precedence::ascending(&ranking));
        meter.charge(
            set.derivation.signature.symbol_count() as u64 + ticks::PRECEDENCE.of(ranking.len()),
        );
        let has_theory = options.split_theory && has_equality;
        let solver = match (has_theory, set.arithmetic) {
            (false, _) => GroundSolver::propositional(),
            (true, false) => GroundSolver::with_theories(Vec::new()),
            (true, true) => crate::engines::arithmetic::ground_solver(),
        };
        Search {
            options,
            set,
            meter,
            bench: Workbench::new(bank, order),
            passive: Passive::new(options),
            simplifiers: Simplifiers::new(options, has_equality),
            calculus: Calculus::new(options, has_equality),
            selection: Selection::new(options),
            splitter: Splitter::new(solver, has_theory),
            arithmetic,
            alternation: None,
            returning: Vec::new(),
            draft: Draft::default(),
            original: Draft::default(),
            eligible: Vec::new(),
            counters: Counters::default(),
            next_donation: FIRST_DONATION,
            next_rescoring: if options.rescore && !options.otter {
                FIRST_RESCORING
            } else {
                u64::MAX
            },
        }
    }

    pub(super) fn load(&mut self, strategy: &Strategy) -> Result<(), Ending> {
        let members = std::mem::take(&mut self.set.members);
        let supported =
            self.options.support != Support::Off && members.iter().any(|member| member.from_goal);
        let (literals, imported) = self.import(&members, strategy)?;
        for (count, (member, range)) in imported.into_iter().enumerate() {
            let ancestry = Ancestry::of_input(member, self.options.level_age);
            self.draft.begin(Source::Input(member.step), Assumptions::NONE, ancestry);
            self.draft.literals.extend_from_slice(&literals[range]);
            if supported && !member.from_goal {
                self.set.completeness.lose(Loss::SetOfSupport);
                self.activate_unsupported()?;
            } else {
                self.admit()?;
            }
            self.account()?;
            if count % 1024 == 1023 {
                self.meter.hold(self.bytes())?;
            }
        }
        if self.alternation.is_some() {
            self.set.members = members;
        }
        Ok(())
    }

    /// Brings the clauses into the bank, where the guide surveys them before it scores any.
    fn import<'m>(
        &mut self,
        members: &'m [Member],
        strategy: &Strategy,
    ) -> Result<Imported<'m>, Stop> {
        let mut survey = LearnedEvaluation::is_wanted(strategy)
            .then(|| ProblemFeatures::new(&self.set.derivation.signature, self.set.arithmetic));
        let (mut literals, mut imported) = (Vec::new(), Vec::with_capacity(members.len()));
        for member in members {
            let (bank, start) = (&mut self.bench.bank, literals.len());
            literals.extend(member.clause.iter().map(|literal| bank.import_literal(literal)));
            let clause = &literals[start..];
            bank.count(ticks::IMPORTED_CLAUSE.of(clause.len()));
            if !clause.iter().all(|l| bank.is_manageable(l.left) && bank.is_manageable(l.right)) {
                bank.set_overrun();
            }
            if !bank.overran() {
                survey.iter_mut().for_each(|survey| survey.add(bank, member, clause));
                imported.push((member, start..literals.len()));
            }
            self.account()?;
        }
        let clauses = imported.iter().map(|(member, range)| (*member, &literals[range.clone()]));
        self.passive.guide = survey
            .map(|survey| LearnedEvaluation::new(&self.bench.bank, survey, clauses, strategy));
        self.account()?;
        Ok((literals, imported))
    }

    /// Makes the draft active without any inference.
    fn activate_unsupported(&mut self) -> Result<(), Ending> {
        if self.shorten() == Verdict::Redundant
            || self.simplify(Effort::Subsuming) == Verdict::Redundant
        {
            return Ok(());
        }
        let id = self.bench.log.record(&self.draft);
        if self.draft.literals.is_empty() {
            self.returning.push(id);
            return Ok(());
        }
        self.keep(id);
        if self.options.support == Support::Open {
            self.bench.log.set_state(id, State::Active);
            let eligible: Vec<usize> = (0..self.draft.literals.len()).collect();
            self.calculus.insert(&self.bench, Given { id, eligible: &eligible });
        } else {
            self.activate(id);
        }
        Ok(())
    }

    pub(super) fn ordering(&self) -> TermOrdering {
        let (options, precedence) = (self.options, self.bench.order.precedence());
        let ranked =
            self.set.derivation.signature.symbols().filter(|own| precedence.rank(*own) > 0);
        let mut symbols: Vec<_> =
            ranked.map(|own| (own, self.bench.bank.traits(own).weight)).collect();
        symbols.sort_by_key(|(symbol, _)| precedence.rank(*symbol));
        let levels = match options.literal_order {
            LiteralOrder::Flat => Levels::None,
            LiteralOrder::EqualityLow => Levels::Equality,
            LiteralOrder::Predicate => Levels::Predicates,
        };
        TermOrdering {
            has_weights: options.order == TermOrder::Kbo,
            precedence: symbols,
            levels,
            flip: options.flip,
        }
    }

    /// The ordering and the selection, in words.
    pub(super) fn describe(&self, ordering: &TermOrdering) -> Vec<String> {
        let (options, signature) = (self.options, &self.set.derivation.signature);
        let symbols = ordering.precedence.iter().map(|(symbol, weight)| {
            let name = signature.name(*symbol);
            match options.order {
                TermOrder::Kbo => format!("{name}:{weight}"),
                TermOrder::Lpo => name.into_owned(),
            }
        });
        let ordering = match options.order {
            TermOrder::Kbo => "Knuth-Bendix, with variables of weight 1 and symbols as name:weight",
            TermOrder::Lpo => "lexicographic path",
        };
        vec![
            format!("Ordering: {ordering}; literal_order={}", options.literal_order.show()),
            format!("Precedence: {}", symbols.collect::<Vec<_>>().join(" < ")),
            format!(
                "Selection: select={}, select_among={}, flip={}",
                options.select.show(),
                options.select_among.show(),
                options.flip.show()
            ),
        ]
    }
}
