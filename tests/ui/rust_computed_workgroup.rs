inline_slang::slang! {
    [SpecializationConstant] const int side = 4;

    [numthreads(side * side, 1, 1)]
    void run() {}
}

fn main() {}
