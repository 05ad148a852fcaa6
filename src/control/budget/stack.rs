//! Stack room in proportion to nesting. Code that walks formulas and terms may recurse, because
//! every way into it passes through here with a bound on their depth.

const BASE_BYTES: usize = 256 << 10;
/// Frames are several times larger in a build that is not optimised.
const BYTES_PER_LEVEL: usize = if cfg!(debug_assertions) { 4 << 10 } else { 1 << 10 };

/// Runs `work` with enough stack to recurse over anything nested up to `depth` levels.
/// A new stack is mapped only if the current one is too small.
pub(crate) fn with_stack_for<T>(depth: usize, work: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(stack_bytes(depth) - BASE_BYTES, stack_bytes(depth), work)
}

/// The size of a new stack for that depth.
pub(crate) fn stack_bytes(depth: usize) -> usize {
    2 * BASE_BYTES + depth * BYTES_PER_LEVEL
}

/// One level of a recursion whose depth is not known beforehand, as where reduction changes it.
#[inline]
pub(crate) fn deeper<T>(work: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(BASE_BYTES, 2 << 20, work)
}
