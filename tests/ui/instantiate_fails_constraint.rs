inline_slang::slang! {
    struct Ray {}

    [numthreads(1, 1, 1)]
    void sum<T : IArithmetic>(uniform RWStructuredBuffer<T> data) {}
    instantiate sum<Ray>;
}

fn main() {}
