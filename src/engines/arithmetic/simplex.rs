//! The general simplex method of Dutertre and de Moura: equations that never change, and bounds
//! that come and go. Every variable outside the basis stays within its bounds, the values
//! always satisfy every row, and a variable is in a row exactly if the row is in its column.
//! See `DM06` in the bibliography.

use std::collections::BTreeSet;

use super::{Linear, Rational, Relation};
use crate::control::budget::{Meter, Stop, ticks};

/// After this many pivots in one check, Bland's rule takes over, which cannot cycle.
const FREE_PIVOTS: usize = 200;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Unknown(pub(crate) u32);

impl Unknown {
    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

/// A number plus a multiple of an infinitesimal, with which a strict bound is a weak one.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Point(pub(crate) Rational, pub(crate) Rational);

impl Point {
    pub(crate) fn exactly(number: Rational) -> Point {
        Point(number, Rational::ZERO)
    }

    /// `self + factor * other`.
    pub(crate) fn plus(&self, other: &Point, factor: &Rational) -> Point {
        let tiny = if other.1.is_zero() { self.1.clone() } else { &self.1 + &(&other.1 * factor) };
        Point(&self.0 + &(&other.0 * factor), tiny)
    }

    fn minus(&self, other: &Point) -> Point {
        Point(&self.0 - &other.0, &self.1 - &other.1)
    }

    pub(crate) fn is_integer(&self) -> bool {
        self.0.is_integer() && self.1.is_zero()
    }

