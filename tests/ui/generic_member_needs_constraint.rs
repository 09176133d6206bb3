inline_slang::slang! {
    interface IShape { float area(); }
    float size<T>(T shape) { return shape.area(); }
}

fn main() {}
