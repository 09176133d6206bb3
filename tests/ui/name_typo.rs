inline_slang::slang! {
    float area(float radius) { return 3.14 * radius * raduis; }
}

fn main() {}
