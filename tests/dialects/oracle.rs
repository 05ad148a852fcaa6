//! Random higher-order problems, against a search through every standard model of one or two elements.

use elench::{Status, Strategy};
use fastrand::Rng;

use crate::{parse, prover, recheck};

#[derive(Clone, PartialEq)]
enum Type {
    Truth,
    Thing,
    Function(Box<Type>, Box<Type>),
}

fn function(domain: Type, range: Type) -> Type {
    Type::Function(domain.into(), range.into())
}

impl Type {
    /// A value is a number below this. A function's results are its digits.
    fn count(&self, things: usize) -> usize {
        match self {
            Type::Truth => 2,
            Type::Thing => things,
            Type::Function(domain, range) => range.count(things).pow(domain.count(things) as u32),
        }
    }

    fn text(&self) -> String {
        match self {
            Type::Truth => "$o".into(),
            Type::Thing => "$i".into(),
            Type::Function(domain, range) => format!("({} > {})", domain.text(), range.text()),
        }
    }
}

/// The constants are the outermost variables.
fn constants() -> Vec<Type> {
    use Type::{Thing, Truth};
    let set = function(Thing, Truth);
    vec![
        Thing,
        Truth,
        function(Thing, Thing),
        set.clone(),
        function(Truth, Thing),
        function(set, Truth),
    ]
}

