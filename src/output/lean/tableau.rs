//! The proofs of steps between formulas, as closed tableaux. There is no search: normal forms tell
//! which parts belong together.

use rustc_hash::{FxHashMap, FxHashSet};

use super::shapes::{Definitions, FALSE, Id, Shape, Shapes, TRUE, oriented};
use super::syntax::Syntax;
use crate::control::budget::deeper;
use crate::language::{Clause, Formula, Quantifier, Term, Variable};

/// A proof of a shape or of its negation.
#[derive(Clone)]
struct Fact {
    proof: String,
    shape: Id,
    sign: bool,
    /// Whether it comes from denying the conclusion.
    is_denial: bool,
}

/// What a fact says at its top.
enum View {
    Absurd(String),
    Empty,
    Literal(Term),
    Both([Fact; 2]),
    /// A proof of a disjunction, and its sides, which have no proof yet.
    Either(String, [Fact; 2]),
    /// Its proof takes a term.
    Any(Variable, Fact),
    /// A proof that there is such a thing, and what holds of it.
    Some(String, Fact),
}

pub(super) struct Tableau<'a> {
    syntax: Syntax<'a>,
    shapes: Shapes<'a>,
    /// The variables that have a name in the proof. Any other may be any element.
    named: FxHashSet<Variable>,
    /// Whether each quantifier has had its witness chosen beforehand.
    has_witnesses: bool,
    /// By atom and sign, what is assumed, with the atom as that has it.
    assumed: FxHashMap<(Term, bool), (String, Term)>,
    refutable: FxHashMap<(Id, bool), bool>,
    count: usize,
}

