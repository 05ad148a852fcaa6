//! An and-inverter graph with each node stored once, and simulated on 64 patterns a word. A literal's
//! variable is a node here.

use fastrand::Rng;
use rustc_hash::FxHashMap;

use crate::engines::ground::Lit;

pub(super) const TRUE: Lit = Lit(0);
/// The first words are random, and never change. Counterexamples take turns in the others.
const RANDOM_WORDS: usize = 16;
const MOST_WORDS: usize = 96;

pub(super) struct Graph {
    /// None for an input, and for the constant.
    parts: Vec<Option<[Lit; 2]>>,
    unique: FxHashMap<[Lit; 2], Lit>,
    /// By word, then by node.
    words: Vec<Vec<u64>>,
    counterexamples: usize,
    rng: Rng,
}

fn read(word: &[u64], lit: Lit) -> u64 {
    if lit.is_positive() { word[lit.variable()] } else { !word[lit.variable()] }
}

impl Graph {
    pub(super) fn new(seed: u32) -> Graph {
        let (words, rng) = (vec![vec![u64::MAX]; RANDOM_WORDS], Rng::with_seed(seed.into()));
        Graph { parts: vec![None], unique: FxHashMap::default(), words, counterexamples: 0, rng }
    }

    pub(super) fn len(&self) -> usize {
        self.parts.len()
    }

    pub(super) fn bytes(&self) -> usize {
        self.parts.len() * (64 + 16 * self.words.len())
    }

    pub(super) fn input(&mut self) -> Lit {
        self.words.iter_mut().for_each(|word| word.push(self.rng.u64(..)));
        self.parts.push(None);
        Lit::new(self.parts.len() - 1, true)
    }

    pub(super) fn and(&mut self, one: Lit, other: Lit) -> Lit {
        let parts @ [one, other] = [one.min(other), one.max(other)];
        if one == !TRUE || one == !other {
            return !TRUE;
        } else if one == TRUE || one == other {
            return other;
        }
        *self.unique.entry(parts).or_insert_with(|| {
            self.words.iter_mut().for_each(|word| word.push(read(word, one) & read(word, other)));
            self.parts.push(Some(parts));
            Lit::new(self.parts.len() - 1, true)
        })
    }

    /// The literal or its negation, whichever is true on the first pattern, and that one's random words.
    pub(super) fn signature(&self, lit: Lit) -> (Lit, [u64; RANDOM_WORDS]) {
        let upright = lit.signed(read(&self.words[0], lit) & 1 == 1);
        (upright, std::array::from_fn(|at| read(&self.words[at], upright)))
    }

    /// Whether the two agree on the counterexamples.
    pub(super) fn agree(&self, one: Lit, other: Lit) -> bool {
        self.words[RANDOM_WORDS..].iter().all(|word| read(word, one) == read(word, other))
    }

    /// Simulates a pattern that makes these literals of inputs true, and 63 that differ in about one.
    pub(super) fn simulate(&mut self, pattern: &[Lit]) {
        let mut word: Vec<u64> = self.parts.iter().map(|_| self.rng.u64(..)).collect();
        for lit in pattern.iter().chain([&TRUE]) {
            word[lit.variable()] = if lit.is_positive() { u64::MAX } else { 0 };
        }
        for bit in 1..64 {
            self.rng.choice(pattern).into_iter().for_each(|lit| word[lit.variable()] ^= 1 << bit);
        }
        for (node, parts) in self.parts.iter().enumerate() {
            parts.inspect(|[one, other]| word[node] = read(&word, *one) & read(&word, *other));
        }
        match self.words.get_mut(RANDOM_WORDS + self.counterexamples % (MOST_WORDS - RANDOM_WORDS))
        {
            Some(oldest) => *oldest = word,
            None => self.words.push(word),
        }
        self.counterexamples += 1;
    }
}
