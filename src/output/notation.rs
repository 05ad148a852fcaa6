//! Terms and formulas in ordinary mathematical notation.

use rustc_hash::{FxHashMap, FxHashSet};

use super::one_line;
use super::variable_names::{Names, occurrences};
use crate::language::evidence::{Rule, Statement};
use crate::language::{
    Formula, Literal, Number, Operator, Quantifier, Signature, Sort, Spelling, Symbol, SymbolKind,
    Term, Variable,
};

const COMPARISON: u8 = 0;
const SUM: u8 = 1;
const PRODUCT: u8 = 2;
const TIGHTEST: u8 = 3;

const LETTERS: [&str; 6] = ["X", "Y", "Z", "U", "V", "W"];

/// Writes the parts of one step. A variable gets the user's name if that is free, and otherwise
/// `X`, `Y`, `Z` and so on.
#[derive(Clone)]
pub(super) struct Notation<'a> {
    signature: &'a Signature,
    names: FxHashMap<Variable, String>,
    taken: FxHashSet<String>,
    /// How many names have been tried for variables that the user did not name.
    invented: usize,
    /// What is done to the name of each symbol and sort.
    markup: fn(String) -> String,
}

/// A symbol's name, quoted if it could be taken for anything else.
pub(super) fn symbol_name(signature: &Signature, symbol: Symbol) -> String {
    if let Some(Spelling::Constant(name, _)) =
        signature.spellings().and_then(|source| source.symbols.get(&symbol))
    {
        return word(name);
    }
    let name = one_line(&signature.name(symbol));
    match signature.info(symbol).kind {
        SymbolKind::Named(_) => word(&name),
        SymbolKind::Operator(..) => name.trim_start_matches('$').into(),
        _ => name,
    }
}

pub(super) fn word(name: &str) -> String {
    let plain = name.starts_with(char::is_lowercase)
        && name.chars().all(|c| c.is_alphanumeric() || c == '_');
    if plain {
        name.into()
    } else {
        format!("'{}'", one_line(name).replace('\\', "\\\\").replace('\'', "\\'"))
    }
}

/// The name of a built-in sort.
pub(super) fn sort_word(sort: Sort) -> &'static str {
    match sort {
        Sort::INTEGER => "ℤ",
        Sort::RATIONAL => "ℚ",
        Sort::REAL => "ℝ",
        _ => Signature::BUILTIN_SORTS[sort.index()],
    }
}

pub(super) fn sort_name(signature: &Signature, sort: Sort) -> String {
    match signature.spellings().and_then(|source| source.sorts.get(&sort)) {
        Some((ty, _)) => one_line(ty).replace(" > ", " → "),
        None if sort.is_builtin() => sort_word(sort).into(),
        None => word(signature.sort_name(sort)),
    }
}

/// The sign of an infix operator, and how tightly it binds.
pub(super) fn infix_sign(operator: Operator) -> Option<(&'static str, u8)> {
    Some(match operator {
        Operator::Less => (" < ", COMPARISON),
        Operator::LessEq => (" ≤ ", COMPARISON),
        Operator::Greater => (" > ", COMPARISON),
        Operator::GreaterEq => (" ≥ ", COMPARISON),
        Operator::Sum => (" + ", SUM),
        Operator::Difference => (" − ", SUM),
        Operator::Product => (" · ", PRODUCT),
        Operator::Quotient => (" / ", PRODUCT),
        _ => return None,
    })
}

impl<'a> Notation<'a> {
    fn new(signature: &'a Signature) -> Notation<'a> {
        let (names, taken, invented) = Default::default();
        Notation { signature, names, taken, invented, markup: |name| name }
    }

    /// For formulas that have only these variables.
    pub(super) fn with_names(
        signature: &'a Signature,
        names: FxHashMap<Variable, String>,
        markup: fn(String) -> String,
    ) -> Notation<'a> {
        Notation { names, markup, ..Notation::new(signature) }
    }

