//! A run gives back all that it allocates. This file has one test, as the count is the process's.

use std::alloc::{GlobalAlloc, Layout, System};
use std::sync::atomic::{AtomicUsize, Ordering};

use elench::{Engine, Format, Problem, Prover};

static HELD: AtomicUsize = AtomicUsize::new(0);

struct Counting;

// SAFETY: both methods hand their arguments on to the system's allocator unchanged.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        HELD.fetch_add(layout.size(), Ordering::Relaxed);
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        HELD.fetch_sub(layout.size(), Ordering::Relaxed);
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

/// Each engine's run, and the bytes held after them.
fn held_after_runs() -> usize {
    for (text, engine) in [
        (include_str!("../problems/logic/syllogism.p"), Engine::Saturation),
        (include_str!("../problems/puzzles/pigeons.p"), Engine::Herbrand),
        (include_str!("../problems/models/colouring.p"), Engine::FiniteModel),
        (include_str!("../problems/arithmetic/maximum.p"), Engine::Auto),
    ] {
        let outcome = Prover::new().engine(engine).prove(&Problem::parse(text).unwrap());
        assert!(outcome.status().is_decided() && !outcome.render(Format::Text).is_empty());
    }
    HELD.load(Ordering::Relaxed)
}

#[test]
fn memory_comes_back_after_each_run() {
    // The test harness allocates too, now and then, but a leak would grow in every round.
    let held = [(); 20].map(|()| held_after_runs());
    assert!(held[10..].windows(2).any(|pair| pair[1] <= pair[0]), "{held:?}");
}
