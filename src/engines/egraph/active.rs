//! The nodes that have been picked, as rows that are indexed by each of their classes.

use super::graph::{Id, NONE};
use crate::language::Symbol;

#[derive(Clone, Copy)]
pub(super) struct Row {
    pub(super) symbol: Symbol,
    /// The node's own, and its children's.
    pub(super) classes: [Id; 3],
    /// `NONE` once one of the classes has joined another.
    pub(super) node: Id,
}

/// By column, the rows that have a class there, the oldest first.
type Lists = [Vec<u32>; 3];

pub(super) struct Active {
    pub(super) rows: Vec<Row>,
    /// By class, its place in `lists`; the first stays empty. `NONE` has all rows in column 0.
    places: Vec<u32>,
    lists: Vec<Lists>,
}

impl Active {
    pub(super) fn new() -> Active {
        Active { rows: Vec::new(), places: Vec::new(), lists: vec![Lists::default()] }
    }

    #[inline]
    pub(super) fn with(&self, class: Id, column: usize) -> &[u32] {
        &self.lists[self.places.get(class as usize).map_or(0, |place| *place as usize)][column]
    }

    pub(super) fn insert(&mut self, row: Row) {
        let columns = row.classes.into_iter().enumerate().filter(|(_, own)| *own != NONE);
        for (column, class) in columns.chain([(0, NONE)]) {
            let class = class as usize;
            self.places.resize(self.places.len().max(class + 1), 0);
            if self.places[class] == 0 {
                self.places[class] = self.lists.len() as u32;
                self.lists.push(Lists::default());
            }
            let list = &mut self.lists[self.places[class] as usize][column];
            if list.len() == list.capacity() {
                list.retain(|at| self.rows[*at as usize].node != NONE);
                list.reserve(list.len() / 2);
            }
            list.push(self.rows.len() as u32);
        }
        self.rows.push(row);
    }

    /// Ends the rows that have a class, and gives their nodes.
    pub(super) fn remove(&mut self, class: Id, nodes: &mut Vec<Id>) {
        let Some(place) = self.places.get(class as usize) else { return };
        for at in std::mem::take(&mut self.lists[*place as usize]).into_iter().flatten() {
            let node = std::mem::replace(&mut self.rows[at as usize].node, NONE);
            nodes.extend((node != NONE).then_some(node));
        }
    }

    pub(super) fn bytes(&self) -> usize {
        (size_of::<Row>() + 16) * self.rows.capacity()
            + size_of::<u32>() * self.places.capacity()
            + (size_of::<Lists>() + 32) * self.lists.capacity()
    }
}
