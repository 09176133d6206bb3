inline_slang::slang! {
    [numthreads(1, 1, 1)]
    void run(uint3 id : SV_DispatchThread) {}
}

fn main() {}
