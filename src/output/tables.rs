//! A model by names, as the library, JSON and text give it.

use std::collections::BTreeMap;
use std::fmt::Display;

use num_traits::Zero;

use super::elements;
use super::notation::Notation;
use super::source_notation::SourceNotation;
use crate::language::evidence::{
    Element, FiniteModel, NumericModel, NumericTable, Rule, SourceModel, stated_sorts,
};
use crate::language::source::{Definition, Expr, Head, SourceSignature};
use crate::language::{Logic, Number, Problem, Signature, Sort, Symbol, SymbolKind};
use crate::trust::verify::Value;

/// A model as tables. Elements are named `d0`, `d1` and so on within each sort, with `_` added where
/// the problem has that name. Its distinct objects keep their names.
/// A predicate's values are `true` and `false`.
///
/// If the problem was lowered, the elements have other names, and the table of a function has no
/// arguments: its default is the function as a term.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Model {
    /// The elements of each sort, but for the numbers.
    pub domains: Vec<Domain>,
    /// The meaning of each function and predicate of the problem.
    pub tables: Vec<Table>,
}

/// The elements of one sort of a [`Model`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Domain {
    /// The sort's name; `$i` in an untyped problem.
    pub sort: String,
    /// There is at least one.
    pub elements: Vec<String>,
}

/// The meaning of one symbol in a [`Model`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Table {
    /// The symbol's name, without quotes.
    pub symbol: String,
    /// The sorts of its arguments.
    pub arguments: Vec<String>,
    /// The sort of its values; `$o` for a predicate.
    pub result: String,
    /// The values that differ from the default, by their arguments.
    pub rows: BTreeMap<Vec<String>, String>,
    /// The value wherever no row applies.
    pub default: String,
}

impl Table {
    /// The symbol's value at these elements.
    pub fn value(&self, arguments: &[&str]) -> &str {
        let key: Vec<String> = arguments.iter().map(|&argument| argument.into()).collect();
        self.rows.get(&key).unwrap_or(&self.default)
    }
}

impl Model {
    /// The table of the symbol with this name.
    pub fn table(&self, symbol: &str) -> Option<&Table> {
        self.tables.iter().find(|table| table.symbol == symbol)
    }

    pub(crate) fn of(problem: &Problem, model: &FiniteModel) -> Model {
        let signature = &problem.signature;
        let names = element_names(problem, model);
        let name = |sort: Sort, element: Element| names[sort.index()][element as usize].clone();
        let sort_name = |sort: Sort| signature.sort_name(sort).to_owned();
        let table = |symbol: Symbol| {
            let (info, found) = (signature.info(symbol), &model.tables[symbol.index()]);
            let default = if info.arguments.is_empty() { found.get(&[]) } else { found.default };
            let rows =
                found.rows.iter().filter(|(_, value)| **value != default).map(|(at, value)| {
                    let at =
                        info.arguments.iter().zip(at).map(|(sort, element)| name(*sort, *element));
                    (at.collect(), name(info.result, *value))
                });
            Table {
                symbol: signature.name(symbol).into(),
                arguments: info.arguments.iter().copied().map(sort_name).collect(),
                result: sort_name(info.result),
                rows: rows.collect(),
                default: name(info.result, default),
            }
        };
        let symbols = signature.symbols().filter(|symbol| signature.has_finite_table(*symbol));
        let domain = |sort| Domain { sort: sort_name(sort), elements: names[sort.index()].clone() };
        let domains = stated_sorts(problem).map(domain).collect();
        Model { domains, tables: symbols.map(table).collect() }
    }

