//! The terms to try for a variable of function type: the problem's own lambdas, abstractions of the
//! goal's subformulas, and small terms by size. A candidate may have holes, which are further
//! variables for the first-order search to fill. Nothing here bears on soundness.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::control::budget::{Meter, Stop, ticks};
use crate::control::strategy::LoweringOptions;
use crate::language::source::{Expr, Head, Kind, Type};
use crate::language::{Quantifier, Role};

const MOST_OF_A_TYPE: usize = 400;
const LARGEST_ABSTRACTION: u32 = 150;
const MOST_CONSTANTS: usize = 10;
const LARGEST_ENUMERATED: u32 = 7;
/// While terms are enumerated, a hole is a variable with this index or a higher one.
const HOLE: u32 = 1 << 20;

pub(super) struct Candidates {
    /// By type, terms all of whose variables are holes, with their costs.
    found: FxHashMap<Type, Vec<(u32, Expr)>>,
    constants: Vec<Expr>,
    enumerates: bool,
    most: usize,
}

impl Candidates {
    pub(super) fn new(
        formulas: &[(Expr, Role)],
        options: &LoweringOptions,
        meter: &mut Meter,
    ) -> Result<Candidates, Stop> {
        let most = options.higher_instances.max(options.function_values.into());
        let most = MOST_OF_A_TYPE.min(most.into());
        let mut candidates = Candidates {
            found: FxHashMap::default(),
            constants: Vec::new(),
            enumerates: options.small_terms,
            most,
        };
        let has_goal = formulas.iter().any(|(_, role)| *role == Role::NegatedConjecture);
        let mut seen = FxHashSet::default();
        for (formula, role) in formulas {
            let is_near = *role != Role::Axiom || !has_goal;
            meter.spend(ticks::CANDIDATE_TERMS.of(formula.size()))?;
            let mut offer = |cost: u32, term: Expr| {
                let (function, holes) = term.closure();
                let cost = cost + holes.len() as u32 / 3 + if is_near { 0 } else { 2 };
                if holes.len() <= 6 && seen.insert((function, holes.len())) {
                    candidates.found.entry(term.ty().clone()).or_default().push((cost, term));
                }
            };
            for part in formula.parts().filter(|part| part.size() <= LARGEST_ABSTRACTION) {
                if let Kind::Lambda(name, body) = part.kind() {
                    offer(1, part.clone());
                    if body.ty().is_boolean() {
                        offer(
                            1,
                            Expr::lambda(
                                name.clone(),
                                part.ty().arguments()[0].clone(),
                                body.clone().negated(),
                            ),
                        );
                    }
                }
                if is_near && part.ty().is_boolean() && options.abstractions {
                    meter.spend(ticks::CANDIDATE_TERMS.of(part.size() * 4))?;
                    abstractions(part).into_iter().for_each(|(cost, term)| offer(cost, term));
                }
            }
            for constant in formula.constants().filter(|_| is_near) {
                if candidates.constants.len() < MOST_CONSTANTS
                    && !candidates.constants.contains(constant)
                {
                    candidates.constants.push(constant.clone());
                }
            }
        }
        Ok(candidates)
    }

    /// Terms of a type, the cheapest first, where variables of the types in `scope` are bound, the
    /// innermost last. Holes are variables outside those.
    pub(super) fn of(
        &self,
        ty: &Type,
        scope: &[Type],
        meter: &mut Meter,
    ) -> Result<Vec<(u32, Expr)>, Stop> {
        let found = self.found.get(ty).into_iter().flatten();
        let mut all: Vec<_> =
            found.map(|(cost, term)| (*cost, term.shifted(scope.len() as i32))).collect();
        let mut enumeration = Enumeration {
            constants: &self.constants,
            scope: scope.to_vec(),
            outer: scope.len(),
            work: 0,
        };
        let (mut count, own) = (0, scope.len() as u32);
        for size in (1..=LARGEST_ENUMERATED).take_while(|_| self.enumerates) {
            let terms = enumeration.terms(ty, size);
            count += terms.len();
            all.extend(terms.iter().map(|term| (size, with_holes_apart(term, own))));
            if count >= self.most {
                break;
            }
        }
        meter.spend(ticks::CANDIDATE_TERMS.of(enumeration.work + all.len()))?;
        all.sort_by_key(|(cost, _)| *cost);
        all.truncate(self.most);
        Ok(all)
    }
}

/// Variables of these types, the last innermost.
fn parameters(types: &[&Type]) -> Vec<Expr> {
    let numbered = types.iter().zip((0..types.len() as u32).rev());
    numbered.map(|(ty, index)| Expr::variable(index, "X".into(), (*ty).clone())).collect()
}

