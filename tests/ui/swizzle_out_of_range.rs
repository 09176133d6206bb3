inline_slang::slang! {
    float depth(float2 at) { return at.z; }
}

fn main() {}
