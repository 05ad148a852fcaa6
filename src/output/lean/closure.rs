//! The proof of a clause step. Unit propagation and congruence closure run as in the kernel, but
//! keep the reason of each merge, and those that the contradiction needs become `have`s.

use rustc_hash::{FxHashMap, FxHashSet};

use super::syntax::Syntax;
use crate::control::budget::deeper;
use crate::language::{Literal, Symbol, Term, Variable};

type Node = usize;
const FALSE: Node = 0;
const TRUE: Node = 1;

/// A function from the opposites of its literals to `False`; or, for one literal, that literal itself.
pub(super) enum Premise {
    Clause(String, Vec<Literal>),
    Assumed(String, Literal),
}

#[derive(Clone, Copy)]
enum Reason {
    /// The atom and its value, by this premise and its literal.
    Unit(usize, usize),
    /// The sides of this true equation.
    Sides(Node),
    /// Two applications with equal arguments; for equations, perhaps crosswise.
    Congruent,
    /// An equation with equal sides, and true.
    Reflexive,
    /// An equation of different values, and false.
    Apart,
}

#[derive(Clone, Copy)]
struct Merge {
    ends: [Node; 2],
    reason: Reason,
}

pub(super) struct Closure<'a> {
    syntax: Syntax<'a>,
    premises: &'a [Premise],
    /// Gives the proof that two values differ.
    apart: &'a mut dyn FnMut(&Term, &Term) -> String,
    term: &'a dyn Fn(&Term) -> String,
    /// None for the truth values.
    terms: Vec<Option<Term>>,
    arguments: Vec<Vec<Node>>,
    nodes: FxHashMap<(Result<Symbol, Variable>, Vec<Node>), Node>,
    clauses: Vec<Vec<(Node, bool)>>,
    roots: Vec<Node>,
    /// By root: the members of the class, and the terms and the clauses that have one.
    members: Vec<Vec<Node>>,
    users: Vec<Vec<Node>>,
    watchers: Vec<Vec<usize>>,
    signatures: FxHashMap<(Option<Symbol>, Vec<Node>), Node>,
    /// The forest of merges: each node's parent, and the merge that joins them.
    parents: Vec<Option<(Node, usize)>>,
    merges: Vec<Merge>,
    pending: std::collections::VecDeque<Merge>,
    /// The merges that have their `have`.
    stated: FxHashSet<usize>,
    out: String,
}

impl<'a> Closure<'a> {
    /// A term of type `False`, if the premises are contradictory.
    pub(super) fn refute(
        syntax: Syntax<'a>,
        premises: &'a [Premise],
        term: &'a dyn Fn(&Term) -> String,
        apart: &'a mut dyn FnMut(&Term, &Term) -> String,
    ) -> Option<String> {
        let (terms, arguments, nodes, clauses, roots, members, users, watchers) =
            Default::default();
        let (signatures, parents, merges, pending, stated, out) = Default::default();
        let mut closure = Closure {
            syntax,
            premises,
            apart,
            term,
            terms,
            arguments,
            nodes,
            clauses,
            roots,
            members,
            users,
            watchers,
            signatures,
            parents,
            merges,
            pending,
            stated,
            out,
        };
        _ = [FALSE, TRUE].map(|_| closure.push(None, Vec::new()));
        for (at, premise) in premises.iter().enumerate() {
            let literals = match premise {
                Premise::Clause(_, literals) => &literals[..],
                Premise::Assumed(_, literal) => std::slice::from_ref(literal),
            };
            let clause: Vec<_> =
                literals.iter().map(|own| (closure.node(&own.atom), own.positive)).collect();
            clause.iter().for_each(|(atom, _)| closure.watchers[*atom].push(at));
            closure.clauses.push(clause);
        }
        let last = closure.run()?;
        Some(closure.out + &last)
    }

