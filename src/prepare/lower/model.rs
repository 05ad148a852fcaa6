//! A model of the lowered problem as one of the source: each element becomes a value, and each table
//! a term. Where lowering has lost something, only the kernel can tell whether that is a model.

use std::collections::{BTreeMap, BTreeSet};

use num_traits::Zero;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::control::budget::{Meter, deeper, ticks};
use crate::language::evidence::{Lowering, NumericModel, NumericTable, Rule, SourceModel};
use crate::language::source::normalise::{Definitions, Rules, normal_form};
use crate::language::source::{Constructor, Definition, Expr, Head, Type};
use crate::language::{
    Formula, Meaning, Number, Sort, Spelling, Spellings, Symbol, SymbolKind, Term,
};

/// Its elements by their indices, and the one that it has elsewhere if that is known.
type Cells = (BTreeMap<Number, Number>, Option<Number>);

struct Raiser<'a> {
    model: &'a NumericModel,
    spellings: &'a Spellings,
    symbols: FxHashMap<&'a Expr, Symbol>,
    meter: &'a mut Meter,
    raised: SourceModel,
    /// None while it is being made.
    values: FxHashMap<(Sort, Number), Option<Expr>>,
    arrays: FxHashMap<Sort, BTreeMap<Number, Cells>>,
}

/// None if some value cannot be written, or the meter runs out.
pub(crate) fn source_model(
    lowering: &Lowering,
    model: &NumericModel,
    meter: &mut Meter,
) -> Option<SourceModel> {
    let (source, spellings) = (&lowering.source, lowering.problem.signature.spellings()?);
    let is_plain = |ty: &Type| !matches!(ty.head(), Constructor::Function | Constructor::Tuple);
    let has_own_types =
        lowering.signature.constructors().len() > source.signature.constructors().len();
    (spellings.sorts.values().all(|(_, ty)| is_plain(ty)) && !has_own_types).then_some(())?;
    let (domains, definitions, exceptions, values, arrays) = Default::default();
    let raised =
        SourceModel { signature: source.signature.clone(), domains, definitions, exceptions };
    let symbols = spellings.constants.iter().map(|(symbol, own)| (own, *symbol)).collect();
    let mut raiser = Raiser { model, spellings, symbols, meter, raised, values, arrays };
    // A sort that is only quantified over has no value that would bring its elements.
    let formulas = lowering.problem.inputs.iter().flat_map(|input| input.formula.subformulas());
    let quantified: BTreeSet<Sort> =
        formulas.flat_map(Formula::bound).map(|own| own.sort).collect();
    for sort in quantified {
        let ty = raiser.ty(sort);
        if source.signature.is_uninterpreted(&ty) {
            raiser.raised.elements(&ty, model.sizes[sort.index()]);
        }
    }
    let plain = source.signature.plain_constants();
    let used = source.inputs.iter().flat_map(|input| input.sentence.body.constants());
    let unfolded: FxHashMap<&Expr, &Expr> =
        lowering.unfolded.iter().map(|own| (&own.constant, &own.value)).collect();
    let mut seen = FxHashSet::default();
    for constant in plain.chain(used.cloned()).filter(|own| seen.insert(own.clone())) {
        if source.signature.meaning(&constant).is_none() && constant.ty().is_ground() {
            let value = match unfolded.get(&constant) {
                Some(value) => raiser.without_names(value, lowering)?,
                None => raiser.meaning(&constant)?,
            };
            raiser.raised.definitions.push(Definition { constant, value });
        }
    }
    model.tables.iter().try_for_each(|(symbol, table)| raiser.exceptions(*symbol, table))?;
    raiser.raised.completed(source)
}

impl<'a> Raiser<'a> {
    fn ty(&self, sort: Sort) -> Type {
        self.spellings.sorts.get(&sort).map_or_else(|| Type::builtin(sort), |(_, ty)| ty.clone())
    }

