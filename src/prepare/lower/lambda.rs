//! Makes formulas flat: every lambda, conditional and formula that stands as an argument is
//! replaced by a defined constant, applied to what it depends on. What first-order logic does not
//! know of functions, truth values, choice and tuples is added as axioms.

use rustc_hash::FxHashSet;

use super::{Fact, Log};
use crate::control::budget::{Stop, deeper, ticks};
use crate::control::strategy::{FunctionEquality, Lambdas};
use crate::language::source::print::written_arity;
use crate::language::source::{Constructor, Expr, Head, Kind, Type, schemas};

pub(super) fn flatten(log: &mut Log, facts: Vec<Fact>) -> Result<Vec<Fact>, Stop> {
    let (types, seen, schemas) = Default::default();
    let mut flattener = Flattener { lambdas: log.options.lambdas, log, types, seen, schemas };
    flattener.log.signature.objects().iter().for_each(|object| flattener.notice(object.ty()));
    let mut flat = Vec::with_capacity(facts.len());
    for fact in facts {
        flat.push(flattener.fact(fact)?);
    }
    loop {
        if let Some(definition) = flattener.log.pending.pop() {
            let normal = flattener.log.normalised(definition)?;
            flat.push(flattener.fact(normal)?);
        } else if let Some(ty) = flattener.types.pop() {
            flattener.axiomatise(&ty)?;
        } else {
            flat.append(&mut flattener.schemas);
            return Ok(flat);
        }
    }
}

struct Flattener<'a, 'b> {
    log: &'a mut Log<'b>,
    lambdas: Lambdas,
    /// Types of values whose axioms are still to be added.
    types: Vec<Type>,
    seen: FxHashSet<Type>,
    schemas: Vec<Fact>,
}

impl Flattener<'_, '_> {
    fn fact(&mut self, fact: Fact) -> Result<Fact, Stop> {
        let body = self.formula(&self.log.body(fact), Some(true))?;
        self.log.with_names(fact, body, "flatten")
    }

    fn add_schema(&mut self, rule: &'static str, formula: Expr) -> Result<(), Stop> {
        self.schemas.push(self.log.schema(rule, formula)?);
        Ok(())
    }

    fn notice(&mut self, ty: &Type) {
        if self.seen.insert(ty.clone()) {
            self.types.push(ty.clone());
        }
    }

    fn axiomatise(&mut self, ty: &Type) -> Result<(), Stop> {
        let options = self.log.options;
        if ty.is_boolean() && !options.truth_axiom {
            self.log.is_lossy = true;
        } else if ty.is_boolean() {
            let truth = self.log.name_closed(&Expr::truth(true))?;
            let falsity = self.log.name_closed(&Expr::truth(false))?;
            self.add_schema("truth_values", schemas::truth_values(&truth, &falsity))?;
        } else if ty.head() == Constructor::Tuple {
            let parts = ty.arguments();
            let mut name =
                |head| self.log.define(&Expr::builtin(head, parts.to_vec())).map(|(name, _)| name);
            let maker = name(Head::Tuple)?;
            let projections = (0..parts.len() as u32).map(|at| name(Head::Projection(at)));
            let projections = projections.collect::<Result<Vec<_>, _>>()?;
            self.add_schema("tuples", schemas::tuples(&maker, &projections))?;
            parts.iter().for_each(|part| self.notice(part));
        } else if !ty.is_function() {
            self.log.signature.members(ty).iter().for_each(|member| self.notice(member));
        } else if let Some(axiom) =
            schemas::extensionality(ty).filter(|_| options.extensionality_axioms)
        {
            self.add_schema("extensionality", axiom)?;
            ty.arguments()
                .iter()
                .filter(|part| part.is_function())
                .for_each(|part| self.notice(part));
        }
        Ok(())
    }

    /// `sign` is none where the formula counts both ways.
    fn formula(&mut self, expr: &Expr, sign: Option<bool>) -> Result<Expr, Stop> {
        self.log.meter.spend(ticks::FLATTENED_NODE)?;
        deeper(|| {
            if let Some((quantifier, name, ty, body)) = expr.as_quantified() {
                if ty.is_boolean() || ty.head() == Constructor::Tuple {
                    self.notice(ty);
                }
                return Ok(self.formula(&body, sign)?.bound_by(
                    Head::Quantifier(quantifier),
                    name,
                    ty,
                ));
            }
            let (head, arguments) = expr.spine();
            match (expr.view().0, arguments) {
                (Some(connective), _) if expr.is_propositional() => {
                    let mut parts = Vec::with_capacity(arguments.len());
                    for (at, part) in arguments.iter().enumerate() {
                        let flips = matches!((connective, at), (Head::Not | Head::Implies, 0));
                        parts.push(self.formula(
                            part,
                            sign.filter(|_| *connective != Head::Iff).map(|s| s != flips),
                        )?);
                    }
                    Ok(head.applied(parts))
                }
                (Some(Head::Equal), [left, right]) if left.ty().is_function() => {
                    self.function_equation(left, right, sign)
                }
                (Some(Head::Equal | Head::Operator(..)), _) => {
                    Ok(head.applied(self.terms(arguments)?))
                }
                _ => self.application(expr),
            }
        })
    }

