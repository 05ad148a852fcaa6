//! Rebuilds the steps of a saved proof, for the kernel.
