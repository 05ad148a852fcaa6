//! The `elench` command.

fn main() {}
