//! Reads a saved model as domains and tables. A conjunct counts only if it has exactly one of the
//! forms below; all others are left to be evaluated in the model that those determine.
//!
//! | Form | Says |
//! |---|---|
//! | `! [X] : (X = a \| X = b)` and `a != b` | a domain |
//! | `! [X] : ? [D] : X = f(D)` and `! [D,E] : (f(D) = f(E) => D = E)` | a domain that copies another |
//! | `f(a) = b`, `p(a)`, `~ p(a)` | a row |
//! | `! [X] : (X = a \| rule)` | the values outside some rows |
//! | `! [X] : (p(X) <=> (X = a \| X = b))` | a whole table |

use std::collections::{BTreeMap, BTreeSet};

use num_traits::ToPrimitive;
use rustc_hash::{FxHashMap, FxHashSet};

use super::rules::{self, Domains};
use crate::engines::arithmetic::Polynomial;
use crate::language::evidence::{
    FiniteModel, NumericModel, NumericTable, Rule, Table, stated_sorts,
};
use crate::language::{
    Formula, Literal, Number, Problem, Quantifier, Signature, Sort, Symbol, Term, Variable,
};

type Arguments = Vec<Number>;

pub(in crate::trust::verify) enum Reading {
    /// The text has no model but this one, and has that if the `rest` is true in it.
    Whole {
        model: NumericModel,
        rest: Vec<Formula>,
    },
    Contradictory(String),
    /// It has the domains, but a table lacks something.
    Partial(String),
    Other,
}

/// What the text says of one symbol.
#[derive(Default)]
struct Statements<'a> {
    /// Each with the conjunct that gives it, unless a domain does.
    rows: Vec<(Arguments, Number, Option<&'a Formula>)>,
    /// Its values at all but the listed arguments.
    default: Option<(Rule, BTreeSet<Arguments>)>,
}

struct Reader<'a> {
    signature: &'a Signature,
    domains: FxHashMap<Sort, Vec<Term>>,
    elements: FxHashMap<Term, u32>,
    statements: BTreeMap<Symbol, Statements<'a>>,
}

pub(super) fn read(problem: &Problem, signature: &Signature, text: &[Formula]) -> Reading {
    let (domains, elements, statements) = Default::default();
    let mut reader = Reader { signature, domains, elements, statements };
    let mut rest: Vec<&Formula> = text.iter().flat_map(|formula| formula.operands(true)).collect();
    let differences =
        rest.iter().filter_map(|conjunct| conjunct.as_literal().filter(|it| !it.positive));
    let differences: FxHashSet<Term> = differences.map(|literal| literal.atom).collect();
    rest.retain(|conjunct| reader.domain(conjunct, &differences).is_none());
    let injections: FxHashSet<Symbol> =
        rest.iter().filter_map(|conjunct| injection(conjunct)).collect();
    rest.retain(|conjunct| reader.copied_domain(conjunct, &injections).is_none());
    let mut stated = Problem::posed(signature, text.iter().cloned(), None);
    stated.inputs.extend(problem.inputs.iter().cloned());
    if !stated_sorts(&stated)
        .filter(|sort| is_used(&stated, *sort))
        .all(|sort| reader.domains.contains_key(&sort))
    {
        return Reading::Other;
    }
    rest.retain(|conjunct| reader.statement(conjunct).is_none());
    let size = |sort: Sort| reader.domains.get(&sort).map_or(1, |all| all.len() as u32);
    let sizes = signature.sorts().map(size).collect();
    let mut model = NumericModel { signature: signature.clone(), sizes, tables: BTreeMap::new() };
    let atoms = stated.inputs.iter().flat_map(|input| input.formula.atoms());
    let is_fixed = |term: &Term| {
        let divisor = || reader.value(term.arguments().last()?);
        term.head().and_then(|head| signature.as_operator(head)).is_some()
            && divisor().is_some_and(|it| it != whole(0))
    };
    let heads = atoms
        .flat_map(Term::subterms)
        .filter(|term| term.head().is_some_and(|it| signature.is_open(it)));
    let mut needed: BTreeSet<Symbol> =
        heads.filter(|term| !is_fixed(term)).filter_map(Term::head).collect();
    needed.extend(reader.statements.keys());
    needed.extend(signature.symbols().filter(|symbol| signature.is_object(*symbol)));
    let mut gap = None;
    for symbol in needed {
        let sorts = &signature.info(symbol).arguments;
        let count = |sort: &Sort| if sort.is_numeric() { usize::MAX } else { size(*sort) as usize };
        let length = sorts.iter().map(count).fold(1, usize::saturating_mul);
        let statements = reader.statements.remove(&symbol).unwrap_or_default();
        let Some((table, is_total)) = statements.table(length, &mut rest) else {
            return Reading::Contradictory(format!(
                "`{}` has two values at the same arguments",
                signature.name(symbol)
            ));
        };
        gap = gap.or((!is_total).then(|| format!("`{}` lacks a value", signature.name(symbol))));
        model.tables.insert(symbol, table);
    }
    let has_rules = model.tables.values().any(|table| !matches!(table.default, Rule::Constant(_)));
    match gap {
        _ if has_rules && !problem.arithmetic || !model.is_well_founded() => Reading::Other,
        Some(gap) => Reading::Partial(gap),
        None => Reading::Whole { model, rest: rest.into_iter().cloned().collect() },
    }
}

