//! A refutation in TSTP, by the rules of the TPTP's derivation verifier. Substitutions go in each
//! inference's information list, so that the kernel can check the text again without a search.

use std::collections::BTreeSet;
use std::fmt::{self, Display, Write};

use rustc_hash::FxHashSet;

use super::steps::{instances_of, rule_of};
use super::tstp_source;
use crate::language::evidence::{
    Instance, Justification, Lowering, Proof, Statement, Step, StepId,
};
use crate::language::print::{self, joined, shown};
use crate::language::{Formula, Input, Printer, Problem, Role, Symbol, Term};

/// The name of the step at a position.
fn step_name(position: usize) -> impl Display {
    shown(move |f| write!(f, "s{position}"))
}

/// Writes the declarations and the steps, a line each, after those of a lowering.
pub(crate) fn write(
    out: &mut impl Write,
    problem: &Problem,
    proof: &Proof,
    preamble: Option<(&Lowering, Vec<usize>)>,
) -> fmt::Result {
    let printer = Printer::new(&proof.signature, problem.typed);
    if let (Some((lowering, used)), Some(spellings)) = (&preamble, proof.signature.spellings()) {
        let constants = symbols(proof)
            .into_iter()
            .filter_map(|symbol| spellings.constants.get(&symbol).cloned());
        tstp_source::write_steps(out, lowering, used, &constants.collect::<Vec<_>>())?;
    }
    if problem.typed {
        write!(out, "{}", printer.declarations(symbols(proof), &[]))?;
    }
    for (position, step) in proof.steps.iter().enumerate() {
        let name = step_name(position);
        if let Justification::Leaf(at) = step.justification {
            let Some((lowering, used)) = &preamble else {
                write_leaf(out, printer, name, &problem.inputs[at], &problem.source)?;
                continue;
            };
            let parent =
                tstp_source::step_name(used.partition_point(|step| *step < lowering.origins[at]));
            let (keyword, formula) =
                (printer.formula_keyword(), printer.formula(&problem.inputs[at].formula));
            writeln!(
                out,
                "{keyword}({name}, plain, {formula}, inference(first_order,[status(thm)],[{parent}]))."
            )?;
            continue;
        }
        let role = match step.justification {
            Justification::Conjoin(_) => "conjecture",
            Justification::Negate(_) => "negated_conjecture",
            Justification::Define(_) => "definition",
            _ => "plain",
        };
        let keyword = match (&step.statement, &step.justification) {
            (Statement::Formula(_), _) | (_, Justification::Define(_)) => printer.formula_keyword(),
            (Statement::Clause(_), _) => printer.clause_keyword(),
        };
        write!(out, "{keyword}({name}, {role}, ")?;
        match (&step.statement, &step.justification) {
            (statement, Justification::Define(symbol)) => {
                let formula = symbol_first(&statement.to_formula(), *symbol);
                write!(out, "{}", printer.formula(&formula))?;
            }
            (Statement::Formula(formula), _) => write!(out, "{}", printer.formula(formula))?,
            (Statement::Clause(clause), _) => write!(out, "{}", printer.clause(clause))?,
        }
        out.write_str(", ")?;
        write_source(out, printer, &step.justification)?;
        out.write_str(").\n")?;
    }
    Ok(())
}

fn symbols(proof: &Proof) -> BTreeSet<Symbol> {
    let mut symbols = BTreeSet::new();
    for Step { statement, justification } in &proof.steps {
        symbols.extend(statement.to_formula().atoms().flat_map(Term::symbols));
        let bindings = instances_of(justification).iter().flat_map(|i| i.substitution.bindings());
        symbols.extend(bindings.flat_map(|(_, term)| term.symbols()));
        if let Justification::Skolemize { term, .. } = justification {
            symbols.extend(term.head());
        }
    }
    symbols
}

/// The TPTP's verifier knows a goal only as a `conjecture`.
pub(super) fn leaf_role(role: Role) -> &'static str {
    if role.is_goal() { Role::Conjecture } else { role }.keyword()
}

