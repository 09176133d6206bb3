inline_slang::slang! {
    [numthreads(1, 1, 1)]
    void fill<T>(uniform RWStructuredBuffer<T> data) {}
    instantiate fill<uint>;
    instantiate fill<Atomic<uint>>;
}

fn main() {}
