inline_slang::slang! {
    #ifdef DEBUG
    static const int level = 1;
}

fn main() {}
