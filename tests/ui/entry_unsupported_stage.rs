inline_slang::slang! {
    [shader("raygeneration")]
    void trace() {}
}

fn main() {}
