//! Model-based instances. Each predicate has a default value wherever the ground solver has no atom
//! for it, and these are the instances that are false under the defaults.
//!
//! A literal that is true by default can be false only at an atom that exists, and so binds its
//! variables by matching. The other variables must be enumerated. Defaults are fitted by flipping
//! them one at a time while that leaves fewer of these.
//! See `GM09` in the bibliography.

use super::{Grounding, Made, Meter, Options, Planner, Round, Source, Stop};
use crate::control::budget::ticks;
use crate::control::strategy::Defaults;
use crate::engines::ground::Lit;
use crate::engines::instantiation::schema::Schema;

const MOST_PASSES: usize = 4;

struct ModelBased;

pub(super) fn source(options: &Options, grounding: &mut Grounding, meter: &mut Meter) -> Made {
    grounding.defaults = choose(options.defaults, grounding, meter)?;
    Ok(Some(Box::new(ModelBased)))
}

impl Source for ModelBased {
    fn plan(&mut self, planner: &mut Planner) {
        let plan = planner.plan(&planner.schema.generators(&planner.grounding.defaults));
        match plan.binds_all || !planner.grounding.universe.is_infinite() {
            true => planner.add_eager(plan),
            false => planner.add_reserve(plan),
        }
    }

    fn propose(
        &mut self,
        Round { options, grounding, reassigned, .. }: &mut Round,
    ) -> Result<(), Stop> {
        for &lit in reassigned.iter().filter(|_| options.prefer_defaults) {
            let terms = grounding.solver.terms();
            let default = grounding.default_of(terms.symbol(terms.atom(lit)));
            grounding.solver.prefer(Lit::new(lit.variable(), default));
        }
        Ok(())
    }
}

fn choose(choice: Defaults, grounding: &Grounding, meter: &mut Meter) -> Result<Vec<bool>, Stop> {
    let signature = grounding.signature();
    let mut users: Vec<Vec<&Schema>> = vec![Vec::new(); signature.symbol_count()];
    for schema in grounding.schemas.iter() {
        for (_, symbol, _) in schema.applications() {
            let users = &mut users[symbol.index()];
            let is_free = signature.is_predicate(symbol) && signature.is_uninterpreted(symbol);
            if is_free && users.last().is_none_or(|last| last.member != schema.member) {
                users.push(schema);
            }
        }
    }
    let start = choice == Defaults::True;
    let mut defaults: Vec<bool> = users.iter().map(|users| start && !users.is_empty()).collect();
    if choice != Defaults::MostlyFalse {
        return Ok(defaults);
    }
    for _ in 0..MOST_PASSES {
        let before = defaults.clone();
        for (predicate, users) in users.iter().enumerate().filter(|(_, users)| !users.is_empty()) {
            let total = |defaults: &[bool]| users.iter().map(|s| cost(s, defaults)).sum::<u64>();
            let kept = total(&defaults);
            defaults[predicate] ^= true;
            if total(&defaults) >= kept {
                defaults[predicate] ^= true;
            }
            meter.spend(
                users.iter().map(|schema| ticks::DEFAULT_CHOICE.of(schema.parts.len())).sum(),
            )?;
        }
        if defaults == before {
            break;
        }
    }
    Ok(defaults)
}

/// A guess at the number of instances that the variables to enumerate multiply to.
fn cost(schema: &Schema, defaults: &[bool]) -> u64 {
    let binds = |at: &usize| schema.holds_by_default(&schema.literals[*at], defaults);
    let unbound = schema.occurrences.iter().filter(|literals| !literals.iter().any(binds));
    1 << (2 * unbound.count().min(16))
}
