inline_slang::slang! {
    struct Particle { float3 velocity; }
    float speed(Particle p) { return length(p.velocty); }
}

fn main() {}
