//! The `dlfol` command.

/// Reading and reasoning make many small allocations, which this allocator serves much faster than the system's.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() {
    dlfol::run_command(std::env::args_os())
}
