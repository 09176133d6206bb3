//! Slang's generics as Rust's, and what stands in where Rust's fall short.

use crate::gpu::with_gpu;
use inline_slang::{Array, Value, slang};

#[test]
fn a_generic_struct_has_type_and_const_parameters() {
    slang! {
        struct Row<T, let N : int> { T cells[N]; }
        struct Table<T, let ROWS : int, let N : int> { Row<T, N> rows[ROWS]; }

        [numthreads(1, 1, 1)]
        void corner<T, let N : int>(uniform Table<T, 2, N> table, uniform RWStructuredBuffer<T> found)
        {
            found[0] = table.rows[1].cells[N - 1];
        }
        instantiate corner<float3, 1>;
        instantiate corner<float[3], 1>;
        instantiate corner<uint8_t, 3>;
    }
    with_gpu(|gpu| {
        let (mut vector, mut array, mut byte) = (gpu.zeroed(1)?, gpu.zeroed(1)?, gpu.zeroed(1)?);
        let triples = [[1.0f32, 2.0, 3.0], [4.0, 5.0, 6.0]];
        gpu.run(1, Corner { table: Table { rows: triples.map(|it| Row { cells: [it] }) }, found: &mut vector })?;
        gpu.run(1, Corner { table: Table { rows: triples.map(|it| Row { cells: [Array(it)] }) }, found: &mut array })?;
        gpu.run(
            1,
            Corner { table: Table { rows: [Row { cells: [1u8, 2, 3] }, Row { cells: [4, 5, 6] }] }, found: &mut byte },
        )?;
        assert_eq!((vector.read()?[0], array.read()?[0].0, byte.read()?[0]), (triples[1], triples[1], 6));
        Ok(())
    });
}

#[test]
fn a_parameter_that_no_field_uses_costs_nothing() {
    slang! {
        interface IRule { static int apply(int x); }
        struct Twice : IRule { static int apply(int x) { return 2 * x; } }
        struct Both<A : IRule, B : IRule> : IRule { static int apply(int x) { return B.apply(A.apply(x)); } }
        enum Sign { Plus = 1, Minus = -1 }

        [numthreads(1, 1, 1)]
        void apply<R : IRule, let S : Sign, let SHIFT : bool>(uniform RWStructuredBuffer<int> data)
        {
            data[0] = int(S) * R.apply(data[0]) + (SHIFT ? 1 : 0);
        }
        instantiate apply<Twice, Sign.Plus, true>;
        instantiate apply<Both<Twice, Twice>, Sign.Minus, false>;
    }
    with_gpu(|gpu| {
        let mut data = gpu.upload(&[3])?;
        gpu.run(1, Apply::<Twice, 1, true> { data: &mut data })?;
        gpu.run(1, Apply::<Both<Twice, Twice>, -1, false> { data: &mut data })?;
        assert_eq!(data.read()?, [-28]);
        assert_eq!(Both::<Twice, Twice>::new(), Both::default());
        Ok(())
    });
}

#[test]
fn an_associated_type_is_a_traits() {
    slang! {
        interface IMonoid
        {
            associatedtype Element;
            static Element join(Element a, Element b);
        }
        struct Sum : IMonoid
        {
            typealias Element = int;
            static int join(int a, int b) { return a + b; }
        }
        struct Bounds : IMonoid
        {
            typealias Element = float2;
            static float2 join(float2 a, float2 b) { return float2(min(a.x, b.x), max(a.y, b.y)); }
        }
        struct Pair<M : IMonoid> { M.Element left; M.Element right; }

        [numthreads(1, 1, 1)]
        void join<M : IMonoid>(uniform Pair<M> pair, uniform RWStructuredBuffer<M.Element> joined)
        {
            joined[0] = M.join(pair.left, pair.right);
        }
        instantiate join<Sum>;
        instantiate join<Bounds>;
    }
    with_gpu(|gpu| {
        let (mut sum, mut bounds) = (gpu.zeroed::<<Sum as IMonoidElement>::Element>(1)?, gpu.zeroed(1)?);
        gpu.run(1, Join::<Sum> { pair: Pair { left: 2, right: 3 }, joined: &mut sum })?;
        gpu.run(1, Join::<Bounds> { pair: Pair { left: [0.0, 1.0], right: [0.5, 2.0] }, joined: &mut bounds })?;
        assert_eq!((sum.read()?[0], bounds.read()?[0]), (5, [0.0, 2.0]));
        Ok(())
    });
}

