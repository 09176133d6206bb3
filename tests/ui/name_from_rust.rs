inline_slang::slang! {
    f32 one() { return 1; }
}

fn main() {}
