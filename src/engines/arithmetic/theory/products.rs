//! Products of unknowns, by incremental linearisation. To simplex a monomial is just an unknown.
//! Where the values it finds give `p * q` the wrong sign for some sums `p` and `q`, the rule of
//! signs for those two becomes a lemma. With the right sums that is a sign, a monotonicity, a
//! product of two bounds, a multiple of an equation, or a tangent plane.
//! See `CGIRS18` in the bibliography.

use std::cmp::Ordering;

use rustc_hash::{FxHashMap, FxHashSet};

use super::Arithmetic;
use crate::control::budget::ticks;
use crate::engines::arithmetic::simplex::{Side, Unknown};
use crate::engines::arithmetic::{Linear, Monomial, Rational};
use crate::engines::ground::{Context, Node};
use crate::language::evidence::{AXIOMS, Axiom};

const LEMMAS_PER_ROUND: usize = 24;
/// The most sums that are multiplied in pairs.
const MOST_SUMS: usize = 160;
/// A longer monomial is not split into factors, and so no model is claimed.
const HIGHEST_DEGREE: usize = 16;

type Sum = Linear<Unknown>;
/// An axiom, and the sums for its `X` and `Y`.
type Lemma = (&'static str, Sum, Sum);

#[derive(Default)]
pub(super) struct Products {
    /// Each monomial as one of its factors times the rest.
    splits: Vec<[Unknown; 3]>,
    table: FxHashMap<[Unknown; 2], Unknown>,
    stated: FxHashSet<Lemma>,
    rounds: usize,
    /// The nodes that lemmas brought in.
    nodes: FxHashSet<Node>,
}

impl Products {
    pub(super) fn made(&self, node: Node) -> bool {
        self.nodes.contains(&node)
    }
}

impl Arithmetic {
    pub(super) fn register_product(
        &mut self,
        product: Unknown,
        of: &Monomial,
        context: &mut Context,
    ) {
        self.meanings[product.index()].multiplied = true;
        if of.len() > HIGHEST_DEGREE {
            self.overflowed = true;
            return;
        }
        // Every split of a long monomial would bring in exponentially many others.
        let places = if of.len() <= 4 { of.len() } else { 1 };
        for at in (0..places).filter(|at| *at == 0 || of.len() > 2 && of[*at] != of[at - 1]) {
            let mut rest = of.clone();
            let factor = [rest.remove(at)].into();
            self.register_split(product, [factor, rest], context);
        }
        if of.len() > 2 && of.chunks(2).all(|pair| pair.len() == 2 && pair[0] == pair[1]) {
            let root: Monomial = of.iter().step_by(2).cloned().collect();
            self.register_split(product, [root.clone(), root], context);
        }
    }

    fn register_split(&mut self, product: Unknown, parts: [Monomial; 2], context: &mut Context) {
        let [x, y] = parts.map(|part| self.monomial(&part, context));
        [x, y].iter().for_each(|part| self.meanings[part.index()].multiplied = true);
        self.products.splits.push([product, x, y]);
        self.products.table.extend([([x, y], product), ([y, x], product)]);
    }

    /// Notes that a monomial is part of the problem after all, and with it its factors.
    pub(super) fn promote(&mut self, monomial: Unknown) {
        if std::mem::take(&mut self.meanings[monomial.index()].derived) {
            self.work += self.products.splits.len() as u64;
            let splits = self.products.splits.iter().filter(|split| split[0] == monomial);
            let parts: Vec<Unknown> = splits.flat_map(|[_, x, y]| [*x, *y]).collect();
            parts.into_iter().for_each(|part| self.promote(part));
        }
    }

    pub(super) fn wrong_products(&self) -> impl Iterator<Item = [Unknown; 3]> {
        self.products.splits.iter().copied().filter(|split| {
            let [product, x, y] = split.map(|unknown| &self.model.values[unknown.index()]);
            *product != x * y
        })
    }

    /// The lemma about `p * q` that the values break, if all monomials of the product are known.
    fn broken(&self, p: &Sum, q: &Sum) -> Option<Lemma> {
        let pairs = || p.summands.iter().flat_map(|a| q.summands.iter().map(move |b| (a, b)));
        if !pairs().all(|(a, b)| self.products.table.contains_key(&[a.0, b.0])) {
            return None;
        }
        let (x, y) = (self.value(p), self.value(q));
        let outer = &(&x * &q.constant) + &(&p.constant * &(&y - &q.constant));
        let product = pairs().fold(outer, |sum, (a, b)| {
            let value = &self.model.values[self.products.table[&[a.0, b.0]].index()];
            &sum + &(&(&a.1 * &b.1) * value)
        });
        if product.sign() == (&x * &y).sign() {
            return None;
        }
        if p == q && product.is_negative() {
            return Some(("square", p.clone(), q.clone()));
        }
        let signed = |sum: &Sum, sign: Ordering| sum.scaled(&(sign as i32).into());
        let against = product.sign().reverse();
        Some(match (x.sign(), y.sign()) {
            (Ordering::Equal, Ordering::Equal) => {
                ("nonnegative_factors", p.clone(), signed(q, against))
            }
            (Ordering::Equal, _) => ("zero_factor", p.clone(), q.clone()),
            (_, Ordering::Equal) => ("zero_factor", q.clone(), p.clone()),
            (a, b) => ("positive_factors", signed(p, a), signed(q, b)),
        })
    }

    /// The lemma for the product of two sums that are known not to be negative.
    fn broken_bounds(&self, p: &Sum, q: &Sum) -> Option<Lemma> {
        let lemma = self.broken(p, q)?;
        let weak = lemma.0 != "square" && (self.value(p).is_zero() || self.value(q).is_zero());
        let weak = Some(("nonnegative_factors", p.clone(), q.clone())).filter(|_| weak);
        Some(weak.filter(|weak| !self.products.stated.contains(weak)).unwrap_or(lemma))
    }

    /// The bounds on sums of factors, each as a sum that is not negative.
    fn bounded_sums(&self) -> Vec<Sum> {
        let mut sums = Vec::new();
        for unknown in self.simplex.unknowns() {
            let sum = &self.meaning(unknown).sum;
            if sum.unknowns().all(|part| self.meaning(*part).multiplied) {
                for (side, sign) in [(Side::Lower, 1), (Side::Upper, -1)] {
                    let limit = self.simplex.bound(unknown, side).map(|bound| -&bound.limit.0);
                    sums.extend(
                        limit.map(|limit| sum.clone().shifted(&limit).scaled(&sign.into())),
                    );
                }
            }
        }
        sums.truncate(MOST_SUMS);
        sums
    }

    fn sign_lemmas(&self, wrong: &[[Unknown; 3]]) -> Vec<Lemma> {
        let signs = wrong.iter().map(|[_, x, y]| self.broken(&Sum::unknown(*x), &Sum::unknown(*y)));
        signs.flatten().collect()
    }

    fn bound_lemmas(&self, wrong: &[[Unknown; 3]]) -> Vec<Lemma> {
        let mut factors: Vec<Unknown> = wrong.iter().flat_map(|[_, x, y]| [*x, *y]).collect();
        factors.sort();
        factors.dedup();
        let (sums, mut lemmas) = (self.bounded_sums(), Vec::new());
        for (at, p) in sums.iter().enumerate() {
            lemmas.extend(sums[at..].iter().filter_map(|q| self.broken_bounds(p, q)));
            lemmas.extend(factors.iter().filter_map(|x| self.broken(p, &Sum::unknown(*x))));
        }
        lemmas
    }

    /// Compares products that share a factor, and each product with its factors.
    fn order_lemmas(&self, wrong: &[[Unknown; 3]]) -> Vec<Lemma> {
        let mut lemmas = Vec::new();
        for (x, y) in wrong.iter().flat_map(|[_, x, y]| [(*x, *y), (*y, *x)]).take(MOST_SUMS) {
            let (p, q) = (Sum::unknown(x), Sum::unknown(y));
            let others = self.products.splits.iter().take(MOST_SUMS);
            let others =
                others.filter_map(|[_, a, b]| [(a, b), (b, a)].into_iter().find(|s| *s.0 == x));
            let rivals = others.filter(|(_, z)| **z != y).map(|(_, z)| Sum::unknown(*z));
            let rivals = rivals.chain([1, -1].map(|unit| Sum::number(unit.into())));
            lemmas.extend(rivals.filter_map(|rival| self.broken(&p, &q.minus(&rival))));
            for sign in [1, -1].into_iter().filter(|_| x < y) {
                let square = p.plus(&q, &sign.into());
                lemmas.extend(self.broken(&square, &square).filter(|lemma| lemma.0 == "square"));
            }
        }
        lemmas
    }

    /// The tangent planes at the simplest point near the values that rules them out.
    fn tangent_lemmas(&self, wrong: &[[Unknown; 3]]) -> Vec<Lemma> {
        let mut lemmas = Vec::new();
        for [_, x, y] in wrong {
            let around = |unknown: Unknown, grid: i32, up: bool| {
                let grid = Rational::from(if self.meaning(unknown).whole { 1 } else { grid });
                let value = &self.model.values[unknown.index()] * &grid;
                let near = if up { value.ceiling() } else { value.floor() };
                Sum::unknown(unknown).shifted(&-&(&near / &grid))
            };
            let corners = [(false, false), (true, true), (false, true), (true, false)];
            let points = [1, 2, 4, 16, 256, 65536]
                .into_iter()
                .flat_map(|grid| corners.map(|(a, b)| (around(*x, grid, a), around(*y, grid, b))));
            let mut small = points.filter(|(p, q)| p.cost() + q.cost() < 40);
            if let Some((p, q, lemma)) =
                small.find_map(|(p, q)| Some((p.clone(), q.clone(), self.broken(&p, &q)?)))
            {
                if lemma.0 == "nonnegative_factors" {
                    lemmas.push((
                        lemma.0,
                        lemma.1.scaled(&(-1).into()),
                        lemma.2.scaled(&(-1).into()),
                    ));
                    lemmas.extend([("zero_factor", p.clone(), q.clone()), ("zero_factor", q, p)]);
                }
                lemmas.push(lemma);
            }
        }
        lemmas
    }

    /// Multiplies each equation by what turns its highest monomial into one of the others.
    fn equation_lemmas(&self, wrong: &[[Unknown; 3]]) -> Vec<Lemma> {
        let degree = |u: &Unknown| self.meaning(*u).monomial.as_ref().map_or(0, |m| m.len());
        let mut lemmas = Vec::new();
        for unknown in self.simplex.unknowns().filter(|unknown| self.is_fixed(*unknown)) {
            let sum = &self.meaning(unknown).sum;
            let highest = sum.unknowns().max_by_key(|u| (degree(u), self.meaning(**u).multiplied));
            let equation = sum.clone().shifted(&-&self.model.values[unknown.index()]);
            let parts = wrong.iter().flat_map(|[_, x, y]| [(x, y), (y, x)]);
            for (_, by) in parts.filter(|(part, _)| Some(*part) == highest) {
                lemmas.push(("zero_factor", equation.clone(), Sum::unknown(*by)));
            }
        }
        lemmas
    }

    /// Multiplies each of the problem's equations by what it takes to replace a factor of one of the
    /// problem's products.
    fn substitution_lemmas(&self, wrong: &[[Unknown; 3]]) -> Vec<Lemma> {
        let is_own = |unknown: &Unknown| !self.meaning(*unknown).derived;
        let own = wrong.iter().filter(|[product, ..]| is_own(product));
        let parts: Vec<_> = own.flat_map(|[_, x, y]| [(x, y), (y, x)]).take(MOST_SUMS).collect();
        let mut lemmas = Vec::new();
        for unknown in self.simplex.unknowns().filter(|u| is_own(u) && self.is_fixed(*u)) {
            let sum = &self.meaning(unknown).sum;
            for (_, by) in parts.iter().filter(|(part, _)| sum.coefficient(part).is_some()) {
                let equation = sum.clone().shifted(&-&self.model.values[unknown.index()]);
                lemmas.push(("zero_factor", equation, Sum::unknown(**by)));
            }
        }
        lemmas
    }

    /// Whether a lemma was added.
    pub(super) fn refine_products(&mut self, context: &mut Context) -> bool {
        let mut wrong: Vec<_> = self.wrong_products().collect();
        wrong.sort_by_key(|[product, ..]| self.meaning(*product).derived);
        let are_own_right =
            wrong.first().is_none_or(|[product, ..]| self.meaning(*product).derived);

        if are_own_right || self.product_rounds >= self.patience {
            return false;
        }
        self.product_rounds += 1;
        self.products.rounds += 1;
        let mut sources = [
            Self::substitution_lemmas as fn(&Self, &[[Unknown; 3]]) -> Vec<Lemma>,
            Self::sign_lemmas,
            Self::bound_lemmas,
            Self::equation_lemmas,
            Self::order_lemmas,
            Self::tangent_lemmas,
        ];
        // A source that never runs dry must not starve those after it.
        if self.products.rounds.is_multiple_of(3) {
            let turn = self.products.rounds / 3 % sources.len();
            sources.rotate_left(turn);
        }
        let before = self.axioms.len();
        for source in sources {
            let size = self.products.splits.len().min(MOST_SUMS);
            let steps = ticks::WRONG_PRODUCTS.of(wrong.len())
                + ticks::LINEAR_FORM.of(self.meanings.len())
                + ticks::PRODUCT_PAIRS.of(size * size);
            let cost = wrong.iter().map(|[product, ..]| self.model.values[product.index()].cost());
            self.work += steps + ticks::PRODUCT_LEMMA.of(cost.sum::<u64>());
            for lemma in source(self, &wrong) {
                if self.axioms.len() < before + LEMMAS_PER_ROUND
                    && !self.products.stated.contains(&lemma)
                {
                    self.state(&lemma, context);
                    self.products.stated.insert(lemma);
                }
            }
            if self.axioms.len() > before {
                return true;
            }
        }
        false
    }

    fn state(&mut self, (name, p, q): &Lemma, context: &mut Context) {
        let sums = [p, q].map(|sum| self.polynomial(&sum.scaled(&sum.denominator())));
        let sort = sums[0].sort(context.signature).max(sums[1].sort(context.signature));
        let values = sums.map(|sum| sum.to_term(context.signature, sort));
        let axiom = AXIOMS.iter().find(|axiom: &&Axiom| axiom.name == *name);
        let known = context.terms().len();
        self.add_axiom(axiom.expect("the rules of signs are axioms"), &values, context);
        self.products.nodes.extend((known..context.terms().len()).map(|at| Node(at as u32)));
    }
}
