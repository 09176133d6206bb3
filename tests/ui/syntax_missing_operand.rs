inline_slang::slang! {
    float half_of(float x) { return x / ; }
}

fn main() {}
