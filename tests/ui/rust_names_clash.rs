inline_slang::slang! {
    struct Blur { float radius; }

    [numthreads(1, 1, 1)]
    void blur(uniform Blur settings) {}
}

fn main() {}
