//! Evaluates the input formulas in a model with numbers. A quantifier over an uninterpreted sort
//! runs through its domain. One over numbers is settled only by a witness, which is sought among
//! the values in the model's tables. A formula that this leaves open must be proved from the
//! formulas that describe the model.

use std::collections::BTreeSet;

use num_traits::{Signed, Zero};
use rustc_hash::{FxHashMap, FxHashSet};

use super::super::{Flaw, Refusal, require_extension};
use super::value::{apply, truth};
use crate::control::budget::{Meter, Stop, ticks, with_stack_for};
use crate::language::evidence::{Description, NumericModel, NumericTable, Rule};
use crate::language::{
    Formula, Number, Problem, Quantifier, Sort, Symbol, SymbolKind, Term, Variable,
};
use crate::trust::kernel::bank::Bank;

/// The most tuples that are tried as witnesses for one quantifier over numbers.
const MOST_WITNESSES: usize = 4096;
/// The same for one with all those inside it, whose tuples would otherwise multiply.
const MOST_NESTED_WITNESSES: usize = 32_768;

/// Accepts a model that makes every axiom true and some goal, if there is any, false, provided that
/// the problem that it returns has a proof.
pub(crate) fn evaluate_numeric(
    problem: &Problem,
    model: &NumericModel,
    meter: &mut Meter,
) -> Result<Option<Problem>, Refusal> {
    well_formed(problem, model, meter)?;
    let rows = model.tables.values().flat_map(|table| &table.rows);
    let values = rows.flat_map(|(arguments, value)| arguments.iter().chain([value]));
    let witnesses = values.cloned().chain([Number::zero()]).collect();
    let mut evaluator = Evaluator::new(model, &witnesses, meter);
    let denied = problem.goal().map(Formula::negation);
    let axioms = problem.axioms().map(|input| (&input.formula, Some(&input.name)));
    let mut open = Vec::new();
    for (formula, name) in axioms.chain(denied.iter().map(|formula| (formula, None))) {
        match (evaluator.formula(formula).map_err(Refusal::Stopped)?, name) {
            (Some(true), _) => {}
            (Some(false), Some(name)) => return Err(Refusal::Model(format!("`{name}` is false"))),
            (Some(false), None) => return Err(Refusal::Model("every conjecture is true".into())),
            (None, _) => open.push(formula.clone()),
        }
    }
    Ok((!open.is_empty()).then(|| Description::entailment(model, Formula::conjunction(open))))
}

/// The value of a ground term in a model that is well formed, if evaluation settles it.
pub(crate) fn numeric_value(
    model: &NumericModel,
    term: &Term,
    meter: &mut Meter,
) -> Result<Option<Number>, Stop> {
    Evaluator::new(model, &BTreeSet::from([Number::zero()]), meter).term(term)
}

fn well_formed(problem: &Problem, model: &NumericModel, meter: &mut Meter) -> Result<(), Refusal> {
    let signature = &model.signature;
    let agrees = require_extension(&problem.signature, signature).is_ok();
    if !agrees || model.sizes.len() < signature.sort_count() || model.sizes.contains(&0) {
        return Err(Refusal::Model("the model does not fit the problem's signature".into()));
    }
    if !model.is_well_founded() {
        return Err(Refusal::Model("a rule of the model is circular".into()));
    }
    for (symbol, NumericTable { rows, default }) in &model.tables {
        let (info, is_division) =
            (signature.info(*symbol), signature.as_operator(*symbol).is_some());
        let fits = |(arguments, value): (&Vec<Number>, &Number)| {
            arguments.len() == info.arguments.len()
                && arguments
                    .iter()
                    .zip(&info.arguments)
                    .all(|(one, sort)| belongs(model, one, *sort))
                && belongs(model, value, info.result)
                && (!is_division || arguments[1].is_zero())
        };
        let parameters = &info.arguments[..info.arguments.len() - usize::from(is_division)];
        let mut bank = Bank::new(signature, meter);
        let has_rule = match is_rule(model, &mut bank, default, parameters, info.result) {
            Err(Flaw::Stopped(stop)) => return Err(Refusal::Stopped(stop)),
            verdict => verdict == Ok(true),
        };
        if !signature.is_open(*symbol)
            || !rows.iter().all(fits)
            || !has_rule
            || parameters.is_empty() && !matches!(default, Rule::Constant(_))
        {
            let name = signature.name(*symbol);
            return Err(Refusal::Model(format!("the table of `{name}` does not fit its type")));
        }
    }
    let mut seen = FxHashSet::default();
    let is_taken = |symbol: &Symbol| {
        let table = model.tables.get(symbol).cloned().unwrap_or_default();
        let value = table.rows.into_values().next().map_or(table.default, Rule::Constant);
        !matches!(value, Rule::Constant(value) if seen.insert((signature.info(*symbol).result, value.clone())))
    };
    match signature.symbols().filter(|symbol| signature.is_object(*symbol)).find(is_taken) {
        Some(symbol) => Err(Refusal::Model(format!(
            "{} equals another distinct object",
            signature.name(symbol)
        ))),
        None => Ok(()),
    }
}

