//! Arrays and datatypes. Their operations are declared constants that have a fixed meaning.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Constant, Constructor, Declaration, Expr, Head, SourceSignature, Type};
use crate::language::{Meaning, Variant};

/// The values of a datatype may hold values of so many types.
const MOST_REACHED: usize = 1000;

#[derive(Clone, Debug, Default)]
pub(super) struct Structures {
    /// The type constructor, and the constants in the order of `Meaning::OF_ARRAYS`.
    arrays: Option<(Constructor, [Constant; 4])>,
    /// Constructors and selectors take the type's own arguments as theirs.
    datatypes: FxHashMap<Constructor, Vec<Variant<Constant>>>,
    meanings: FxHashMap<Constant, Meaning>,
}

impl SourceSignature {
    /// The type of arrays, which is declared when it is first asked for.
    pub(crate) fn array(&mut self, index: Type, element: Type) -> Type {
        let (head, _) = self.structures.arrays.unwrap_or_else(|| {
            let head = self.add_constructor(&self.unused("array".into()), 2);
            let [index, element] = [0, 1].map(Type::variable);
            let array = Type::new(head, [index.clone(), element.clone()]);
            let operations = [
                ("select", vec![&array, &index], &element),
                ("store", vec![&array, &index, &element], &array),
                ("const", vec![&element], &array),
                ("diff", vec![&array, &array], &index),
            ];
            let constants = operations.map(|(name, domains, range)| {
                self.add_unused(name, 2, Type::curried(domains.into_iter().cloned(), range.clone()))
            });
            self.structures.meanings.extend(constants.into_iter().zip(Meaning::OF_ARRAYS));
            *self.structures.arrays.insert((head, constants))
        });
        Type::new(head, [index, element])
    }

    pub(crate) fn add_datatype(&mut self, head: Constructor) {
        self.structures.datatypes.entry(head).or_default();
    }

    /// Makes a constant a constructor of the datatype that it gives, with selectors of these names.
    pub(crate) fn add_variant(&mut self, constructor: Constant, names: &[&str]) -> Vec<Constant> {
        let Declaration { parameters, ty, .. } = self.declaration(constructor).clone();
        let (fields, whole) = (ty.uncurried().0, ty.after(names.len()));
        let selector = |(name, field): (&&str, &Type)| {
            self.add_unused(name, parameters, Type::function(whole.clone(), field.clone()))
        };
        let selectors: Vec<Constant> = names.iter().zip(fields).map(selector).collect();
        let Structures { datatypes, meanings, .. } = &mut self.structures;
        let variants = datatypes.entry(whole.head()).or_default();
        let place = variants.len();
        meanings.insert(constructor, Meaning::Constructor(place));
        meanings
            .extend(selectors.iter().zip(0..).map(|(s, at)| (*s, Meaning::Selector(place, at))));
        variants.push(Variant { constructor, selectors: selectors.clone() });
        selectors
    }

    pub(crate) fn has_arrays(&self) -> bool {
        self.structures.arrays.is_some()
    }

    pub(crate) fn has_structures(&self) -> bool {
        !self.structures.meanings.is_empty()
    }

    /// That of the term's head.
    pub(crate) fn meaning(&self, expr: &Expr) -> Option<Meaning> {
        let Some(Head::Declared(constant)) = expr.view().0 else { return None };
        self.structures.meanings.get(constant).copied()
    }

    /// How many arguments the term's head takes, if that has a meaning.
    pub(crate) fn fixed_arity(&self, expr: &Expr) -> Option<usize> {
        Some(match self.meaning(expr)? {
            Meaning::Fill | Meaning::Selector(..) => 1,
            Meaning::Select | Meaning::Difference => 2,
            Meaning::Store => 3,
            Meaning::Constructor(_) => expr.spine().0.ty().uncurried().0.len(),
        })
    }

    pub(crate) fn is_array(&self, ty: &Type) -> bool {
        self.structures.arrays.is_some_and(|(head, _)| head == ty.head())
    }

    pub(crate) fn is_datatype(&self, ty: &Type) -> bool {
        self.structures.datatypes.contains_key(&ty.head())
    }

