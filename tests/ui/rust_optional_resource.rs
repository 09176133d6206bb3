inline_slang::slang! {
    [numthreads(1, 1, 1)]
    void run(uniform Optional<StructuredBuffer<float>> weights) {}
}

fn main() {}
