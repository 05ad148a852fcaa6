//! Reads flat formulas as first-order ones. A formula is flat if its arguments hold nothing but
//! variables, declared constants and arithmetic functions.
//!
//! Each type is a sort. A constant takes as many arguments as it always has, and any further one goes
//! through a symbol for application. It is a predicate if it only ever stands as a formula; any
//! other truth value is an element, and a predicate tells whether it holds. Arrays that are only read
//! are plain functions of their indices; other arrays, and datatypes, are structures of the signature.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::print::SourcePrinter;
use super::{Dialect, Expr, Head, SourceSignature, Type};
use crate::control::budget::deeper;
use crate::language::{
    Array, Datatype, Formula, Meaning, Signature, Sort, Spelling, Spellings, Symbol, SymbolKind,
    Term, Variable, Variant,
};

#[derive(Clone, Copy)]
struct Usage {
    arity: usize,
    is_value: bool,
}

pub(crate) struct Application {
    source: SourceSignature,
    usages: FxHashMap<Expr, Usage>,
    /// The arrays and datatypes that the formulas have, in order, and the same as a set.
    structures: (Vec<Type>, FxHashSet<Type>),
    signature: Signature,
    spellings: Spellings,
    sorts: FxHashMap<Type, Sort>,
    constants: FxHashMap<Expr, Symbol>,
    /// By the type of the function; and under `$o`, the predicate for truth values.
    appliers: FxHashMap<Type, Symbol>,
    /// The variables in scope, the innermost last, and the names of all that the formula has bound.
    scope: Vec<Variable>,
    names: Vec<Arc<str>>,
}

