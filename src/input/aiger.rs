//! A combinational circuit in AIGER, text or binary, as a TPTP problem: that it keeps its constraints
//! and sets some output or bad-state property.

use std::collections::BTreeMap;

use rustc_hash::{FxHashMap, FxHashSet};

use super::diagnostic::{Fault, ReadStatus};
use crate::language::print::{breaks_text, name as quoted};

/// A binary file need not list its inputs, so a short one could ask for any number.
const MOST_VARIABLES: u32 = 1 << 26;

pub(super) fn recognises(bytes: &[u8]) -> bool {
    matches!(bytes, [b'a', b'a' | b'i', b'g', b' ', b'0'..=b'9', ..])
}

struct Reader<'a> {
    name: &'a str,
    rest: &'a [u8],
    /// The line that was read last, or else the gate.
    place: (&'static str, usize),
    highest: u32,
}

impl<'a> Reader<'a> {
    fn fault<T>(&self, status: ReadStatus, why: &str) -> Result<T, Fault> {
        let (name, (unit, count)) = (self.name, self.place);
        Err(Fault::new(status, format!("`{name}`, {unit} {count}: {why}")))
    }

    fn require(&self, holds: bool, why: &str) -> Result<(), Fault> {
        if holds { Ok(()) } else { self.fault(ReadStatus::SyntaxError, why) }
    }

    fn line(&mut self) -> Result<String, Fault> {
        self.place.1 += 1;
        let end = self.rest.iter().position(|byte| *byte == b'\n');
        self.require(end.is_some(), "the file ends too soon; was it cut off?")?;
        let (line, rest) = self.rest.split_at(end.unwrap_or(0));
        self.rest = &rest[1..];
        Ok(String::from_utf8_lossy(line).trim_end_matches('\r').into())
    }

    fn numbers(&self, text: &str) -> Result<Vec<u32>, Fault> {
        let numbers = text.split_ascii_whitespace().map(str::parse).collect::<Result<_, _>>();
        numbers.or_else(|_| self.fault(ReadStatus::SyntaxError, "expected numbers of 32 bits"))
    }

    fn literals<const N: usize>(&mut self) -> Result<[u32; N], Fault> {
        let line = self.line()?;
        let numbers = self.numbers(&line)?;
        self.require(
            numbers.iter().all(|it| it / 2 <= self.highest),
            "the header allows no such variable",
        )?;
        numbers
            .try_into()
            .or_else(|_| self.fault(ReadStatus::SyntaxError, &format!("expected {N} numbers")))
    }

    /// The literal that lies the next difference below `above`.
    fn below(&mut self, above: u32) -> Result<u32, Fault> {
        let length = self.rest.iter().take(5).position(|byte| *byte < 0x80);
        self.require(length.is_some(), "a number has no end; was the file cut off?")?;
        let (digits, rest) = self.rest.split_at(length.unwrap_or(0) + 1);
        self.rest = rest;
        let difference = digits.iter().rfold(0, |sum, digit| sum << 7 | u64::from(digit & 0x7f));
        self.require(difference <= above.into(), "an input of the gate is below zero")?;
        Ok(above - difference as u32)
    }
}

