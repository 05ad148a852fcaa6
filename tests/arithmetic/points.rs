//! A random formula and its eliminated form have the same value at many points. The numbers are
//! so small that a quantifier can be evaluated by running through a grid.

use fastrand::Rng;
use num_rational::Rational64;

use super::run;

const FORMULAS: usize = 60;
const POINTS: usize = 12;
/// No atom changes its value beyond this, but for divisibility, whose period is 6.
const REACH: i64 = 30;

struct Tree(String, Vec<Tree>);

/// The words of a formula, last first.
struct Reader(Vec<String>);

impl Reader {
    fn read(text: &str) -> Tree {
        let spaced = text.replace('(', " ( ").replace(')', " ) ").replace(',', " , ");
        Reader(spaced.split_whitespace().rev().map(String::from).collect()).chain(0)
    }

    fn take(&mut self, among: &[&str]) -> Option<String> {
        self.0.pop_if(|word| among.contains(&word.as_str()))
    }

    fn chain(&mut self, level: usize) -> Tree {
        let Some(signs) = [&[","][..], &["&", "|", "<=>"], &["=", "!="]].get(level).copied() else {
            return self.unit();
        };
        let mut tree = self.chain(level + 1);
        while let Some(sign) = self.take(signs) {
            tree = Tree(sign, vec![tree, self.chain(level + 1)]);
        }
        tree
    }

    fn unit(&mut self) -> Tree {
        let word = self.0.pop().unwrap();
        match word.as_str() {
            "(" => (self.chain(0), self.0.pop()).0,
            "~" => Tree(word, vec![self.unit()]),
            "!" | "?" => {
                let [variable, _sort, _colon] = [(); 3].map(|()| self.0.pop().unwrap());
                Tree(word + &variable[1..2], vec![self.unit()])
            }
            _ if self.0.last().is_some_and(|next| next == "(") => match self.unit() {
                Tree(comma, parts) if comma == "," => Tree(word, parts),
                only => Tree(word, vec![only]),
            },
            _ => Tree(word, Vec::new()),
        }
    }
}

/// The values of `a`, of `b` or `Y`, and of `X`.
type Point = [Rational64; 3];

fn number(Tree(head, parts): &Tree, point: Point) -> Rational64 {
    let part = |at: usize| number(&parts[at], point);
    match head.as_str() {
        "a" => point[0],
        "b" | "Y" => point[1],
        "X" => point[2],
        "$sum" => part(0) + part(1),
        "$product" => part(0) * part(1),
        "$remainder_e" => part(0).to_integer().rem_euclid(part(1).to_integer()).into(),
        numeral => numeral.parse().unwrap(),
    }
}

/// `X` runs in steps of one `grid`th, and `Y` through the few integers that its bounds allow.
fn holds(Tree(head, parts): &Tree, point: Point, grid: i64) -> bool {
    let (part, side) =
        (|at: usize| holds(&parts[at], point, grid), |at: usize| number(&parts[at], point));
    let [a, y, x] = point;
    match head.as_str() {
        "$true" | "$false" => head == "$true",
        "~" => !part(0),
        "&" => part(0) && part(1),
        "|" => part(0) || part(1),
        "<=>" => part(0) == part(1),
        "=" => side(0) == side(1),
        "!=" => side(0) != side(1),
        "$less" => side(0) < side(1),
        "$lesseq" => side(0) <= side(1),
        "?Y" => (-3..=3).any(|y| holds(&parts[0], [a, y.into(), x], grid)),
        "?X" | "!X" => {
            let mut points =
                (-REACH * grid..=REACH * grid).map(|n| [a, y, Rational64::new(n, grid)]);
            points.any(|point| holds(&parts[0], point, grid) == (head == "?X")) == (head == "?X")
        }
        other => panic!("unknown connective {other}"),
    }
}

fn random_atom(rng: &mut Rng, method: &str, other: &str) -> String {
    let unit = if method == "cooper" { "" } else { "/1" };
    let [k, m, n] = [(); 3].map(|()| format!("{}{unit}", rng.i32(-3..=3)));
    let (mut left, mut right) = match method {
        "dense-order" => ("X".into(), rng.choice(["a", other, &n]).unwrap().to_owned()),
        _ => (format!("$sum($product({k},X),{n})"), format!("$sum($product({m},a),{other})")),
    };
    if method == "cooper" && rng.u8(..4) == 0 {
        return format!("$remainder_e($sum({left},{right}),{}) = 1", rng.u8(2..=3));
    }
    if rng.bool() {
        std::mem::swap(&mut left, &mut right);
    }
    match rng.choice(["$less", "$less", "$lesseq", "$lesseq", "=", "!="]).unwrap() {
        sign @ ("=" | "!=") => format!("{left} {sign} {right}"),
        name => format!("{name}({left},{right})"),
    }
}

fn random_body(rng: &mut Rng, method: &str, other: &str, depth: u32) -> String {
    if depth == 0 {
        return random_atom(rng, method, other);
    }
    let [left, right] = [(); 2].map(|()| random_body(rng, method, other, depth - 1));
    format!("({left} {} {right})", rng.choice(["&", "&", "&", "|", "<=>"]).unwrap())
}

fn random_formula(rng: &mut Rng, method: &str, sort: &str) -> String {
    let other = if method == "cooper" && rng.bool() { "Y" } else { "b" };
    let body = random_body(rng, method, other, 2);
    let inner = match rng.bool() {
        true => format!("? [X: {sort}] : {body}"),
        false => format!("! [X: {sort}] : ~ {body}"),
    };
    match other {
        "Y" => format!("? [Y: $int] : ($lesseq(-3,Y) & $lesseq(Y,3) & $less(a,Y) & {inner})"),
        _ => inner,
    }
}

#[test]
fn eliminated_forms_agree_with_their_formulas() {
    let mut rng = Rng::with_seed(1);
    for method in ["cooper", "dense-order", "fourier-motzkin", "ferrante-rackoff", "auto"] {
        let (sort, grid) = if method == "cooper" { ("$int", 1) } else { ("$rat", 12) };
        let formulas: Vec<_> =
            (0..FORMULAS).map(|_| random_formula(&mut rng, method, sort)).collect();
        let mut problem = format!("tff(a, type, a: {sort}). tff(b, type, b: {sort}).");
        problem.extend(formulas.iter().map(|formula| format!("tff(f, axiom, {formula}).\n")));
        let (_, text) = run(&["eliminate", "--method", method], &problem);
        let forms =
            text.lines().filter_map(|l| l.strip_prefix("tff(f, axiom, ")?.strip_suffix(")."));
        let (mut compared, mut held) = (0, 0);
        for (formula, form) in formulas.iter().zip(forms) {
            assert!(!form.contains('['), "{form}");
            let (before, after) = (Reader::read(formula), Reader::read(form));
            for _ in 0..POINTS {
                let point = [(); 3].map(|()| rng.i64(-3..=3).into());
                let expected = holds(&before, point, grid);
                assert_eq!(holds(&after, point, grid), expected, "{formula}\n{form}\n{point:?}");
                (compared, held) = (compared + 1, held + usize::from(expected));
            }
        }
        assert_eq!(compared, FORMULAS * POINTS, "{text}");
        assert!((compared / 5..compared * 4 / 5).contains(&held), "{method}: {held} held");
    }
}
