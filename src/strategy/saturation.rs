//! Options of the given-clause loop.

use super::table::options;

options! {
    SaturationOptions {
        /// Split clauses into variable-disjoint components (AVATAR).
        split: bool = true, "on on on off";
    }
}
