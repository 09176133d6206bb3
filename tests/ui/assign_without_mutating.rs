inline_slang::slang! {
    struct Counter
    {
        int count;
        void bump() { count += 1; }
    }
}

fn main() {}
