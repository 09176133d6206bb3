inline_slang::slang! {
    int factorial(int n) { return n < 2 ? 1 : n * factorial(n - 1); }

    [numthreads(1, 1, 1)]
    void run(uniform RWStructuredBuffer<int> data) { data[0] = factorial(data[0]); }
}

fn main() {}
