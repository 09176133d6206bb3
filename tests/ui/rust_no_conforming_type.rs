inline_slang::slang! {
    interface IShape { float area(); }

    [numthreads(1, 1, 1)]
    void run(uniform StructuredBuffer<IShape> shapes) {}
}

fn main() {}
