//! Finds a ring among the unit equations, and derives the laws that normal forms need.
//! Its multiplication need be neither associative nor commutative.

use crate::control::budget::{Meter, Stop, ticks};
use crate::language::evidence::{ClauseSet, Derivation, Instance, StepId};
use crate::language::{Clause, Literal, Sort, Symbol, Term, Variable};

/// No axiom of a ring has more symbols.
const LARGEST_AXIOM: usize = 13;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Law {
    Commute,
    Associate,
    SumTimes,
    TimesSum,
    ZeroPlus,
    PlusZero,
    Inverse,
    LeftInverse,
    Swap,
    Cancel,
    CancelNegative,
    UniqueInverse,
    MinusZero,
    MinusMinus,
    MinusSum,
    ZeroTimes,
    TimesZero,
    MinusTimes,
    TimesMinus,
}

use Law::*;

/// In the order of `Law` and in prefix notation: each law, and the instances from which it follows
/// if it is no axiom. An equation before the last is a condition.
const LAWS: [(&str, &[(Law, &str)]); 19] = [
    ("+xy +yx", &[]),
    ("++xyz +x+yz", &[]),
    ("*+xyz +*xz*yz", &[]),
    ("*x+yz +*xy*xz", &[]),
    ("+0x x", &[(Commute, "x 0"), (PlusZero, "x")]),
    ("+x0 x", &[(Commute, "x 0"), (ZeroPlus, "x")]),
    ("+x-x 0", &[(Commute, "x -x"), (LeftInverse, "x")]),
    ("+-xx 0", &[(Commute, "x -x"), (Inverse, "x")]),
    ("+x+yz +y+xz", &[(Associate, "x y z"), (Associate, "y x z"), (Commute, "x y")]),
    ("+x+-xy y", &[(Associate, "x -x y"), (Inverse, "x"), (ZeroPlus, "y")]),
    ("+-x+xy y", &[(Swap, "-x x y"), (Cancel, "x y")]),
    ("+xy 0 y -x", &[(CancelNegative, "x y"), (PlusZero, "-x")]),
    ("-0 0", &[(UniqueInverse, "0 0"), (ZeroPlus, "0")]),
    ("--x x", &[(UniqueInverse, "-x x"), (LeftInverse, "x")]),
    (
        "-+xy +-x-y",
        &[
            (UniqueInverse, "+xy +-x-y"),
            (Associate, "x y +-x-y"),
            (Swap, "y -x -y"),
            (Cancel, "x +y-y"),
            (Inverse, "y"),
        ],
    ),
    (
        "*0x 0",
        &[(SumTimes, "0 0 x"), (ZeroPlus, "0"), (CancelNegative, "*0x *0x"), (LeftInverse, "*0x")],
    ),
    (
        "*x0 0",
        &[(TimesSum, "x 0 0"), (ZeroPlus, "0"), (CancelNegative, "*x0 *x0"), (LeftInverse, "*x0")],
    ),
    (
        "*-xy -*xy",
        &[(SumTimes, "x -x y"), (Inverse, "x"), (ZeroTimes, "y"), (UniqueInverse, "*xy *-xy")],
    ),
    (
        "*x-y -*xy",
        &[(TimesSum, "x y -y"), (Inverse, "y"), (TimesZero, "x"), (UniqueInverse, "*xy *x-y")],
    ),
];

#[derive(Clone, Copy)]
pub(super) struct Operations {
    sort: Sort,
    pub(super) zero: Symbol,
    pub(super) minus: Symbol,
    pub(super) plus: Symbol,
    pub(super) times: Symbol,
}

/// How a term is built from the operations.
pub(super) enum Shape<'a> {
    Zero,
    Minus(&'a Term),
    Sum(&'a Term, &'a Term),
    Product(&'a Term, &'a Term),
    Other,
}

impl Operations {
    pub(super) fn shape(self, term: &Term) -> Shape<'_> {
        match (term.head(), term.arguments()) {
            (Some(head), []) if head == self.zero => Shape::Zero,
            (Some(head), [inner]) if head == self.minus => Shape::Minus(inner),
            (Some(head), [left, right]) if head == self.plus => Shape::Sum(left, right),
            (Some(head), [left, right]) if head == self.times => Shape::Product(left, right),
            _ => Shape::Other,
        }
    }

    pub(super) fn zero(self) -> Term {
        Term::constant(self.zero)
    }

    pub(super) fn minus(self, term: &Term) -> Term {
        Term::apply(self.minus, [term.clone()])
    }

    pub(super) fn sum(self, left: &Term, right: &Term) -> Term {
        Term::apply(self.plus, [left.clone(), right.clone()])
    }

    pub(super) fn product(self, left: &Term, right: &Term) -> Term {
        Term::apply(self.times, [left.clone(), right.clone()])
    }

    fn variable(self, index: u32) -> Variable {
        Variable { index, sort: self.sort }
    }

    fn terms(self, text: &str) -> Vec<Term> {
        text.split(' ').map(|word| self.term(&mut word.bytes())).collect()
    }

    fn term(self, letters: &mut impl Iterator<Item = u8>) -> Term {
        match letters.next().expect("the laws are well formed") {
            b'0' => self.zero(),
            b'-' => self.minus(&self.term(letters)),
            b'+' => self.sum(&self.term(letters), &self.term(letters)),
            b'*' => self.product(&self.term(letters), &self.term(letters)),
            letter => Term::Variable(self.variable(u32::from(letter - b'x'))),
        }
    }

    fn instance(self, parent: StepId, images: impl IntoIterator<Item = Term>) -> Instance {
        Instance { parent, substitution: (0..).map(|at| self.variable(at)).zip(images).collect() }
    }
}

