inline_slang::slang! {
    float3 unit(float3 v) { return normalise(v); }
}

fn main() {}
