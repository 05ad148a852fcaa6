//! TPTP in and out.
