inline_slang::slang! {
    [numthreads(1, 1, 1)]
    void clear(uniform StructuredBuffer<float> data) { data[0] = 0; }
}

fn main() {}
