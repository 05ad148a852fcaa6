//! Reduced ordered diagrams. No node is freed, since a proof may need any.
//! See `Bry86` in the bibliography.

use rustc_hash::FxHashMap;

use crate::control::budget::{Meter, Stop, deeper, ticks};
use crate::engines::ground::Lit;

pub(super) type Node = u32;

pub(super) const FALSE: Node = 0;
pub(super) const TRUE: Node = 1;
const BYTES_PER_NODE: usize = 64;
const BYTES_PER_RESULT: usize = 32;

/// A level, and where to go if its variable is false and if it is true.
type Branch = (u32, [Node; 2]);

pub(super) struct Diagrams {
    /// The variable of each level, from the top, and the level of each variable.
    order: Vec<usize>,
    levels: Vec<u32>,
    nodes: Vec<Branch>,
    unique: FxHashMap<Branch, Node>,
    /// Of the operation at hand.
    results: FxHashMap<(Node, Node), Node>,
}

impl Diagrams {
    pub(super) fn new(order: Vec<usize>) -> Diagrams {
        let mut levels = vec![0; order.len()];
        order.iter().zip(0..).for_each(|(variable, level)| levels[*variable] = level);
        let nodes = [FALSE, TRUE].map(|leaf| (order.len() as u32, [leaf; 2])).into();
        Diagrams {
            order,
            levels,
            nodes,
            unique: FxHashMap::default(),
            results: FxHashMap::default(),
        }
    }

    pub(super) fn count(&self) -> usize {
        self.nodes.len()
    }

    pub(super) fn bytes(&self) -> usize {
        self.nodes.len() * BYTES_PER_NODE + self.results.len() * BYTES_PER_RESULT
    }

    /// That of a leaf is below all variables.
    pub(super) fn level(&self, node: Node) -> usize {
        self.nodes[node as usize].0 as usize
    }

    pub(super) fn variable(&self, level: usize) -> usize {
        self.order[level]
    }

    /// The diagram where the variable of a level, which is not below its top, is false and is true.
    pub(super) fn cases(&self, node: Node, level: usize) -> [Node; 2] {
        if self.level(node) == level { self.nodes[node as usize].1 } else { [node; 2] }
    }

    fn make(&mut self, level: u32, cases: [Node; 2], meter: &mut Meter) -> Result<Node, Stop> {
        meter.spend(ticks::DIAGRAM_STEP)?;
        meter.hold(self.bytes())?;
        let next = Node::try_from(self.nodes.len()).map_err(|_| Stop::Memory)?;
        if cases[0] == cases[1] {
            return Ok(cases[0]);
        }
        let node = *self.unique.entry((level, cases)).or_insert(next);
        self.nodes.extend((node == next).then_some((level, cases)));
        Ok(node)
    }

    pub(super) fn clause(&mut self, lits: &[Lit], meter: &mut Meter) -> Result<Node, Stop> {
        let mut tests: Vec<_> =
            lits.iter().map(|it| (self.levels[it.variable()], it.is_positive())).collect();
        tests.sort_unstable();
        tests.into_iter().try_rfold(FALSE, |rest, (level, is_positive)| {
            self.make(level, if is_positive { [rest, TRUE] } else { [TRUE, rest] }, meter)
        })
    }

    pub(super) fn and(&mut self, one: Node, other: Node, meter: &mut Meter) -> Result<Node, Stop> {
        self.results = FxHashMap::default();
        self.apply(FALSE, one, other, meter)
    }

    /// That the diagram holds for some value of its top variable.
    pub(super) fn without_top(&mut self, node: Node, meter: &mut Meter) -> Result<Node, Stop> {
        let [low, high] = self.nodes[node as usize].1;
        self.results = FxHashMap::default();
        self.apply(TRUE, low, high, meter)
    }

    /// The conjunction if the `decisive` leaf is false, and else the disjunction.
    fn apply(
        &mut self,
        decisive: Node,
        one: Node,
        other: Node,
        meter: &mut Meter,
    ) -> Result<Node, Stop> {
        let (one, other) = (one.min(other), one.max(other));
        if one == decisive || other == decisive {
            return Ok(decisive);
        } else if one <= TRUE || one == other {
            return Ok(other);
        } else if let Some(known) = self.results.get(&(one, other)) {
            return Ok(*known);
        }
        let level = self.level(one).min(self.level(other));
        let (these, those) = (self.cases(one, level), self.cases(other, level));
        let mut case = |at: usize| self.apply(decisive, these[at], those[at], meter);
        let (low, high) = deeper(|| Ok::<_, Stop>((case(0)?, case(1)?)))?;
        let node = self.make(level as u32, [low, high], meter)?;
        self.results.insert((one, other), node);
        Ok(node)
    }

    /// By variable, values that satisfy the diagram of each level, given that one of its top variable
    /// does whenever those of the levels below hold.
    pub(super) fn assignment(
        &self,
        by_level: &[Node],
        meter: &mut Meter,
    ) -> Result<Vec<bool>, Stop> {
        let mut values = vec![false; self.order.len()];
        for (level, root) in by_level.iter().enumerate().rev() {
            let mut node = *root;
            while node > TRUE {
                meter.spend(1)?;
                let (own, cases) = self.nodes[node as usize];
                node = cases[usize::from(values[self.order[own as usize]])];
            }
            values[self.order[level]] = node == FALSE;
        }
        Ok(values)
    }
}
