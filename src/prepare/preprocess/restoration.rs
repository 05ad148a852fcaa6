//! Repairs a finite model or a saturation of the transformed clauses, so that the removed ones hold in it too.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::definition::general;
use super::pool::predicate;
use crate::control::budget::{Meter, Stop, ticks};
use crate::language::evidence::{Element, FiniteModel, Saturation, Table};
use crate::language::{Clause, Literal, Symbol, Term, Variable};

pub(super) enum Repair {
    /// The predicate has this value everywhere.
    Everywhere(Symbol, bool),
    /// Wherever the clause is false, its literal at this position becomes true.
    Satisfy(Clause, usize),
    /// The function at the head of the first term has the value of the second.
    Define(Term, Term),
}

/// What it takes to turn a model of the transformed clauses into one of the original clauses.
#[derive(Default)]
pub(crate) struct Restoration {
    /// In the order of the removals, which are undone from last to first.
    repairs: Vec<Repair>,
}

impl Restoration {
    pub(super) fn push(&mut self, repair: Repair) {
        self.repairs.push(repair);
    }

    /// A predicate that no clause has any more gets a unit clause, which takes part in no inference.
    pub(crate) fn extend(&self, saturation: &mut Saturation) {
        let set = &mut saturation.set;
        let unit = |repair: &Repair| {
            let Repair::Everywhere(symbol, value) = repair else { return None };
            let atom = general(*symbol, 0, &set.signature);
            Some((Clause::from_iter([Literal::new(*value, atom)]), None))
        };
        match self.repairs.iter().map(unit).collect::<Option<Vec<_>>>() {
            Some(units) => set.clauses.extend(units),
            None => saturation.is_reduced = true,
        }
    }

    pub(crate) fn restore(&self, model: &mut FiniteModel, meter: &mut Meter) -> Result<(), Stop> {
        let mut workshop =
            ModelExtension { model, meter, values: FxHashMap::default(), rows_written: 0 };
        for repair in self.repairs.iter().rev() {
            match repair {
                Repair::Everywhere(symbol, value) => {
                    let table = Table { default: Element::from(*value), ..Table::default() };
                    workshop.model.tables[symbol.index()] = table;
                }
                Repair::Satisfy(clause, position) => workshop.satisfy(clause, *position)?,
                Repair::Define(head, body) => {
                    let variables: Vec<Variable> = head.variables().collect();
                    let tests = vec![Vec::new(); variables.len() + 1];
                    workshop.wherever_false(&variables, &tests, &|shop| {
                        shop.set(head, shop.value(body))
                    })?;
                }
            }
        }
        Ok(())
    }
}

struct ModelExtension<'a> {
    model: &'a mut FiniteModel,
    meter: &'a mut Meter,
    values: FxHashMap<Variable, Element>,
    rows_written: usize,
}

impl ModelExtension<'_> {
    fn satisfy(&mut self, clause: &Clause, position: usize) -> Result<(), Stop> {
        let target = &clause[position];
        // Short literals bind their variables first, and so cut the search early.
        let mut literals = clause.to_vec();
        literals
            .sort_by_cached_key(|literal| (literal == target, literal.atom.variables().count()));
        let variables = Clause::from_iter(literals).variables();
        let level = |variable| variables.iter().position(|v| *v == variable).map_or(0, |at| at + 1);
        let mut tests = vec![Vec::new(); variables.len() + 1];
        for literal in clause.iter() {
            tests[literal.atom.variables().map(level).max().unwrap_or(0)].push(literal);
        }
        let opposed =
            |l: &Literal| l.positive != target.positive && predicate(l) == predicate(target);
        loop {
            let before = self.rows_written;
            self.wherever_false(&variables, &tests, &|shop| {
                shop.set(&target.atom, target.positive.into())
            })?;
            // A change can only make an instance false that has the predicate with the other sign.
            if self.rows_written == before || !clause.iter().any(opposed) {
                return Ok(());
            }
        }
    }

    /// Calls `mend` under each assignment that makes all literals false. `tests[i]` has those
    /// that need only the first `i` variables.
    fn wherever_false(
        &mut self,
        variables: &[Variable],
        tests: &[Vec<&Literal>],
        mend: &dyn Fn(&mut Self),
    ) -> Result<(), Stop> {
        self.meter.spend(ticks::RESTORATION_TEST.of(tests[0].len()))?;
        if tests[0]
            .iter()
            .any(|literal| self.value(&literal.atom) == Element::from(literal.positive))
        {
            return Ok(());
        }
        let Some((variable, later)) = variables.split_first() else {
            mend(self);
            return self.meter.hold(self.rows_written * Table::BYTES_PER_ROW);
        };
        for element in 0..self.model.sizes[variable.sort.index()] {
            self.values.insert(*variable, element);
            self.wherever_false(later, &tests[1..], mend)?;
        }
        Ok(())
    }

    fn arguments(&self, term: &Term) -> SmallVec<[Element; 8]> {
        term.arguments().iter().map(|argument| self.value(argument)).collect()
    }

    fn value(&self, term: &Term) -> Element {
        match (term, &self.arguments(term)[..]) {
            (Term::Variable(variable), _) => self.values[variable],
            (Term::Apply(Symbol::EQUALITY, _), [left, right]) => Element::from(left == right),
            (Term::Apply(symbol, _), arguments) => self.model.tables[symbol.index()].get(arguments),
        }
    }

    fn set(&mut self, term: &Term, value: Element) {
        let arguments = self.arguments(term);
        if let Some(symbol) = term.head() {
            self.model.tables[symbol.index()].set(&arguments, value);
        }
        self.rows_written += 1;
        self.meter.charge(ticks::RESTORED_TERM);
    }
}
