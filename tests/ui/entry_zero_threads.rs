inline_slang::slang! {
    [numthreads(0, 1, 1)]
    void run() {}
}

fn main() {}
