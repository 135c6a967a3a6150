//! Tells `limbs` and `wipe` what stable Rust has no `cfg` for. It changes no result.

use std::env;

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    let target = env::var("TARGET").unwrap_or_default();
    let is = |architectures: &[&str]| architectures.iter().any(|name| target.starts_with(name));
    for (name, holds) in [
        ("for_speed", matches!(env::var("OPT_LEVEL").as_deref(), Ok("2" | "3"))),
        ("unoptimised", env::var("OPT_LEVEL").as_deref() == Ok("0")),
        // Cortex-M4, M7, M33 and their successors. The rest of 32-bit Arm is not trusted.
        ("arm_fixed_time_long_multiply", is(&["thumbv7em-", "thumbv8m.main-"])),
        ("arm_cortex_m3", is(&["thumbv7m-"])),
    ] {
        println!("cargo::rustc-check-cfg=cfg({name})");
        if holds {
            println!("cargo::rustc-cfg={name}");
        }
    }
    // Users set these two, with `--cfg`.
    println!("cargo::rustc-check-cfg=cfg(qed_ct_short_multiply, qed_ct_allow_slow_multiply)");
    // Tests set this one.
    println!("cargo::rustc-check-cfg=cfg(qed_ct_other_paths)");
}
