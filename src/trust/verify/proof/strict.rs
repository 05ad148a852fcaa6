//! The rules of form of the TPTP's derivation verifier and of the ProoVer competition. A proof may
//! be valid and still break one.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Objection;
use super::leaves::Inputs;
use super::record::{Inference, Record, is_goal};
use super::translate::Origin;
use crate::input::{Annotated, General, GeneralKind, Solution};
use crate::language::{Formula, Language, Problem, Quantifier, Role, Signature, Term, Variable};
use crate::trust::kernel;
use crate::trust::verify::obligation::Obligation;

const NOT_THE_NEGATION: &str =
    "it says less than the negation of the conjecture: there is a countermodel";

type Fault = Result<(), &'static str>;

fn require(holds: bool, why: &'static str) -> Fault {
    if holds { Ok(()) } else { Err(why) }
}

struct Inspector<'a> {
    problem: &'a Problem,
    inputs: Inputs<'a>,
    signature: &'a Signature,
    formulas: &'a [Annotated],
    names: FxHashSet<&'a str>,
    /// The names of the problem's symbols, and of those introduced so far.
    symbols: FxHashSet<String>,
    file: Option<&'a str>,
    /// Whether the proof is in the competition's only language.
    is_fof: bool,
    obligations: Vec<(Obligation, Origin)>,
}

/// The first step that breaks a rule, or else what is left to show.
pub(super) fn inspect(
    problem: &Problem,
    solution: &Solution,
    records: &[Record],
) -> Result<Vec<(Obligation, Origin)>, Objection> {
    let (signature, formulas) = (solution.signature(), &solution.formulas[..]);
    let mut inspector = Inspector {
        problem,
        inputs: Inputs::of(problem),
        signature,
        formulas,
        names: FxHashSet::default(),
        symbols: problem.signature.symbols().map(|it| signature.name(it).into_owned()).collect(),
        file: None,
        is_fof: formulas.iter().all(|formula| formula.language == Language::Fof),
        obligations: Vec::new(),
    };
    for (position, record) in records.iter().enumerate() {
        let objection = |why: &str| Objection { position, is_decisive: true, why: why.into() };
        inspector.step(position, record).map_err(objection)?;
    }
    Ok(inspector.obligations)
}

/// The arguments of each item with this name.
fn items<'a>(list: &'a General, name: &str) -> Vec<&'a [General]> {
    list.parts.iter().filter_map(|item| item.call(name)).collect()
}

impl<'a> Inspector<'a> {
    fn step(&mut self, position: usize, record: &Record) -> Fault {
        let step = &self.formulas[position];
        require(self.names.insert(&step.name), "its name is used twice")?;
        let source = step.source.as_ref().filter(|source| source.kind == GeneralKind::Word);
        match (source.map(|source| (&*source.name, &source.parts[..])), record) {
            (Some(("file", [file, name])), _) => self.leaf(step, &file.name, &name.name),
            (Some(("introduced", [kind, ..])), _) if *kind.name == *"tautology" => Ok(()),
            (Some(("introduced", [kind, information, ..])), _) if *kind.name == *"definition" => {
                self.definition(step, information)
            }
            (Some(("inference", [_, information, parents])), Record::Inference(inference)) => {
                let is_name = |it: &General| it.parts.is_empty() && it.kind != GeneralKind::List;
                let is_list = parents.kind == GeneralKind::List;
                require(
                    is_list && parents.parts.iter().all(is_name),
                    "its parents are not bare names",
                )?;
                self.inference(position, inference, information)
            }
            (_, Record::Faulty { is_decisive: true, .. }) => Ok(()),
            _ => {
                Err("its source is no named formula of a file, inference, definition or tautology")
            }
        }
    }