fn is_used(problem: &Problem, sort: Sort) -> bool {
    let signature = &problem.signature;
    let mut parts = problem.inputs.iter().flat_map(|input| input.formula.subformulas());
    signature.symbols().any(|one| signature.is_object(one) && signature.info(one).result == sort)
        || parts.any(|part| match part {
            Formula::Atom(atom) => atom.subterms().any(|term| term.sort(signature) == sort),
            _ => part.bound().iter().any(|variable| variable.sort == sort),
        })
}

/// The same model, which has neither numbers nor rules.
pub(super) fn finite(model: &NumericModel) -> FiniteModel {
    let element = |value: &Number| value.to_u32().unwrap_or(u32::MAX);
    let table = |symbol| match model.tables.get(&symbol) {
        Some(NumericTable { rows, default: Rule::Constant(default) }) => Table {
            rows: rows
                .iter()
                .map(|(at, value)| (at.iter().map(element).collect(), element(value)))
                .collect(),
            default: element(default),
        },
        _ => Table::default(),
    };
    FiniteModel {
        sizes: model.sizes.clone(),
        tables: model.signature.symbols().map(table).collect(),
    }
}

/// The other side of an equation that has `side` on one.
fn equated<'f>(formula: &'f Formula, side: &Term) -> Option<&'f Term> {
    let Formula::Atom(atom) = formula else { return None };
    let (left, right) = atom.as_equation()?;
    (left == side).then_some(right).or((right == side).then_some(left))
}

/// The `f` of `! [D,E] : (f(D) = f(E) => D = E)`.
fn injection(formula: &Formula) -> Option<Symbol> {
    let (bound, Formula::Implies(sides)) = formula.matrix() else { return None };
    let [one, other] = <[Variable; 2]>::try_from(bound).ok()?.map(Term::Variable);
    let symbol = sides[0].atoms().next()?.arguments().first()?.head()?;
    let image = |term: &Term| Term::apply(symbol, [term.clone()]);
    (equated(&sides[0], &image(&one))? == &image(&other) && equated(&sides[1], &one)? == &other)
        .then_some(symbol)
}

fn whole(value: u32) -> Number {
    Number::from_integer(value.into())
}

impl<'a> Reader<'a> {
    /// Takes in the first domain of a sort whose elements are constants that are said to differ.
    fn domain(&mut self, formula: &Formula, differences: &FxHashSet<Term>) -> Option<()> {
        let Formula::Quantified(Quantifier::Forall, bound, body) = formula else { return None };
        let [variable] = bound[..] else { return None };
        let constant = |case| {
            let term = equated(case, &Term::Variable(variable))?;
            (term.head().is_some() && term.arguments().is_empty()).then(|| term.clone())
        };
        let constants: Vec<Term> =
            body.operands(false).into_iter().map(constant).collect::<Option<_>>()?;
        let is_object =
            |term: &Term| term.head().is_some_and(|head| self.signature.is_object(head));
        let is_denied = |one: &Term, other: &Term| {
            differences.contains(&Term::equation(one.clone(), other.clone()))
        };
        let differ = |one: &Term, other: &Term| {
            one != other
                && (is_object(one) && is_object(other)
                    || is_denied(one, other)
                    || is_denied(other, one))
        };
        let mut pairs = constants.iter().enumerate();
        let are_apart =
            pairs.all(|(at, one)| constants[..at].iter().all(|other| differ(one, other)));
        are_apart.then(|| self.add_domain(variable.sort, constants))?
    }

    fn copied_domain(&mut self, formula: &Formula, injections: &FxHashSet<Symbol>) -> Option<()> {
        let (outer, Formula::Quantified(Quantifier::Exists, inner, body)) = formula.matrix() else {
            return None;
        };
        let (&[copy], &[original]) = (&outer[..], &inner[..]) else { return None };
        let image = equated(body, &Term::Variable(copy))?;
        let symbol = image.head().filter(|symbol| injections.contains(symbol))?;
        let elements = self
            .domains
            .get(&original.sort)
            .filter(|_| image.arguments() == [Term::Variable(original)])?;
        self.add_domain(
            copy.sort,
            elements.iter().map(|one| Term::apply(symbol, [one.clone()])).collect(),
        )
    }

    fn add_domain(&mut self, sort: Sort, elements: Vec<Term>) -> Option<()> {
        if sort.is_numeric() || self.domains.contains_key(&sort) {
            return None;
        }
        for (term, element) in elements.iter().zip(0..) {
            self.row(term, whole(element), None)?;
            self.elements.insert(term.clone(), element);
        }
        self.domains.insert(sort, elements);
        Some(())
    }

