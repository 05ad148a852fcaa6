//! Higher-order instances. A quantifier over functions that asks for a witness gets a name, and
//! each candidate a lemma: the named formula implies its instance, or for `?` follows from it.
//! The lemmas serve every engine, and their own quantifiers get instances in turn. Candidates may
//! also just be named, so that first-order unification can put them for any variable of their type.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::{FxHashMap, FxHashSet};

use super::candidates::{Candidates, by_choice, with_idle_argument};
use super::{Fact, Log};
use crate::control::budget::{Stop, deeper, ticks};
use crate::language::source::{Expr, Head, Type, schemas};
use crate::language::{Quantifier, Role};

/// What it adds to the cost of an instance that its quantifier is in another instance, or in an axiom.
const NESTED: u32 = 3;
const IN_AXIOM: u32 = 1;
const LARGEST_FORMULA: u32 = 2000;
/// The cost of a witness that is made by choice.
const CHOSEN: u32 = 2;
/// The most types that get named values.
const MOST_TYPES: usize = 24;

/// A quantified formula, as a closed function of its variables.
struct Site {
    function: Expr,
    parameters: usize,
    /// That of the bound variable.
    ty: Type,
    role: Role,
    cost: u32,
    witnesses: Vec<(u32, Expr)>,
}

/// By the function of a site that has lemmas, its constant.
type Names = FxHashMap<Expr, Expr>;

struct Instances<'a, 'b> {
    log: &'a mut Log<'b>,
    candidates: Candidates,
    sites: Vec<Site>,
    seen: FxHashSet<Expr>,
    names: Names,
    /// The cost of an instance, the place of its witness among the site's, and the site.
    queue: BinaryHeap<Reverse<(u32, usize, usize)>>,
}

pub(super) fn add(log: &mut Log, mut facts: Vec<Fact>) -> Result<Vec<Fact>, Stop> {
    let options = log.options;
    let most = usize::from(options.higher_instances);
    if most == 0 && options.function_values == 0 && !options.idle_arguments {
        return Ok(facts);
    }
    let bodies: Vec<(Expr, Role)> = facts.iter().map(|fact| (log.body(*fact), fact.role)).collect();
    let candidates = Candidates::new(&bodies, log.options, log.meter)?;
    let (sites, seen, names, queue) = Default::default();
    let mut instances = Instances { log, candidates, sites, seen, names, queue };
    for (body, role) in &bodies {
        let cost = if *role == Role::NegatedConjecture { 0 } else { IN_AXIOM };
        instances.find_sites(body, Some(true), *role, cost)?;
    }
    let types: Vec<Type> = instances.sites.iter().map(|site| site.ty.clone()).collect();
    let mut made = FxHashSet::default();
    while made.len() < most
        && let Some(Reverse((cost, rank, at))) = instances.queue.pop()
    {
        let site = &instances.sites[at];
        if let Some((own, _)) = site.witnesses.get(rank + 1) {
            instances.queue.push(Reverse((site.cost + own, rank + 1, at)));
        }
        let role = site.role;
        let lemma = instances.lemma(at, rank)?;
        let body = instances.log.body(lemma);
        if body.as_truth().is_none() && body.size() <= LARGEST_FORMULA && made.insert(body.clone())
        {
            instances.find_sites(&body, Some(true), role, cost + NESTED)?;
            facts.push(Fact { role, ..lemma });
        }
    }
    let Instances { candidates, names, .. } = instances;
    // A site's own definition has it too, and must keep it: so its parts are named, but not the whole.
    let mut definitions = std::mem::take(&mut log.pending);
    for fact in &mut facts {
        let body = with_sites_named(&names, &log.body(*fact));
        *fact = log.with_names(*fact, body, "name_quantifiers")?;
    }
    for definition in &mut definitions {
        let normal = log.normalised(*definition)?;
        let body = with_inner_sites_named(&names, &log.body(normal));
        *definition = log.with_names(normal, body, "name_quantifiers")?;
    }
    facts.append(&mut definitions);
    name_candidates(log, &candidates, types)?;
    Ok(facts)
}

fn name_candidates(
    log: &mut Log,
    candidates: &Candidates,
    mut types: Vec<Type>,
) -> Result<(), Stop> {
    let (mut seen, mut at) = (FxHashSet::default(), 0);
    while let Some(ty) = types.get(at).cloned().filter(|_| seen.len() < MOST_TYPES) {
        at += 1;
        if !ty.is_function() || !seen.insert(ty.clone()) {
            continue;
        }
        let mut values =
            if log.options.idle_arguments { with_idle_argument(&ty) } else { Vec::new() };
        types.extend(values.iter().flat_map(|value| value.closure().1).map(|own| own.ty().clone()));
        if let count @ 1.. = log.options.function_values.into() {
            let cheapest = candidates.of(&ty, &[], log.meter)?.into_iter().take(count);
            values.extend(cheapest.map(|(_, value)| value));
        }
        for value in values {
            let (function, holes) = log.normal(&value, &Default::default())?.closure();
            let constant = log.name_closed(&function)?;
            log.values.push((constant, holes.len()));
        }
    }
    Ok(())
}

