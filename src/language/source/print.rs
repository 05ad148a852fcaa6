//! The source language in TPTP syntax, which parses again to what was printed.

use super::{
    Constant, Constructor, Dialect, Expr, Head, Kind, Name, Sentence, SourceSignature, Type,
};
use crate::control::budget::deeper;
use crate::language::print::{name, number};
use crate::language::{Quantifier, Signature};

/// The names of the variables in scope, the innermost last. No two are the same.
#[derive(Default)]
pub(crate) struct Scope {
    pub(crate) types: Vec<String>,
    terms: Vec<String>,
    taken: rustc_hash::FxHashSet<String>,
}

impl Scope {
    fn unused(&mut self, wanted: &Name) -> String {
        let numbered = (self.taken.len().max(1)..).map(|number| format!("{}{number}", wanted.0));
        let name = std::iter::once(wanted.0.to_string())
            .chain(numbered)
            .find(|name| !self.taken.contains(name));
        name.inspect(|name| _ = self.taken.insert(name.clone())).unwrap_or_default()
    }

    pub(crate) fn of_types(names: &[Name]) -> Scope {
        let mut scope = Scope::default();
        scope.types = names.iter().map(|name| scope.unused(name)).collect();
        scope
    }

    pub(crate) fn enter(&mut self, wanted: &Name) -> String {
        let name = self.unused(wanted);
        self.terms.push(name.clone());
        name
    }

    pub(crate) fn leave(&mut self, count: usize) {
        self.terms.drain(self.terms.len() - count..).for_each(|name| _ = self.taken.remove(&name));
    }

    pub(crate) fn variable(&self, index: u32) -> &str {
        self.terms.iter().rev().nth(index as usize).map_or("_", String::as_str)
    }
}

type Bound = Vec<(Name, Type)>;

/// The variables that binders of one kind at the top of a term bind, and the body under them.
pub(crate) fn binders(expr: &Expr) -> Option<(Option<Head>, Bound, Expr)> {
    let split = |expr: &Expr| {
        let (binder, function) = match (expr.kind(), expr.view()) {
            (Kind::Lambda(..), _) => (None, expr),
            (_, (Some(head @ (Head::Quantifier(_) | Head::Choice | Head::Description)), [of])) => {
                (Some(head.clone()), of)
            }
            _ => return None,
        };
        function.opened().map(|(name, ty, body)| (binder, (name, ty.clone()), body))
    };
    let (binder, first, mut body) = split(expr)?;
    let mut variables = vec![first];
    while matches!(binder, None | Some(Head::Quantifier(_)))
        && let Some((_, next, inner)) = split(&body).filter(|(own, ..)| *own == binder)
    {
        variables.push(next);
        body = inner;
    }
    Some((binder, variables, body))
}

/// How many arguments a built-in constant is written with.
pub(crate) fn written_arity(head: &Head, types: &[Type]) -> usize {
    match head {
        Head::Declared(_) | Head::Truth(_) | Head::Numeral(..) => 0,
        Head::Not
        | Head::Quantifier(_)
        | Head::Choice
        | Head::Description
        | Head::Projection(_) => 1,
        Head::Implies | Head::Iff | Head::Equal | Head::Let => 2,
        Head::Conditional => 3,
        Head::And(count) | Head::Or(count) => *count as usize,
        Head::Tuple => types.len(),
        Head::Operator(operator, _) => operator.arity(),
    }
}

/// The term with just as many arguments on a built-in head as that is written with, and the others.
pub(crate) fn as_written(expr: &Expr) -> (Expr, &[Expr]) {
    let (head, arguments) = expr.spine();
    let arity = head.as_constant().map_or(0, |(head, types)| written_arity(head, types));
    match (arguments.split_at_checked(arity), expr.opened()) {
        (Some((own, rest)), _) => (head.applied(own.to_vec()), rest),
        (None, Some((name, ty, body))) => (Expr::lambda(name, ty.clone(), body), &[]),
        (None, None) => (expr.clone(), &[]),
    }
}

#[derive(Clone, Copy)]
pub(crate) struct SourcePrinter<'a> {
    pub(crate) signature: &'a SourceSignature,
    pub(crate) dialect: Dialect,
}

