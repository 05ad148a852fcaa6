//! Decides linear formulas, with evidence that the kernel can check. Elimination only gives advice:
//! where a ground model breaks a universal formula, it names a term at which that fails. Those terms
//! come from a finite set, so the instances are refuted in the end, or a model breaks nothing.
//! See `FK16` in the bibliography.

use rustc_hash::{FxHashMap, FxHashSet};

use super::matrix::{Matrix, Name};
use super::naming::{Kind, Namer, Node};
use super::translate::Translator;
use super::{EliminationMethod, Failure, cooper};
use crate::control::budget::{Meter, Stop, ticks};
use crate::control::strategy::Strategy;
use crate::engines::arithmetic::{Linear, Rational, apply, numeral, term_for};
use crate::engines::instantiation;
use crate::language::evidence::{
    ClauseSet, Completeness, Derivation, Finding, Instance, Justification, Member, NumericModel,
    Rule, Statement, StepId,
};
use crate::language::{
    Formula, Fresh, Operator, Problem, Signature, Sort, Substitution, Symbol, Term,
};
use crate::prepare::clausify::normal_form;

/// Each variable is a level of its tree, whose name has all variables above it as arguments.
const MOST_NESTED_VARIABLES: usize = 500;
/// A Skolem term has those above it as arguments, so its size may double with each block.
const MOST_SYMBOLS: usize = 1 << 16;

/// If only some formulas are linear, those may still refute the problem.
pub(crate) fn decide(
    problem: &Problem,
    strategy: &Strategy,
    meter: &mut Meter,
) -> Result<(Finding, Derivation), Stop> {
    let mut derivation = Derivation::new(problem.signature.clone());
    let mut translator = Translator::new(&problem.signature, EliminationMethod::Auto, meter);
    let (mut trees, mut is_whole) = (Vec::new(), true);
    for (source, formula) in asserted(problem, &mut derivation) {
        let normal = normal_form(&formula, translator.projector.meter)?;
        if nested_variables(&normal) > MOST_NESTED_VARIABLES {
            is_whole = false;
            continue;
        }
        let (translator, derivation) = (&mut translator, &mut derivation);
        match (Namer { translator, derivation, definitions: Vec::new() }).tree(source, &normal) {
            Ok(tree) => trees.push(tree),
            Err(Failure::Stopped(stop)) => return Err(stop),
            Err(_) => is_whole = false,
        }
    }
    let meanings = translator.into_terms();
    let mut set = ClauseSet {
        members: Vec::new(),
        derivation,
        completeness: Completeness::default(),
        arithmetic: true,
        depth_limit: problem.depth_limit(),
        outbox: None,
        lemmas: 0,
    };
    let (mut seen, mut inhabitants) = (FxHashSet::default(), FxHashMap::default());
    let mut instances: Vec<_> = trees.iter().map(|(step, _)| Instance::unchanged(*step)).collect();
    let finding = loop {
        let before = seen.len();
        for instance in instances {
            let Some(clause) = set.derivation.clause(instance.parent) else { continue };
            let clause = instance.substitution.apply_to_clause(clause);
            meter.spend(ticks::NORMAL_FORM.of(clause.size()))?;
            if clause.iter().all(|it| it.atom.depth() < set.depth_limit)
                && seen.insert(clause.clone())
            {
                let step = set.derivation.infer(clause.clone(), "instantiation", vec![instance]);
                set.members.push(Member {
                    clause,
                    step,
                    from_goal: false,
                    from_theory: false,
                    level: 0,
                });
            }
        }
        if seen.len() == before && !trees.is_empty() {
            break Finding::GaveUp;
        }
        let mut model = match instantiation::run(&mut set, strategy, meter)? {
            Finding::NumericModel(model) => model,
            refuted @ Finding::Refuted(_) => break refuted,
            _ => break Finding::GaveUp,
        };
        let mut path = Path {
            model: &model,
            meanings: &meanings,
            signature: &mut set.derivation.signature,
            meter,
            inhabitants: &mut inhabitants,
            chosen: FxHashMap::default(),
            found: Vec::new(),
            is_cut_short: false,
        };
        let mut is_broken = false;
        for (_, root) in &trees {
            is_broken |= path.is_broken(root)?;
        }
        instances = path.found;
        if !is_broken {
            is_whole &= !path.is_cut_short;
            // Names and Skolem functions have values only where the instances needed them.
            let own = &model.signature;
            let is_partial = |one: Symbol| {
                own.is_uninterpreted(one) && (own.arity(one) > 0 || own.is_predicate(one))
            };
            model.tables.retain(|symbol, _| !is_partial(*symbol));
            break if is_whole { Finding::NumericModel(model) } else { Finding::GaveUp };
        }
    };
    Ok((finding, set.derivation))
}

