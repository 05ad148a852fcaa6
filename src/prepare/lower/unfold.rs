//! Brings every formula to normal form, with the user's definitions unfolded as far as the
//! strategy asks. A definition that has been unfolded everywhere says nothing more, and is dropped.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Fact, Log};
use crate::control::budget::{Stop, deeper};
use crate::control::strategy::Expansion;
use crate::language::source::normalise::{Definitions, Rules, normal_form};
use crate::language::source::{Definition, Expr, Kind};

/// No definition is unfolded that would be larger than this with all others in it.
const LARGEST: u64 = 3000;

pub(super) fn facts(log: &mut Log, facts: Vec<Fact>) -> Result<Vec<Fact>, Stop> {
    let mut offered: FxHashMap<Expr, (Expr, usize)> = FxHashMap::default();
    let mut order = Vec::new();
    for fact in &facts {
        let body = log.body(*fact);
        if let Some(Definition { constant, value }) = body.as_definition()
            && is_wanted(log, &body, &constant, &value)
            && !offered.contains_key(&constant)
        {
            order.push(constant.clone());
            offered.insert(constant, (value, fact.step));
        }
    }
    let mut sizes = FxHashMap::default();
    order.iter().for_each(|constant| _ = unfolded_size(constant, &offered, &mut sizes));
    offered.retain(|constant, _| sizes[constant].is_some());
    let definitions: Definitions =
        offered.iter().map(|(c, (value, _))| (c.clone(), value.clone())).collect();
    let dropped: FxHashSet<usize> = offered.values().map(|(_, step)| *step).collect();
    let mut normal = Vec::with_capacity(facts.len());
    for fact in facts.into_iter().filter(|fact| !dropped.contains(&fact.step)) {
        let body = log.body(fact);
        let (mut used, mut pending) = (FxHashSet::default(), vec![&body]);
        while let Some(next) = pending.pop() {
            let found = next.constants().filter_map(|constant| offered.get(constant));
            pending.extend(found.filter(|(_, step)| used.insert(*step)).map(|(value, _)| value));
        }
        let mut used: Vec<usize> = used.into_iter().collect();
        used.sort_unstable();
        // The goal keeps the form that induction needs.
        let variants = log.options.variant_cases && !fact.role.marks_goal();
        let rules = Rules { variants, ..log.rules() };
        let body = normal_form(&body, &log.signature, &definitions, rules, log.meter)?;
        let rule = if used.is_empty() { "normalise" } else { "unfold" };
        if body.as_truth() != Some(true) {
            normal.push(log.rewrite(fact, body, rule, used)?);
        }
    }
    let values = order.into_iter().filter_map(|own| Some((definitions.get(&own)?.clone(), own)));
    log.unfolded = values.map(|(value, constant)| Definition { constant, value }).collect();
    Ok(normal)
}

fn is_wanted(log: &Log, formula: &Expr, constant: &Expr, value: &Expr) -> bool {
    let (domains, _) = constant.ty().uncurried();
    let is_higher = domains.iter().any(|domain| domain.is_function() || domain.is_boolean());
    let is_equation = formula.as_quantified().is_none();
    let is_lambda = is_equation && matches!(value.kind(), Kind::Lambda(..));
    !log.signature.is_object(constant)
        && log.signature.meaning(constant).is_none()
        && !log.definitions.contains_key(constant)
        && match log.options.expand {
            Expansion::None => false,
            Expansion::Higher => is_higher && is_equation,
            Expansion::Lambdas => is_lambda || (is_equation && !domains.is_empty()),
            Expansion::All => is_higher || is_equation,
        }
}

/// About how large a constant is when it is unfolded, if it is to be. One on a cycle is not.
fn unfolded_size(
    constant: &Expr,
    offered: &FxHashMap<Expr, (Expr, usize)>,
    sizes: &mut FxHashMap<Expr, Option<u64>>,
) -> Option<u64> {
    let (value, _) = offered.get(constant)?;
    if let Some(known) = sizes.get(constant) {
        return *known;
    }
    sizes.insert(constant.clone(), Some(u64::from(u32::MAX)));
    let inner = deeper(|| {
        value.constants().filter_map(|other| unfolded_size(other, offered, sizes)).sum::<u64>()
    });
    let size = Some(inner + u64::from(value.size())).filter(|size| *size <= LARGEST);
    sizes.insert(constant.clone(), size);
    size
}
