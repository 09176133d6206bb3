inline_slang::slang! {
    void put(int a, float b) {}
    void put(float a, int b) {}
    void run() { put(1, 2); }
}

fn main() {}
