inline_slang::slang! {
    #include "shaders/nowhere.slang"
}

fn main() {}
