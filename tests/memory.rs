//! What a run allocates, as the allocator counts it. One core means the caller's own thread.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

use elench::{Engine, Format, Problem, Prover, Status};

thread_local! {
    static HELD: Cell<isize> = const { Cell::new(0) };
    static PEAK: Cell<isize> = const { Cell::new(0) };
}

fn count(bytes: isize) {
    HELD.set(HELD.get() + bytes);
    PEAK.set(PEAK.get().max(HELD.get()));
}

struct Counting;

// SAFETY: each method hands its arguments on to the system's allocator unchanged.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        count(layout.size() as isize);
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        count(-(layout.size() as isize));
        unsafe { System.dealloc(pointer, layout) }
    }

    unsafe fn realloc(&self, pointer: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        count(size as isize - layout.size() as isize);
        unsafe { System.realloc(pointer, layout, size) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

/// Each engine's run, and the bytes held after them.
fn held_after_runs() -> isize {
    for (text, engine) in [
        (include_str!("../problems/logic/syllogism.p"), Engine::Saturation),
        (include_str!("../problems/puzzles/pigeons.p"), Engine::Herbrand),
        (include_str!("../problems/models/colouring.p"), Engine::FiniteModel),
        (include_str!("../problems/arithmetic/maximum.p"), Engine::Auto),
    ] {
        let outcome = Prover::new().cores(1).engine(engine).prove(&Problem::parse(text).unwrap());
        assert!(outcome.status().is_decided() && !outcome.render(Format::Text).is_empty());
    }
    HELD.get()
}

#[test]
fn memory_comes_back_after_each_run() {
    let held = [(); 5].map(|()| held_after_runs());
    assert_eq!(held[1], held[4]);
}

/// It has only infinite models, and no end of consequences.
const ENDLESS: &str = "
    cnf(a, axiom, less(X, f(X,Y))). cnf(b, axiom, ~ less(X, X)).
    cnf(c, axiom, ~ less(X, Y) | ~ less(Y, Z) | less(X, Z)).
    cnf(d, axiom, ~ less(X, Y) | less(g(X,Z), g(Y,Z)) | f(X,Z) = g(Z,Y)).";

const ENDLESS_SUMS: &str = "
    tff(f, type, f: ($int * $int) > $int). tff(g, type, g: $int > $int).
    tff(a, axiom, ! [X: $int, Y: $int] : $less(f(X,Y), f(g(X),f(Y,X)))).
    tff(b, axiom, ! [X: $int, Y: $int] : ($less(X,Y) => $less($sum(g(X),1), g(Y)))).
    tff(c, axiom, ! [X: $int] : f(g(g(X)),X) = g(f(g(X),X))). tff(d, axiom, ! [X: $int, Y: $int, Z: $int] : f(f(X,Y),Z) = f(X,f(Y,Z))).";

const ENDLESS_WORDS: &str = "
    cnf(a, axiom, f(f(X,Y),Z) = f(X,f(Y,Z))). cnf(b, axiom, f(X,g(X)) = f(g(g(X)),X)).
    cnf(c, axiom, f(a,b) != f(b,a)).";

#[test]
fn each_engine_counts_about_what_it_allocates() {
    const LIMIT: isize = 8 << 20;
    let mut ratios = Vec::new();
    for (text, strategy) in [
        (ENDLESS, "select=none,keep=100000000"),
        (ENDLESS, "select=none,keep=100000000,otter=on,split=eager"),
        (ENDLESS, "engine=herbrand"),
        (ENDLESS, "engine=herbrand,unified=100"),
        (ENDLESS, "engine=herbrand,relevancy=literals"),
        (ENDLESS, "engine=finite-model,first_size=9,eager_instances=100000"),
        (ENDLESS_WORDS, "engine=egraph,single_terms=on"),
        (ENDLESS_SUMS, "select=none,keep=100000000"),
        (ENDLESS_SUMS, "engine=herbrand,complete_models=off,instances=2000"),
    ] {
        let prover = Prover::new().time_limit(None).memory_limit(LIMIT as usize);
        let prover = prover.strategy(Some(format!("slice=20000,{strategy}").parse().unwrap()));
        let (problem, before) = (Problem::parse(text).unwrap(), HELD.get());
        PEAK.set(before);
        let status = prover.prove(&problem).status();
        ratios.push((strategy, status, (PEAK.get() - before) as f64 / LIMIT as f64));
    }
    // A table may double before it is counted again. The command line leaves room for two thirds more.
    let is_near = |&(_, status, ratio): &(_, Status, f64)| {
        status == Status::MemoryOut && (0.7..1.6).contains(&ratio)
    };
    assert!(ratios.iter().all(is_near), "{ratios:#?}");
}

#[test]
fn a_guessed_model_is_not_described_if_its_domain_is_too_large_for_the_slice() {
    let facts: String = (0..1000).map(|at| format!("tff(c, axiom, f(c{at}) = {at}).")).collect();
    let text = format!(
        "tff(f, type, f: $i > $int). tff(g, type, g: $int > $int).
         tff(a, axiom, ! [X: $int] : $greater(g(X), X)). {facts}"
    );
    let strategy = "engine=herbrand,slice=30,counterexamples=on".parse().unwrap();
    let (problem, before) = (Problem::parse(&text).unwrap(), HELD.get());
    PEAK.set(before);
    let status = Prover::new().time_limit(None).strategy(Some(strategy)).prove(&problem).status();
    assert!(matches!(status, Status::GaveUp | Status::Satisfiable), "{status:?}");
    assert!(PEAK.get() - before < 20 << 20, "{}", PEAK.get() - before);
}