    fn function_equation(
        &mut self,
        left: &Expr,
        right: &Expr,
        sign: Option<bool>,
    ) -> Result<Expr, Stop> {
        let has_lambda = [left, right].iter().any(|side| matches!(side.kind(), Kind::Lambda(..)));
        let has_variable = [left, right].iter().any(|side| side.as_variable().is_some());
        let (whole, pointwise) = match self.log.options.function_equality {
            FunctionEquality::Pointwise => (false, true),
            FunctionEquality::Whole => (!has_lambda || has_variable, has_lambda && !has_variable),
            FunctionEquality::Both => (true, sign.is_some() && (has_lambda || sign == Some(false))),
        };
        let mut forms = Vec::new();
        if whole {
            forms.push(self.term(left)?.equated(self.term(right)?));
        }
        if pointwise {
            let values = self.log.normal(&Expr::pointwise(left, right), &Default::default())?;
            forms.push(self.formula(&values, sign)?);
        }
        Ok(Expr::junction(sign == Some(true), forms))
    }

    fn terms(&mut self, all: &[Expr]) -> Result<Vec<Expr>, Stop> {
        all.iter().map(|expr| self.term(expr)).collect()
    }

    fn term(&mut self, expr: &Expr) -> Result<Expr, Stop> {
        self.log.meter.spend(ticks::FLATTENED_NODE)?;
        self.notice(expr.ty());
        let (head, arguments) = expr.spine();
        let is_whole = head
            .as_constant()
            .is_none_or(|(head, types)| arguments.len() >= written_arity(head, types));
        deeper(|| match head.as_constant().map(|(head, _)| head) {
            None if head.as_variable().is_none() => self.abstraction(expr),
            Some(Head::Declared(_)) if self.is_kept_whole(expr) => self.named(expr),
            None
            | Some(
                Head::Declared(_)
                | Head::Choice
                | Head::Description
                | Head::Tuple
                | Head::Projection(_),
            ) => self.application(expr),
            Some(Head::Numeral(..) | Head::Operator(..)) if is_whole && !expr.ty().is_boolean() => {
                Ok(head.applied(self.terms(arguments)?))
            }
            // As a combinator, a conditional would have its operands named for ever.
            Some(Head::Conditional) => self.named(expr),
            Some(Head::Quantifier(_)) if !self.log.allows_function_values => self.named(expr),
            Some(Head::And(3..) | Head::Or(3..)) if self.lambdas == Lambdas::Combinators => {
                self.term(&in_pairs(expr))
            }
            Some(_) if self.lambdas == Lambdas::Combinators => {
                let head = self.log.name_closed(head)?;
                Ok(head.applied(self.terms(arguments)?))
            }
            Some(_) => self.named(expr),
        })
    }

    /// Whether a constant of the user's is to keep all of its arguments, and to be a predicate if it can.
    fn is_kept_whole(&self, expr: &Expr) -> bool {
        if let Some(arity) = self.log.signature.fixed_arity(expr) {
            return expr.spine().1.len() < arity;
        }
        self.log.options.full_arity
            && (expr.ty().is_function() || expr.ty().is_boolean())
            && !self.log.definitions.contains_key(expr.spine().0)
    }

    fn application(&mut self, expr: &Expr) -> Result<Expr, Stop> {
        let (head, arguments) = expr.spine();
        let head = match head.as_constant() {
            Some((own @ (Head::Choice | Head::Description), _)) => {
                let (name, definition) = self.log.define(head)?;
                if definition.is_some() {
                    self.add_schema("choice", schemas::choice(&name, *own == Head::Description))?;
                }
                name
            }
            Some((Head::Tuple | Head::Projection(_), types)) => {
                self.notice(&Type::new(Constructor::Tuple, types.to_vec()));
                self.log.define(head)?.0
            }
            _ => head.clone(),
        };
        Ok(head.applied(self.terms(arguments)?))
    }

    fn abstraction(&mut self, lambda: &Expr) -> Result<Expr, Stop> {
        match lambda.opened() {
            Some((_, ty, body)) if self.lambdas == Lambdas::Combinators => {
                let body = self.term(&body)?;
                self.combined(&body, ty)
            }
            _ => self.named(lambda),
        }
    }

