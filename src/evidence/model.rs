//! Finite models.

use rustc_hash::FxHashMap;

use crate::logic::{Signature, Symbol};

/// An element of a sort's domain, counted from 0. For a predicate's value, 0 is false and 1 true.
pub(crate) type Element = u32;

/// The meaning of one symbol.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Table {
    pub(crate) rows: FxHashMap<Box<[Element]>, Element>,
    /// The value wherever no row applies.
    pub(crate) default: Element,
}

#[derive(Clone, Debug)]
pub(crate) struct FiniteModel {
    pub(crate) signature: Signature,
    /// The number of elements of each sort, at least 1, by the sort's index.
    pub(crate) sizes: Vec<u32>,
    /// A table for every symbol, by its index. That of equality is ignored.
    pub(crate) tables: Vec<Table>,
}

impl Table {
    /// About what a row takes in memory.
    pub(crate) const BYTES_PER_ROW: usize = 80;

    pub(crate) fn get(&self, arguments: &[Element]) -> Element {
        self.rows.get(arguments).copied().unwrap_or(self.default)
    }

    pub(crate) fn set(&mut self, arguments: &[Element], value: Element) {
        if value == self.default {
            self.rows.remove(arguments);
        } else {
            self.rows.insert(arguments.into(), value);
        }
    }
}
