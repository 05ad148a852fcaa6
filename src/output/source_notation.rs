//! The source language in ordinary mathematical notation. Type arguments are left out.

use super::notation::{infix_sign, sort_word, word};
use crate::control::budget::deeper;
use crate::language::Quantifier;
use crate::language::print::number;
use crate::language::source::print::{Scope, as_written, binders};
use crate::language::source::{Constructor, Expr, Head, Sentence, SourceSignature, Type};

pub(super) struct SourceNotation<'a> {
    signature: &'a SourceSignature,
    scope: Scope,
}

impl<'a> SourceNotation<'a> {
    pub(super) fn new(signature: &'a SourceSignature) -> SourceNotation<'a> {
        SourceNotation { signature, scope: Scope::default() }
    }

    pub(super) fn sentence(&mut self, sentence: &Sentence) -> String {
        self.scope = Scope::of_types(&sentence.type_variables);
        let sign = if sentence.quantifier == Quantifier::Forall { '∀' } else { '∃' };
        let prefix: String =
            self.scope.types.iter().map(|name| format!("{sign}{name}:Type. ")).collect();
        prefix + &self.term(&sentence.body)
    }

    pub(super) fn ty(&self, ty: &Type) -> String {
        let inner = |part: &Type| match part.head() {
            Constructor::Function | Constructor::Tuple => format!("({})", self.ty(part)),
            _ => self.ty(part),
        };
        let parts =
            |separator| ty.arguments().iter().map(inner).collect::<Vec<_>>().join(separator);
        match (ty.head(), ty.arguments()) {
            (Constructor::Builtin(sort), _) => sort_word(sort).into(),
            (Constructor::Variable(index), _) => self.scope.types[index as usize].clone(),
            (Constructor::Function, [domain, range]) => {
                format!("{} → {}", inner(domain), self.ty(range))
            }
            (Constructor::Declared(at), arguments) => {
                let name = word(&self.signature.constructors()[at as usize].0);
                if arguments.is_empty() { name } else { format!("{name}({})", parts(", ")) }
            }
            _ => parts(" × "),
        }
    }

    pub(super) fn term(&mut self, expr: &Expr) -> String {
        let mut out = String::new();
        self.write(&mut out, expr, false);
        out
    }

    /// An `inner` term is bracketed if it has a binder or an infix sign at its top.
    fn write(&mut self, out: &mut String, expr: &Expr, inner: bool) {
        let (own, rest) = as_written(expr);
        deeper(|| self.write_form(out, &own, inner || !rest.is_empty()));
        if !rest.is_empty() {
            self.write_list(out, ["(", ", ", ")"], rest, false);
        }
    }

    fn write_list(
        &mut self,
        out: &mut String,
        [open, separator, close]: [&str; 3],
        parts: &[Expr],
        inner: bool,
    ) {
        out.push_str(open);
        for (at, part) in parts.iter().enumerate() {
            out.push_str(if at == 0 { "" } else { separator });
            // An equation binds more tightly than a connective does.
            let is_tight =
                part.view().0 == Some(&Head::Equal) && separator != " = " && !separator.is_empty();
            self.write(out, part, inner && !is_tight);
        }
        out.push_str(close);
    }

    fn write_form(&mut self, out: &mut String, expr: &Expr, inner: bool) {
        let [open, close] = if inner { ["(", ")"] } else { [""; 2] };
        if let Some((binder, variables, body)) = binders(expr) {
            let sign = match binder {
                Some(Head::Quantifier(Quantifier::Forall)) => '∀',
                Some(Head::Quantifier(Quantifier::Exists)) => '∃',
                Some(Head::Choice) => 'ε',
                Some(_) => 'ι',
                None => 'λ',
            };
            let mut typed = Vec::new();
            for (name, ty) in &variables {
                let (name, shown) = (self.scope.enter(name), self.ty(ty));
                typed.push(match &*shown {
                    "$i" => name,
                    _ if ty.is_function() || ty.head() == Constructor::Tuple => {
                        format!("{name}:({shown})")
                    }
                    _ => format!("{name}:{shown}"),
                });
            }
            out.push_str(&format!("{open}{sign}{}. ", typed.join(" ")));
            self.write(out, &body, false);
            self.scope.leave(variables.len());
            return out.push_str(close);
        }
        let (Some(head), parts) = expr.view() else {
            return out.push_str(self.scope.variable(expr.as_variable().unwrap_or(u32::MAX)));
        };
        let sign = match head {
            Head::Declared(constant) => {
                let declaration = self.signature.declaration(*constant);
                return out.push_str(&if declaration.is_object {
                    super::one_line(&declaration.name)
                } else {
                    word(&declaration.name)
                });
            }
            Head::Truth(value) => return out.push(if *value { '⊤' } else { '⊥' }),
            Head::Numeral(sort, value) => return out.push_str(&number(*sort, value).to_string()),
            Head::Not => return self.write_list(out, ["¬", "", ""], parts, true),
            Head::Tuple => return self.write_list(out, ["⟨", ", ", "⟩"], parts, false),
            Head::Projection(at) => {
                return self.write_list(out, ["", "", &format!(".{}", at + 1)], parts, true);
            }
            Head::Conditional | Head::Let => {
                return self.write_keywords(out, head, parts, [open, close]);
            }
            Head::Operator(operator, _) => match infix_sign(*operator) {
                Some((sign, _)) => sign,
                None => {
                    return self.write_list(
                        out,
                        [&format!("{}(", &operator.name()[1..]), ", ", ")"],
                        parts,
                        false,
                    );
                }
            },
            Head::And(_) => " ∧ ",
            Head::Or(_) => " ∨ ",
            Head::Implies => " → ",
            Head::Iff => " ↔ ",
            _ => " = ",
        };
        self.write_list(out, [open, sign, close], parts, true);
    }

    fn write_keywords(
        &mut self,
        out: &mut String,
        head: &Head,
        parts: &[Expr],
        [open, close]: [&str; 2],
    ) {
        if let (Head::Let, Some((name, _, body))) = (head, parts[1].opened()) {
            let value = self.term(&parts[0]);
            out.push_str(&format!("{open}let {} = {value} in ", self.scope.enter(&name)));
            self.write(out, &body, false);
            self.scope.leave(1);
        } else {
            for (keyword, part) in
                [&format!("{open}if "), " then ", " else "].into_iter().zip(parts)
            {
                out.push_str(keyword);
                self.write(out, part, false);
            }
        }
        out.push_str(close);
    }
}
