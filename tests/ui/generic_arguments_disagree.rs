inline_slang::slang! {
    struct Meters {}
    struct Seconds {}
    T first<T>(T a, T b) { return a; }
    void run() { first(Meters(), Seconds()); }
}

fn main() {}
