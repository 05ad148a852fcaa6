//! The system's allocator, with advice on large blocks.

use std::alloc::{GlobalAlloc, Layout, System};
use std::sync::atomic::{AtomicUsize, Ordering};

/// Ends the run with a status line, not an abort, when memory is refused.
pub struct Allocator;

/// The size from which a block asks for huge pages; at first, none does.
static LARGE_BLOCK: AtomicUsize = AtomicUsize::new(usize::MAX);

#[inline]
fn granted(block: *mut u8, size: usize) -> *mut u8 {
    if block.is_null() {
        crate::cli::ending::out_of_memory_now();
    }
    if size >= LARGE_BLOCK.load(Ordering::Relaxed) {
        ask_for_huge_pages(block, size);
    }
    block
}

/// Trades some tens of megabytes for speed: what one search frees is kept for the next, and large
/// tables get huge pages, which spares page faults and misses in the address cache.
pub(in crate::cli) fn spend_memory_on_speed() {
    LARGE_BLOCK.store(1 << 19, Ordering::Relaxed);
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    for (setting, megabytes) in
        [(libc::M_TOP_PAD, 8), (libc::M_MMAP_THRESHOLD, 16), (libc::M_TRIM_THRESHOLD, 64)]
    {
        unsafe { libc::mallopt(setting, megabytes << 20) };
    }
}

/// glibc gives threads heaps of their own, and each takes 64 MB of address space at once. With a
/// thread for each waiting search, they would use up a limit on that space.
pub(in crate::cli) fn keep_heaps_within(_bytes: usize) {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    if let Ok(heaps) = libc::c_int::try_from(_bytes >> 26) {
        unsafe { libc::mallopt(libc::M_ARENA_MAX, heaps.max(1)) };
    }
}

/// The advice changes no contents, so it may cover the block's neighbours, and it may fail.
#[cold]
fn ask_for_huge_pages(block: *mut u8, size: usize) {
    const HUGE_PAGE: usize = 1 << 21;
    let before = block.addr() % HUGE_PAGE;
    let (_start, _length) =
        (block.wrapping_sub(before), (before + size).next_multiple_of(HUGE_PAGE));
    #[cfg(target_os = "linux")]
    unsafe {
        libc::madvise(_start.cast(), _length, libc::MADV_HUGEPAGE)
    };
}

unsafe impl GlobalAlloc for Allocator {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        granted(unsafe { System.alloc(layout) }, layout.size())
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        granted(unsafe { System.alloc_zeroed(layout) }, layout.size())
    }

    #[inline]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        granted(unsafe { System.realloc(block, layout, size) }, size)
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        unsafe { System.dealloc(block, layout) }
    }
}