    fn row(&mut self, term: &Term, value: Number, source: Option<&'a Formula>) -> Option<()> {
        let arguments =
            term.arguments().iter().map(|part| self.value(part)).collect::<Option<_>>()?;
        let symbol = self.open_head(term)?;
        self.statements.entry(symbol).or_default().rows.push((arguments, value, source));
        Some(())
    }

    fn statement(&mut self, formula: &'a Formula) -> Option<()> {
        let Some(Literal { positive, atom }) = formula.as_literal() else {
            return self.default(formula);
        };
        match atom.as_equation() {
            None => self.row(&atom, whole(positive.into()), Some(formula)),
            Some((left, right)) if positive => [(left, right), (right, left)]
                .into_iter()
                .find_map(|(term, value)| self.row(term, self.value(value)?, Some(formula))),
            Some((left, right)) => (self.value(left)? != self.value(right)?).then_some(()),
        }
    }

    fn default(&mut self, formula: &'a Formula) -> Option<()> {
        let (bound, body) = formula.matrix();
        let case = |term: &Term, case: &Formula| -> Option<Arguments> {
            let equations = Some(case.operands(true)).filter(|all| all.len() == bound.len())?;
            let value = |part: &Term| match part {
                Term::Variable(_) => {
                    equations.iter().find_map(|one| self.value(equated(one, part)?))
                }
                _ => self.value(part),
            };
            term.arguments().iter().map(value).collect()
        };
        let cases = |term: &Term, all: &[&Formula]| {
            all.iter().map(|one| case(term, one)).collect::<Option<BTreeSet<_>>>()
        };
        let parts = body.operands(false);
        let listed = || {
            let Formula::Iff(sides) = body else { return None };
            let (term, Rule::Constant(value)) = rules::read(self, &bound, &sides[0])? else {
                return None;
            };
            let exceptions = cases(&term, &sides[1].operands(false))?;
            let default = Rule::Constant(whole(1) - &value);
            self.signature.is_predicate(term.head()?).then_some((
                term,
                default,
                exceptions,
                Some(value),
            ))
        };
        let with_rule_at = |at: usize| {
            let (term, rule) = rules::read(self, &bound, parts[at])?;
            let exceptions = cases(&term, &[&parts[..at], &parts[at + 1..]].concat())?;
            Some((term, rule, exceptions, None))
        };
        let (term, rule, exceptions, exceptional) = listed()
            .or_else(|| with_rule_at(parts.len().checked_sub(1)?))
            .or_else(|| parts.first().and_then(|_| with_rule_at(0)))?;
        let statements = self.statements.entry(term.head()?).or_default();
        if statements.default.is_some() {
            return None;
        }
        statements.rows.extend(
            exceptions.iter().filter_map(|at| Some((at.clone(), exceptional.clone()?, None))),
        );
        statements.default = Some((rule, exceptions));
        Some(())
    }
}

impl<'a> Statements<'a> {
    /// The table, and whether it covers all `length` tuples of arguments; none if two rows clash. A
    /// row that the default covers goes to the `rest`.
    fn table(self, length: usize, rest: &mut Vec<&'a Formula>) -> Option<(NumericTable, bool)> {
        let mut table = NumericTable::default();
        for (arguments, value, source) in self.rows {
            if self.default.as_ref().is_some_and(|(_, exceptions)| !exceptions.contains(&arguments))
                && let Some(source) = source
            {
                rest.push(source);
            } else if *table.rows.entry(arguments).or_insert_with(|| value.clone()) != value {
                return None;
            }
        }
        let Some((rule, exceptions)) = self.default else {
            let is_total = table.rows.len() == length;
            return Some((table, is_total));
        };
        // The rows of a domain have no conjunct of their own to be evaluated.
        let agrees = |(at, value): (&Arguments, &Number)| {
            exceptions.contains(at) || rule == Rule::Constant(value.clone())
        };
        let is_total = exceptions.iter().all(|at| table.rows.contains_key(at))
            && table.rows.iter().all(agrees);
        Some((NumericTable { default: rule, ..table }, is_total))
    }
}

impl Domains for Reader<'_> {
    fn signature(&self) -> &Signature {
        self.signature
    }

    fn open_head(&self, term: &Term) -> Option<Symbol> {
        let head = term.head()?;
        let is_free = || {
            self.signature.as_operator(head).is_none()
                || self.value(&term.arguments()[1]) == Some(whole(0))
        };
        (self.signature.is_open(head) && is_free()).then_some(head)
    }

    fn value(&self, term: &Term) -> Option<Number> {
        if term.sort(self.signature).is_numeric() {
            return Some(Polynomial::of(self.signature, term)?.as_number()?.to_number());
        }
        self.elements.get(term).copied().map(whole)
    }
}
