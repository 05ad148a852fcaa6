//! Options that won nothing. Strategy strings may still set them.

use super::table::{choice, options};

choice! {
    Attempts {
        Saturation = "saturation",
        Herbrand = "herbrand",
        Both = "both",
    }
}

options! {
    RetiredOptions {
        /// It has no effect.
        attempts: Attempts = Attempts::Both, "both";
        /// It has no effect.
        generalise: bool = true, "on";
        /// It has no effect.
        model_instances: bool = true, "on";
    }
}
