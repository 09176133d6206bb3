inline_slang::slang! {
    interface IShape { float area(); }
    struct Square : IShape { float area(float side) { return side * side; } }
}

fn main() {}