    fn table(&self, symbol: Option<&Symbol>) -> &'a NumericTable {
        static EMPTY: std::sync::LazyLock<NumericTable> =
            std::sync::LazyLock::new(Default::default);
        symbol.and_then(|symbol| self.model.tables.get(symbol)).unwrap_or(&EMPTY)
    }

    fn table_of(&self, constant: &Expr) -> &'a NumericTable {
        self.table(self.symbols.get(constant))
    }

    fn meaning(&mut self, constant: &Expr) -> Option<Expr> {
        match self.symbols.get(constant) {
            Some(symbol) => self.function(*symbol),
            None => self.least(constant.ty()),
        }
    }

    /// A term with the meanings of the constants that lowering has made in their places.
    fn without_names(&mut self, term: &Expr, lowering: &Lowering) -> Option<Expr> {
        let known = lowering.source.signature.declarations().len();
        let is_new = |own: &&Expr| matches!(own.view().0, Some(Head::Declared(it)) if it.0 as usize >= known);
        let names =
            term.constants().filter(is_new).map(|own| Some((own.clone(), self.meaning(own)?)));
        // The model's elements have the same numbers as those constants, so this is no unfolding.
        let names: Definitions = names.collect::<Option<_>>()?;
        self.reduced(&replaced(term, &names))
    }

    fn reduced(&mut self, term: &Expr) -> Option<Expr> {
        let (signature, none) = (&self.raised.signature, Definitions::default());
        normal_form(term, signature, &none, Rules::default(), self.meter).ok()
    }

    fn function(&mut self, symbol: Symbol) -> Option<Expr> {
        let (info, table) = (self.model.signature.info(symbol), self.table(Some(&symbol)));
        let variable = |(sort, at): (&Sort, u32)| Expr::variable(at, "X".into(), self.ty(*sort));
        let places = (0..info.arguments.len() as u32).rev();
        let parameters: Vec<Expr> = info.arguments.iter().zip(places).map(variable).collect();
        let elsewhere = match table.rows.get(&[][..]) {
            Some(value) => return self.value(info.result, value),
            None => self.rule(&table.default, info.result, &parameters)?,
        };
        let mut body = elsewhere.clone();
        for (arguments, value) in table.rows.iter().rev() {
            let (arguments, value) =
                (self.row(symbol, arguments)?, self.value(info.result, value)?);
            let tests = parameters.iter().zip(arguments).map(|(own, it)| own.clone().equated(it));
            if value != elsewhere {
                body = Expr::conditional(Expr::junction(true, tests.collect()), value, body);
            }
        }
        Some(body.abstracted(&parameters))
    }

    fn row(&mut self, symbol: Symbol, arguments: &[Number]) -> Option<Vec<Expr>> {
        self.meter.spend(ticks::RAISED_ROW).ok()?;
        let sorts = self.model.signature.info(symbol).arguments.iter();
        sorts.zip(arguments).map(|(sort, argument)| self.value(*sort, argument)).collect()
    }

    fn rule(&mut self, rule: &Rule, sort: Sort, parameters: &[Expr]) -> Option<Expr> {
        let value = match rule {
            Rule::Constant(value) => return self.value(sort, value),
            Rule::Term(term) => self.term(term, parameters)?,
            Rule::Cases(guard, rules) => {
                let [then, otherwise] =
                    rules.each_ref().map(|own| self.rule(own, sort, parameters));
                Expr::conditional(self.formula(guard, parameters)?, then?, otherwise?)
            }
        };
        self.reduced(&value)
    }

    fn formula(&mut self, formula: &Formula, parameters: &[Expr]) -> Option<Expr> {
        let parts = formula.parts().iter().map(|part| self.formula(part, parameters));
        let parts: Vec<Expr> = parts.collect::<Option<_>>()?;
        Some(match formula {
            Formula::Truth(value) => Expr::truth(*value),
            Formula::Atom(atom) => self.term(atom, parameters)?,
            Formula::Not(_) => Expr::connective(Head::Not, parts),
            Formula::And(_) => Expr::junction(true, parts),
            Formula::Or(_) => Expr::junction(false, parts),
            Formula::Implies(_) => Expr::connective(Head::Implies, parts),
            Formula::Iff(_) => Expr::connective(Head::Iff, parts),
            Formula::Quantified(..) => return None,
        })
    }

    fn term(&mut self, term: &Term, parameters: &[Expr]) -> Option<Expr> {
        let Some(symbol) = term.head() else {
            return parameters.get(term.as_variable()?.index as usize).cloned();
        };
        let arguments = term.arguments().iter().map(|part| self.term(part, parameters));
        let arguments: Vec<Expr> = arguments.collect::<Option<_>>()?;
        let head = match &self.model.signature.info(symbol).kind {
            SymbolKind::Equality => Expr::builtin(Head::Equal, [arguments[0].ty().clone()]),
            SymbolKind::Numeral(sort, value) => {
                Expr::builtin(Head::Numeral(*sort, value.clone()), [])
            }
            SymbolKind::Operator(operator, sort) => {
                Expr::builtin(Head::Operator(*operator, *sort), [])
            }
            _ => self.function(symbol)?,
        };
        Some(head.applied(arguments))
    }

    fn exceptions(&mut self, symbol: Symbol, table: &NumericTable) -> Option<()> {
        let info = self.model.signature.info(symbol);
        let (head, variant) = match (&info.kind, self.model.signature.structures.meaning(symbol)) {
            (SymbolKind::Operator(operator, sort), _) => {
                (table.default == Rule::default()).then_some(())?;
                (Expr::builtin(Head::Operator(*operator, *sort), []), None)
            }
            (_, Some(Meaning::Selector(variant, _))) => {
                (self.spellings.constants[&symbol].clone(), Some(Meaning::Constructor(variant)))
            }
            _ => return Some(()),
        };
        for (arguments, value) in &table.rows {
            let (arguments, value) =
                (self.row(symbol, arguments)?, self.value(info.result, value)?);
            if variant.is_none() || self.raised.signature.meaning(&arguments[0]) != variant {
                self.raised
                    .exceptions
                    .push(Definition { constant: head.applied(arguments), value });
            }
        }
        Some(())
    }

    fn value(&mut self, sort: Sort, element: &Number) -> Option<Expr> {
        if sort == Sort::BOOLEAN {
            return Some(Expr::truth(!element.is_zero()));
        } else if sort.is_numeric() {
            return Some(Expr::builtin(Head::Numeral(sort, element.clone().into()), []));
        } else if let Some(known) = self.values.get(&(sort, element.clone())) {
            return known.clone();
        }
        self.values.insert((sort, element.clone()), None);
        let (ty, signature) = (self.ty(sort), &self.raised.signature);
        let value = if ty.is_boolean() {
            let mut spellings = self.spellings.symbols.iter();
            let holds = spellings.find(|(_, own)| matches!(own, Spelling::Application));
            let table = self.table(holds.map(|(symbol, _)| symbol));
            let truth = table.rows.get(std::slice::from_ref(element)).or(constant(&table.default));
            self.value(Sort::BOOLEAN, truth?)
        } else if signature.is_array(&ty) {
            self.array(sort, element)
        } else if signature.is_datatype(&ty) {
            deeper(|| self.built(sort, element))
        } else {
            let place = usize::try_from(element.to_integer()).ok()?;
            self.raised.elements(&ty, self.model.sizes[sort.index()]).get(place).cloned()
        };
        self.values.insert((sort, element.clone()), value.clone());
        value
    }

    fn built(&mut self, sort: Sort, element: &Number) -> Option<Expr> {
        for variant in self.model.signature.structures.variants(sort) {
            let rows = &self.table(Some(&variant.constructor)).rows;
            self.meter.spend(rows.len() as u64).ok()?;
            if let Some((fields, _)) = rows.iter().find(|(_, own)| *own == element) {
                let fields = self.row(variant.constructor, fields)?;
                return Some(self.spellings.constants[&variant.constructor].applied(fields));
            }
        }
        self.least(&self.ty(sort))
    }

    fn array(&mut self, sort: Sort, array: &Number) -> Option<Expr> {
        let ty = self.ty(sort);
        let [select, store, fill, _] =
            Meaning::OF_ARRAYS.map(|own| self.raised.signature.operation(own, &ty));
        let Some(&symbol) = self.symbols.get(&select) else { return self.least(&ty) };
        if !self.arrays.contains_key(&sort) {
            let all = self.cells([&select, &store, &fill].map(|own| self.table_of(own)))?;
            self.arrays.insert(sort, all);
        }
        let (cells, elsewhere) = self.arrays[&sort].get(array).cloned().unwrap_or_default();
        let info = self.model.signature.info(symbol);
        let elsewhere = elsewhere.or(constant(&self.table_of(&select).default).cloned())?;
        let mut value = fill.applied([self.value(info.result, &elsewhere)?]);
        for (index, element) in cells.iter().filter(|(_, element)| **element != elsewhere) {
            let cell = [self.value(info.arguments[1], index)?, self.value(info.result, element)?];
            value = store.applied([value].into_iter().chain(cell));
        }
        Some(value)
    }

    /// What is known of an array passes along each store, both ways, but for the index written.
    fn cells(
        &mut self,
        [reads, stores, fills]: [&NumericTable; 3],
    ) -> Option<BTreeMap<Number, Cells>> {
        let mut all = BTreeMap::<Number, Cells>::new();
        for (row, element) in &reads.rows {
            all.entry(row[0].clone()).or_default().0.insert(row[1].clone(), element.clone());
        }
        for (row, array) in &fills.rows {
            all.entry(array.clone()).or_default().1 = Some(row[0].clone());
        }
        let mut neighbours = BTreeMap::<&Number, Vec<(&Number, &Number)>>::new();
        for (row, array) in &stores.rows {
            neighbours.entry(array).or_default().push((&row[0], &row[1]));
            neighbours.entry(&row[0]).or_default().push((array, &row[1]));
        }
        let mut changed: BTreeSet<&Number> = neighbours.keys().copied().collect();
        while let Some(array) = changed.pop_first() {
            let (cells, elsewhere) = all.get(array).cloned().unwrap_or_default();
            for (other, written) in &neighbours[array] {
                self.meter.spend(ticks::PROPAGATED_READ * (1 + cells.len() as u64)).ok()?;
                let theirs = all.entry((*other).clone()).or_default();
                let before = (theirs.0.len(), theirs.1.is_some());
                for (index, element) in cells.iter().filter(|(index, _)| index != written) {
                    theirs.0.entry(index.clone()).or_insert_with(|| element.clone());
                }
                theirs.1 = theirs.1.take().or(elsewhere.clone());
                changed.extend((before != (theirs.0.len(), theirs.1.is_some())).then_some(*other));
            }
        }
        Some(all)
    }

    fn least(&mut self, ty: &Type) -> Option<Expr> {
        // Each domain that the value may need must first get the size that it has in the model.
        let mut pending = vec![ty.clone()];
        let mut seen = FxHashSet::default();
        while let Some(next) = pending.pop() {
            self.meter.spend(ticks::RAISED_ROW).ok()?;
            if !self.raised.signature.is_uninterpreted(&next) {
                let members = self.raised.signature.members(&next);
                let inner = next.arguments().iter().cloned().chain(members);
                pending.extend(inner.filter(|own| seen.insert(own.clone())));
            } else if let Some(sort) = self.model.signature.sorts().find(|it| self.ty(*it) == next)
            {
                self.raised.elements(&next, self.model.sizes[sort.index()]);
            }
        }
        self.raised.least(ty)
    }
}

fn constant(rule: &Rule) -> Option<&Number> {
    if let Rule::Constant(value) = rule { Some(value) } else { None }
}

fn replaced(term: &Expr, constants: &Definitions) -> Expr {
    constants
        .get(term)
        .cloned()
        .unwrap_or_else(|| term.map_parts(|part, _| replaced(part, constants)))
}
