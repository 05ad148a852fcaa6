//! The option table, a file for each part of the prover, and the strategy string:
//! `name=value` pairs separated by commas, or `default`. Searches that give lemmas to a strategy
//! stand before it, each followed by `/`.

mod alternation;
mod arithmetic;
mod egraph;
mod finite;
mod general;
mod herbrand;
mod induction;
mod lowering;
mod preprocess;
mod retired;
mod saturation;
mod table;

use std::fmt;
use std::str::FromStr;

pub(crate) use alternation::*;
pub(crate) use arithmetic::*;
pub(crate) use egraph::*;
pub(crate) use finite::*;
pub(crate) use general::*;
pub(crate) use herbrand::*;
pub(crate) use induction::*;
pub(crate) use lowering::*;
pub(crate) use preprocess::*;
use retired::RetiredOptions;
pub(crate) use saturation::*;
use table::Group;
pub(crate) use table::{Row, Value};

use super::budget::TICKS_PER_MILLISECOND;

/// The names that options had in earlier releases, which strategy strings may still use.
const FORMER_NAMES: [(&str, &str); 5] = [
    ("batch", "instances"),
    ("by_denial", "by_negative"),
    ("enumerate_every", "fairness"),
    ("level_cost", "distance_cost"),
    ("triggers", "patterns"),
];

macro_rules! strategy {
    ($($field:ident: $group:ty,)*) => {
        /// Everything that decides what one search does.
        #[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
        pub(crate) struct Strategy {
            $(pub(crate) $field: $group,)*
            /// The searches that run before it, for their lemmas. They have no donors themselves,
            /// but each may take lemmas from those before it.
            pub(crate) donors: Vec<Strategy>,
        }

        impl Strategy {
            fn groups() -> Vec<(&'static str, Vec<Row>)> {
                vec![$((stringify!($field), <$group>::rows()),)*]
            }

            fn set(&mut self, name: &str, value: &str) -> Option<bool> {
                None$(.or_else(|| self.$field.set(name, value)))*
            }

            fn changes(&self) -> Vec<String> {
                let mut changes = Vec::new();
                $(self.$field.show_changes(&mut changes);)*
                changes
            }
        }
    };
}

strategy! {
    general: GeneralOptions,
    preprocess: PreprocessOptions,
    saturation: SaturationOptions,
    herbrand: HerbrandOptions,
    egraph: EgraphOptions,
    alternation: AlternationOptions,
    finite: FiniteOptions,
    arithmetic: ArithmeticOptions,
    lowering: LoweringOptions,
    induction: InductionOptions,
}

impl Strategy {
    /// The option table, by group.
    pub(crate) fn table() -> Vec<(&'static str, Vec<Row>)> {
        let mut table = Strategy::groups();
        let former = FORMER_NAMES.iter().filter_map(|&(name, current)| {
            let row = table.iter().flat_map(|(_, rows)| rows).find(|row| row.name == current)?;
            Some(Row {
                name,
                help: format!("An earlier name of `{current}`.").into(),
                ..row.clone()
            })
        });
        table.push(("former", former.collect()));
        table.push(("retired", RetiredOptions::rows()));
        table
    }

    /// Its slice in ticks.
    pub(crate) fn ticks(&self) -> u64 {
        match self.general.slice {
            0 => u64::MAX,
            slice => u64::from(slice) * TICKS_PER_MILLISECOND,
        }
    }

    /// Whether its engine takes turns with a saturation.
    pub(crate) fn alternates(&self) -> bool {
        matches!(self.general.engine, Engine::Egraph | Engine::Herbrand)
            && self.alternation.alternate > 0
    }

    /// Whether the two differ in nothing but their slices and donors.
    pub(crate) fn searches_like(&self, other: &Strategy) -> bool {
        let general = GeneralOptions { slice: self.general.slice, ..other.general.clone() };
        *self == Strategy { general, donors: self.donors.clone(), ..other.clone() }
    }

    /// Draws some of the options of lowering afresh.
    pub(crate) fn vary_lowering(&mut self, changes: usize, rng: &mut fastrand::Rng) {
        self.draw(&LoweringOptions::rows(), changes, rng);
    }

