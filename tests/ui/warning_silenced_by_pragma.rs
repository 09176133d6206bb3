// A warning reaches cargo as a deprecation.
#![deny(deprecated)]

inline_slang::slang! {
    int noisy(float x) { return x; }
    #pragma warning(disable : W0201)
    int quiet(float x) { return x; }
}

fn main() {}
