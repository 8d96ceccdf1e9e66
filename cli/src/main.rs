/// jemalloc returns memory to the system after a burst, which the system allocator seldom does.
#[global_allocator]
static ALLOCATOR: tikv_jemallocator::Jemalloc = tikv_jemallocator::Jemalloc;

fn main() -> std::process::ExitCode {
    sarban::main()
}
