//! Stack room in proportion to nesting. Code that walks formulas and terms may recurse, because
//! every way into it passes through here with a bound on their depth.

const BASE_BYTES: usize = 256 << 10;
/// Frames are several times larger in a build that is not optimised.
const BYTES_PER_LEVEL: usize = if cfg!(debug_assertions) { 4 << 10 } else { 1 << 10 };

/// Runs `work` with enough stack to recurse over anything nested up to `depth` levels.
/// A new stack is mapped only if the current one is too small.
pub(crate) fn with_stack_for<T>(depth: usize, work: impl FnOnce() -> T) -> T {
    let needed = BASE_BYTES + depth * BYTES_PER_LEVEL;
    stacker::maybe_grow(needed, needed + BASE_BYTES, work)
}

/// One level of a recursion whose depth is not known beforehand, as where reduction changes it.
#[inline]
pub(crate) fn deeper<T>(work: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(BASE_BYTES, 2 << 20, work)
}
