//! A finite model as TPTP formulas of role `interpretation`: one for each domain, and one for the
//! table of each symbol of the input. A large table lists only what differs from its default.

use std::fmt::{self, Display, Write};

use super::elements;
use crate::language::evidence::{Element, FiniteModel, Tuple, all_tuples, stated_sorts};
use crate::language::print::{joined, shown};
use crate::language::{Printer, Problem, Sort, Symbol};

/// A table with no more entries than this is written in full.
const SMALL_TABLE: usize = 16;

const AND: &str = "\n  & ";

struct Writer<'a> {
    problem: &'a Problem,
    model: &'a FiniteModel,
    printer: Printer<'a>,
    /// The names of the elements, by sort.
    names: Vec<Vec<String>>,
}

pub(super) fn write(out: &mut impl Write, problem: &Problem, model: &FiniteModel) -> fmt::Result {
    let signature = &problem.signature;
    let printer = Printer::new(signature, problem.typed);
    let writer = Writer { problem, model, printer, names: element_names(problem, model) };
    write!(out, "{}", printer.declarations((0..signature.symbol_count() as u32).map(Symbol), &[]))?;
    stated_sorts(problem).try_for_each(|sort| writer.domain(out, sort))?;
    let mut symbols = signature.symbols().filter(|symbol| signature.has_finite_table(*symbol));
    symbols.try_for_each(|symbol| writer.statement(out, "table", symbol.0, writer.table(symbol)))
}

/// Individuals are distinct objects, and other elements are constants.
fn element_names(problem: &Problem, model: &FiniteModel) -> Vec<Vec<String>> {
    let unused = |stem| elements::unused(&problem.signature, stem);
    elements::names(problem, model, |sort, element| match sort {
        Sort::INDIVIDUAL => format!("\"{}\"", unused(format!("d{element}"))),
        _ => unused(format!("d{}_{element}", sort.0)),
    })
}

impl Writer<'_> {
    fn statement(
        &self,
        out: &mut impl Write,
        stem: &str,
        number: u32,
        formula: impl Display,
    ) -> fmt::Result {
        writeln!(
            out,
            "{}({stem}_{number}, interpretation,\n    {formula}).",
            self.printer.formula_keyword()
        )
    }

    fn domain(&self, out: &mut impl Write, sort: Sort) -> fmt::Result {
        let names = &self.names[sort.index()];
        if sort != Sort::INDIVIDUAL {
            for name in names.iter().filter(|name| !name.starts_with('"')) {
                writeln!(out, "tff(type_{name}, type, {name}: {}).", self.printer.sort(sort))?;
            }
            if names.len() > 1 {
                self.statement(
                    out,
                    "distinct",
                    sort.0,
                    format_args!("$distinct({})", joined(names, ",")),
                )?;
            }
        }
        let cases = joined(names.iter().map(|name| format!("X0 = {name}")), " | ");
        self.statement(out, "domain", sort.0, format_args!("{}({cases})", self.binder(&[sort])))
    }

    fn binder(&self, sorts: &[Sort]) -> String {
        let variables = sorts.iter().enumerate().map(|(at, sort)| match self.problem.typed {
            true => format!("X{at}: {}", self.printer.sort(*sort)),
            false => format!("X{at}"),
        });
        format!("! [{}] : ", joined(variables, ","))
    }

    fn table(&self, symbol: Symbol) -> impl Display {
        let (info, table) =
            (self.problem.signature.info(symbol), &self.model.tables[symbol.index()]);
        let sorts = &info.arguments;
        let name =
            move |at: usize, element: Element| &self.names[sorts[at].index()][element as usize];
        let row = move |tuple: Tuple| {
            let value = table.get(&tuple);
            shown(move |f| {
                self.entry(symbol, (0..tuple.len()).map(|at| name(at, tuple[at])), value).fmt(f)
            })
        };
        shown(move |f| {
            let ranges: Tuple = sorts.iter().map(|sort| self.model.sizes[sort.index()]).collect();
            let length = ranges.iter().fold(1usize, |n, range| n.saturating_mul(*range as usize));
            if length <= SMALL_TABLE.max(4 * table.rows.len()) {
                return joined(all_tuples(ranges).map(row), AND).fmt(f);
            }
            let rows = table.rows.iter().filter(|(_, value)| **value != table.default);
            let mut exceptions: Vec<&[Element]> = rows.map(|(tuple, _)| &**tuple).collect();
            exceptions.sort_unstable();
            let variables = (0..sorts.len()).map(|at| format!("X{at}"));
            let cases = exceptions.iter().map(|tuple| {
                let equations =
                    (0..tuple.len()).map(|at| format!("X{at} = {}", name(at, tuple[at])));
                format!("({})", joined(equations, " & "))
            });
            let (binder, cases) = (self.binder(sorts), joined(cases, "\n      | "));
            if exceptions.is_empty() {
                write!(f, "{binder}({})", self.entry(symbol, variables, table.default))
            } else if info.result == Sort::BOOLEAN {
                let exceptional = self.entry(symbol, variables, 1 - table.default);
                write!(f, "{binder}({exceptional} <=> (\n        {cases}))")
            } else {
                let rows =
                    joined(exceptions.iter().map(|tuple| row(Tuple::from_slice(tuple))), AND);
                let usual = self.entry(symbol, variables, table.default);
                write!(f, "{rows}{AND}{binder}({usual}\n      | {cases})")
            }
        })
    }

    /// The literal which says that the symbol has `value` at `arguments`.
    fn entry(
        &self,
        symbol: Symbol,
        arguments: impl ExactSizeIterator<Item: Display> + Clone,
        value: Element,
    ) -> impl Display {
        let result = self.problem.signature.info(symbol).result;
        shown(move |f| {
            let sign = if result == Sort::BOOLEAN && value == 0 { "~ " } else { "" };
            write!(f, "{sign}{}", self.printer.symbol(symbol))?;
            if arguments.len() > 0 {
                write!(f, "({})", joined(arguments.clone(), ","))?;
            }
            if result != Sort::BOOLEAN {
                write!(f, " = {}", self.names[result.index()][value as usize])?;
            }
            Ok(())
        })
    }
}
