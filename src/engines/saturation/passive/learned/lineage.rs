//! A derivation as the graph network reads it.

use crate::engines::saturation::infer::Rule;
use crate::engines::saturation::log::{ClauseId, Log, Source};

/// The kinds of step that the network tells apart.
pub(super) const KINDS: usize = 8;

/// The kind of step that made a clause, and the parents. A clause without any is read by its literals.
pub(super) fn step(log: &Log, source: Source) -> (usize, [Option<ClauseId>; 2]) {
    let inference = match log.origin(source) {
        Source::Input(_) | Source::Copy(_) => return (0, [None; 2]),
        Source::Component(_) => return (1, [None; 2]),
        Source::Arithmetic(_) => return (2, [None; 2]),
        Source::Inferred(inference) => inference,
    };
    let kind = match inference.rule {
        Rule::Resolution => 3,
        Rule::Superposition(_) => 4,
        Rule::EqualityResolution => 5,
        Rule::Factoring => 6,
        Rule::EqualityFactoring => 7,
    };
    let mut premises = inference.premises();
    (kind, [premises.next(), premises.next()])
}