    /// The numeric sorts get no domain. The table of a division gives its values at zero.
    pub(crate) fn of_numeric(problem: &Problem, model: &NumericModel) -> Model {
        let signature = &model.signature;
        let name = |sort: Sort, value: &Number| match sort {
            Sort::BOOLEAN => (!value.is_zero()).to_string(),
            _ if sort.is_numeric() => value.to_string(),
            _ => element_name(signature, value),
        };
        let sort_name = |sort: Sort| signature.sort_name(sort).to_owned();
        let everywhere_zero = NumericTable::default();
        let table = |symbol: Symbol| {
            let info = signature.info(symbol);
            let found = model.tables.get(&symbol).unwrap_or(&everywhere_zero);
            let (mut rows, mut default) = (found.rows.clone(), found.default.clone());
            if let Some(value) = rows.remove(&Vec::new()) {
                default = Rule::Constant(value);
            }
            rows.retain(|_, value| default != Rule::Constant(value.clone()));
            let rows = rows.iter().map(|(at, value)| {
                let at = info.arguments.iter().zip(at).map(|(sort, value)| name(*sort, value));
                (at.collect(), name(info.result, value))
            });
            let remark = if signature.as_operator(symbol).is_some() { " by zero" } else { "" };
            Table {
                symbol: format!("{}{remark}", signature.name(symbol)),
                arguments: info.arguments.iter().copied().map(sort_name).collect(),
                result: sort_name(info.result),
                rows: rows.collect(),
                default: Notation::of_parameters(signature, &info.arguments)
                    .rule(&default, &|value| name(info.result, value)),
            }
        };
        let is_shown = |symbol: &Symbol| {
            matches!(signature.info(*symbol).kind, SymbolKind::Named(_))
                || model.tables.contains_key(symbol)
        };
        let domain = |sort: Sort| Domain {
            sort: sort_name(sort),
            elements: (0..model.sizes[sort.index()])
                .map(|element| element_name(signature, element))
                .collect(),
        };
        let domains = stated_sorts(problem).map(domain).collect();
        Model { domains, tables: signature.symbols().filter(is_shown).map(table).collect() }
    }

    /// Each constant is a table without arguments, whose default is its value as a term.
    pub(crate) fn of_source(model: &SourceModel) -> Model {
        let mut notation = SourceNotation::new(&model.signature);
        let mut domain = |(ty, elements): &(_, Vec<_>)| Domain {
            sort: notation.ty(ty),
            elements: elements.iter().map(|element| notation.term(element)).collect(),
        };
        let domains = model.domains.iter().map(&mut domain).collect();
        let table = |Definition { constant, value }: &Definition| Table {
            symbol: match constant.as_constant() {
                Some((Head::Declared(own), [])) => {
                    model.signature.original(&model.signature.declaration(*own).name).into()
                }
                _ => notation.term(constant),
            },
            arguments: Vec::new(),
            result: notation.ty(constant.ty()),
            rows: BTreeMap::new(),
            default: source_value(&model.signature, value),
        };
        Model {
            domains,
            tables: model.definitions.iter().chain(&model.exceptions).map(table).collect(),
        }
    }
}

fn element_name(signature: &Signature, element: impl Display) -> String {
    elements::unused(signature, format!("d{element}"))
}

/// As the tables of a model of this problem would give it.
pub(crate) fn value_name(problem: &Logic, value: &Value) -> String {
    match (value, problem.first_order()) {
        (Value::Truth(truth), _) => truth.to_string(),
        (Value::Number(sort, place), Some(own)) if !sort.is_numeric() => {
            element_name(&own.signature, place)
        }
        (Value::Number(_, number), _) => number.to_string(),
        (Value::Object(name), _) => name.clone(),
        (Value::Source(signature, term), _) => source_value(signature, term),
    }
}

/// Truth values and numbers are as in any other model.
fn source_value(signature: &SourceSignature, term: &Expr) -> String {
    match term.view().0 {
        Some(Head::Truth(truth)) => truth.to_string(),
        Some(Head::Numeral(_, value)) => value.to_string(),
        _ => SourceNotation::new(signature).term(term),
    }
}

fn element_names(problem: &Problem, model: &FiniteModel) -> Vec<Vec<String>> {
    let mut names = elements::names(problem, model, |_, one| element_name(&problem.signature, one));
    names[Sort::BOOLEAN.index()] = vec!["false".into(), "true".into()];
    names
}
