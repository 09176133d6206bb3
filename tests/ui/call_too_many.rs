inline_slang::slang! {
    float twice(float x) { return 2 * x; }
    float run() { return twice(1, 2); }
}

fn main() {}
