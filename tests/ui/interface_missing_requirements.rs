inline_slang::slang! {
    interface IShape
    {
        associatedtype Point;
        float area();
        bool contains(float2 at);
    }
    struct Square : IShape { float side; }
}

fn main() {}
