inline_slang::slang! {
    #define ADD(a, b) ((a) + (b))
    static const int sum = ADD(1);
}

fn main() {}