fn nested_variables(formula: &Formula) -> usize {
    formula.bound().len() + formula.parts().iter().map(nested_variables).max().unwrap_or(0)
}

/// The axioms and the negated goal, each with the step that states it.
fn asserted(problem: &Problem, derivation: &mut Derivation) -> Vec<(StepId, Formula)> {
    let mut state = |formula: Formula, why| {
        (derivation.step(Statement::Formula(formula.clone()), why), formula)
    };
    let (mut all, mut goals) = (Vec::new(), Vec::new());
    for (at, input) in problem.inputs.iter().enumerate() {
        let leaf = state(input.formula.clone(), Justification::Leaf(at));
        if input.role.is_goal() { goals.push(leaf.0) } else { all.push(leaf) }
    }
    if let Some(goal) = problem.goal() {
        let whole = match goals[..] {
            [only] => only,
            _ => state(goal.clone(), Justification::Conjoin(goals)).0,
        };
        all.push(state(Formula::negation(goal), Justification::Negate(whole)));
    }
    all
}

/// A walk down the trees, to the literals that a model makes false.
struct Path<'a> {
    model: &'a NumericModel,
    /// The variable or constant of each name.
    meanings: &'a [Term],
    signature: &'a mut Signature,
    meter: &'a mut Meter,
    /// The constant at which the variables of a sort without numbers are instantiated.
    inhabitants: &'a mut FxHashMap<Sort, Term>,
    /// For each variable above, its ground term and that term's value.
    chosen: FxHashMap<Term, (Term, Rational)>,
    found: Vec<Instance>,
    /// Whether a node was passed over, which may be false.
    is_cut_short: bool,
}

