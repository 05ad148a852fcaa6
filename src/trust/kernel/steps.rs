//! Goes through a proof in order, and hands each step to its rule.
//!
//! The invariant: if the axioms and the negated goal have a model, then so do all steps so far
//! that are not goals.

use super::bank::{Bank, Signed};
use super::closure::Closure;
use super::extract::Circuit;
use super::graph::{Definitions, Graph, Reading, are_alike};
use super::{Flaw, arithmetic, broken, infer, introduce, normalise, schemas, split, unproved};
use crate::control::budget::Meter;
use crate::language::evidence::{Justification, Proof, Statement, Step, StepId};
use crate::language::{Formula, Problem, Symbol, Term, Variable};

pub(super) struct Kernel<'a> {
    problem: &'a Problem,
    steps: &'a [Step],
    bank: Bank<'a>,
    closure: Closure,
    /// For each step so far, its literals if it is a clause.
    clauses: Vec<Option<Vec<Signed>>>,
    /// The last formula from which a clause was extracted.
    circuit: Option<(StepId, Circuit)>,
    goals: Vec<usize>,
}

impl<'a> Kernel<'a> {
    pub(super) fn new(
        problem: &'a Problem,
        proof: &'a Proof,
        meter: &'a mut Meter,
    ) -> Result<Self, Flaw> {
        let (given, extended) = (&problem.signature, &proof.signature);
        super::require_extension(given, extended)?;
        // That they differ from the others would say that there are so many things.
        if extended.symbols().skip(given.symbol_count()).any(|symbol| extended.is_object(symbol)) {
            return broken("the proof has a distinct object that the problem lacks");
        }
        let mut bank = Bank::new(extended, meter);
        bank.met[..given.symbol_count()].fill(true);
        let (closure, goals) = (Closure::default(), problem.goals().collect());
        let (steps, clauses) = (&proof.steps, Vec::new());
        Ok(Kernel { problem, steps, bank, closure, clauses, circuit: None, goals })
    }

    /// Checks the next step. After `Flaw::Unproved` the kernel can go on as if it held.
    pub(super) fn next(&mut self) -> Result<(), Flaw> {
        let Step { statement, justification } = &self.steps[self.clauses.len()];
        let takes_goals =
            matches!(justification, Justification::Conjoin(_) | Justification::Negate(_));
        for parent in justification.parents() {
            if parent.index() >= self.clauses.len() {
                return broken("a parent does not come before it");
            }
            if !takes_goals && self.is_goal(parent) {
                return broken("it assumes the conjecture");
            }
        }
        match justification {
            Justification::Define(symbol) => self.introduce(Some(*symbol))?,
            Justification::Skolemize { term, .. } => self.introduce(term.head())?,
            _ => {}
        }
        let literals = match (statement, justification) {
            (Statement::Clause(clause), _) => Some(
                clause
                    .iter()
                    .map(|literal| self.bank.literal(literal))
                    .collect::<Result<_, _>>()?,
            ),
            // A leaf is compared with the input, which is closed and well sorted.
            (Statement::Formula(_), Justification::Leaf(_)) => None,
            (Statement::Formula(formula), _) => {
                Graph::new().read(
                    &mut self.bank,
                    formula,
                    Reading::Exact,
                    &Definitions::default(),
                )?;
                None
            }
        };
        let verdict = self.rule(statement, literals.as_deref(), justification);
        self.clauses.push(literals);
        verdict
    }

    fn rule(
        &mut self,
        statement: &Statement,
        literals: Option<&[Signed]>,
        justification: &Justification,
    ) -> Result<(), Flaw> {
        let steps = self.steps;
        let stated = |id: &StepId| &steps[id.index()].statement;
        match (justification, statement, literals) {
            (Justification::Leaf(position), ..) => match self.problem.inputs.get(*position) {
                Some(input)
                    if are_alike(&mut self.bank, &input.formula, &statement.to_formula())? =>
                {
                    Ok(())
                }
                _ => broken("the problem has no such formula"),
            },
            (Justification::Conjoin(parents), ..) => self.conjoin(parents, &statement.to_formula()),
            (Justification::Negate(parent), ..) => self.negate(*parent, &statement.to_formula()),
            (Justification::Define(symbol), ..) => {
                introduce::definition(&statement.to_formula(), *symbol).map(drop)
            }
            (Justification::Skolemize { parent, variable, term }, ..) => self.skolemize(
                &stated(parent).to_formula(),
                *variable,
                term,
                &statement.to_formula(),
            ),
            (Justification::Normalise { parents, .. }, ..) => {
                self.normalise(parents, &statement.to_formula())
            }
            (Justification::Extract(parent), _, Some(literals)) => {
                let circuit = match self.circuit.take() {
                    Some((last, circuit)) if last == *parent => circuit,
                    _ => Circuit::new(&mut self.bank, &stated(parent).to_formula())?,
                };
                self.circuit.insert((*parent, circuit)).1.check(&mut self.bank, literals)
            }
            (Justification::Infer { instances, .. }, _, Some(literals)) => {
                infer::check(&mut self.bank, &mut self.closure, &self.clauses, instances, literals)
            }
            (Justification::Split { parent, components }, _, Some(literals)) => {
                let components = components.iter().map(|c| (stated(&c.parent), &c.substitution));
                split::check(&mut self.bank, stated(parent), components, literals)
            }
            (Justification::Arithmetic(certificate), Statement::Clause(clause), _) => {
                arithmetic::lemma(self.bank.signature, clause, certificate).or_else(unproved)
            }
            (Justification::Schema(_), ..) => {
                let structures = &self.problem.signature.structures;
                let fits = match statement {
                    Statement::Clause(clause) => schemas::is_lemma(structures, clause),
                    Statement::Formula(formula) => {
                        schemas::is_induction(&mut self.bank, structures, formula)?
                    }
                };
                if fits { Ok(()) } else { unproved("it is no instance of a schema") }
            }
            _ => unproved("its rule gives only clauses"),
        }
    }