enum Term {
    /// By its place in the scope, from the outside.
    Variable(usize),
    /// With the type of the result.
    Apply(Box<[Term; 2]>, Type),
    Binder(&'static str, Type, Box<Term>, Type),
    Infix(&'static str, Box<[Term; 2]>),
    Not(Box<Term>),
    Conditional(Box<[Term; 3]>),
    Let(Type, Box<[Term; 2]>),
}

fn small_type(rng: &mut Rng) -> Type {
    constants().swap_remove([0, 0, 1, 1, 2, 3, 3][rng.usize(..7)])
}

fn random(rng: &mut Rng, ty: &Type, scope: &mut Vec<Type>, depth: u32) -> Term {
    let inside = |rng: &mut Rng, bound: &Type, ty: &Type, scope: &mut Vec<Type>| {
        scope.push(bound.clone());
        let body = random(rng, ty, scope, depth.saturating_sub(1));
        scope.pop();
        body
    };
    let below = |rng: &mut Rng, ty: &Type, scope: &mut Vec<Type>| random(rng, ty, scope, depth - 1);
    let variables: Vec<usize> = (0..scope.len()).filter(|at| scope[*at] == *ty).collect();
    let other = small_type(rng);
    match (if depth == 0 { 0 } else { rng.u32(..16) }, ty) {
        (0..2, _) if !variables.is_empty() => Term::Variable(
            variables[rng.usize(..variables.len()).max(rng.usize(..variables.len()))],
        ),
        (0..12, Type::Function(domain, range)) => Term::Binder(
            "^",
            (**domain).clone(),
            inside(rng, domain, range, scope).into(),
            (**range).clone(),
        ),
        (2, _) => Term::Conditional(
            [below(rng, &Type::Truth, scope), below(rng, ty, scope), below(rng, ty, scope)].into(),
        ),
        (3, _) => Term::Let(
            other.clone(),
            [below(rng, &other, scope), inside(rng, &other, ty, scope)].into(),
        ),
        (4, Type::Thing) => Term::Binder(
            "@+",
            Type::Thing,
            inside(rng, ty, &Type::Truth, scope).into(),
            Type::Truth,
        ),
        (4..7, Type::Truth) => Term::Binder(
            ["!", "?"][rng.usize(..2)],
            other.clone(),
            inside(rng, &other, ty, scope).into(),
            Type::Truth,
        ),
        (7..9, Type::Truth) => Term::Infix("=", [0; 2].map(|_| below(rng, &other, scope)).into()),
        (9..12, Type::Truth) => Term::Infix(
            ["&", "|", "=>", "<=>"][rng.usize(..4)],
            [0; 2].map(|_| below(rng, ty, scope)).into(),
        ),
        (12, Type::Truth) => Term::Not(below(rng, ty, scope).into()),
        _ => {
            let is_flat = !matches!(ty, Type::Function(..));
            let domain = if is_flat { other } else { Type::Truth };
            let head = below(rng, &function(domain.clone(), ty.clone()), scope);
            Term::Apply([head, below(rng, &domain, scope)].into(), ty.clone())
        }
    }
}

impl Term {
    fn text(&self, names: &mut Vec<String>) -> String {
        let under = |name: String, body: &Term, names: &mut Vec<String>| {
            names.push(name);
            let text = body.text(names);
            names.pop();
            text
        };
        let (variable, local) = (format!("X{}", names.len()), format!("x{}", names.len()));
        match self {
            Term::Variable(at) => names[*at].clone(),
            Term::Apply(parts, _) => {
                format!("({} @ {})", parts[0].text(names), parts[1].text(names))
            }
            Term::Binder(sign, ty, body, _) => {
                format!(
                    "({sign} [{variable}: {}] : {})",
                    ty.text(),
                    under(variable.clone(), body, names)
                )
            }
            Term::Infix(sign, parts) => {
                format!("({} {sign} {})", parts[0].text(names), parts[1].text(names))
            }
            Term::Not(inner) => format!("(~ {})", inner.text(names)),
            Term::Conditional(parts) => {
                format!("$ite({})", parts.each_ref().map(|part| part.text(names)).join(","))
            }
            Term::Let(ty, parts) => {
                let value = parts[0].text(names);
                format!(
                    "$let({local}: {}, {local} := {value}, {})",
                    ty.text(),
                    under(local.clone(), &parts[1], names)
                )
            }
        }
    }

    fn value(&self, things: usize, values: &mut Vec<usize>) -> usize {
        let under = |value: usize, body: &Term, values: &mut Vec<usize>| {
            values.push(value);
            let result = body.value(things, values);
            values.pop();
            result
        };
        match self {
            Term::Variable(at) => values[*at],
            Term::Apply(parts, range) => {
                let ([table, at], base) =
                    (parts.each_ref().map(|part| part.value(things, values)), range.count(things));
                table / base.pow(at as u32) % base
            }
            Term::Binder(sign, ty, body, range) => {
                let mut results = (0..ty.count(things)).map(|value| under(value, body, values));
                match *sign {
                    "!" => results.all(|result| result == 1).into(),
                    "?" => results.any(|result| result == 1).into(),
                    "@+" => results.position(|result| result == 1).unwrap_or(0),
                    _ => results.rfold(0, |table, result| table * range.count(things) + result),
                }
            }
            Term::Infix(sign, parts) => {
                let [left, right] = parts.each_ref().map(|part| part.value(things, values));
                match *sign {
                    "&" => left & right,
                    "|" => left | right,
                    "=>" => (left <= right).into(),
                    _ => (left == right).into(),
                }
            }
            Term::Not(inner) => 1 - inner.value(things, values),
            Term::Conditional(parts) => {
                parts[2 - parts[0].value(things, values)].value(things, values)
            }
            Term::Let(_, parts) => under(parts[0].value(things, values), &parts[1], values),
        }
    }
}

fn has_model(axioms: &[Term], things: usize, values: &mut Vec<usize>) -> bool {
    let Some(ty) = constants().get(values.len()).cloned() else {
        return axioms.iter().all(|axiom| axiom.value(things, values) == 1);
    };
    (0..ty.count(things)).any(|value| {
        values.push(value);
        let is_model = has_model(axioms, things, values);
        values.pop();
        is_model
    })
}

const OPTIONS: [&str; 11] = [
    "engine=saturation engine=saturation engine=herbrand",
    "expand=none expand=lambdas expand=all",
    "lambdas=lift lambdas=skeleton lambdas=combinators",
    "function_equality=whole function_equality=pointwise function_equality=both",
    "full_arity=on full_arity=off",
    "truth_cases=on truth_cases=off",
    "truth_axiom=on truth_axiom=on truth_axiom=off",
    "extensionality_axioms=on extensionality_axioms=off",
    "higher_instances=0 higher_instances=8",
    "function_values=0 function_values=6",
    "idle_arguments=on idle_arguments=off",
];

#[test]
fn nothing_with_a_model_is_refuted_and_every_model_holds() {
    let rounds = std::env::var("ELENCH_ROUNDS").map_or(250, |rounds| rounds.parse().unwrap());
    let (mut rng, mut counts) = (Rng::with_seed(15), [0; 2]);
    let mut names: Vec<String> = (0..constants().len()).map(|at| format!("c{at}")).collect();
    for _ in 0..rounds {
        let axioms: Vec<Term> = (0..rng.u32(2..6))
            .map(|_| random(&mut rng, &Type::Truth, &mut constants(), 3))
            .collect();
        let declare =
            |(name, ty): (&String, Type)| format!("thf(t, type, {name}: {}).\n", ty.text());
        let mut text: String = names.iter().zip(constants()).map(declare).collect();
        text.extend(
            axioms.iter().map(|axiom| format!("thf(a, axiom, {}).\n", axiom.text(&mut names))),
        );
        let (problem, is_small) =
            (parse(&text), (1..=2).any(|things| has_model(&axioms, things, &mut Vec::new())));
        let mut draw = |_| {
            OPTIONS.map(|all| rng.choice(all.split(' ').collect::<Vec<_>>()).unwrap()).join(",")
        };
        for strategy in (0..3).map(&mut draw).chain(["engine=finite-model".into()]) {
            let parsed: Strategy = format!("slice=10,{strategy}").parse().unwrap();
            let outcome = prover().strategy(parsed).prove(&problem);
            let (status, model) = (outcome.status(), outcome.model());
            let context = format!("{text}{strategy}: {status} {:?}", outcome.faults());
            assert!(status != Status::Error && !(status.is_refuted() && is_small), "{context}");
            let elements = model
                .as_ref()
                .map(|model| model.domains.iter().map(|own| own.elements.len()).sum::<usize>());
            assert!(is_small || elements.is_none_or(|count| count > 2), "{context}");
            if status.is_satisfied() && !is_small {
                let strategy: Strategy =
                    "slice=20,extensionality_axioms=on,higher_instances=20".parse().unwrap();
                assert!(
                    !prover().strategy(strategy).prove(&problem).status().is_refuted(),
                    "{context}"
                );
            }
            if status.is_refuted() || model.is_some() {
                recheck(&problem, &outcome);
                counts[usize::from(status.is_refuted())] += 1;
            }
        }
    }
    assert!(counts.iter().all(|count| *count > rounds / 3), "{counts:?}");
}
