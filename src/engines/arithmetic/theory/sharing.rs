//! The combination with congruence closure, after Nelson and Oppen and guided by the model.
//!
//! Two applications of a function whose arguments have the same values must have the same value.
//! Where they do not, the equations between the shared terms become atoms, and the solver splits
//! on them: it must, since the integers are not convex. Values that agree only by chance are moved
//! apart first.
//! See `MB08` in the bibliography.

use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::{Arithmetic, LINEAR};
use crate::control::budget::ticks;
use crate::engines::arithmetic::simplex::{Point, Unknown};
use crate::engines::arithmetic::{Linear, Rational, Relation, evaluate, instantiate};
use crate::engines::ground::{Context, Lit, Node};
use crate::language::{Literal, Operator, Sort, Symbol, Term};

/// How often values are moved apart before the solver has to split.
const SCATTER_PASSES: usize = 2;

/// The values under the last complete assignment.
#[derive(Default)]
pub(super) struct Model {
    /// By unknown, with a number for the infinitesimal.
    pub(super) values: Vec<Rational>,
    /// By node; zero for one that is not numeric.
    numbers: Vec<Rational>,
    /// By node: one node for all that have the same value.
    classes: Vec<Node>,
    by_number: FxHashMap<(Sort, Rational), Node>,
    pub(super) exact: bool,
}

impl Arithmetic {
    /// The value of a numeric term under the assignment just accepted.
    pub(crate) fn number(&self, node: Node) -> &Rational {
        &self.model.numbers[node.index()]
    }

    /// The same node for all terms with the same value, and for an atom its truth value.
    pub(crate) fn class(&self, node: Node) -> Node {
        self.model.classes[node.index()]
    }

    pub(crate) fn class_of_number(&self, sort: Sort, number: Rational) -> Option<Node> {
        self.model.by_number.get(&(sort, number)).copied()
    }

    /// Whether the assignment just accepted is a model: no effort was cut short.
    pub(crate) fn has_model(&self) -> bool {
        self.model.exact
    }

    pub(super) fn is_exact(&self, context: &Context) -> bool {
        let irrational = |node: &Node| {
            context.signature.as_operator(context.terms().symbol(*node)) == Some(Operator::IsRat)
                && self.class(*node) == Node::FALSE
        };
        !self.overflowed
            && self.fractional().next().is_none()
            && self.wrong_products().all(|[product, ..]| self.meaning(product).derived)
            && !self.applications.iter().any(irrational)
    }

    pub(super) fn value(&self, linear: &Linear<Unknown>) -> Rational {
        linear.value(|unknown| self.model.values[unknown.index()].clone())
    }

    fn read_values(&mut self, context: &Context) {
        let (room, mut tiny) = (self.simplex.infinitesimal(), Rational::ONE);
        while tiny > room {
            tiny = &tiny / &2.into();
        }
        let values = self.simplex.unknowns().map(|unknown| self.simplex.value(unknown));
        self.model.values = values.map(|Point(number, part)| number + &(part * &tiny)).collect();
        let (mut numbers, mut classes) = (vec![Rational::ZERO; 2], vec![Node::FALSE, Node::TRUE]);
        self.model.by_number.clear();
        let terms = context.terms();
        for node in terms.nodes() {
            let sort = context.signature.info(terms.symbol(node)).result;
            let number = match &self.forms[node.index()] {
                Some(form) => self.value(form),
                None if sort.is_numeric() => {
                    let at = |part: Option<&Node>| &numbers[part.map_or(0, |part| part.index())];
                    let (x, y) =
                        (at(terms.arguments(node).first()), at(terms.arguments(node).last()));
                    let operator = context.signature.as_operator(terms.symbol(node));
                    operator.and_then(|operator| evaluate(operator, x, y)).unwrap_or_default()
                }
                None => Rational::ZERO,
            };
            classes.push(match terms.lit(node) {
                Some(lit) => Node::truth(context.value(lit) == Some(true)),
                None if sort.is_numeric() => {
                    *self.model.by_number.entry((sort, number.clone())).or_insert(node)
                }
                None => context.root(node),
            });
            self.work += ticks::SHARED_VALUE.of(number.cost());
            numbers.push(number);
        }
        self.work += ticks::SHARED_UNKNOWNS.of(self.meanings.len());
        (self.model.numbers, self.model.classes) = (numbers, classes);
    }

