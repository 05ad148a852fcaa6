//! What the command line needs of the operating system, and the only `unsafe` code of the crate.
//!
//! Invariant: every pointer that C follows points at a live local of the type that the call expects;
//! the signal handlers use only atomics, `write` and `_exit`; and the allocator hands each request
//! unchanged to another allocator, and never unwinds.

#![allow(unsafe_code)]

mod allocator;
#[cfg_attr(unix, path = "fork.rs")]
#[cfg_attr(windows, path = "spawn.rs")]
mod children;
#[cfg_attr(unix, path = "unix.rs")]
#[cfg_attr(windows, path = "windows.rs")]
mod native;

use std::path::Path;
use std::process::Output;
use std::time::Duration;

pub use allocator::Allocator;
pub(super) use allocator::{keep_heaps_within, spend_memory_on_speed};
pub(super) use children::Children;
pub(super) use native::*;

#[derive(Clone, Copy)]
pub(super) enum Stream {
    Output = 1,
    Error = 2,
}

/// What the process holds now. Where the system does not tell, that counts as nothing.
pub(super) struct Footprint {
    pub(super) mapped: usize,
    pub(super) resident: usize,
}

/// The process of one problem of a batch.
pub(super) struct Ended<'a> {
    pub(super) problem: &'a Path,
    pub(super) output: Output,
    pub(super) time: Duration,
}
