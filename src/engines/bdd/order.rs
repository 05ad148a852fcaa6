//! The order of the variables, in the diagrams and of their elimination. It plays the elimination
//! through on sets of variables, and takes next the one whose bucket had fewest others when
//! they were last counted.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashSet;

use crate::control::budget::{Meter, Stop, ticks};
use crate::engines::ground::Cnf;

const BYTES_PER_MEMBER: usize = 3 * size_of::<usize>();

struct Sets {
    /// One that has been merged is empty.
    members: Vec<Vec<usize>>,
    /// By variable, the sets that have had it.
    holders: Vec<Vec<usize>>,
    marks: Vec<bool>,
}

impl Sets {
    fn add(&mut self, set: Vec<usize>) {
        set.iter().for_each(|variable| self.holders[*variable].push(self.members.len()));
        self.members.push(set);
    }

    /// The variables that share a set with this one.
    fn neighbours(&mut self, variable: usize, meter: &mut Meter) -> Result<Vec<usize>, Stop> {
        self.holders[variable].retain(|set| !self.members[*set].is_empty());
        let all = self.holders[variable].iter().flat_map(|set| &self.members[*set]).copied();
        meter.spend(ticks::BUCKET_SURVEY.of(all.clone().count()))?;
        let found: Vec<usize> = all
            .filter(|own| *own != variable && !std::mem::replace(&mut self.marks[*own], true))
            .collect();
        found.iter().for_each(|own| self.marks[*own] = false);
        Ok(found)
    }
}

/// A seed other than 0 breaks ties at random.
pub(super) fn least_neighbours_first(
    cnf: &Cnf,
    seed: u32,
    meter: &mut Meter,
) -> Result<Vec<usize>, Stop> {
    let count = cnf.atoms.len();
    let mut sets =
        Sets { members: Vec::new(), holders: vec![Vec::new(); count], marks: vec![false; count] };
    meter.hold(cnf.clauses.iter().map(|(lits, _)| BYTES_PER_MEMBER * (lits.len() + 2)).sum())?;
    let mut seen = FxHashSet::default();
    let supports =
        cnf.clauses.iter().map(|(lits, _)| lits.iter().map(|it| it.variable()).collect::<Vec<_>>());
    supports.filter(|set| seen.insert(set.clone())).for_each(|set| sets.add(set));
    let mut rng = fastrand::Rng::with_seed(seed.into());
    let mut tie = || if seed == 0 { 0 } else { rng.u32(..) };
    let mut queue: BinaryHeap<_> =
        (0..count).map(|variable| Reverse((0, tie(), variable))).collect();
    let (mut order, mut is_placed) = (Vec::new(), vec![false; count]);
    // A count in the queue may be out of date, and is taken again when its turn comes.
    while let Some(Reverse((known, tie, variable))) = queue.pop() {
        if is_placed[variable] {
            continue;
        }
        let mut merged = sets.neighbours(variable, meter)?;
        if merged.len() > known {
            queue.push(Reverse((merged.len(), tie, variable)));
            continue;
        }
        std::mem::take(&mut sets.holders[variable])
            .into_iter()
            .for_each(|set| sets.members[set] = Vec::new());
        // Those that are in no other set go at once.
        let is_alone = |own: &mut usize| {
            while sets.holders[*own].pop_if(|set| sets.members[*set].is_empty()).is_some() {}
            sets.holders[*own].is_empty()
        };
        for placed in [variable].into_iter().chain(merged.extract_if(.., is_alone)) {
            is_placed[placed] = true;
            order.push(placed);
        }
        sets.add(merged);
    }
    Ok(order)
}