    pub(crate) fn floor(&self) -> Rational {
        if self.1.is_negative() { &self.0.ceiling() - &Rational::ONE } else { self.0.floor() }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Side {
    Lower,
    Upper,
}

impl Side {
    pub(crate) fn other(self) -> Side {
        if self == Side::Lower { Side::Upper } else { Side::Lower }
    }

    /// The side that a multiple of a variable has, where the variable has this one.
    pub(crate) fn times(self, factor: &Rational) -> Side {
        if factor.is_negative() { self.other() } else { self }
    }

    /// Whether `value` breaks a bound on this side.
    pub(crate) fn excludes(self, bound: &Point, value: &Point) -> bool {
        if self == Side::Lower { value < bound } else { value > bound }
    }

    /// The bounds that `variable - limit` has under a relation.
    pub(crate) fn bounds(
        relation: Relation,
        limit: &Rational,
    ) -> impl Iterator<Item = (Side, Point)> {
        let margin = i32::from(relation.is_strict());
        let sides = [(Side::Lower, -1), (Side::Upper, 1)].into_iter();
        let bounded = sides.filter(move |(_, outward)| !relation.allows(outward.cmp(&0)));
        bounded.map(move |(side, outward)| (side, Point(limit.clone(), (-outward * margin).into())))
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Bound {
    pub(crate) limit: Point,
    /// The caller's name for why it holds.
    pub(crate) reason: u32,
}

/// The reasons of bounds that contradict each other, each with the multiple of its variable in a
/// sum that is zero: positive for a lower bound.
pub(crate) type Conflict = Vec<(u32, Rational)>;

#[derive(Default)]
struct Entry {
    value: Point,
    bounds: [Option<Bound>; 2],
    /// For a basic variable, its value in terms of the others.
    row: Option<Linear<Unknown>>,
    /// For any other, the basic variables in whose rows it occurs.
    column: Vec<Unknown>,
    has_moved: bool,
}

#[derive(Default)]
pub(crate) struct Simplex {
    entries: Vec<Entry>,
    /// Holds every basic variable that is out of bounds.
    suspects: BTreeSet<Unknown>,
    trail: Vec<(Unknown, Side, Option<Bound>)>,
    /// The variables whose values have changed since they were last asked for.
    moved: Vec<Unknown>,
    cells: usize,
    /// Ticks not yet charged.
    work: u64,
}

impl Simplex {
    pub(crate) fn unknowns(&self) -> impl Iterator<Item = Unknown> + use<> {
        (0..self.entries.len() as u32).map(Unknown)
    }

    pub(crate) fn value(&self, unknown: Unknown) -> &Point {
        &self.entries[unknown.index()].value
    }

    pub(crate) fn bound(&self, unknown: Unknown, side: Side) -> Option<&Bound> {
        self.entries[unknown.index()].bounds[side as usize].as_ref()
    }

    pub(crate) fn row(&self, unknown: Unknown) -> Option<&Linear<Unknown>> {
        self.entries[unknown.index()].row.as_ref()
    }

    pub(crate) fn column(&self, unknown: Unknown) -> &[Unknown] {
        &self.entries[unknown.index()].column
    }

    pub(crate) fn bytes(&self) -> usize {
        size_of::<Entry>() * self.entries.capacity() + 64 * (self.cells + self.trail.len())
    }

    pub(crate) fn add_unknown(&mut self) -> Unknown {
        self.entries.push(Entry::default());
        Unknown(self.entries.len() as u32 - 1)
    }

    pub(crate) fn value_of(&self, linear: &Linear<Unknown>) -> Point {
        let constant = Point::exactly(linear.constant.clone());
        linear.summands.iter().fold(constant, |sum, (u, c)| sum.plus(self.value(*u), c))
    }

    /// A new variable that always equals the sum.
    pub(crate) fn add_sum(&mut self, summands: &[(Unknown, Rational)]) -> Unknown {
        let mut expanded = Vec::new();
        for (unknown, factor) in summands {
            match self.row(*unknown) {
                Some(row) => expanded.extend(row.summands.iter().map(|(u, c)| (*u, c * factor))),
                None => expanded.push((*unknown, factor.clone())),
            }
        }
        let (sum, row) = (self.add_unknown(), Linear::new(expanded, Rational::ZERO));
        self.entries[sum.index()].value = self.value_of(&row);
        self.set_row(sum, Some(row));
        sum
    }

    fn set_row(&mut self, basic: Unknown, new: Option<Linear<Unknown>>) {
        let old = self.entries[basic.index()].row.take();
        let lacks = |row: &Option<Linear<Unknown>>, unknown: &Unknown| {
            row.as_ref().is_none_or(|row| row.coefficient(unknown).is_none())
        };
        for gone in old.iter().flat_map(Linear::unknowns).filter(|u| lacks(&new, u)) {
            let column = &mut self.entries[gone.index()].column;
            self.work += ticks::SIMPLEX_SCAN.of(column.len() / 2);
            if let Some(at) = column.iter().position(|other| *other == basic) {
                column.swap_remove(at);
            }
            self.cells -= 1;
        }
        for come in new.iter().flat_map(Linear::unknowns).filter(|u| lacks(&old, u)) {
            self.entries[come.index()].column.push(basic);
            self.cells += 1;
        }
        self.work += ticks::SIMPLEX_ROW.of(new.as_ref().map_or(0, Linear::cost));
        self.entries[basic.index()].row = new;
    }

    /// A point to which `undo` can return.
    pub(crate) fn mark(&self) -> usize {
        self.trail.len()
    }

    pub(crate) fn undo(&mut self, mark: usize) {
        // Bounds only get weaker here, so the values and the basis can stay.
        for (unknown, side, bound) in self.trail.drain(mark..).rev() {
            self.entries[unknown.index()].bounds[side as usize] = bound;
        }
    }

    /// Adds a bound, and says whether it is tighter than what was known.
    pub(crate) fn restrict(
        &mut self,
        unknown: Unknown,
        side: Side,
        bound: Bound,
    ) -> Result<bool, Conflict> {
        self.work += ticks::SIMPLEX_BOUND;
        if self.bound(unknown, side).is_some_and(|old| !side.excludes(&bound.limit, &old.limit)) {
            return Ok(false);
        }
        let opposite = self.bound(unknown, side.other());
        if let Some(opposite) = opposite.filter(|other| side.excludes(&bound.limit, &other.limit)) {
            let sign = Rational::from(if side == Side::Lower { 1 } else { -1 });
            return Err(vec![(opposite.reason, -&sign), (bound.reason, sign)]);
        }
        if side.excludes(&bound.limit, self.value(unknown)) {
            if self.row(unknown).is_some() {
                self.suspects.insert(unknown);
            } else {
                self.assign(unknown, bound.limit.clone());
            }
        }
        let old = self.entries[unknown.index()].bounds[side as usize].replace(bound);
        self.trail.push((unknown, side, old));
        Ok(true)
    }

    fn cell(&self, basic: Unknown, other: Unknown) -> &Rational {
        self.row(basic).and_then(|row| row.coefficient(&other)).expect("columns mirror rows")
    }

    /// The side on which a value is out of a variable's bounds.
    fn violation(&self, unknown: Unknown, value: &Point) -> Option<Side> {
        let breaks = |side: &Side| {
            self.bound(unknown, *side).is_some_and(|bound| side.excludes(&bound.limit, value))
        };
        [Side::Lower, Side::Upper].into_iter().find(breaks)
    }

    /// Gives a value to a variable outside the basis.
    fn assign(&mut self, unknown: Unknown, value: Point) {
        let change = value.minus(self.value(unknown));
        for at in 0..self.column(unknown).len() {
            let basic = self.column(unknown)[at];
            let value = self.value(basic).plus(&change, self.cell(basic, unknown));
            self.work += ticks::SIMPLEX_UPDATE.of(value.0.cost());
            if self.violation(basic, &value).is_some() {
                self.suspects.insert(basic);
            }
            self.set_value(basic, value);
        }
        self.set_value(unknown, value);
    }

    fn set_value(&mut self, unknown: Unknown, value: Point) {
        let entry = &mut self.entries[unknown.index()];
        entry.value = value;
        if !std::mem::replace(&mut entry.has_moved, true) {
            self.moved.push(unknown);
        }
    }

    pub(crate) fn next_moved(&mut self) -> Option<Unknown> {
        self.moved.pop().inspect(|unknown| self.entries[unknown.index()].has_moved = false)
    }

    /// Moves a variable outside the basis, if all bounds stay met and `keeps` accepts the new
    /// value of every variable that changes.
    pub(crate) fn try_shift(
        &mut self,
        unknown: Unknown,
        change: &Point,
        keeps: impl Fn(Unknown, &Point) -> bool,
    ) -> bool {
        let fits = |moved: Unknown, factor: &Rational| {
            let value = self.value(moved).plus(change, factor);
            self.violation(moved, &value).is_none() && keeps(moved, &value)
        };
        let mut column = self.column(unknown).iter();
        let possible = fits(unknown, &Rational::ONE)
            && column.all(|basic| fits(*basic, self.cell(*basic, unknown)));
        self.work += ticks::SIMPLEX_COLUMN.of(self.column(unknown).len() - column.len());
        if possible {
            self.assign(unknown, self.value(unknown).plus(change, &Rational::ONE));
        }
        possible
    }

    fn pivot(&mut self, leaving: Unknown, entering: Unknown) {
        let row = self.row(leaving).expect("a basic variable leaves");
        // `zero` is a sum that always equals 0. A multiple of it takes `entering` out of any row.
        let zero = row.minus(&Linear::unknown(leaving));
        let divisor = -self.cell(leaving, entering);
        self.set_row(leaving, None);
        for basic in std::mem::take(&mut self.entries[entering.index()].column) {
            let factor = self.cell(basic, entering) / &divisor;
            self.set_row(basic, self.row(basic).map(|row| row.plus(&zero, &factor)));
        }
        self.set_row(entering, zero.root(&entering));
        self.suspects.insert(entering);
    }

    /// Brings every variable within its bounds, or says why that cannot be.
    pub(crate) fn check(&mut self, meter: &mut Meter) -> Result<Option<Conflict>, Stop> {
        let mut pivots = 0;
        loop {
            meter.spend(std::mem::take(&mut self.work))?;
            let Some(&basic) = self.suspects.first() else { return Ok(None) };
            let broken = self.violation(basic, self.value(basic));
            let Some((side, row)) = broken.zip(self.row(basic)) else {
                self.suspects.pop_first();
                continue;
            };
            meter.hold(self.bytes())?;
            // A summand is blocked if it sits on the bound that it would have to cross to help.
            let blocking = |(unknown, factor): &(Unknown, Rational)| {
                let bound = self.bound(*unknown, side.other().times(factor));
                bound.filter(|bound| bound.limit == *self.value(*unknown))
            };
            let free = row.summands.iter().filter(|summand| blocking(summand).is_none());
            let load = |u: Unknown| if pivots < FREE_PIVOTS { self.column(u).len() } else { 0 };
            let bound = self.bound(basic, side).expect("a violated bound exists");
            let Some((entering, factor)) = free.min_by_key(|(unknown, _)| load(*unknown)) else {
                // All are blocked, so the row is at its extreme: their bounds and the broken one
                // are contradictory, with the coefficients as multipliers.
                let sign = Rational::from(if side == Side::Lower { 1 } else { -1 });
                let others = row.summands.iter();
                let others = others.filter_map(|s| Some((blocking(s)?.reason, -&(&s.1 * &sign))));
                return Ok(Some(others.chain([(bound.reason, sign.clone())]).collect()));
            };
            let (entering, gap) = (*entering, bound.limit.minus(self.value(basic)));
            self.assign(entering, self.value(entering).plus(&gap, &(&Rational::ONE / factor)));
            self.pivot(basic, entering);
            pivots += 1;
        }
    }

    /// A positive number that can stand for the infinitesimal without breaking a bound.
    pub(crate) fn infinitesimal(&self) -> Rational {
        let gaps = self.entries.iter().flat_map(|entry| {
            entry.bounds.iter().flatten().map(|bound| entry.value.minus(&bound.limit))
        });
        let closing = gaps.filter(|gap| (&gap.0 * &gap.1).is_negative());
        closing.map(|gap| -&(&gap.0 / &gap.1)).fold(Rational::ONE, Rational::min)
    }
}
