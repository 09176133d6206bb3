inline_slang::slang! {
    #ifndef GROUP_SIZE
    #error "define GROUP_SIZE first"
    #endif
}

fn main() {}
