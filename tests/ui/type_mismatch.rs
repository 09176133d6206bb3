inline_slang::slang! {
    float3 up() { return float2(0, 1); }
}

fn main() {}
