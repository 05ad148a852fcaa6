//! Natural deduction in Fitch's style, from a sequent proof. One formula on the right of a sequent is
//! the goal, and the others are negated lines. A goal is reached by its introduction rule where the
//! proof uses it once, and by indirect proof where it uses it again.

use rustc_hash::FxHashMap;

use super::{Fact, Facts, Inference, MOST_LINES, Rule, SequentProof, Source};
use crate::control::budget::deeper;
use crate::language::Formula;
use crate::transform::Failure;

pub(crate) const IMPLICATION_INTRODUCTION: &str = "→I";
pub(crate) const IMPLICATION_ELIMINATION: &str = "→E";
pub(crate) const DISJUNCTION_ELIMINATION: &str = "∨E";
pub(crate) const GENERALISATION: &str = "∀I";
pub(crate) const CHOICE: &str = "∃E";
pub(crate) const REITERATION: &str = "R";

#[derive(Clone, Copy)]
pub(crate) enum Citation {
    Line(usize),
    Subproof(usize, usize),
}

pub(crate) enum Reason {
    Given(Source),
    /// It opens a subproof.
    Assumption,
    Rule(&'static str, Vec<Citation>),
}

pub(crate) struct Line {
    /// The subproofs around it.
    pub(crate) depth: usize,
    pub(crate) formula: Formula,
    pub(crate) reason: Reason,
}

pub(crate) fn lines(proof: &SequentProof) -> Result<Vec<Line>, Failure> {
    let (lines, places) = Default::default();
    let (mut fitch, mut goal) = (Fitch { facts: &proof.facts, lines, places, depth: 0 }, None);
    for (fact, source) in &proof.given {
        if fact.is_positive() {
            let line =
                fitch.push(proof.facts.formula(*fact).clone(), Reason::Given(source.clone()));
            fitch.places.insert(*fact, line);
        } else {
            goal = Some(*fact);
        }
    }
    let last = fitch.show(&proof.last, goal);
    fitch.end_with(last);
    if fitch.lines.len() > MOST_LINES { Err(Failure::TooLarge) } else { Ok(fitch.lines) }
}

struct Fitch<'a> {
    facts: &'a Facts,
    lines: Vec<Line>,
    /// The line of a true fact's formula, and that of a false one's negation.
    places: FxHashMap<Fact, usize>,
    depth: usize,
}

/// A false fact, whose formula is to be shown; or none, for `⊥`.
type Goal = Option<Fact>;

