//! The kernel's terms: each is stored once, and only if it is well sorted. The two sides of an
//! equation are kept in a fixed order, so that its orientation never matters.

use std::hash::BuildHasher;

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;
use smallvec::SmallVec;

use super::{Flaw, broken};
use crate::control::budget::{Meter, ticks};
use crate::language::{Literal, Signature, Sort, Symbol, SymbolKind, Term, Variable};

pub(super) type TermId = u32;
pub(super) type Arguments = SmallVec<[TermId; 4]>;

/// A literal: its atom, and whether it is positive.
pub(super) type Signed = (TermId, bool);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Head {
    Truth,
    Variable(Variable),
    Symbol(Symbol),
}

pub(super) struct Node {
    pub(super) head: Head,
    pub(super) arguments: Arguments,
    pub(super) sort: Sort,
    /// Whether it differs from every other value.
    pub(super) is_value: bool,
    is_ground: bool,
}

impl Node {
    pub(super) fn sides(&self) -> Option<(TermId, TermId)> {
        (self.head == Head::Symbol(Symbol::EQUALITY))
            .then(|| (self.arguments[0], self.arguments[1]))
    }
}

pub(super) struct Bank<'a> {
    pub(super) signature: &'a Signature,
    pub(super) meter: &'a mut Meter,
    /// The first two are the truth values, false and true.
    pub(super) nodes: Vec<Node>,
    ids: HashTable<TermId>,
    /// For each symbol, whether any term so far has had it.
    pub(super) met: Vec<bool>,
}

fn hash(head: Head, arguments: &[TermId]) -> u64 {
    FxBuildHasher.hash_one((head, arguments))
}

impl<'a> Bank<'a> {
    pub(super) fn new(signature: &'a Signature, meter: &'a mut Meter) -> Bank<'a> {
        let truth = || Node {
            head: Head::Truth,
            arguments: Arguments::new(),
            sort: Sort::BOOLEAN,
            is_value: true,
            is_ground: true,
        };
        let met = vec![false; signature.symbol_count()];
        Bank { signature, meter, nodes: vec![truth(), truth()], ids: HashTable::new(), met }
    }

    pub(super) fn node(&self, id: TermId) -> &Node {
        &self.nodes[id as usize]
    }

    pub(super) fn variable(&mut self, variable: Variable) -> Result<TermId, Flaw> {
        self.make(Head::Variable(variable), Arguments::new())
    }

    /// The term, with each variable replaced by what `lookup` gives.
    pub(super) fn term_with(
        &mut self,
        term: &Term,
        lookup: &impl Fn(&mut Self, Variable) -> Result<TermId, Flaw>,
    ) -> Result<TermId, Flaw> {
        match term {
            Term::Variable(variable) => lookup(self, *variable),
            Term::Apply(symbol, arguments) => {
                let mut ids = Arguments::new();
                for argument in arguments.iter() {
                    ids.push(self.term_with(argument, lookup)?);
                }
                self.make(Head::Symbol(*symbol), ids)
            }
        }
    }

    pub(super) fn term(&mut self, term: &Term) -> Result<TermId, Flaw> {
        self.term_with(term, &Self::variable)
    }

    pub(super) fn require_atom(&self, id: TermId) -> Result<TermId, Flaw> {
        if self.node(id).sort == Sort::BOOLEAN {
            Ok(id)
        } else {
            broken("a term stands for an atom")
        }
    }

    pub(super) fn literal(&mut self, literal: &Literal) -> Result<Signed, Flaw> {
        let atom = self.term(&literal.atom)?;
        Ok((self.require_atom(atom)?, literal.positive))
    }

    /// The instance under `bindings`, which are sorted by variable.
    pub(super) fn instance(
        &mut self,
        id: TermId,
        bindings: &[(Variable, TermId)],
    ) -> Result<TermId, Flaw> {
        if bindings.is_empty() || self.node(id).is_ground {
            return Ok(id);
        }
        let (head, mut arguments) = (self.node(id).head, self.node(id).arguments.clone());
        if let Head::Variable(variable) = head {
            let at = bindings.binary_search_by_key(&variable, |(bound, _)| *bound);
            return Ok(at.map_or(id, |at| bindings[at].1));
        }
        for argument in &mut arguments {
            *argument = self.instance(*argument, bindings)?;
        }
        self.make(head, arguments)
    }

    /// Forgets the terms made since the bank had `length` of them.
    pub(super) fn truncate(&mut self, length: usize) {
        for (id, node) in (length as TermId..).zip(self.nodes.drain(length..)) {
            let entry = self.ids.find_entry(hash(node.head, &node.arguments), |other| *other == id);
            entry.expect("every term is in the table").remove();
        }
    }

    fn make(&mut self, head: Head, mut arguments: Arguments) -> Result<TermId, Flaw> {
        self.meter.spend(ticks::CHECKED_TERM)?;
        if head == Head::Symbol(Symbol::EQUALITY) {
            arguments.sort_unstable();
        }
        let code = hash(head, &arguments);
        let same =
            |id: &TermId| self.node(*id).head == head && self.node(*id).arguments == arguments;
        if let Some(id) = self.ids.find(code, same) {
            return Ok(*id);
        }
        self.meter.hold(2 * self.nodes.len() * size_of::<Node>())?;
        let sort = self.sort(head, &arguments)?;
        let (mut is_value, mut is_ground) = (false, false);
        if let Head::Symbol(symbol) = head {
            self.met[symbol.index()] = true;
            is_value = self.signature.is_value(symbol);
            is_ground = arguments.iter().all(|argument| self.node(*argument).is_ground);
        }
        let id = self.nodes.len() as TermId;
        self.nodes.push(Node { head, arguments, sort, is_value, is_ground });
        let nodes = &self.nodes;
        let rehash = |id: &TermId| hash(nodes[*id as usize].head, &nodes[*id as usize].arguments);
        self.ids.insert_unique(code, id, rehash);
        Ok(id)
    }

    fn sort(&self, head: Head, arguments: &[TermId]) -> Result<Sort, Flaw> {
        let given: SmallVec<[Sort; 4]> = arguments.iter().map(|id| self.node(*id).sort).collect();
        match head {
            _ if given.contains(&Sort::BOOLEAN) => broken("an atom stands for a term"),
            Head::Variable(Variable { sort, .. }) if sort != Sort::BOOLEAN => Ok(sort),
            Head::Symbol(Symbol::EQUALITY) if matches!(given[..], [a, b] if a == b) => {
                Ok(Sort::BOOLEAN)
            }
            Head::Symbol(symbol) if symbol.index() < self.met.len() => {
                let info = self.signature.info(symbol);
                if let SymbolKind::Numeral(sort, value) = &info.kind
                    && !(sort.is_numeric() && (*sort != Sort::INTEGER || value.is_integer()))
                {
                    return broken("a numeral is not of its sort");
                }
                if info.arguments == given {
                    return Ok(info.result);
                }
                broken(format!(
                    "`{}` has arguments of the wrong sorts",
                    self.signature.name(symbol)
                ))
            }
            _ => broken("a symbol or a variable has no sort"),
        }
    }
}
