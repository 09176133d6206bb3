inline_slang::slang! {
    void use_one<T>(T value) {}
    void use_all<each T>(expand each T values) { use_one(each values); }
}

fn main() {}
