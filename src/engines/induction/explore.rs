//! Theory exploration: terms are built in order of size, and two that have the same values in all
//! tests are conjectured to be equal. Only the first term of each such class is built upon, and an
//! instance of an earlier equation is not conjectured again.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use super::goal::tidied;
use super::program::Body;
use super::testing::{FALSE, TESTS, TRUE, Tester, Value};
use crate::control::budget::{Meter, Stop, ticks};
use crate::language::{
    Formula, Literal, Meaning, Operator, Sort, Symbol, SymbolKind, Term, Variable,
};

const VARIABLES_OF_A_SORT: u32 = 3;
/// Of one size.
const MOST_TERMS: usize = 40_000;
const MOST_CONJECTURES: usize = 150;

/// The terms with the same values.
struct Class {
    /// The first of them; none for the truth values.
    term: Option<Term>,
    values: Vec<Value>,
}

pub(super) struct Explorer {
    symbols: Vec<Symbol>,
    sorts: BTreeSet<Sort>,
    classes: Vec<Class>,
    by_values: FxHashMap<Vec<Value>, usize>,
    by_application: FxHashMap<(Symbol, Vec<usize>), usize>,
    by_variable: FxHashMap<Variable, usize>,
    /// By size, from 1, and by sort: the classes that are built upon.
    by_size: Vec<FxHashMap<Sort, Vec<usize>>>,
    /// By the head of the first, terms that are conjectured equal; none stands for a truth value.
    equations: FxHashMap<Symbol, Vec<(Term, Option<Term>)>>,
}

impl Explorer {
    pub(super) fn new(claims: &[Formula], tester: &Tester) -> Explorer {
        let (program, signature) = (tester.program, tester.signature);
        let used = program.closure(claims.iter().flat_map(Formula::atoms).flat_map(Term::symbols));
        let is_function =
            |own: &Symbol| signature.arity(*own) > 0 && !program.equations(*own).is_empty();
        let mut symbols: Vec<Symbol> = used.iter().copied().filter(is_function).collect();
        let infos = || symbols.iter().map(|own| signature.info(*own));
        let mut sorts: BTreeSet<Sort> =
            infos().flat_map(|own| own.arguments.iter().copied()).collect();
        let has_counts = infos().any(|own| own.result == Sort::INTEGER);
        let built: BTreeSet<Sort> = infos().map(|own| own.result).chain(sorts.clone()).collect();
        let variants = built.iter().flat_map(|sort| signature.structures.variants(*sort));
        for variant in variants {
            symbols.push(variant.constructor);
            sorts.extend(&signature.info(variant.constructor).arguments);
        }
        if sorts.iter().all(|sort| signature.structures.variants(*sort).is_empty()) {
            (symbols, sorts) = Default::default();
        } else if has_counts {
            symbols.extend(signature.find(&SymbolKind::Operator(Operator::Sum, Sort::INTEGER)));
        }
        let classes: Vec<Class> =
            [FALSE, TRUE].map(|it| Class { term: None, values: vec![it; TESTS] }).into();
        let by_values = classes.iter().map(|class| class.values.clone()).zip(0..).collect();
        let (by_application, by_variable, by_size, equations) = Default::default();
        Explorer {
            symbols,
            sorts,
            classes,
            by_values,
            by_application,
            by_variable,
            by_size,
            equations,
        }
    }

    pub(super) fn is_idle(&self) -> bool {
        self.symbols.is_empty()
    }

    /// The conjectures about the terms of the next size.
    pub(super) fn next_size(
        &mut self,
        tester: &mut Tester,
        meter: &mut Meter,
    ) -> Result<Vec<Formula>, Stop> {
        let size = self.by_size.len();
        let mut applications = Vec::new();
        for &symbol in &self.symbols {
            let sorts = &tester.signature.info(symbol).arguments;
            self.fill(symbol, sorts, size, &mut Vec::new(), &mut applications);
        }
        self.by_size.push(FxHashMap::default());
        for sort in self.sorts.clone().into_iter().filter(|_| size == 0) {
            for at in 0..VARIABLES_OF_A_SORT {
                let variable = Variable { index: sort.0 * VARIABLES_OF_A_SORT + at, sort };
                let class =
                    self.add_class(Term::Variable(variable), tester.samples(variable).to_vec());
                self.by_variable.insert(variable, class);
                self.by_size[0].entry(sort).or_default().push(class);
            }
        }
        // A general equation must come before its instances.
        applications.sort_by_cached_key(|(term, _)| {
            std::cmp::Reverse(term.variables().collect::<BTreeSet<_>>().len())
        });
        let mut conjectures = Vec::new();
        for (term, arguments) in applications {
            let rivals = term.head().and_then(|head| self.equations.get(&head)).map_or(0, Vec::len);
            meter.spend(ticks::CONJECTURED_TERM.of(rivals))?;
            conjectures.extend(self.classify(term, arguments, tester));
            tester.charge(meter)?;
            if conjectures.len() >= MOST_CONJECTURES {
                break;
            }
        }
        Ok(conjectures)
    }

