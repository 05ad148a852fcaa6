//! A first-order problem as a source problem, for when richer statements are added to it.

use std::sync::Arc;

use super::{Constructor, Declaration, Expr, Head, SourceInput, SourceProblem, Type};
use crate::control::budget::deeper;
use crate::language::{Formula, Problem, Signature, Sort, SymbolKind, Term, Variable};

struct Raiser<'a> {
    signature: &'a Signature,
    types: Vec<Type>,
    /// By symbol; none for equality.
    heads: Vec<Option<Expr>>,
}

impl From<&Problem> for SourceProblem {
    fn from(problem: &Problem) -> SourceProblem {
        let (mut raised, signature) = (SourceProblem::default(), &problem.signature);
        let mut ty = |sort: Sort| match sort.is_builtin() {
            true => Type::new(Constructor::Builtin(sort), []),
            false => Type::new(raised.signature.add_constructor(signature.sort_name(sort), 0), []),
        };
        let types: Vec<Type> = signature.sorts().map(&mut ty).collect();
        let head = |symbol| {
            let info = signature.info(symbol);
            let domains = info.arguments.iter().map(|sort| types[sort.index()].clone());
            let ty = Type::curried(domains, types[info.result.index()].clone());
            Some(match &info.kind {
                SymbolKind::Equality => return None,
                SymbolKind::Numeral(sort, value) => {
                    Expr::builtin(Head::Numeral(*sort, value.clone()), [])
                }
                SymbolKind::Operator(operator, sort) => {
                    Expr::builtin(Head::Operator(*operator, *sort), [])
                }
                _ => {
                    let (mut name, is_object) =
                        (signature.name(symbol), signature.is_object(symbol));
                    // What is added must find each symbol by its name, which a sort may have too.
                    if raised.signature.find(&name, is_object).is_some() {
                        name = format!("{name}/{}", info.arguments.len()).into();
                    }
                    let name = name.into();
                    let constant =
                        raised.signature.add(Declaration { name, parameters: 0, ty, is_object });
                    raised.signature.constant(constant, [])
                }
            })
        };
        let heads = signature.symbols().map(head).collect();
        let raiser = Raiser { signature, types, heads };
        for input in &problem.inputs {
            let sentence = raiser.formula(&input.formula, &mut Vec::new()).into();
            let (name, text) = (input.name.clone(), input.text.clone());
            raised.inputs.push(Arc::new(SourceInput {
                name,
                role: input.role,
                language: input.language,
                sentence,
                text,
            }));
        }
        raised
    }
}

impl Raiser<'_> {
    fn formula(&self, formula: &Formula, scope: &mut Vec<Variable>) -> Expr {
        scope.extend(formula.bound());
        let mut parts: Vec<Expr> =
            formula.parts().iter().map(|part| deeper(|| self.formula(part, scope))).collect();
        scope.truncate(scope.len() - formula.bound().len());
        match formula {
            Formula::Truth(value) => Expr::truth(*value),
            Formula::Atom(atom) => self.term(atom, scope),
            Formula::Not(_) => Expr::connective(Head::Not, parts),
            Formula::And(_) | Formula::Or(_) => {
                Expr::junction(matches!(formula, Formula::And(_)), parts)
            }
            Formula::Implies(_) => Expr::connective(Head::Implies, parts),
            Formula::Iff(_) => Expr::connective(Head::Iff, parts),
            Formula::Quantified(quantifier, bound, _) => {
                bound.iter().rfold(parts.remove(0), |body, own| {
                    body.bound_by(
                        Head::Quantifier(*quantifier),
                        "X".into(),
                        &self.types[own.sort.index()],
                    )
                })
            }
        }
    }

    fn term(&self, term: &Term, scope: &[Variable]) -> Expr {
        let ty = |term: &Term| self.types[term.sort(self.signature).index()].clone();
        let Some(symbol) = term.head() else {
            let index = scope.iter().rev().position(|own| Some(*own) == term.as_variable());
            return Expr::variable(index.expect("an input is closed") as u32, "X".into(), ty(term));
        };
        let equality = || Expr::builtin(Head::Equal, [ty(&term.arguments()[0])]);
        let head = self.heads[symbol.index()].clone().unwrap_or_else(equality);
        head.applied(term.arguments().iter().map(|argument| deeper(|| self.term(argument, scope))))
    }
}
