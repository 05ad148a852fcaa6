//! The terms of one search: hash-consed, and named by 32-bit handles.

mod convert;
mod equation;
mod matcher;
mod table;
#[cfg(test)]
pub(crate) mod tests;
mod unifier;

use std::cell::Cell;

pub(crate) use convert::Exporter;
pub(crate) use equation::Equation;
pub(crate) use matcher::Matcher;
use table::Table;
pub(crate) use unifier::{Shifted, Unifier};

use super::evidence::{Completeness, Loss};
use super::{Signature, Sort, Symbol, Variable};
use crate::control::budget::{Meter, Tally, ticks};

/// A variable, spelt out in the handle itself, or the place of a node in the bank.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct TermId(u32);

impl TermId {
    /// The right side of every literal that is not an equation.
    pub(crate) const TRUE: TermId = TermId(0);
    /// One more than the largest index of a variable.
    pub(crate) const VARIABLES: u32 = 1 << 17;
    const VARIABLE_FLAG: u32 = 1 << 31;

    pub(crate) fn variable(index: u32, sort: Sort) -> TermId {
        TermId(Self::VARIABLE_FLAG | (sort.0 * Self::VARIABLES) | (index % Self::VARIABLES))
    }

    #[inline]
    pub(crate) fn is_variable(self) -> bool {
        self.0 & Self::VARIABLE_FLAG != 0
    }

    /// The index of a variable.
    #[inline]
    pub(crate) fn index(self) -> usize {
        (self.0 % Self::VARIABLES) as usize
    }

    /// A number that differs for all terms of a bank that are not variables, with few gaps.
    #[inline]
    pub(crate) fn slot(self) -> usize {
        self.0 as usize / HEADER
    }

    /// A hash, best in its high bits.
    #[inline]
    pub(crate) fn scrambled(self) -> u32 {
        self.0.wrapping_mul(0x9e37_79b9)
    }

    pub(crate) fn as_variable(self) -> Variable {
        let sort = Sort((self.0 & !Self::VARIABLE_FLAG) / Self::VARIABLES);
        Variable { index: self.index() as u32, sort }
    }
}

/// A moment in a bank's growth.
#[derive(Clone, Copy)]
pub(crate) struct Mark(u32);

impl Mark {
    pub(crate) fn precedes(self, term: TermId) -> bool {
        !term.is_variable() && term.0 >= self.0
    }
}

/// What the bank needs to know of a symbol.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Traits {
    pub(crate) sort: Sort,
    /// Its weight in the Knuth-Bendix order.
    pub(crate) weight: u16,
    pub(crate) in_goal: bool,
    /// As in `Signature::is_value`.
    pub(crate) is_value: bool,
}

// A node is a header of these words, followed by its arguments.
const HEAD: usize = 0;
/// The arity in the low half, the depth in the high half.
const SHAPE: usize = 1;
const VARIABLE_MASK: usize = 2;
const SYMBOL_MASK: usize = 3;
const NOTE: usize = 4;
/// The size in the low three bytes, flags in the high one.
const SIZE: usize = 5;
const WEIGHT: usize = 6;
/// Occurrences of variables in the low half, of goal symbols in the high half.
const COUNTS: usize = 7;
const HEADER: usize = 8;

const HALF: u32 = u16::MAX as u32;
const SIZE_BITS: u32 = 24;
const SIZE_MASK: u32 = (1 << SIZE_BITS) - 1;
const SIZE_LIMIT: u32 = 1 << 18;
/// The most steps that the making of one clause may take.
const ALLOWANCE: u64 = 1 << 23;

pub(crate) struct Bank {
    words: Vec<TermId>,
    table: Table,
    traits: Vec<Traits>,
    depth_limit: u32,
    /// Arguments of nodes under construction.
    stack: Vec<TermId>,
    tally: Tally,
    /// The tally at which the operation under way has used up its allowance.
    limit: Cell<u64>,
    completeness: Completeness,
}

