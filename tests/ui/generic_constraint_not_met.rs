inline_slang::slang! {
    interface ILight {}
    struct Rock {}
    void shade<T : ILight>(T light) {}
    void run() { shade(Rock()); }
}

fn main() {}
