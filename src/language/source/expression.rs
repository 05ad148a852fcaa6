//! Well-typed terms, as shared trees. A variable is a de Bruijn index, so terms that differ only in
//! the names of their variables are equal, and no substitution can capture one.

use std::hash::{BuildHasher, Hash, Hasher};
use std::sync::Arc;

use rustc_hash::FxBuildHasher;

use super::{Constant, Constructor, Type};
use crate::control::budget::deeper;
use crate::language::{Number, Operator, Quantifier, Sort};

/// What the user called a variable. It plays no part in equality.
#[derive(Clone, Debug)]
pub(crate) struct Name(pub(crate) Arc<str>);

impl From<&str> for Name {
    fn from(text: &str) -> Name {
        Name(text.into())
    }
}

impl PartialEq for Name {
    fn eq(&self, _: &Name) -> bool {
        true
    }
}

impl Eq for Name {}

impl Hash for Name {
    fn hash<H: Hasher>(&self, _: &mut H) {}
}

/// A constant. Those that are polymorphic come with their type arguments.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Head {
    Declared(Constant),
    Truth(bool),
    Not,
    /// Of so many operands, at least two.
    And(u32),
    Or(u32),
    Implies,
    Iff,
    Equal,
    /// Takes a predicate.
    Quantifier(Quantifier),
    Choice,
    Description,
    /// `$ite`.
    Conditional,
    /// Takes a value, and then the body as a function of it.
    Let,
    Tuple,
    Projection(u32),
    /// With the sort of its arguments.
    Operator(Operator, Sort),
    Numeral(Sort, Arc<Number>),
}

impl Head {
    fn builtin_type(&self, types: &[Type]) -> Type {
        let truth = Type::boolean;
        let from = |count: usize, domain: Type, range| Type::curried(vec![domain; count], range);
        let predicate = || Type::function(types[0].clone(), truth());
        let tuple = || Type::new(Constructor::Tuple, types.to_vec());
        match self {
            Head::Declared(_) => unreachable!("the signature makes its own constants"),
            Head::Truth(_) => truth(),
            Head::Not => from(1, truth(), truth()),
            // A long conjunction is only ever whole, so that its own type is never looked at.
            Head::And(_) | Head::Or(_) | Head::Implies | Head::Iff => from(2, truth(), truth()),
            Head::Equal => from(2, types[0].clone(), truth()),
            Head::Quantifier(_) => Type::function(predicate(), truth()),
            Head::Choice | Head::Description => Type::function(predicate(), types[0].clone()),
            Head::Conditional => {
                Type::function(truth(), from(2, types[0].clone(), types[0].clone()))
            }
            Head::Let => {
                let body = Type::function(types[0].clone(), types[1].clone());
                Type::curried([types[0].clone(), body], types[1].clone())
            }
            Head::Tuple => Type::curried(types.to_vec(), tuple()),
            Head::Projection(at) => Type::function(tuple(), types[*at as usize].clone()),
            Head::Operator(operator, sort) => {
                from(operator.arity(), Type::builtin(*sort), Type::builtin(operator.result(*sort)))
            }
            Head::Numeral(sort, _) => Type::builtin(*sort),
        }
    }
}

#[derive(Debug, PartialEq, Eq, Hash)]
pub(crate) enum Kind {
    /// Counts the binders between it and its own.
    Variable(u32, Name),
    Constant(Head, Box<[Type]>),
    /// Of what is no application, to at least one argument.
    Apply(Expr, Box<[Expr]>),
    Lambda(Name, Expr),
}

#[derive(Debug)]
struct Node {
    hash: u64,
    size: u32,
    depth: u32,
    /// How many binders it needs around it.
    loose: u32,
    is_monomorphic: bool,
    ty: Type,
    kind: Kind,
}

impl Drop for Node {
    fn drop(&mut self) {
        if self.depth > 32 {
            let leaf = Kind::Constant(Head::Not, Box::default());
            deeper(|| drop(std::mem::replace(&mut self.kind, leaf)));
        }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Expr(Arc<Node>);

impl PartialEq for Expr {
    fn eq(&self, other: &Expr) -> bool {
        let (own, theirs) = (&self.0, &other.0);
        Arc::ptr_eq(own, theirs)
            || (own.hash == theirs.hash
                && own.ty == theirs.ty
                && deeper(|| own.kind == theirs.kind))
    }
}

impl Eq for Expr {}

impl Hash for Expr {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.0.hash);
    }
}

