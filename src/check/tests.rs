//! The kernel refuses spoiled proofs.
