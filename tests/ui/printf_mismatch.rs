inline_slang::slang! {
    void show(float x) { printf("%d", x); }
}

fn main() {}
