//! What a search may spend: ticks, bytes and stack, and the signal that ends it early.

mod meter;
mod stack;
mod statistics;
mod supervisor;
pub(crate) mod ticks;

pub(crate) use meter::{Interrupt, Meter, Stop, TICKS_PER_MILLISECOND, Tally};
pub(crate) use stack::{deeper, stack_bytes, with_stack_for};
pub(crate) use statistics::Statistics;
pub(crate) use supervisor::Supervisor;
