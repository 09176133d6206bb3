inline_slang::slang! {
    static const float gain = 1.5f32;
}

fn main() {}
