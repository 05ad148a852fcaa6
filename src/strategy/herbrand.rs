//! Options of the instantiation engine.

use super::table::options;

options! {
    HerbrandOptions {
        /// The most instances that one round adds.
        instances: u32 = 1000, "1000";
    }
}
