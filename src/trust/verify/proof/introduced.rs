//! Formulas that a prover brings in without parents: definitions, halves of definitions, and
//! axioms of choice. Each is derived from a definition or a Skolemization that the kernel allows.

use rustc_hash::FxHashSet;

use super::witnesses;
use crate::language::evidence::{Justification, Proof, Statement, StepId};
use crate::language::{Formula, Fresh, Literal, Quantifier, Sort, Symbol, Term, Variable};

/// The variables of the definitions that are made here start at this index, which no name gets.
pub(super) const FIRST_PARAMETER: u32 = 3 << 30;

/// The symbols that the formula could introduce, among those that are `free`.
pub(super) fn symbols(formula: &Formula, is_free: &dyn Fn(Symbol) -> bool) -> Vec<Symbol> {
    if let Some([premise, conclusion]) = as_choice(formula) {
        let mut seen: FxHashSet<Symbol> = premise.atoms().flat_map(Term::symbols).collect();
        let inside = conclusion.atoms().flat_map(Term::arguments).flat_map(Term::symbols);
        let witnesses: Vec<Symbol> =
            inside.filter(|one| is_free(*one) && seen.insert(*one)).collect();
        if !witnesses.is_empty() {
            return witnesses;
        }
    }
    let mut heads = whole_heads(formula).into_iter().chain(half_heads(formula));
    heads.find(|head| is_free(*head)).into_iter().collect()
}

/// The sides of `! [Xs] : ((? [Ys] : F) => G)`.
pub(super) fn as_choice(formula: &Formula) -> Option<&[Formula; 2]> {
    match formula.matrix().1 {
        Formula::Implies(sides)
            if matches!(sides[0], Formula::Quantified(Quantifier::Exists, ..)) =>
        {
            Some(sides)
        }
        _ => None,
    }
}

/// The symbols at the top of the sides of an equivalence or an equation.
fn whole_heads(formula: &Formula) -> Vec<Symbol> {
    match formula.matrix().1 {
        Formula::Iff(sides) => {
            sides.iter().filter_map(|side| side.as_literal()?.atom.head()).collect()
        }
        Formula::Atom(atom) if atom.as_equation().is_some() => {
            atom.arguments().iter().filter_map(Term::head).collect()
        }
        _ => Vec::new(),
    }
}

/// The predicates that occur just once, in a literal that is a disjunct.
pub(super) fn half_heads(formula: &Formula) -> Vec<Symbol> {
    let is_alone =
        |head: &Symbol| formula.atoms().filter(|atom| atom.head() == Some(*head)).count() == 1;
    let literals = disjuncts(formula.matrix().1).into_iter().filter_map(|part| part.as_literal());
    literals.filter_map(|literal| literal.atom.head()).filter(is_alone).collect()
}

fn disjuncts(formula: &Formula) -> Vec<Formula> {
    match formula {
        Formula::Or(parts) => parts.iter().flat_map(disjuncts).collect(),
        Formula::Implies(sides) => {
            let denied = sides[0].as_literal().map(|literal| literal.negated().to_formula());
            let denied = denied.unwrap_or_else(|| Formula::negation(sides[0].clone()));
            [denied].into_iter().chain(disjuncts(&sides[1])).collect()
        }
        _ => vec![formula.clone()],
    }
}

/// Adds steps that introduce the symbols, and gives the one from which the formulas should follow.
pub(super) fn explain(
    proof: &mut Proof,
    formulas: &[Formula],
    symbols: &[Symbol],
) -> Option<StepId> {
    let (formula, symbol) = (formulas.first()?, *symbols.first()?);
    let definition = if whole_heads(formula).contains(&symbol) {
        whole(formula, symbol)
    } else if proof.signature.is_predicate(symbol) {
        completed(proof, formulas, symbol)?
    } else {
        return choice(proof, formula, symbols);
    };
    Some(proof.push(Statement::Formula(definition), Justification::Define(symbol)))
}

/// The definition with its symbol's atom alone on the left of the equivalence.
fn whole(formula: &Formula, symbol: Symbol) -> Formula {
    let name =
        |side: &Formula| side.as_literal().filter(|literal| literal.atom.head() == Some(symbol));
    match formula {
        Formula::Quantified(..) => formula.map_parts(|body| whole(body, symbol)),
        Formula::Iff(sides) => (0..2)
            .find_map(|at| {
                let (Literal { positive, atom }, body) = (name(&sides[at])?, sides[1 - at].clone());
                let body = if positive { body } else { Formula::negation(body) };
                Some(Formula::equivalence(Formula::Atom(atom), body))
            })
            .unwrap_or_else(|| formula.clone()),
        _ => formula.clone(),
    }
}

