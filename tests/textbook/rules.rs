//! A checker for each calculus, which reads the printed text and knows only the rules of the manual.

use crate::formula::{Formula, list, make, parse, require};

/// The premises, and what has been shown from them.
pub type Claim = (Vec<Formula>, Formula);

type Signed = (bool, Formula);

fn absurdity() -> Formula {
    make("⊥", [])
}

/// A statement, the name of its rule, and the lines that it cites, from 0. A subproof has two ends.
fn row(line: &str) -> Option<(&str, &str, Vec<Vec<usize>>)> {
    let (statement, reason) = line.rsplit_once("   ")?;
    let reason = reason.split(" with ").next()?;
    if reason.starts_with("premise ") || reason == "distinct objects" {
        return Some((statement.trim_end(), "premise", Vec::new()));
    }
    let (rule, cited) =
        reason.split_at(reason.find(|c: char| c.is_ascii_digit()).unwrap_or(reason.len()));
    let ends =
        |own: &str| own.split('–').map(|it| it.parse::<usize>().ok()?.checked_sub(1)).collect();
    let cited = cited.split(", ").filter(|own| !own.is_empty()).map(ends).collect::<Option<_>>()?;
    Some((statement.trim_end(), rule.trim(), cited))
}

fn after_number(text: &str, at: usize) -> Option<&str> {
    text.trim_start().strip_prefix(&format!("{}. ", at + 1))
}

/// What a connective's rule gives: facts that all hold (`true`), or that are its cases.
fn parts((sign, formula): &Signed) -> Option<(bool, Vec<Signed>)> {
    let alike = |parts: &[Formula]| parts.iter().map(|part| (*sign, part.clone())).collect();
    Some(match (&*formula.head, &formula.parts[..]) {
        ("¬", [inner]) => (true, vec![(!sign, inner.clone())]),
        ("∧", parts) => (*sign, alike(parts)),
        ("∨", parts) => (!sign, alike(parts)),
        ("→", [left, right]) => (!sign, vec![(!sign, left.clone()), (*sign, right.clone())]),
        _ => (*sign, alike(&formula.halves()?)),
    })
}

/// That `new` follows by the rule for a quantifier, given the other facts of the sequent or branch.
fn quantifier_step((sign, whole): &Signed, new: &Signed, others: &[Signed]) -> Option<()> {
    require(*sign == new.0 && !whole.bound.is_empty())?;
    match (whole.head == "∀") == *sign {
        true => whole.values(&whole.head, &new.1).map(drop),
        false => whole.generalises(&whole.head, &new.1, others.iter().map(|(_, own)| own)),
    }
}

fn is_absurd((sign, formula): &Signed) -> bool {
    formula.head == if *sign { "⊥" } else { "⊤" }
}

fn claim(facts: Vec<Signed>) -> Option<Claim> {
    let (left, mut right): (Vec<_>, Vec<_>) = facts.into_iter().partition(|(sign, _)| *sign);
    let goal = right.pop().map_or(absurdity(), |(_, goal)| goal);
    require(right.is_empty())?;
    Some((left.into_iter().map(|(_, own)| own).collect(), goal))
}

pub fn sequent(text: &str) -> Option<Claim> {
    let mut all: Vec<Vec<Signed>> = Vec::new();
    for (at, line) in text.lines().enumerate() {
        let (statement, rule, cited) = row(line)?;
        let (left, right) = after_number(statement, at)?.split_once('⊢')?;
        let mut own: Vec<Signed> = list(left)?.into_iter().map(|it| (true, it)).collect();
        own.extend(list(right)?.into_iter().map(|it| (false, it)));
        let added = |cited: &Vec<usize>| -> Option<Vec<&Signed>> {
            Some(all.get(cited[0])?.iter().filter(|fact| !own.contains(fact)).collect())
        };
        let added: Vec<Vec<&Signed>> = cited.iter().map(added).collect::<Option<_>>()?;
        let held = || own.iter().filter(|(sign, _)| *sign).map(|(_, formula)| formula);
        let by_principal = |fact: &Signed| match (parts(fact), &added[..]) {
            (_, []) => is_absurd(fact),
            (Some((true, parts)), [new]) => new.iter().all(|one| parts.contains(one)),
            (Some((false, cases)), _) => {
                cases.len() == added.len()
                    && cases
                        .iter()
                        .zip(&added)
                        .all(|(case, new)| new.iter().all(|one| *one == case))
            }
            (_, [new]) => matches!(new[..], [one] if quantifier_step(fact, one, &own).is_some()),
            _ => false,
        };
        require(match (rule, &added.concat()[..]) {
            ("axiom", []) => held().any(|it| own.contains(&(false, it.clone()))),
            ("refl", [(true, new)]) => new.is_reflexivity(),
            ("repl", [(true, new)]) => {
                held().any(|by| held().any(|old| by.rewrites(old, new).is_some()))
            }
            _ => own.iter().any(|fact| {
                rule == format!("{}{}", fact.1.head, if fact.0 { "L" } else { "R" })
                    && by_principal(fact)
            }),
        })?;
        all.push(own);
    }
    claim(all.pop()?)
}