impl Bank {
    /// The bank's work is charged to `meter`, and work that it cuts short is a loss of completeness.
    pub(crate) fn new(
        traits: Vec<Traits>,
        depth_limit: usize,
        meter: &Meter,
        completeness: &Completeness,
    ) -> Bank {
        Bank {
            words: vec![TermId(0); HEADER],
            table: Table::default(),
            traits,
            depth_limit: depth_limit.min(HALF as usize - 1) as u32,
            stack: Vec::new(),
            tally: meter.tally(),
            limit: Cell::new(meter.tally().get() + ALLOWANCE),
            completeness: completeness.clone(),
        }
    }

    /// A bank for work that needs no ordering.
    pub(crate) fn plain(
        signature: &Signature,
        depth_limit: usize,
        meter: &Meter,
        completeness: &Completeness,
    ) -> Bank {
        let traits = signature.symbols().map(|symbol| Traits {
            sort: signature.info(symbol).result,
            weight: 1,
            in_goal: false,
            is_value: signature.is_value(symbol),
        });
        Bank::new(traits.collect(), depth_limit, meter, completeness)
    }

    /// Makes a symbol known that was added to the signature after the search began.
    pub(crate) fn declare(&mut self, symbol: Symbol, traits: Traits) {
        if self.traits.len() <= symbol.index() {
            self.traits.resize(symbol.index() + 1, traits);
        }
        self.traits[symbol.index()] = traits;
    }

    pub(crate) fn traits(&self, symbol: Symbol) -> Traits {
        self.traits[symbol.index()]
    }

    #[inline]
    fn word(&self, term: TermId, field: usize) -> u32 {
        self.words[term.0 as usize + field].0
    }

    /// The head of a term that is not a variable.
    #[inline]
    pub(crate) fn head(&self, term: TermId) -> Symbol {
        Symbol(self.word(term, HEAD))
    }

    /// The arity of a term that is not a variable.
    #[inline]
    pub(crate) fn arity(&self, term: TermId) -> usize {
        (self.word(term, SHAPE) & HALF) as usize
    }

    /// The arguments of a term that is not a variable.
    #[inline]
    pub(crate) fn arguments(&self, term: TermId) -> &[TermId] {
        let start = term.0 as usize + HEADER;
        &self.words[start..start + self.arity(term)]
    }

    #[inline]
    pub(crate) fn argument(&self, term: TermId, at: usize) -> TermId {
        self.words[term.0 as usize + HEADER + at]
    }

    #[inline]
    pub(crate) fn sort(&self, term: TermId) -> Sort {
        if term.is_variable() { term.as_variable().sort } else { self.traits(self.head(term)).sort }
    }

    /// The number of symbol and variable occurrences.
    #[inline]
    pub(crate) fn size(&self, term: TermId) -> u32 {
        if term.is_variable() { 1 } else { self.word(term, SIZE) & SIZE_MASK }
    }

    /// The weight in the Knuth-Bendix order.
    #[inline]
    pub(crate) fn weight(&self, term: TermId) -> u32 {
        if term.is_variable() { 1 } else { self.word(term, WEIGHT) }
    }

    #[inline]
    pub(crate) fn depth(&self, term: TermId) -> u32 {
        if term.is_variable() { 1 } else { self.word(term, SHAPE) >> 16 }
    }

    /// A bit for each variable's index, modulo 32.
    #[inline]
    pub(crate) fn variable_mask(&self, term: TermId) -> u32 {
        if term.is_variable() { 1 << (term.0 % 32) } else { self.word(term, VARIABLE_MASK) }
    }

    /// A bit for each symbol, modulo 32. An instance of a term has all of the term's bits.
    #[inline]
    pub(crate) fn symbol_mask(&self, term: TermId) -> u32 {
        if term.is_variable() { 0 } else { self.word(term, SYMBOL_MASK) }
    }

    #[inline]
    pub(crate) fn is_ground(&self, term: TermId) -> bool {
        self.variable_mask(term) == 0
    }

    #[inline]
    pub(crate) fn variable_occurrences(&self, term: TermId) -> u32 {
        if term.is_variable() { 1 } else { self.word(term, COUNTS) & HALF }
    }

    #[inline]
    pub(crate) fn goal_occurrences(&self, term: TermId) -> u32 {
        if term.is_variable() { 0 } else { self.word(term, COUNTS) >> 16 }
    }

