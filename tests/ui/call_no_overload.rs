inline_slang::slang! {
    struct Ray {}
    float size(float2 v) { return v.x; }
    float size(int a, int b) { return a + b; }
    float run(Ray ray) { return size(ray); }
}

fn main() {}
