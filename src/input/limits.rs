//! The most that an input may hold. Past any of these it is refused with `InputError`.

use super::diagnostic::{Fault, ReadStatus};
use super::file::Place;
use crate::language::Sort;
use crate::language::source::Type;
use crate::language::source::normalise::LARGEST;

pub(super) struct Limit {
    pub(super) most: usize,
    what: &'static str,
}

pub(super) const BYTES: Limit = Limit { most: 1 << 30, what: "bytes of text" };
pub(super) const INCLUDES: Limit = Limit { most: 10_000, what: "included files" };
pub(super) const INCLUDE_DEPTH: Limit = Limit { most: 64, what: "levels of includes" };
pub(super) const NESTING: Limit = Limit { most: 200_000, what: "levels of nesting" };
pub(super) const VARIABLES: Limit = Limit { most: 60_000, what: "variables in one formula" };
pub(super) const BINDERS: Limit =
    Limit { most: 10_000, what: "nested binders beyond first-order logic" };
pub(super) const LOCAL_NAMES: Limit =
    Limit { most: 50_000, what: "variables and local names in scope" };
pub(super) const TERM_SIZE: Limit =
    Limit { most: LARGEST as usize, what: "parts of a term, with its definitions written out" };
pub(super) const TYPE_SIZE: Limit = Limit { most: Type::LARGEST as usize, what: "parts of a type" };
pub(super) const OVERLOADS: Limit = Limit { most: 500, what: "functions of one name" };
pub(super) const ARITY: Limit = Limit { most: 60_000, what: "arguments of one symbol" };
pub(super) const SORTS: Limit = Limit { most: Sort::LIMIT, what: "sorts" };
pub(super) const DIGITS: Limit = Limit { most: 10_000, what: "characters in a number" };
pub(super) const EXPONENT: Limit = Limit { most: 5_000, what: "in the size of an exponent" };
pub(super) const SOLUTIONS: Limit = Limit { most: 1_000, what: "`SZS output` blocks" };
pub(super) const DISTINCT_PAIRS: Limit =
    Limit { most: 2_000_000, what: "pairs of terms that `$distinct` keeps apart" };

impl Limit {
    pub(super) fn exceeded(&self) -> Fault {
        let message = format!("the input is past the limit of {} {}", self.most, self.what);
        Fault::new(ReadStatus::InputError, message)
    }

    pub(super) fn admit(&self, count: usize, place: impl FnOnce() -> Place) -> Result<(), Fault> {
        if count <= self.most { Ok(()) } else { Err(self.exceeded().at(place())) }
    }
}
