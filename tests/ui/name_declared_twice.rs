inline_slang::slang! {
    struct Range
    {
        int start;
        int start;
    }
}

fn main() {}
