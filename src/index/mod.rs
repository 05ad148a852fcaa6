//! Term and clause indexes.