fn belongs(model: &NumericModel, value: &Number, sort: Sort) -> bool {
    let size = if sort == Sort::BOOLEAN { 2 } else { model.sizes[sort.index()] };
    let element = !value.is_negative() && *value.numer() < size.into();
    matches!(sort, Sort::RATIONAL | Sort::REAL)
        || value.is_integer() && (sort == Sort::INTEGER || element)
}

/// Whether the rule is well sorted, and has no free variables but its parameters.
fn is_rule(
    model: &NumericModel,
    bank: &mut Bank,
    rule: &Rule,
    parameters: &[Sort],
    result: Sort,
) -> Result<bool, Flaw> {
    let is_parameter = |one: Variable| parameters.get(one.index as usize) == Some(&one.sort);
    Ok(match rule {
        Rule::Constant(value) => belongs(model, value, result),
        Rule::Term(term) => {
            let id = bank.term(term)?;
            result != Sort::BOOLEAN
                && bank.node(id).sort == result
                && term.variables().all(is_parameter)
        }
        Rule::Cases(guard, rules) => {
            for atom in guard.atoms() {
                bank.term(atom).and_then(|id| bank.require_atom(id))?;
            }
            guard.free_variables().into_iter().all(is_parameter)
                && is_rule(model, bank, &rules[0], parameters, result)?
                && is_rule(model, bank, &rules[1], parameters, result)?
        }
    })
}

struct Evaluator<'a> {
    model: &'a NumericModel,
    witnesses: &'a BTreeSet<Number>,
    bound: FxHashMap<Variable, Vec<Number>>,
    /// Within a quantifier over numbers, how many more tuples may be tried as witnesses.
    allowance: Option<usize>,
    meter: &'a mut Meter,
}

/// A truth value, if it is known.
type Verdict = Result<Option<bool>, Stop>;

/// A disjunction if `decisive` is true, and otherwise a conjunction.
fn junction(decisive: bool, parts: impl Iterator<Item = Verdict>) -> Verdict {
    let mut known = true;
    for part in parts {
        match part? {
            Some(value) if value == decisive => return Ok(Some(decisive)),
            value => known &= value.is_some(),
        }
    }
    Ok(known.then_some(!decisive))
}

impl<'a> Evaluator<'a> {
    fn new(model: &'a NumericModel, witnesses: &'a BTreeSet<Number>, meter: &'a mut Meter) -> Self {
        Evaluator { model, witnesses, bound: FxHashMap::default(), allowance: None, meter }
    }

    fn formula(&mut self, formula: &Formula) -> Verdict {
        match formula {
            Formula::Truth(value) => Ok(Some(*value)),
            Formula::Atom(atom) => Ok(self.term(atom)?.map(|value| !value.is_zero())),
            Formula::Not(inner) => Ok(self.formula(inner)?.map(|value| !value)),
            Formula::And(parts) => junction(false, parts.iter().map(|part| self.formula(part))),
            Formula::Or(parts) => junction(true, parts.iter().map(|part| self.formula(part))),
            Formula::Implies(sides) => {
                let side = |at: usize| Ok(self.formula(&sides[at])?.map(|v| v == (at == 1)));
                junction(true, (0..2).map(side))
            }
            Formula::Iff(sides) => {
                Ok(self.formula(&sides[0])?.zip(self.formula(&sides[1])?).map(|(a, b)| a == b))
            }
            Formula::Quantified(quantifier, variables, body) => {
                self.quantified(*quantifier == Quantifier::Exists, variables, body)
            }
        }
    }

