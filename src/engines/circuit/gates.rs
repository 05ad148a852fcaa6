//! Finds gates from the outputs down. Once the clauses of its users are set aside, a variable is the
//! output of a gate if all clauses that are left with it give it just one value for any inputs.
//! See `IMS15` in the bibliography.

use std::cmp::Reverse;

use crate::control::budget::{Meter, Stop, ticks};
use crate::engines::ground::{Cnf, Lit};

/// Any function of so many inputs is recognised, and a conjunction of up to some thousands.
const MOST_INPUTS: usize = 6;
const MOST_CLAUSES: usize = 1 << MOST_INPUTS;
/// The truth table of each input.
const COLUMNS: [u64; MOST_INPUTS] = [
    0xaaaa_aaaa_aaaa_aaaa,
    0xcccc_cccc_cccc_cccc,
    0xf0f0_f0f0_f0f0_f0f0,
    0xff00_ff00_ff00_ff00,
    0xffff_0000_ffff_0000,
    0xffff_ffff_0000_0000,
];

pub(super) struct Gate {
    pub(super) output: usize,
    pub(super) clauses: Vec<usize>,
}

/// Each gate comes after those of its inputs.
pub(super) fn recover(cnf: &Cnf, meter: &mut Meter) -> Result<Vec<Gate>, Stop> {
    let lits = |clause: usize| &cnf.clauses[clause].0[..];
    let mut holders = vec![Vec::new(); cnf.atoms.len()];
    for clause in 0..cnf.clauses.len() {
        lits(clause).iter().for_each(|lit| holders[lit.variable()].push(clause));
    }
    let mut counts: Vec<usize> = holders.iter().map(Vec::len).collect();
    // When no gate is in sight, one clause is taken as a constraint on the circuit's outputs.
    let mut constraints: Vec<usize> = (0..cnf.clauses.len()).collect();
    constraints.sort_by_key(|at| (lits(*at).len() == 1, lits(*at).len().max(MOST_INPUTS + 1)));
    let (mut gates, mut is_aside) = (Vec::new(), vec![false; cnf.clauses.len()]);
    let mut pending: Vec<usize> = (0..cnf.atoms.len()).collect();
    loop {
        let is_unit = constraints.last().is_some_and(|at| lits(*at).len() == 1);
        let taken = match (!is_unit).then(|| pending.pop()).flatten() {
            Some(output) if counts[output] < 2 || counts[output] > MOST_CLAUSES * MOST_CLAUSES => {
                continue;
            }
            Some(output) => {
                holders[output].retain(|clause| !is_aside[*clause]);
                let clauses: Vec<&[Lit]> = holders[output].iter().map(|at| lits(*at)).collect();
                meter.spend(ticks::GATE_TEST.of(clauses.len()))?;
                if !is_function(output, &clauses) && !is_conjunction(output, &clauses) {
                    continue;
                }
                gates.push(Gate { output, clauses: holders[output].clone() });
                std::mem::take(&mut holders[output])
            }
            None => match constraints.pop() {
                Some(clause) => vec![clause],
                None => break,
            },
        };
        for clause in taken.into_iter().filter(|at| !std::mem::replace(&mut is_aside[*at], true)) {
            lits(clause).iter().for_each(|lit| counts[lit.variable()] -= 1);
            pending.extend(lits(clause).iter().map(|lit| lit.variable()));
        }
    }
    gates.reverse();
    Ok(gates)
}

fn is_function(output: usize, clauses: &[&[Lit]]) -> bool {
    let (mut inputs, mut forced) = (Vec::new(), [0; 2]);
    for clause in clauses {
        let mut falsified = u64::MAX;
        for lit in clause.iter().filter(|lit| lit.variable() != output) {
            let at =
                inputs.iter().position(|input| *input == lit.variable()).unwrap_or(inputs.len());
            let Some(column) = COLUMNS.get(at) else { return false };
            inputs.extend((at == inputs.len()).then_some(lit.variable()));
            falsified &= if lit.is_positive() { !column } else { *column };
        }
        forced[usize::from(clause.contains(&Lit::new(output, true)))] |= falsified;
    }
    forced[0] == !forced[1]
}

/// One long clause, and for each of its other literals a clause of two that denies it and the output's.
fn is_conjunction(output: usize, clauses: &[&[Lit]]) -> bool {
    let Some(long) = clauses.iter().min_by_key(|clause| Reverse(clause.len())) else {
        return false;
    };
    let Some(own) = long.iter().find(|lit| lit.variable() == output) else { return false };
    let is_half = |clause: &[Lit]| {
        clause.len() == 2
            && clause.contains(&!*own)
            && clause.iter().all(|lit| long.binary_search(&!*lit).is_ok())
    };
    clauses.len() == long.len() && clauses.iter().all(|clause| clause == long || is_half(clause))
}
