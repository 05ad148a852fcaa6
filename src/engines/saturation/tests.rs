//! Random strategies on small problems: every refutation passes the kernel, no two strategies
//! disagree, the complete ones prove what is provable, and what they call saturated is.

use fastrand::Rng;

use super::infer::{Place, Rule};
use super::simplify::Verdict;
use super::*;
use crate::control::budget::Interrupt;
use crate::input::{ReadOptions, Source as Text, read};
use crate::language::evidence::{Entry, Levels, Outbox, TermOrdering};
use crate::language::{Clause, Literal, Problem};
use crate::prepare::clausify::{ClauseCache, Selected};
use crate::prepare::select::SineIndex;
use crate::prepare::{lemmas, preprocess};
use crate::trust::kernel::saturation::Gap;
use crate::trust::{kernel, replay};

fn parse(text: &str) -> Problem {
    read(Text::Text { name: "test", text }, &ReadOptions::default())
        .unwrap()
        .problem
        .first_order()
        .unwrap()
        .clone()
}

fn meter(ticks: u64) -> Meter {
    Meter::new(ticks, usize::MAX, Interrupt::default())
}

fn clauses(problem: &Problem, strategy: &Strategy) -> ClauseSet {
    let meter = &mut Meter::unlimited();
    let selected = SineIndex::new(problem).select(problem, strategy, meter);
    let mut set = ClauseCache::new(problem).clause_set(problem, &selected, 8, meter).unwrap();
    preprocess::run(&mut set, strategy, meter).unwrap();
    set
}

fn random_strategy(rng: &mut Rng) -> Strategy {
    let mut strategy = Strategy::default();
    strategy.vary(100, false, rng);
    strategy.general.seed = rng.u32(..3);
    strategy
}

/// Also fair: some queue takes the oldest clause.
fn complete_strategy(rng: &mut Rng) -> Strategy {
    let restrictions = "sine_depth=0,axiom_cap=0,keep=0,support=off,unfold_atoms=0,decode_horn=off,solve_variables=off,\
        joinability=off,reach=0,conditional_rewriting=off,permutations=off,unit_resulting=off,by_network=2,select_among=ordered,by_arrival=1";
    let drawn = random_strategy(rng);
    let mut strategy: Strategy = format!("{drawn},{restrictions}").parse().unwrap();
    if drawn.saturation.select_among != crate::control::strategy::Selectable::All {
        strategy.saturation.select_among = drawn.saturation.select_among;
    }
    strategy
}

/// `Some(true)` for a refutation that the kernel has accepted, `Some(false)` for a saturation.
fn refutes(problem: &Problem, strategy: &Strategy, ticks: u64) -> Option<bool> {
    let mut set = clauses(problem, strategy);
    match run(&mut set, strategy, &mut meter(ticks)) {
        Ok(Finding::Refuted(empty)) => {
            let proof =
                replay::proof(problem, &set.derivation, empty, &mut Meter::unlimited()).unwrap();
            let verdict = kernel::proof(problem, &proof, &mut Meter::unlimited());
            assert!(verdict.is_ok(), "{strategy}: {verdict:?}");
            Some(true)
        }
        Ok(Finding::Saturated(_)) => Some(false),
        _ => None,
    }
}

fn random_term(rng: &mut Rng, depth: u32) -> String {
    match rng.u32(..if depth == 0 { 6 } else { 9 }) {
        leaf @ 0..6 => ["X", "Y", "Z", "a", "b", "c"][leaf as usize].into(),
        6 | 7 => format!("f({})", random_term(rng, depth - 1)),
        _ => format!("g({},{})", random_term(rng, depth - 1), random_term(rng, depth - 1)),
    }
}

