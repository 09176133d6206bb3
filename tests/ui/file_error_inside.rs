inline_slang::slang! {
    #include "shaders/broken.slang"
}

fn main() {}
