//! Scans the dead stack, with no `unsafe`: Linux lets a process read its own memory as a file.

use std::hint::black_box;
use std::io::{Read, Seek, SeekFrom};

const DEPTH: usize = 1 << 20;
/// The scan's own calls stay within this much of its frame, and the call under test runs below.
const GAP: usize = 1 << 14;

#[inline(never)]
fn below_the_gap(call: &dyn Fn(&[u8]), secret: &[u8]) {
    let gap = [0u8; GAP];
    black_box(&gap);
    black_box(call)(secret);
    black_box(&gap);
}

fn scrub<const BYTES: usize>() {
    black_box(&mut [0xa5u8; BYTES]);
}

/// Leaves the stack after `call` in `copy`.
#[inline(never)]
fn run(call: &dyn Fn(&[u8]), secret: &[u8], copy: &mut [u8]) {
    let mut memory = std::fs::File::open("/proc/self/mem").expect("the scan needs Linux");
    let bottom = (&raw const memory).addr() - GAP - DEPTH;
    memory.seek(SeekFrom::Start(bottom as u64)).expect("an address");
    below_the_gap(&|_| scrub::<DEPTH>(), secret);
    below_the_gap(call, secret);
    memory.read_exact(copy).expect("this thread's stack");
}

/// The dead stack after `call` on each of two secrets of 8192 bytes, all of which are below 32.
/// `prepare` gets each secret first, and what it leaves is not seen.
pub fn dead_stacks(prepare: impl Fn(&[u8]) + Send, call: impl Fn(&[u8]) + Send) -> [Vec<u8>; 2] {
    let scan = move || {
        let (mut secret, mut copy) = (vec![0; 8192], vec![0; DEPTH]);
        // The first round settles the allocator and the dynamic linker.
        let mut stacks = Vec::new();
        for mut state in [1u32, 1, 2] {
            secret.fill_with(|| {
                state = state.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
                (state >> 27) as u8
            });
            prepare(&secret);
            run(&call, &secret, &mut copy);
            stacks.push(copy.clone());
        }
        stacks.split_off(1).try_into().unwrap()
    };
    let thread = std::thread::Builder::new().stack_size(4 * DEPTH);
    std::thread::scope(|scope| thread.spawn_scoped(scope, scan).unwrap().join().unwrap())
}

/// How many bytes of the dead stack depend on the secret that `call` gets.
///
/// Something else can differ by chance, such as a heap address that the unwinder leaves. The
/// secrets are fixed, so what depends on them shows in both of two scans.
pub fn secret_bytes_left(call: fn(&[u8])) -> usize {
    let differences = || {
        let [first, second] = dead_stacks(|_| (), call);
        first.iter().zip(&second).filter(|(x, y)| x != y).count()
    };
    differences().min(differences())
}

/// For a `call` that holds 200 secret bytes or more in one value. A few registers may be saved.
pub fn assert_wipes(call: fn(&[u8])) {
    let left = secret_bytes_left(call);
    assert!(left < 48, "{left} bytes are left");
}

/// Moves the secret from `make` into `held`, its only place on the stack. Only `wipe` follows.
#[inline(always)]
pub fn hold<T>(mut held: T, make: impl Fn() -> T, wipe: impl FnOnce(&mut T)) {
    black_box(&mut (|| held = make()) as &mut dyn FnMut())();
    black_box(scrub::<{ DEPTH / 2 }> as fn())();
    wipe(&mut held);
}