fn random_problem(rng: &mut Rng) -> String {
    let (kinds, depth) = (rng.u32(2..6), rng.u32(..3));
    let literal = |rng: &mut Rng| {
        let [left, right] = [0; 2].map(|_| random_term(rng, depth));
        let atom = match rng.u32(..kinds) {
            0 => format!("p({left})"),
            1 => format!("q({left},{right})"),
            _ => format!("{left} = {right}"),
        };
        format!("{}{atom}", if rng.bool() { "~ " } else { "" })
    };
    let clause =
        |rng: &mut Rng| (0..rng.u32(1..4)).map(|_| literal(rng)).collect::<Vec<_>>().join(" | ");
    (0..rng.u32(3..10)).map(|_| format!("cnf(c, axiom, {}).\n", clause(rng))).collect()
}

#[test]
fn strategies_never_disagree() {
    let mut rng = Rng::with_seed(7);
    let mut decided = [0; 2];
    for _ in 0..500 {
        let text = random_problem(&mut rng);
        let problem = parse(&text);
        let strategies = [random_strategy, random_strategy, complete_strategy, complete_strategy]
            .map(|draw| draw(&mut rng));
        let verdicts: Vec<_> = strategies
            .iter()
            .filter_map(|s| Some((refutes(&problem, s, 100_000)?, s.to_string())))
            .collect();
        assert!(
            verdicts.iter().all(|(verdict, _)| *verdict == verdicts[0].0),
            "{text}{verdicts:#?}"
        );
        verdicts.iter().for_each(|(verdict, _)| decided[usize::from(*verdict)] += 1);
    }
    assert!(decided.iter().all(|count| *count > 200), "{decided:?}");
}

/// Each needs a rule, or a side condition, that is easy to get wrong.
const UNSATISFIABLE: [&str; 9] = [
    "cnf(a,axiom,p(X)|p(Y)). cnf(b,axiom,~p(X)|~p(Y)).",
    "cnf(a,axiom,p(X,Y)|p(Y,X)). cnf(b,axiom,~p(X,Y)|~p(Y,X)).",
    "cnf(a,axiom,b=d). cnf(b,axiom,a=d|a=b). cnf(c,axiom,a!=b|a!=d).",
    "cnf(a,axiom,X=a|X=b). cnf(b,axiom,c!=d). cnf(c,axiom,d!=e). cnf(d,axiom,c!=e).",
    "cnf(a,axiom,X=Y). cnf(b,axiom,p(f(a))). cnf(c,axiom,~p(b)).",
    "cnf(a,axiom,f(X)=g(Y)). cnf(b,axiom,f(a)!=f(b)).",
    "cnf(a,axiom,m(X,Y)=m(Y,X)). cnf(b,axiom,m(m(X,Y),Z)=m(X,m(Y,Z))). cnf(c,axiom,m(a,m(b,c))!=m(c,m(b,a))).",
    "cnf(a,axiom,m(e,X)=X). cnf(b,axiom,m(i(X),X)=e). cnf(c,axiom,m(m(X,Y),Z)=m(X,m(Y,Z))). cnf(d,axiom,m(a,e)!=a).",
    "cnf(a,axiom,p(X)|q(Y)). cnf(b,axiom,~p(a)|f(X)=X). cnf(c,axiom,~q(b)|f(f(X))=X). cnf(d,axiom,f(f(c))!=c).",
];

#[test]
fn complete_strategies_refute_and_no_strategy_saturates() {
    let mut rng = Rng::with_seed(8);
    for text in UNSATISFIABLE {
        let problem = parse(text);
        for _ in 0..60 {
            let mut complete = complete_strategy(&mut rng);
            complete.preprocess.equality_axioms = false;
            assert_eq!(refutes(&problem, &complete, 100_000_000), Some(true), "{text} {complete}");
            let any = random_strategy(&mut rng);
            assert_ne!(refutes(&problem, &any, 100_000), Some(false), "{text} {any}");
        }
    }
}

