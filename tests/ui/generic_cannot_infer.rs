inline_slang::slang! {
    T zero<T : IArithmetic>() { return T(0); }
    void run() { zero(); }
}

fn main() {}
