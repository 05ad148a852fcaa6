//! The ground clauses of a set with their atoms numbered, for the engines that know only truth values.

use rustc_hash::FxHashMap;

use super::Lit;
use crate::control::budget::{Meter, Stop, ticks};
use crate::language::evidence::{ClauseSet, Finding, FiniteModel, StepId, Table};
use crate::language::{Literal, Term};

pub(crate) struct Cnf {
    pub(crate) atoms: Vec<Term>,
    /// Sorted, without repeats, and no tautologies.
    pub(crate) clauses: Vec<(Vec<Lit>, StepId)>,
}

impl Cnf {
    pub(crate) fn of(set: &ClauseSet, meter: &mut Meter) -> Result<Cnf, Stop> {
        let (mut cnf, mut numbers) =
            (Cnf { atoms: Vec::new(), clauses: Vec::new() }, FxHashMap::default());
        for member in set.members.iter().filter(|member| member.clause.is_ground()) {
            meter.spend(ticks::NUMBERED_CLAUSE.of(member.clause.size()))?;
            let mut lits = Vec::new();
            for Literal { positive, atom } in member.clause.iter() {
                let number = *numbers.entry(atom).or_insert(cnf.atoms.len());
                cnf.atoms.extend((number == cnf.atoms.len()).then(|| atom.clone()));
                lits.push(Lit::new(number, *positive));
            }
            cnf.clauses.extend(Lit::tidied(lits).map(|lits| (lits, member.step)));
        }
        Ok(cnf)
    }

    pub(crate) fn literal(&self, lit: Lit) -> Literal {
        Literal::new(lit.is_positive(), self.atoms[lit.variable()].clone())
    }

    /// What follows if the clauses hold at these values of the atoms: a model, if they are propositions.
    pub(crate) fn satisfied(&self, set: &ClauseSet, value: impl Fn(usize) -> bool) -> Finding {
        let signature = &set.derivation.signature;
        let mut atoms = set.members.iter().flat_map(|member| member.clause.iter());
        let has_terms = atoms.any(|literal| !literal.atom.arguments().is_empty());
        if has_terms
            || set.has_theories()
            || signature.symbols().any(|one| signature.is_object(one))
        {
            return Finding::GaveUp;
        }
        let mut tables = vec![Table::default(); signature.symbol_count()];
        for (at, head) in self.atoms.iter().filter_map(Term::head).enumerate() {
            tables[head.index()].default = value(at).into();
        }
        Finding::FiniteModel(FiniteModel { sizes: vec![1; signature.sort_count()], tables })
    }
}