    pub(super) fn is_goal(&self, id: StepId) -> bool {
        matches!(self.steps[id.index()].justification, Justification::Conjoin(_))
            || self.goal_position(id).is_some()
    }

    fn goal_position(&self, id: StepId) -> Option<usize> {
        let Justification::Leaf(position) = self.steps[id.index()].justification else {
            return None;
        };
        self.problem.inputs[position].role.is_goal().then_some(position)
    }

    fn introduce(&mut self, symbol: Option<Symbol>) -> Result<(), Flaw> {
        let signature = self.bank.signature;
        let Some(symbol) = symbol.filter(|symbol| symbol.index() < signature.symbol_count()) else {
            return broken("it introduces no symbol");
        };
        if std::mem::replace(&mut self.bank.met[symbol.index()], true)
            || !signature.is_uninterpreted(symbol)
        {
            return broken(format!("`{}` is not a new symbol", signature.name(symbol)));
        }
        Ok(())
    }

    fn conjoin(&mut self, parents: &[StepId], conclusion: &Formula) -> Result<(), Flaw> {
        let mut positions: Vec<_> =
            parents.iter().map(|parent| self.goal_position(*parent)).collect();
        positions.sort_unstable();
        let all = self.goals.iter().map(|goal| self.problem.inputs[*goal].formula.clone());
        let all = Formula::conjunction(all.collect());
        let covered = positions.into_iter().eq(self.goals.iter().copied().map(Some));
        if covered && !parents.is_empty() && are_alike(&mut self.bank, &all, conclusion)? {
            return Ok(());
        }
        broken("it is not the conjunction of all conjectures")
    }

    fn negate(&mut self, parent: StepId, conclusion: &Formula) -> Result<(), Flaw> {
        if !self.is_goal(parent) {
            return broken("it negates a formula that is not the conjecture");
        }
        if self.goals.len() > 1 && self.goal_position(parent).is_some() {
            return broken("it negates one of several conjectures alone");
        }
        let negation =
            Formula::negation(self.steps[parent.index()].statement.to_formula().into_owned());
        if are_alike(&mut self.bank, &negation, conclusion)? {
            Ok(())
        } else {
            broken("it is not the negation of the conjecture")
        }
    }

    fn skolemize(
        &mut self,
        parent: &Formula,
        variable: Variable,
        term: &Term,
        conclusion: &Formula,
    ) -> Result<(), Flaw> {
        let witness = self.bank.term(term)?;
        if self.bank.node(witness).sort != variable.sort {
            return broken("the Skolem term has another sort than its variable");
        }
        if are_alike(&mut self.bank, &introduce::skolemized(parent, variable, term)?, conclusion)? {
            return Ok(());
        }
        unproved("it is not its parent with the variable replaced")
    }

    fn normalise(&mut self, parents: &[StepId], conclusion: &Formula) -> Result<(), Flaw> {
        let steps = self.steps;
        let Some((first, rest)) = parents.split_first() else {
            return unproved("it has no parent");
        };
        let mut definitions = Definitions::default();
        for step in rest.iter().map(|parent| &steps[parent.index()]) {
            if let (Statement::Formula(formula), Justification::Define(symbol)) =
                (&step.statement, &step.justification)
                && let (parameters, Some(body)) = introduce::definition(formula, *symbol)?
            {
                definitions.insert(*symbol, (parameters, body));
            }
        }
        let parent = steps[first.index()].statement.to_formula();
        normalise::check(&mut self.bank, &parent, &definitions, conclusion)
    }
}