impl Expr {
    pub(super) fn new(kind: Kind, ty: Type) -> Expr {
        let (mut size, mut depth, mut loose, mut is_monomorphic) = (1u32, 1, 0, ty.is_ground());
        let mut include = |part: &Expr, binders: u32| {
            size = size.saturating_add(part.size());
            depth = depth.max(part.depth() + 1);
            loose = loose.max(part.0.loose.saturating_sub(binders));
            is_monomorphic &= part.0.is_monomorphic;
        };
        match &kind {
            Kind::Variable(index, _) => loose = index + 1,
            Kind::Constant(_, types) => is_monomorphic &= types.iter().all(Type::is_ground),
            Kind::Apply(head, arguments) => {
                arguments.iter().chain([head]).for_each(|part| include(part, 0));
            }
            Kind::Lambda(_, body) => include(body, 1),
        }
        let hash = FxBuildHasher.hash_one((&kind, &ty));
        Expr(Arc::new(Node { hash, size, depth, loose, is_monomorphic, ty, kind }))
    }

    pub(crate) fn variable(index: u32, name: Name, ty: Type) -> Expr {
        Expr::new(Kind::Variable(index, name), ty)
    }

    pub(crate) fn builtin(head: Head, types: impl IntoIterator<Item = Type>) -> Expr {
        let types: Box<[Type]> = types.into_iter().collect();
        let ty = head.builtin_type(&types);
        Expr::new(Kind::Constant(head, types), ty)
    }

    pub(crate) fn lambda(name: Name, domain: Type, body: Expr) -> Expr {
        let ty = Type::function(domain, body.ty().clone());
        Expr::new(Kind::Lambda(name, body), ty)
    }

    /// The caller sees to it that the types fit.
    pub(crate) fn applied(&self, more: impl IntoIterator<Item = Expr>) -> Expr {
        let (head, known) = self.spine();
        let arguments: Box<[Expr]> = known.iter().cloned().chain(more).collect();
        let ty = match head.as_constant() {
            _ if arguments.len() == known.len() => return self.clone(),
            Some((Head::And(3..) | Head::Or(3..), _)) => Type::boolean(),
            _ => self.ty().after(arguments.len() - known.len()).clone(),
        };
        Expr::new(Kind::Apply(head.clone(), arguments), ty)
    }

    pub(crate) fn kind(&self) -> &Kind {
        &self.0.kind
    }

    pub(crate) fn ty(&self) -> &Type {
        &self.0.ty
    }

    /// Its nodes, with every occurrence counted.
    pub(crate) fn size(&self) -> u32 {
        self.0.size
    }

    pub(crate) fn depth(&self) -> u32 {
        self.0.depth
    }

    pub(crate) fn is_closed(&self) -> bool {
        self.0.loose == 0
    }

    pub(crate) fn spine(&self) -> (&Expr, &[Expr]) {
        if let Kind::Apply(head, arguments) = self.kind() { (head, arguments) } else { (self, &[]) }
    }

    pub(crate) fn as_constant(&self) -> Option<(&Head, &[Type])> {
        if let Kind::Constant(head, types) = self.kind() { Some((head, types)) } else { None }
    }

    pub(crate) fn as_variable(&self) -> Option<u32> {
        if let Kind::Variable(index, _) = self.kind() { Some(*index) } else { None }
    }

    /// Its head, if that is a constant, and its arguments.
    pub(crate) fn view(&self) -> (Option<&Head>, &[Expr]) {
        let (head, arguments) = self.spine();
        (head.as_constant().map(|(head, _)| head), arguments)
    }

    /// A function as a lambda: the name and type of its variable, and its body.
    pub(crate) fn opened(&self) -> Option<(Name, &Type, Expr)> {
        let domain = self.ty().as_function()?.0;
        Some(match self.kind() {
            Kind::Lambda(name, body) => (name.clone(), domain, body.clone()),
            _ => {
                let name = Name::from(if domain.is_function() { "F" } else { "X" });
                let variable = Expr::variable(0, name.clone(), domain.clone());
                (name, domain, self.shifted(1).applied([variable]))
            }
        })
    }

    /// The same node over changed parts of the same types. `change` is told of a binder that it passes.
    pub(crate) fn map_parts(&self, mut change: impl FnMut(&Expr, u32) -> Expr) -> Expr {
        deeper(|| match self.kind() {
            Kind::Variable(..) | Kind::Constant(..) => self.clone(),
            Kind::Apply(head, arguments) => {
                change(head, 0).applied(arguments.iter().map(|argument| change(argument, 0)))
            }
            Kind::Lambda(name, body) => {
                Expr::new(Kind::Lambda(name.clone(), change(body, 1)), self.ty().clone())
            }
        })
    }

    /// Replaces each loose variable, as seen from outside the expression, by its image there.
    pub(crate) fn rebound(&self, image: &impl Fn(u32, &Expr) -> Expr) -> Expr {
        self.rebound_below(0, image)
    }

