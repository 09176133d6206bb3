inline_slang::slang! {
    void chain<each T, U>() {}
}

fn main() {}
