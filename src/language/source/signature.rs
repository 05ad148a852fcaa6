//! The declared type constructors and constants of a source problem.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::structures::Structures;
use super::{Constructor, Expr, Head, Kind, Type};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Constant(pub(crate) u32);

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Declaration {
    /// Without quotes or escapes; but a distinct object's is as it is printed.
    pub(crate) name: Arc<str>,
    /// The type variables, which come before its other arguments.
    pub(crate) parameters: usize,
    pub(crate) ty: Type,
    /// Whether it differs from all others of which this is true.
    pub(crate) is_object: bool,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct SourceSignature {
    /// Each with its arity.
    constructors: Vec<(Arc<str>, usize)>,
    constants: Vec<Declaration>,
    constructor_names: FxHashMap<Arc<str>, u32>,
    constant_names: FxHashMap<(Arc<str>, bool), Constant>,
    pub(super) structures: Structures,
    /// By a name, what the user wrote, where that was taken or could not be printed.
    originals: FxHashMap<Arc<str>, Arc<str>>,
}

impl SourceSignature {
    pub(crate) fn add_constructor(&mut self, name: &str, arity: usize) -> Constructor {
        let at = self.constructors.len() as u32;
        self.constructors.push((name.into(), arity));
        self.constructor_names.insert(name.into(), at);
        Constructor::Declared(at)
    }

    /// With its arity.
    pub(crate) fn find_constructor(&self, name: &str) -> Option<(Constructor, usize)> {
        let at = *self.constructor_names.get(name)?;
        Some((Constructor::Declared(at), self.constructors[at as usize].1))
    }

    pub(crate) fn constructors(&self) -> &[(Arc<str>, usize)] {
        &self.constructors
    }

    pub(crate) fn add(&mut self, declaration: Declaration) -> Constant {
        let constant = Constant(self.constants.len() as u32);
        self.constant_names.insert((declaration.name.clone(), declaration.is_object), constant);
        self.constants.push(declaration);
        constant
    }

    pub(crate) fn find(&self, name: &str, is_object: bool) -> Option<Constant> {
        self.constant_names.get(&(name.into(), is_object)).copied()
    }

    pub(crate) fn declarations(&self) -> &[Declaration] {
        &self.constants
    }

    pub(crate) fn declaration(&self, constant: Constant) -> &Declaration {
        &self.constants[constant.0 as usize]
    }

    /// A constant with a type for each of its parameters.
    pub(crate) fn constant(
        &self,
        constant: Constant,
        types: impl IntoIterator<Item = Type>,
    ) -> Expr {
        let types: Box<[Type]> = types.into_iter().collect();
        let ty = self.declaration(constant).ty.instance(&types);
        Expr::new(Kind::Constant(Head::Declared(constant), types), ty)
    }

    pub(crate) fn is_object(&self, term: &Expr) -> bool {
        matches!(term.view().0, Some(Head::Declared(own)) if self.declaration(*own).is_object)
    }

    /// The constants that have no type parameter.
    pub(crate) fn plain_constants(&self) -> impl Iterator<Item = Expr> {
        let plain = self.constants.iter().zip(0..).filter(|(own, _)| own.parameters == 0);
        plain.map(|(_, at)| self.constant(Constant(at), []))
    }

    /// They differ whether or not any formula has them.
    pub(crate) fn objects(&self) -> Vec<Expr> {
        let objects = self.constants.iter().zip(0..).filter(|(own, _)| own.is_object);
        objects.map(|(_, at)| self.constant(Constant(at), [])).collect()
    }

    /// Whether a model chooses the type's elements.
    pub(crate) fn is_uninterpreted(&self, ty: &Type) -> bool {
        match ty.head() {
            Constructor::Builtin(sort) => !ty.is_boolean() && !sort.is_numeric(),
            Constructor::Declared(_) => !self.is_array(ty) && !self.is_datatype(ty),
            _ => false,
        }
    }

    pub(crate) fn note_original(&mut self, name: &str, original: &str) {
        self.originals.extend((name != original).then(|| (name.into(), original.into())));
    }

    /// The constant that the user called this, if it has another name here.
    pub(crate) fn renamed(&self, original: &str) -> Option<Constant> {
        let mut names = self.originals.iter().filter(|(_, own)| ***own == *original);
        names.find_map(|(name, _)| self.find(name, false))
    }

    pub(crate) fn original<'a>(&'a self, name: &'a str) -> &'a str {
        self.originals.get(name).map_or(name, |original| original)
    }

    pub(crate) fn has_name(&self, name: &str) -> bool {
        self.find(name, false).is_some() || self.constructor_names.contains_key(name)
    }

    /// The name, with `_` added until nothing has it.
    pub(crate) fn unused(&self, mut name: String) -> String {
        while self.has_name(&name) {
            name.push('_');
        }
        name
    }

    /// A new constant, with a name like this one.
    pub(crate) fn add_unused(&mut self, name: &str, parameters: usize, ty: Type) -> Constant {
        let name = self.unused(name.into()).into();
        self.add(Declaration { name, parameters, ty, is_object: false })
    }

    /// A new monomorphic constant, with a name like this one.
    pub(crate) fn fresh(&mut self, name: String, ty: Type) -> Expr {
        let constant = self.add_unused(&name, 0, ty);
        self.constant(constant, [])
    }
}