/// For each argument of the type, a function that passes the others on to a hole.
pub(super) fn with_idle_argument(ty: &Type) -> Vec<Expr> {
    let (domains, range) = ty.uncurried();
    let without = |idle: usize| {
        let own = parameters(&domains[..=idle]);
        let others = domains[..idle].iter().chain(&domains[idle + 1..]).map(|ty| (*ty).clone());
        let hole = Type::curried(others, range.clone());
        let hole = Expr::variable(own.len() as u32, "F".into(), hole);
        hole.applied(own[..idle].to_vec()).abstracted(&own)
    };
    (0..domains.len()).map(without).collect()
}

/// For `? [F] : ! [Xs] : A(F(Ts))`, the function that gives for `Zs` some `Y` with
/// `! [Xs] : (Zs = Ts => A(Y))`; and dually.
pub(super) fn by_choice(site: &Expr) -> Option<Expr> {
    let (quantifier, _, ty, _) = site.as_quantified()?;
    let (domains, range) = ty.uncurried();
    let count = domains.len() as u32;
    // From here on, `Zs` and `Y` are bound too.
    let (mut body, mut binders) = (site.shifted(count as i32 + 1).as_quantified()?.3, Vec::new());
    while let Some((_, name, ty, inner)) =
        body.as_quantified().filter(|(kind, ..)| *kind != quantifier)
    {
        binders.push((name, ty.clone()));
        body = inner;
    }
    let own = binders.len() as u32;
    let is_use = |(part, above): &(&Expr, u32)| {
        let (head, arguments) = part.spine();
        let is_free =
            |one: &Expr| one.loose().all(|(index, _)| index >= *above && index != own + above);
        head.as_variable() == Some(own + above)
            && arguments.len() == domains.len()
            && arguments.iter().all(is_free)
    };
    let (found, above) = body.parts_where(|_, _| true).find(is_use).filter(|_| own > 0)?;
    let places = parameters(&domains);
    let equations = places.iter().zip(found.spine().1).map(|(place, argument)| {
        place.shifted(own as i32 + 2).equated(argument.shifted(-(above as i32)))
    });
    let wanted =
        if quantifier == Quantifier::Exists { body.clone() } else { body.clone().negated() };
    let guarded = Expr::junction(true, equations.collect()).implying(wanted);
    let all = binders.into_iter().rfold(guarded, |body, (name, ty)| body.for_all(name, &ty));
    let constant = Expr::variable(count, "Y".into(), range.clone()).abstracted(&places);
    Some(all.substituted(&[constant]).bound_by(Head::Choice, "Y".into(), range).abstracted(&places))
}

/// A formula, and its negation, as a predicate of one or two of its variables and constants.
fn abstractions(formula: &Expr) -> Vec<(u32, Expr)> {
    let mut seen = FxHashSet::default();
    let variables = formula.loose().map(|(index, variable)| variable.renumbered(index));
    let constants = formula.constants().filter(|constant| !constant.ty().is_function()).cloned();
    let subjects: Vec<Expr> =
        variables.chain(constants).filter(|one| seen.insert(one.clone())).take(6).collect();
    let mut found = Vec::new();
    if formula.view().0 == Some(&Head::Not) {
        return found;
    }
    for (cost, body) in [(2, formula.clone()), (3, formula.clone().negated())] {
        for inner in &subjects {
            let once = abstraction(&body, inner);
            let outers = subjects.iter().filter(|outer| *outer != inner);
            found.extend(outers.map(|outer| (cost, abstraction(&once, outer))));
            found.push((cost, once));
        }
    }
    found
}

/// A term as a function of one of its variables or constants.
fn abstraction(term: &Expr, subject: &Expr) -> Expr {
    fn replace(expr: &Expr, subject: &Expr, binders: u32) -> Expr {
        if expr.size() == 1 && *expr == subject.shifted(binders as i32 + 1) {
            return Expr::variable(binders, "X".into(), subject.ty().clone());
        }
        expr.map_parts(|part, passed| replace(part, subject, binders + passed))
    }
    replace(&term.shifted(1), subject, 0).abstracted(std::slice::from_ref(subject))
}

/// Gives each hole a variable of its own, outside the `scope` innermost ones.
fn with_holes_apart(term: &Expr, scope: u32) -> Expr {
    let next = std::cell::Cell::new(scope);
    term.rebound(&|index, own| {
        own.renumbered(if index < HOLE / 2 { index } else { next.replace(next.get() + 1) })
    })
}

