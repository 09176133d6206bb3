inline_slang::slang! {
    float twice(float x)
    {
        float y = 2 * x
        return y;
    }
}

fn main() {}