    /// Adds the applications whose remaining arguments have these sorts, and this size together.
    fn fill(
        &self,
        symbol: Symbol,
        sorts: &[Sort],
        size: usize,
        chosen: &mut Vec<usize>,
        all: &mut Vec<(Term, Vec<usize>)>,
    ) {
        let Some((sort, later)) = sorts.split_first() else {
            let arguments = chosen.iter().filter_map(|class| self.classes[*class].term.clone());
            return all
                .extend((size == 0).then(|| (Term::apply(symbol, arguments), chosen.clone())));
        };
        let least = if later.is_empty() { size.max(1) } else { 1 };
        for own in least..=size.saturating_sub(later.len()) {
            for class in self.by_size[own - 1].get(sort).into_iter().flatten() {
                if all.len() < MOST_TERMS {
                    chosen.push(*class);
                    self.fill(symbol, later, size - own, chosen, all);
                    chosen.pop();
                }
            }
        }
    }

    fn add_class(&mut self, term: Term, values: Vec<Value>) -> usize {
        self.by_values.entry(values.clone()).or_insert(self.classes.len());
        self.classes.push(Class { term: Some(term), values });
        self.classes.len() - 1
    }

    fn classify(
        &mut self,
        term: Term,
        arguments: Vec<usize>,
        tester: &mut Tester,
    ) -> Option<Formula> {
        let (symbol, signature) = (term.head()?, tester.signature);
        let row =
            |test: usize| arguments.iter().map(|class| self.classes[*class].values[test]).collect();
        let values: Vec<Value> =
            (0..TESTS).map(|test| tester.apply(symbol, row(test))).collect::<Option<_>>()?;
        let is_defined = tester.program.equations(symbol).iter().any(|equation| {
            let is_step = matches!(equation.body, Body::Formula(_))
                || term.arguments().iter().any(|it| it.head().is_some());
            let takes_apart = equation.head.arguments().iter().any(|it| it.head().is_some());
            equation.guards.is_empty()
                && is_step
                && takes_apart
                && term.instance_of(&equation.head).is_some()
        });
        let Some(&class) = self.by_values.get(&values) else {
            if is_defined {
                return None;
            }
            let never_negative =
                values.iter().all(|it| tester.number(*it).is_some_and(|n| !n.is_negative()));
            let (class, sort) = (self.add_class(term.clone(), values), term.sort(signature));
            self.by_application.insert((symbol, arguments), class);
            self.by_size.last_mut()?.entry(sort).or_default().push(class);
            let is_general = term.variables().collect::<BTreeSet<_>>().len() + 1 == term.size();
            let zero = signature.find(&SymbolKind::Numeral(sort, Default::default()));
            let less_or_equal = signature.find(&SymbolKind::Operator(Operator::LessEq, sort));
            let sign = Term::apply(less_or_equal?, [Term::constant(zero?), term]);
            return (never_negative && is_general).then(|| tidied(&Formula::Atom(sign).closure()));
        };
        let is_known = is_defined || self.is_instance(&term, class);
        self.by_application.insert((symbol, arguments), class);
        if is_known {
            return None;
        }
        let first = self.classes[class].term.clone();
        self.equations.entry(symbol).or_default().push((term.clone(), first.clone()));
        let claim = match first {
            None => Literal::new(class == TRUE as usize, term.clone()).to_formula(),
            Some(first) => {
                let others = first.head().map(|head| self.equations.entry(head).or_default());
                others
                    .into_iter()
                    .for_each(|others| others.push((first.clone(), Some(term.clone()))));
                match signature.is_predicate(symbol) {
                    true => Formula::equivalence(Formula::Atom(term.clone()), Formula::Atom(first)),
                    false => Formula::Atom(Term::equation(term.clone(), first)),
                }
            }
        };
        // What arithmetic and constructors alone make equal needs no lemma.
        let is_free = |own| {
            signature.is_uninterpreted(own)
                && !matches!(signature.structures.meaning(own), Some(Meaning::Constructor(_)))
        };
        let is_wanted = signature.as_operator(symbol).is_none()
            && claim.atoms().flat_map(Term::symbols).any(is_free);
        is_wanted.then(|| tidied(&claim.closure()))
    }

    /// Whether an earlier equation leads from the term to one that is known to be in the class.
    fn is_instance(&self, term: &Term, class: usize) -> bool {
        let mut equations =
            term.head().and_then(|head| self.equations.get(&head)).into_iter().flatten();
        equations.any(|(pattern, other)| {
            term.instance_of(pattern).is_some_and(|bindings| {
                other
                    .as_ref()
                    .is_none_or(|other| self.class_of(&bindings.apply(other)) == Some(class))
            })
        })
    }

    fn class_of(&self, term: &Term) -> Option<usize> {
        match term {
            Term::Variable(variable) => self.by_variable.get(variable).copied(),
            Term::Apply(symbol, parts) => {
                let parts = parts.iter().map(|part| self.class_of(part)).collect::<Option<_>>()?;
                self.by_application.get(&(*symbol, parts)).copied()
            }
        }
    }
}
