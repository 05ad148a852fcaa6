//! The refutation behind a false diagram. A node is an atom, defined as its variable's choice between
//! two others. That two diagrams imply a third follows from the same for both cases of the top variable.

use rustc_hash::FxHashMap;

use super::diagrams::{Diagrams, FALSE, Node, TRUE};
use super::{Fact, Reason};
use crate::control::budget::{Meter, Stop, deeper, ticks};
use crate::engines::ground::{Cnf, Lit};
use crate::language::evidence::{Derivation, Instance, Justification, Statement, StepId};
use crate::language::{Formula, Fresh, Literal, Sort, Term};

const BYTES_PER_STEP: usize = 400;

struct Named {
    atom: Term,
    /// By the value of its variable: that the node implies that case, and that the case implies the node.
    down: [Option<StepId>; 2],
    up: [Option<StepId>; 2],
}

struct Prover<'a> {
    diagrams: &'a Diagrams,
    cnf: &'a Cnf,
    derivation: &'a mut Derivation,
    meter: &'a mut Meter,
    named: FxHashMap<Node, Named>,
    implications: FxHashMap<[Node; 3], StepId>,
}

/// The step of the last fact, which is false.
pub(super) fn of_last(
    facts: &[Fact],
    diagrams: &Diagrams,
    cnf: &Cnf,
    derivation: &mut Derivation,
    meter: &mut Meter,
) -> Result<StepId, Stop> {
    let mut is_needed: Vec<bool> = (1..=facts.len()).map(|count| count == facts.len()).collect();
    for (at, fact) in facts.iter().enumerate().rev() {
        if let (true, Reason::Facts(one, other)) = (is_needed[at], fact.reason) {
            (is_needed[one], is_needed[other]) = (true, true);
        }
    }
    let (named, implications) = Default::default();
    let mut prover = Prover { diagrams, cnf, derivation, meter, named, implications };
    let mut steps = vec![StepId(0); facts.len()];
    for (at, Fact { root, reason }) in facts.iter().enumerate().filter(|(at, _)| is_needed[*at]) {
        prover.name(*root)?;
        let parents = match *reason {
            Reason::Clause(clause) => prover.path(*root, cnf.clauses[clause].1),
            Reason::Facts(one, other) => {
                let second = if one == other { TRUE } else { facts[other].root };
                let lemma = prover.implication([facts[one].root, second, *root])?;
                [steps[one], steps[other]].into_iter().chain(lemma).collect()
            }
        };
        steps[at] = prover.infer(None, &[(true, *root)], parents);
    }
    Ok(steps[facts.len() - 1])
}

impl Prover<'_> {
    /// The literal that is false in this case of a level.
    fn unless(&self, level: usize, case: usize) -> Literal {
        self.cnf.literal(Lit::new(self.diagrams.variable(level), case == 0))
    }

    /// The literals of nodes with signs, less those of leaves.
    fn clause(&self, first: Option<Literal>, nodes: &[(bool, Node)]) -> Statement {
        let literal = |(sign, node): &(bool, Node)| {
            Some(Literal::new(*sign, self.named.get(node)?.atom.clone()))
        };
        Statement::Clause(first.into_iter().chain(nodes.iter().filter_map(literal)).collect())
    }

    fn infer(
        &mut self,
        first: Option<Literal>,
        nodes: &[(bool, Node)],
        parents: Vec<StepId>,
    ) -> StepId {
        let instances = parents.into_iter().map(Instance::unchanged).collect();
        self.derivation
            .step(self.clause(first, nodes), Justification::Infer { rule: "diagram", instances })
    }

    fn pay(&mut self) -> Result<(), Stop> {
        self.meter.spend(ticks::DIAGRAM_LEMMA)?;
        self.meter.hold(self.diagrams.bytes() + self.derivation.entries().len() * BYTES_PER_STEP)
    }

    /// Defines the node, and all below it.
    fn name(&mut self, node: Node) -> Result<(), Stop> {
        if node <= TRUE || self.named.contains_key(&node) {
            return Ok(());
        }
        self.pay()?;
        let level = self.diagrams.level(node);
        let cases = self.diagrams.cases(node, level);
        cases.iter().try_for_each(|case| deeper(|| self.name(*case)))?;
        let half = |case: usize| {
            let named = self.named.get(&cases[case]).map(|it| Formula::Atom(it.atom.clone()));
            let parts = [self.unless(level, case).to_formula()].into_iter().chain(named);
            (cases[case] != TRUE).then(|| Formula::disjunction(parts.collect()))
        };
        let body = Formula::conjunction((0..2).filter_map(half).collect());
        let symbol = self.derivation.signature.fresh(Fresh::Predicate, &[], Sort::BOOLEAN);
        let atom = Term::constant(symbol);
        let definition =
            Statement::Formula(Formula::equivalence(Formula::Atom(atom.clone()), body));
        let definition = self.derivation.step(definition, Justification::Define(symbol));
        self.named.insert(node, Named { atom: atom.clone(), down: [None; 2], up: [None; 2] });
        let [down, up] = [false, true].map(|is_up| {
            [0, 1].map(|case| {
                let clause = self.clause(
                    Some(self.unless(level, case)),
                    &[(is_up, node), (!is_up, cases[case])],
                );
                let is_trivial = cases[case] == Node::from(!is_up);
                (!is_trivial)
                    .then(|| self.derivation.step(clause, Justification::Extract(definition)))
            })
        });
        self.named.insert(node, Named { atom, down, up });
        Ok(())
    }

    /// What gives the diagram of a clause from that clause.
    fn path(&self, mut node: Node, clause: StepId) -> Vec<StepId> {
        let mut parents = vec![clause];
        while let Some(named) = self.named.get(&node) {
            parents.extend(named.up.into_iter().flatten());
            let [low, high] = self.diagrams.cases(node, self.diagrams.level(node));
            node = if low == TRUE { high } else { low };
        }
        parents
    }

    /// That the first two imply the third, unless that is trivial.
    fn implication(&mut self, [one, other, result]: [Node; 3]) -> Result<Option<StepId>, Stop> {
        let all @ [one, other, _] = [one.min(other), one.max(other), result];
        if one == FALSE || [TRUE, one, other].contains(&result) {
            return Ok(None);
        } else if let Some(known) = self.implications.get(&all) {
            return Ok(Some(*known));
        }
        self.pay()?;
        let level = all.iter().map(|node| self.diagrams.level(*node)).fold(usize::MAX, usize::min);
        let (signed, mut step) = ([(false, one), (false, other), (true, result)], None);
        for case in [1, 0] {
            let cases = all.map(|node| self.diagrams.cases(node, level)[case]);
            let below = deeper(|| self.implication(cases))?;
            let on_level = signed.iter().filter(|(_, node)| self.diagrams.level(*node) == level);
            let halves = on_level.filter_map(|(is_up, node)| {
                let named = &self.named[node];
                (if *is_up { named.up } else { named.down })[case]
            });
            let parents = step.into_iter().chain(halves).chain(below).collect();
            step =
                Some(self.infer((case == 1).then(|| self.unless(level, case)), &signed, parents));
        }
        self.implications.extend(step.map(|step| (all, step)));
        Ok(step)
    }
}
