//! Another Rust static library, with its own `std`, panic handler and `compiler_builtins`.

#[unsafe(no_mangle)]
extern "C" fn second_count_digits(x: u64) -> usize {
    x.to_string().len()
}