impl Fitch<'_> {
    fn push(&mut self, formula: Formula, reason: Reason) -> usize {
        self.lines.push(Line { depth: self.depth, formula, reason });
        self.lines.len() - 1
    }

    fn infer(&mut self, goal: Goal, rule: &'static str, from: Vec<Citation>) -> usize {
        let formula = goal.map_or(Formula::Truth(false), |fact| self.facts.formula(fact).clone());
        self.push(formula, Reason::Rule(rule, from))
    }

    fn cite(&self, fact: Fact) -> Citation {
        Citation::Line(self.places[&fact])
    }

    fn end_with(&mut self, line: usize) -> usize {
        if line + 1 == self.lines.len() && matches!(self.lines[line].reason, Reason::Rule(..)) {
            return line;
        }
        let formula = self.lines[line].formula.clone();
        self.push(formula, Reason::Rule(REITERATION, vec![Citation::Line(line)]))
    }

    /// The assumption is the line of the fact, if there is one.
    fn subproof(
        &mut self,
        (assumption, fact): (Formula, Option<Fact>),
        show: impl FnOnce(&mut Self) -> usize,
    ) -> Citation {
        self.depth += 1;
        let first = self.push(assumption, Reason::Assumption);
        self.places.extend(fact.map(|fact| (fact, first)));
        let result = show(self);
        let last = self.end_with(result);
        fact.into_iter().for_each(|fact| _ = self.places.remove(&fact));
        self.depth -= 1;
        Citation::Subproof(first, last)
    }

    /// A premise that adds one true fact.
    fn case(&mut self, (added, above): &(Vec<Fact>, Inference), goal: Goal) -> Citation {
        let assumption = self.facts.formula(added[0]).clone();
        self.subproof((assumption, Some(added[0])), |own| own.show(above, goal))
    }

    /// A premise whose last new fact is false, and so the next goal.
    fn lemma(&mut self, (added, above): &(Vec<Fact>, Inference)) -> Citation {
        let goal = added[added.len() - 1];
        self.places.remove(&goal);
        Citation::Line(self.show(above, Some(goal)))
    }

    /// Gives the line of the goal.
    fn show(&mut self, inference: &Inference, goal: Goal) -> usize {
        let denied = inference.uses.first().copied().filter(|fact| !fact.is_positive());
        deeper(|| match (goal, denied) {
            (Some(own), _) if !inference.needs(own) => self.by_absurdity(inference, goal),
            (Some(own), _)
                if !self.places.contains_key(&own) && !self.is_direct(inference, own) =>
            {
                let negation = Formula::negation(self.facts.formula(own).clone());
                let subproof = self.subproof((negation, goal), |own| own.show(inference, None));
                self.infer(goal, "IP", vec![subproof])
            }
            (Some(own), Some(other)) if own == other => self.introduce(inference, own),
            (Some(_), Some(_)) => self.by_absurdity(inference, goal),
            (None, Some(other)) => {
                let line = Citation::Line(self.introduce(inference, other));
                self.infer(None, "¬E", vec![self.cite(other), line])
            }
            (_, None) => self.eliminate(inference, goal),
        })
    }

    /// Whether the inference can be written without the negation of the goal.
    fn is_direct(&self, inference: &Inference, goal: Fact) -> bool {
        let Some(&principal) = inference.uses.first() else { return true };
        let mut above = inference.above.iter();
        match (principal.is_positive(), self.facts.formula(principal)) {
            (true, Formula::Implies(_)) => above.take(1).all(|(_, own)| !own.needs(goal)),
            (true, _) => true,
            (false, _) => {
                let is_single =
                    |added: &[Fact]| added.iter().filter(|it| !it.is_positive()).count() < 2;
                principal == goal && above.all(|(added, own)| !own.needs(goal) && is_single(added))
            }
        }
    }

    fn by_absurdity(&mut self, inference: &Inference, goal: Goal) -> usize {
        let line = self.show(inference, None);
        self.explode(line, goal)
    }

    fn explode(&mut self, line: usize, goal: Goal) -> usize {
        match goal.filter(|own| *self.facts.formula(*own) != Formula::Truth(false)) {
            Some(_) => self.infer(goal, "⊥E", vec![Citation::Line(line)]),
            None => line,
        }
    }

    /// The goal is the principal fact.
    fn introduce(&mut self, inference: &Inference, goal: Fact) -> usize {
        let (above, facts) = (&inference.above, self.facts);
        let mut lemmas = |rule| (rule, above.iter().map(|own| self.lemma(own)).collect());
        let (rule, from) = match (&inference.rule, facts.formula(goal)) {
            (Rule::Clash, _) => return self.places[&!goal],
            (Rule::Instance(_), _) => lemmas("∃I"),
            (Rule::Witness(_), _) => lemmas(GENERALISATION),
            (_, Formula::And(_)) => lemmas("∧I"),
            (_, Formula::Iff(_)) => lemmas("↔I"),
            (_, Formula::Or(_)) => {
                above[0].0.iter().rev().skip(1).rev().for_each(|part| self.deny(*part, goal));
                ("∨I", vec![self.lemma(&above[0])])
            }
            (_, Formula::Not(_)) => ("¬I", vec![self.case(&above[0], None)]),
            (_, Formula::Implies(sides)) => {
                let (added, rest) = &above[0];
                let conclusion = facts.known(false, &sides[1]);
                if added.contains(&conclusion) {
                    self.places.remove(&conclusion);
                }
                let assumed = (sides[0].clone(), added.iter().copied().find(|it| it.is_positive()));
                let subproof = self.subproof(assumed, |own| own.show(rest, Some(conclusion)));
                (IMPLICATION_INTRODUCTION, vec![subproof])
            }
            _ => ("⊤I", Vec::new()),
        };
        self.infer(Some(goal), rule, from)
    }

    /// The negation of a disjunct, from that of the disjunction.
    fn deny(&mut self, part: Fact, whole: Fact) {
        let formula = self.facts.formula(part).clone();
        let subproof = self.subproof((formula.clone(), None), |own| {
            let line = own.infer(Some(whole), "∨I", vec![Citation::Line(own.lines.len() - 1)]);
            own.infer(None, "¬E", vec![own.cite(whole), Citation::Line(line)])
        });
        let line = self.push(Formula::negation(formula), Reason::Rule("¬I", vec![subproof]));
        self.places.insert(part, line);
    }

    /// The principal fact is true, if there is one.
    fn eliminate(&mut self, inference: &Inference, goal: Goal) -> usize {
        let (above, principal) = (&inference.above, inference.uses.first());
        let mut from: Vec<Citation> =
            inference.uses.iter().rev().map(|it| self.cite(*it)).collect();
        let rule = match (&inference.rule, principal.map(|own| self.facts.formula(*own))) {
            (Rule::Absurdity, _) => return self.explode(self.places[&inference.uses[0]], goal),
            (Rule::Witness(_), _) | (_, Some(Formula::Or(_))) => {
                from.extend(above.iter().map(|own| self.case(own, goal)));
                let rule = if above.len() == 1 { CHOICE } else { DISJUNCTION_ELIMINATION };
                return self.infer(goal, rule, from);
            }
            (_, Some(Formula::Not(_))) => {
                self.places.insert(above[0].0[0], self.places[&inference.uses[0]]);
                return self.show(&above[0].1, goal);
            }
            (_, Some(Formula::Implies(_))) => {
                from.push(self.lemma(&above[0]));
                IMPLICATION_ELIMINATION
            }
            (Rule::Instance(_), _) => "∀E",
            (Rule::Reflexivity, _) => "=I",
            (Rule::Replacement, _) => "=E",
            (_, Some(Formula::Iff(_))) => "↔E",
            _ => "∧E",
        };
        let (added, rest) = &above[above.len() - 1];
        for fact in added {
            let line = self.infer(Some(*fact), rule, from.clone());
            self.places.insert(*fact, line);
        }
        self.show(rest, goal)
    }
}
