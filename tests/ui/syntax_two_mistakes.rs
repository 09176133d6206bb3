inline_slang::slang! {
    struct Ray { float3 origin float3 direction; }
    float at(float t) { return (t + ); }
}

fn main() {}
