#[global_allocator]
static ALLOCATOR: utilc::Allocator = utilc::Allocator;

fn main() -> std::process::ExitCode {
    utilc::main()
}
