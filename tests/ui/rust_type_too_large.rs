inline_slang::slang! {
    struct Both<A, B> {}
    typealias Twice<T> = Both<T, T>;
    typealias Many<T> = Twice<Twice<Twice<Twice<Twice<Twice<T>>>>>>;

    [numthreads(1, 1, 1)]
    void run<T>() {}
    instantiate run<Many<Many<Many<Many<Many<int>>>>>>;
}

fn main() {}
