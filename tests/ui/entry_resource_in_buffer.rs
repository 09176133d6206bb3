inline_slang::slang! {
    struct Item { Texture2D image; }

    [numthreads(1, 1, 1)]
    void run(uniform StructuredBuffer<Item> items) {}
}

fn main() {}
