// A warning reaches cargo as a deprecation.
#![deny(deprecated)]

inline_slang::slang! {
    int next()
    {
        int count;
        return count + 1;
    }
}

fn main() {}
