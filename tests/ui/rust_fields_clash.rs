inline_slang::slang! {
    [numthreads(1, 1, 1)]
    void advance(uniform float timeStep, uniform float time_step) {}
}

fn main() {}
