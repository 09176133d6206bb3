inline_slang::slang! {
    struct Pair<A, B> {}
    static Pair<int> pair;
}

fn main() {}
