//! A standard model of a source problem: a function type has every function, and numbers, arrays and
//! datatypes are what they should be. The other types are finite.

use rustc_hash::FxHashSet;

use crate::control::budget::deeper;
use crate::language::source::{
    Constructor, Definition, Expr, Head, SourceProblem, SourceSignature, Type,
};
use crate::language::{Meaning, Sort};

/// The most nodes of a type's first value, which datatypes can make exponential.
const LARGEST_VALUE: u32 = 100_000;

#[derive(Clone, Debug)]
pub(crate) struct SourceModel {
    /// The problem's signature, and after it a constant for each element.
    pub(crate) signature: SourceSignature,
    /// The elements of each type that has no fixed meaning. Any other has just one.
    pub(crate) domains: Vec<(Type, Vec<Expr>)>,
    /// For each constant of the problem a closed term, over elements and constants that are defined too.
    pub(crate) definitions: Vec<Definition>,
    /// Divisions by zero and selectors on another variant, each applied to values, with its result.
    /// Any other has the first value of its type.
    pub(crate) exceptions: Vec<Definition>,
}

impl SourceModel {
    /// Those of a type, which has so many if it has none yet.
    pub(crate) fn elements(&mut self, ty: &Type, count: u32) -> &[Expr] {
        let SourceModel { signature, domains, .. } = self;
        let place = domains.iter().position(|(own, _)| own == ty).unwrap_or_else(|| {
            let element = |at| signature.fresh(format!("e{}_{at}", domains.len()), ty.clone());
            domains.push((ty.clone(), (0..count).map(element).collect()));
            domains.len() - 1
        });
        &domains[place].1
    }

    /// The first value of a type.
    pub(crate) fn least(&mut self, ty: &Type) -> Option<Expr> {
        let (signature, arguments) = (&self.signature, ty.arguments());
        let (head, parts) = match ty.head() {
            _ if signature.is_uninterpreted(ty) => return self.elements(ty, 1).first().cloned(),
            Constructor::Builtin(Sort::BOOLEAN) => return Some(Expr::truth(false)),
            Constructor::Builtin(sort) => {
                return Some(Expr::builtin(Head::Numeral(sort, Default::default()), []));
            }
            Constructor::Function => {
                let body = self.least(&arguments[1])?;
                return Some(Expr::lambda("X".into(), arguments[0].clone(), body));
            }
            Constructor::Tuple => {
                (Expr::builtin(Head::Tuple, arguments.to_vec()), arguments.to_vec())
            }
            _ if signature.is_array(ty) => {
                (signature.operation(Meaning::Fill, ty), arguments[1..].to_vec())
            }
            _ => {
                let base = signature.base_variant(ty)?;
                let variant = signature.variants(ty).swap_remove(base);
                (variant.constructor.clone(), variant.fields().cloned().collect())
            }
        };
        let parts = parts.iter().map(|part| deeper(|| self.least(part)));
        Some(head.applied(parts.collect::<Option<Vec<_>>>()?))
            .filter(|it| it.size() <= LARGEST_VALUE)
    }

    /// With a value for each constant of the problem, and a domain for each type, that has none yet.
    pub(crate) fn completed(mut self, problem: &SourceProblem) -> Option<SourceModel> {
        let defined: FxHashSet<Expr> =
            self.definitions.iter().map(|it| it.constant.clone()).collect();
        for constant in problem.signature.plain_constants() {
            if problem.signature.meaning(&constant).is_none() && !defined.contains(&constant) {
                let value = self.least(constant.ty())?;
                self.definitions.push(Definition { constant, value });
            }
        }
        problem.uninterpreted_types().into_iter().for_each(|ty| _ = self.elements(ty, 1));
        Some(self)
    }
}