/// Terms in long normal form. A head counts one, but a constant or a hole for a function two.
struct Enumeration<'a> {
    constants: &'a [Expr],
    scope: Vec<Type>,
    /// How many of those variables are bound outside the term.
    outer: usize,
    work: usize,
}

impl Enumeration<'_> {
    fn terms(&mut self, ty: &Type, size: u32) -> Vec<Expr> {
        if let Some((domain, range)) = ty.as_function() {
            self.scope.push(domain.clone());
            let bodies = self.terms(range, size);
            self.scope.pop();
            return bodies
                .into_iter()
                .map(|body| Expr::lambda("X".into(), domain.clone(), body))
                .collect();
        }
        let mut found = Vec::new();
        for (weight, head) in self.heads(ty) {
            if weight <= size && found.len() < MOST_OF_A_TYPE && self.work < 40 * MOST_OF_A_TYPE {
                self.apply(head, ty, size - weight, &mut found);
            }
        }
        found
    }

    fn heads(&self, ty: &Type) -> Vec<(u32, Expr)> {
        let variable = |(ty, index): (&Type, u32)| Expr::variable(index, "X".into(), ty.clone());
        let variables: Vec<Expr> = self.scope.iter().rev().zip(0..).map(variable).collect();
        let own = &variables[..variables.len() - self.outer];
        // A hole can be any variable or constant from outside that is no function.
        let functions = variables[own.len()..].iter().filter(|one| one.ty().is_function());
        let mut heads: Vec<(u32, Expr)> =
            own.iter().chain(functions).map(|one| (1, one.clone())).collect();
        heads.extend(
            self.constants.iter().filter(|one| one.ty().is_function()).map(|one| (2, one.clone())),
        );
        if ty.is_boolean() {
            let mut types: Vec<&Type> =
                own.iter().map(Expr::ty).filter(|ty| !ty.is_boolean()).collect();
            types.dedup();
            heads.extend([true, false].map(|value| (1, Expr::truth(value))));
            heads.extend(types.iter().map(|ty| (0, Expr::builtin(Head::Equal, [(*ty).clone()]))));
            heads.extend(
                [Head::Not, Head::Or(2), Head::And(2)].map(|head| (1, Expr::builtin(head, []))),
            );
            let exists = |ty: &&Type| {
                (1, Expr::builtin(Head::Quantifier(Quantifier::Exists), [(*ty).clone()]))
            };
            heads.extend(types.iter().filter(|ty| !ty.is_function()).map(exists));
        } else {
            heads.push((1, variable((ty, HOLE))));
        }
        heads.retain(|(_, head)| head.ty().uncurried().1 == ty);
        heads
    }

    /// Gives a head its further arguments, with just so much weight among them.
    fn apply(&mut self, head: Expr, ty: &Type, size: u32, found: &mut Vec<Expr>) {
        self.work += 1;
        let Some((domain, range)) = head.ty().as_function() else {
            return found.extend(
                (size == 0 && is_sensible(&head, self.scope.len() - self.outer)).then_some(head),
            );
        };
        let is_last = range == ty;
        for own in (1..=size).filter(|own| is_last == (*own == size)) {
            let mut arguments = self.terms(domain, own);
            if own == 1 && domain.is_function() {
                arguments.push(Expr::variable(HOLE, "Z".into(), domain.clone()));
            }
            for argument in arguments {
                if found.len() < MOST_OF_A_TYPE {
                    self.apply(head.applied([argument]), ty, size - own, found);
                }
            }
        }
    }
}

/// Leaves out most terms that a smaller one equals, and formulas that use none of the `own` variables.
fn is_sensible(term: &Expr, own: usize) -> bool {
    let is_used = |part: &Expr| part.loose().any(|(index, _)| (index as usize) < own);
    let key =
        |part: &Expr| (part.size(), part.loose().next().map(|(index, _)| std::cmp::Reverse(index)));
    match term.view() {
        (Some(Head::Not), [inner]) => is_used(inner) && inner.view().0 != Some(&Head::Not),
        (Some(Head::Equal | Head::And(_) | Head::Or(_)), [left, right]) => {
            let is_trivial = |part: &Expr| part.as_truth().is_some();
            let is_symmetric = left == right && left.loose().all(|(index, _)| index < HOLE / 2);
            is_used(left)
                && key(left) >= key(right)
                && !is_symmetric
                && !is_trivial(left)
                && !is_trivial(right)
        }
        (Some(Head::Quantifier(_)), [predicate]) => {
            is_used(predicate) && predicate.opened().is_some_and(|(.., body)| body.has_variable(0))
        }
        _ => true,
    }
}
