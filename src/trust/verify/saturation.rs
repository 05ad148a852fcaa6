//! Checks a saved saturation. Its ordering and selection are only hints: with any that the kernel
//! admits, a saturated set has a model.

use std::sync::Arc;

use super::obligation::{Obligation, Outcome, Searcher};
use super::{Verdict, ran_out};
use crate::input::{Annotated, General, Solution};
use crate::language::evidence::{Levels, SaturatedSet, TermOrdering};
use crate::language::{Formula, Printer, Problem};
use crate::trust::kernel::Flaw;
use crate::trust::kernel::saturation::{self, Gap};

pub(super) fn check(problem: &Problem, solution: &Solution, searcher: &Searcher) -> Verdict {
    let set = match read(solution) {
        Ok(set) => set,
        Err(verdict) => return verdict,
    };
    let remainder = match saturation::check(problem, &set, &mut searcher.meter()) {
        Ok(remainder) => remainder,
        Err(Gap::Missing(all)) if all.iter().any(|own| own.is_empty()) => {
            return Verdict::bad("its clauses contradict each other");
        }
        // Its author may know a reason why the conclusion is redundant.
        Err(Gap::Missing(all)) => {
            let printer = Printer::new(&set.signature, false);
            return Verdict::unknown(format!(
                "the conclusion `{}` is not shown to be redundant",
                printer.clause(&all[0])
            ));
        }
        Err(Gap::Flaw(Flaw::Broken(why))) => return Verdict::bad(why),
        Err(Gap::Flaw(Flaw::Unproved(why))) => return Verdict::unknown(why),
        Err(Gap::Flaw(Flaw::Stopped(stop))) => return Verdict::unknown(ran_out(stop)),
    };
    let premises: Arc<[Formula]> = remainder.premises().collect();
    let obligation =
        |conclusion| Obligation { premises: premises.clone(), conclusion, is_decisive: true };
    let outcomes = searcher
        .settle(&set.signature, &remainder.parts.into_iter().map(obligation).collect::<Vec<_>>());
    if outcomes.contains(&Outcome::Countermodel) {
        Verdict::bad("its clauses do not imply the problem's formulas")
    } else if outcomes.iter().all(|outcome| *outcome == Outcome::Follows) {
        Verdict::Good
    } else {
        Verdict::unknown("the problem's formulas were not all proved from its clauses")
    }
}

/// The argument of a record in a formula's `inference`.
fn record<'a>(formula: &'a Annotated, name: &str) -> Option<&'a General> {
    let records = formula.source.as_ref()?.call("inference")?.get(1)?;
    records.parts.iter().find_map(|own| own.call(name))?.first()
}

/// Positions are counted from 1.
fn position(number: &General) -> Option<usize> {
    number.name.parse::<usize>().ok()?.checked_sub(1)
}

fn read(solution: &Solution) -> Result<SaturatedSet, Verdict> {
    let (hints, stated): (Vec<_>, Vec<_>) =
        solution.formulas.iter().partition(|own| own.formula == Formula::Truth(true));
    let clause = |own: &&Annotated| {
        let clause = own
            .formula
            .as_clause()
            .ok_or_else(|| Verdict::unknown_at(&own.name, "it is no clause"))?;
        let selected =
            record(own, "selected").map(|at| position(at).filter(|at| *at < clause.len()));
        let selected = selected.map(|at| {
            at.ok_or_else(|| Verdict::bad_at(&own.name, "it has no such literal to select"))
        });
        Ok((clause, selected.transpose()?))
    };
    let hint = hints.into_iter().find(|own| record(own, "precedence").is_some());
    let hint =
        hint.ok_or_else(|| Verdict::unknown("a saturation can be checked only with its ordering"))?;
    let ordering = TermOrdering {
        has_weights: true,
        precedence: Vec::new(),
        levels: Levels::None,
        flip: false,
    };
    let clauses = stated.iter().map(clause).collect::<Result<_, _>>()?;
    let mut set = SaturatedSet { signature: solution.signature().clone(), clauses, ordering };
    set.ordering = read_ordering(hint, &set)
        .ok_or_else(|| Verdict::unknown_at(&hint.name, "the ordering is not of a known form"))?;
    Ok(set)
}

fn read_ordering(hint: &Annotated, set: &SaturatedSet) -> Option<TermOrdering> {
    let (word, symbols) = (|name| record(hint, name).map(|own| &*own.name), set.symbols());
    let is_second = |name, words: [&str; 2]| {
        words.iter().position(|own| Some(*own) == word(name)).map(|at| at == 1)
    };
    let entry = |pair: &General| match &pair.parts[..] {
        [symbol, weight] => Some((*symbols.get(position(symbol)?)?, weight.name.parse().ok()?)),
        _ => None,
    };
    word("version").filter(|version| *version == "1")?;
    Some(TermOrdering {
        has_weights: is_second("terms", ["lpo", "kbo"])?,
        precedence: record(hint, "precedence")?.parts.iter().map(entry).collect::<Option<_>>()?,
        levels: Levels::NAMES.iter().find(|(_, name)| Some(*name) == word("levels"))?.0,
        flip: is_second("flip", ["off", "on"])?,
    })
}