impl<'a> Tableau<'a> {
    fn new(syntax: Syntax<'a>, is_exact: bool, definitions: Definitions<'a>) -> Tableau<'a> {
        let (named, has_witnesses, assumed, refutable, count) = Default::default();
        Tableau {
            syntax,
            shapes: Shapes::new(is_exact, definitions),
            named,
            has_witnesses,
            assumed,
            refutable,
            count,
        }
    }

    /// A proof of the conclusion from one of the premise, which has its normal form or more conjuncts.
    pub(super) fn normalise(
        syntax: Syntax<'a>,
        proof: &str,
        premise: &Formula,
        conclusion: &Formula,
        definitions: Definitions<'a>,
    ) -> Option<String> {
        Tableau::new(syntax, true, definitions).derive(proof, premise, conclusion, "")
    }

    /// The same, if the two have one matrix and a prenex form in common.
    pub(super) fn move_quantifiers(
        syntax: Syntax<'a>,
        proof: &str,
        premise: &Formula,
        conclusion: &Formula,
    ) -> Option<String> {
        let mut tableau =
            Tableau { has_witnesses: true, ..Tableau::new(syntax, false, Definitions::default()) };
        let mut open = Vec::new();
        for (formula, quantifier, lemma) in
            [(premise, Quantifier::Exists, "witness"), (conclusion, Quantifier::Forall, "counter")]
        {
            for part in formula.subformulas() {
                let Formula::Quantified(own, bound, body) = part else { continue };
                let rest = |at: usize| {
                    (
                        bound[at],
                        lemma,
                        Formula::quantified(quantifier, bound[at + 1..].to_vec(), (**body).clone()),
                    )
                };
                open.extend((0..bound.len()).filter(|_| *own == quantifier).map(rest));
            }
        }
        let mut waiting: FxHashSet<Variable> =
            open.iter().map(|(variable, ..)| *variable).collect();
        let mut opening = String::new();
        while !open.is_empty() {
            let is_ready = |(own, _, body): &(Variable, _, Formula)| {
                body.free_variables().iter().all(|it| it == own || !waiting.contains(it))
            };
            let (variable, lemma, body) = open.remove(open.iter().position(is_ready)?);
            for other in body
                .free_variables()
                .into_iter()
                .filter(|it| *it != variable && tableau.named.insert(*it))
            {
                opening +=
                    &format!("\n  let {} := {};", syntax.variable(other), syntax.any(other.sort));
            }
            let (name, any, binder) =
                (syntax.variable(variable), syntax.any(variable.sort), syntax.binders(&[variable]));
            opening += &format!(
                "\n  ({lemma} {any} fun{binder} => {}).elim fun {name} w{name} =>",
                syntax.formula(&body)
            );
            waiting.remove(&variable);
            tableau.named.insert(variable);
        }
        tableau.derive(proof, premise, conclusion, &opening)
    }

    /// A proof of `False`, where the clause's variables and the opposites `h0`, `h1`... of its literals are given.
    pub(super) fn extract(
        syntax: Syntax<'a>,
        proof: &str,
        premise: &Formula,
        clause: &Clause,
    ) -> Option<String> {
        let mut tableau = Tableau::new(syntax, false, Definitions::default());
        tableau.named.extend(clause.variables());
        for (at, literal) in clause.iter().enumerate() {
            tableau.assumed.insert(
                (oriented(&literal.atom), !literal.positive),
                (format!("h{at}"), literal.atom.clone()),
            );
        }
        let shape = tableau.shapes.read(premise);
        tableau.refute(Fact { proof: proof.into(), shape, sign: true, is_denial: false })
    }

    fn derive(
        mut self,
        proof: &str,
        premise: &Formula,
        conclusion: &Formula,
        opening: &str,
    ) -> Option<String> {
        let premise = Fact {
            proof: proof.into(),
            shape: self.shapes.read(premise),
            sign: true,
            is_denial: false,
        };
        let denial = Fact {
            proof: "n".into(),
            shape: self.shapes.read(conclusion),
            sign: false,
            is_denial: true,
        };
        self.fits(&premise, &denial).then_some(())?;
        Some(format!("dn fun n =>{opening}\n  {}", self.clash(premise, denial)?))
    }

    /// For a denial, that of what it denies.
    fn meaning(&self, fact: &Fact) -> Id {
        self.shapes.meaning(fact.shape, fact.sign != fact.is_denial)
    }

    fn fits(&mut self, premise: &Fact, denial: &Fact) -> bool {
        self.shapes.implies(self.meaning(premise), self.meaning(denial))
    }

    fn term_for(&self, variable: Variable) -> String {
        if self.named.contains(&variable) {
            self.syntax.variable(variable)
        } else {
            self.syntax.any(variable.sort)
        }
    }

    /// Leaves in `fact` the part that the view is of.
    fn view(&self, fact: &mut Fact) -> View {
        loop {
            let (h, sign) = (&fact.proof, fact.sign);
            let part = |proof: String, shape: &Id, sign| Fact {
                proof,
                shape: *shape,
                sign,
                is_denial: fact.is_denial,
            };
            *fact = match (self.shapes.shape(fact.shape), sign) {
                (Shape::Truth(false), true) => return View::Absurd(h.clone()),
                (Shape::Truth(true), false) => return View::Absurd(format!("({h} trivial)")),
                (Shape::Truth(_), _) => return View::Empty,
                (Shape::Atom(atom), false) if atom.as_equation().is_some_and(|(a, b)| a == b) => {
                    return View::Absurd(format!("({h} rfl)"));
                }
                (Shape::Atom(atom), _) => return View::Literal(atom.clone()),
                (Shape::Not(inner), true) => part(h.clone(), inner, false),
                (Shape::Not(inner), false) => part(format!("(dn {h})"), inner, true),
                (Shape::Implies(either), true) => part(format!("(imp.mp {h})"), either, true),
                (Shape::Implies(either), false) => part(format!("(mt imp.mpr {h})"), either, false),
                (Shape::Iff(forms), _) => match (fact.is_denial, sign) {
                    (false, true) => part(format!("(iff.mp {h})"), &forms[1], true),
                    (false, false) => part(format!("(niff.mp {h})"), &forms[0], true),
                    (true, false) => part(format!("(mt iff.mpr {h})"), &forms[1], false),
                    (true, true) => {
                        part(format!("(mt niff.mpr (not_not_intro {h}))"), &forms[0], false)
                    }
                },
                (Shape::Junction(kind, one, other), _) => {
                    let whole = if sign {
                        h.clone()
                    } else {
                        format!("({} {h})", if *kind { "nand" } else { "nor" })
                    };
                    let parts = [(one, "left"), (other, "right")]
                        .map(|(own, side)| part(format!("(And.{side} {whole})"), own, sign));
                    return if *kind == sign {
                        View::Both(parts)
                    } else {
                        View::Either(whole, parts)
                    };
                }
                (Shape::Quantified(quantifier, x, body), _) => {
                    let (is_universal, name) =
                        ((*quantifier == Quantifier::Forall) == sign, self.syntax.variable(*x));
                    let function = if sign { h.clone() } else { format!("nex {h}") };
                    match (is_universal, self.has_witnesses) {
                        (true, _) if !self.shapes.is_exact => {
                            part(format!("({function} {})", self.term_for(*x)), body, sign)
                        }
                        (true, _) => return View::Any(*x, part(function, body, sign)),
                        (false, true) => part(
                            format!("({}w{name} {h})", if sign { "" } else { "mt " }),
                            body,
                            sign,
                        ),
                        (false, false) => {
                            let proof = if sign { h.clone() } else { format!("(nall {h})") };
                            return View::Some(proof, part(String::new(), body, sign));
                        }
                    }
                }
            };
        }
    }

    fn named(&mut self, fact: Fact) -> Fact {
        self.count += 1;
        Fact { proof: format!("k{}", self.count), ..fact }
    }

    fn cases(
        &mut self,
        proof: &str,
        sides: [Fact; 2],
        close: impl Fn(&mut Self, Fact) -> Option<String>,
    ) -> Option<String> {
        let [one, other] = sides.map(|side| {
            let side = self.named(side);
            Some(format!("(fun {} => {})", side.proof.clone(), deeper(|| close(self, side))?))
        });
        Some(format!("Or.elim {proof} {}\n    {}", one?, other?))
    }

    /// Opens an existential, and closes the branch.
    fn opened(
        &mut self,
        proof: &str,
        name: &str,
        body: Fact,
        close: impl FnOnce(&mut Self, Fact) -> Option<String>,
    ) -> Option<String> {
        let body = self.named(body);
        Some(format!(
            "Exists.elim {proof} fun {name} {} => {}",
            body.proof.clone(),
            deeper(|| close(self, body))?
        ))
    }

    /// The premise implies what the denial denies.
    fn clash(&mut self, mut premise: Fact, mut denial: Fact) -> Option<String> {
        let (given, denied) = (self.view(&mut premise), self.view(&mut denial));
        let (positive, negative) = if premise.sign {
            (&premise.proof, &denial.proof)
        } else {
            (&denial.proof, &premise.proof)
        };
        match (given, denied) {
            _ if premise.shape == denial.shape && premise.sign != denial.sign => {
                Some(format!("{negative} {positive}"))
            }
            _ if self.meaning(&premise) == FALSE => self.refute(premise),
            _ if self.meaning(&denial) == TRUE => self.refute(denial),
            (_, View::Either(proof, sides)) => {
                self.cases(&proof, sides, |own, side| own.clash(premise.clone(), side))
            }
            (View::Either(proof, sides), _) => {
                self.cases(&proof, sides, |own, side| own.clash(side, denial.clone()))
            }
            (View::Literal(_), View::Literal(_)) => {
                Some(format!("{negative} (Eq.symm {positive})"))
            }
            (View::Any(x, all), View::Some(proof, body))
            | (View::Some(proof, body), View::Any(x, all)) => {
                let name = self.syntax.variable(x);
                let instance = Fact { proof: format!("({} {name})", all.proof), ..all };
                self.opened(&proof, &name, body, |own, body| {
                    if body.is_denial {
                        own.clash(instance, body)
                    } else {
                        own.clash(body, instance)
                    }
                })
            }
            (given, denied) => {
                let parts =
                    |view| if let View::Both(parts) = view { Vec::from(parts) } else { Vec::new() };
                let stronger = parts(given).into_iter().map(|part| (part, denial.clone()));
                let weaker = parts(denied).into_iter().map(|part| (premise.clone(), part));
                let (premise, denial) =
                    stronger.chain(weaker).find(|(one, other)| self.fits(one, other))?;
                deeper(|| self.clash(premise, denial))
            }
        }
    }

    /// Whether a fact is false, given what is assumed.
    fn is_refutable(&mut self, fact: &Fact) -> bool {
        let key = (fact.shape, fact.sign);
        if self.assumed.is_empty() {
            return self.meaning(fact) == Id::from(fact.is_denial);
        } else if let Some(known) = self.refutable.get(&key) {
            return *known;
        }
        let mut part = Fact { proof: String::new(), ..*fact };
        let is_so = deeper(|| match self.view(&mut part) {
            View::Absurd(_) => true,
            View::Literal(atom) => self.assumed.contains_key(&(oriented(&atom), !part.sign)),
            View::Both(parts) => parts.iter().any(|own| self.is_refutable(own)),
            View::Either(_, sides) => sides.iter().all(|own| self.is_refutable(own)),
            View::Empty | View::Any(..) | View::Some(..) => self.meaning(&part) == FALSE,
        });
        *self.refutable.entry(key).or_insert(is_so)
    }

    fn refute(&mut self, mut fact: Fact) -> Option<String> {
        match self.view(&mut fact) {
            View::Absurd(proof) => Some(proof),
            View::Empty => None,
            View::Literal(atom) => {
                let (name, theirs) = self.assumed.get(&(oriented(&atom), !fact.sign))?;
                let (positive, negative) =
                    if fact.sign { (&fact.proof, name) } else { (name, &fact.proof) };
                Some(if atom == *theirs {
                    format!("{negative} {positive}")
                } else {
                    format!("{negative} (Eq.symm {positive})")
                })
            }
            View::Both(parts) => {
                let part = parts.into_iter().find(|part| self.is_refutable(part))?;
                deeper(|| self.refute(part))
            }
            View::Either(proof, sides) => self.cases(&proof, sides, Self::refute),
            View::Any(x, all) => self.refute(Fact {
                proof: format!("({} {})", all.proof, self.syntax.any(x.sort)),
                ..all
            }),
            View::Some(proof, body) => self.opened(&proof, "_", body, Self::refute),
        }
    }
}