impl Application {
    /// `formulas` are all that will be read.
    pub(crate) fn new<'e>(
        signature: &SourceSignature,
        dialect: Dialect,
        formulas: impl Iterator<Item = &'e Expr>,
    ) -> Self {
        let constants = signature.declarations().iter().map(|one| one.name.clone());
        let reserved =
            constants.chain(signature.constructors().iter().map(|(name, _)| name.clone()));
        let mut application = Application {
            source: signature.clone(),
            usages: FxHashMap::default(),
            structures: Default::default(),
            signature: Signature::default(),
            spellings: Spellings { dialect, reserved: reserved.collect(), ..Spellings::default() },
            sorts: FxHashMap::default(),
            constants: FxHashMap::default(),
            appliers: FxHashMap::default(),
            scope: Vec::new(),
            names: Vec::new(),
        };
        formulas.for_each(|formula| application.survey(formula, false, false));
        let objects = signature.objects();
        objects.iter().for_each(|object| application.survey(object, true, false));
        let mut at = 0;
        while let Some(ty) = application.structures.0.get(at).cloned() {
            application.add_structure(&ty);
            at += 1;
        }
        objects.iter().for_each(|object| _ = application.constant(object));
        application
    }

    /// Notes how a formula, or else a term, uses its constants. An array that `is_read` is only that.
    fn survey(&mut self, expr: &Expr, is_value: bool, is_read: bool) {
        deeper(|| {
            if let Some((.., ty, body)) = expr.as_quantified() {
                self.notice(ty);
                return self.survey(&body, false, false);
            }
            let ((head, arguments), meaning) = (expr.spine(), self.source.meaning(expr));
            if let Some(Head::Declared(_)) = head.view().0 {
                self.note(head, Usage { arity: arguments.len(), is_value });
            }
            if !is_read || matches!(meaning, Some(Meaning::Store | Meaning::Fill)) {
                self.notice(expr.ty());
            }
            for (at, argument) in arguments.iter().enumerate() {
                let is_read = at == 0 && meaning == Some(Meaning::Select);
                self.survey(argument, !expr.is_propositional(), is_read);
            }
        });
    }

    fn notice(&mut self, ty: &Type) {
        let is_structure = self.source.is_array(ty) || self.source.is_datatype(ty);
        if is_structure && self.structures.1.insert(ty.clone()) {
            self.structures.0.push(ty.clone());
        }
    }

    /// Without room for its sorts, the formulas that have them cannot be read either.
    fn add_structure(&mut self, ty: &Type) -> Option<()> {
        self.source.members(ty).iter().for_each(|member| self.notice(member));
        let (sort, source) = (self.sort(ty)?, &self.source);
        let (variants, base) = (source.variants(ty), source.base_variant(ty));
        let operations =
            source.is_array(ty).then(|| Meaning::OF_ARRAYS.map(|own| source.operation(own, ty)));
        let mut meanings = Vec::new();
        let mut symbol = |constant: &Expr| {
            self.allow(constant, 0);
            let symbol = self.constant(constant)?;
            meanings.push((symbol, (self.source.meaning(constant)?, sort)));
            Some(symbol)
        };
        let variant = |own: &Variant<Expr>| {
            let selectors = own.selectors.iter().map(&mut symbol).collect::<Option<_>>()?;
            Some(Variant { constructor: symbol(&own.constructor)?, selectors })
        };
        let variants = variants.iter().map(variant).collect::<Option<_>>()?;
        let operations = operations.map(|all| all.map(|own| symbol(&own)));
        let structures = Arc::make_mut(&mut self.signature.structures);
        if let Some([select, store, fill, difference]) = operations {
            let (select, store, fill, difference) = (select?, store?, fill?, difference?);
            structures.arrays.insert(sort, Array { select, store, fill, difference });
        } else {
            structures.datatypes.insert(sort, Datatype { variants, base: base? });
        }
        structures.meanings.extend(meanings);
        Some(())
    }

    fn note(&mut self, constant: &Expr, mut new: Usage) {
        if let Some(arity) = self.source.fixed_arity(constant) {
            new = Usage { arity, is_value: true };
        }
        let usage = self.usages.entry(constant.clone()).or_insert(new);
        *usage =
            Usage { arity: usage.arity.min(new.arity), is_value: usage.is_value || new.is_value };
    }

    /// Lets a constant be an argument when it has so many of its own. It must not have been read yet.
    pub(crate) fn allow(&mut self, constant: &Expr, arity: usize) {
        self.note(
            constant,
            Usage { arity: arity.min(constant.ty().uncurried().0.len()), is_value: true },
        );
    }

    pub(crate) fn allow_if_new(&mut self, constant: &Expr) {
        if !self.usages.contains_key(constant) {
            self.allow(constant, 0);
        }
    }

    fn printer(&self) -> SourcePrinter<'_> {
        SourcePrinter { signature: &self.source, dialect: self.spellings.dialect }
    }

    pub(crate) fn signature(&self) -> &Signature {
        &self.signature
    }

    pub(crate) fn shared_signature(&mut self) -> &Signature {
        self.signature.share();
        &self.signature
    }

    pub(crate) fn type_of(&self, sort: Sort) -> Type {
        self.spellings.sorts.get(&sort).map_or_else(|| Type::builtin(sort), |(_, ty)| ty.clone())
    }

    /// Whether some sort stands for functions. A model need not have all of those.
    pub(crate) fn has_function_values(&self) -> bool {
        self.sorts.keys().any(Type::is_function)
    }

    pub(crate) fn finish(mut self) -> Signature {
        self.signature.spell(self.spellings);
        self.signature.share();
        self.signature
    }

    /// A closed formula with the names of its variables, unless it is not flat or needs too many sorts.
    pub(crate) fn formula(&mut self, formula: &Expr) -> Option<(Formula, Box<str>)> {
        self.names.clear();
        self.scope.clear();
        let formula = self.open_formula(formula)?;
        Some((formula, self.names.iter().flat_map(|name| [name, " "]).collect()))
    }

    /// A term over these variables, of which the last is the innermost.
    pub(crate) fn term_over(&mut self, term: &Expr, variables: &[Variable]) -> Option<Term> {
        self.scope = variables.to_vec();
        self.term(term)
    }

    pub(crate) fn sort(&mut self, ty: &Type) -> Option<Sort> {
        if let Some(sort) =
            ty.as_builtin().filter(|sort| *sort != Sort::BOOLEAN).or(self.sorts.get(ty).copied())
        {
            return Some(sort);
        }
        let text = self.printer().ty(ty, &[]);
        let mut name = text.trim_matches('\'').to_string();
        while self.signature.has_sort(&name) || name.starts_with('$') {
            name.insert(0, '_');
        }
        let sort =
            (self.signature.sort_count() < Sort::LIMIT).then(|| self.signature.add_sort(&name))?;
        self.spellings.sorts.insert(sort, (text.into(), ty.clone()));
        self.sorts.insert(ty.clone(), sort);
        Some(sort)
    }

    fn add(
        &mut self,
        mut name: String,
        arguments: &[Sort],
        result: Sort,
        spelling: Spelling,
    ) -> Symbol {
        while self.signature.find(&SymbolKind::Named(name.as_str().into())).is_some() {
            name.push('_');
        }
        let symbol = self.signature.intern(SymbolKind::Named(name.into()), arguments, result);
        self.spellings.symbols.insert(symbol, spelling);
        symbol
    }

    fn constant(&mut self, constant: &Expr) -> Option<Symbol> {
        let (Head::Declared(own), types) = constant.as_constant()? else { return None };
        if let Some(known) = self.constants.get(constant) {
            return Some(*known);
        }
        let (Usage { arity, is_value }, declaration) =
            (*self.usages.get(constant)?, self.source.declaration(*own).clone());
        let domains = constant.ty().uncurried().0.into_iter().take(arity);
        let arguments = domains.map(|domain| self.sort(domain)).collect::<Option<Vec<_>>>()?;
        let range = constant.ty().after(arity);
        let result =
            if range.is_boolean() && !is_value { Sort::BOOLEAN } else { self.sort(range)? };
        let types: Vec<String> = types.iter().map(|ty| self.printer().ty(ty, &[])).collect();
        let symbol = if declaration.is_object {
            let object =
                self.signature.intern(SymbolKind::Distinct(declaration.name.clone()), &[], result);
            self.spellings.constants.insert(object, constant.clone());
            object
        } else {
            let name = SourcePrinter::application(Dialect::Bracketed, &declaration.name, &types);
            self.spellings
                .constants
                .insert(Symbol(self.signature.symbol_count() as u32), constant.clone());
            self.add(name, &arguments, result, Spelling::Constant(declaration.name.clone(), types))
        };
        Some(*self.constants.entry(constant.clone()).or_insert(symbol))
    }

    fn applier(&mut self, ty: &Type) -> Option<Symbol> {
        if let Some(known) = self.appliers.get(ty) {
            return Some(*known);
        }
        let own = self.sort(ty)?;
        let symbol = match ty.as_function() {
            Some((domain, range)) => {
                let (domain, range) = (self.sort(domain)?, self.sort(range)?);
                self.add(
                    format!("apply{}", self.appliers.len()),
                    &[own, domain],
                    range,
                    Spelling::Application,
                )
            }
            None => self.add("holds".into(), &[own], Sort::BOOLEAN, Spelling::Application),
        };
        Some(*self.appliers.entry(ty.clone()).or_insert(symbol))
    }

    fn open_formula(&mut self, expr: &Expr) -> Option<Formula> {
        deeper(|| {
            if let Some((quantifier, name, ty, body)) = expr.as_quantified() {
                let variable = Variable { index: self.names.len() as u32, sort: self.sort(ty)? };
                self.names.push(name.0);
                self.scope.push(variable);
                let body = self.open_formula(&body)?;
                self.scope.pop();
                return Some(match body {
                    Formula::Quantified(same, inner, body) if same == quantifier => {
                        Formula::Quantified(same, [vec![variable], inner].concat(), body)
                    }
                    body => Formula::quantified(quantifier, vec![variable], body),
                });
            }
            let (head, arguments) = expr.view();
            if !expr.is_propositional() {
                let atom = match (head, arguments) {
                    (Some(Head::Equal), [left, right]) => {
                        Term::equation(self.term(left)?, self.term(right)?)
                    }
                    _ => self.application(expr)?,
                };
                let is_atom = atom.sort(&self.signature) == Sort::BOOLEAN;
                return Some(Formula::Atom(if is_atom {
                    atom
                } else {
                    Term::apply(self.applier(expr.ty())?, [atom])
                }));
            }
            let mut parts =
                arguments.iter().map(|part| self.open_formula(part)).collect::<Option<Vec<_>>>()?;
            Some(match head? {
                Head::Truth(value) => Formula::Truth(*value),
                Head::Not => Formula::negation(parts.pop()?),
                Head::And(_) => Formula::And(parts),
                Head::Or(_) => Formula::Or(parts),
                Head::Implies => Formula::Implies(parts.try_into().ok()?),
                _ => Formula::Iff(parts.try_into().ok()?),
            })
        })
    }

    fn term(&mut self, expr: &Expr) -> Option<Term> {
        deeper(|| self.application(expr)).filter(|term| term.sort(&self.signature) != Sort::BOOLEAN)
    }

    fn application(&mut self, expr: &Expr) -> Option<Term> {
        let (head, arguments) = expr.spine();
        let (mut term, taken) = if let Some(index) = head.as_variable() {
            (Term::Variable(*self.scope.iter().rev().nth(index as usize)?), 0)
        } else {
            let symbol = match head.view().0? {
                Head::Numeral(sort, value) => self.signature.numeral(*sort, (**value).clone()),
                Head::Operator(operator, sort) => self.signature.operator(*operator, *sort),
                _ => self.constant(head)?,
            };
            let own = arguments.get(..self.signature.arity(symbol))?;
            (
                Term::apply(
                    symbol,
                    own.iter().map(|part| self.term(part)).collect::<Option<Vec<_>>>()?,
                ),
                own.len(),
            )
        };
        let mut ty = head.ty().after(taken);
        for argument in &arguments[taken..] {
            term = Term::apply(self.applier(ty)?, [term, self.term(argument)?]);
            ty = ty.after(1);
        }
        Some(term)
    }
}
