//! The SAT solver with a variable for each tuple of each relation. A tuple gets its variable when
//! a clause first needs it, and is false until then.

use super::flat::{FlatSet, RelationId, tuples};
use crate::budget::{Meter, Stop};
use crate::evidence::{Element, Tuple, all_tuples};
use crate::ground::{Lit, Solver};

const UNUSED: Lit = Lit(u32::MAX);

/// The position of a tuple among those of all relations. Growth changes it.
#[derive(Clone, Copy)]
pub(super) struct Cell(pub(super) usize);

/// Where a relation's cells are. The last place runs fastest.
#[derive(Default)]
pub(super) struct Layout {
    pub(super) start: usize,
    pub(super) ranges: Tuple,
}

#[derive(Default)]
pub(super) struct Grid {
    pub(super) solver: Solver,
    /// By domain.
    pub(super) sizes: Vec<u32>,
    pub(super) layouts: Vec<Layout>,
    cells: Vec<Lit>,
}

impl Grid {
    pub(super) fn grow(
        &mut self,
        flat: &FlatSet,
        sizes: &[u32],
        meter: &mut Meter,
    ) -> Result<(), Stop> {
        let counts = flat.relations.iter().map(|relation| tuples(&relation.places, sizes));
        let total = counts.fold(0, u64::saturating_add);
        let total = u32::try_from(total).map_err(|_| Stop::Memory)? as usize;
        meter.hold(self.bytes().saturating_add(total.saturating_mul(size_of::<Lit>())))?;
        meter.spend((total / 8 + self.cells.len() / 2 + 8 * flat.relations.len()) as u64)?;
        let old_cells = std::mem::replace(&mut self.cells, vec![UNUSED; total]);
        let old_layouts = std::mem::take(&mut self.layouts);
        let mut start = 0;
        for relation in &flat.relations {
            let ranges = relation.places.iter().map(|domain| sizes[*domain]).collect();
            self.layouts.push(Layout { start, ranges });
            start += tuples(&relation.places, sizes) as usize;
        }
        for (relation, old) in old_layouts.iter().enumerate() {
            let (row, outer) =
                old.ranges.split_last().map_or((1, &[][..]), |(n, rest)| (*n as usize, rest));
            for (tuple, cells) in all_tuples(outer.into()).zip(old_cells[old.start..].chunks(row)) {
                let Cell(at) = self.cell(relation, &tuple);
                self.cells[at..at + row].copy_from_slice(cells);
            }
        }
        self.sizes = sizes.to_vec();
        Ok(())
    }

    /// Places that `tuple` leaves out count as 0, and the last one counts on from there.
    pub(super) fn cell(&self, relation: RelationId, tuple: &[Element]) -> Cell {
        let layout = &self.layouts[relation];
        let elements = tuple.iter().chain(std::iter::repeat(&0));
        let offset =
            layout.ranges.iter().zip(elements).fold(0, |at, (range, element)| at * range + element);
        Cell(layout.start + offset as usize)
    }

    #[inline]
    pub(super) fn lit(&mut self, Cell(at): Cell) -> Lit {
        if self.cells[at] == UNUSED {
            self.cells[at] = self.solver.new_variable();
        }
        self.cells[at]
    }

    /// For each element, the literal which says that it is the function's value at `arguments`.
    pub(super) fn values(&mut self, function: RelationId, arguments: &[Element]) -> Vec<Lit> {
        let Cell(first) = self.cell(function, arguments);
        let count = self.layouts[function].ranges[arguments.len()] as usize;
        (first..first + count).map(|at| self.lit(Cell(at))).collect()
    }

    /// Whether the cell is true in the model just found.
    #[inline]
    pub(super) fn holds(&self, Cell(at): Cell) -> bool {
        self.cells[at] != UNUSED && self.solver.holds(self.cells[at])
    }

    /// Whether the cell is known to have this truth value in every model.
    #[inline]
    pub(super) fn is_fixed(&self, Cell(at): Cell, value: bool) -> bool {
        self.cells[at] != UNUSED && self.solver.is_fixed(self.cells[at].signed(value))
    }

    /// A function's value in the model just found, given its cell for the first of `count` elements.
    #[inline]
    pub(super) fn value(&self, Cell(first): Cell, count: u32) -> Element {
        (0..count).find(|element| self.holds(Cell(first + *element as usize))).unwrap_or(0)
    }

    pub(super) fn bytes(&self) -> usize {
        self.solver.bytes() + self.cells.len() * size_of::<Lit>()
    }

    /// Charges `ticks` and the solver's work so far, and counts the bytes.
    pub(super) fn account(&mut self, ticks: u64, meter: &mut Meter) -> Result<(), Stop> {
        meter.spend(ticks)?;
        meter.hold(self.bytes())
    }
}