fn write_leaf(
    out: &mut impl Write,
    printer: Printer,
    name: impl Display,
    input: &Input,
    source: &str,
) -> fmt::Result {
    let (role, keyword) = (leaf_role(input.role), input.language.keyword());
    match &input.text {
        Some(text) => write!(out, "{keyword}({name}, {role}, {text}")?,
        None => write!(
            out,
            "{}({name}, {role}, {}",
            printer.formula_keyword(),
            printer.formula(&input.formula)
        )?,
    }
    writeln!(out, ", file({}, {})).", print::quoted(source), print::formula_name(&input.name))
}

/// The definition with its symbol on the left, where the kernel takes an equation either way.
fn symbol_first(definition: &Formula, symbol: Symbol) -> Formula {
    match definition {
        Formula::Quantified(..) => definition.map_parts(|body| symbol_first(body, symbol)),
        Formula::Atom(atom) => match atom.as_equation() {
            Some((left, right)) if left.head() != Some(symbol) => {
                Formula::Atom(Term::equation(right.clone(), left.clone()))
            }
            _ => definition.clone(),
        },
        _ => definition.clone(),
    }
}

fn write_source(
    out: &mut impl Write,
    printer: Printer,
    justification: &Justification,
) -> fmt::Result {
    let mut parents = justification.parents();
    let mut seen = FxHashSet::default();
    parents.retain(|parent| seen.insert(*parent));
    if let Justification::Define(symbol) = justification {
        let symbol = printer.symbol(*symbol);
        return write!(out, "introduced(definition,[new_symbols(definition,[{symbol}])],[])");
    }
    if let Justification::Arithmetic(certificate) = justification {
        let certificate = super::tstp_numeric::certificate(certificate);
        return write!(out, "introduced(tautology,[{certificate}],[])");
    }
    if let Justification::Schema(rule) = justification {
        return write!(out, "introduced(tautology,[schema({rule})],[])");
    }
    if parents.is_empty() {
        return out.write_str("introduced(tautology,[],[])");
    }
    write!(out, "inference({},[", print::name(rule_of(justification)))?;
    match justification {
        Justification::Negate(_) => out.write_str("status(cth)")?,
        Justification::Skolemize { variable, term, .. } => {
            let symbol = joined(term.head().map(|symbol| printer.symbol(symbol).to_string()), "");
            // An annotation has its arguments in brackets, whatever the dialect.
            let arguments = joined(
                term.arguments().iter().map(|argument| printer.term(argument).to_string()),
                ",",
            );
            let term = if term.arguments().is_empty() {
                symbol.to_string()
            } else {
                format!("{symbol}({arguments})")
            };
            let variable = print::variable(*variable);
            write!(out, "status(esa),new_symbols(skolem,[{symbol}]),skolemize({variable},{term})")?;
        }
        _ => {
            out.write_str("status(thm)")?;
            write_instances(out, printer, instances_of(justification))?;
        }
    }
    write!(out, "],[{}])", joined(parents.iter().map(|parent| step_name(parent.index())), ","))
}

/// A parent that is only used as it stands gets no record.
fn write_instances(out: &mut impl Write, printer: Printer, instances: &[Instance]) -> fmt::Result {
    let changed = instances.iter().filter(|instance| !instance.substitution.bindings().is_empty());
    let changed: FxHashSet<StepId> = changed.map(|instance| instance.parent).collect();
    for Instance { parent, substitution } in
        instances.iter().filter(|i| changed.contains(&i.parent))
    {
        let bindings = substitution.bindings().iter().map(|(variable, term)| {
            shown(move |f| {
                let kind = if printer.formula_keyword() == "thf" { "$thf" } else { "$fot" };
                write!(f, "bind({},{kind}({}))", print::variable(*variable), printer.term(term))
            })
        });
        write!(out, ",instance({},[{}])", step_name(parent.index()), joined(bindings, ","))?;
    }
    Ok(())
}
