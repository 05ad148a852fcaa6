//! Ground instances as a propositional contradiction. The instances of the axioms of equality that
//! it needs are added as models turn up that break them.

use rustc_hash::{FxHashMap, FxHashSet};

use super::congruence::{Closure, Id, LAST_ROUND, Link, Terms};
use super::herbrand::{Clauses, GroundInstance};
use super::{Failure, Room};
use crate::control::budget::Meter;
use crate::engines::ground::{Lit, Reason, Solver};
use crate::language::{Signature, Sort, Symbol, Term};

pub(super) enum Origin {
    Instance(GroundInstance),
    Congruence(Symbol),
    /// Reflexivity, transitivity, or the difference of distinct objects.
    Equality(Sort),
}

/// Clauses that are contradictory whatever their atoms mean.
pub(super) struct Core {
    /// By variable. An equation stands for both of its directions.
    pub(super) atoms: Vec<Term>,
    pub(super) clauses: Vec<(Vec<Lit>, Origin)>,
}

/// Does without congruence for the symbols from `first_opaque` on, which must be Skolem symbols or
/// names of subformulas, and have only variables as arguments in the clauses.
pub(super) fn core(
    clauses: &Clauses,
    mut instances: Vec<GroundInstance>,
    first_opaque: usize,
    meter: &mut Meter,
) -> Result<Core, Failure> {
    let mut set = Set {
        signature: &clauses.signature,
        terms: Terms::opaque_from(first_opaque),
        solver: Solver::logging(),
        atoms: Vec::new(),
        lits: FxHashMap::default(),
        clauses: Vec::new(),
        proved: FxHashSet::default(),
    };
    let (mut seen, mut room) = (FxHashSet::default(), Room::default());
    loop {
        instances.retain(|instance| seen.insert(instance.clone()));
        if instances.is_empty() {
            return Err(Failure::Fault("the instances of a refutation have a model"));
        }
        for instance in instances {
            let clause = clauses.instance(&instance);
            clause.iter().try_for_each(|literal| room.for_term(&literal.atom))?;
            let lits = clause.iter().map(|own| set.lit(&own.atom).signed(own.positive)).collect();
            set.add(lits, Origin::Instance(instance));
        }
        match set.model(meter)? {
            Some(closure) => instances = set.canonical_instances(&closure),
            None => return Ok(set.into_core()),
        }
    }
}

struct Set<'a> {
    signature: &'a Signature,
    terms: Terms,
    solver: Solver,
    atoms: Vec<Id>,
    lits: FxHashMap<Id, Lit>,
    clauses: Vec<(Vec<Lit>, Origin)>,
    /// The equations that have their lemmas for the current model.
    proved: FxHashSet<Lit>,
}

