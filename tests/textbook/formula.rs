//! Formulas as the calculi print them, with the matching that their rules need.

use std::collections::BTreeMap;
use std::fmt;

/// A connective, a quantifier with its variables, a symbol or a variable.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Formula {
    pub head: String,
    pub bound: Vec<String>,
    pub parts: Vec<Formula>,
}

pub fn make(head: &str, parts: impl IntoIterator<Item = Formula>) -> Formula {
    Formula { head: head.into(), bound: Vec::new(), parts: parts.into_iter().collect() }
}

pub fn require(holds: bool) -> Option<()> {
    holds.then_some(())
}

/// Formulas between commas.
pub fn list(text: &str) -> Option<Vec<Formula>> {
    let (mut reader, mut all) = (Reader(text.trim()), Vec::new());
    while !reader.0.is_empty() {
        require(all.is_empty() || reader.skip(","))?;
        all.push(reader.formula()?);
    }
    Some(all)
}

pub fn parse(text: &str) -> Option<Formula> {
    <[Formula; 1]>::try_from(list(text)?).ok().map(|[only]| only)
}

struct Reader<'a>(&'a str);

impl Reader<'_> {
    fn skip(&mut self, sign: &str) -> bool {
        self.0.trim_start().strip_prefix(sign).map(|rest| self.0 = rest).is_some()
    }

    fn formula(&mut self) -> Option<Formula> {
        if let Some(head) = ["∀", "∃"].into_iter().find(|sign| self.skip(sign)) {
            let (names, rest) = self.0.split_once(". ")?;
            self.0 = rest;
            let bound = names.split(' ').filter_map(|own| own.split(':').next()).map(Into::into);
            return Some(Formula { bound: bound.collect(), ..make(head, [self.formula()?]) });
        }
        let mut parts = vec![self.operand()?];
        let Some(sign) = ["∧", "∨", "→", "↔"].into_iter().find(|sign| self.skip(sign))
        else {
            return parts.pop();
        };
        while parts.len() == 1 || "∧∨".contains(sign) && self.skip(sign) {
            parts.push(self.operand()?);
        }
        Some(make(sign, parts))
    }

    fn operand(&mut self) -> Option<Formula> {
        if self.skip("¬") {
            return Some(make("¬", [self.operand()?]));
        } else if self.skip("(") {
            return self.formula().filter(|_| self.skip(")"));
        }
        let left = self.term()?;
        match ["=", "≠"].into_iter().find(|sign| self.skip(sign)) {
            Some("=") => Some(make("=", [left, self.term()?])),
            Some(_) => Some(make("¬", [make("=", [left, self.term()?])])),
            None => Some(left),
        }
    }

    fn term(&mut self) -> Option<Formula> {
        let text = self.0.trim_start();
        let end = match text.chars().next()? {
            quote @ ('\'' | '"') => text[1..].find(quote)? + 2,
            _ => text.find([' ', '(', ')', ',']).unwrap_or(text.len()),
        };
        require(end > 0)?;
        self.0 = &text[end..];
        let mut term = make(&text[..end], []);
        if self.0.starts_with('(') {
            while self.skip(if term.parts.is_empty() { "(" } else { "," }) {
                term.parts.push(self.term()?);
            }
            require(self.skip(")"))?;
        }
        Some(term)
    }
}

impl Formula {
    /// The parts, if this is the head.
    pub fn of(&self, head: &str) -> Option<&[Formula]> {
        (self.head == head).then_some(&self.parts[..])
    }

    pub fn implies(&self, conclusion: &Formula) -> Formula {
        make("→", [self.clone(), conclusion.clone()])
    }

    pub fn negated(&self) -> Formula {
        make("¬", [self.clone()])
    }

    /// The two directions of an equivalence.
    pub fn halves(&self) -> Option<[Formula; 2]> {
        self.of("↔").map(|sides| [sides[0].implies(&sides[1]), sides[1].implies(&sides[0])])
    }

    pub fn has_free(&self, name: &str) -> bool {
        self.head == name
            || self.bound.iter().all(|own| own != name)
                && self.parts.iter().any(|own| own.has_free(name))
    }

    pub fn is_reflexivity(&self) -> bool {
        self.of("=").is_some_and(|sides| sides[0] == sides[1])
    }

    /// The values of the variables for which the body under the quantifier is `instance`.
    pub fn values(&self, quantifier: &str, instance: &Formula) -> Option<Vec<Formula>> {
        let mut values = BTreeMap::new();
        self.of(quantifier)?[0].fit(instance, &self.bound, &[], &mut values)?;
        Some(values.into_values().collect())
    }

    fn fit(
        &self,
        other: &Formula,
        open: &[String],
        inner: &[String],
        values: &mut BTreeMap<String, Formula>,
    ) -> Option<()> {
        if open.contains(&self.head) && !inner.contains(&self.head) {
            require(inner.iter().all(|name| !other.has_free(name)))?;
            return require(values.entry(self.head.clone()).or_insert(other.clone()) == other);
        }
        require(
            (&self.head, &self.bound, self.parts.len())
                == (&other.head, &other.bound, other.parts.len()),
        )?;
        let inner = [inner, &self.bound].concat();
        self.parts
            .iter()
            .zip(&other.parts)
            .try_for_each(|(own, it)| own.fit(it, open, &inner, values))
    }

    /// That `instance` has different variables for the bound ones, which are free neither here nor in
    /// the `others`.
    pub fn generalises<'a>(
        &'a self,
        quantifier: &str,
        instance: &Formula,
        others: impl IntoIterator<Item = &'a Formula>,
    ) -> Option<()> {
        let values = self.values(quantifier, instance)?;
        let others: Vec<&Formula> = others.into_iter().chain([self]).collect();
        require(values.iter().enumerate().all(|(at, value)| {
            value.head.starts_with(char::is_uppercase)
                && !values[..at].contains(value)
                && others.iter().all(|other| !other.has_free(&value.head))
        }))
    }

    /// That this equation, in one direction, turns one atom into the other.
    pub fn rewrites(&self, old: &Formula, new: &Formula) -> Option<()> {
        fn turns(old: &Formula, new: &Formula, from: &Formula, to: &Formula) -> bool {
            (old, new) == (from, to)
                || (&old.head, old.parts.len()) == (&new.head, new.parts.len())
                    && old.bound.is_empty()
                    && old.parts.iter().zip(&new.parts).all(|(own, it)| turns(own, it, from, to))
        }
        let sides = self.of("=")?;
        require(turns(old, new, &sides[0], &sides[1]) || turns(old, new, &sides[1], &sides[0]))
    }
}

/// In TPTP.
impl fmt::Display for Formula {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let signs = "∧ & ∨ | → => ↔ <=> = = ∀ ! ∃ ? ¬ ~ ⊤ $true ⊥ $false".split(' ');
        let signs: Vec<&str> = signs.collect();
        let parts: Vec<String> = self.parts.iter().map(Formula::to_string).collect();
        match (signs.chunks(2).find(|pair| pair[0] == self.head), &parts[..]) {
            (Some(pair), []) => write!(f, "{}", pair[1]),
            (Some(pair), [only]) if self.bound.is_empty() => write!(f, "({} {only})", pair[1]),
            (Some(pair), [only]) => write!(f, "({} [{}] : {only})", pair[1], self.bound.join(",")),
            (Some(pair), _) => write!(f, "({})", parts.join(&format!(" {} ", pair[1]))),
            (None, []) => write!(f, "{}", self.head),
            (None, _) => write!(f, "{}({})", self.head, parts.join(",")),
        }
    }
}
