//! The exact steps of a reduced basis, for all real Hermitian forms. `exact_steps.smt2` has the
//! model.

use crate::gcd::bounds::{Bounds, Plan};
use crate::gcd::gram;
use crate::gcd::inequalities::{MODELS, Model};
use crate::interval::{BITS, Interval, int};
use crate::limbs::CopyFor;
use crate::oracle::lattices::Lattice;
use crate::oracle::{Oracle, add, cases::Dice, small};
use crate::proof::{Script, claim, digits_of, number};
use crate::ring::{Minus1, Minus2, Minus3, Minus7, Minus11, Ring, minimum};
use num_bigint::BigInt;

/// The elements with a norm of at most `limit`, as the arguments of a function of the model.
fn elements(Model { t, l, .. }: Model, limit: i64) -> Vec<String> {
    let square = (-limit..=limit).flat_map(|x| (-limit..=limit).map(move |y| (x, y)));
    let within = square.filter(|(x, y)| x * x + t * x * y + l * y * y <= limit);
    within.map(|(x, y)| format!("{} {}", number(x), number(y))).collect()
}

fn script(Model { t, l, .. }: Model) -> Script {
    Script::new(include_str!("exact_steps.smt2")).real("t", t, 1).real("l", l, 1)
}

fn floor(x: Interval) -> i64 {
    (x.high >> BITS) as i64
}

/// Whether `steps` steps leave a reduced basis. If not, each has left a vector that is shorter than
/// its divisor, and one more would still gain.
fn ends_within(model: Model, steps: usize) -> bool {
    /// The bound on the determinant is convex. Its tangents at this fine a grid stand in for it.
    const GRID: i64 = 16;
    let form = |k: usize| ["a", "c", "x", "y"].map(|name| format!("{name}{k}")).join(" ");
    // For m = -1 there is no slack, so 1/s₀² = (1 - M)/8 is given as an exact fraction.
    let (top, bottom) = minimum(model.t as i8, model.l as i8);
    let mut script = script(model).real("least", bottom - top, 8 * bottom).real("grid", GRID, 1);
    let tangents = elements(model, GRID * GRID).into_iter();
    let mut facts: Vec<_> = tangents.map(|at| format!("(tangent {} {at})", form(0))).collect();
    facts.push(format!("(first {})", form(0)));
    let quotients = elements(model, floor(model.longest_exact_quotient().squared()));
    for k in 0..steps {
        for name in form(k).split(' ') {
            script = script.after(&format!("(declare-const {name} Real)"));
        }
        facts.push(format!("(is-nearest {0}) (< c{k} a{k})", form(k)));
        if k > 0 {
            let step = |q| format!("(step {} {} {q})", form(k - 1), form(k));
            facts.push(format!("(or {})", quotients.iter().map(step).collect::<String>()));
        }
    }
    script.proves(&format!("(=> (and {}) (is-final {}))", facts.join("\n"), form(steps - 1)))
}

#[test]
#[ignore = "needs z3: cargo xtask prove"]
fn the_exact_steps_suffice() {
    let holds = |model: Model, fewer| ends_within(model, model.bounds.exact_steps - fewer);
    let controls = MODELS.map(|model| holds(model, 1));
    claim("basis-steps", MODELS.into_iter().all(|model| holds(model, 0)), controls);
}

/// Multiples whose norms sum to 11 or more give longer vectors, as `11·(1 - √M) > 1`.
#[test]
#[ignore = "needs z3: cargo xtask prove"]
fn a_reduced_basis_has_the_two_shortest_vectors() {
    let holds = |model: Model, condition: &str| {
        let small = elements(model, 10);
        let pairs = small.iter().flat_map(|x| small.iter().map(move |y| (x, y)));
        let others = pairs.filter(|(_, y)| *y != "0 0");
        let are_longer: String =
            others.map(|(x, y)| format!("(>= (size a c x y {x} {y}) c)")).collect();
        let declarations = ["a", "c", "x", "y"].map(|name| format!("(declare-const {name} Real)"));
        let script = script(model).real("least", 0, 1).real("grid", 1, 1);
        script
            .after(&declarations.concat())
            .proves(&format!("(=> (and (< 0 a) (<= a c) {condition}) (and {are_longer}))"))
    };
    let is_far =
        |model: Model| int(1).is_below(int(11).times(int(1).minus(model.minimum().sqrt())));
    claim(
        "basis-minima",
        MODELS.into_iter().all(|model| is_far(model) && holds(model, "(is-nearest a c x y)")),
        MODELS.map(|model| holds(model, "(is-nearest (* 1.01 a) c x y)")),
    );
}

/// The stage on windows leaves most bases nearly reduced, so no whole call meets the worst start.
/// These forms lie on or next to a grid through the ties, with `s` up to `s₀`.
#[test]
fn the_code_needs_as_many_steps_as_the_model() {
    fn run<R: Ring>(model: Model) {
        let (ring, mut dice, mut is_tight) = (Oracle::of::<R>(), Dice::seeded(1), false);
        let grid = 24 * ring.deep_hole().1;
        let start = floor(model.weighted_promise().squared().times(int(100)));
        for _ in 0..6000 {
            let scale = BigInt::from(1) << (8 + dice.below(20));
            let mut line = || dice.below(3 * grid as u32 / 2 - 1) as i32 - grid / 4 + 1;
            let b = add(&small(&scale * line(), &scale * line()), &dice.element(2));
            let a: BigInt = &scale * grid;
            let across =
                &a * dice.pick(&[100, 100, 100, 110, 130, 200, 500, 9000, 900_000]) / start;
            let c: BigInt = ring.norm(&b) / &a + across + 2;
            let lattice = Lattice::of_form(ring, &a, b.clone(), &c);
            let expected = lattice.reduced().expect("a lattice").map(|x| lattice.size(&x));

            let sizes = |exact_steps| {
                let plan = Plan::half_gcd::<R>(1);
                let plan = Plan { bounds: Bounds { exact_steps, ..plan.bounds }, ..plan };
                let [mut a, mut b, c] =
                    [small(a.clone(), 0), b.clone(), small(c.clone(), 0)].map(|x| digits_of(&x, 4));
                gram::reduce::<CopyFor<R>>(&plan, &mut a, &mut b, &c).map(|row| {
                    let [x, y] = row.map(|x| small(x.a, x.b));
                    lattice.size(&[add(&ring.mul(&x, &lattice.a), &ring.mul(&y, &lattice.v)), y])
                })
            };
            assert_eq!(sizes(model.bounds.exact_steps), expected, "{lattice:?}");
            is_tight |= sizes(model.bounds.exact_steps - 1) != expected;
        }
        assert!(is_tight, "no form needs the last step for m = {}", R::RADICAND);
    }
    let runs = [run::<Minus1>, run::<Minus2>, run::<Minus3>, run::<Minus7>, run::<Minus11>];
    // No term of a step vanishes for m = -11, so a fault shows soonest there.
    runs.iter().zip(MODELS).rev().for_each(|(run, model)| run(model));
}
