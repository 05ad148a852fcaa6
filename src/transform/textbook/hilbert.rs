//! A Hilbert proof from one in natural deduction. A line `A` under assumptions becomes the theorem
//! `C → A`, where `C` is their conjunction; so a line takes a few more for each assumption that a premise
//! lacks, where the deduction theorem would triple the proof for each.

use rustc_hash::{FxHashMap, FxHashSet};

use super::natural::{self, Citation};
use super::{MOST_LINES, Source};
use crate::language::Formula;
use crate::transform::{Failure, Room};

#[derive(Clone)]
pub(crate) enum Reason {
    Given(Source),
    Axiom(&'static str),
    Rule(&'static str, Vec<usize>),
}

#[derive(Clone)]
pub(crate) struct Line {
    pub(crate) formula: Formula,
    pub(crate) reason: Reason,
}

/// The place of a line.
type Theorem = Result<usize, Failure>;

#[derive(Default)]
struct Hilbert {
    lines: Vec<Line>,
    known: FxHashMap<Formula, usize>,
    /// The conjunction of the assumptions at each depth from 1.
    contexts: Vec<Formula>,
    /// By line of the natural deduction: its depth and its theorem.
    translated: Vec<(usize, usize)>,
    room: Room,
}

pub(crate) fn lines(deduction: &[natural::Line]) -> Result<Vec<Line>, Failure> {
    let (mut hilbert, mut last) = (Hilbert::default(), 0);
    let end_of = |citation: &Citation| match citation {
        Citation::Subproof(_, end) => Some(*end),
        Citation::Line(_) => None,
    };
    let ends: FxHashSet<usize> = deduction.iter().flat_map(citations).filter_map(end_of).collect();
    for (at, line) in deduction.iter().enumerate() {
        // A line needs only the assumptions that its premises do, unless it ends a subproof.
        let needed = citations(line).iter().map(|citation| match citation {
            Citation::Line(cited) => hilbert.translated[*cited].0,
            Citation::Subproof(..) => line.depth,
        });
        let is_bound = ends.contains(&at) || matches!(line.reason, natural::Reason::Assumption);
        let depth = if is_bound { line.depth } else { needed.max().unwrap_or(0) };
        let idle = hilbert.contexts.split_off(depth.min(hilbert.contexts.len()));
        last = hilbert.translate(line)?;
        hilbert.contexts.extend(idle.into_iter().take(line.depth - depth));
        hilbert.translated.push((depth, last));
    }
    let lines = used(hilbert.lines, last);
    if lines.len() > MOST_LINES { Err(Failure::TooLarge) } else { Ok(lines) }
}

fn citations(line: &natural::Line) -> &[Citation] {
    if let natural::Reason::Rule(_, from) = &line.reason { from } else { &[] }
}

fn used(mut lines: Vec<Line>, last: usize) -> Vec<Line> {
    let mut kept = std::collections::BTreeSet::from([last]);
    for at in (0..=last).rev() {
        if let (true, Reason::Rule(_, from)) = (kept.contains(&at), &lines[at].reason) {
            kept.extend(from);
        }
    }
    let kept = Vec::from_iter(kept);
    for line in &mut lines {
        if let Reason::Rule(_, from) = &mut line.reason {
            from.iter_mut().for_each(|old| *old = kept.partition_point(|own| own < old));
        }
    }
    kept.into_iter().map(|at| lines[at].clone()).collect()
}

fn implies(premise: &Formula, conclusion: &Formula) -> Formula {
    Formula::implication(premise.clone(), conclusion.clone())
}

impl Hilbert {
    fn push(&mut self, formula: Formula, reason: Reason) -> Theorem {
        self.room.for_formula(&formula).or(Err(Failure::TooLarge))?;
        let place = *self.known.entry(formula.clone()).or_insert(self.lines.len());
        self.lines.extend((place == self.lines.len()).then_some(Line { formula, reason }));
        Ok(place)
    }

    /// Of an implication.
    fn sides(&self, line: usize) -> [Formula; 2] {
        [0, 1].map(|side| self.lines[line].formula.parts()[side].clone())
    }

    fn ponens(&mut self, major: usize, minor: usize) -> Theorem {
        let [_, conclusion] = self.sides(major);
        self.push(conclusion, Reason::Rule("MP", vec![major, minor]))
    }

    /// `A → (B → A)`.
    fn constant(&mut self, a: &Formula, b: &Formula) -> Theorem {
        self.push(implies(a, &implies(b, a)), Reason::Axiom("K"))
    }

    /// From `A` to `B → A`.
    fn weaken(&mut self, line: usize, b: &Formula) -> Theorem {
        let axiom = self.constant(&self.lines[line].formula.clone(), b)?;
        self.ponens(axiom, line)
    }

    /// From `A → (B → C)` to `(A → B) → (A → C)`.
    fn distribute(&mut self, line: usize) -> Theorem {
        let [a, rest] = self.sides(line);
        let result = implies(&implies(&a, &rest.parts()[0]), &implies(&a, &rest.parts()[1]));
        let axiom = self.push(implies(&self.lines[line].formula, &result), Reason::Axiom("S"))?;
        self.ponens(axiom, line)
    }

    /// From `B → C` to `(A → B) → (A → C)`.
    fn under(&mut self, a: &Formula, line: usize) -> Theorem {
        let weakened = self.weaken(line, a)?;
        self.distribute(weakened)
    }

    /// From `A → B` and `B → C` to `A → C`.
    fn compose(&mut self, first: usize, second: usize) -> Theorem {
        let major = self.under(&self.sides(first)[0], second)?;
        self.ponens(major, first)
    }

    /// From `A → (B → C)` to `B → (A → C)`.
    fn swap(&mut self, line: usize) -> Theorem {
        let [a, rest] = self.sides(line);
        let (first, second) = (self.constant(&rest.parts()[0], &a)?, self.distribute(line)?);
        self.compose(first, second)
    }

    fn identity(&mut self, a: &Formula) -> Theorem {
        let (long, short) = (self.constant(a, &implies(a, a))?, self.constant(a, a)?);
        let major = self.distribute(long)?;
        self.ponens(major, short)
    }

    /// Modus ponens under the current assumptions.
    fn apply(&mut self, major: usize, minor: usize) -> Theorem {
        let major = if self.contexts.is_empty() { major } else { self.distribute(major)? };
        self.ponens(major, minor)
    }

    /// A theorem under the assumptions up to `depth`, as one under the current ones.
    fn import(&mut self, (depth, mut line): (usize, usize)) -> Theorem {
        if let (0, Some(context)) = (depth, self.contexts.last().cloned()) {
            return self.weaken(line, &context);
        }
        for inner in depth..self.contexts.len() {
            let formula = implies(&self.contexts[inner], &self.contexts[inner - 1]);
            let outward = self.push(formula, Reason::Axiom("∧E"))?;
            line = self.compose(outward, line)?;
        }
        Ok(line)
    }

    /// From `C ∧ A → B` to `C → (A → B)`.
    fn discharge(&mut self, line: usize) -> Theorem {
        if self.contexts.is_empty() {
            return Ok(line);
        }
        let [both, _] = self.sides(line);
        let (outer, assumption) = (&both.parts()[0], &both.parts()[1]);
        let pair = self.push(implies(outer, &implies(assumption, &both)), Reason::Axiom("∧I"))?;
        let onward = self.under(assumption, line)?;
        self.compose(pair, onward)
    }

    fn assume(&mut self, formula: &Formula) -> Theorem {
        let Some(outer) = self.contexts.last() else {
            self.contexts.push(formula.clone());
            return self.identity(formula);
        };
        let both = Formula::And(vec![outer.clone(), formula.clone()]);
        self.contexts.push(both.clone());
        self.push(implies(&both, formula), Reason::Axiom("∧E"))
    }

    fn translate(&mut self, line: &natural::Line) -> Theorem {
        let formula = &line.formula;
        let (rule, citations) = match &line.reason {
            natural::Reason::Given(source) => {
                return self.push(formula.clone(), Reason::Given(source.clone()));
            }
            natural::Reason::Assumption => {
                self.contexts.truncate(line.depth - 1);
                return self.assume(formula);
            }
            natural::Reason::Rule(rule, citations) => (*rule, citations),
        };
        let cited = |citation: &Citation| match *citation {
            Citation::Line(at) => self.import(self.translated[at]),
            Citation::Subproof(_, last) => self.discharge(self.translated[last].1),
        };
        let mut from = citations.iter().map(cited).collect::<Result<Vec<_>, _>>()?;
        match rule {
            natural::REITERATION | natural::IMPLICATION_INTRODUCTION => return Ok(from[0]),
            natural::IMPLICATION_ELIMINATION => return self.apply(from[0], from[1]),
            natural::GENERALISATION => {
                let context = self.contexts.last();
                let whole = context.map_or(formula.clone(), |own| implies(own, formula));
                return self.push(whole, Reason::Rule("Gen", from));
            }
            natural::CHOICE => return self.choose(from[0], from[1]),
            natural::DISJUNCTION_ELIMINATION => from.rotate_left(1),
            _ => {}
        }
        // Each other rule is an axiom, from its premises in turn to its conclusion.
        let schema =
            from.iter().rfold(formula.clone(), |rest, own| implies(self.claim(*own), &rest));
        let axiom = self.push(schema, Reason::Axiom(rule))?;
        let axiom = self.import((0, axiom))?;
        from.into_iter().try_fold(axiom, |major, minor| self.apply(major, minor))
    }

    /// What a line says under the current assumptions.
    fn claim(&self, line: usize) -> &Formula {
        let formula = &self.lines[line].formula;
        if self.contexts.is_empty() { formula } else { &formula.parts()[1] }
    }

    /// From `∃X. A` and `A(x) → B` to `B`.
    fn choose(&mut self, existence: usize, case: usize) -> Theorem {
        let is_bare = self.contexts.is_empty();
        let case = if is_bare { case } else { self.swap(case)? };
        let formula = implies(self.claim(existence), &self.sides(case)[1]);
        let bound = self.push(formula, Reason::Rule("Part", vec![case]))?;
        let major = if is_bare { bound } else { self.swap(bound)? };
        self.apply(major, existence)
    }
}
