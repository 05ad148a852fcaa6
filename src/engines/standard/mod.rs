//! Looks for a finite standard model of a source problem, by giving each choice of domain sizes to a
//! SAT solver. Function types have all functions, so only very small domains are within reach.

mod encoding;
mod gates;

use encoding::{Encoding, Value};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::control::budget::{Meter, Stop, ticks};
use crate::language::Sort;
use crate::language::evidence::SourceModel;
use crate::language::source::normalise::{self, Definitions, Rules};
use crate::language::source::{Constructor, Definition, Expr, Head, SourceProblem, Type};

const LARGEST_DOMAIN: usize = 12;

/// None if the problem has numbers or type variables, or no model of the sizes within reach.
pub(crate) fn search(
    problem: &SourceProblem,
    meter: &mut Meter,
) -> Result<Option<SourceModel>, Stop> {
    let goal = problem.goal().filter(|_| problem.has_goal()).map(|goal| goal.negated());
    let axioms =
        problem.inputs.iter().filter(|input| !input.role.is_goal()).map(|input| &input.sentence);
    let sentences: Vec<_> = axioms.chain(&goal).collect();
    let parts = || sentences.iter().flat_map(|sentence| sentence.body.parts());
    meter.spend(
        sentences.iter().map(|sentence| ticks::TYPE_SURVEY.of(sentence.body.size())).sum(),
    )?;
    let (signature, objects) = (&problem.signature, problem.signature.objects());
    let types = distinct(parts().chain(&objects).map(Expr::ty));
    let types = distinct(types.into_iter().flat_map(Type::parts));
    let is_fixed = |ty: &&Type| {
        ty.as_builtin().is_some_and(Sort::is_numeric)
            || signature.is_array(ty)
            || signature.is_datatype(ty)
    };
    if types.iter().any(is_fixed) || sentences.iter().any(|one| !one.type_variables.is_empty()) {
        return Ok(None);
    }
    let bases: Vec<&Type> = types.into_iter().filter(|ty| signature.is_uninterpreted(ty)).collect();
    let constants = sentences.iter().flat_map(|sentence| sentence.body.constants());
    let constants = distinct(constants.chain(&objects));
    let (definitions, mut formulas) =
        unfolded(problem, sentences.iter().map(|one| &one.body), meter)?;
    for (at, one) in objects.iter().enumerate() {
        meter.spend(at as u64)?;
        let others = objects[..at].iter().filter(|other| other.ty() == one.ty());
        formulas.extend(others.map(|other| one.clone().equated(other.clone()).negated()));
    }
    for sizes in size_choices(bases.len()) {
        let sizes: FxHashMap<Type, usize> = bases.iter().map(|&ty| ty.clone()).zip(sizes).collect();
        let mut encoding = Encoding::new(&sizes, meter);
        match is_satisfiable(&mut encoding, &formulas) {
            Ok(true) => {
                let reading = Reading::new(problem, &bases, encoding);
                return Ok(reading.model(&constants, &definitions)?.completed(problem));
            }
            Ok(false) | Err(Stop::Memory) => {}
            Err(stop) => return Err(stop),
        }
    }
    Ok(None)
}

fn distinct<'a, T: Eq + std::hash::Hash>(all: impl Iterator<Item = &'a T>) -> Vec<&'a T> {
    let mut seen = FxHashSet::default();
    all.filter(|one| seen.insert(*one)).collect()
}

/// The definitions that use only earlier ones or none, and the other formulas with those unfolded.
fn unfolded<'a>(
    problem: &SourceProblem,
    formulas: impl Iterator<Item = &'a Expr>,
    meter: &mut Meter,
) -> Result<(Definitions, Vec<Expr>), Stop> {
    let (mut definitions, mut used, mut others) =
        (Definitions::default(), FxHashSet::default(), Vec::new());
    for formula in formulas {
        let is_new = |own: &Definition| {
            !problem.signature.is_object(&own.constant) && !used.contains(&own.constant)
        };
        match formula.as_definition().filter(is_new) {
            Some(Definition { constant, value }) => {
                used.extend(value.constants().chain([&constant]).cloned());
                definitions.insert(constant, value);
            }
            None => others.push(formula),
        }
    }
    let normal = |formula| {
        normalise::normal_form(formula, &problem.signature, &definitions, Rules::default(), meter)
    };
    let others = others.into_iter().map(normal).collect::<Result<_, _>>()?;
    Ok((definitions, others))
}

