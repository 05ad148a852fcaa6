//! Runs the program on small values. Nothing here is trusted: it only spares attempts at what is false.

use fastrand::Rng;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::program::{Body, Program};
use crate::control::budget::{Meter, Stop, deeper, ticks};
use crate::engines::arithmetic::{Rational, evaluate};
use crate::language::{
    Formula, Meaning, Operator, Quantifier, Signature, Sort, Symbol, Term, Variable,
};

pub(super) const TESTS: usize = 48;
/// The calls within calls, and the calls in all, after which an application has no value.
const DEEPEST: u32 = 150;
const FUEL: u32 = 3000;
/// Nor has it one past so many levels of terms and formulas, in all the open calls together.
const MOST_LEVELS: u32 = 10_000;
/// The parts of a sample that are drawn. Datatypes that hold each other could branch for ever.
const MOST_DRAWN: u32 = 3000;

/// Equal values have the same number.
pub(super) type Value = u32;
type Arguments = SmallVec<[Value; 4]>;
type Bindings = SmallVec<[(Variable, Value); 6]>;

pub(super) const FALSE: Value = 0;
pub(super) const TRUE: Value = 1;

#[derive(Clone, PartialEq, Eq, Hash)]
enum Shape {
    /// A truth value, or an element of a sort that has no fixed meaning.
    Element(Sort, u32),
    Number(Rational),
    Built(Symbol, Arguments),
}

pub(super) struct Tester<'a> {
    pub(super) program: &'a Program,
    pub(super) signature: &'a Signature,
    shapes: Vec<Shape>,
    values: FxHashMap<Shape, Value>,
    /// None for an application that has no value, or that is being evaluated.
    results: FxHashMap<(Symbol, Arguments), Option<Value>>,
    samples: FxHashMap<Variable, Vec<Value>>,
    least: FxHashMap<Sort, Value>,
    depth: u32,
    levels: u32,
    fuel: u32,
    steps: u64,
}