/// A whole definition that implies the halves: the predicate holds wherever they allow it, or if
/// none restricts it, only where they demand it.
fn completed(proof: &Proof, halves: &[Formula], symbol: Symbol) -> Option<Formula> {
    let split = |half: &Formula| {
        let mut rest = disjuncts(half.matrix().1);
        let is_name =
            |part: &Formula| part.as_literal().is_some_and(|it| it.atom.head() == Some(symbol));
        let name = rest.remove(rest.iter().position(is_name)?).as_literal()?;
        Some((half.matrix().0, name, rest))
    };
    let mut halves = halves.iter().map(split).collect::<Option<Vec<_>>>()?;
    let restricts = halves.iter().any(|(_, name, _)| !name.positive);
    halves.retain(|(_, name, _)| name.positive != restricts);
    let signed = |body| if restricts { body } else { Formula::negation(body) };
    if let [(bound, name, rest)] = &halves[..] {
        let parameters: FxHashSet<_> =
            name.atom.arguments().iter().filter_map(Term::as_variable).collect();
        if parameters.len() == name.atom.arguments().len() {
            let (outer, inner) = bound.iter().partition(|variable| parameters.contains(variable));
            let body =
                Formula::quantified(Quantifier::Forall, inner, Formula::disjunction(rest.clone()));
            let definition = Formula::equivalence(Formula::Atom(name.atom.clone()), signed(body));
            return Some(Formula::quantified(Quantifier::Forall, outer, definition));
        }
    }
    let sorts = proof.signature.info(symbol).arguments.iter().zip(FIRST_PARAMETER..);
    let parameters: Vec<Term> =
        sorts.map(|(&sort, index)| Term::Variable(Variable { index, sort })).collect();
    let condition = |(bound, name, rest): (Vec<Variable>, Literal, Vec<Formula>)| {
        let pairs = parameters.iter().cloned().zip(name.atom.arguments().iter().cloned());
        let elsewhere =
            pairs.map(|(one, other)| Literal::new(false, Term::equation(one, other)).to_formula());
        Formula::quantified(
            Quantifier::Forall,
            bound,
            Formula::disjunction(elsewhere.chain(rest).collect()),
        )
    };
    let body = signed(Formula::conjunction(halves.into_iter().map(condition).collect()));
    Some(Formula::equivalence(Formula::Atom(Term::apply(symbol, parameters)), body).closure())
}

/// Skolemizes the right side of `F => F`, which is proved by giving `F` a name.
fn choice(proof: &mut Proof, axiom: &Formula, symbols: &[Symbol]) -> Option<StepId> {
    let ([premise, conclusion], bound) = (as_choice(axiom)?, axiom.matrix().0);
    let copy = apart(premise, &premise.subformulas().flat_map(Formula::bound).copied().collect());
    let compared = |is_chosen: &dyn Fn(Variable) -> bool| {
        witnesses::compared(&copy, conclusion, is_chosen, symbols)
    };
    // Most often only the outermost quantifier goes, which tells how an equation was turned.
    let witnesses = compared(&|own| copy.bound().contains(&own)).or_else(|| compared(&|_| true))?;
    let sorts: Vec<Sort> = bound.iter().map(|variable| variable.sort).collect();
    let symbol = proof.signature.fresh(Fresh::Predicate, &sorts, Sort::BOOLEAN);
    let name = Term::apply(symbol, bound.iter().copied().map(Term::Variable));
    let closed =
        |body| Statement::Formula(Formula::quantified(Quantifier::Forall, bound.clone(), body));
    let definition = closed(Formula::equivalence(Formula::Atom(name), premise.clone()));
    let definition = proof.push(definition, Justification::Define(symbol));
    let unfold = Justification::Normalise { rule: "unfold", parents: vec![definition; 2] };
    let tautology = proof.push(closed(Formula::implication(premise.clone(), copy)), unfold);
    witnesses::skolemize(proof, tautology, witnesses).ok()
}

/// The formula with other indices for these variables.
fn apart(formula: &Formula, variables: &FxHashSet<Variable>) -> Formula {
    let mut sorted: Vec<_> = variables.iter().copied().collect();
    sorted.sort_unstable();
    formula.renamed(&|old| match sorted.binary_search(&old) {
        Ok(at) => Variable { index: FIRST_PARAMETER + at as u32, ..old },
        Err(_) => old,
    })
}
