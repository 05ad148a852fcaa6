//! Our own answers carry all that the kernel needs. The verdicts on other texts are tested through
//! the library, in `tests/check/`.

use super::{Rules, Searcher, Verdict};
use crate::control::budget::Interrupt;
use crate::input::{self, ReadOptions, Source};
use crate::{Format, Problem, Prover, Strategy};

#[test]
fn our_own_answers_are_checked_from_their_text_without_a_search() {
    for (text, strategy) in [
        ("fof(a, axiom, ! [X] : ? [Y] : o(Y,X)). fof(c, conjecture, ? [X,Y] : o(X,Y)).", ""),
        ("fof(a, conjecture, ((p <=> q) <=> (r <=> s)) <=> (p <=> (q <=> (r <=> s)))).
          fof(a, conjecture, ? [X] : ! [Y] : (d(X) => d(Y))).", ""),
        ("cnf(1, axiom, m(e,X) = X). cnf(2, axiom, m(i(X),X) = e).
          cnf(3, axiom, m(m(X,Y),Z) = m(X,m(Y,Z))). cnf(4, negated_conjecture, m('A b',e) != 'A b').", ""),
        ("tff(s, type, s: $tType). tff(p, type, p: (s * $i) > $o).
          tff(a, conjecture, (? [X: s] : ! [Y] : p(X,Y)) => ! [Y] : ? [X: s] : p(X,Y)).", ""),
        ("cnf(a, axiom, p(X) | q(Y)). cnf(b, axiom, ~ p(a) | ~ p(b)). cnf(c, axiom, ~ q(a) | ~ q(X)).", ""),
        ("fof(a, conjecture, \"one\" != \"two\").", ""),
        ("fof(a, axiom, $distinct(a,b,c,d,e) & ! [X,Y,Z] : (r(X,Y,Z) <=> (X = a & g(X,Y,Z) = b))).", ",engine=finite-model"),
        ("tff(s, type, s: $tType). tff(r, type, \"r\": s). tff(a, axiom, ? [X: s] : X != \"r\").", ",engine=finite-model"),
        ("tff(f, type, f: ($i * $int) > $rat). tff(a, axiom, f(\"x\",1) = $quotient(1,0) & f(b,1) != 0/1).", ",engine=herbrand"),
    ] {
        let problem = Problem::parse(text).unwrap();
        let strategy: Strategy = format!("naming=2{strategy}").parse().unwrap();
        let printed = Prover::new().strategy(strategy).prove(&problem).render(Format::Tstp);
        let source = Source::Text { name: "s", text: &printed };
        let transcript = input::read_transcript(problem.logic(), source, &ReadOptions::default());
        let search = &|_: &_, _, _| None;
        let searcher = Searcher { search_source: &|_, _, _| None, interrupt: Interrupt::default(), bytes: 1 << 30, cores: 1, search };
        let verdict = super::transcript(problem.logic(), transcript.unwrap(), Rules::Strict, &searcher);
        assert_eq!(verdict, Verdict::Good, "{printed}");
    }
}
