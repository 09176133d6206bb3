//! A reduction and a prefix sum, written once for any monoid: generic in Slang, and generic in Rust.

use inline_slang::{Buffer, Data, Gpu, Kernel, Result, slang};

slang! {
    interface IMonoid
    {
        static This identity();
        This then(This next);
    }

    struct Sum : IMonoid
    {
        uint value;
        static Sum identity() { return Sum(0); }
        Sum then(Sum next) { return Sum(value + next.value); }
    }

    /// The function `x * times + plus`. Composing these is not commutative.
    struct Affine : IMonoid
    {
        uint times;
        uint plus;
        static Affine identity() { return Affine(1, 0); }
        Affine then(Affine next) { return Affine(times * next.times, plus * next.times + next.plus); }
    }

    static const uint RUN = 64;

    /// Each thread combines one run of items.
    [numthreads(64, 1, 1)]
    void foldRuns<M : IMonoid>(uint3 id : SV_DispatchThreadID, uniform StructuredBuffer<M> items, uniform RWStructuredBuffer<M> totals)
    {
        if (id.x >= totals.getCount())
            return;
        var total = M.identity();
        for (uint i = id.x * RUN; i < min((id.x + 1) * RUN, items.getCount()); i++)
            total = total.then(items[i]);
        totals[id.x] = total;
    }

    /// Each thread scans one run, starting from the total of all the runs before it.
    [numthreads(64, 1, 1)]
    void scanRuns<M : IMonoid>(uint3 id : SV_DispatchThreadID, uniform StructuredBuffer<M> totals, uniform RWStructuredBuffer<M> items)
    {
        if (id.x >= totals.getCount())
            return;
        var total = id.x == 0 ? M.identity() : totals[id.x - 1];
        for (uint i = id.x * RUN; i < min((id.x + 1) * RUN, items.getCount()); i++)
        {
            total = total.then(items[i]);
            items[i] = total;
        }
    }

    instantiate foldRuns<Sum>;
    instantiate scanRuns<Sum>;
    instantiate foldRuns<Affine>;
    instantiate scanRuns<Affine>;
}

const RUN: usize = 64;

fn fold_runs<M: Data>(gpu: &Gpu, items: &Buffer<M>) -> Result<Buffer<M>>
where
    for<'a> FoldRuns<'a, M>: Kernel,
{
    let mut totals = gpu.zeroed(items.len().div_ceil(RUN).max(1))?;
    gpu.run(totals.len(), FoldRuns { items, totals: &mut totals })?;
    Ok(totals)
}

/// Combines all items.
fn reduce<M: Data>(gpu: &Gpu, items: &Buffer<M>) -> Result<M>
where
    for<'a> FoldRuns<'a, M>: Kernel,
{
    let totals = fold_runs(gpu, items)?;
    if totals.len() == 1 { Ok(totals.read()?[0]) } else { reduce(gpu, &totals) }
}

/// Combines each item with all before it.
fn scan<M: Data>(gpu: &Gpu, items: &mut Buffer<M>) -> Result<()>
where
    for<'a> FoldRuns<'a, M>: Kernel,
    for<'a> ScanRuns<'a, M>: Kernel,
{
    let mut totals = fold_runs(gpu, items)?;
    if totals.len() > 1 {
        scan(gpu, &mut totals)?;
    }
    gpu.run(totals.len(), ScanRuns { totals: &totals, items })
}

fn main() -> Result<()> {
    let gpu = Gpu::new()?;

    let numbers: Vec<_> = (1..=50_000).map(|value| Sum { value }).collect();
    let sum = reduce(&gpu, &gpu.upload(&numbers)?)?.value;
    println!("1 + 2 + ... + 50000 = {sum}");
    assert_eq!(sum, 50_000 * 50_001 / 2);

    // A random number generator looks serial, but a scan of its steps gives every state at once.
    let step = Affine { times: 1_664_525, plus: 1_013_904_223 };
    let mut steps = gpu.upload(&vec![step; 1_000_000])?;
    scan(&gpu, &mut steps)?;
    let mut state = 0u32;
    for from_zero in steps.read()? {
        state = state.wrapping_mul(step.times).wrapping_add(step.plus);
        assert_eq!(from_zero.plus, state);
    }
    println!("the generator's millionth state is {state}");
    Ok(())
}
