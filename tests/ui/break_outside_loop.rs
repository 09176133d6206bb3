inline_slang::slang! {
    void stop() { break; }
}

fn main() {}
