inline_slang::slang! {
    int answer() { return; }
}

fn main() {}
