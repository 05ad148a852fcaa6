//! A Craig interpolant between the axioms and the goal. The ground instances of the two sides have a
//! propositional one; its terms that begin with a symbol of one side alone then become variables.
//! See `Hua95` in the bibliography.

use std::collections::BTreeSet;
use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::ground::{self, Core, Origin};
use super::herbrand::Clauses;
use super::{Failure, Refuter, tidy, used_part};
use crate::control::budget::Meter;
use crate::control::strategy::Strategy;
use crate::engines::ground::{Lit, Solver};
use crate::language::evidence::Proof;
use crate::language::{
    Formula, Input, Literal, Problem, Quantifier, Role, Signature, Sort, Symbol, Term, Variable,
};
use crate::prepare::clausify::{ClauseCache, Selected, normal_form};

/// The most clauses, or conjunctions, of the propositional interpolant.
pub(crate) const MOST_CLAUSES: usize = 1000;

/// What one side speaks of.
#[derive(Default)]
struct Language {
    symbols: FxHashSet<Symbol>,
    sorts: FxHashSet<Sort>,
}

/// The kernel has checked that the axioms imply it, and that it implies the goal.
pub(crate) fn of(
    problem: &Problem,
    proof: &Proof,
    refuter: &dyn Refuter,
    meter: &mut Meter,
) -> Result<Formula, Failure> {
    let part = used_part(problem, proof)?;
    let naming = Strategy::default().general.naming;
    let set = ClauseCache::new(&part).clause_set(&part, &Selected::all(&part), naming, meter)?;
    let members = set.members.into_iter().map(|member| (member.clause, member.from_goal));
    let mut clauses = Clauses::new(set.derivation.signature, members.collect());
    let instances = clauses.contradiction(refuter)?;
    let core = ground::core(&clauses, instances, usize::MAX, meter)?;
    let [axioms, goal] = [false, true].map(|is_goal| Language::of(problem, &clauses, is_goal));
    let is_of_goal = |origin: &Origin| {
        let has_equality = goal.symbols.contains(&Symbol::EQUALITY);
        match origin {
            Origin::Instance((place, _)) => clauses.all[*place].1,
            Origin::Congruence(symbol) => {
                !axioms.symbols.contains(symbol) || has_equality && goal.symbols.contains(symbol)
            }
            Origin::Equality(sort) => {
                !axioms.sorts.contains(sort) || has_equality && goal.sorts.contains(sort)
            }
        }
    };
    let quantifier = |symbol: Symbol| match [&axioms, &goal].map(|it| it.symbols.contains(&symbol))
    {
        _ if symbol == Symbol::EQUALITY || clauses.signature.is_object(symbol) => None,
        [true, true] => None,
        [true, false] => Some(Quantifier::Exists),
        [false, _] => Some(Quantifier::Forall),
    };
    let ground = propositional(&core, &is_of_goal, meter)?;
    let interpolant = normal_form(&lifted(&ground, &quantifier, &clauses.signature), meter)?;
    for (is_goal, role) in [(false, Role::Conjecture), (true, Role::Axiom)] {
        let own = part.inputs.iter().filter(|input| input.role.marks_goal() == is_goal).cloned();
        let inputs = own.chain([Arc::new(Input::new(role, interpolant.clone()))]);
        refuter.refute(&Problem::of(&problem.signature, inputs.collect()), false)?;
    }
    Ok(interpolant)
}

impl Language {
    fn of(problem: &Problem, clauses: &Clauses, is_goal: bool) -> Language {
        let inputs = problem.inputs.iter().filter(|input| input.role.marks_goal() == is_goal);
        let own = clauses.all.iter().filter(|(_, from_goal)| *from_goal == is_goal);
        let derived = own.flat_map(|(clause, _)| clause.iter().map(|literal| &literal.atom));
        let mut language = Language::default();
        for atom in inputs.flat_map(|input| input.formula.atoms()).chain(derived) {
            language.symbols.extend(atom.symbols());
            language.sorts.extend(atom.subterms().map(|term| term.sort(&clauses.signature)));
        }
        language
    }
}

