//! A ray tracer whose shapes and lights are Slang interfaces. In a buffer, an interface is a Rust enum.

mod picture;

use inline_slang::texel::Unorm8;
use inline_slang::{Gpu, slang};

slang! {
    struct Ray { float3 origin; float3 direction; }
    struct Hit { float distance; float3 normal; float3 color; float gloss; }

    interface IShape { Optional<Hit> intersect(Ray ray); }

    struct Sphere : IShape
    {
        float3 center;
        float radius;
        float3 color;
        float gloss;

        Optional<Hit> intersect(Ray ray)
        {
            let offset = ray.origin - center;
            let along = dot(offset, ray.direction);
            let depth = along * along - dot(offset, offset) + radius * radius;
            let distance = -along - sqrt(max(depth, 0));
            if (depth < 0 || distance < 0)
                return none;
            return Hit(distance, (offset + ray.direction * distance) / radius, color, gloss);
        }
    }

    struct Floor : IShape
    {
        float tile;

        Optional<Hit> intersect(Ray ray)
        {
            if (ray.direction.y > -1e-4)
                return none;
            let distance = -ray.origin.y / ray.direction.y;
            let cell = int2(floor((ray.origin + ray.direction * distance).xz / tile));
            return Hit(distance, float3(0, 1, 0), float3(((cell.x + cell.y) & 1) == 0 ? 0.8 : 0.25), 0.1);
        }
    }

    /// `jitter` picks a point on the light, which softens its shadows.
    interface ILight { float3 shine(float3 at, float3 jitter, out float3 toLight); }

    struct Sun : ILight
    {
        float3 direction;
        float3 color;

        float3 shine(float3 at, float3 jitter, out float3 toLight)
        {
            toLight = (direction + 0.15 * jitter) * 1000;
            return color;
        }
    }

    struct Lamp : ILight
    {
        float3 position;
        float3 color;

        float3 shine(float3 at, float3 jitter, out float3 toLight)
        {
            toLight = position + 0.5 * jitter - at;
            return color / dot(toLight, toLight);
        }
    }

    struct Scene
    {
        StructuredBuffer<IShape> shapes;
        StructuredBuffer<ILight> lights;
        float3 sky;

        Optional<Hit> nearest(Ray ray, float reach)
        {
            Optional<Hit> best = none;
            for (uint i = 0; i < shapes.getCount(); i++)
                if (let hit = shapes[i].intersect(ray))
                    if (hit.distance < reach)
                    {
                        best = hit;
                        reach = hit.distance;
                    }
            return best;
        }

        float3 lighting(float3 at, float3 normal, float3 jitter)
        {
            float3 total = 0.2 * sky * (1 + normal.y);
            for (uint i = 0; i < lights.getCount(); i++)
            {
                float3 toLight;
                let color = lights[i].shine(at, jitter, toLight);
                let ray = Ray(at, normalize(toLight));
                if (!nearest(ray, length(toLight)).hasValue)
                    total += color * saturate(dot(normal, ray.direction));
            }
            return total;
        }

        float3 radiance(Ray ray, float3 jitter)
        {
            float3 total = 0, weight = 1;
            for (int bounce = 0; bounce < 4; bounce++)
            {
                let hit = nearest(ray, 100);
                let haze = hit.hasValue ? 1 - exp(-0.002 * hit.value.distance * hit.value.distance) : 1;
                total += weight * haze * sky * (1 - 0.8 * saturate(ray.direction.y));
                if (!hit.hasValue)
                    break;
                let normal = hit.value.normal;
                let gloss = hit.value.gloss;
                let at = ray.origin + ray.direction * hit.value.distance + normal * 1e-3;
                weight *= 1 - haze;
                total += weight * (1 - gloss) * hit.value.color * lighting(at, normal, jitter);
                weight *= gloss * lerp(float3(1), hit.value.color, gloss);
                ray = Ray(at, reflect(ray.direction, normal));
            }
            return total;
        }
    }

    /// Adds one sample to each pixel's sum, and shows the mean so far.
    [numthreads(8, 8, 1)]
    void trace(
        uint3 id : SV_DispatchThreadID,
        uniform Scene scene,
        uniform uint pass,
        [format("rgba32f")] uniform RWTexture2D<float4> sums,
        uniform RWTexture2D<float4> image)
    {
        float2 size;
        image.GetDimensions(size.x, size.y);
        let jitter = frac(float3(0.8192, 0.6710, 0.5497) * pass) - 0.5;
        let screen = (float2(id.xy) + jitter.xy - size / 2) / size.y;
        let ray = Ray(float3(0, 1.6, -7), normalize(float3(screen.x, -screen.y - 0.2, 1.7)));
        let sum = sums[id.xy] + float4(scene.radiance(ray, jitter.yzx), 1);
        sums[id.xy] = sum;
        image[id.xy] = sqrt(sum / sum.w);
    }
}

const SIZE: [usize; 2] = [640, 280];
const PASSES: u32 = 32;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let gpu = Gpu::new()?;
    let ball = |x, z, radius, color, gloss| IShape::Sphere(Sphere { center: [x, radius, z], radius, color, gloss });
    let shapes = gpu.upload(&[
        IShape::Floor(Floor { tile: 1.5 }),
        ball(0.0, 0.5, 1.2, [0.95, 0.95, 0.95], 0.9),
        ball(-2.4, -0.3, 0.8, [0.85, 0.08, 0.05], 0.08),
        ball(2.4, 0.0, 0.9, [1.0, 0.7, 0.25], 0.7),
        ball(1.0, -1.6, 0.4, [0.05, 0.25, 0.85], 0.08),
        ball(-1.0, -1.8, 0.3, [0.1, 0.65, 0.2], 0.08),
    ])?;
    let lights = gpu.upload(&[
        ILight::Sun(Sun { direction: [0.7, 0.8, -0.5], color: [0.7, 0.62, 0.5] }),
        ILight::Lamp(Lamp { position: [-3.5, 3.5, -3.0], color: [7.0, 4.0, 2.0] }),
    ])?;

    let mut sums = gpu.zeroed_texture::<[f32; 4], 2>(SIZE)?;
    let mut image = gpu.zeroed_texture::<Unorm8<4>, 2>(SIZE)?;
    for pass in 1..=PASSES {
        let scene = Scene { shapes: &shapes, lights: &lights, sky: [0.45, 0.62, 0.9] };
        gpu.run(SIZE, Trace { scene, pass, sums: &mut sums, image: &mut image })?;
        gpu.wait()?;
        eprint!("\r[{:<1$}] {pass}/{PASSES}", "#".repeat(pass as usize), PASSES as usize);
    }
    eprintln!();

    let pixels = image.read::<Unorm8<4>>()?;
    let strongest_channel = |x: usize, y: usize| (0..3).max_by_key(|&channel| pixels[y * SIZE[0] + x].0[channel]);
    assert_eq!(strongest_channel(150, 140), Some(0), "the red ball");
    assert_eq!(strongest_channel(228, 203), Some(1), "the green ball");
    assert_eq!(strongest_channel(408, 190), Some(2), "the blue ball");
    picture::save("ray_tracer.png", SIZE, &pixels)
}