    fn leaf(&mut self, step: &Annotated, file: &'a str, name: &str) -> Fault {
        require(
            *self.file.get_or_insert(file) == file,
            "it cites another file than the first leaf",
        )?;
        let named = self.inputs.named(name).iter().map(|at| &self.problem.inputs[*at]);
        let has_role = |role: Role| match role {
            Role::Conjecture | Role::Question => is_goal(step),
            Role::NegatedConjecture => *step.role == *"negated_conjecture",
            _ => !is_goal(step) && !["negated_conjecture", "plain"].contains(&&*step.role),
        };
        let mut fitting = named.filter(|input| has_role(input.role)).peekable();
        require(fitting.peek().is_some(), "the problem has no formula with that name and role")?;
        let is_quoted = fitting
            .any(|input| are_variants(&input.formula, &step.formula, &mut FxHashMap::default()));
        require(
            is_quoted,
            "it differs from the problem's formula by more than the names of variables",
        )
    }

    /// The name of the only symbol that the record brings in.
    fn new_symbol<'b>(
        &mut self,
        information: &'b General,
        kind: &str,
    ) -> Result<&'b str, &'static str> {
        match items(information, "new_symbols")[..] {
            [[own, list]] if *own.name == *kind && list.parts.len() == 1 => {
                let name = &*list.parts[0].name;
                require(self.symbols.insert(name.into()), "its symbol is not new").map(|()| name)
            }
            _ => Err("it must list just one symbol, in one `new_symbols` of the right kind"),
        }
    }

    fn has_head(&self, term: &Term, name: &str) -> bool {
        term.head().is_some_and(|head| self.signature.name(head) == name)
    }

    fn definition(&mut self, step: &Annotated, information: &General) -> Fault {
        require(*step.role == *"definition", "a definition must have the role `definition`")?;
        let name = self.new_symbol(information, "definition")?;
        let body = step.formula.matrix().1;
        let left = match (body, body.parts()) {
            (Formula::Iff(_), [Formula::Atom(left), _]) => Some(left),
            (Formula::Atom(atom), _) => atom.as_equation().map(|(left, _)| left),
            _ => None,
        };
        let is_left = left.is_some_and(|left| self.has_head(left, name));
        require(is_left, "its new symbol is not on the left of a whole `<=>` or `=`")
    }

    fn inference(
        &mut self,
        position: usize,
        inference: &Inference,
        information: &General,
    ) -> Fault {
        let step = &self.formulas[position];
        let [[status]] = items(information, "status")[..] else {
            return Err("it must state one status");
        };
        let parents: Vec<_> = inference.parents.iter().map(|at| &self.formulas[*at]).collect();
        let is_derived = ["plain", "negated_conjecture", "lemma", "theorem"].contains(&&*step.role);
        match (&*status.name, &*inference.rule, &parents[..]) {
            ("cth", _, [goal]) if is_goal(goal) => {
                require(
                    *step.role == *"negated_conjecture",
                    "a negation must have the role `negated_conjecture`",
                )?;
                let conclusion = Formula::negation(goal.formula.clone());
                if !kernel::are_alike(self.signature, &conclusion, &step.formula) {
                    let premises = [step.formula.clone()].into();
                    let origin =
                        Origin { position, is_consequence: true, if_refuted: NOT_THE_NEGATION };
                    self.obligations
                        .push((Obligation { premises, conclusion, is_decisive: true }, origin));
                }
                Ok(())
            }
            ("cth", ..) | (_, "negated_conjecture", _) => {
                Err("a negation has `status(cth)`, and the conjecture as its only parent")
            }
            ("thm", _, [_, ..]) if is_goal(step) && parents.iter().all(|it| is_goal(it)) => Ok(()),
            _ if parents.iter().any(|parent| is_goal(parent)) => Err("it assumes the conjecture"),
            _ if !is_derived => Err("its role is not that of a derived formula"),
            ("esa", "skolemize", [parent]) => {
                self.skolemization(step, parent, inference, information)
            }
            ("esa", ..) | (_, "skolemize", _) => {
                Err("a Skolemization has the rule `skolemize`, `status(esa)` and one parent")
            }
            (status, ..) => require(status == "thm", "an inference must have `status(thm)`"),
        }
    }

    fn skolemization(
        &mut self,
        step: &Annotated,
        parent: &Annotated,
        inference: &Inference,
        information: &General,
    ) -> Fault {
        let name = self.new_symbol(information, "skolem")?;
        let records = items(information, "skolemize").len() + items(information, "bind").len();
        let (1, [(variable, term)]) = (records, &inference.witnesses[..]) else {
            return Err(
                "it must give a term for one variable, in names that its parent binds once",
            );
        };
        require(self.has_head(term, name), "its Skolem term has another symbol than it lists")?;
        let mut scope = Vec::new();
        let is_existential = universal_scope(&parent.formula, *variable, Some(true), &mut scope);
        require(is_existential == Some(true), "its variable is not existential in its parent")?;
        let mut arguments: Vec<_> = term.arguments().iter().map(Term::as_variable).collect();
        arguments.sort_unstable();
        scope.sort_unstable();
        let is_exact = arguments.iter().copied().eq(scope.iter().copied().map(Some));
        let is_within = arguments.iter().all(|own| own.is_some_and(|own| scope.contains(&own)));
        let fits = if self.is_fof { is_exact } else { is_within };
        require(fits, "its Skolem term does not have just the universal variables in scope")?;
        let exact = kernel::skolemized(&parent.formula, *variable, term);
        let is_exact =
            exact.is_ok_and(|exact| kernel::are_alike(self.signature, &exact, &step.formula));
        require(
            is_exact,
            "it is not its parent with the variable replaced by a term that may replace it",
        )
    }
}