    /// The pairs of applications that agree in their arguments and not in their values.
    fn clashes(&mut self, context: &Context) -> Vec<[Node; 2]> {
        let terms = context.terms();
        let mut table = FxHashMap::<(Symbol, SmallVec<[Node; 4]>), Node>::default();
        table.reserve(self.applications.len());
        let mut clashes = Vec::new();
        for &node in &self.applications {
            let arguments = terms.arguments(node).iter().map(|part| self.class(*part)).collect();
            match table.entry((terms.symbol(node), arguments)) {
                Entry::Occupied(first) if self.class(*first.get()) != self.class(node) => {
                    clashes.push([*first.get(), node]);
                }
                entry => drop(entry.or_insert(node)),
            }
        }
        self.work += ticks::SHARED_APPLICATIONS.of(self.applications.len());
        clashes
    }

    /// The pairs of arguments in a clash that congruence closure does not know to be equal.
    fn unmerged(context: &Context, [one, other]: [Node; 2]) -> Vec<[Node; 2]> {
        let pairs = context.terms().arguments(one).iter().zip(context.terms().arguments(other));
        pairs.map(|(a, b)| [*a, *b]).filter(|[a, b]| context.root(*a) != context.root(*b)).collect()
    }

    /// The disequations on the trail whose sides have one value.
    fn broken_disequations(&mut self, context: &Context) -> Vec<(Lit, Unknown)> {
        self.work += context.trail().len() as u64;
        let broken = |lit: &Lit| {
            let said = self.comparison(*lit).filter(|said| said.relation == Relation::NONZERO)?;
            (self.model.values[said.unknown.index()] == said.limit).then_some((*lit, said.unknown))
        };
        context.trail().iter().filter_map(broken).collect()
    }

    /// Tries to change the value of a sum, within all bounds and keeping integers whole.
    fn move_apart(&mut self, sum: &Linear<Unknown>) -> bool {
        let free = sum.summands.iter().fold(Linear::number(Rational::ZERO), |free, (u, c)| {
            free.plus(self.simplex.row(*u).unwrap_or(&Linear::unknown(*u)), c)
        });
        self.work += ticks::LINEAR_FORM.of(free.cost());
        free.unknowns().take(4).any(|unknown| {
            let far = self.scattered(2 * self.monomials.len() + 8);
            let near = self.scattered(4);
            let steps = [-&far, far, -&near, near].into_iter().filter(|step| !step.is_zero());
            let meanings = &self.meanings;
            let keeps = |moved: Unknown, new: &Point| {
                let meaning = &meanings[moved.index()];
                !meaning.multiplied && (!meaning.whole || new.is_integer())
            };
            steps.map(Point::exactly).any(|step| self.simplex.try_shift(*unknown, &step, keeps))
        })
    }

    /// Whether a lemma or a new atom was needed.
    pub(super) fn share(&mut self, context: &mut Context) -> bool {
        let mut passes = 0;
        let (broken, clashes) = loop {
            self.read_values(context);
            let (broken, clashes) = (self.broken_disequations(context), self.clashes(context));
            if passes == SCATTER_PASSES {
                break (broken, clashes);
            }
            let form = |node: Node| self.forms[node.index()].as_ref();
            let pairs = clashes.iter().flat_map(|clash| Self::unmerged(context, *clash));
            let differences = pairs.filter_map(|[a, b]| Some(form(a)?.minus(form(b)?)));
            let sums: Vec<_> =
                broken.iter().map(|(_, sum)| Linear::unknown(*sum)).chain(differences).collect();
            if sums.iter().filter(|sum| self.move_apart(sum)).count() == 0 {
                break (broken, clashes);
            }
            passes += 1;
        };
        for (lit, _) in &broken {
            let atom = context.terms().literal(*lit).atom;
            let cases = "(= X Y) | (< X Y) | (< Y X)";
            let cases = instantiate(context.signature, cases, atom.arguments());
            let lemma: Vec<Lit> = cases.iter().map(|literal| context.lit(literal)).collect();
            context.add_lemma(&lemma, LINEAR, true);
        }
        let known = context.terms().len();
        for clash in clashes {
            let unmerged = Self::unmerged(context, clash);
            for pair in if unmerged.is_empty() { vec![clash] } else { unmerged } {
                let [left, right] = pair.map(|node| context.terms().term(node));
                if left.sort(context.signature).is_numeric() {
                    let lit = context.lit(&Literal::new(true, Term::equation(left, right)));
                    context.prefer(lit);
                }
            }
        }
        !broken.is_empty() || context.terms().len() > known
    }
}
