//! The responses of SMT-LIB that show a model.

use crate::control::budget::Meter;
use crate::language::evidence::SourceModel;
use crate::language::source::smtlib::SmtPrinter;
use crate::language::source::{Constant, Expr};
use crate::trust::kernel::standard::Evaluator;

const UNWRITTEN: &str = "the model has a value that SMT-LIB cannot express";

pub(crate) fn string(text: &str) -> String {
    format!("\"{}\"", text.replace('"', "\"\""))
}

pub(crate) fn error(message: &str) -> String {
    format!("(error {})", string(&super::one_line(message)))
}

fn printer(model: &SourceModel) -> SmtPrinter<'_> {
    let mut printer = SmtPrinter::new(&model.signature, &[]);
    printer
        .elements
        .extend(model.domains.iter().flat_map(|(_, elements)| elements.iter().zip(0..)));
    printer
}

fn evaluated(evaluator: &mut Evaluator, term: &Expr) -> Result<Expr, &'static str> {
    evaluator.evaluated(term).unwrap_or(Err("a limit came before the value"))
}

/// Each term is given with its text.
pub(crate) fn values(
    model: &SourceModel,
    terms: &[(String, Expr)],
    meter: &mut Meter,
) -> Result<String, String> {
    let (printer, mut evaluator) = (printer(model), Evaluator::new(model, meter));
    let pair = |(text, term): &(String, Expr)| {
        let value = evaluated(&mut evaluator, term)
            .map_err(|why| format!("cannot evaluate {text}: {why}"))?;
        Ok(format!("({text} {})", printer.term(&value, 0).ok_or(UNWRITTEN)?))
    };
    let pairs = terms.iter().map(pair).collect::<Result<Vec<_>, String>>()?;
    Ok(format!("({})", pairs.join(" ")))
}

/// A definition for each of these constants that has no sort parameter.
pub(crate) fn model(
    model: &SourceModel,
    declared: &[(Constant, usize)],
    meter: &mut Meter,
) -> Result<String, String> {
    let (printer, mut evaluator) = (printer(model), Evaluator::new(model, meter));
    let values: rustc_hash::FxHashMap<_, _> =
        model.definitions.iter().map(|own| (&own.constant, &own.value)).collect();
    let mut out = String::from("(\n");
    for (constant, arity) in
        declared.iter().filter(|(own, _)| model.signature.declaration(*own).parameters == 0)
    {
        let own = model.signature.constant(*constant, []);
        let mut body = (*values.get(&own).ok_or(UNWRITTEN)?).clone();
        if !own.ty().is_function() {
            body = evaluated(&mut evaluator, &own).unwrap_or(body);
        }
        let mut variables = Vec::new();
        for level in 0..*arity as u32 {
            let (_, ty, inner) = body.opened().ok_or(UNWRITTEN)?;
            variables.push(format!("({} {})", printer.variable(level), printer.sort(ty)));
            body = inner;
        }
        let (name, sort) = (printer.constant(*constant), printer.sort(body.ty()));
        let value = printer.term(&body, *arity as u32).ok_or(UNWRITTEN)?;
        out += &format!("  (define-fun {name} ({}) {sort} {value})\n", variables.join(" "));
    }
    Ok(out + ")")
}
