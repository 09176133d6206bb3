inline_slang::slang! {
    fn twice(x: float) -> float { return 2 * x; }
}

fn main() {}
