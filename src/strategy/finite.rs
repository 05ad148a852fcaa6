//! Options of the finite model finder.

use super::table::options;

options! {
    FiniteOptions {
        /// The first domain size to try.
        first_size: u16 = 1, "1";
    }
}
