mod first {
    inline_slang::slang! {
        struct Cell { uint index; float weight; }
    }
}

inline_slang::slang! {
    struct Cell { float weight; uint index; }
    use first::Cell;

    [numthreads(1, 1, 1)]
    void clear(uniform Cell blank, uniform RWStructuredBuffer<Cell> cells) { cells[0] = blank; }
}

fn main() {}