    fn rebound_below(&self, binders: u32, image: &impl Fn(u32, &Expr) -> Expr) -> Expr {
        match self.as_variable() {
            _ if self.0.loose <= binders => self.clone(),
            Some(index) => image(index - binders, self).shifted(binders as i32),
            None => self.map_parts(|part, passed| part.rebound_below(binders + passed, image)),
        }
    }

    /// A variable with another index.
    pub(crate) fn renumbered(&self, index: u32) -> Expr {
        let Kind::Variable(_, name) = self.kind() else { return self.clone() };
        Expr::variable(index, name.clone(), self.ty().clone())
    }

    /// The expression under so many more binders, or fewer if it does not use those.
    pub(crate) fn shifted(&self, by: i32) -> Expr {
        fn shift(expr: &Expr, binders: u32, by: i32) -> Expr {
            match expr.as_variable() {
                _ if expr.0.loose <= binders => expr.clone(),
                Some(index) => expr.renumbered(index.wrapping_add_signed(by)),
                None => expr.map_parts(|part, passed| shift(part, binders + passed, by)),
            }
        }
        if by == 0 { self.clone() } else { shift(self, 0, by) }
    }

    /// A body with values for its innermost variables, of which the last is the innermost.
    pub(crate) fn substituted(&self, values: &[Expr]) -> Expr {
        let count = values.len() as u32;
        self.rebound(&|index, variable| match index.checked_sub(count) {
            Some(outer) => variable.renumbered(outer),
            None => values[(count - 1 - index) as usize].clone(),
        })
    }

    pub(crate) fn instance(&self, types: &[Type]) -> Expr {
        if self.0.is_monomorphic {
            return self.clone();
        }
        let kind = deeper(|| match self.kind() {
            Kind::Variable(index, name) => Kind::Variable(*index, name.clone()),
            Kind::Constant(head, own) => {
                Kind::Constant(head.clone(), own.iter().map(|ty| ty.instance(types)).collect())
            }
            Kind::Apply(head, arguments) => Kind::Apply(
                head.instance(types),
                arguments.iter().map(|a| a.instance(types)).collect(),
            ),
            Kind::Lambda(name, body) => Kind::Lambda(name.clone(), body.instance(types)),
        });
        Expr::new(kind, self.ty().instance(types))
    }

    /// Every occurrence of a part, itself first, with the binders above it, as far as `enters` allows.
    pub(crate) fn parts_where(
        &self,
        enters: impl Fn(&Expr, u32) -> bool,
    ) -> impl Iterator<Item = (&Expr, u32)> {
        let mut pending = vec![(self, 0)];
        std::iter::from_fn(move || {
            let (part, binders) = pending.pop()?;
            match part.kind() {
                _ if !enters(part, binders) => {}
                Kind::Apply(head, arguments) => {
                    pending
                        .extend(arguments.iter().rev().chain([head]).map(|part| (part, binders)));
                }
                Kind::Lambda(_, body) => pending.push((body, binders + 1)),
                _ => {}
            }
            Some((part, binders))
        })
    }

    pub(crate) fn parts(&self) -> impl Iterator<Item = &Expr> {
        self.parts_where(|_, _| true).map(|(part, _)| part)
    }

    /// Every occurrence of a declared constant.
    pub(crate) fn constants(&self) -> impl Iterator<Item = &Expr> {
        self.parts().filter(|part| matches!(part.as_constant(), Some((Head::Declared(_), _))))
    }

    /// Every occurrence of a loose variable, with its index as seen from outside.
    pub(crate) fn loose(&self) -> impl Iterator<Item = (u32, &Expr)> {
        let parts = self.parts_where(|part, binders| part.0.loose > binders);
        parts.filter_map(|(part, binders)| Some((part.as_variable()?.checked_sub(binders)?, part)))
    }

    pub(crate) fn has_variable(&self, index: u32) -> bool {
        self.loose().any(|(own, _)| own == index)
    }

    /// A closed function and the variables that it takes, in order of use, to give this expression.
    pub(crate) fn closure(&self) -> (Expr, Vec<Expr>) {
        let (mut places, mut variables) = (rustc_hash::FxHashMap::default(), Vec::new());
        for (index, variable) in self.loose() {
            places.entry(index).or_insert_with(|| {
                variables.push(variable.renumbered(index));
                variables.len()
            });
        }
        let body =
            self.rebound(&|index, own| own.renumbered((variables.len() - places[&index]) as u32));
        (body.abstracted(&variables), variables)
    }

    /// A body under a lambda for each of its parameters, named and typed after those.
    pub(crate) fn abstracted(self, parameters: &[Expr]) -> Expr {
        parameters.iter().rfold(self, |body, like| {
            let name = match like.kind() {
                Kind::Variable(_, name) => name.clone(),
                _ => Name::from(if like.ty().is_function() { "F" } else { "Y" }),
            };
            Expr::lambda(name, like.ty().clone(), body)
        })
    }
}