pub(super) struct Ring {
    pub(super) operations: Operations,
    steps: Vec<StepId>,
}

/// The positive unit equations that are small enough for axioms.
struct Axioms<'a> {
    equations: Vec<(&'a Term, StepId)>,
    meter: &'a mut Meter,
}

impl Axioms<'_> {
    /// An instance of an axiom that is this law.
    fn find(&mut self, operations: Operations, law: usize) -> Option<Instance> {
        self.meter.charge(ticks::RING_LAW.of(self.equations.len()));
        let [left, right] = operations.terms(LAWS[law].0).try_into().ok()?;
        let readings = [Term::equation(left.clone(), right.clone()), Term::equation(right, left)];
        self.equations.iter().find_map(|&(atom, parent)| {
            let substitution = readings.iter().find_map(|own| own.instance_of(atom))?;
            Some(Instance { parent, substitution })
        })
    }

    /// The first of the symbols that, in its place among the operations, makes one of the laws an axiom.
    fn complete(
        &mut self,
        mut choices: impl Iterator<Item = Operations>,
        laws: [Law; 2],
    ) -> Option<Operations> {
        choices.find(|own| laws.iter().any(|law| self.find(*own, *law as usize).is_some()))
    }
}

impl Ring {
    pub(super) fn find(set: &mut ClauseSet, meter: &mut Meter) -> Result<Option<Ring>, Stop> {
        let ClauseSet { members, derivation, .. } = set;
        meter.spend(members.len() as u64)?;
        let equations = members.iter().filter_map(|member| {
            let [Literal { positive: true, atom }] = &member.clause[..] else { return None };
            let is_small = atom.subterms().nth(LARGEST_AXIOM).is_none();
            let has_sort = atom.symbols().nth(1).is_some();
            (is_small && has_sort && atom.as_equation().is_some()).then_some((atom, member.step))
        });
        let mut axioms = Axioms { equations: equations.collect(), meter };
        let signature = derivation.signature.clone();
        let mut symbols: Vec<Symbol> =
            axioms.equations.iter().flat_map(|own| own.0.symbols().skip(1)).collect();
        symbols.sort_unstable();
        symbols.dedup();
        let over = |sort: Sort, arity: usize| {
            let signature = &signature;
            symbols.iter().copied().filter(move |own| {
                let info = signature.info(*own);
                info.result == sort && info.arguments[..] == [sort; 2][..arity]
            })
        };
        for plus in signature.sorts().flat_map(|sort| over(sort, 2)) {
            axioms.meter.spend(0)?;
            let sort = signature.info(plus).result;
            let start = Operations { sort, zero: plus, minus: plus, plus, times: plus };
            let found = axioms
                .complete([start].into_iter(), [Commute; 2])
                .and_then(|own| {
                    axioms.complete(
                        over(sort, 0).map(|zero| Operations { zero, ..own }),
                        [ZeroPlus, PlusZero],
                    )
                })
                .and_then(|own| {
                    axioms.complete(
                        over(sort, 1).map(|minus| Operations { minus, ..own }),
                        [Inverse, LeftInverse],
                    )
                })
                .and_then(|own| {
                    let others = over(sort, 2).filter(|times| *times != plus);
                    axioms.complete(others.map(|times| Operations { times, ..own }), [SumTimes; 2])
                });
            if let Some(ring) = found.and_then(|own| Ring::derive(own, &mut axioms, derivation)) {
                return Ok(Some(ring));
            }
        }
        Ok(None)
    }

    fn derive(
        operations: Operations,
        axioms: &mut Axioms,
        derivation: &mut Derivation,
    ) -> Option<Ring> {
        let mut state = |law: usize, instances: Vec<Instance>| {
            let terms = operations.terms(LAWS[law].0);
            let equations =
                terms.chunks(2).map(|own| Term::equation(own[0].clone(), own[1].clone()));
            let literals = equations
                .enumerate()
                .map(|(at, atom)| Literal::new(2 * at + 2 == terms.len(), atom));
            derivation.infer(literals.collect::<Clause>(), "ring_law", instances)
        };
        let given =
            (0..LAWS.len()).map(|law| Some(state(law, vec![axioms.find(operations, law)?])));
        let mut steps: Vec<Option<StepId>> = given.collect();
        for (law, (_, premises)) in LAWS.iter().enumerate() {
            if steps[law].is_none() {
                let instance = |(own, images): &(Law, &str)| {
                    Some(operations.instance(steps[*own as usize]?, operations.terms(images)))
                };
                let instances: Vec<_> = premises.iter().map(instance).collect::<Option<_>>()?;
                steps[law] = Some(state(law, Some(instances).filter(|own| !own.is_empty())?));
            }
        }
        Some(Ring { operations, steps: steps.into_iter().flatten().collect() })
    }

    /// The law with these terms for x, y and z.
    pub(super) fn instance(&self, law: Law, images: &[&Term]) -> Instance {
        self.operations.instance(self.steps[law as usize], images.iter().copied().cloned())
    }
}