impl Path<'_> {
    /// If the node is false, the instances that show this join those `found`.
    fn is_broken(&mut self, node: &Node) -> Result<bool, Stop> {
        let mark = self.found.len();
        let (step, bound) = match &node.kind {
            Kind::Literal(matrix) => {
                self.meter.spend(matrix.cost())?;
                return Ok(!matrix.holds(&|name| self.value(name)));
            }
            Kind::And(parts) => {
                for (step, part) in parts {
                    if self.is_broken(part)? {
                        self.found.push(self.instance(*step, node, None));
                    }
                }
                return Ok(self.found.len() > mark);
            }
            Kind::Or(step, parts) => {
                for part in parts {
                    if !self.is_broken(part)? {
                        self.found.truncate(mark);
                        return Ok(false);
                    }
                }
                (step, None)
            }
            Kind::Forall(step, name, body, matrix) => {
                let Some(choice) = self.counterexample(*name, matrix)? else { return Ok(false) };
                if !self.choose(name, choice) {
                    return Ok(false);
                }
                self.is_broken(body)?;
                (step, Some(name))
            }
            Kind::Exists(step, witnesses, body) => {
                let mut choose = |(name, term): &(Name, Term)| {
                    self.choose(name, (self.ground(term), self.looked_up(term)))
                };
                if !witnesses.iter().all(&mut choose) || !self.is_broken(body)? {
                    return Ok(false);
                }
                (step, None)
            }
        };
        self.found.push(self.instance(*step, node, bound));
        Ok(true)
    }

    /// Gives a variable its term and value, unless the term is too large.
    fn choose(&mut self, name: &Name, choice: (Term, Rational)) -> bool {
        let fits = choice.0.subterms().nth(MOST_SYMBOLS).is_none();
        self.is_cut_short |= !fits;
        self.chosen.insert(self.meaning(name).clone(), choice);
        fits
    }

    fn instance(&self, parent: StepId, node: &Node, bound: Option<&Name>) -> Instance {
        let variables =
            node.literal.atom.arguments().iter().chain(bound.map(|it| self.meaning(it)));
        let binding = |own: &Term| Some((own.as_variable()?, self.ground(own)));
        Instance { parent, substitution: variables.filter_map(binding).collect::<Substitution>() }
    }

    fn meaning(&self, name: &Name) -> &Term {
        &self.meanings[name.index as usize]
    }

    fn ground(&self, term: &Term) -> Term {
        term.replace(&mut |part| {
            Some(self.chosen.get(part.as_variable().map(|_| part)?)?.0.clone())
        })
    }

    fn value(&self, name: &Name) -> Rational {
        self.looked_up(self.meaning(name))
    }

    /// The value of a variable, or of a symbol applied to variables.
    fn looked_up(&self, term: &Term) -> Rational {
        let Some(head) = term.head() else { return self.chosen[term].1.clone() };
        let Some(table) = self.model.tables.get(&head) else { return Rational::ZERO };
        let row: Vec<_> =
            term.arguments().iter().map(|it| self.looked_up(it).to_number()).collect();
        match (table.rows.get(&row), &table.default) {
            (Some(value), _) | (None, Rule::Constant(value)) => value.clone().into(),
            _ => Rational::ZERO,
        }
    }

    /// A term for the variable at which the matrix is false, and its value. The truth can change
    /// only at the terms with which the variable is compared, but for divisibility, which repeats.
    fn counterexample(
        &mut self,
        name: Name,
        matrix: &Matrix,
    ) -> Result<Option<(Term, Rational)>, Stop> {
        if !name.sort.is_numeric() {
            self.meter.spend(matrix.cost())?;
            let fails = !matrix.holds(&|other| self.value(other));
            return Ok(fails.then(|| self.inhabitant(name.sort)));
        }
        let value = |point: &Linear<Name>| point.value(|other| self.value(other));
        let points = matrix.boundaries(name).into_iter().map(|(point, _)| (value(&point), point));
        let mut points: Vec<_> = points.collect();
        points.sort();
        points.dedup_by(|one, other| one.0 == other.0);
        if points.is_empty() {
            points.push((Rational::ZERO, Linear::number(Rational::ZERO)));
        }
        let mut reach = Rational::ONE;
        if name.is_integer() {
            reach = cooper::period(name, matrix);
            points.iter_mut().for_each(|(value, _)| *value = value.floor());
        } else {
            let half = Rational::Small(1, 2);
            let middle = |pair: &[(Rational, Linear<Name>)]| {
                let sum = pair[0].1.plus(&pair[1].1, &Rational::ONE);
                (&(&pair[0].0 + &pair[1].0) * &half, sum.scaled(&half))
            };
            points.extend(points.windows(2).map(middle).collect::<Vec<_>>());
        }
        let cost = matrix.cost();
        for offset in (&reach + &Rational::ONE).range().flat_map(|far| [-&far, far]).skip(1) {
            for (near, point) in &points {
                self.meter.spend(cost)?;
                let own = near + &offset;
                if !matrix
                    .holds(&|other| if *other == name { own.clone() } else { self.value(other) })
                {
                    return Ok(Some((self.term(point, &offset, name.sort), own)));
                }
            }
        }
        Ok(None)
    }

    /// A matrix has only numbers, so for a variable of another sort any term will do.
    fn inhabitant(&mut self, sort: Sort) -> (Term, Rational) {
        let fresh = || Term::constant(self.signature.fresh(Fresh::Skolem, &[], sort));
        let constant = self.inhabitants.entry(sort).or_insert_with(fresh).clone();
        let value = self.looked_up(&constant);
        (constant, value)
    }

    /// The ground term for a point, rounded down if it must be whole, plus an offset.
    fn term(&mut self, point: &Linear<Name>, offset: &Rational, sort: Sort) -> Term {
        let polynomial = point.renamed(|name| [self.ground(self.meaning(name))].into());
        if sort != Sort::INTEGER || polynomial.denominator() == Rational::ONE {
            return term_for(self.signature, &polynomial.shifted(offset), sort);
        }
        let sides =
            [term_for(self.signature, &polynomial, sort), numeral(self.signature, sort, offset)];
        apply(self.signature, Operator::Sum, sides)
    }
}
