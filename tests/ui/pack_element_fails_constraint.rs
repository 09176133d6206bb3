inline_slang::slang! {
    interface IStep {}
    struct Blur : IStep {}
    void chain<each S : IStep>(expand each S steps) {}
    void run() { chain(Blur(), 2.0, Blur()); }
}

fn main() {}