/// Every inference that the rules allow between eligible literals, found without an index.
fn naive_inferences(search: &mut Search) -> Vec<Inference> {
    let mut places = Vec::new();
    for id in search.simplifiers.clauses() {
        let Search { bench, selection, calculus, set, eligible, .. } = search;
        selection.choose(bench, calculus, &set.completeness, id, eligible);
        for (at, literal) in bench.log.literals(id).iter().enumerate() {
            let sides = literal
                .greater_sides()
                .map(|swapped| (Place::new(id, at, swapped), literal.sides(swapped).0));
            places.extend(
                sides.map(|(place, side)| (place, side, *literal, eligible.contains(&at), at)),
            );
        }
    }
    let mut inferences = Vec::new();
    for &(first, side, one, _, at) in places.iter().filter(|place| place.3) {
        for &(second, _, other, is_eligible, other_at) in &places {
            let mut add = |rule| inferences.push(Inference { rule, first, second });
            let are_siblings =
                first.clause == second.clause && at != other_at && one.positive && other.positive;
            match (one.is_predicate(), other.is_predicate()) {
                (true, true) if is_eligible && one.positive != other.positive => {
                    add(Rule::Resolution)
                }
                (true, true) if are_siblings => add(Rule::Factoring),
                (false, false) if are_siblings => add(Rule::EqualityFactoring),
                (false, false) if first == second && !one.positive => add(Rule::EqualityResolution),
                _ => {}
            }
            if is_eligible && other.positive && !other.is_predicate() {
                search.bench.bank.each_subterm(side, &mut |redex| {
                    add(Rule::Superposition(redex));
                    true
                });
            }
        }
    }
    inferences
}

#[test]
fn saturated_sets_stay_saturated_under_naive_inferences() {
    let mut rng = Rng::with_seed(9);
    let mut conclusions = 0;
    for round in 0..1500 {
        let text = random_problem(&mut rng);
        let variant = ["select=none", "order=lpo,select_among=negative", "otter=on"][round % 3];
        let strategy: Strategy =
            format!("split=off,cut=off,pure_predicates=off,{variant}").parse().unwrap();
        let (mut set, mut meter) = (clauses(&parse(&text), &strategy), meter(30_000));
        let mut search = Search::new(&mut set, &strategy, &mut meter);
        if search.load(&strategy).and_then(|()| search.saturate()).is_err() {
            continue;
        }
        for inference in naive_inferences(&mut search) {
            search.bench.bank.begin();
            if inference.conclude(&mut search.bench, &mut search.draft) {
                conclusions += 1;
                let is_redundant = search.shorten() == Verdict::Redundant
                    || search.simplify(admission::Effort::Thorough) == Verdict::Redundant;
                assert!(is_redundant, "{text}{variant}: {inference:?}");
            }
        }
    }
    assert!(conclusions > 500, "{conclusions}");
}

/// Adds what the kernel misses, with any selection. True if it comes to accept the set, false if
/// it finds the empty clause.
fn kernel_saturates(problem: &Problem, mut set: SaturatedSet, rng: &mut Rng) -> Option<bool> {
    let meter = &mut meter(300_000);
    loop {
        match kernel::saturation::check(problem, &set, meter) {
            Ok(_) => return Some(true),
            Err(Gap::Missing(all)) if all.iter().any(|own| own.is_empty()) => return Some(false),
            Err(Gap::Missing(all)) => {
                let flip = set.ordering.flip;
                set.clauses.extend(all.into_iter().map(|own| with_any_selection(own, flip, rng)));
            }
            Err(Gap::Flaw(flaw)) => {
                assert!(!matches!(flaw, kernel::Flaw::Broken(_)), "{flaw:?}");
                return None;
            }
        }
    }
}

fn with_any_selection(clause: Clause, flip: bool, rng: &mut Rng) -> (Clause, Option<usize>) {
    let is_negative = |own: &Literal| own.positive == (flip && own.atom.as_equation().is_none());
    let at = rng.usize(..=clause.len());
    let selected = clause.get(at).filter(|own| is_negative(own)).map(|_| at);
    (clause, selected)
}

