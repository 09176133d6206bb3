inline_slang::slang! {
    [numthreads(1, 1, 1)]
    void fill<T>(uniform RWStructuredBuffer<T> data) {}
    instantiate fil<int>;
}

fn main() {}