    /// One of `Meaning::OF_ARRAYS`, for a type of arrays.
    pub(crate) fn operation(&self, meaning: Meaning, array: &Type) -> Expr {
        let place = Meaning::OF_ARRAYS.iter().position(|own| *own == meaning);
        let ((_, constants), place) = self.structures.arrays.zip(place).expect("it is an array's");
        self.constant(constants[place], array.arguments().to_vec())
    }

    pub(crate) fn select(&self, array: Expr, index: Expr) -> Expr {
        self.operation(Meaning::Select, array.ty()).applied([array, index])
    }

    /// None unless the type is a datatype.
    pub(crate) fn variants(&self, ty: &Type) -> Vec<Variant<Expr>> {
        let instance = |constant: &Constant| self.constant(*constant, ty.arguments().to_vec());
        let variant = |own: &Variant<Constant>| Variant {
            constructor: instance(&own.constructor),
            selectors: own.selectors.iter().map(instance).collect(),
        };
        self.structures.datatypes.get(&ty.head()).into_iter().flatten().map(variant).collect()
    }

    /// The types of the values that one of this type is made of.
    pub(crate) fn members(&self, ty: &Type) -> Vec<Type> {
        if self.is_array(ty) || !matches!(ty.head(), Constructor::Declared(_)) {
            return ty.arguments().to_vec();
        }
        self.variants(ty).iter().flat_map(Variant::fields).cloned().collect()
    }

    /// A type and, in turn, the members of each; none if those do not come to an end.
    pub(crate) fn reached(&self, ty: &Type) -> Option<Vec<Type>> {
        let (mut all, mut seen, mut at) = (vec![ty.clone()], FxHashSet::from_iter([ty.clone()]), 0);
        while let Some(next) = all.get(at).cloned() {
            (all.len() <= MOST_REACHED && next.size() <= Type::LARGEST).then_some(())?;
            all.extend(self.members(&next).into_iter().filter(|own| seen.insert(own.clone())));
            at += 1;
        }
        Some(all)
    }

    /// The variant of a datatype's shallowest value, if it has any value.
    pub(crate) fn base_variant(&self, ty: &Type) -> Option<usize> {
        let datatypes = self.reached(ty)?.into_iter().filter(|own| self.is_datatype(own));
        let mut open: FxHashMap<Type, Vec<Variant<Expr>>> =
            datatypes.map(|own| (own.clone(), self.variants(&own))).collect();
        loop {
            let is_ready = |own: &Variant<Expr>| own.fields().all(|part| !open.contains_key(part));
            if let Some(place) = open.get(ty)?.iter().position(is_ready) {
                return Some(place);
            }
            let ready = open.iter().filter(|(_, variants)| variants.iter().any(is_ready));
            let ready: Vec<Type> = ready.map(|(own, _)| own.clone()).collect();
            ready.first()?;
            ready.iter().for_each(|own| _ = open.remove(own));
        }
    }

    /// Why a newly declared datatype cannot be used, and whether that is the user's fault.
    pub(crate) fn flaw_of_datatype(&self, ty: &Type) -> Option<(&'static str, bool)> {
        let Some(reached) = self.reached(ty) else {
            return Some(("a datatype that holds ever larger instances of itself", false));
        };
        let mut maps = reached.iter().filter(|own| self.is_array(own) || own.is_function());
        if maps.any(|map| self.reached(map).is_none_or(|inner| inner.contains(ty))) {
            return Some(("a datatype that holds itself within an array or a function", false));
        }
        let mut tuples = reached.iter().filter(|own| own.head() == Constructor::Tuple);
        if tuples.any(|tuple| self.reached(tuple).is_none_or(|inner| inner.contains(ty))) {
            return Some(("a datatype that holds itself within a tuple", false));
        }
        self.base_variant(ty).is_none().then_some(("the datatype has no finite value", true))
    }
}

impl Variant<Expr> {
    pub(crate) fn fields(&self) -> impl Iterator<Item = &Type> {
        self.selectors.iter().map(|selector| selector.ty().after(1))
    }

    /// That a term is of this variant.
    pub(crate) fn test(&self, term: &Expr) -> Expr {
        let fields = self.selectors.iter().map(|selector| selector.applied([term.clone()]));
        term.clone().equated(self.constructor.applied(fields))
    }
}