    /// With `as_written`, the statement is the user's own, in which scopes tell equal names apart.
    pub(super) fn of(
        signature: &'a Signature,
        statement: &Statement,
        wanted: &Names,
        as_written: bool,
    ) -> Notation<'a> {
        let mut notation = Notation::new(signature);
        let mut variables: Vec<Variable> =
            occurrences(statement).iter().map(|(_, one)| *one).collect();
        if let Statement::Formula(formula) = statement {
            variables.extend(formula.subformulas().flat_map(Formula::bound));
        }
        for variable in &variables {
            if let (Some(name), false) =
                (wanted.get(variable), notation.names.contains_key(variable))
                && (notation.taken.insert(name.to_string()) || as_written)
            {
                notation.names.insert(*variable, name.to_string());
            }
        }
        variables.into_iter().for_each(|variable| drop(notation.variable(variable)));
        notation
    }

    /// For the rule of a symbol with these arguments, which are `X`, `Y` and so on.
    pub(super) fn of_parameters(signature: &'a Signature, sorts: &[Sort]) -> Notation<'a> {
        let mut notation = Notation::new(signature);
        sorts
            .iter()
            .zip(0..)
            .for_each(|(&sort, index)| drop(notation.variable(Variable { index, sort })));
        notation
    }

    pub(super) fn letter(number: usize) -> String {
        let letter = LETTERS[number % LETTERS.len()];
        if number < LETTERS.len() {
            letter.into()
        } else {
            format!("{letter}{}", number / LETTERS.len())
        }
    }

    pub(super) fn variable(&mut self, variable: Variable) -> String {
        while !self.names.contains_key(&variable) {
            let name = Notation::letter(self.invented);
            self.invented += 1;
            if self.taken.insert(name.clone()) {
                self.names.insert(variable, name);
            }
        }
        self.names[&variable].clone()
    }

    pub(super) fn rule(&mut self, rule: &Rule, value: &dyn Fn(&Number) -> String) -> String {
        match rule {
            Rule::Constant(constant) => value(constant),
            Rule::Term(term) => self.term(term),
            Rule::Cases(guard, rules) => {
                let [then, otherwise] = rules.each_ref().map(|rule| self.rule(rule, value));
                let then = if let Rule::Cases(..) = rules[0] { format!("({then})") } else { then };
                format!("{then} if {}, else {otherwise}", self.formula(guard))
            }
        }
    }

    pub(super) fn term(&mut self, term: &Term) -> String {
        let mut out = String::new();
        self.write_term(&mut out, term, COMPARISON);
        out
    }

    pub(super) fn formula(&mut self, formula: &Formula) -> String {
        let mut out = String::new();
        self.write_formula(&mut out, formula, false);
        out
    }

    /// A clause goes without its quantifier.
    pub(super) fn statement(&mut self, statement: &Statement) -> String {
        match statement {
            Statement::Formula(formula) => self.formula(formula),
            Statement::Clause(clause) => self
                .formula(&Formula::disjunction(clause.iter().map(Literal::to_formula).collect())),
        }
    }

    /// The sign of an infix symbol, and how tightly it binds.
    fn infix(&self, symbol: Symbol) -> Option<(&'static str, u8)> {
        if symbol == Symbol::EQUALITY {
            return Some((" = ", COMPARISON));
        }
        infix_sign(self.signature.as_operator(symbol)?)
    }

    /// Brackets the term if it binds less tightly than `needed`.
    fn write_term(&mut self, out: &mut String, term: &Term, needed: u8) {
        let (symbol, arguments) = match term {
            Term::Variable(variable) => return out.push_str(&self.variable(*variable)),
            Term::Apply(symbol, arguments) => (*symbol, &**arguments),
        };
        if let Some(Spelling::Application) =
            self.signature.spellings().and_then(|source| source.symbols.get(&symbol))
        {
            self.write_term(out, &arguments[0], TIGHTEST);
            if let Some(argument) = arguments.get(1) {
                // One more in the list that the function has begun, if it has.
                let has_list = !arguments[0].arguments().is_empty() && out.pop().is_some();
                out.push_str(if has_list { ", " } else { "(" });
                self.write_term(out, argument, COMPARISON);
                out.push(')');
            }
            return;
        }
        let infix = self.infix(symbol);
        let minus = self.signature.as_operator(symbol) == Some(Operator::Minus);
        let compound = |n: &Number| !n.is_integer() || *n < Default::default();
        let loose = minus || self.signature.as_number(symbol).is_some_and(compound);
        let binding = infix.map_or(if loose { SUM } else { TIGHTEST }, |(_, binding)| binding);
        out.push_str(if binding < needed { "(" } else { "" });
        if let (Some((sign, _)), [left, right]) = (infix, arguments) {
            self.write_term(out, left, binding);
            out.push_str(sign);
            self.write_term(out, right, binding + 1);
        } else if minus {
            out.push('−');
            self.write_term(out, &arguments[0], TIGHTEST);
        } else {
            out.push_str(&(self.markup)(symbol_name(self.signature, symbol)));
            for (at, argument) in arguments.iter().enumerate() {
                out.push_str(if at == 0 { "(" } else { ", " });
                self.write_term(out, argument, COMPARISON);
            }
            out.push_str(if arguments.is_empty() { "" } else { ")" });
        }
        out.push_str(if binding < needed { ")" } else { "" });
    }

    /// An `inner` formula is bracketed if it has a binary connective or a quantifier at its top.
    fn write_formula(&mut self, out: &mut String, formula: &Formula, inner: bool) {
        let sign = match formula {
            Formula::Truth(value) => return out.push(if *value { '⊤' } else { '⊥' }),
            Formula::Atom(atom) => return self.write_term(out, atom, COMPARISON),
            Formula::Not(negated) => return self.write_negation(out, negated),
            Formula::And(_) => " ∧ ",
            Formula::Or(_) => " ∨ ",
            Formula::Implies(_) => " → ",
            Formula::Iff(_) => " ↔ ",
            Formula::Quantified(..) => "",
        };
        out.push_str(if inner { "(" } else { "" });
        if let Formula::Quantified(quantifier, bound, _) = formula {
            self.write_binder(out, *quantifier, bound);
        }
        for (at, part) in formula.parts().iter().enumerate() {
            out.push_str(if at == 0 { "" } else { sign });
            self.write_formula(out, part, !sign.is_empty());
        }
        out.push_str(if inner { ")" } else { "" });
    }

    fn write_negation(&mut self, out: &mut String, negated: &Formula) {
        let Formula::Atom(atom) = negated else {
            out.push('¬');
            return self.write_formula(out, negated, true);
        };
        if let Some((left, right)) = atom.as_equation() {
            self.write_term(out, left, COMPARISON);
            out.push_str(" ≠ ");
            self.write_term(out, right, COMPARISON);
        } else {
            out.push('¬');
            self.write_term(out, atom, TIGHTEST);
        }
    }

    fn write_binder(&mut self, out: &mut String, quantifier: Quantifier, bound: &[Variable]) {
        out.push(if quantifier == Quantifier::Forall { '∀' } else { '∃' });
        for (at, variable) in bound.iter().enumerate() {
            out.push_str(if at == 0 { "" } else { " " });
            out.push_str(&self.variable(*variable));
            if bound.iter().any(|own| own.sort != Sort::INDIVIDUAL) {
                out.push(':');
                out.push_str(&(self.markup)(sort_name(self.signature, variable.sort)));
            }
        }
        out.push_str(". ");
    }
}