/// Were the kernel's calculus incomplete, or its redundancy too bold, it would accept a set that
/// has a refutation.
#[test]
fn the_kernel_saturates_just_what_the_search_does() {
    let (mut rng, mut agreed) = (Rng::with_seed(11), [0; 2]);
    let rounds = std::env::var("ELENCH_ROUNDS").map_or(1500, |count| count.parse().unwrap());
    for round in 0..rounds {
        let text = UNSATISFIABLE
            .get(round / 10)
            .map_or_else(|| random_problem(&mut rng), |own| (*own).into());
        let problem = parse(&text);
        let Some(is_refuted) = refutes(&problem, &Strategy::default(), 100_000) else { continue };
        let symbols = problem.signature.symbols();
        let mut precedence: Vec<_> = symbols.map(|own| (own, rng.u16(1..4))).collect();
        rng.shuffle(&mut precedence);
        let (levels, flip) = (rng.choice(Levels::NAMES).unwrap().0, rng.bool());
        let ordering = TermOrdering { has_weights: rng.bool(), precedence, levels, flip };
        let given = problem.inputs.iter().map(|input| input.formula.as_clause());
        let Some(given) = given.collect::<Option<Vec<_>>>() else { continue };
        let clauses =
            given.into_iter().map(|own| with_any_selection(own, flip, &mut rng)).collect();
        let set = SaturatedSet { signature: problem.signature.clone(), clauses, ordering };
        if let Some(is_saturated) = kernel_saturates(&problem, set.clone(), &mut rng) {
            assert_ne!(is_saturated, is_refuted, "{text}{:?}", set.ordering);
            agreed[usize::from(is_refuted)] += 1;
        }
    }
    assert!(agreed.iter().all(|count| *count > rounds / 10), "{agreed:?}");
}

/// The goal needs laws of groups, which here come from axioms with Skolem symbols.
#[test]
fn lemmas_reach_another_search_with_their_derivations() {
    let problem = parse(
        "fof(u,axiom,? [E] : ! [X] : (m(E,X) = X & ? [Y] : m(Y,X) = E)).
         fof(a,axiom,! [X,Y,Z] : m(m(X,Y),Z) = m(X,m(Y,Z))).
         fof(c,conjecture,! [A,B,C] : (m(m(A,A),B) = m(m(C,A),B) => A = C)).",
    );
    let (cache, mut rng, mut uses) = (ClauseCache::new(&problem), Rng::with_seed(10), 0);
    let prepared = |strategy: &Strategy, rng: &mut Rng| {
        let mut selected = Selected::all(&problem);
        // The order decides the numbers of the Skolem symbols.
        rng.shuffle(&mut selected);
        let mut set = cache.clause_set(&problem, &selected, 8, &mut Meter::unlimited()).unwrap();
        preprocess::run(&mut set, strategy, &mut Meter::unlimited()).unwrap();
        set
    };
    for _ in 0..40 {
        let [donor, taker] = [0; 2].map(|_| {
            let mut strategy = Strategy::default();
            strategy.preprocess.flatten_goal = rng.bool();
            strategy
        });
        let (mut set, outbox) = (prepared(&donor, &mut rng), Outbox::default());
        set.outbox = Some(outbox.clone());
        let mut budget = Meter::unlimited();
        let mut search = Search::new(&mut set, &donor, &mut budget);
        assert!(search.load(&donor).and_then(|()| search.saturate()).is_err());
        search.meter.charge(100_000_000);
        search.donate();
        let mut set = prepared(&taker, &mut rng);
        let own = set.derivation.entries().len();
        let donations = [outbox.latest().unwrap()];
        lemmas::take_over(&mut set, &cache, &donations, 50, &mut Meter::unlimited()).unwrap();
        let taken = own..set.derivation.entries().len();
        let Ok(Finding::Refuted(empty)) = run(&mut set, &taker, &mut meter(100_000_000)) else {
            panic!()
        };
        let later = set.derivation.entries()[taken.end..].iter();
        let cites = |entry: &Entry| match entry {
            Entry::Step(step) => {
                step.justification.parents().iter().any(|id| taken.contains(&id.index()))
            }
            _ => false,
        };
        uses += usize::from(later.into_iter().any(cites));
        let proof =
            replay::proof(&problem, &set.derivation, empty, &mut Meter::unlimited()).unwrap();
        assert!(kernel::proof(&problem, &proof, &mut Meter::unlimited()).is_ok());
    }
    assert!(uses > 20, "{uses}");
}
