//! Clauses that remember their place in the formulas. A Skolem term has every universal variable
//! around it as an argument, so that its instance belongs to one node of the expansion tree.

use std::collections::BTreeSet;

use super::facts::{Shape, instance, shape};
use crate::language::{Clause, Formula, Fresh, Literal, Signature, Sort, Symbol, Term, Variable};
use crate::transform::{Failure, Room};

/// A case is named if the clauses would otherwise be more than this many.
const MOST_COPIES: usize = 32;

/// What the clausification did at each place of a signed formula.
pub(super) enum Plan {
    Parts(Vec<Plan>),
    /// By the number of the block.
    Every(usize, Box<Plan>),
    /// By the Skolem symbols.
    Some(Vec<Symbol>, Box<Plan>),
}

/// A quantifier that needs instances.
pub(super) struct Block {
    pub(super) outer: Option<usize>,
    pub(super) variables: Vec<Variable>,
}

#[derive(Clone, Default)]
pub(super) struct Placed {
    literals: Vec<Literal>,
    /// Those around its literals.
    pub(super) blocks: BTreeSet<usize>,
}

impl Placed {
    pub(super) fn clause(&self) -> Clause {
        self.literals.iter().cloned().collect()
    }

    fn extend(&mut self, other: &Placed) {
        self.literals.extend_from_slice(&other.literals);
        self.blocks.extend(&other.blocks);
    }

    fn or(&self, other: &Placed) -> Placed {
        let mut both = self.clone();
        both.extend(other);
        both
    }
}

pub(super) struct Clausifier {
    pub(super) signature: Signature,
    /// Outer ones first.
    pub(super) blocks: Vec<Block>,
    /// Each Skolem symbol, with the bound variable that it is for.
    pub(super) witnesses: Vec<(Symbol, Variable)>,
    definitions: Vec<Placed>,
    /// The blocks around the current place.
    scope: Vec<usize>,
    next_variable: u32,
    room: Room,
}

impl Clausifier {
    /// The formulas have only variables below `next_variable`.
    pub(super) fn new(signature: Signature, next_variable: u32) -> Clausifier {
        let (blocks, witnesses, definitions, scope, room) = Default::default();
        Clausifier { signature, blocks, witnesses, definitions, scope, next_variable, room }
    }

    pub(super) fn root(
        &mut self,
        sign: bool,
        formula: &Formula,
    ) -> Result<(Plan, Vec<Placed>), Failure> {
        let (plan, mut clauses) = self.visit(sign, formula)?;
        clauses.append(&mut self.definitions);
        Ok((plan, clauses))
    }

    fn visit(&mut self, sign: bool, formula: &Formula) -> Result<(Plan, Vec<Placed>), Failure> {
        self.room.for_formula(formula)?;
        let mut plans = Vec::new();
        let clauses = match shape(sign, formula) {
            Shape::Atom(atom) => vec![self.placed(Some(Literal::new(sign, atom.clone())))],
            Shape::Constant(holds) => Vec::from_iter((!holds).then(|| self.placed(None))),
            Shape::Parts(parts) => {
                let mut all = Vec::new();
                for (sign, part) in parts {
                    let (plan, own) = self.visit(sign, &part)?;
                    plans.push(plan);
                    all.extend(own);
                }
                all
            }
            Shape::Cases(cases) => {
                let mut product = vec![Placed::default()];
                for (sign, case) in cases {
                    let (plan, own) = self.visit(sign, &case)?;
                    plans.push(plan);
                    product = self.multiplied(product, own)?;
                }
                product
            }
            Shape::Every(bound, body) => return self.every(sign, bound, body),
            Shape::Some(bound, body) => {
                let terms: Vec<Term> =
                    bound.iter().map(|own| self.new_term(Fresh::Skolem, own.sort)).collect();
                let symbols: Vec<Symbol> = terms.iter().filter_map(Term::head).collect();
                self.witnesses.extend(symbols.iter().copied().zip(bound.iter().copied()));
                let (plan, clauses) = self.visit(sign, &instance(body, bound, &terms))?;
                return Ok((Plan::Some(symbols, Box::new(plan)), clauses));
            }
        };
        Ok((Plan::Parts(plans), clauses))
    }

    fn every(
        &mut self,
        sign: bool,
        bound: &[Variable],
        body: &Formula,
    ) -> Result<(Plan, Vec<Placed>), Failure> {
        let numbered = bound.iter().zip(self.next_variable..);
        let variables: Vec<_> = numbered.map(|(old, index)| Variable { index, ..*old }).collect();
        let terms: Vec<Term> = variables.iter().copied().map(Term::Variable).collect();
        let block = self.blocks.len();
        self.next_variable += bound.len() as u32;
        self.blocks.push(Block { outer: self.scope.last().copied(), variables });
        self.scope.push(block);
        let (plan, clauses) = self.visit(sign, &instance(body, bound, &terms))?;
        self.scope.pop();
        Ok((Plan::Every(block, Box::new(plan)), clauses))
    }

    fn multiplied(
        &mut self,
        mut product: Vec<Placed>,
        mut factor: Vec<Placed>,
    ) -> Result<Vec<Placed>, Failure> {
        if factor.len() > 1 && product.len() * factor.len() > MOST_COPIES {
            let name = Literal::new(true, self.new_term(Fresh::Predicate, Sort::BOOLEAN));
            let unless = self.placed(Some(name.negated()));
            self.definitions.extend(factor.iter().map(|clause| unless.or(clause)));
            factor = vec![self.placed(Some(name))];
        }
        if let [only] = &factor[..] {
            self.room.take(product.len() * only.literals.len())?;
            product.iter_mut().for_each(|clause| clause.extend(only));
            return Ok(product);
        }
        let all = product.iter().flat_map(|left| factor.iter().map(|right| left.or(right)));
        all.map(|clause| self.room.take(clause.literals.len()).map(|()| clause)).collect()
    }

    fn placed(&self, literal: Option<Literal>) -> Placed {
        Placed {
            literals: literal.into_iter().collect(),
            blocks: self.scope.iter().copied().collect(),
        }
    }

    fn new_term(&mut self, reason: Fresh, sort: Sort) -> Term {
        let around = self.scope.iter().flat_map(|block| &self.blocks[*block].variables);
        let sorts: Vec<Sort> = around.clone().map(|own| own.sort).collect();
        Term::apply(self.signature.fresh(reason, &sorts, sort), around.copied().map(Term::Variable))
    }
}