    fn push(&mut self, term: Option<Term>, arguments: Vec<Node>) -> Node {
        let node = self.terms.len();
        arguments.iter().for_each(|argument| self.users[*argument].push(node));
        self.terms.push(term);
        self.arguments.push(arguments);
        self.roots.push(node);
        self.members.push(vec![node]);
        self.users.push(Vec::new());
        self.watchers.push(Vec::new());
        self.parents.push(None);
        node
    }

    fn node(&mut self, term: &Term) -> Node {
        let arguments: Vec<Node> = term.arguments().iter().map(|part| self.node(part)).collect();
        let key = match term {
            Term::Variable(variable) => (Err(*variable), arguments),
            Term::Apply(symbol, _) => (Ok(*symbol), arguments),
        };
        self.nodes.get(&key).copied().unwrap_or_else(|| {
            let node = self.push(Some(term.clone()), key.1.clone());
            *self.nodes.entry(key).or_insert(node)
        })
    }

    fn head(&self, node: Node) -> Option<Symbol> {
        self.terms[node].as_ref()?.head()
    }

    fn is_value(&self, node: Node) -> bool {
        node <= TRUE || self.head(node).is_some_and(|head| self.syntax.signature.is_value(head))
    }

    fn is_false(&self, (atom, positive): (Node, bool)) -> bool {
        self.roots[atom] == Node::from(!positive)
    }

    /// Gives the clause if it is false. Two literals that are one equation, both ways round, count as one.
    fn examine(&mut self, clause: usize) -> Option<usize> {
        let literals = self.clauses[clause].iter().enumerate();
        let mut open = literals.filter(|(_, literal)| !self.is_false(**literal));
        let Some((place, &(atom, positive))) = open.next() else { return Some(clause) };
        if open.all(|(_, other)| self.is_same(*other, (atom, positive))) {
            self.pending.push_back(Merge {
                ends: [atom, positive.into()],
                reason: Reason::Unit(clause, place),
            });
        }
        None
    }

    fn is_same(&self, (one, sign): (Node, bool), (other, positive): (Node, bool)) -> bool {
        let are_equations = [one, other].map(|own| self.head(own)) == [Some(Symbol::EQUALITY); 2];
        sign == positive
            && (one == other
                || are_equations
                    && self.arguments[one].iter().eq(self.arguments[other].iter().rev()))
    }

    fn compare(&mut self, node: Node) {
        let mut roots: Vec<Node> =
            self.arguments[node].iter().map(|own| self.roots[*own]).collect();
        let mut merge =
            |other, reason| self.pending.push_back(Merge { ends: [node, other], reason });
        let head = self.terms[node].as_ref().and_then(Term::head);
        if head == Some(Symbol::EQUALITY) {
            roots.sort_unstable();
            let is_value = |own: &Node| {
                self.terms[*own]
                    .as_ref()
                    .and_then(Term::head)
                    .is_some_and(|it| self.syntax.signature.is_value(it))
            };
            if roots[0] == roots[1] {
                merge(TRUE, Reason::Reflexive);
            } else if roots.iter().all(is_value) {
                merge(FALSE, Reason::Apart);
            }
        }
        if !roots.is_empty() {
            merge(*self.signatures.entry((head, roots)).or_insert(node), Reason::Congruent);
        }
    }

