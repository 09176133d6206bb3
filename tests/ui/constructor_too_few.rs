inline_slang::slang! {
    float4 red() { return float4(1, 0, 0); }
}

fn main() {}