impl Set<'_> {
    fn add(&mut self, lits: Vec<Lit>, origin: Origin) {
        if let Some(lits) = Lit::tidied(lits) {
            self.solver.add_tagged(&lits, self.clauses.len() as u32);
            self.clauses.push((lits, origin));
        }
    }

    fn lit(&mut self, atom: &Term) -> Lit {
        let sides = atom.as_equation().map(|(left, right)| (left.min(right), left.max(right)));
        let oriented = sides.map(|(left, right)| Term::equation(left.clone(), right.clone()));
        let id = self.terms.add(oriented.as_ref().unwrap_or(atom));
        if let Some(lit) = self.lits.get(&id) {
            return *lit;
        }
        let lit = self.solver.new_variable();
        self.atoms.push(id);
        self.lits.insert(id, lit);
        if let Some((left, right)) = sides
            && (left == right || self.is_object(left) && self.is_object(right))
        {
            self.add(vec![lit.signed(left == right)], Origin::Equality(left.sort(self.signature)));
        }
        lit
    }

    fn is_object(&self, term: &Term) -> bool {
        term.head().is_some_and(|head| self.signature.is_object(head))
    }

    fn equation(&mut self, left: Id, right: Id) -> Lit {
        self.lit(&Term::equation(self.terms.term(left).clone(), self.terms.term(right).clone()))
    }

    /// The classes of a model, if there is one.
    fn model(&mut self, meter: &mut Meter) -> Result<Option<Closure>, Failure> {
        while self.solver.solve(&[], meter)? {
            let (held, denied): (Vec<Id>, Vec<Id>) =
                self.atoms.iter().partition(|atom| self.solver.holds(self.lits[atom]));
            let closure = Closure::of(&self.terms, held.iter().copied(), meter)?;
            let objects: Vec<Id> =
                self.terms.ids().filter(|id| self.is_object(self.terms.term(*id))).collect();
            let first: FxHashMap<Id, Id> =
                held.iter().chain(&objects).map(|id| (closure.root(*id), *id)).collect();
            let clashes: Vec<[Id; 2]> = (denied.iter().chain(&objects))
                .filter_map(|id| {
                    self.terms.sides(*id).or_else(|| Some([*first.get(&closure.root(*id))?, *id]))
                })
                .filter(|[one, other]| one != other && closure.root(*one) == closure.root(*other))
                .collect();
            if clashes.is_empty() {
                return Ok(Some(closure));
            }
            self.proved.clear();
            for [one, other] in clashes {
                match self.terms.term(one).sort(self.signature) {
                    Sort::BOOLEAN => {
                        let atoms = vec![!self.lits[&one], self.lits[&other]];
                        self.congruence(&closure, [one, other], LAST_ROUND, atoms);
                    }
                    _ => _ = self.equality(&closure, [one, other], LAST_ROUND),
                }
            }
        }
        Ok(None)
    }

    /// The equation of two equal terms, with lemmas by which the model implies it.
    fn equality(&mut self, closure: &Closure, [from, to]: [Id; 2], before: usize) -> Lit {
        let conclusion = self.equation(from, to);
        if !self.proved.contains(&conclusion) {
            let mut lemma = vec![conclusion];
            for (start, end, link) in closure.path(from, to, before) {
                let step = self.equation(start, end);
                if let Link::Congruence(round) = link {
                    self.congruence(closure, [start, end], round, vec![step]);
                }
                lemma.push(!step);
            }
            self.add(lemma, Origin::Equality(self.terms.term(from).sort(self.signature)));
            self.proved.insert(conclusion);
        }
        conclusion
    }

    fn congruence(&mut self, closure: &Closure, ends: [Id; 2], before: usize, mut lemma: Vec<Lit>) {
        let [ours, theirs] = ends.map(|end| self.terms.arguments(end).to_vec());
        for (one, other) in ours.into_iter().zip(theirs).filter(|(one, other)| one != other) {
            lemma.push(!self.equality(closure, [one, other], before));
        }
        let head = self.terms.term(ends[0]).head().unwrap_or(Symbol::EQUALITY);
        self.add(lemma, Origin::Congruence(head));
    }

    /// The instances with the least term of each class for its other members. If all these held too,
    /// an opaque symbol could be given the values that it has at the least terms, and so be a function.
    fn canonical_instances(&self, closure: &Closure) -> Vec<GroundInstance> {
        let mut members: Vec<Id> = self.terms.ids().collect();
        members.sort_by_cached_key(|id| std::cmp::Reverse((self.terms.term(*id).size(), *id)));
        let least: FxHashMap<Id, Id> = members.iter().map(|id| (closure.root(*id), *id)).collect();
        let mut images: Vec<Term> = Vec::new();
        for id in self.terms.ids() {
            let arguments = self.terms.arguments(id).iter().map(|own| images[*own].clone());
            let term = self.terms.term(id);
            let rebuilt = term.head().map_or(term.clone(), |head| Term::apply(head, arguments));
            let known = self.terms.find(&rebuilt).map(|own| least[&closure.root(own)]);
            images.push(known.map_or(rebuilt, |own| self.terms.term(own).clone()));
        }
        let image = |term: &Term| self.terms.find(term).map_or(term, |id| &images[id]).clone();
        let canonical = |(_, origin): &(_, Origin)| {
            let Origin::Instance((place, values)) = origin else { return None };
            Some((*place, values.bindings().iter().map(|(v, term)| (*v, image(term))).collect()))
        };
        self.clauses.iter().filter_map(canonical).collect()
    }

    fn into_core(self) -> Core {
        let given = |(_, reason)| if let Reason::Given(tag) = reason { Some(tag) } else { None };
        let used: FxHashSet<u32> = self.solver.proof().into_iter().filter_map(given).collect();
        let kept = self.clauses.into_iter().zip(0..).filter(|(_, tag)| used.contains(tag));
        Core {
            atoms: self.atoms.iter().map(|id| self.terms.term(*id).clone()).collect(),
            clauses: kept.map(|(clause, _)| clause).collect(),
        }
    }
}