impl SourcePrinter<'_> {
    /// A head with its arguments, in brackets unless that is a unit as it stands.
    pub(crate) fn application(dialect: Dialect, head: &str, arguments: &[String]) -> String {
        match dialect {
            _ if arguments.is_empty() => head.into(),
            Dialect::Bracketed => format!("{head}({})", arguments.join(",")),
            Dialect::Curried => format!("({head} @ {})", arguments.join(" @ ")),
        }
    }

    /// The type of a function of these arguments, without brackets around it.
    pub(crate) fn arrow(dialect: Dialect, domains: &[String], range: &str) -> String {
        match (dialect, domains) {
            (_, []) => range.into(),
            (Dialect::Bracketed, [_, _, ..]) => format!("({}) > {range}", domains.join(" * ")),
            _ => format!("{} > {range}", domains.join(" > ")),
        }
    }

    /// In brackets, unless it is a unit as it stands.
    pub(crate) fn ty(self, ty: &Type, variables: &[String]) -> String {
        let parts =
            || ty.arguments().iter().map(|part| self.ty(part, variables)).collect::<Vec<_>>();
        match ty.head() {
            Constructor::Builtin(sort) => Signature::BUILTIN_SORTS[sort.index()].into(),
            Constructor::Variable(index) => variables[index as usize].clone(),
            Constructor::Tuple => format!("[{}]", parts().join(",")),
            Constructor::Function => format!("({})", self.bare_type(ty, variables)),
            Constructor::Declared(at) => {
                let head = name(&self.signature.constructors()[at as usize].0).to_string();
                Self::application(self.dialect, &head, &parts())
            }
        }
    }

    pub(crate) fn bare_type(self, ty: &Type, variables: &[String]) -> String {
        let (domains, range) = ty.uncurried();
        let domains: Vec<String> =
            domains.into_iter().map(|part| self.ty(part, variables)).collect();
        Self::arrow(self.dialect, &domains, &self.ty(range, variables))
    }

    pub(crate) fn constant(self, constant: Constant) -> String {
        let declaration = self.signature.declaration(constant);
        if declaration.is_object {
            declaration.name.to_string()
        } else {
            name(&declaration.name).to_string()
        }
    }

    /// The body of a `type` statement for a type constructor.
    pub(crate) fn kind_declaration(self, at: usize) -> String {
        let (own, arity) = &self.signature.constructors()[at];
        format!(
            "{}: {}",
            name(own),
            Self::arrow(self.dialect, &vec!["$tType".into(); *arity], "$tType")
        )
    }

    /// The body of a `type` statement for a constant.
    pub(crate) fn declaration(self, constant: Constant) -> String {
        let declaration = self.signature.declaration(constant);
        let variables: Vec<String> =
            (0..declaration.parameters).map(|at| format!("T{at}")).collect();
        let ty = match &variables[..] {
            [] => self.bare_type(&declaration.ty, &[]),
            _ => format!(
                "!> [{}: $tType] : {}",
                variables.join(": $tType,"),
                self.ty(&declaration.ty, &variables)
            ),
        };
        format!("{}: {ty}", self.constant(constant))
    }

    pub(crate) fn sentence(self, sentence: &Sentence) -> String {
        let (mut scope, mut out) = (Scope::of_types(&sentence.type_variables), String::new());
        if !scope.types.is_empty() {
            let sign = if sentence.quantifier == Quantifier::Forall { '!' } else { '?' };
            out = format!("{sign} [{}: $tType] : ", scope.types.join(": $tType,"));
        }
        self.write(&mut out, &sentence.body, &mut scope);
        out
    }

    pub(crate) fn closed(self, expr: &Expr) -> String {
        self.sentence(&expr.clone().into())
    }

    /// Writes a unit: what binds loosely goes in brackets.
    fn write(self, out: &mut String, expr: &Expr, scope: &mut Scope) {
        let (own, rest) = as_written(expr);
        deeper(|| match own.as_constant() {
            Some((Head::Declared(constant), types)) => {
                self.write_application(out, &self.constant(*constant), types, rest, scope);
            }
            _ if rest.is_empty() => self.write_form(out, &own, scope),
            // `tff` has no lambda, but a local definition says the same.
            _ if self.dialect == Dialect::Bracketed
                && own.opened().is_some()
                && own.as_variable().is_none() =>
            {
                let (inner, others) =
                    (own.opened().map_or(own.clone(), |(.., body)| body), &rest[1..]);
                let body = inner.applied(others.iter().map(|other| other.shifted(1)));
                self.write_let(out, &rest[0], &body, scope);
            }
            _ => {
                let mut head = String::new();
                self.write_form(&mut head, &own, scope);
                self.write_application(out, &head, &[], rest, scope);
            }
        });
    }

    fn write_application(
        self,
        out: &mut String,
        head: &str,
        types: &[Type],
        arguments: &[Expr],
        scope: &mut Scope,
    ) {
        let (opening, separator) = match self.dialect {
            _ if types.is_empty() && arguments.is_empty() => return out.push_str(head),
            Dialect::Bracketed => (format!("{head}("), ","),
            Dialect::Curried => (format!("({head} @ "), " @ "),
        };
        out.push_str(&opening);
        let types: Vec<String> = types.iter().map(|ty| self.ty(ty, &scope.types)).collect();
        out.push_str(&types.join(separator));
        out.push_str(if types.is_empty() || arguments.is_empty() { "" } else { separator });
        self.write_list(out, ["", separator, ")"], arguments, scope);
    }

    fn write_list(
        self,
        out: &mut String,
        [open, separator, close]: [&str; 3],
        parts: &[Expr],
        scope: &mut Scope,
    ) {
        out.push_str(open);
        for (at, part) in parts.iter().enumerate() {
            out.push_str(if at == 0 { "" } else { separator });
            self.write(out, part, scope);
        }
        out.push_str(close);
    }

    /// A term that has no more arguments than its head is written with.
    fn write_form(self, out: &mut String, expr: &Expr, scope: &mut Scope) {
        if let Some((binder, variables, body)) = binders(expr) {
            let sign = match binder {
                Some(Head::Quantifier(Quantifier::Forall)) => "!",
                Some(Head::Quantifier(Quantifier::Exists)) => "?",
                Some(Head::Choice) => "@+",
                Some(_) => "@-",
                None => "^",
            };
            let typed = |(name, ty): &(Name, Type)| {
                format!("{}: {}", scope.enter(name), self.ty(ty, &scope.types))
            };
            out.push_str(&format!(
                "({sign} [{}] : ",
                variables.iter().map(typed).collect::<Vec<_>>().join(",")
            ));
            self.write(out, &body, scope);
            scope.leave(variables.len());
            return out.push(')');
        }
        let (Some(head), parts) = expr.view() else {
            return out.push_str(scope.variable(expr.as_variable().unwrap_or(u32::MAX)));
        };
        let marks = match head {
            Head::Truth(value) => return out.push_str(if *value { "$true" } else { "$false" }),
            Head::Numeral(sort, value) => return out.push_str(&number(*sort, value).to_string()),
            Head::Operator(operator, _) => {
                return self.write_application(out, operator.name(), &[], parts, scope);
            }
            Head::Let => {
                let body = parts[1].opened().map_or(parts[1].clone(), |(.., body)| body);
                return self.write_let(out, &parts[0], &body, scope);
            }
            Head::Projection(at) => {
                return self.write_projection(out, *at as usize, &parts[0], scope);
            }
            Head::Not => ["(~ ", "", ")"],
            Head::And(_) => ["(", " & ", ")"],
            Head::Or(_) => ["(", " | ", ")"],
            Head::Implies => ["(", " => ", ")"],
            Head::Iff => ["(", " <=> ", ")"],
            Head::Equal => ["(", " = ", ")"],
            Head::Conditional => ["$ite(", ",", ")"],
            _ => ["[", ",", "]"],
        };
        self.write_list(out, marks, parts, scope);
    }

    fn local_name(self, scope: &Scope, at: usize) -> String {
        self.signature.unused(format!("local{}_{at}", scope.terms.len()))
    }

    fn write_let(self, out: &mut String, value: &Expr, body: &Expr, scope: &mut Scope) {
        let local = self.local_name(scope, 0);
        out.push_str(&format!("$let({local}: {},", self.bare_type(value.ty(), &scope.types)));
        let (mut parameters, mut value) = (Vec::new(), value.clone());
        while let Some((name, _, inner)) = value.opened() {
            parameters.push(scope.enter(&name));
            value = inner;
        }
        out.push_str(&format!("{} := ", Self::application(self.dialect, &local, &parameters)));
        self.write(out, &value, scope);
        scope.leave(parameters.len());
        out.push(',');
        scope.terms.push(local);
        self.write(out, body, scope);
        scope.terms.pop();
        out.push(')');
    }

    fn write_projection(self, out: &mut String, at: usize, tuple: &Expr, scope: &mut Scope) {
        let types = tuple.ty().arguments();
        let names: Vec<String> = (0..types.len()).map(|at| self.local_name(scope, at)).collect();
        let typed = |(name, ty): (&String, &Type)| format!("{name}: {}", self.ty(ty, &scope.types));
        let declarations: Vec<String> = names.iter().zip(types).map(typed).collect();
        out.push_str(&format!("$let([{}],[{}] := ", declarations.join(","), names.join(",")));
        self.write(out, tuple, scope);
        out.push_str(&format!(",{})", names[at]));
    }
}