impl Instances<'_, '_> {
    fn find_sites(
        &mut self,
        formula: &Expr,
        sign: Option<bool>,
        role: Role,
        cost: u32,
    ) -> Result<(), Stop> {
        self.log.meter.spend(ticks::SITE_SCAN)?;
        if formula.is_propositional() {
            let (connective, parts) = formula.view();
            return parts.iter().enumerate().try_for_each(|(at, part)| {
                let flips = matches!((connective, at), (Some(Head::Not | Head::Implies), 0));
                let sign =
                    sign.filter(|_| connective != Some(&Head::Iff)).map(|sign| sign != flips);
                deeper(|| self.find_sites(part, sign, role, cost))
            });
        }
        let Some((quantifier, _, ty, body)) = formula.as_quantified() else { return Ok(()) };
        let asks = sign != Some(quantifier == Quantifier::Exists);
        if asks && ty.is_function() && formula.size() <= LARGEST_FORMULA && is_applied(&body) {
            let (function, variables) = formula.closure();
            if self.seen.insert(function.clone()) {
                let types: Vec<_> =
                    variables.iter().map(|variable| variable.ty().clone()).collect();
                let mut witnesses = Vec::new();
                if self.log.options.higher_instances > 0 {
                    let opened = |own: Expr| own.opened().map_or(own.clone(), |(.., body)| body);
                    let site = types.iter().fold(function.clone(), |own, _| opened(own));
                    witnesses = self.candidates.of(ty, &types, self.log.meter)?;
                    witnesses.extend(by_choice(&site).map(|witness| (CHOSEN, witness)));
                    witnesses.sort_by_key(|(cost, _)| *cost);
                }
                self.queue.extend(
                    witnesses.first().map(|(own, _)| Reverse((cost + own, 0, self.sites.len()))),
                );
                self.sites.push(Site {
                    function,
                    parameters: variables.len(),
                    ty: ty.clone(),
                    role,
                    cost,
                    witnesses,
                });
            }
        }
        deeper(|| self.find_sites(&body, sign, role, cost))
    }

    /// The variables of a witness are those of its site, and outside them its own.
    fn lemma(&mut self, site: usize, rank: usize) -> Result<Fact, Stop> {
        let Site { function, parameters, witnesses, .. } = &self.sites[site];
        let (mut formula, mut variables) = (function.clone(), Vec::new());
        for index in (0..*parameters as u32).rev() {
            let Some((name, ty, body)) = formula.opened() else { break };
            variables.push(Expr::variable(index, name, ty.clone()));
            formula = body;
        }
        let (Some(Head::Quantifier(quantifier)), [predicate]) = formula.view() else {
            unreachable!("a site is a quantified formula")
        };
        let (name, _) = self.log.define(function)?;
        // If a `$let` has made the name, that fact will lose the site like any other.
        if self.names.insert(function.clone(), name.clone()).is_none() {
            self.log.pending.push(Fact { step: self.log.definitions[&name], role: Role::Axiom });
        }
        let name = name.applied(variables);
        let lemma = schemas::instance(*quantifier, name, predicate, witnesses[rank].1.clone())
            .generalised();
        let lemma = self.log.schema("instance", lemma)?;
        self.log.normalised(lemma)
    }
}

/// Whether the innermost variable has an argument anywhere, or is equated. Otherwise first-order
/// unification finds all that is needed of it.
fn is_applied(body: &Expr) -> bool {
    body.parts_where(|part, _| !part.is_closed()).any(|(part, binders)| match part.view() {
        // `! [X] : (P @ X)` has been reduced to a quantifier over `P` itself.
        (Some(Head::Equal | Head::Quantifier(_) | Head::Choice | Head::Description), sides) => {
            sides.iter().any(|side| side.as_variable() == Some(binders))
        }
        (_, arguments) => !arguments.is_empty() && part.spine().0.as_variable() == Some(binders),
    })
}

fn with_sites_named(names: &Names, formula: &Expr) -> Expr {
    let Some((_, _, ty, _)) = formula.as_quantified() else {
        return with_parts_named(names, formula);
    };
    let closure =
        (ty.is_function() && formula.size() <= LARGEST_FORMULA).then(|| formula.closure());
    match closure.and_then(|(function, variables)| Some((names.get(&function)?, variables))) {
        Some((name, variables)) => name.applied(variables),
        None => with_parts_named(names, formula),
    }
}

fn with_parts_named(names: &Names, formula: &Expr) -> Expr {
    deeper(|| match formula.as_quantified() {
        Some((quantifier, name, ty, body)) => {
            with_sites_named(names, &body).bound_by(Head::Quantifier(quantifier), name, ty)
        }
        None if formula.is_propositional() => formula
            .spine()
            .0
            .applied(formula.view().1.iter().map(|part| with_sites_named(names, part))),
        None => formula.clone(),
    })
}

/// For a definition `! [Ys] : (name Ys <=> site)`.
fn with_inner_sites_named(names: &Names, definition: &Expr) -> Expr {
    match (definition.as_quantified(), definition.view()) {
        (Some((quantifier, name, ty, body)), _) => deeper(|| with_inner_sites_named(names, &body))
            .bound_by(Head::Quantifier(quantifier), name, ty),
        (_, (Some(Head::Iff), [name, site])) => {
            Expr::connective(Head::Iff, [name.clone(), with_parts_named(names, site)])
        }
        _ => definition.clone(),
    }
}
