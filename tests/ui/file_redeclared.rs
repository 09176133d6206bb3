inline_slang::slang! {
    #include "shaders/cell.slang"
    struct Cell { float weight; }
}

fn main() {}
