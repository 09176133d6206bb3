inline_slang::slang! {
    enum Mode { fastPath, fast_path }

    [numthreads(1, 1, 1)]
    void run(uniform Mode mode) {}
}

fn main() {}
