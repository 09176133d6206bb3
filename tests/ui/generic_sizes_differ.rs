inline_slang::slang! {
    struct Layer<let N : int> { float values[N]; }
    void feed<let N : int>(Layer<N> from, Layer<N> to) {}
    void run(Layer<4> small, Layer<8> large) { feed(small, large); }
}

fn main() {}
