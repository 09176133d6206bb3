inline_slang::slang! {
    vec3 up() { return float3(0, 1, 0); }
}

fn main() {}
