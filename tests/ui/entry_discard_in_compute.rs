inline_slang::slang! {
    [numthreads(1, 1, 1)]
    void run() { discard; }
}

fn main() {}
