inline_slang::slang! {
    use super::other::Cell;
}

fn main() {}
