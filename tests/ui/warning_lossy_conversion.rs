// A warning reaches cargo as a deprecation.
#![deny(deprecated)]

inline_slang::slang! {
    int whole(float x) { return x; }
}

fn main() {}
