inline_slang::slang! {
    int count()
    {
        let total = 0;
        total += 1;
        return total;
    }
}

fn main() {}