    fn run(&mut self) -> Option<String> {
        if let Some(clause) = (0..self.clauses.len()).rev().find_map(|clause| self.examine(clause))
        {
            return Some(self.applied(clause, None));
        }
        (0..self.terms.len()).for_each(|node| self.compare(node));
        while let Some(merge) = self.pending.pop_front() {
            let mut ends = merge.ends;
            ends.sort_by_key(|end| {
                (self.is_value(self.roots[*end]), self.members[self.roots[*end]].len())
            });
            let [absorbed, root] = ends.map(|end| self.roots[end]);
            if absorbed == root {
                continue;
            }
            self.link(ends, merge);
            if self.is_value(absorbed) {
                return Some(self.contradiction(absorbed, root));
            }
            let members = std::mem::take(&mut self.members[absorbed]);
            members.iter().for_each(|member| self.roots[*member] = root);
            for &member in &members {
                self.users[member].clone().into_iter().for_each(|user| self.compare(user));
                if root == TRUE && self.head(member) == Some(Symbol::EQUALITY) {
                    let ends = [self.arguments[member][0], self.arguments[member][1]];
                    self.pending.push_back(Merge { ends, reason: Reason::Sides(member) });
                }
                let watchers = if root <= TRUE {
                    std::mem::take(&mut self.watchers[member])
                } else {
                    Vec::new()
                };
                if let Some(clause) = watchers.into_iter().find_map(|clause| self.examine(clause)) {
                    return Some(self.applied(clause, None));
                }
            }
            self.members[root].extend(members);
        }
        None
    }

    /// Makes the first end the root of its tree, and hangs that below the second.
    fn link(&mut self, [mut node, other]: [Node; 2], merge: Merge) {
        let mut above = Some((other, self.merges.len()));
        self.merges.push(merge);
        while let Some((next, own)) = std::mem::replace(&mut self.parents[node], above) {
            (above, node) = (Some((node, own)), next);
        }
    }

    /// The merges from one node to another, each with whether it is passed forward.
    fn path(&self, from: Node, to: Node) -> Option<Vec<(usize, bool)>> {
        let upward = |start: Node| {
            std::iter::successors(Some(start), |node| self.parents[*node].map(|it| it.0))
                .collect::<Vec<Node>>()
        };
        let (mut ours, mut theirs) = (upward(from), upward(to));
        (ours.last() == theirs.last()).then_some(())?;
        while ours.last().is_some() && ours.last() == theirs.last() {
            (_, _) = (ours.pop(), theirs.pop());
        }
        let step = |node: &Node, is_up| {
            self.parents[*node]
                .map(|(_, merge)| (merge, (self.merges[merge].ends[0] == *node) == is_up))
        };
        ours.iter()
            .map(|node| step(node, true))
            .chain(theirs.iter().rev().map(|node| step(node, false)))
            .collect()
    }

    fn equality(&mut self, from: Node, to: Node) -> String {
        let steps =
            self.path(from, to).unwrap_or_default().into_iter().map(|(merge, is_forward)| {
                let own = self.state(merge);
                if is_forward { own } else { format!("(Eq.symm {own})") }
            });
        let whole = steps
            .collect::<Vec<_>>()
            .into_iter()
            .reduce(|all, next| format!("(Eq.trans {all} {next})"));
        whole.unwrap_or_else(|| format!("(Eq.refl {})", self.shown(from)))
    }

    fn shown(&self, node: Node) -> String {
        self.terms[node].as_ref().map_or_else(|| ["False", "True"][node].into(), self.term)
    }

    /// The proof of an atom or its negation.
    fn fact(&mut self, atom: Node, value: bool) -> String {
        match self.path(atom, value.into()).as_deref() {
            Some(&[(merge, _)]) if matches!(self.merges[merge].reason, Reason::Unit(..)) => {
                self.state_unit(merge)
            }
            _ => format!("(of_eq_{value} {})", self.equality(atom, value.into())),
        }
    }

    fn state_unit(&mut self, merge: usize) -> String {
        let Merge { ends: [_, value], reason: Reason::Unit(clause, place) } = self.merges[merge]
        else {
            return String::new();
        };
        if let Premise::Assumed(name, _) = &self.premises[clause] {
            return name.clone();
        } else if self.stated.insert(merge) {
            let body = deeper(|| self.applied(clause, Some(place)));
            self.out += &format!(
                "\n  have e{merge} := {} fun k => {body};",
                if value == TRUE { "dn" } else { "nt" }
            );
        }
        format!("e{merge}")
    }

