inline_slang::slang! {
    void fill(int count) { int values[count]; }
}

fn main() {}
