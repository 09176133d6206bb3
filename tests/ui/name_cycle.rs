inline_slang::slang! {
    static const int width = height + 1;
    static const int height = width + 1;
}

fn main() {}
