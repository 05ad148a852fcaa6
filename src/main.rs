//! The `elench` command.

#[global_allocator]
static ALLOCATOR: elench::cli::Allocator = elench::cli::Allocator;

fn main() {
    elench::cli::main()
}
