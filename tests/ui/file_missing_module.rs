inline_slang::slang! {
    import lighting;
}

fn main() {}
