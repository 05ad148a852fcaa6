//! The axioms of the arrays and datatypes that a clause set has, for saturation.

use std::collections::BTreeSet;

use super::definition::general;
use crate::control::budget::{Meter, Stop, ticks};
use crate::language::evidence::{ClauseSet, Instance, Justification, Member, Statement, StepId};
use crate::language::{Array, Clause, Literal, Sort, Term, Variable, Variant};

/// `with_cases` adds exhaustiveness and extensionality, which apply nearly everywhere.
pub(super) fn add_axioms(
    set: &mut ClauseSet,
    with_cases: bool,
    meter: &mut Meter,
) -> Result<(), Stop> {
    let structures = set.derivation.signature.structures.clone();
    if structures.is_empty() {
        return Ok(());
    }
    let atoms = set.members.iter().flat_map(|member| member.clause.iter());
    let terms = atoms.flat_map(|literal| literal.atom.subterms());
    let sorts: BTreeSet<Sort> = terms.map(|term| term.sort(&set.derivation.signature)).collect();
    let mut axioms = Axioms { set, meter };
    for sort in sorts {
        if let Some(array) = structures.arrays.get(&sort) {
            axioms.of_array(array, with_cases)?;
        }
        let variants = structures.variants(sort);
        for (at, variant) in variants.iter().enumerate() {
            axioms.of_variant(variant, &variants[..at])?;
        }
        if with_cases && !variants.is_empty() {
            let any = Term::Variable(Variable { index: 0, sort });
            axioms.add(
                "exhaustiveness",
                variants.iter().map(|own| (true, any.clone(), own.rebuilt(&any))),
            )?;
        }
    }
    Ok(())
}

struct Axioms<'a> {
    set: &'a mut ClauseSet,
    meter: &'a mut Meter,
}

fn clause(equations: impl IntoIterator<Item = (bool, Term, Term)>) -> Clause {
    let literal = |(positive, left, right)| Literal::new(positive, Term::equation(left, right));
    equations.into_iter().map(literal).collect()
}

impl Axioms<'_> {
    fn add(
        &mut self,
        rule: &'static str,
        equations: impl IntoIterator<Item = (bool, Term, Term)>,
    ) -> Result<StepId, Stop> {
        self.state(clause(equations), Justification::Schema(rule))
    }

    fn state(&mut self, clause: Clause, why: Justification) -> Result<StepId, Stop> {
        self.meter.spend(ticks::STRUCTURE_LEMMA.of(clause.size()))?;
        let step = self.set.derivation.step(Statement::Clause(clause.clone()), why);
        self.set.members.push(Member {
            clause,
            step,
            from_goal: false,
            from_theory: true,
            level: 1,
        });
        Ok(step)
    }

    fn of_array(&mut self, symbols: &Array, with_cases: bool) -> Result<(), Stop> {
        let signature = &self.set.derivation.signature;
        let [stored, others] = [0, 3].map(|first| general(symbols.store, first, signature));
        let ([a, i, v], [b, j, _]) = (stored.arguments(), others.arguments()) else {
            return Ok(());
        };
        let read =
            |array: &Term, at: &Term| Term::apply(symbols.select, [array.clone(), at.clone()]);
        self.add("read_over_write", [(true, read(&stored, i), v.clone())])?;
        self.add(
            "read_over_write",
            [(true, i.clone(), j.clone()), (true, read(&stored, j), read(a, j))],
        )?;
        self.add(
            "constant_array",
            [(true, read(&Term::apply(symbols.fill, [v.clone()]), i), v.clone())],
        )?;
        if with_cases {
            let at = Term::apply(symbols.difference, [a.clone(), b.clone()]);
            self.add(
                "extensionality",
                [(true, a.clone(), b.clone()), (false, read(a, &at), read(b, &at))],
            )?;
        }
        Ok(())
    }

    fn of_variant(&mut self, variant: &Variant, earlier: &[Variant]) -> Result<(), Stop> {
        let (signature, count) =
            (self.set.derivation.signature.clone(), variant.selectors.len() as u32);
        let [one, other] = [0, count].map(|first| general(variant.constructor, first, &signature));
        for rival in earlier {
            let rival = general(rival.constructor, count, &signature);
            self.add("distinctness", [(false, one.clone(), rival)])?;
        }
        let fields = one.arguments().iter().zip(other.arguments());
        for (selector, (field, theirs)) in variant.selectors.iter().zip(fields.clone()) {
            let selected = Term::apply(*selector, [one.clone()]);
            let parent = self.add("selector", [(true, selected, field.clone())])?;
            let renaming =
                fields.clone().filter_map(|(own, it)| Some((own.as_variable()?, it.clone())));
            let instances = vec![
                Instance::unchanged(parent),
                Instance { parent, substitution: renaming.collect() },
            ];
            let injective =
                [(false, one.clone(), other.clone()), (true, field.clone(), theirs.clone())];
            self.state(clause(injective), Justification::Infer { rule: "injectivity", instances })?;
            if field.sort(&signature) == one.sort(&signature) {
                self.add("acyclicity", [(false, field.clone(), one.clone())])?;
            }
        }
        Ok(())
    }
}
