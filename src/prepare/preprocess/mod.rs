//! Clause-set transformations. Each logs the clauses that it adds. For those that it removes, it
//! notes how to repair a model, or else records a loss of completeness.

mod blocked;
mod decode_horn;
mod defined_atoms;
mod definition;
mod disequalities;
mod distinct;
mod eliminate;
mod equality_axioms;
mod equivalences;
mod flatten_goal;
mod gate;
mod pool;
mod pure;
mod restoration;
mod shuffle;
mod structures;
#[cfg(test)]
mod tests;
mod unfold;
mod unfold_atoms;

use pool::OccurrenceLists;
pub(crate) use restoration::Restoration;

use crate::control::budget::{Meter, Stop};
use crate::control::strategy::{Engine, Strategy, Unfolding};
use crate::language::evidence::ClauseSet;
use crate::language::unifier::Reading;

/// Applies the transformations that the strategy asks for.
pub(crate) fn run(
    set: &mut ClauseSet,
    strategy: &Strategy,
    meter: &mut Meter,
) -> Result<Restoration, Stop> {
    let options = &strategy.preprocess;
    let saturating = strategy.general.engine == Engine::Saturation;
    let mut restoration = Restoration::default();
    // These engines live on the structure that the transformations would take apart.
    if matches!(strategy.general.engine, Engine::Bdd | Engine::Circuit) {
        return Ok(restoration);
    }
    // A model of theories is not a set of tables, so nothing could repair it.
    let has_theories = set.has_theories();
    if has_theories && strategy.arithmetic.eliminations {
        set.completeness.lose(crate::language::evidence::Loss::Arithmetic);
    }
    if saturating || !has_theories || strategy.arithmetic.eliminations {
        let refuting = strategy.general.engine != Engine::FiniteModel;
        if options.decode_horn && refuting {
            decode_horn::run(set, meter)?;
        }
        // Polynomials have no place for other functions.
        let is_ring = strategy.general.engine == Engine::Ring;
        let unfolding = if is_ring { Unfolding::All } else { options.unfold };
        if unfolding != Unfolding::Off {
            unfold::functions(set, unfolding, &mut restoration, meter)?;
        }
        if options.unfold_atoms > 0 && refuting {
            unfold_atoms::run(set, options, meter)?;
        }
        remove_predicates(set, strategy, &mut restoration, meter)?;
    }
    distinct::separate(set, meter);
    if options.flatten_goal {
        flatten_goal::name_subterms(set, meter)?;
    }
    if options.split_disequalities > 0 {
        disequalities::split(set, options.split_disequalities.into(), meter)?;
    }
    if saturating {
        structures::add_axioms(set, strategy.lowering.structure_cases, meter)?;
    }
    if options.equality_axioms && saturating && !has_theories {
        equality_axioms::replace_equality(set, meter)?;
    }
    if strategy.general.seed != 0 {
        shuffle::clauses_and_literals(set, strategy.general.seed, meter)?;
    }
    Ok(restoration)
}

fn remove_predicates(
    set: &mut ClauseSet,
    strategy: &Strategy,
    restoration: &mut Restoration,
    meter: &mut Meter,
) -> Result<(), Stop> {
    let options = &strategy.preprocess;
    if !(options.pure_predicates || options.blocked_clauses || options.eliminate_predicates) {
        return Ok(());
    }
    let mut literals = set.members.iter().flat_map(|member| member.clause.iter());
    let has_equality = literals.any(|literal| literal.atom.as_equation().is_some());
    // The other engines build models in which different terms may share a value.
    let free =
        strategy.general.engine == Engine::Saturation && !has_equality && !set.has_theories();
    let reading = if free { Reading::Free } else { Reading::ModuloEquality };
    let mut pool = OccurrenceLists::new(set, restoration, meter);
    if options.pure_predicates {
        pure::delete(&mut pool, meter)?;
    }
    if options.blocked_clauses {
        blocked::delete(&mut pool, reading, meter)?;
    }
    if options.eliminate_predicates {
        eliminate::predicates(&mut pool, reading, options.elimination_growth.into(), meter)?;
    }
    Ok(())
}

/// The tick count at which an optional search through `size` items gives up. It does not depend
/// on the slice, so that a longer slice starts from the same clauses.
fn effort_limit(size: usize, meter: &Meter) -> u64 {
    meter.ticks() + 200_000 + 150 * size as u64
}
