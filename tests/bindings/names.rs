//! Names that Rust would misread, and the places where the macro may stand.

use crate::gpu::with_gpu;

mod awkward {
    inline_slang::slang! {
        /// Reads a[i] as `T<int>`.
        ///
        ///     not_rust();
        struct Option { int type; int self; int fn; int Some; }
        struct Result { Option Ok; Optional<int> None; }
        struct Layout { struct Field { int u32; } Field usize; }
        enum Self { crate, super, match }
        namespace geometry { struct my_point { int X; } }

        [numthreads(1, 1, 1)]
        void box(uniform Result impl, uniform Layout mod, uniform Self move, uniform geometry::my_point ref, uniform RWStructuredBuffer<int> core)
        {
            core[0] = impl.Ok.type + impl.Ok.self + impl.None.value + mod.usize.u32 + int(move) + ref.X;
        }
    }
}

#[test]
fn keywords_and_prelude_names_survive() {
    use awkward as it;
    with_gpu(|gpu| {
        let mut core = gpu.zeroed(1)?;
        let kernel = it::Box {
            r#impl: it::Result { ok: it::Option { r#type: 1, self_: 10, r#fn: 0, some: 0 }, none: Some(100) },
            r#mod: it::Layout { usize: it::LayoutField { u32: 1000 } },
            r#move: it::Self_::Match,
            r#ref: it::MyPoint { x: 10000 },
            core: &mut core,
        };
        gpu.run(1, kernel)?;
        assert_eq!(core.read()?, [11113]);
        Ok(())
    });
}

#[test]
fn an_expression_fragment_stays_one_operand_whatever_it_starts_with() {
    macro_rules! twice {
        ($value:expr) => {
            inline_slang::slang! {
                static const int documents = 3;
                [numthreads(2 * $value, 1, 1)]
                void count() {}
            }
        };
    }
    twice!(documents + 1);
    assert_eq!(<Count as inline_slang::Kernel>::WORKGROUP_SIZE, [8, 1, 1]);
}

#[test]
fn the_macro_works_inside_macro_rules() {
    macro_rules! map {
        ($(#[$doc:meta])* $name:ident, $element:ty, $amount:expr, $operator:tt $factor:literal) => {
            inline_slang::slang! {
                #define FIRST 0
                #define SCALED(x) x * $amount $operator $factor
                $(#[$doc])*
                [numthreads(1, 1, 1)]
                void $name(uniform RWStructuredBuffer<$element> data) { data[FIRST] = SCALED(data[FIRST]); }
            }
        };
    }
    map!(
        /// Triples, and adds one.
        triple, int, 1 + 2, - -1
    );
    map!(halve, vector<float, 2>, 1, / 2.0);
    with_gpu(|gpu| {
        let (mut whole, mut pair) = (gpu.upload(&[5])?, gpu.upload(&[[1.0, 3.0]])?);
        gpu.run(1, Triple { data: &mut whole })?;
        gpu.run(1, Halve { data: &mut pair })?;
        assert_eq!((whole.read()?[0], pair.read()?[0]), (16, [0.5, 1.5]));
        Ok(())
    });
}

#[test]
fn a_generic_parameter_hides_no_item() {
    inline_slang::slang! {
        struct N { int n; }
        struct Row<let n : int> { int cells[n]; }

        [numthreads(1, 1, 1)]
        void step<Step : IInteger, let n : int>(uniform N base, uniform Row<n> row, uniform RWStructuredBuffer<Step> got)
        {
            got[0] = Step(base.n + row.cells[n - 1]);
        }
        instantiate step<uint, 2>;
    }
    with_gpu(|gpu| {
        let mut got = gpu.zeroed::<u32>(1)?;
        gpu.run(1, Step { base: N { n: 1 }, row: Row { cells: [0, 2] }, got: &mut got })?;
        assert_eq!(got.read()?, [3]);
        Ok(())
    });
}

#[test]
fn numbers_that_rust_splits_are_whole_again() {
    inline_slang::slang! {
        //! An inner doc comment is a plain comment.
        #define TWICE(x) ((x) + (x))
        #if TWICE(1) == 2
        [numthreads(1, 1, 1)]
        void numbers(uniform RWStructuredBuffer<float4> got) { got[0] = float4(1.f, .5, 1.e3, TWICE(1.xxx.y)); }
        #endif
    }
    with_gpu(|gpu| {
        let mut got = gpu.zeroed(1)?;
        gpu.run(1, Numbers { got: &mut got })?;
        assert_eq!(got.read()?, [[1.0, 0.5, 1000.0, 2.0]]);
        Ok(())
    });
}