struct Tableau<'a> {
    /// Each with its depth, and whether it begins a branch.
    lines: std::iter::Peekable<std::vec::IntoIter<(usize, bool, &'a str)>>,
    count: usize,
    given: Vec<Signed>,
}

impl Tableau<'_> {
    fn fact(&mut self, statement: &str) -> Option<Signed> {
        let (sign, formula) = after_number(statement, self.count)?.split_once(' ')?;
        self.count += 1;
        Some((sign == "T", parse(formula)?))
    }

    /// That the branch closes. The `numbers` are those of its `facts`.
    fn branch(
        &mut self,
        depth: usize,
        mut numbers: Vec<usize>,
        mut facts: Vec<Signed>,
    ) -> Option<()> {
        let find = |numbers: &[usize], facts: &[Signed], line: usize| {
            Some(facts[numbers.iter().position(|own| *own == line)?].clone())
        };
        while let Some((.., line)) = self.lines.next_if(|line| (line.0, line.1) == (depth, false)) {
            let cross = line.starts_with('×').then(|| format!("   {line}"));
            let (statement, rule, cited) = row(cross.as_deref().unwrap_or(line))?;
            let cited = cited.iter().map(|own| find(&numbers, &facts, own[0]));
            let cited: Vec<Signed> = cited.collect::<Option<_>>()?;
            let new = match (rule, &cited[..]) {
                ("×", [only]) => return require(is_absurd(only)),
                ("×", [(true, one), (false, other)]) => return require(one == other),
                _ => self.fact(statement)?,
            };
            match (rule, &cited[..]) {
                ("premise" | "goal", []) if self.given.len() + 1 == self.count => {
                    self.given.push(new.clone())
                }
                ("α", [whole]) => require(parts(whole).filter(|it| it.0)?.1.contains(&new))?,
                ("γ" | "δ", [whole]) => quantifier_step(whole, &new, &facts)?,
                ("refl", []) => require(new.0 && new.1.is_reflexivity())?,
                ("repl", [(true, by), (true, old)]) if new.0 => by.rewrites(old, &new.1)?,
                _ => return None,
            }
            numbers.push(self.count - 1);
            facts.push(new);
        }
        let split = row(self.lines.peek()?.2)?.2.concat();
        for case in parts(&find(&numbers, &facts, *split.first()?)?).filter(|it| !it.0)?.1 {
            let (.., line) = self.lines.next_if(|line| (line.0, line.1) == (depth + 1, true))?;
            let (statement, rule, _) = row(line)?;
            require(rule == "β" && self.fact(statement)? == case)?;
            self.branch(
                depth + 1,
                [&numbers[..], &[self.count - 1]].concat(),
                [&facts[..], &[case]].concat(),
            )?;
        }
        Some(())
    }
}

pub fn tableau(text: &str) -> Option<Claim> {
    let lines = text.lines().map(|line| {
        let rest = line.trim_start_matches([' ', '│', '├', '└', '─']);
        let margin = &line[..line.len() - rest.len()];
        (margin.chars().count() / 3, margin.contains('─'), rest)
    });
    let lines = lines.collect::<Vec<_>>().into_iter().peekable();
    let mut tableau = Tableau { lines, count: 0, given: Vec::new() };
    tableau.branch(0, Vec::new(), Vec::new())?;
    require(tableau.lines.next().is_none())?;
    claim(tableau.given)
}

/// The rules that natural deduction and the Hilbert calculus share, in which a subproof is an implication.
fn follows(rule: &str, from: &[Formula], new: &Formula) -> Option<()> {
    require(match (rule, from) {
        ("∧I", _) => new.of("∧")? == from,
        ("∧E", [whole]) => whole.of("∧")?.contains(new),
        ("∨I", [part]) => new.of("∨")?.contains(part),
        ("∨E", [cases @ .., whole]) => {
            whole.of("∨")?.iter().map(|it| it.implies(new)).eq(cases.to_vec())
        }
        ("↔I", _) => new.halves()? == from,
        ("↔E", [whole]) => whole.halves()?.contains(new),
        ("¬I", [case]) => *case == new.of("¬")?[0].implies(&absurdity()),
        ("¬E", [denial, fact]) => *denial == fact.negated() && *new == absurdity(),
        ("IP", [case]) => *case == new.negated().implies(&absurdity()),
        ("⊥E", [fact]) => *fact == absurdity(),
        ("⊤I", []) => new.head == "⊤",
        ("∀E", [whole]) => whole.values("∀", new).is_some(),
        ("∃I", [instance]) => new.values("∃", instance).is_some(),
        ("=I", []) => new.is_reflexivity(),
        ("=E", [by, old]) => by.rewrites(old, new).is_some(),
        _ => false,
    })
}

