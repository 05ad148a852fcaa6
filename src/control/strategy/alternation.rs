//! Options of an engine that takes turns with a saturation.

use super::table::options;

options! {
    AlternationOptions {
        /// Let `egraph` or `herbrand` take turns with a saturation, and use this many of its lemmas.
        alternate: u8 = 0, "0 8 16 16 32 32 64 128";
        /// The slice units of the saturation's first turn. Each later one triples its total.
        first_turn: u8 = 20, "5 10 20 30 45";
        /// The ticks of the other engine's turn, in tenths of the saturation's total.
        turn_share: u8 = 10, "3 6 10 10 20 40";
        /// How much it speaks for a lemma that the saturation has used it, beside 8 for being short.
        lemma_uses: u8 = 0, "0 1 2 4 8";
        /// How much it speaks for a lemma that it took many steps.
        lemma_steps: u8 = 1, "0 1 2 4";
    }
}
