//! TPTP out: `Display` adaptors whose text parses again to what was printed.
//!
//! Terms and formulas are printed by recursion, so callers run under `with_stack_for`.

use std::fmt::{self, Display, Formatter, Write};
use std::sync::Arc;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use crate::language::{
    Clause, Dialect, Formula, Input, Literal, Number, Quantifier, Signature, Sort, Spelling,
    Symbol, SymbolKind, Term, Variable,
};

struct Shown<F>(F);

impl<F: Fn(&mut Formatter<'_>) -> fmt::Result> Display for Shown<F> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.0(f)
    }
}

/// Displays whatever `write` writes.
pub(crate) fn shown(write: impl Fn(&mut Formatter<'_>) -> fmt::Result) -> impl Display {
    Shown(write)
}

/// The items with `separator` between them.
pub(crate) fn joined<I>(items: I, separator: &str) -> impl Display
where
    I: IntoIterator<Item: Display> + Clone,
{
    shown(move |f| separated(f, items.clone(), separator, |f, item| item.fmt(f)))
}

fn separated<T>(
    f: &mut Formatter<'_>,
    items: impl IntoIterator<Item = T>,
    separator: &str,
    write: impl Fn(&mut Formatter<'_>, T) -> fmt::Result,
) -> fmt::Result {
    for (at, item) in items.into_iter().enumerate() {
        if at > 0 {
            f.write_str(separator)?;
        }
        write(f, item)?;
    }
    Ok(())
}

/// Whether a character would end a line or steer a terminal. No name holds one.
pub(crate) fn breaks_text(character: char) -> bool {
    character.is_control() || matches!(character, '\u{2028}' | '\u{2029}')
}

/// Whether SMT-LIB lets a symbol have it without bars.
pub(crate) fn is_smt_symbol_character(character: char) -> bool {
    character.is_ascii_alphanumeric() || "~!@$%^&*_-+=<>.?/".contains(character)
}

/// Text in single quotes. The grammar cannot spell a control character, which becomes `?`.
pub(crate) fn quoted(text: &str) -> impl Display {
    shown(move |f| {
        f.write_char('\'')?;
        for character in text.chars() {
            if matches!(character, '\'' | '\\') {
                f.write_char('\\')?;
            }
            f.write_char(if breaks_text(character) { '?' } else { character })?;
        }
        f.write_char('\'')
    })
}

/// The name of a symbol or sort, quoted unless it is a plain word.
pub(crate) fn name(text: &str) -> impl Display {
    let plain = text.starts_with(|c: char| c.is_ascii_lowercase())
        && text.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_');
    shown(move |f| if plain { f.write_str(text) } else { quoted(text).fmt(f) })
}

/// The name of a formula, which may also be an integer.
pub(crate) fn formula_name(text: &str) -> impl Display {
    let integer = text == "0"
        || text.starts_with(|c| c != '0') && text.bytes().all(|byte| byte.is_ascii_digit());
    shown(move |f| if integer { f.write_str(text) } else { name(text).fmt(f) })
}

pub(crate) fn variable(variable: Variable) -> impl Display {
    shown(move |f| write!(f, "X{}", variable.index))
}

/// A number as its sort spells it. A real with no finite decimal is a `$quotient`.
pub(crate) fn number(sort: Sort, value: &Number) -> impl Display {
    shown(move |f| match (sort, value.numer(), value.denom()) {
        (Sort::INTEGER, ..) => value.fmt(f),
        (Sort::RATIONAL, above, below) => write!(f, "{above}/{below}"),
        (_, above, below) => match decimal_places(below) {
            None => write!(f, "$quotient({above}.0,{below}.0)"),
            Some(places) => {
                let digits = (above.abs() * BigInt::from(10).pow(places) / below).to_string();
                let places = places as usize;
                let digits = "0".repeat((places + 1).saturating_sub(digits.len())) + &digits;
                let (whole, fraction) = digits.split_at(digits.len() - places);
                write!(f, "{}{whole}.{fraction}", if above.is_negative() { "-" } else { "" })
            }
        },
    })
}

/// How many decimal places a fraction with this denominator takes: at least one.
fn decimal_places(denominator: &BigInt) -> Option<u32> {
    let twos = u32::try_from(denominator.trailing_zeros()?).ok()?;
    let (mut rest, mut fives) = (denominator >> twos, 0);
    while !rest.is_one() {
        let (quotient, remainder) = rest.div_rem(&BigInt::from(5));
        if !remainder.is_zero() {
            return None;
        }
        (rest, fives) = (quotient, fives + 1);
    }
    Some(twos.max(fives).max(1))
}

/// Prints over one signature, as TFF if `typed` and else as FOF and CNF. That of a lowered problem
/// is printed in the terms of its source.
#[derive(Clone, Copy)]
pub(crate) struct Printer<'a> {
    signature: &'a Signature,
    typed: bool,
}

impl<'a> Printer<'a> {
    pub(crate) fn new(signature: &'a Signature, typed: bool) -> Self {
        Printer { signature, typed }
    }

    fn dialect(self) -> Dialect {
        self.signature.spellings().map_or(Dialect::Bracketed, |source| source.dialect)
    }

    fn spelling(self, symbol: Symbol) -> Option<&'a Spelling> {
        self.signature.spellings()?.symbols.get(&symbol)
    }

    /// The keyword of a statement that holds a [`Printer::formula`].
    pub(crate) fn formula_keyword(self) -> &'static str {
        if self.typed { self.dialect().keyword() } else { "fof" }
    }

    /// The keyword of a statement that holds a [`Printer::clause`].
    pub(crate) fn clause_keyword(self) -> &'static str {
        if self.typed { self.dialect().keyword() } else { "cnf" }
    }

    pub(crate) fn sort(self, sort: Sort) -> impl Display {
        let text = self.signature.sort_name(sort);
        shown(move |f| {
            match self.signature.spellings().and_then(|source| source.sorts.get(&sort)) {
                Some((ty, _)) => f.write_str(ty),
                None if sort.is_builtin() => f.write_str(text),
                None => name(text).fmt(f),
            }
        })
    }

    pub(crate) fn symbol(self, symbol: Symbol) -> impl Display {
        shown(move |f| match &self.signature.info(symbol).kind {
            SymbolKind::Named(text) => name(text).fmt(f),
            SymbolKind::Numeral(sort, value) => number(*sort, value).fmt(f),
            _ => f.write_str(&self.signature.name(symbol)),
        })
    }

    /// A type such as `(a * b) > $o`.
    pub(crate) fn function_type(self, arguments: &[Sort], result: Sort) -> impl Display {
        shown(move |f| {
            let product = joined(arguments.iter().map(|sort| self.sort(*sort)), " * ");
            match arguments.len() {
                0 => {}
                _ if self.dialect() == Dialect::Curried => {
                    arguments.iter().try_for_each(|sort| write!(f, "{} > ", self.sort(*sort)))?;
                }
                1 => write!(f, "{product} > ")?,
                _ => write!(f, "({product}) > ")?,
            }
            self.sort(result).fmt(f)
        })
    }

    /// The body of a `type` statement for a sort.
    pub(crate) fn sort_declaration(self, sort: Sort) -> impl Display {
        shown(move |f| write!(f, "{}: $tType", self.sort(sort)))
    }

    /// The body of a `type` statement for a symbol.
    pub(crate) fn declaration(self, symbol: Symbol) -> impl Display {
        let info = self.signature.info(symbol);
        let kind = self.function_type(&info.arguments, info.result);
        shown(move |f| write!(f, "{}: {kind}", self.symbol(symbol)))
    }

    /// A line for each sort and for each of the `symbols` that needs one; nothing if untyped.
    /// No statement has the name of one of the `inputs`.
    pub(crate) fn declarations(
        self,
        symbols: impl IntoIterator<Item = Symbol> + Clone,
        inputs: &[Arc<Input>],
    ) -> impl Display {
        let is_taken = |prefix: &str| {
            let mut names = inputs.iter().filter_map(|input| input.name.strip_prefix(prefix));
            names.any(|name| name.starts_with("sort_") || name.starts_with("type_"))
        };
        let mut prefix = String::new();
        while is_taken(&prefix) {
            prefix.push('t');
        }
        shown(move |f| {
            if !self.typed {
                return Ok(());
            }
            // The source declares its own.
            let is_lowered = self.signature.spellings().is_some();
            for sort in self.signature.sorts().filter(|sort| !sort.is_builtin() && !is_lowered) {
                writeln!(
                    f,
                    "tff({prefix}sort_{}, type, {}).",
                    sort.0,
                    self.sort_declaration(sort)
                )?;
            }
            let has_own_sort = |s| self.signature.info(s).result != Sort::INDIVIDUAL;
            let needs_one = |s: &Symbol| {
                self.signature.is_uninterpreted(*s) && self.spelling(*s).is_none()
                    || self.signature.is_object(*s) && has_own_sort(*s) && !is_lowered
            };
            for one in symbols.clone().into_iter().filter(needs_one) {
                let keyword = self.formula_keyword();
                writeln!(f, "{keyword}({prefix}type_{}, type, {}).", one.0, self.declaration(one))?;
            }
            Ok(())
        })
    }

    /// A term or an atom.
    pub(crate) fn term(self, term: &Term) -> impl Display {
        shown(move |f| self.write_atom(f, true, term))
    }

    pub(crate) fn literal(self, literal: &Literal) -> impl Display {
        shown(move |f| self.write_atom(f, literal.positive, &literal.atom))
    }

    /// The literals with `|` between them, or `$false`.
    pub(crate) fn disjunction(self, literals: &[Literal]) -> impl Display {
        shown(move |f| match literals {
            [] => f.write_str("$false"),
            _ => separated(f, literals, " | ", |f, literal| self.literal(literal).fmt(f)),
        })
    }

    /// A clause: bare if untyped, and else under its universal quantifier.
    pub(crate) fn clause(self, clause: &Clause) -> impl Display {
        shown(move |f| {
            let variables = if self.typed { clause.variables() } else { Vec::new() };
            if variables.is_empty() {
                return self.disjunction(clause).fmt(f);
            }
            self.write_binder(f, Quantifier::Forall, &variables)?;
            write!(f, "({})", self.disjunction(clause))
        })
    }

    pub(crate) fn formula(self, formula: &Formula) -> impl Display {
        shown(move |f| self.write_formula(f, formula))
    }

    fn write_term(self, f: &mut Formatter<'_>, term: &Term) -> fmt::Result {
        match term {
            Term::Variable(one) => variable(*one).fmt(f),
            Term::Apply(symbol, arguments) if self.signature.spellings().is_some() => {
                self.write_source_term(f, *symbol, arguments)
            }
            Term::Apply(symbol, arguments) => {
                self.symbol(*symbol).fmt(f)?;
                for (at, argument) in arguments.iter().enumerate() {
                    f.write_char(if at == 0 { '(' } else { ',' })?;
                    self.write_term(f, argument)?;
                }
                if arguments.is_empty() { Ok(()) } else { f.write_char(')') }
            }
        }
    }

    fn write_source_term(
        self,
        f: &mut Formatter<'_>,
        symbol: Symbol,
        mut arguments: &[Term],
    ) -> fmt::Result {
        let types = match (self.spelling(symbol), arguments) {
            (Some(Spelling::Application), [only]) => return self.write_term(f, only),
            (Some(Spelling::Constant(_, types)), _) => &types[..],
            _ => &[],
        };
        let [open, first, between, close] = match self.dialect() {
            _ if types.is_empty() && arguments.is_empty() => [""; 4],
            Dialect::Bracketed => ["", "(", ",", ")"],
            Dialect::Curried => ["(", " @ ", " @ ", ")"],
        };
        f.write_str(open)?;
        match self.spelling(symbol) {
            Some(Spelling::Constant(own, _)) => name(own).fmt(f)?,
            Some(Spelling::Application) => {
                self.write_term(f, arguments.split_off_first().ok_or(fmt::Error)?)?
            }
            None => self.symbol(symbol).fmt(f)?,
        }
        let gap = if types.is_empty() || arguments.is_empty() { "" } else { between };
        write!(f, "{first}{}{gap}", joined(types, between))?;
        separated(f, arguments, between, |f, argument| self.write_term(f, argument))?;
        f.write_str(close)
    }

    fn write_atom(self, f: &mut Formatter<'_>, positive: bool, atom: &Term) -> fmt::Result {
        if let Some((left, right)) = atom.as_equation() {
            let [open, close] =
                if self.dialect() == Dialect::Curried { ["(", ")"] } else { [""; 2] };
            let sign = if positive { "=" } else { "!=" };
            f.write_str(open)?;
            self.write_term(f, left)?;
            write!(f, " {sign} ")?;
            self.write_term(f, right)?;
            return f.write_str(close);
        }
        f.write_str(if positive { "" } else { "~ " })?;
        self.write_term(f, atom)
    }

    fn write_binder(
        self,
        f: &mut Formatter<'_>,
        kind: Quantifier,
        all: &[Variable],
    ) -> fmt::Result {
        f.write_str(if kind == Quantifier::Forall { "! [" } else { "? [" })?;
        separated(f, all, ",", |f, one| {
            variable(*one).fmt(f)?;
            if self.typed { write!(f, ": {}", self.sort(one.sort)) } else { Ok(()) }
        })?;
        f.write_str("] : ")
    }

    fn write_formula(self, f: &mut Formatter<'_>, formula: &Formula) -> fmt::Result {
        let connective = match formula {
            Formula::Truth(value) => return f.write_str(if *value { "$true" } else { "$false" }),
            Formula::Atom(atom) => return self.write_atom(f, true, atom),
            Formula::Not(inner) => {
                if let Formula::Atom(atom) = &**inner {
                    return self.write_atom(f, false, atom);
                }
                f.write_str("~ ")?;
                return self.write_part(f, inner, has_infix(inner));
            }
            Formula::Quantified(quantifier, bound, body) => {
                self.write_binder(f, *quantifier, bound)?;
                return self.write_part(f, body, has_infix(body));
            }
            Formula::And(_) => " & ",
            Formula::Or(_) => " | ",
            Formula::Implies(_) => " => ",
            Formula::Iff(_) => " <=> ",
        };
        separated(f, formula.parts(), connective, |f, part| {
            self.write_part(f, part, part.parts().len() > 1 || opens_scope(part))
        })
    }

    fn write_part(self, f: &mut Formatter<'_>, part: &Formula, bracketed: bool) -> fmt::Result {
        f.write_str(if bracketed { "(" } else { "" })?;
        self.write_formula(f, part)?;
        f.write_str(if bracketed { ")" } else { "" })
    }
}

fn has_infix(formula: &Formula) -> bool {
    let is_equation = |one: &Formula| matches!(one, Formula::Atom(a) if a.as_equation().is_some());
    match formula {
        Formula::Not(inner) => is_equation(inner),
        _ => formula.parts().len() > 1 || is_equation(formula),
    }
}

/// The grammar needs no brackets around a quantified operand, but people misread its scope.
fn opens_scope(formula: &Formula) -> bool {
    matches!(formula, Formula::Quantified(..))
}
