inline_slang::slang! {
    void split(float x, out float whole) { whole = floor(x); }
    void run() { split(1.5, 2.0); }
}

fn main() {}
