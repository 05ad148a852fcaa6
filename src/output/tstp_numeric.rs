//! Certificates of arithmetic, and models with numbers, in TSTP.

use super::elements;
use crate::language::evidence::{Certificate, Description, NumericModel};
use crate::language::print::joined;
use crate::language::{Formula, Number, Printer, Symbol, SymbolKind};

/// The certificate as one general term, for the information list of its step.
pub(super) fn certificate(certificate: &Certificate) -> String {
    let list = |multipliers: &[Number]| format!("[{}]", joined(multipliers, ","));
    match certificate {
        Certificate::Evaluation => "evaluation".into(),
        Certificate::Farkas(multipliers) => format!("farkas({})", list(multipliers)),
        Certificate::Trichotomy(above, below) => {
            format!("trichotomy({},{})", list(above), list(below))
        }
        Certificate::Axiom(axiom) => format!("axiom({})", axiom.name),
    }
}

/// The declarations, a domain for each uninterpreted sort, and a table for each symbol.
pub(super) fn model(model: &NumericModel) -> String {
    let mut description = Description::new(model, |signature, sort, element| {
        let name = elements::unused(signature, format!("d{}_{element}", sort.0));
        signature.intern(SymbolKind::Named(name.into()), &[], sort)
    });
    let signature = &model.signature;
    let is_stated = |symbol: &Symbol| match signature.info(*symbol).kind {
        SymbolKind::Fresh(_) => model.tables.contains_key(symbol),
        _ => signature.is_open(*symbol),
    };
    let symbols: Vec<Symbol> = signature.symbols().filter(is_stated).collect();
    let tables: Vec<Vec<Formula>> =
        symbols.iter().map(|symbol| description.table(*symbol)).collect();
    let printer = Printer::new(&description.signature, true);
    let declared = symbols.iter().chain(description.elements.iter().flatten()).copied();
    let mut text = printer.declarations(declared, &[]).to_string();
    for (sort, all) in
        signature.sorts().zip(&description.elements).filter(|(_, all)| !all.is_empty())
    {
        let [cases, _] = description.domain(sort);
        text += &format!("tff(domain_{}, interpretation, {}).\n", sort.0, printer.formula(&cases));
        if all.len() > 1 {
            let all = joined(all.iter().map(|element| printer.symbol(*element)), ",");
            text += &format!("tff(distinct_{}, interpretation, $distinct({all})).\n", sort.0);
        }
    }
    for (symbol, formulas) in symbols.iter().zip(&tables) {
        let part = |formula| match formula {
            &Formula::Quantified(..) => format!("({})", printer.formula(formula)),
            _ => printer.formula(formula).to_string(),
        };
        let table = joined(formulas.iter().map(part), "\n    & ");
        text += &format!("tff(table_{}, interpretation, {table}).\n", symbol.0);
    }
    text
}