/// For each size, every domain with it; and before that, with several, each alone and all but each.
fn size_choices(domains: usize) -> Vec<Vec<usize>> {
    let mut choices = vec![vec![1; domains]];
    for size in 2..=LARGEST_DOMAIN {
        for (own, others) in [(size, size - 1), (size - 1, size), (size, size)] {
            let choice =
                |at| (0..domains).map(|other| if other == at { own } else { others }).collect();
            choices.extend((0..domains.min(8)).map(choice));
        }
    }
    distinct(choices.iter()).into_iter().cloned().collect()
}

fn is_satisfiable(encoding: &mut Encoding, formulas: &[Expr]) -> Result<bool, Stop> {
    for formula in formulas {
        let lit = encoding.formula(formula)?;
        if lit == !encoding.gates.truth {
            return Ok(false);
        }
        encoding.gates.solver.add_clause(&[lit]);
    }
    encoding.gates.solver.solve(&[], encoding.meter)
}

/// Writes the solver's model as terms.
struct Reading<'a> {
    encoding: Encoding<'a>,
    model: SourceModel,
}

impl<'a> Reading<'a> {
    fn new(problem: &SourceProblem, bases: &[&Type], encoding: Encoding<'a>) -> Reading<'a> {
        let (mut signature, mut numbers) = (problem.signature.clone(), 0..);
        let domain = |&ty: &&Type| {
            let own = numbers.by_ref().take(encoding.sizes[ty]);
            (
                ty.clone(),
                own.map(|number| signature.fresh(format!("d{number}"), ty.clone())).collect(),
            )
        };
        let domains = bases.iter().map(domain).collect();
        let (definitions, exceptions) = Default::default();
        Reading { encoding, model: SourceModel { signature, domains, definitions, exceptions } }
    }

    fn model(
        mut self,
        constants: &[&Expr],
        definitions: &Definitions,
    ) -> Result<SourceModel, Stop> {
        for &constant in constants {
            let value =
                match (definitions.get(constant), self.encoding.constants.get(constant).cloned()) {
                    (Some(value), _) => value.clone(),
                    (None, found) => self.term(found.as_ref(), constant.ty())?,
                };
            self.model.definitions.push(Definition { constant: constant.clone(), value });
        }
        Ok(self.model)
    }

    /// A value as a term; with none, any term of the type. A table is a chain of conditionals
    /// that ends in its commonest result.
    fn term(&mut self, value: Option<&Value>, ty: &Type) -> Result<Expr, Stop> {
        self.encoding.meter.spend(ticks::READ_VALUE)?;
        let part = |at: usize| value.map(|value| &value.parts()[at]);
        if ty.head() == Constructor::Tuple {
            let parts = ty.arguments().iter().enumerate().map(|(at, own)| self.term(part(at), own));
            let parts = parts.collect::<Result<Vec<_>, _>>()?;
            return Ok(Expr::builtin(Head::Tuple, ty.arguments().to_vec()).applied(parts));
        }
        let Some((domain, range)) = ty.as_function() else {
            let holds =
                |lits: &[_]| lits.iter().position(|lit| self.encoding.gates.solver.holds(*lit));
            let at =
                if let Some(Value::Element(lits)) = value { holds(lits).unwrap_or(0) } else { 0 };
            let elements = self.model.domains.iter().find(|(own, _)| own == ty);
            return Ok(
                elements.map_or_else(|| Expr::truth(at == 1), |(_, elements)| elements[at].clone())
            );
        };
        let results =
            (0..value.map_or(1, |value| value.parts().len())).map(|at| self.term(part(at), range));
        let results = results.collect::<Result<Vec<_>, _>>()?;
        let mut counts: FxHashMap<&Expr, usize> = FxHashMap::default();
        results.iter().for_each(|result| *counts.entry(result).or_default() += 1);
        let commonest =
            results.iter().max_by_key(|result| counts[result]).expect("a type has a value");
        let (variable, mut body) =
            (Expr::variable(0, "X".into(), domain.clone()), commonest.clone());
        for (at, result) in
            results.iter().enumerate().rev().filter(|(_, result)| *result != commonest)
        {
            let argument = self.encoding.values(domain)?[at].clone();
            body = Expr::conditional(
                variable.clone().equated(self.term(Some(&argument), domain)?),
                result.clone(),
                body,
            );
        }
        let lambda = body.abstracted(&[variable]);
        normalise::normal_form(
            &lambda,
            &self.model.signature,
            &Definitions::default(),
            Rules::default(),
            self.encoding.meter,
        )
    }
}