#[test]
fn what_rust_cannot_say_gets_a_type_for_each_instance() {
    slang! {
        struct Grid<let W : int, let H : int> { int cells[W * H]; }

        [numthreads(1, 1, 1)]
        void last<let W : int, let H : int>(uniform Grid<W, H> grid, uniform RWStructuredBuffer<int> found)
        {
            found[0] += grid.cells[W * H - 1];
        }
        instantiate last<1, 2>;
        instantiate last<2, 3>;
    }
    with_gpu(|gpu| {
        let mut found = gpu.zeroed(1)?;
        gpu.run(1, Last1_2 { grid: Grid1_2 { cells: [1, 20] }, found: &mut found })?;
        gpu.run(1, Last2_3 { grid: Grid2_3 { cells: [1, 2, 3, 4, 5, 6] }, found: &mut found })?;
        assert_eq!(found.read()?, [26]);
        Ok(())
    });
}

#[test]
fn a_pack_may_be_empty_long_or_hold_resources() {
    slang! {
        interface ITerm { int value(); }
        struct K : ITerm { int k; int value() { return k; } }
        struct Lookup : ITerm { StructuredBuffer<int> table; uint at; int value() { return table[at]; } }
        void add(inout int total, int part) { total += part; }

        [numthreads(1, 1, 1)]
        void sum<each T : ITerm>(uniform Tuple<expand each T> terms, uniform RWStructuredBuffer<int> total)
        {
            int sum = total[0];
            expand add(sum, (each terms).value());
            total[0] = sum;
        }
        instantiate sum<>;
        instantiate sum<K, Lookup>;
        instantiate sum<K, K, K, K, K, K, K, K, K, K, K, K, K>;

        [numthreads(1, 1, 1)]
        void offsets<let each N : int>(uniform RWStructuredBuffer<int> total)
        {
            int sum = total[0];
            expand add(sum, each N);
            total[0] = sum;
        }
        instantiate offsets<1000, -1>;
    }
    with_gpu(|gpu| {
        let (k, mut total) = (K { k: 1 }, gpu.zeroed(1)?);
        gpu.run(1, Sum { terms: (), total: &mut total })?;
        gpu.run(1, Sum { terms: (k, Lookup { table: &gpu.upload(&[0, 100])?, at: 1 }), total: &mut total })?;
        gpu.run(1, Sum { terms: (k, k, k, k, k, k, k, k, k, k, k, k, k), total: &mut total })?;
        gpu.run(1, Offsets::<(Value<1000>, Value<-1>)> { total: &mut total })?;
        assert_eq!(total.read()?, [1113]);
        Ok(())
    });
}

#[test]
fn an_instance_takes_the_globals_of_all() {
    slang! {
        interface ISource { static int get(); }
        uniform int left;
        uniform int right;
        struct Left : ISource { static int get() { return left; } }
        struct Right : ISource { static int get() { return right; } }

        [numthreads(1, 1, 1)]
        void fetch<S : ISource>(uniform RWStructuredBuffer<int> got) { got[0] = 10 * got[0] + S.get(); }
        instantiate fetch<Left>;
        instantiate fetch<Right>;
    }
    with_gpu(|gpu| {
        let mut got = gpu.zeroed(1)?;
        gpu.run(1, Fetch::<Left> { got: &mut got, left: 1, right: 2 })?;
        gpu.run(1, Fetch::<Right> { got: &mut got, left: 3, right: 4 })?;
        assert_eq!(got.read()?, [14]);
        Ok(())
    });
}
