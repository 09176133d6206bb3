inline_slang::slang! {
    struct Counter { private int count; }
    int peek(Counter counter) { return counter.count; }
}

fn main() {}
