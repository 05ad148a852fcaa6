//! The sources of instances, a file each. A source may plan how the matcher is to look at a clause,
//! propose instances itself, give values to variables that matching left open, or step in when the
//! others have found too little.

mod arrays;
mod bounds;
mod completion;
mod conflicts;
mod counterexample;
mod datatypes;
mod defaults;
mod enumeration;
mod patterns;
mod unification;

use super::Sources;
use super::grounding::{Grounding, Lemma};
use super::matching::{Candidate, Matching, Planner};
use super::options::Options;
use super::round::Round;
use crate::control::budget::{Meter, Stop};
use crate::engines::ground::Node;
use crate::language::evidence::Finding;
use crate::language::{Substitution, Term};

/// The sources that the options turn on, in the order in which they are asked.
pub(super) fn all(
    options: &Options,
    grounding: &mut Grounding,
    meter: &mut Meter,
) -> Result<Vec<Box<dyn Source>>, Stop> {
    let makers = [
        arrays::source,
        datatypes::source,
        defaults::source,
        patterns::source,
        conflicts::source,
        unification::source,
        bounds::source,
        completion::source,
        enumeration::source,
    ];
    makers.into_iter().filter_map(|make| make(options, grounding, meter).transpose()).collect()
}

type Made = Result<Option<Box<dyn Source>>, Stop>;

fn made_if(is_wanted: bool, source: impl Source + 'static) -> Made {
    Ok(is_wanted.then(|| Box::new(source) as _))
}

impl Round<'_, '_> {
    /// Proposes a valid clause of equations with their signs, which matters as long as `cause` does.
    fn lemma(&mut self, rule: &'static str, equations: &[(bool, Node, Node)], cause: Node) {
        let lemma = Lemma { rule, equations: equations.into(), preferred: None };
        self.grounding.propose_lemma(lemma, [cause].into_iter().collect());
    }
}

pub(super) trait Source {
    /// Says which terms of a clause the matcher is to look for.
    fn plan(&mut self, _: &mut Planner) {}

    /// Proposes instances, before the matcher has its turn.
    fn propose(&mut self, _: &mut Round) -> Result<(), Stop> {
        Ok(())
    }

    /// Terms for the variables that a match has left open, in order, given those for the others.
    fn complete(
        &mut self,
        _: &Candidate,
        _: &Substitution,
        _: &mut Round,
    ) -> Result<Option<Vec<Term>>, Stop> {
        Ok(None)
    }

    /// Has its turn after the matcher and the earlier sources, and may end the search.
    fn fall_back(
        &mut self,
        _: &mut Round,
        _: &mut Matching,
        _: &mut Sources,
    ) -> Result<Option<Finding>, Stop> {
        Ok(None)
    }

    fn bytes(&self) -> usize {
        0
    }
}