    /// A word on each node, at first 0, in which rewriting caches what it knows.
    #[inline]
    pub(crate) fn note(&self, term: TermId) -> u32 {
        self.word(term, NOTE)
    }

    #[inline]
    pub(crate) fn set_note(&mut self, term: TermId, note: u32) {
        self.words[term.0 as usize + NOTE] = TermId(note);
    }

    /// Bits on each node, at first 0, in which clause selection notes where it has seen the term.
    #[inline]
    pub(crate) fn flags(&self, term: TermId) -> u8 {
        (self.word(term, SIZE) >> SIZE_BITS) as u8
    }

    #[inline]
    pub(crate) fn set_flag(&mut self, term: TermId, flag: u8) {
        self.words[term.0 as usize + SIZE].0 |= u32::from(flag) << SIZE_BITS;
    }

    /// Sets a flag on a term and on all of its subterms.
    pub(crate) fn flag_subterms(&mut self, term: TermId, flag: u8) {
        if !term.is_variable() && self.flags(term) & flag == 0 {
            self.count_visit(term);
            self.set_flag(term, flag);
            (0..self.arity(term)).for_each(|at| self.flag_subterms(self.argument(term, at), flag));
        }
    }

    pub(crate) fn apply(&mut self, symbol: Symbol, arguments: &[TermId]) -> TermId {
        let base = self.stack.len();
        self.stack.extend_from_slice(arguments);
        self.finish(symbol, base)
    }

    /// A term that is not a variable, with each argument changed.
    #[inline]
    pub(crate) fn map_arguments(
        &mut self,
        term: TermId,
        mut change: impl FnMut(&mut Bank, TermId) -> TermId,
    ) -> TermId {
        let base = self.stack.len();
        let mut changed = false;
        for at in 0..self.arity(term) {
            let old = self.argument(term, at);
            let new = change(self, old);
            changed |= new != old;
            self.stack.push(new);
        }
        self.count_visit(term);
        if changed {
            self.finish(self.head(term), base)
        } else {
            self.stack.truncate(base);
            term
        }
    }

    /// Interns `symbol` applied to the stack from `base` on, and pops those arguments.
    fn finish(&mut self, symbol: Symbol, base: usize) -> TermId {
        let arguments = &self.stack[base..];
        let hash = table::hash(symbol, arguments);
        let words = &self.words;
        let found = self.table.find(hash, |known| {
            let start = known.0 as usize;
            words[start + HEAD].0 == symbol.0
                && arguments.iter().enumerate().all(|(at, a)| words[start + HEADER + at] == *a)
        });
        self.count(ticks::TERM_LOOKUP);
        let term = found.unwrap_or_else(|free| {
            let term = self.allocate(symbol, base);
            self.table.insert(free, hash, term);
            term
        });
        self.stack.truncate(base);
        term
    }

    fn allocate(&mut self, symbol: Symbol, base: usize) -> TermId {
        let traits = self.traits(symbol);
        let arguments = &self.stack[base..];
        let mut header = [0; HEADER];
        let (mut size, mut weight) = (1u32, u32::from(traits.weight));
        let (mut depth, mut variables, mut goal) = (0, 0, u32::from(traits.in_goal));
        header[SYMBOL_MASK] = 1 << (symbol.0 % 32);
        for &argument in arguments {
            size = size.saturating_add(self.size(argument));
            weight = weight.saturating_add(self.weight(argument));
            depth = depth.max(self.depth(argument));
            variables = HALF.min(variables + self.variable_occurrences(argument));
            goal = HALF.min(goal + self.goal_occurrences(argument));
            header[VARIABLE_MASK] |= self.variable_mask(argument);
            header[SYMBOL_MASK] |= self.symbol_mask(argument);
        }
        header[HEAD] = symbol.0;
        header[SHAPE] = (arguments.len() as u32 & HALF) | (HALF.min(depth + 1) << 16);
        header[SIZE] =
            if arguments.len() < HALF as usize { size.min(SIZE_MASK) } else { SIZE_MASK };
        header[WEIGHT] = weight;
        header[COUNTS] = variables | (goal << 16);
        let term = TermId(self.words.len() as u32);
        self.words.extend(header.map(TermId));
        self.words.extend_from_slice(arguments);
        // A bank past the size of the caches makes every new node dearer.
        self.count(if self.words.len() < 1 << 21 {
            ticks::NEW_TERM
        } else {
            ticks::UNCACHED_NEW_TERM
        });
        term
    }

