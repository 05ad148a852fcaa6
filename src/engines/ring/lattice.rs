//! The integer combinations of sparse vectors, in echelon form.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use crate::control::budget::{Meter, Stop, ticks};

/// A vector with a larger entry is dropped: no proof could repeat a summand so often.
const LARGEST_ENTRY: u64 = 1 << 24;

pub(super) type Vector = BTreeMap<u32, i64>;

pub(super) fn add(to: &mut Vector, factor: i64, other: &Vector) {
    for (place, value) in other {
        let entry = to.entry(*place).or_default();
        *entry = entry.saturating_add(factor.saturating_mul(*value)).max(-i64::MAX);
        if *entry == 0 {
            to.remove(place);
        }
    }
}

struct Row {
    vector: Vector,
    /// The combination of the given vectors, by their numbers, that it is.
    origin: Vector,
}

impl Row {
    fn cost(&self) -> u64 {
        self.origin.values().map(|own| own.unsigned_abs()).sum()
    }

    fn subtract(&mut self, factor: i64, other: &Row, meter: &mut Meter) -> Result<bool, Stop> {
        add(&mut self.vector, -factor, &other.vector);
        add(&mut self.origin, -factor, &other.origin);
        meter.spend(
            ticks::RING_ROW.of(4 * (other.vector.len() + other.origin.len()) + self.origin.len()),
        )?;
        Ok(self
            .vector
            .values()
            .chain(self.origin.values())
            .all(|own| own.unsigned_abs() <= LARGEST_ENTRY))
    }
}

#[derive(Default)]
pub(super) struct Lattice {
    /// By their last places.
    rows: FxHashMap<u32, Row>,
    entries: usize,
}

impl Lattice {
    /// Says whether a row now rests on the vector.
    pub(super) fn insert(
        &mut self,
        number: u32,
        vector: Vector,
        meter: &mut Meter,
    ) -> Result<bool, Stop> {
        let mut row = Row { vector, origin: Vector::from([(number, 1)]) };
        let mut is_new = false;
        while let Some((&place, &value)) = row.vector.last_key_value() {
            let Some(pivot) = self.rows.get_mut(&place) else {
                self.entries += row.vector.len() + row.origin.len();
                self.rows.insert(place, row);
                return Ok(true);
            };
            // The cheaper of the two stays, which keeps proofs short.
            if value.abs() == pivot.vector[&place].abs() && row.cost() < pivot.cost() {
                std::mem::swap(&mut row, pivot);
                is_new = true;
            }
            // Euclid's algorithm on the two entries.
            if !row.subtract(row.vector[&place] / pivot.vector[&place], pivot, meter)? {
                break;
            }
            if row.vector.contains_key(&place) {
                std::mem::swap(&mut row, pivot);
                is_new = true;
            }
        }
        Ok(is_new)
    }

    /// The combination of the given vectors that cancels this one.
    pub(super) fn cancel(&self, vector: Vector, meter: &mut Meter) -> Result<Option<Vector>, Stop> {
        let mut row = Row { vector, origin: Vector::new() };
        while let Some((&place, &value)) = row.vector.last_key_value() {
            match self.rows.get(&place).filter(|pivot| value % pivot.vector[&place] == 0) {
                Some(pivot) if row.subtract(value / pivot.vector[&place], pivot, meter)? => {}
                _ => return Ok(None),
            }
        }
        Ok(Some(row.origin))
    }

    pub(super) fn bytes(&self) -> usize {
        32 * self.entries
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_small_combination_is_cancelled_and_every_answer_cancels() {
        let (mut rng, meter) = (fastrand::Rng::with_seed(1), &mut Meter::unlimited());
        let mut draw = |bound: i64| -> Vector {
            (0..3).map(|at| (at, rng.i64(-bound..=bound))).filter(|own| own.1 != 0).collect()
        };
        let mut refused = 0;
        for _ in 0..500 {
            let (given, mut lattice) = ([draw(4), draw(4), draw(4)], Lattice::default());
            for (number, vector) in (0..).zip(&given) {
                lattice.insert(number, vector.clone(), meter).unwrap();
            }
            let plus = |mut sum: Vector, factors: &Vector| {
                factors.iter().for_each(|(at, own)| add(&mut sum, *own, &given[*at as usize]));
                sum
            };
            for (goal, is_member) in [(plus(Vector::new(), &draw(3)), true), (draw(6), false)] {
                match lattice.cancel(goal.clone(), meter).unwrap() {
                    Some(factors) => assert_eq!(plus(goal, &factors), Vector::new()),
                    None if is_member => panic!("{goal:?} is a combination of {given:?}"),
                    None => refused += 1,
                }
            }
        }
        assert!(refused > 100);
    }
}
