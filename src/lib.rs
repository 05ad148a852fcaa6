//! A first-order theorem prover that checks its proofs and models before printing them.

#![warn(missing_docs)]
#![allow(dead_code, unused_imports)]

mod arithmetic;
mod budget;
mod check;
mod clausify;
mod evidence;
mod finite;
mod ground;
mod herbrand;
mod index;
mod logic;
mod order;
mod portfolio;
mod preprocess;
mod replay;
mod report;
mod saturation;
mod strategy;
mod syntax;
mod verify;
