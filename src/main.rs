//! The `utilc` program, all of which is in `cli`.

#[global_allocator]
static ALLOCATOR: utilc::Allocator = utilc::Allocator;

fn main() -> std::process::ExitCode {
    utilc::main()
}
