/// Both the compiler and the evaluator make many small objects, and this is faster at it.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> std::process::ExitCode {
    utilc::main()
}
