//! The one list of C functions.
//!
//! `build.rs` makes the exports from it. `xtask` makes the header, the tests and the checks.

pub const RADICANDS: [i8; 5] = [-1, -2, -3, -7, -11];
const WIDTHS: [usize; 6] = [64, 128, 256, 512, 1024, 2048];
const WINDOWS: [usize; 6] = [3, 4, 5, 6, 7, 8];
/// Name and `half_bits()`. Each comes with both roots.
const GLV_CURVES: [(&str, usize); 10] = [
    ("secp256k1", 128),
    ("bn254", 127),
    ("grumpkin", 127),
    ("bls12_377", 126),
    ("bls12_381", 127),
    ("pallas", 127),
    ("vesta", 127),
    ("bandersnatch", 126),
    ("jq255e", 127),
    ("gls254", 126),
];
/// Name, field degree, and the bits of a scalar and of a reduced coefficient.
const KOBLITZ_CURVES: [(&str, usize, usize, usize); 6] = [
    ("k163", 163, 192, 128),
    ("k233", 233, 256, 128),
    ("k239", 239, 256, 128),
    ("k283", 283, 320, 192),
    ("k409", 409, 448, 256),
    ("k571", 571, 576, 320),
];

/// What a function works on.
#[derive(Clone, PartialEq)]
pub enum Domain {
    Ring(i8),
    /// In capitals, this names the preset.
    Curve(String),
}

/// The name and the length of a buffer. A scalar may also be shorter.
pub type Buffer = (&'static str, usize);

#[derive(Clone)]
pub struct Function {
    pub name: String,
    pub operation: &'static str,
    pub domain: Domain,
    /// The width of the first operand's coefficients, or of a scalar.
    pub bits: usize,
    /// The width of a regular form, or 0.
    pub window: usize,
    pub outputs: Vec<Buffer>,
    pub inputs: Vec<Buffer>,
    /// Rust expressions for `src/lib.rs`: the bytes of stack to wipe, and the work to do.
    pub wipe: String,
    pub work: String,
}

pub fn functions() -> Vec<Function> {
    let rings = RADICANDS.into_iter().flat_map(|m| WIDTHS.map(|bits| in_ring(m, bits)));
    let glv = GLV_CURVES.into_iter().flat_map(|(name, half_bits)| {
        ["", "_other_root"].map(|root| on_glv_curve(&format!("{name}{root}"), half_bits))
    });
    rings.chain(glv).chain(KOBLITZ_CURVES.map(on_koblitz_curve)).flatten().collect()
}

#[rustfmt::skip]
fn in_ring(m: i8, bits: usize) -> Vec<Function> {
    let mut all = Vec::new();
    let (ring, n, half) = (format!("ring::Minus{}, {{ nlimbs({bits}) }}", -m), bits / 4, bits / 2);
    let mut add = |infix: &str, operation, outputs: &[Buffer], inputs: &[Buffer], wipe: &str, work| {
        let (name, domain) = (format!("qed_ct_m{}_{bits}_{infix}{operation}", -m), Domain::Ring(m));
        let (outputs, inputs, wipe) = (outputs.into(), inputs.into(), wipe.into());
        all.push(Function { name, operation, domain, bits, window: 0, outputs, inputs, wipe, work });
    };
    let [division, gcd, xgcd] = ["division", "gcd", "xgcd"].map(|size| format!("wipe::{size}({bits})"));
    for (infix, d) in [(String::new(), bits), (format!("by_{half}_"), half)].into_iter().filter(|x| x.1 >= 64) {
        for (operation, nearest) in [("div", false), ("div_nearest", true)] {
            let work = format!("divide::<{ring}, {{ nlimbs({d}) }}, {nearest}>");
            add(&infix, operation, &[("q", n), ("r", d / 4)], &[("u", n), ("v", d / 4)], &division, work);
        }
    }
    let (ab, av) = ([("a", n), ("b", n)], [("a", n), ("v", n)]);
    add("", "gcd", &[("g", n)], &ab, &gcd, format!("gcd::<{ring}>"));
    add("", "xgcd", &[("g", n), ("x", n), ("y", n)], &ab, &xgcd, format!("xgcd::<{ring}>"));
    add("", "invert", &[("x", n)], &av, &format!("wipe::xgcd({bits} + 64)"), format!("invert::<{ring}, {{ nlimbs({bits}) + 1 }}>"));
    add("", "half_gcd", &[("r", n), ("y", n)], &ab, &xgcd, format!("half_gcd::<{ring}>"));
    if matches!(m, -1 | -3) {
        add("", "symbol", &[("s", n)], &av, &gcd, format!("|out, av| symbol(out, av, QuadInt::<{ring}>::checked_residue_symbol)"));
    }
    all
}

/// `work` is a call on `out` and `k`. An empty `wipe` is for a function that takes no scalar.
fn on_curve(
    (curve, bits): (&str, usize),
    (window, operation): (usize, &'static str),
    outputs: &[Buffer],
    wipe: &str,
    work: String,
) -> Function {
    let infix = if window == 0 { String::new() } else { format!("w{window}_") };
    let (inputs, wipe, k) = match wipe {
        "" => (vec![], "0".into(), "_"),
        _ => (vec![("k", bits / 8)], format!("wipe::{wipe}({bits})"), "k"),
    };
    let (name, domain) =
        (format!("qed_ct_{curve}_{infix}{operation}"), Domain::Curve(curve.into()));
    let (outputs, work) = (outputs.into(), format!("|out, {k}| {work}"));
    Function { name, operation, domain, bits, window, outputs, inputs, wipe, work }
}

#[rustfmt::skip]
fn on_glv_curve(name: &str, half_bits: usize) -> Vec<Function> {
    let (curve, preset) = ((name, 256), format!("glv::{}", name.to_uppercase()));
    let mut all = vec![on_curve(curve, (0, "split"), &[("k1", 17), ("k2", 17)], "scalar", format!("split(&{preset}, out, k)"))];
    for w in WINDOWS {
        let digits = ["d1", "d2"].map(|name| (name, (half_bits + 1).div_ceil(w - 1)));
        all.push(on_curve(curve, (w, "regular"), &digits, "recoding", format!("regular::<_, {w}>(&{preset}, out, k)")));
    }
    all
}

#[rustfmt::skip]
fn on_koblitz_curve((name, d, bits, half): (&str, usize, usize, usize)) -> Vec<Function> {
    let (curve, preset) = ((name, bits), format!("koblitz::{}", name.to_uppercase()));
    let recode = |method: &str| format!("recode(out, k, |k| {preset}.{method}{{ nlimbs({bits}) }}>(k))");
    let mut all = vec![
        on_curve(curve, (0, "reduce"), &[("r", half / 4)], "scalar", format!("reduce(&{preset}, out, k)")),
        on_curve(curve, (0, "tnaf"), &[("digits", d + 3)], "recoding", recode("tnaf_digits::<")),
    ];
    for w in WINDOWS {
        let digits = [("digits", (d + 4).div_ceil(w - 1) + 1)];
        all.push(on_curve(curve, (w, "regular"), &digits, "recoding", recode(&format!("regular_digits::<{w}, "))));
        all.push(on_curve(curve, (w, "digit_set"), &[("set", 1 << (w - 1))], "", format!("digit_set({preset}.digit_set::<{w}>(), out)")));
    }
    all
}
