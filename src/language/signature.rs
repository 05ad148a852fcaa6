//! Sorts and symbols. A search extends the problem's signature without copying it.

use std::borrow::Cow;
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use super::{Number, Operator, Spellings, Structures};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Sort(pub(crate) u32);

impl Sort {
    /// The result sort of predicates. No variable or argument has it.
    pub(crate) const BOOLEAN: Sort = Sort(0);
    pub(crate) const INDIVIDUAL: Sort = Sort(1);
    pub(crate) const INTEGER: Sort = Sort(2);
    pub(crate) const RATIONAL: Sort = Sort(3);
    pub(crate) const REAL: Sort = Sort(4);
    /// The most sorts that a problem may have: a variable's handle holds its sort in 14 bits.
    pub(crate) const LIMIT: usize = 1 << 14;

    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }

    pub(crate) fn is_numeric(self) -> bool {
        (Sort::INTEGER..=Sort::REAL).contains(&self)
    }

    pub(crate) fn is_builtin(self) -> bool {
        self <= Sort::REAL
    }
}

/// A function or predicate symbol.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Symbol(pub(crate) u32);

impl Symbol {
    /// Equality at every sort: its two arguments share a sort, which its entry does not give.
    pub(crate) const EQUALITY: Symbol = Symbol(0);

    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

/// The reason for a symbol that the input does not have.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Fresh {
    Skolem,
    Predicate,
    Function,
    Split,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum SymbolKind {
    Equality,
    /// An uninterpreted symbol of the input, by its name without quotes or escapes.
    Named(Arc<str>),
    /// A constant that differs from all others of this kind, as it is printed: a
    /// `"distinct object"` with its quotes, or a number in an untyped formula.
    Distinct(Arc<str>),
    Numeral(Sort, Arc<Number>),
    /// An arithmetic symbol, with the sort of its arguments.
    Operator(Operator, Sort),
    Fresh(Fresh),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct SymbolInfo {
    pub(crate) kind: SymbolKind,
    pub(crate) arguments: SmallVec<[Sort; 4]>,
    pub(crate) result: Sort,
}

#[derive(Clone, Debug, Default)]
struct Table {
    symbols: Vec<SymbolInfo>,
    by_kind: FxHashMap<SymbolKind, Symbol>,
}

/// The symbols in use. Cloning costs only as much as was added since the last `share`.
#[derive(Clone, Debug)]
pub(crate) struct Signature {
    sorts: Arc<Vec<Arc<str>>>,
    sort_names: Arc<FxHashSet<Arc<str>>>,
    shared: Arc<Table>,
    own: Table,
    /// By the first symbol of a name, and by arity, the others of that name.
    overloads: Arc<FxHashMap<(Symbol, usize), Symbol>>,
    /// For a lowered problem.
    spellings: Option<Arc<Spellings>>,
    pub(crate) structures: Arc<Structures>,
}

impl Default for Signature {
    fn default() -> Self {
        let sorts = Arc::new(Signature::BUILTIN_SORTS.map(Arc::from).to_vec());
        let mut signature = Signature {
            sorts,
            sort_names: Arc::default(),
            shared: Arc::default(),
            own: Table::default(),
            overloads: Arc::default(),
            spellings: None,
            structures: Arc::default(),
        };
        signature.intern(SymbolKind::Equality, &[Sort::INDIVIDUAL; 2], Sort::BOOLEAN);
        signature
    }
}

impl Signature {
    pub(crate) const BUILTIN_SORTS: [&str; 5] = ["$o", "$i", "$int", "$rat", "$real"];

    pub(crate) fn spell(&mut self, spellings: impl Into<Option<Spellings>>) {
        self.spellings = spellings.into().map(Arc::new);
    }

    pub(crate) fn spellings(&self) -> Option<&Spellings> {
        self.spellings.as_deref()
    }

    /// Moves every symbol into the part that clones share.
    pub(crate) fn share(&mut self) {
        let own = std::mem::take(&mut self.own);
        let shared = Arc::make_mut(&mut self.shared);
        if shared.symbols.is_empty() {
            *shared = own;
        } else {
            shared.symbols.extend(own.symbols);
            shared.by_kind.extend(own.by_kind);
        }
    }

    pub(crate) fn add_sort(&mut self, name: &str) -> Sort {
        Arc::make_mut(&mut self.sort_names).insert(name.into());
        Arc::make_mut(&mut self.sorts).push(name.into());
        Sort(self.sorts.len() as u32 - 1)
    }

    pub(crate) fn sort_name(&self, sort: Sort) -> &str {
        &self.sorts[sort.index()]
    }

    pub(crate) fn has_sort(&self, name: &str) -> bool {
        self.sort_names.contains(name)
    }

    pub(crate) fn sort_count(&self) -> usize {
        self.sorts.len()
    }

    pub(crate) fn sorts(&self) -> impl Iterator<Item = Sort> + use<> {
        (0..self.sorts.len() as u32).map(Sort)
    }

    pub(crate) fn symbol_count(&self) -> usize {
        self.shared.symbols.len() + self.own.symbols.len()
    }

    pub(crate) fn symbols(&self) -> impl Iterator<Item = Symbol> + use<> {
        (0..self.symbol_count() as u32).map(Symbol)
    }

    #[inline]
    pub(crate) fn info(&self, symbol: Symbol) -> &SymbolInfo {
        let shared = &self.shared.symbols;
        shared
            .get(symbol.index())
            .unwrap_or_else(|| &self.own.symbols[symbol.index() - shared.len()])
    }

    pub(crate) fn find(&self, kind: &SymbolKind) -> Option<Symbol> {
        self.shared.by_kind.get(kind).or_else(|| self.own.by_kind.get(kind)).copied()
    }

    /// The symbol of this kind, added with the given type if it is new.
    pub(crate) fn intern(&mut self, kind: SymbolKind, arguments: &[Sort], result: Sort) -> Symbol {
        self.find(&kind).unwrap_or_else(|| {
            let symbol = self.push(kind.clone(), arguments, result);
            self.own.by_kind.insert(kind, symbol);
            symbol
        })
    }

    /// A new symbol with the name of `first`, and an arity that no other of that name has.
    pub(crate) fn overload(&mut self, first: Symbol, arguments: &[Sort], result: Sort) -> Symbol {
        let symbol = self.push(self.info(first).kind.clone(), arguments, result);
        Arc::make_mut(&mut self.overloads).insert((first, arguments.len()), symbol);
        symbol
    }

    /// The symbol of this arity with the name of `first`, or else `first` itself.
    pub(crate) fn with_arity(&self, first: Symbol, arity: usize) -> Symbol {
        self.overloads.get(&(first, arity)).copied().unwrap_or(first)
    }

    /// A new symbol, numbered right after the last.
    pub(crate) fn fresh(&mut self, reason: Fresh, arguments: &[Sort], result: Sort) -> Symbol {
        self.push(SymbolKind::Fresh(reason), arguments, result)
    }

    fn push(&mut self, kind: SymbolKind, arguments: &[Sort], result: Sort) -> Symbol {
        self.own.symbols.push(SymbolInfo { kind, arguments: arguments.into(), result });
        Symbol(self.symbol_count() as u32 - 1)
    }

    /// Makes plain constants of the distinct objects that were added since the last `share`, and
    /// gives them.
    pub(crate) fn demote_new_objects(&mut self) -> Vec<Symbol> {
        let first = self.shared.symbols.len() as u32;
        let is_object =
            |(info, _): &(&mut SymbolInfo, u32)| matches!(info.kind, SymbolKind::Distinct(_));
        let objects = self.own.symbols.iter_mut().zip(first..).filter(is_object);
        let demote = |(info, at): (&mut SymbolInfo, u32)| {
            info.kind = SymbolKind::Fresh(Fresh::Function);
            Symbol(at)
        };
        objects.map(demote).collect()
    }

    pub(crate) fn numeral(&mut self, sort: Sort, value: Number) -> Symbol {
        self.intern(SymbolKind::Numeral(sort, Arc::new(value)), &[], sort)
    }

    pub(crate) fn operator(&mut self, operator: Operator, sort: Sort) -> Symbol {
        let arguments = &[sort; 2][..operator.arity()];
        self.intern(SymbolKind::Operator(operator, sort), arguments, operator.result(sort))
    }

    pub(crate) fn arity(&self, symbol: Symbol) -> usize {
        self.info(symbol).arguments.len()
    }

    pub(crate) fn is_predicate(&self, symbol: Symbol) -> bool {
        self.info(symbol).result == Sort::BOOLEAN
    }

    /// Whether a model may give the symbol any meaning.
    pub(crate) fn is_uninterpreted(&self, symbol: Symbol) -> bool {
        matches!(self.info(symbol).kind, SymbolKind::Named(_) | SymbolKind::Fresh(_))
    }

    /// Whether only formulas say what the symbol means, and no array or datatype does.
    pub(crate) fn is_free(&self, symbol: Symbol) -> bool {
        self.is_uninterpreted(symbol) && self.structures.meaning(symbol).is_none()
    }

    /// Whether a finite model has a table for the symbol. One that takes or gives numbers has been declared
    /// but not used, or the model would not be finite.
    pub(crate) fn has_finite_table(&self, symbol: Symbol) -> bool {
        let SymbolInfo { arguments, result, .. } = self.info(symbol);
        self.is_uninterpreted(symbol) && !arguments.iter().chain([result]).any(|it| it.is_numeric())
    }

    /// Whether a model has something to say of the symbol, if only of a division by zero.
    pub(crate) fn is_open(&self, symbol: Symbol) -> bool {
        self.is_uninterpreted(symbol)
            || self.is_object(symbol)
            || self.as_operator(symbol).is_some_and(Operator::divides)
    }

    /// Whether the symbol is a constant that differs from all others of which this is true.
    pub(crate) fn is_value(&self, symbol: Symbol) -> bool {
        matches!(self.info(symbol).kind, SymbolKind::Distinct(_) | SymbolKind::Numeral(..))
    }

    /// Whether the symbol is a distinct object, or a number in an untyped formula.
    pub(crate) fn is_object(&self, symbol: Symbol) -> bool {
        matches!(self.info(symbol).kind, SymbolKind::Distinct(_))
    }

    pub(crate) fn as_number(&self, symbol: Symbol) -> Option<&Number> {
        match &self.info(symbol).kind {
            SymbolKind::Numeral(_, value) => Some(value),
            _ => None,
        }
    }

    pub(crate) fn as_operator(&self, symbol: Symbol) -> Option<Operator> {
        match self.info(symbol).kind {
            SymbolKind::Operator(operator, _) => Some(operator),
            _ => None,
        }
    }

    /// The symbol's name, unquoted. That of a fresh symbol clashes with no other name.
    pub(crate) fn name(&self, symbol: Symbol) -> Cow<'_, str> {
        match &self.info(symbol).kind {
            SymbolKind::Equality => "=".into(),
            SymbolKind::Named(name) | SymbolKind::Distinct(name) => Cow::Borrowed(name),
            SymbolKind::Numeral(_, value) => value.to_string().into(),
            SymbolKind::Operator(operator, _) => operator.name().into(),
            SymbolKind::Fresh(reason) => self.fresh_name(*reason, symbol).into(),
        }
    }

    fn fresh_name(&self, reason: Fresh, symbol: Symbol) -> String {
        let prefix = match reason {
            Fresh::Skolem => "sK",
            Fresh::Predicate => "sP",
            Fresh::Function => "sF",
            Fresh::Split => "sQ",
        };
        let number = symbol.index().checked_sub(self.shared.symbols.len());
        let mut name = match number {
            Some(number) => format!("{prefix}{number}"),
            None => format!("{prefix}_{}", symbol.0),
        };
        while self.find(&SymbolKind::Named(name.as_str().into())).is_some()
            || self.sort_names.contains(&*name)
            || self.spellings().is_some_and(|source| source.reserved.contains(&*name))
        {
            name.push('_');
        }
        name
    }
}
