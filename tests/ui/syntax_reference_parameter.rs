inline_slang::slang! {
    void twice(float &x) { x *= 2; }
}

fn main() {}