    pub(crate) fn mark(&self) -> Mark {
        Mark(self.words.len() as u32)
    }

    /// Takes back the terms made since the mark, unless the bank has overrun and an arity may be
    /// wrong. No handle of theirs may be used again.
    pub(crate) fn forget(&mut self, mark: Mark) {
        if self.overran() {
            return;
        }
        let mut term = TermId(mark.0);
        while (term.0 as usize) < self.words.len() {
            self.table.remove(table::hash(self.head(term), self.arguments(term)), term);
            self.count(1);
            term.0 += (HEADER + self.arity(term)) as u32;
        }
        self.words.truncate(mark.0 as usize);
    }

    pub(crate) fn depth_limit(&self) -> u32 {
        self.depth_limit
    }

    /// Whether a search may keep the term and recurse over it.
    #[inline]
    pub(crate) fn is_manageable(&self, term: TermId) -> bool {
        self.size(term) <= SIZE_LIMIT && self.depth(term) <= self.depth_limit
    }

    /// Replaces each variable by what `image` gives for it.
    pub(crate) fn substitute(
        &mut self,
        term: TermId,
        image: &mut impl FnMut(TermId) -> TermId,
    ) -> TermId {
        if term.is_variable() {
            image(term)
        } else if self.is_ground(term) {
            term
        } else {
            self.map_arguments(term, |bank, argument| bank.substitute(argument, image))
        }
    }

    /// Calls `visit` on every occurrence of a variable, from left to right.
    pub(crate) fn each_variable(&self, term: TermId, visit: &mut impl FnMut(TermId)) {
        if term.is_variable() {
            visit(term);
        } else if !self.is_ground(term) {
            self.count_visit(term);
            self.arguments(term).iter().for_each(|argument| self.each_variable(*argument, visit));
        }
    }

    /// Calls `visit` on the subterms that are not variables, going below those where it says so.
    pub(crate) fn each_subterm(&self, term: TermId, visit: &mut impl FnMut(TermId) -> bool) {
        if !term.is_variable() && visit(term) {
            self.count_visit(term);
            self.arguments(term).iter().for_each(|argument| self.each_subterm(*argument, visit));
        }
    }

    pub(crate) fn has_variable(&self, term: TermId, variable: TermId) -> bool {
        self.count(1);
        if term.is_variable() {
            return term == variable;
        }
        self.variable_mask(term) & self.variable_mask(variable) != 0
            && self.arguments(term).iter().any(|argument| self.has_variable(*argument, variable))
    }

    /// Charges ticks to the meter. Everything that handles terms has the bank at hand.
    #[inline]
    pub(crate) fn count(&self, ticks: u64) {
        self.tally.add(ticks);
    }

    /// Charges for a pass over a term's arguments. A Skolem function may have hundreds.
    #[inline]
    fn count_visit(&self, term: TermId) {
        self.count(1 + self.arity(term) as u64 / 8);
    }

    /// The ticks counted so far.
    pub(crate) fn steps(&self) -> u64 {
        self.tally.get()
    }

    /// Whether the operation under way has exploded. Its result is then not to be used.
    #[inline]
    pub(crate) fn overran(&self) -> bool {
        let overran = self.steps() >= self.limit.get();
        if overran {
            self.set_overrun();
        }
        overran
    }

    #[cold]
    pub(crate) fn set_overrun(&self) {
        self.limit.set(0);
        self.completeness.lose(Loss::DroppedClause);
    }

    /// Begins an operation, with a new allowance.
    #[inline]
    pub(crate) fn begin(&mut self) {
        self.limit.set(self.steps() + ALLOWANCE);
    }

    /// The memory held; as much as can be once the handles are about to run out.
    pub(crate) fn bytes(&self) -> usize {
        if self.words.len() > 1 << 30 {
            return usize::MAX / 2;
        }
        size_of_val(&self.words[..]) + size_of_val(&self.traits[..]) + self.table.bytes()
    }
}
