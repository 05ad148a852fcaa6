//! The variables of a whole proof. A bound one is its name and sort, so formulas that look alike are
//! alike. A free one has the name of a variable that it stands for, and a subscript.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Inference, Rule};
use crate::language::{Formula, Input, Term, Variable};

#[derive(Default)]
pub(crate) struct Variables {
    /// By index: the name, and for a free variable its subscript.
    all: Vec<(Variable, String, Option<usize>)>,
    bound: FxHashMap<(String, u32), Variable>,
}

impl Variables {
    pub(crate) fn all(&self) -> &[(Variable, String, Option<usize>)] {
        &self.all
    }

    pub(super) fn by_name(&mut self, input: &Input) -> Formula {
        let names: Vec<&str> = input.variables.split_whitespace().collect();
        self.renamed(&input.formula, &names, &FxHashMap::default())
    }

    fn renamed(
        &mut self,
        formula: &Formula,
        names: &[&str],
        images: &FxHashMap<Variable, Variable>,
    ) -> Formula {
        match formula {
            Formula::Atom(atom) => Formula::Atom(atom.renamed(&|own| images[&own])),
            Formula::Quantified(quantifier, bound, body) => {
                let name_of = |own: &Variable| self.all[images[own].index as usize].1.clone();
                let mut taken: FxHashSet<_> =
                    formula.free_variables().iter().map(name_of).collect();
                let (mut images, mut new) = (images.clone(), Vec::new());
                for old in bound {
                    let mut name = names.get(old.index as usize).unwrap_or(&"X").to_string();
                    while !taken.insert(name.clone()) {
                        name.push('\'');
                    }
                    let next = Variable { index: self.all.len() as u32, ..*old };
                    let image = *self.bound.entry((name.clone(), old.sort.0)).or_insert(next);
                    self.all.extend((image == next).then_some((next, name, None)));
                    images.insert(*old, image);
                    new.push(image);
                }
                Formula::quantified(*quantifier, new, self.renamed(body, names, &images))
            }
            _ => formula.map_parts(|part| self.renamed(part, names, images)),
        }
    }

    /// A new free variable, named after a bound one.
    pub(super) fn free(&mut self, after: Variable) -> Term {
        let variable = Variable { index: self.all.len() as u32, ..after };
        self.all.push((variable, self.all[after.index as usize].1.clone(), Some(0)));
        Term::Variable(variable)
    }

    /// Gives the subscripts in the order in which the proof brings the variables in.
    pub(super) fn number(&mut self, last: &Inference) {
        let (mut counts, mut pending) = (FxHashMap::<String, usize>::default(), vec![last]);
        while let Some(inference) = pending.pop() {
            pending.extend(inference.above.iter().rev().map(|(_, above)| above));
            let (Rule::Instance(terms) | Rule::Witness(terms)) = &inference.rule else { continue };
            for variable in terms.iter().flat_map(Term::variables) {
                if let (_, name, Some(subscript @ 0)) = &mut self.all[variable.index as usize] {
                    let count = counts.entry(name.clone()).or_default();
                    *count += 1;
                    *subscript = *count;
                }
            }
        }
    }
}
