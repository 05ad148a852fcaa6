//! Propositional literals.

/// A propositional variable (the upper bits, counted from 0) or its negation (the lowest bit).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Lit(pub(crate) u32);

impl Lit {
    #[inline]
    pub(crate) fn new(variable: usize, positive: bool) -> Lit {
        Lit((variable as u32) << 1 | u32::from(!positive))
    }

    #[inline]
    pub(crate) fn variable(self) -> usize {
        (self.0 >> 1) as usize
    }

    #[inline]
    pub(crate) fn is_positive(self) -> bool {
        self.0 & 1 == 0
    }

    /// This literal if `positive`, else its negation.
    #[inline]
    pub(crate) fn signed(self, positive: bool) -> Lit {
        Lit(self.0 ^ u32::from(!positive))
    }

    /// The clause sorted and without repeats, unless it is a tautology.
    pub(crate) fn tidied(mut clause: Vec<Lit>) -> Option<Vec<Lit>> {
        clause.sort_unstable();
        clause.dedup();
        (!clause.windows(2).any(|pair| pair[0] == !pair[1])).then_some(clause)
    }

    #[inline]
    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

impl std::ops::Not for Lit {
    type Output = Lit;

    #[inline]
    fn not(self) -> Lit {
        Lit(self.0 ^ 1)
    }
}

/// Shows literals as a line of a DIMACS file.
pub(super) struct Dimacs<'a>(pub(super) &'a [Lit]);

impl std::fmt::Display for Dimacs<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        for lit in self.0 {
            write!(f, "{}{} ", if lit.is_positive() { "" } else { "-" }, lit.variable() + 1)?;
        }
        f.write_str("0")
    }
}