pub fn natural(text: &str) -> Option<Claim> {
    // Each line with the assumptions that are open at it.
    let (mut all, mut premises) = (Vec::<(Formula, Vec<usize>)>::new(), Vec::new());
    for (at, line) in text.lines().enumerate() {
        let (statement, rule, cited) = row(line)?;
        let statement = after_number(statement, at)?;
        let depth =
            statement.chars().take_while(|c| "│ ".contains(*c)).filter(|c| *c == '│').count();
        let new = parse(statement.trim_start_matches([' ', '│', '┌']))?;
        let mut open = all.last().map_or(&[][..], |(_, open)| open).get(..depth)?.to_vec();
        require(statement.contains('┌') == (rule == "assumption"))?;
        let stated = |cited: &Vec<usize>| match cited[..] {
            [line] => all.get(line).filter(|(_, own)| open.starts_with(own)).map(|it| it.0.clone()),
            [first, last] => {
                let ((assumption, own), (result, theirs)) = (all.get(first)?, all.get(last)?);
                require(own == theirs && own.split_last()? == (&first, &open[..]))?;
                Some(assumption.implies(result))
            }
            _ => None,
        };
        let mut from: Vec<Formula> = cited.iter().map(stated).collect::<Option<_>>()?;
        let assumed = || open.iter().map(|line| &all[*line].0).chain(&premises);
        match (rule, &from[..]) {
            ("premise", []) if premises.len() == at => premises.push(new.clone()),
            ("assumption", []) => open.push(at),
            ("R" | "→I", [same]) => require(*same == new)?,
            ("→E", [whole, premise]) => require(*whole == premise.implies(&new))?,
            ("∀I", [instance]) => new.generalises("∀", instance, assumed())?,
            ("∃E", [whole, case]) => {
                require(case.of("→")?[1] == new)?;
                whole.generalises("∃", &case.parts[0], assumed().chain([&new]))?;
            }
            ("∨E", [_, ..]) => {
                from.rotate_left(1);
                follows(rule, &from, &new)?;
            }
            _ => follows(rule, &from, &new)?,
        }
        all.push((new, open));
    }
    all.pop().filter(|(_, open)| open.is_empty()).map(|(last, _)| (premises, last))
}

fn axiom(name: &str, formula: &Formula) -> Option<()> {
    let (mut from, mut rest) = (Vec::new(), formula);
    while follows(name, &from, rest).is_none() {
        let [premise, conclusion] = rest.of("→")? else { return None };
        let is_instance = match (name, conclusion.of("→"), premise.of("→")) {
            ("K", Some([_, again]), _) => again == premise,
            ("S", _, Some([a, inner])) => {
                let [b, c] = inner.of("→")? else { return None };
                *conclusion == a.implies(b).implies(&a.implies(c))
            }
            _ => false,
        };
        if is_instance && from.is_empty() {
            break;
        }
        from.push(premise.clone());
        rest = conclusion;
    }
    Some(())
}

pub fn hilbert(text: &str) -> Option<Claim> {
    let (mut all, mut premises) = (Vec::<Formula>::new(), Vec::new());
    for (at, line) in text.lines().enumerate() {
        let (statement, rule, cited) = row(line)?;
        let new = parse(after_number(statement, at)?)?;
        let from: Vec<&Formula> = cited.iter().map(|own| all.get(own[0])).collect::<Option<_>>()?;
        match (rule, &from[..], new.of("→")) {
            ("premise", [], _) if premises.len() == at => premises.push(new.clone()),
            ("MP", [whole, premise], _) => require(**whole == premise.implies(&new))?,
            ("Gen", [instance], None) => new.generalises("∀", instance, &premises)?,
            ("Gen" | "Part", [old], Some(sides)) => {
                let (kept, quantifier) = if rule == "Gen" { (0, "∀") } else { (1, "∃") };
                require(old.of("→")?[kept] == sides[kept])?;
                let others = premises.iter().chain([&sides[kept]]);
                sides[1 - kept].generalises(quantifier, &old.parts[1 - kept], others)?;
            }
            _ => axiom(rule.strip_prefix("axiom ")?, &new)?,
        }
        all.push(new);
    }
    Some((premises, all.pop()?))
}