impl<'a> Tester<'a> {
    pub(super) fn new(program: &'a Program, signature: &'a Signature) -> Tester<'a> {
        let (shapes, values, results, samples, least, depth, levels, fuel, steps) =
            Default::default();
        let mut tester = Tester {
            program,
            signature,
            shapes,
            values,
            results,
            samples,
            least,
            depth,
            levels,
            fuel,
            steps,
        };
        _ = [FALSE, TRUE].map(|truth| tester.value(Shape::Element(Sort::BOOLEAN, truth)));
        tester
    }

    /// Pays for the work so far.
    pub(super) fn charge(&mut self, meter: &mut Meter) -> Result<(), Stop> {
        meter.hold(100 * (self.shapes.len() + self.results.len()))?;
        meter.spend(ticks::TEST_STEP * std::mem::take(&mut self.steps))
    }

    fn value(&mut self, shape: Shape) -> Value {
        *self.values.entry(shape).or_insert_with_key(|shape| {
            self.shapes.push(shape.clone());
            self.shapes.len() as Value - 1
        })
    }

    pub(super) fn number(&self, value: Value) -> Option<&Rational> {
        if let Shape::Number(number) = &self.shapes[value as usize] { Some(number) } else { None }
    }

    /// The variable's value in each test.
    pub(super) fn samples(&mut self, variable: Variable) -> &[Value] {
        if !self.samples.contains_key(&variable) {
            let rng =
                &mut Rng::with_seed(u64::from(variable.index) << 16 | u64::from(variable.sort.0));
            let sample = |test: usize| {
                let size = rng.u32(..=1 + test as u32 * 4 / TESTS as u32);
                self.random(variable.sort, size, &mut 0, rng)
            };
            let all = (0..TESTS).map(sample).collect();
            self.samples.insert(variable, all);
        }
        &self.samples[&variable]
    }

    fn random(&mut self, sort: Sort, size: u32, drawn: &mut u32, rng: &mut Rng) -> Value {
        if *drawn == MOST_DRAWN {
            return self.least(sort);
        }
        *drawn += 1;
        let signature = self.signature;
        let Some(datatype) = signature.structures.datatypes.get(&sort) else {
            return self.value(match sort.is_numeric() {
                true => Shape::Number((size as i32 * [1, 1, 1, -1][rng.usize(..4)]).into()),
                false => Shape::Element(sort, rng.u32(..3)),
            });
        };
        let others = datatype.variants.iter().filter(|own| !own.selectors.is_empty());
        let larger = rng.choice(others.collect::<Vec<_>>()).filter(|_| rng.u8(..8) > 0);
        let variant = match larger.or(rng.choice(&datatype.variants)) {
            Some(variant) if size > 0 => variant,
            _ => &datatype.variants[datatype.base],
        };
        // The elements of a list are few, so that they are often equal.
        let field = |own: &Sort| {
            let size = if *own == sort { size.saturating_sub(1) } else { rng.u32(..=size.min(2)) };
            let size = size.saturating_sub((size > 1 && rng.u8(..6) == 0).into());
            deeper(|| self.random(*own, size, drawn, rng))
        };
        let fields = signature.info(variant.constructor).arguments.iter().map(field).collect();
        self.value(Shape::Built(variant.constructor, fields))
    }

    /// The shallowest value of a sort. It is remembered, since as a tree it may be huge.
    fn least(&mut self, sort: Sort) -> Value {
        if let Some(known) = self.least.get(&sort) {
            return *known;
        }
        let signature = self.signature;
        let shape = match signature.structures.datatypes.get(&sort) {
            Some(datatype) => {
                let constructor = datatype.variants[datatype.base].constructor;
                let fields = signature.info(constructor).arguments.iter();
                Shape::Built(constructor, fields.map(|own| deeper(|| self.least(*own))).collect())
            }
            None if sort.is_numeric() => Shape::Number(0.into()),
            None => Shape::Element(sort, 0),
        };
        let value = self.value(shape);
        self.least.insert(sort, value);
        value
    }

    /// Whether a universal claim is true in all tests; none if too few give it a value.
    pub(super) fn verdict(
        &mut self,
        claim: &Formula,
        meter: &mut Meter,
    ) -> Result<Option<bool>, Stop> {
        let ((variables, body), mut passed) = (claim.matrix(), 0);
        for test in 0..TESTS {
            let bindings: Bindings =
                variables.iter().map(|own| (*own, self.samples(*own)[test])).collect();
            let truth = self.formula(body, &bindings);
            self.charge(meter)?;
            if truth == Some(false) {
                return Ok(truth);
            }
            passed += usize::from(truth.is_some());
        }
        Ok((2 * passed > TESTS).then_some(true))
    }

    /// Evaluates a part. Calls stack their bodies up, so the problem's depth is no bound here.
    fn below<T>(&mut self, work: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        (self.levels < MOST_LEVELS).then_some(())?;
        self.levels += 1;
        let result = deeper(|| work(self));
        self.levels -= 1;
        result
    }

    fn formula(&mut self, formula: &Formula, bindings: &Bindings) -> Option<bool> {
        let mut truth = |part: &Formula| self.below(|own| own.formula(part, bindings));
        match (formula, formula.parts()) {
            (Formula::Truth(value), _) => Some(*value),
            (Formula::Atom(atom), _) => Some(self.term(atom, bindings)? == TRUE),
            (Formula::Not(_), [inner]) => Some(!truth(inner)?),
            (Formula::And(parts), _) => {
                parts.iter().try_fold(true, |all, it| Some(all && truth(it)?))
            }
            (Formula::Or(parts), _) => {
                parts.iter().try_fold(false, |any, it| Some(any || truth(it)?))
            }
            (Formula::Implies(_), [premise, conclusion]) => {
                Some(!truth(premise)? || truth(conclusion)?)
            }
            (Formula::Iff(_), [left, right]) => Some(truth(left)? == truth(right)?),
            // One value for each variable can refute it, but not confirm it.
            (Formula::Quantified(Quantifier::Forall, bound, body), _) => {
                let test = bindings.iter().map(|(_, value)| *value as usize).sum::<usize>() % TESTS;
                let mut longer: Bindings =
                    bound.iter().map(|own| (*own, self.samples(*own)[test])).collect();
                longer.extend_from_slice(bindings);
                self.below(|own| own.formula(body, &longer)).filter(|truth| !truth)
            }
            _ => None,
        }
    }

    fn term(&mut self, term: &Term, bindings: &Bindings) -> Option<Value> {
        let Some(symbol) = term.head() else {
            return bindings
                .iter()
                .find(|(own, _)| Some(*own) == term.as_variable())
                .map(|it| it.1);
        };
        let arguments =
            term.arguments().iter().map(|part| self.below(|own| own.term(part, bindings)));
        let arguments = arguments.collect::<Option<_>>()?;
        self.apply(symbol, arguments)
    }

    pub(super) fn apply(&mut self, symbol: Symbol, arguments: Arguments) -> Option<Value> {
        self.steps += 1;
        let key = (symbol, arguments);
        if let Some(known) = self.results.get(&key) {
            return *known;
        }
        self.fuel = if self.depth == 0 { FUEL } else { self.fuel.checked_sub(1)? };
        (self.depth < DEEPEST).then_some(())?;
        self.results.insert(key.clone(), None);
        (self.depth, self.steps) = (self.depth + 1, self.steps + 4);
        let result = self.compute(symbol, &key.1);
        self.depth -= 1;
        self.results.insert(key, result);
        result
    }

    fn compute(&mut self, symbol: Symbol, arguments: &[Value]) -> Option<Value> {
        let (signature, program) = (self.signature, self.program);
        if symbol == Symbol::EQUALITY {
            return Some((arguments[0] == arguments[1]).into());
        } else if let Some(number) = signature.as_number(symbol) {
            return Some(self.value(Shape::Number(number.clone().into())));
        } else if let Some(operator) = signature.as_operator(symbol) {
            return self.operate(operator, arguments);
        }
        match signature.structures.meanings.get(&symbol) {
            Some((Meaning::Constructor(_), _)) => {
                Some(self.value(Shape::Built(symbol, arguments.into())))
            }
            Some((Meaning::Selector(variant, field), sort)) => {
                let Shape::Built(own, fields) = &self.shapes[arguments[0] as usize] else {
                    return None;
                };
                (*own == signature.structures.variants(*sort)[*variant].constructor)
                    .then(|| fields[*field])
            }
            _ => program.equations(symbol).iter().find_map(|equation| {
                let (mut bindings, patterns) = (Bindings::new(), equation.head.arguments().iter());
                patterns
                    .zip(arguments)
                    .all(|(own, it)| self.matches(own, *it, &mut bindings))
                    .then_some(())?;
                equation
                    .guards
                    .iter()
                    .all(|own| self.formula(own, &bindings) == Some(true))
                    .then_some(())?;
                match &equation.body {
                    Body::Term(term) => self.term(term, &bindings),
                    Body::Formula(formula) => self.formula(formula, &bindings).map(Value::from),
                }
            }),
        }
    }

    fn operate(&mut self, operator: Operator, arguments: &[Value]) -> Option<Value> {
        let (x, y) = (self.number(arguments[0])?, self.number(*arguments.last()?)?);
        Some(match operator {
            Operator::Less => (x < y).into(),
            Operator::LessEq => (x <= y).into(),
            Operator::Greater => (x > y).into(),
            Operator::GreaterEq => (x >= y).into(),
            _ => {
                let result = evaluate(operator, x, y).filter(|result| result.cost() < 100)?;
                self.value(Shape::Number(result))
            }
        })
    }

    fn matches(&mut self, pattern: &Term, value: Value, bindings: &mut Bindings) -> bool {
        match (pattern, &self.shapes[value as usize]) {
            (Term::Variable(variable), _) => {
                bindings.push((*variable, value));
                bindings.iter().all(|(own, bound)| own != variable || *bound == value)
            }
            (Term::Apply(symbol, patterns), Shape::Built(own, fields)) => {
                symbol == own
                    && patterns
                        .iter()
                        .zip(fields.clone())
                        .all(|(p, it)| deeper(|| self.matches(p, it, bindings)))
            }
            _ => self.term(pattern, bindings) == Some(value),
        }
    }
}