    /// Counts through the tuples of values like an odometer.
    fn quantified(&mut self, decisive: bool, variables: &[Variable], body: &Formula) -> Verdict {
        let ranges: Vec<Vec<Number>> = variables.iter().map(|v| self.range(v.sort)).collect();
        let mut next = Some(vec![0; variables.len()]);
        let is_numeric = variables.iter().any(|variable| variable.sort.is_numeric());
        let is_outermost = is_numeric && self.allowance.is_none();
        if is_outermost {
            self.allowance = Some(MOST_NESTED_WITNESSES);
        }
        let tuples = std::iter::from_fn(|| {
            let mut tuple = next.take()?;
            if is_numeric {
                self.allowance = Some(self.allowance?.checked_sub(1)?);
            }
            for (at, variable) in variables.iter().enumerate() {
                self.bound.entry(*variable).or_default().push(ranges[at][tuple[at]].clone());
            }
            let verdict =
                self.meter.spend(ticks::NUMERIC_ASSIGNMENT).and_then(|()| self.formula(body));
            variables.iter().for_each(|v| drop(self.bound.entry(*v).or_default().pop()));
            if let Some(at) = (0..tuple.len()).find(|at| tuple[*at] + 1 < ranges[*at].len()) {
                tuple[..at].fill(0);
                tuple[at] += 1;
                next = Some(tuple);
            }
            Some(verdict)
        });
        if !is_numeric {
            return junction(decisive, tuples);
        }
        let verdict = junction(decisive, tuples.take(MOST_WITNESSES).chain([Ok(None)]));
        self.allowance = self.allowance.filter(|_| !is_outermost);
        verdict
    }

    fn range(&self, sort: Sort) -> Vec<Number> {
        if sort.is_numeric() {
            let fits = |value: &&Number| sort != Sort::INTEGER || value.is_integer();
            self.witnesses.iter().filter(fits).cloned().collect()
        } else {
            (0..self.model.sizes[sort.index()]).map(|e| Number::from_integer(e.into())).collect()
        }
    }

    /// None if the value hangs on a rule's guard that is not settled.
    fn term(&mut self, term: &Term) -> Result<Option<Number>, Stop> {
        let (symbol, arguments) = match term {
            Term::Variable(variable) => {
                return Ok(self.bound.get(variable).and_then(|all| all.last()).cloned());
            }
            Term::Apply(symbol, arguments) => (*symbol, arguments),
        };
        let values =
            arguments.iter().map(|t| self.term(t)).collect::<Result<Option<Vec<_>>, _>>()?;
        let Some(values) = values else { return Ok(None) };
        let bits: u64 = values.iter().map(|v| v.numer().bits() + v.denom().bits()).sum();
        self.meter.spend(ticks::NUMERIC_VALUE.of(bits))?;
        let (info, table) = (self.model.signature.info(symbol), self.model.tables.get(&symbol));
        let fixed = match &info.kind {
            SymbolKind::Equality => Some(truth(values[0] == values[1])),
            SymbolKind::Numeral(_, number) => Some(Number::clone(number)),
            SymbolKind::Operator(operator, _) => apply(*operator, &values),
            _ => None,
        };
        match (fixed.or_else(|| table?.rows.get(&values).cloned()), table) {
            (None, Some(table)) => {
                let parameters =
                    info.arguments.iter().zip(0..).map(|(&sort, index)| Variable { index, sort });
                let inner = parameters
                    .zip(values)
                    .map(|(variable, value)| (variable, vec![value]))
                    .collect();
                let outer = std::mem::replace(&mut self.bound, inner);
                let value = self.rule(&table.default);
                self.bound = outer;
                value
            }
            (value, _) => Ok(Some(value.unwrap_or_default())),
        }
    }

    fn rule(&mut self, rule: &Rule) -> Result<Option<Number>, Stop> {
        match rule {
            Rule::Constant(value) => Ok(Some(value.clone())),
            Rule::Term(term) => with_stack_for(term.depth(), || self.term(term)),
            Rule::Cases(guard, rules) => {
                match with_stack_for(guard.depth(), || self.formula(guard))? {
                    Some(holds) => self.rule(&rules[usize::from(!holds)]),
                    None => Ok(None),
                }
            }
        }
    }
}