/// Leaves in `scope` the universal variables above the binder of `wanted`, and says whether that is
/// a `?` which is asserted. A `sign` of `None` means both signs.
fn universal_scope(
    formula: &Formula,
    wanted: Variable,
    sign: Option<bool>,
    scope: &mut Vec<Variable>,
) -> Option<bool> {
    let mark = scope.len();
    if let Formula::Quantified(quantifier, bound, _) = formula {
        if bound.contains(&wanted) {
            return Some(*quantifier == Quantifier::Exists && sign == Some(true));
        } else if sign != Some(*quantifier == Quantifier::Exists) {
            scope.extend(bound);
        }
    }
    let found = formula.parts().iter().enumerate().find_map(|(at, part)| {
        let sign = match (formula, at) {
            (Formula::Not(_), _) | (Formula::Implies(_), 0) => sign.map(|sign| !sign),
            (Formula::Iff(_), _) => None,
            _ => sign,
        };
        universal_scope(part, wanted, sign, scope)
    });
    scope.truncate(if found.is_some() { scope.len() } else { mark });
    found
}

/// Whether they differ only in the names of variables, and in how like connectives are grouped. The
/// reader gives each binder a variable of its own.
fn are_variants(
    one: &Formula,
    other: &Formula,
    images: &mut FxHashMap<Variable, Variable>,
) -> bool {
    let ((these, own), (those, parts)) = (opened(one), opened(other));
    let is_same_kind = match (one, other) {
        (Formula::Atom(one), Formula::Atom(other)) => {
            one.renamed(&|variable| *images.get(&variable).unwrap_or(&variable)) == *other
        }
        (Formula::Truth(one), Formula::Truth(other)) => one == other,
        (Formula::Quantified(one, ..), Formula::Quantified(other, ..)) => one == other,
        _ => std::mem::discriminant(one) == std::mem::discriminant(other),
    };
    let has_same_sorts = these.iter().map(|it| it.sort).eq(those.iter().map(|it| it.sort));
    images.extend(these.into_iter().zip(those));
    is_same_kind
        && has_same_sorts
        && own.len() == parts.len()
        && own.into_iter().zip(parts).all(|(one, other)| are_variants(one, other, images))
}

/// The variables and the parts under the top connective, and under its repeats.
fn opened(formula: &Formula) -> (Vec<Variable>, Vec<&Formula>) {
    let (mut variables, mut parts) = (formula.bound().to_vec(), Vec::new());
    for part in formula.parts() {
        let is_repeat = match (formula, part) {
            (Formula::Quantified(one, ..), Formula::Quantified(other, ..)) => one == other,
            (Formula::And(_), Formula::And(_)) | (Formula::Or(_), Formula::Or(_)) => true,
            _ => false,
        };
        let (more, inner) = if is_repeat { opened(part) } else { (Vec::new(), vec![part]) };
        variables.extend(more);
        parts.extend(inner);
    }
    (variables, parts)
}