    /// Draws some of the options that this strategy's engine reads afresh from their samples.
    pub(crate) fn vary(&mut self, changes: usize, has_numbers: bool, rng: &mut fastrand::Rng) {
        let mut rows = PreprocessOptions::rows();
        rows.extend(match self.general.engine {
            Engine::Saturation => SaturationOptions::rows(),
            Engine::Herbrand => HerbrandOptions::rows(),
            Engine::Egraph => EgraphOptions::rows(),
            Engine::FiniteModel => FiniteOptions::rows(),
            Engine::Elimination | Engine::Bdd | Engine::Circuit | Engine::Ring => Vec::new(),
            Engine::Induction => InductionOptions::rows(),
        });
        if self.alternates() {
            rows.extend(AlternationOptions::rows().into_iter().chain(SaturationOptions::rows()));
        }
        let is_read = |row: &Row| {
            (row.name == "theory_axioms") == (self.general.engine == Engine::Saturation)
        };
        rows.extend(
            ArithmeticOptions::rows().into_iter().filter(|row| has_numbers && is_read(row)),
        );
        self.draw(&rows, changes, rng);
    }

    fn draw(&mut self, rows: &[Row], changes: usize, rng: &mut fastrand::Rng) {
        for _ in 0..changes {
            let row = &rows[rng.u32(..rows.len() as u32) as usize];
            let samples: Vec<&str> = row.samples.split_whitespace().collect();
            self.set(row.name, samples[rng.u32(..samples.len() as u32) as usize]);
        }
    }
}

impl FromStr for Strategy {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let mut donors = text.split('/').map(Strategy::of_pairs).collect::<Result<Vec<_>, _>>()?;
        let last = donors.pop().unwrap_or_default();
        Ok(Strategy { donors, ..last })
    }
}

impl Strategy {
    fn of_pairs(text: &str) -> Result<Strategy, String> {
        let mut strategy = Strategy::default();
        for pair in text.split(',').map(str::trim).filter(|pair| *pair != "default") {
            let (name, value) =
                pair.split_once('=').ok_or_else(|| format!("`{pair}` is not name=value"))?;
            let current = FORMER_NAMES.iter().find(|(former, _)| *former == name);
            let taken = strategy.set(current.map_or(name, |(_, current)| current), value);
            if taken.or_else(|| RetiredOptions::default().set(name, value)) != Some(true) {
                return Err(explain_refusal(name, value));
            }
        }
        Ok(strategy)
    }
}

fn explain_refusal(name: &str, value: &str) -> String {
    let rows = Strategy::table().into_iter().flat_map(|(_, rows)| rows);
    match rows.min_by_key(|row| strsim::levenshtein(row.name, name)) {
        Some(row) if row.name == name => {
            format!("the strategy option `{name}` takes {}, not `{value}`", row.range)
        }
        Some(row) => format!("there is no strategy option `{name}`; the nearest is `{}`", row.name),
        None => format!("there is no strategy option `{name}`"),
    }
}

impl fmt::Display for Strategy {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.donors.iter().try_for_each(|donor| write!(f, "{donor}/"))?;
        let changes = self.changes();
        if changes.is_empty() { f.write_str("default") } else { f.write_str(&changes.join(",")) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_sample_is_accepted_and_survives_printing() {
        let rows: Vec<Row> = Strategy::table().into_iter().flat_map(|(_, rows)| rows).collect();
        for row in &rows {
            assert_eq!(rows.iter().filter(|other| other.name == row.name).count(), 1);
            for sample in row.samples.split_whitespace() {
                let strategy: Strategy = format!("{}={sample}", row.name).parse().unwrap();
                assert_eq!(strategy.to_string().parse(), Ok(strategy));
            }
        }
    }

    #[test]
    fn a_retired_option_changes_nothing() {
        assert_eq!("attempts=herbrand,generalise=off".parse(), Ok(Strategy::default()));
        assert!("generalise=2".parse::<Strategy>().unwrap_err().contains("on, off"));
    }

    #[test]
    fn a_refusal_names_the_cause() {
        assert!("engin=herbrand".parse::<Strategy>().unwrap_err().contains("`engine`"));
        assert!("engine=steam".parse::<Strategy>().unwrap_err().contains("finite-model"));
        assert!("engine".parse::<Strategy>().unwrap_err().contains("name=value"));
    }
}