/// The smaller of a disjunctive and a conjunctive one.
fn propositional(
    core: &Core,
    is_of_goal: &dyn Fn(&Origin) -> bool,
    meter: &mut Meter,
) -> Result<Formula, Failure> {
    let side = |is_goal| -> Vec<&[Lit]> {
        let own = core.clauses.iter().filter(|(_, origin)| is_of_goal(origin) == is_goal);
        own.map(|(lits, _)| &lits[..]).collect()
    };
    let (axioms, goal) = (side(false), side(true));
    let of_axioms = cubes(&axioms, &goal, core.atoms.len(), meter)?.map(|all| (all, true));
    let of_goal = cubes(&goal, &axioms, core.atoms.len(), meter)?.map(|all| (all, false));
    let size = |(all, _): &(Vec<Vec<Lit>>, bool)| all.iter().map(Vec::len).sum::<usize>();
    let (all, sign) =
        of_goal.into_iter().chain(of_axioms).min_by_key(size).ok_or(Failure::TooLarge)?;
    let literal = |lit: &Lit| {
        Literal::new(lit.is_positive() == sign, core.atoms[lit.variable()].clone()).to_formula()
    };
    let parts = all.iter().map(|cube| tidy::junction(sign, cube.iter().map(literal).collect()));
    Ok(tidy::junction(!sign, parts.collect()))
}

/// Conjunctions of shared literals that each contradict `theirs`, and cover the models of `ours`.
fn cubes(
    ours: &[&[Lit]],
    theirs: &[&[Lit]],
    atoms: usize,
    meter: &mut Meter,
) -> Result<Option<Vec<Vec<Lit>>>, Failure> {
    let [(mut ours, our_atoms), (mut theirs, their_atoms)] = [ours, theirs].map(|clauses| {
        let mut solver = Solver::default();
        (0..atoms).for_each(|_| _ = solver.new_variable());
        clauses.iter().for_each(|clause| solver.add_clause(clause));
        let lits = clauses.iter().copied().flatten();
        (solver, lits.map(|lit| Lit::new(lit.variable(), true)).collect::<BTreeSet<Lit>>())
    });
    let mut all = Vec::new();
    while ours.solve(&[], meter)? {
        if all.len() == MOST_CLAUSES {
            return Ok(None);
        }
        let shared = our_atoms.intersection(&their_atoms);
        let mut cube: Vec<Lit> = shared.map(|atom| atom.signed(ours.holds(*atom))).collect();
        if theirs.solve(&cube, meter)? {
            return Err(Failure::Fault("the two sides have a model"));
        }
        cube.retain(|lit| theirs.core().contains(lit));
        for at in (0..cube.len()).rev() {
            let lit = cube.remove(at);
            if theirs.solve(&cube, meter)? {
                cube.insert(at, lit);
            }
        }
        ours.add_clause(&cube.iter().map(|lit| !*lit).collect::<Vec<_>>());
        all.push(cube);
    }
    Ok(Some(all))
}

/// A term's variable is bound inside those of the terms that it contains.
fn lifted(
    ground: &Formula,
    quantifier: &dyn Fn(Symbol) -> Option<Quantifier>,
    signature: &Signature,
) -> Formula {
    let mut bound: Vec<(Term, Quantifier, Variable)> = Vec::new();
    let matrix = ground.map_atoms(&mut |atom| {
        atom.replace(&mut |term| {
            let kind = quantifier(term.head()?)?;
            let at = bound.iter().position(|(known, ..)| known == term).unwrap_or(bound.len());
            let variable = Variable { index: at as u32, sort: term.sort(signature) };
            bound.extend((at == bound.len()).then(|| (term.clone(), kind, variable)));
            Some(Term::Variable(variable))
        })
    });
    bound.sort_by_cached_key(|(term, ..)| term.size());
    let prefix: Vec<_> = bound.into_iter().map(|(_, kind, variable)| (kind, variable)).collect();
    tidy::quantified(&prefix, matrix)
}