    /// Lifts a term out, with its variables or else all of its largest independent parts as arguments.
    fn named(&mut self, expr: &Expr) -> Result<Expr, Stop> {
        let (head, arguments) = expr.spine();
        if matches!(head.view().0, Some(Head::Declared(_))) {
            return Ok(self.log.name_closed(head)?.applied(self.terms(arguments)?));
        }
        if self.lambdas == Lambdas::Lift || expr.view().0 == Some(&Head::Conditional) {
            return self.log.name(expr);
        }
        let (mut parts, mut tied) = (Vec::new(), Tied::default());
        tied.survey(expr, 0);
        skeleton(expr, 0, &tied, &mut |part| {
            parts.extend((!parts.contains(&part)).then(|| part.clone()));
            part
        });
        if !self.log.allows_function_values && parts.iter().any(|part| part.ty().is_function()) {
            return self.log.name(expr);
        }
        let body = skeleton(expr, 0, &tied, &mut |part| {
            let at = parts.iter().rev().position(|other| *other == part).unwrap_or(0);
            Expr::variable(at as u32, "Y".into(), part.ty().clone())
        });
        let name = self.log.name_closed(&body.abstracted(&parts))?;
        Ok(name.applied(self.terms(&parts)?))
    }

    /// A flat term as a function of its innermost variable, by the combinators S, K, I, B and C.
    fn combined(&mut self, body: &Expr, ty: &Type) -> Result<Expr, Stop> {
        self.log.meter.spend(body.size().into())?;
        let variable = |index, ty: &Type| Expr::variable(index, "X".into(), ty.clone());
        let own = variable(0, ty);
        let (head, arguments) = body.spine();
        let (value, operands) = match arguments.split_last() {
            _ if !body.has_variable(0) => (variable(1, body.ty()), vec![body.shifted(-1)]),
            None => (own.clone(), Vec::new()),
            Some((last, others)) => {
                let is_fixed = matches!(head.view().0, Some(Head::Operator(..)))
                    || self.log.signature.fixed_arity(head).is_some();
                let head = if is_fixed { self.log.name_closed(head)? } else { head.clone() };
                let function = head.applied(others.to_vec());
                if *last == own && !function.has_variable(0) {
                    return Ok(function.shifted(-1));
                }
                let (mut uses, mut operands) = (Vec::new(), Vec::new());
                for (part, index) in [(&function, 2), (last, 1)] {
                    let depends = part.has_variable(0);
                    let operand = if depends {
                        deeper(|| self.combined(part, ty))?
                    } else {
                        part.shifted(-1)
                    };
                    uses.push(variable(index, operand.ty()).applied(depends.then(|| own.clone())));
                    operands.push(operand);
                }
                (uses[0].applied([uses[1].clone()]), operands)
            }
        };
        let combinator = value.abstracted(&[own]).abstracted(&operands);
        if combinator.ty().size() > Type::LARGEST {
            return Err(Stop::Memory);
        }
        Ok(self.log.name_closed(&combinator)?.applied(operands))
    }
}

/// A long conjunction or disjunction as one of two operands.
fn in_pairs(junction: &Expr) -> Expr {
    let (conjunctive, operands) =
        (matches!(junction.view().0, Some(Head::And(_))), junction.view().1);
    let halves = [&operands[..operands.len() / 2], &operands[operands.len() / 2..]];
    Expr::junction(
        conjunctive,
        halves.map(|half| Expr::junction(conjunctive, half.to_vec())).into(),
    )
}

/// The parts of a term that have a variable of its own binders, by address and by the binders above them.
#[derive(Default)]
struct Tied(FxHashSet<(*const Kind, u32)>);

impl Tied {
    /// Gives how many binders lie outside the outermost one whose variable the part has.
    fn survey(&mut self, part: &Expr, binders: u32) -> Option<u32> {
        let is_replaced_whole = part.is_closed() && has_plain_head(part);
        let outermost = deeper(|| match part.kind() {
            Kind::Variable(index, _) => binders.checked_sub(index + 1),
            Kind::Lambda(_, body) => self.survey(body, binders + 1),
            Kind::Apply(head, arguments) if !is_replaced_whole => {
                arguments.iter().chain([head]).filter_map(|own| self.survey(own, binders)).min()
            }
            _ => None,
        });
        if outermost.is_some_and(|outside| outside < binders) {
            self.0.insert((std::ptr::from_ref(part.kind()), binders));
        }
        outermost
    }
}

fn has_plain_head(expr: &Expr) -> bool {
    expr.spine().0.as_variable().is_some() || matches!(expr.view().0, Some(Head::Declared(_)))
}

/// Replaces each largest part of a term that has neither logic at its top nor a variable of the
/// term's own binders, of which so many are above it. `replace` sees it from outside the term.
fn skeleton(expr: &Expr, binders: u32, tied: &Tied, replace: &mut dyn FnMut(Expr) -> Expr) -> Expr {
    let is_free = |part: &Expr| !tied.0.contains(&(std::ptr::from_ref(part.kind()), binders));
    let (head, arguments) = expr.spine();
    if !has_plain_head(expr) || !is_free(head) {
        return expr.map_parts(|part, passed| skeleton(part, binders + passed, tied, replace));
    }
    let (free, others) =
        arguments.split_at(arguments.iter().take_while(|part| is_free(part)).count());
    let part =
        replace(head.applied(free.to_vec()).shifted(-(binders as i32))).shifted(binders as i32);
    part.applied(others.iter().map(|other| deeper(|| skeleton(other, binders, tied, replace))))
}
