//! Runs one function of a linked program in Unicorn, and lets others watch.

mod image;
mod isa;
mod machine;
mod watchers;

pub use image::Image;
pub use isa::Isa;
pub use machine::{Argument, Cpu, Location, MOST_BUFFER_BYTES, Machine, Run, StackUse, Watcher};
pub use watchers::{Meter, X86Divisions};
