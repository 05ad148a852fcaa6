//! Every clause that the search has taken seriously, with where it came from. The log outlives
//! deleted clauses, and records no unifiers: `export` recovers them for the few that a proof uses.

use std::ops::{Index, Range};

use super::ancestry::Ancestry;
use super::assumptions::Assumptions;
pub(super) use super::inference::ClauseId;
use super::inference::Inference;
use crate::engines::ground::Lit;
use crate::language::bank::{Equation, TermId};
use crate::language::evidence::StepId;

/// What a clause was before it was simplified.
#[derive(Clone, Copy, Debug)]
pub(super) enum Source {
    Input(StepId),
    Inferred(Inference),
    Copy(ClauseId),
    /// The split component that this assumption stands for.
    Component(Lit),
    /// A conclusion of arithmetic reasoning, by the number that `Arithmetic` gave it.
    Arithmetic(u32),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Use {
    Cut,
    Conditional,
}

/// One use of a premise in simplifying a clause.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Simplification {
    /// A side of the unit equation `rule`, the right one if `swapped`, matched `redex`.
    Rewrite {
        rule: ClauseId,
        swapped: bool,
        redex: TermId,
    },
    /// An instance of a clause. The images of its variables follow.
    Premise(ClauseId, Use),
    /// Rewriting with a disequation of the clause itself.
    Inner,
    Image(TermId),
    /// A step of arithmetic, by the number that `Arithmetic` gave it.
    Arithmetic(u32),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum State {
    /// Only a step on the way to other clauses.
    Logged,
    Passive,
    Active,
    /// Redundant for as long as certain assumptions hold.
    Aside,
    /// Simplified away, or resting on an assumption that no longer holds.
    Retired,
}

/// A clause in the making.
#[derive(Clone, Debug)]
pub(super) struct Draft {
    pub(super) literals: Vec<Equation>,
    pub(super) source: Source,
    pub(super) trace: Vec<Simplification>,
    pub(super) assumptions: Assumptions,
    pub(super) ancestry: Ancestry,
}

impl Default for Draft {
    fn default() -> Draft {
        Draft {
            literals: Vec::new(),
            source: Source::Input(StepId(0)),
            trace: Vec::new(),
            assumptions: Assumptions::NONE,
            ancestry: Ancestry::default(),
        }
    }
}

impl Draft {
    /// Starts afresh, with no literals, in the same buffers.
    pub(super) fn begin(&mut self, source: Source, assumptions: Assumptions, ancestry: Ancestry) {
        self.literals.clear();
        self.trace.clear();
        (self.source, self.assumptions, self.ancestry) = (source, assumptions, ancestry);
    }
}

pub(super) struct Record {
    literals: Range<u32>,
    trace: Range<u32>,
    pub(super) source: Source,
    /// Where its chain of copies starts. Splitting restores one clause thousands of times.
    original: ClauseId,
    pub(super) assumptions: Assumptions,
    pub(super) ancestry: Ancestry,
    /// The passive clauses that have been inferred from it.
    pub(super) children: u32,
}

#[derive(Default)]
pub(super) struct Log {
    records: Vec<Record>,
    /// Apart from the records, since the queues and the rewrite cache ask for nothing else.
    states: Vec<State>,
    literals: Vec<Equation>,
    traces: Vec<Simplification>,
}

fn append<T: Copy>(pool: &mut Vec<T>, items: &[T]) -> Range<u32> {
    pool.extend_from_slice(items);
    (pool.len() - items.len()) as u32..pool.len() as u32
}

fn widen(range: &Range<u32>) -> Range<usize> {
    range.start as usize..range.end as usize
}

impl Log {
    pub(super) fn record(&mut self, draft: &Draft) -> ClauseId {
        let original = match draft.source {
            Source::Copy(id) => self[id].original,
            _ => self.next_id(),
        };
        self.records.push(Record {
            literals: append(&mut self.literals, &draft.literals),
            trace: append(&mut self.traces, &draft.trace),
            source: draft.source,
            original,
            assumptions: draft.assumptions,
            ancestry: draft.ancestry,
            children: 0,
        });
        self.states.push(State::Logged);
        ClauseId(self.records.len() as u32 - 1)
    }

