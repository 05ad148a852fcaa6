//! The sizes to try. No domain passes its bound, and a rigid one is as large as any of its sort.

use rustc_hash::FxHashMap;

use super::domains::{Domain, sort_sizes};
use super::flat::{DomainId, FlatSet, tuples};
use crate::budget::Meter;
use crate::logic::Sort;
use crate::strategy::Growth;

/// The smallest sizes from `least` up, unless more distinct objects exist than a sort can hold.
pub(super) fn first(domains: &[Domain], least: u32) -> Option<Vec<u32>> {
    let size = |domain: &Domain| least.clamp(1, domain.bound).max(domain.pinned.len() as u32);
    let sizes = level_rigid(domains.iter().map(size).collect(), domains);
    sizes.iter().zip(domains).all(|(size, domain)| *size <= domain.bound).then_some(sizes)
}

/// The sizes after `sizes`, in which the `blamed` domains cannot all stay as they are.
pub(super) fn next(
    mut sizes: Vec<u32>,
    blamed: &[DomainId],
    flat: &FlatSet,
    domains: &[Domain],
    growth: Growth,
    meter: &mut Meter,
) -> Option<Vec<u32>> {
    // A rigid sort never shrinks again, so it grows only when nothing else is left to try.
    let rigid_sizes: FxHashMap<Sort, u32> = domains
        .iter()
        .zip(&sizes)
        .filter(|(d, _)| d.rigid)
        .map(|(d, size)| (d.sort, *size))
        .collect();
    let (forcing, mut chosen): (Vec<DomainId>, Vec<DomainId>) =
        blamed.iter().partition(|d| rigid_sizes.get(&domains[**d].sort) == Some(&sizes[**d]));
    let several_sorts = domains.iter().any(|domain| domain.sort != domains[0].sort);
    if chosen.is_empty() || several_sorts {
        chosen.extend(forcing);
    }
    let mut added_by = |domain: &DomainId| {
        meter.charge((2 * flat.clauses.len() + 8 * domains.len()) as u64);
        let mut larger = sizes.clone();
        larger[*domain] += 1;
        let added = instances(flat, &level_rigid(larger, domains)) - instances(flat, &sizes);
        // The size counts too, or a domain that is cheap but no help would grow for ever.
        added.saturating_add(1).saturating_mul(u64::from(sizes[*domain]).pow(2))
    };
    match growth {
        _ if chosen.is_empty() => return None,
        Growth::Together => {
            chosen = (0..sizes.len()).filter(|d| sizes[*d] < domains[*d].bound).collect()
        }
        Growth::Blamed => {}
        Growth::Cheapest => chosen = Vec::from_iter(chosen.into_iter().min_by_key(&mut added_by)),
    }
    chosen.iter().for_each(|domain| sizes[*domain] += 1);
    Some(level_rigid(sizes, domains))
}

/// The size of the whole encoding, in instances.
fn instances(flat: &FlatSet, sizes: &[u32]) -> u64 {
    flat.clauses.iter().map(|clause| tuples(&clause.domains, sizes)).fold(0, u64::saturating_add)
}

fn level_rigid(mut sizes: Vec<u32>, domains: &[Domain]) -> Vec<u32> {
    let largest = sort_sizes(&sizes, domains);
    for (domain, size) in domains.iter().zip(&mut sizes).filter(|(domain, _)| domain.rigid) {
        *size = largest[&domain.sort];
    }
    sizes
}
