//! A clause as a rule: one of its conclusions holds once the other literals are false. Its distinct
//! subterms are in slots, and an atom is an equation with `TRUE`.

use rustc_hash::FxHashMap;

use super::graph::{REST, TRUE, distinct};
use crate::language::{Clause, Literal, Signature, Sort, Symbol, Term, Variable};

/// Slot 0 is the missing child. The variables follow, and then the parts.
pub(super) type Slot = usize;

#[derive(Clone, Copy)]
pub(super) struct Part {
    pub(super) symbol: Symbol,
    /// Its own, and its children's.
    pub(super) slots: [Slot; 3],
}

#[derive(Clone, Copy)]
pub(super) struct Claim {
    /// Its place in the clause.
    pub(super) literal: usize,
    pub(super) sides: [Slot; 2],
    /// The symbol of a node that says that the sides differ.
    pub(super) distinct: Symbol,
    /// The part with that symbol, unless the claim is that they are equal.
    pub(super) disequation: Option<Slot>,
}

impl Claim {
    pub(super) fn is_about_atom(&self) -> bool {
        self.distinct == distinct(Sort::BOOLEAN)
    }
}

pub(super) struct Rule {
    /// The clause's place among the set's members, or after them for an instance that is split.
    pub(super) member: usize,
    pub(super) variables: Vec<Variable>,
    /// Children before their parents, and those of the premises first.
    pub(super) parts: Vec<Part>,
    pub(super) premise_parts: usize,
    pub(super) premises: Vec<Claim>,
    pub(super) conclusions: Vec<Claim>,
    /// By slot, the first that the premises make equal to it.
    pub(super) aliases: Vec<Slot>,
}

impl Rule {
    /// A ground rule is a fact, without premises: the case split sees to the other literals.
    pub(super) fn new(
        member: usize,
        clause: &Clause,
        concluded: &[usize],
        signature: &Signature,
    ) -> Rule {
        let mut variables = if clause.is_ground() { Vec::new() } else { clause.variables() };
        variables.sort_unstable();
        let (parts, known) = Default::default();
        let mut slots = Slots { variables: &variables, signature, parts, known };
        let others =
            (0..clause.len()).filter(|at| !variables.is_empty() && !concluded.contains(at));
        let premises: Vec<Claim> =
            others.map(|at| slots.claim(at, &clause[at].negated())).collect();
        let premise_parts = slots.parts.len();
        let conclusions = concluded.iter().map(|at| slots.claim(*at, &clause[*at])).collect();
        let parts = slots.parts;
        let mut aliases: Vec<Slot> = (0..=variables.len() + parts.len()).collect();
        for premise in premises.iter().filter(|premise| premise.disequation.is_none()) {
            let [one, other] = premise.sides.map(|side| aliases[side]);
            let later = aliases.iter_mut().filter(|alias| **alias == one.max(other));
            later.for_each(|alias| *alias = one.min(other));
        }
        Rule { member, variables, parts, premise_parts, premises, conclusions, aliases }
    }

    pub(super) fn slots(&self) -> usize {
        self.aliases.len()
    }

    pub(super) fn part(&self, slot: Slot) -> Option<&Part> {
        self.parts.get(slot.checked_sub(1 + self.variables.len())?)
    }

    pub(super) fn is_split(&self) -> bool {
        self.conclusions.len() > 1
    }

    pub(super) fn bytes(&self) -> usize {
        size_of::<Rule>() + (size_of::<Part>() + size_of::<Slot>()) * self.slots()
    }
}

/// Gives each distinct subterm its slot.
struct Slots<'a> {
    variables: &'a [Variable],
    signature: &'a Signature,
    parts: Vec<Part>,
    known: FxHashMap<(Symbol, [Slot; 2]), Slot>,
}

impl Slots<'_> {
    fn claim(&mut self, at: usize, literal: &Literal) -> Claim {
        let (sides, sort) = match literal.atom.as_equation() {
            Some((left, right)) => ([self.term(left), self.term(right)], left.sort(self.signature)),
            None => ([self.term(&literal.atom), self.part(TRUE, [0; 2])], Sort::BOOLEAN),
        };
        let disequation = (!literal.positive).then(|| self.part(distinct(sort), sides));
        Claim { literal: at, sides, distinct: distinct(sort), disequation }
    }

    fn term(&mut self, term: &Term) -> Slot {
        let (symbol, arguments) = match term {
            Term::Variable(own) => return 1 + self.variables.partition_point(|other| other < own),
            Term::Apply(symbol, arguments) => (*symbol, arguments),
        };
        let mut slots: Vec<Slot> = arguments.iter().map(|own| self.term(own)).collect();
        while let [_, .., left, right] = slots[..] {
            slots.truncate(slots.len() - 2);
            slots.push(self.part(REST, [left, right]));
        }
        slots.resize(2, 0);
        self.part(symbol, [slots[0], slots[1]])
    }

    fn part(&mut self, symbol: Symbol, children @ [left, right]: [Slot; 2]) -> Slot {
        *self.known.entry((symbol, children)).or_insert_with(|| {
            let own = 1 + self.variables.len() + self.parts.len();
            self.parts.push(Part { symbol, slots: [own, left, right] });
            own
        })
    }
}
