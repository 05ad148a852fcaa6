//! The propositional problem for the present sizes. Growth only adds clauses, so all that the
//! solver has learnt stays. The one thing that growth takes back, that a function's value is among
//! the present elements, holds under an assumption for each domain.

use super::domains::Domain;
use super::flat::{DomainId, FlatSet, Kind, RelationId};
use super::grid::Grid;
use super::instances::Template;
use super::symmetry::Symmetry;
use crate::budget::{Meter, Stop};
use crate::evidence::{Tuple, all_tuples};
use crate::ground::Lit;
use crate::strategy::FiniteOptions;

pub(super) struct Encoding<'a> {
    flat: &'a FlatSet,
    domains: &'a [Domain],
    pub(super) grid: Grid,
    symmetry: Symmetry,
    /// The clauses that have all their instances, the shortest first.
    eager: Vec<Template>,
    /// The clauses that get an instance only once a model makes it false.
    lazy: Vec<Template>,
    most_instances: u64,
    /// For each domain below its bound, the literal that allows it further elements.
    larger: Vec<Option<Lit>>,
}

impl<'a> Encoding<'a> {
    pub(super) fn new(
        flat: &'a FlatSet,
        domains: &'a [Domain],
        options: &FiniteOptions,
        meter: &mut Meter,
    ) -> Result<Self, Stop> {
        // Units come first, so that they cut the instances of the others.
        let mut clauses: Vec<_> = flat.clauses.iter().collect();
        clauses.sort_by_key(|clause| clause.literals.len());
        let eager = clauses.into_iter().map(|clause| Template::new(clause, flat, meter));
        Ok(Encoding {
            flat,
            domains,
            grid: Grid::default(),
            symmetry: Symmetry::new(flat, domains, options.symmetry.into()),
            eager: eager.collect::<Result<_, _>>()?,
            lazy: Vec::new(),
            most_instances: (1000 * u64::from(options.eager_instances)).max(1),
            larger: vec![None; domains.len()],
        })
    }

    pub(super) fn grow(&mut self, sizes: &[u32], meter: &mut Meter) -> Result<(), Stop> {
        let first = self.grid.layouts.is_empty();
        let old = if first { vec![0; sizes.len()] } else { self.grid.sizes.clone() };
        self.grid.grow(self.flat, sizes, meter)?;
        for domain in (0..sizes.len()).filter(|domain| sizes[*domain] > old[*domain]) {
            if let Some(larger) = self.larger[domain].take() {
                self.grid.solver.add_clause(&[larger]);
            }
            if sizes[domain] < self.domains[domain].bound {
                self.larger[domain] = Some(self.grid.solver.new_variable());
            }
        }
        self.symmetry.grow(self.flat, &mut self.grid, meter)?;
        for (id, relation) in self.flat.relations.iter().enumerate() {
            match relation.as_function() {
                Some((arguments, value)) => self.add_function(id, arguments, value, &old, meter)?,
                None if relation.kind == Kind::Presence => {
                    self.add_presence(id, old[relation.places[0]])
                }
                None => {}
            }
        }
        self.lazy.extend(
            self.eager.extract_if(.., |clause| clause.instances(sizes) > self.most_instances),
        );
        for clause in &self.eager {
            clause.add_new(&mut self.grid, (!first).then_some(&old), meter)?;
        }
        Ok(())
    }

    /// Says that the function has exactly one value everywhere, where that is not yet said.
    fn add_function(
        &mut self,
        function: RelationId,
        arguments: &[DomainId],
        value: DomainId,
        old: &[u32],
        meter: &mut Meter,
    ) -> Result<(), Stop> {
        let grid = &mut self.grid;
        if arguments.iter().chain([&value]).all(|domain| grid.sizes[*domain] == old[*domain]) {
            return Ok(());
        }
        let ranges: Tuple = arguments.iter().map(|domain| grid.sizes[*domain]).collect();
        for tuple in all_tuples(ranges) {
            let is_new =
                tuple.iter().zip(arguments).any(|(element, domain)| *element >= old[*domain]);
            let known = if is_new { 0 } else { old[value] };
            meter.spend(2)?;
            if known == grid.sizes[value] {
                continue;
            }
            let mut values = grid.values(function, &tuple);
            for (at, one) in values.iter().enumerate().skip(known as usize) {
                if !grid.solver.is_fixed(!*one) {
                    values[..at].iter().for_each(|other| grid.solver.add_clause(&[!*one, !*other]));
                    grid.account(at as u64, meter)?;
                }
            }
            values.extend(self.larger[value]);
            grid.solver.add_clause(&values);
            grid.account(values.len() as u64, meter)?;
        }
        Ok(())
    }

    fn add_presence(&mut self, presence: RelationId, known: u32) {
        let present = self.grid.values(presence, &[]);
        self.grid.solver.add_clause(&present[..1]);
        for pair in present.windows(2).skip(known.saturating_sub(1) as usize) {
            self.grid.solver.add_clause(&[pair[0], !pair[1]]);
        }
    }

    /// The domains whose sizes rule out a model, or none if the grid now holds one.
    pub(super) fn refute(&mut self, meter: &mut Meter) -> Result<Option<Vec<DomainId>>, Stop> {
        let assumptions: Vec<Lit> = self.larger.iter().flatten().map(|larger| !*larger).collect();
        while self.grid.solver.solve(&assumptions, meter)? {
            let mut violated = Vec::new();
            for clause in &self.lazy {
                clause.find_false(&mut self.grid, &mut violated, meter)?;
            }
            if violated.is_empty() {
                return Ok(None);
            }
            meter.statistics.add("refinements of a model", 1);
            violated.iter().for_each(|instance| self.grid.solver.add_clause(instance));
            self.grid.account(0, meter)?;
        }
        let mut core = self.grid.solver.core().to_vec();
        core.sort_unstable();
        let is_blamed = |larger: Lit| core.binary_search(&!larger).is_ok();
        Ok(Some(
            (0..self.larger.len()).filter(|d| self.larger[*d].is_some_and(is_blamed)).collect(),
        ))
    }
}
