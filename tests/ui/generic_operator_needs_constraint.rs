inline_slang::slang! {
    T add<T>(T a, T b) { return a + b; }
}

fn main() {}
