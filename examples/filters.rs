//! An image pipeline from a pack of filters. A Rust tuple chooses them, and they run fused, as one kernel.

mod picture;

use inline_slang::texel::Unorm8;
use inline_slang::{Gpu, slang};

slang! {
    interface IFilter { float3 apply(float3 color, float2 at); }

    struct Duotone : IFilter
    {
        float3 dark;
        float3 light;
        float3 apply(float3 color, float2 at) { return lerp(dark, light, dot(color, float3(0.3, 0.6, 0.1))); }
    }

    struct Posterize : IFilter
    {
        float levels;
        float3 apply(float3 color, float2 at) { return round(color * levels) / levels; }
    }

    struct Vignette : IFilter
    {
        float strength;
        float3 apply(float3 color, float2 at) { return color * (1 - strength * dot(at, at)); }
    }

    /// A pixel's place, from -1 to 1 on each axis.
    float2 place(uint2 pixel, RWTexture2D<float4> image)
    {
        uint2 size;
        image.GetDimensions(size.x, size.y);
        return (float2(pixel) + 0.5) / float2(size) * 2 - 1;
    }

    void feed<F : IFilter>(inout float3 color, float2 at, F filter) { color = filter.apply(color, at); }

    [numthreads(8, 8, 1)]
    void develop<each F : IFilter>(
        uint3 id : SV_DispatchThreadID,
        uniform Tuple<expand each F> filters,
        uniform Texture2D<float4> source,
        uniform RWTexture2D<float4> target)
    {
        float3 color = source[id.xy].rgb;
        expand feed(color, place(id.xy, target), each filters);
        target[id.xy] = float4(color, 1);
    }
    instantiate develop<Posterize, Duotone, Vignette>;

    /// Something to filter: a Julia set.
    [numthreads(8, 8, 1)]
    void julia(uint3 id : SV_DispatchThreadID, uniform RWTexture2D<float4> target)
    {
        float2 z = place(id.xy, target) * float2(1.6, 1);
        float steps = 0;
        for (; steps < 200 && dot(z, z) < 16; steps++)
            z = float2(z.x * z.x - z.y * z.y - 0.8, 2 * z.x * z.y + 0.156);
        target[id.xy] = sqrt(steps / 200);
    }
}

const SIZE: [usize; 2] = [640, 400];

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let gpu = Gpu::new()?;
    let mut source = gpu.zeroed_texture::<[f32; 4], 2>(SIZE)?;
    let mut target = gpu.zeroed_texture::<Unorm8<4>, 2>(SIZE)?;
    gpu.run(SIZE, Julia { target: &mut source })?;

    let (dark, light) = ([0.05, 0.0, 0.25], [1.0, 0.85, 0.4]);
    let filters = (Posterize { levels: 12.0 }, Duotone { dark, light }, Vignette { strength: 0.4 });
    gpu.run(SIZE, Develop { filters, source: &source, target: &mut target })?;
    let pixels = target.read::<Unorm8<4>>()?;

    // The same filters in Rust, for the red channel.
    for (index, ([grey, ..], Unorm8([red, ..]))) in source.read::<[f32; 4]>()?.iter().zip(&pixels).enumerate() {
        let from_centre = |pixel: usize, side: usize| ((pixel as f32 + 0.5) / side as f32 * 2.0 - 1.0).powi(2);
        let vignette = 1.0 - 0.4 * (from_centre(index % SIZE[0], SIZE[0]) + from_centre(index / SIZE[0], SIZE[1]));
        let expected = (dark[0] + (light[0] - dark[0]) * (grey * 12.0).round() / 12.0) * vignette;
        assert!((f32::from(*red) - expected * 255.0).abs() < 1.5, "pixel {index} is {red}, not {expected}");
    }
    picture::save("filters.png", SIZE, &pixels)
}
