//! AIGER, and the engines for parity and circuits, with a truth table as the oracle.

use elench::{Checked, Problem, Prover, Reader, Status};
use fastrand::Rng;

use super::run;

const INPUTS: usize = 6;

/// And-gates over the inputs. A literal is twice a variable, plus one if negated; 0 is false.
#[derive(Default)]
struct Circuit(Vec<[usize; 2]>);

impl Circuit {
    fn and(&mut self, one: usize, other: usize) -> usize {
        self.0.push([one.max(other), one.min(other)]);
        2 * (INPUTS + self.0.len())
    }

    /// In one of two ways.
    fn xor(&mut self, one: usize, other: usize, way: usize) -> usize {
        let halves = [self.and(one, other ^ way), self.and(one ^ 1, other ^ way ^ 1)];
        self.and(halves[0] ^ 1, halves[1] ^ 1) ^ way
    }

    /// Of two copies of a random circuit, one of which may have a fault.
    fn miter(rng: &mut Rng) -> (Circuit, usize) {
        let mut circuit = Circuit::default();
        let mut wires: Vec<[usize; 2]> = (0..=INPUTS).map(|at| [2 * at; 2]).collect();
        for _ in 0..rng.usize(1..25) {
            let recent = wires.len().saturating_sub(8)..wires.len();
            let [one, other] = [0; 2].map(|_| wires[rng.usize(recent.clone())]);
            let (sign, is_xor, fault) = (rng.usize(..2), rng.bool(), usize::from(rng.u8(..8) == 0));
            wires.push([0, 1].map(|copy| match (one[copy] ^ sign ^ (fault & copy), other[copy]) {
                (one, other) if is_xor => circuit.xor(one, other, copy),
                (one, other) => circuit.and(one, other),
            }));
        }
        let [one, other] = wires[wires.len() - 1];
        let output = circuit.xor(one, other, 0);
        (circuit, output)
    }

    fn can_set(&self, output: usize) -> bool {
        (0..1usize << INPUTS).any(|inputs| {
            let mut values: Vec<usize> = (0..=INPUTS).map(|at| inputs << 1 >> at & 1).collect();
            for [one, other] in &self.0 {
                values.push((values[one / 2] ^ one) & (values[other / 2] ^ other) & 1);
            }
            (values[output / 2] ^ output) & 1 == 1
        })
    }

    fn aiger(&self, output: usize, is_binary: bool) -> Vec<u8> {
        let (gates, word) = (self.0.len(), if is_binary { "aig" } else { "aag" });
        let inputs = (1..=INPUTS).filter(|_| !is_binary).map(|at| format!("{}\n", 2 * at));
        let header = format!("{word} {} {INPUTS} 0 1 {gates}\n", INPUTS + gates);
        let mut bytes = format!("{header}{}{output}\n", inputs.collect::<String>()).into_bytes();
        for (at, [one, other]) in self.0.iter().enumerate() {
            let own = 2 * (INPUTS + 1 + at);
            if !is_binary {
                bytes.extend(format!("{own} {one} {other}\n").bytes());
                continue;
            }
            for step in [own - one, one - other] {
                bytes.extend((step > 127).then_some(step as u8 | 128));
                bytes.push(if step > 127 { step >> 7 } else { step } as u8);
            }
        }
        [&bytes[..], b"i0 carry in\nc\nany words"].concat()
    }
}

fn is_satisfiable(problem: &Problem, strategy: &str) -> bool {
    let outcome = Prover::new().strategy(Some(strategy.parse().unwrap())).prove(problem);
    assert_eq!(outcome.checked(), Some(Checked::Wholly), "{strategy}: {:?}", outcome.faults());
    outcome.status() == Status::Satisfiable
}

#[test]
fn both_engines_decide_random_miters() {
    let (rng, mut counts) = (&mut Rng::with_seed(1), [0; 2]);
    for round in 0..400 {
        let (circuit, output) = Circuit::miter(rng);
        let problem = Reader::new().parse("miter", circuit.aiger(output, round % 2 == 0)).unwrap();
        for engine in ["engine=bdd", "engine=circuit"] {
            assert_eq!(
                is_satisfiable(&problem, engine),
                circuit.can_set(output),
                "{round} {engine}"
            );
        }
        counts[usize::from(circuit.can_set(output))] += 1;
    }
    assert!(counts.iter().all(|count| *count > 60), "{counts:?}");
}

#[test]
fn both_engines_decide_random_clauses() {
    let rng = &mut Rng::with_seed(2);
    for _ in 0..400 {
        let mut literal = |_| format!("{}{} ", ["", "-"][rng.usize(..2)], rng.usize(1..=9));
        let clauses: String = (0..24)
            .map(|at| (0..2 + at % 2).map(&mut literal).collect::<String>() + "0\n")
            .collect();
        let problem = Problem::parse(&format!("p cnf 9 24\n{clauses}")).unwrap();
        let verdicts = ["engine=herbrand", "engine=bdd", "engine=circuit"];
        let verdicts = verdicts.map(|engine| is_satisfiable(&problem, engine));
        assert_eq!(verdicts, [verdicts[0]; 3], "{clauses}");
    }
}

#[test]
fn the_schedule_refutes_a_parity_of_sixty_variables() {
    let mut order: Vec<usize> = (0..60).collect();
    let sum = |order: &[usize]| {
        order
            .iter()
            .map(|at| format!("p{at}"))
            .reduce(|all, own| format!("({all} <~> {own})"))
            .unwrap()
    };
    let one = sum(&order);
    Rng::with_seed(3).shuffle(&mut order);
    let ran = run(&["-j1"], &format!("fof(same, conjecture, {one} <=> {}).", sum(&order)));
    assert!(ran.ends("Theorem", 0).out.contains("% Checked: wholly"));
}

#[test]
fn aiger_is_read_whole_or_refused() {
    let ran = run(&["--format=text"], "aag 3 2 0 0 1 1 1\n2\n4\n6\n2\n6 2 5\ni1 reset\n");
    assert!(ran.out.contains("Satisfiable") && ran.out.contains("reset"), "{}", ran.out);
    run(&[], "aag 3 2 0 0 1 1 1\n2\n4\n6\n4\n6 2 5\n").ends("Unsatisfiable", 0);
    for (text, status, words) in [
        ("aag 1 0 1 0 0\n2 3\n", "Inappropriate", "without latches"),
        ("aag 3 2 0 1 1\n2\n4\n6\n", "SyntaxError", "line 5: the file ends too soon"),
        ("aag 3 2 0 1 1\n2\n4\n6\n6 2 9\n", "SyntaxError", "no such variable"),
        ("aag 3 2 0 1 1\n2\n4\n6\n4 2 2\n", "SyntaxError", "a new, even literal"),
        ("aag 3 2 0 1 1\n2\n4\n6\n6 2 7\n", "InputError", "depends on itself"),
        ("aag 3 1 0 1 1\n2\n6\n6 2 4\n", "InputError", "neither an input nor a gate"),
        ("aag 1 1 0 1 0\n2\n2\n2\n", "SyntaxError", "expected a name"),
        ("aig 3 2 0 1 1\n6\n\x02", "SyntaxError", "gate 1: a number has no end"),
        ("aig 3 2 0 1 1\n6\n\x07\x00", "SyntaxError", "below zero"),
        ("aig 99999999 99999999 0 0 0\n", "InputError", "the limit is"),
    ] {
        let ran = run(&[], text);
        assert!(ran.ends(status, 2).err.contains(words), "{}", ran.err);
    }
}