    /// A clause applied to the opposite of each literal, which for the one at `open` is `k`.
    fn applied(&mut self, clause: usize, open: Option<usize>) -> String {
        let literals = self.clauses[clause].clone();
        let opposite = |(atom, positive): (Node, bool)| match open.map(|place| literals[place]) {
            Some(own) if own == (atom, positive) => "k".into(),
            Some(own) if self.is_same(own, (atom, positive)) => {
                format!("({}.symm k)", if positive { "Ne" } else { "Eq" })
            }
            _ => self.fact(atom, !positive),
        };
        let opposites: Vec<String> = literals.iter().copied().map(opposite).collect();
        match (&self.premises[clause], literals.first()) {
            (Premise::Assumed(name, _), Some((_, true))) => format!(" {} {name}", opposites[0]),
            (Premise::Assumed(name, _) | Premise::Clause(name, _), _) => {
                format!(" {name} {}", opposites.join(" "))
            }
        }
    }

    /// The proof that the ends of a merge are equal.
    fn state(&mut self, merge: usize) -> String {
        let Merge { ends: [one, other], reason } = self.merges[merge];
        if let Reason::Unit(..) = reason {
            return format!("(eq_{} {})", other == TRUE, self.state_unit(merge));
        } else if self.stated.insert(merge) {
            let body = deeper(|| match (reason, &self.arguments[one].clone()[..]) {
                (Reason::Sides(equation), _) => self.fact(equation, true),
                (Reason::Reflexive, &[left, right]) => {
                    format!("eq_true {}", self.equality(left, right))
                }
                (Reason::Apart, &[left, right]) => {
                    let [one, other] = [left, right].map(|side| self.roots[side]);
                    let (to_left, from_right) =
                        (self.equality(one, left), self.equality(right, other));
                    format!(
                        "eq_false fun k => {} (Eq.trans {to_left} (Eq.trans k {from_right}))",
                        self.differ(one, other)
                    )
                }
                _ => self.congruence(one, other, merge),
            });
            self.out += &format!("\n  have e{merge} := {body};");
        }
        format!("e{merge}")
    }

    fn congruence(&mut self, one: Node, other: Node, merge: usize) -> String {
        let (ours, theirs) = (self.arguments[one].clone(), self.arguments[other].clone());
        let was_equal = |(own, it): (&Node, &Node)| {
            self.path(*own, *it).is_some_and(|all| all.iter().all(|(by, _)| *by < merge))
        };
        if !ours.iter().zip(&theirs).all(was_equal) {
            return format!(
                "crossed {} {}",
                self.equality(ours[0], theirs[1]),
                self.equality(ours[1], theirs[0])
            );
        }
        let mut head =
            self.terms[one].as_ref().map(|term| self.syntax.head(term)).unwrap_or_default();
        let mut proof = None;
        for (own, it) in ours.into_iter().zip(theirs) {
            match (own == it, &proof) {
                (true, None) => head = format!("({head} {})", self.shown(own)),
                (true, Some(all)) => proof = Some(format!("(congrFun {all} {})", self.shown(own))),
                (false, None) => {
                    proof = Some(format!("(congrArg {head} {})", self.equality(own, it)))
                }
                (false, Some(all)) => {
                    proof = Some(format!("(congr {all} {})", self.equality(own, it)))
                }
            }
        }
        proof.unwrap_or_default()
    }

    fn differ(&mut self, one: Node, other: Node) -> String {
        self.terms[one]
            .as_ref()
            .zip(self.terms[other].as_ref())
            .map(|(one, other)| (self.apart)(one, other))
            .unwrap_or_default()
    }

    fn contradiction(&mut self, one: Node, other: Node) -> String {
        match one <= TRUE {
            true => format!(" clash {}", self.equality(TRUE, FALSE)),
            false => format!(" {} {}", self.differ(one, other), self.equality(one, other)),
        }
    }
}