    pub(super) fn record_passive(&mut self, draft: &Draft) -> ClauseId {
        if let Source::Inferred(inference) = draft.source {
            inference.premises().for_each(|parent| self.records[parent.index()].children += 1);
        }
        let id = self.record(draft);
        self.set_state(id, State::Passive);
        id
    }

    /// Leaves only its source of the last clause, if that is `id` and passive. Says whether it was.
    pub(super) fn strip(&mut self, id: ClauseId) -> bool {
        if id.index() + 1 != self.records.len() || self.state(id) != State::Passive {
            return false;
        }
        let record = &mut self.records[id.index()];
        self.literals.truncate(record.literals.start as usize);
        self.traces.truncate(record.trace.start as usize);
        (record.literals, record.trace) = (0..0, 0..0);
        true
    }

    /// Gives a stripped clause the literals that its source concludes.
    pub(super) fn refill(&mut self, id: ClauseId, literals: &[Equation]) {
        self.records[id.index()].literals = append(&mut self.literals, literals);
    }

    /// Makes `draft` a copy of a logged clause.
    pub(super) fn copy(&self, id: ClauseId, draft: &mut Draft) {
        draft.begin(Source::Copy(id), self[id].assumptions, self[id].ancestry);
        draft.literals.extend_from_slice(self.literals(id));
    }

    /// The source of the first clause in a chain of copies.
    pub(super) fn origin(&self, source: Source) -> Source {
        match source {
            Source::Copy(id) => self[self[id].original].source,
            _ => source,
        }
    }

    /// The number that the next clause will get.
    pub(super) fn next_id(&self) -> ClauseId {
        ClauseId(self.records.len() as u32)
    }

    pub(super) fn literals(&self, id: ClauseId) -> &[Equation] {
        &self.literals[widen(&self[id].literals)]
    }

    /// For orienting them, before anything refers to their sides.
    pub(super) fn literals_mut(&mut self, id: ClauseId) -> &mut [Equation] {
        &mut self.literals[widen(&self.records[id.index()].literals)]
    }

    pub(super) fn trace(&self, id: ClauseId) -> &[Simplification] {
        &self.traces[widen(&self[id].trace)]
    }

    #[inline]
    pub(super) fn state(&self, id: ClauseId) -> State {
        self.states[id.index()]
    }

    pub(super) fn set_state(&mut self, id: ClauseId, state: State) {
        self.states[id.index()] = state;
    }

    /// The memory held; as much as can be once the positions are about to run out.
    pub(super) fn bytes(&self) -> usize {
        if self.literals.len().max(self.traces.len()) > 1 << 31 {
            return usize::MAX / 2;
        }
        size_of_val(&self.records[..])
            + size_of_val(&self.literals[..])
            + size_of_val(&self.traces[..])
    }
}

impl Index<ClauseId> for Log {
    type Output = Record;

    fn index(&self, id: ClauseId) -> &Record {
        &self.records[id.index()]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_origin_is_at_the_end_of_the_chain_of_copies() {
        let (mut log, mut draft) = (Log::default(), Draft::default());
        let mut rng = fastrand::Rng::with_seed(1);
        for count in 0..300 {
            let mut source = if count % 10 == 0 {
                Source::Input(StepId(count))
            } else {
                Source::Copy(ClauseId(rng.u32(..count)))
            };
            draft.source = source;
            let origin = log.origin(source);
            log.record(&draft);
            while let Source::Copy(id) = source {
                source = log[id].source;
            }
            assert!(matches!((origin, source), (Source::Input(a), Source::Input(b)) if a == b));
        }
    }
}
