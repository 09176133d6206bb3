mod first {
    inline_slang::slang! {
        struct Stock { StructuredBuffer<uint> counts; }
    }
}

inline_slang::slang! {
    struct Stock { RWStructuredBuffer<uint> counts; }
    use first::Stock;

    [numthreads(1, 1, 1)]
    void clear(uniform Stock stock) { stock.counts[0] = 0; }
}

fn main() {}