pub(super) fn as_tptp(name: &str, bytes: &[u8]) -> Result<String, Fault> {
    let mut reader = Reader { name, rest: bytes, place: ("line", 0), highest: 0 };
    let (header, is_binary) = (reader.line()?, bytes[1] == b'i');
    let mut counts = reader.numbers(&header[4..])?;
    reader
        .require((5..=9).contains(&counts.len()), "expected `M I L O A`, and at most `B C J F`")?;
    counts.resize(9, 0);
    let [highest, inputs, 0, outputs, gates, bad, constraints, 0, 0] = counts[..] else {
        return reader.fault(
            ReadStatus::Inappropriate,
            "only circuits without latches, justice and fairness are read",
        );
    };
    if highest > MOST_VARIABLES {
        return reader
            .fault(ReadStatus::InputError, &format!("the limit is {MOST_VARIABLES} variables"));
    }
    let defined = inputs.saturating_add(gates);
    reader.require(
        defined == highest || defined < highest && !is_binary,
        "`M` does not fit `I + A`",
    )?;
    reader.highest = highest;
    let mut listed = Vec::new();
    for _ in (0..inputs).take_while(|_| !is_binary) {
        listed.extend(reader.literals::<1>()?);
    }
    let mut list = |count: u32| {
        (0..count).map(|_| Ok(reader.literals::<1>()?[0])).collect::<Result<Vec<_>, Fault>>()
    };
    let (targets, kept) = ([list(outputs)?, list(bad)?].concat(), list(constraints)?);
    let places: FxHashMap<u32, u32> = listed.iter().copied().zip(0..).collect();
    let is_plain = |literal: u32| literal > 1 && literal.is_multiple_of(2);
    let are_apart = places.len() == listed.len() && listed.into_iter().all(is_plain);
    reader.require(are_apart, "the inputs must be different even literals, other than 0")?;
    let input = |own: u32| {
        if is_binary {
            (own / 2).checked_sub(1).filter(|at| *at < inputs)
        } else {
            places.get(&(own & !1)).copied()
        }
    };
    let mut parts = BTreeMap::new();
    for at in 0..gates {
        let [output, one, other] = if is_binary {
            reader.place = ("gate", at as usize + 1);
            let output = 2 * (inputs + at + 1);
            let one = reader.below(output)?;
            [output, one, reader.below(one)?]
        } else {
            reader.literals()?
        };
        let is_new = input(output).is_none() && parts.insert(output, [one, other]).is_none();
        reader.require(is_plain(output) && is_new, "a gate must define a new, even literal")?;
    }
    if is_binary {
        reader.place = ("symbol", 0);
    }
    let symbols = symbols(&mut reader, [inputs, outputs, bad, constraints])?;
    let whole = |why: String| Fault::new(ReadStatus::InputError, format!("`{name}`: {why}"));
    let mut used = parts.values().flatten().chain(&targets).chain(&kept);
    if let Some(own) =
        used.find(|it| **it > 1 && input(**it).is_none() && !parts.contains_key(&(**it & !1)))
    {
        return Err(whole(format!("the literal {own} is neither an input nor a gate")));
    } else if let Some(own) = on_a_cycle(&parts) {
        return Err(whole(format!("the gate {own} depends on itself")));
    }
    let taken: FxHashSet<&String> = symbols.values().collect();
    let literal = |own: u32| {
        let mut word = input(own).map_or(format!("g{}", own & !1), |at| format!("i{at}"));
        while taken.contains(&word) {
            word.push('_');
        }
        let word = input(own).and_then(|at| symbols.get(&at)).unwrap_or(&word);
        format!(
            "{}{}",
            ["", "~ "][own as usize % 2],
            if own < 2 { "$false".into() } else { quoted(word).to_string() }
        )
    };
    let mut text = String::new();
    for (output, [one, other]) in &parts {
        let [own, one, other] = [*output, *one, *other].map(literal);
        text += &format!("fof(gate_{output}, axiom, {own} <=> ({one} & {other})).\n");
    }
    kept.iter()
        .for_each(|own| text += &format!("fof(constraint_{own}, axiom, {}).\n", literal(*own)));
    let any = targets.into_iter().map(literal).reduce(|all, own| all + " | " + &own);
    Ok(text + &format!("fof(some_output, axiom, {}).\n", any.as_deref().unwrap_or("$false")))
}

/// The name of each input that has one of its own, which quotes can hold as it is. The rest of the
/// file, after `c`, is a comment.
fn symbols(reader: &mut Reader, counts: [u32; 4]) -> Result<FxHashMap<u32, String>, Fault> {
    let (mut names, mut taken) = (FxHashMap::default(), FxHashSet::default());
    while !matches!(reader.rest.trim_ascii_end(), [] | [b'c'] | [b'c', ..=b'/' | b':'.., ..]) {
        let line = reader.line()?;
        let entry = line.split_once(' ').and_then(|(key, name)| {
            let kind = ['i', 'o', 'b', 'c'].iter().position(|letter| key.starts_with(*letter))?;
            Some((kind, key[1..].parse().ok().filter(|at| *at < counts[kind])?, name))
        });
        reader.require(
            entry.is_some(),
            "expected a name, such as `i0 carry`, or `c` before comments",
        )?;
        if let Some((0, at, name)) = entry
            && !name.is_empty()
            && !name.contains(breaks_text)
            && taken.insert(name.to_owned())
        {
            names.insert(at, name.to_owned());
        }
    }
    Ok(names)
}

fn on_a_cycle(parts: &BTreeMap<u32, [u32; 2]>) -> Option<u32> {
    let mut is_done: FxHashMap<u32, bool> = FxHashMap::default();
    let mut pending: Vec<(u32, bool)> = parts.keys().map(|gate| (*gate, false)).collect();
    while let Some((gate, is_leaving)) = pending.pop() {
        match (is_done.get(&gate), parts.get(&gate)) {
            _ if is_leaving => drop(is_done.insert(gate, true)),
            (Some(false), _) => return Some(gate),
            (None, Some(inputs)) => {
                is_done.insert(gate, false);
                pending.push((gate, true));
                pending.extend(inputs.map(|input| (input & !1, false)));
            }
            _ => {}
        }
    }
    None
}

#[cfg(test)]
mod tests {
    #[test]
    fn names_that_would_print_alike_stay_apart() {
        let circuit = "aag 3 2 0 1 1\n2\n4\n6\n6 2 5\ni0 a?\ni1 a\u{2028}\n";
        let text = super::as_tptp("circuit", circuit.as_bytes()).unwrap();
        assert!(text.contains("g6 <=> ('a?' & ~ i1)"), "{text}");
    }
}
