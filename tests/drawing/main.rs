//! Draws offscreen with our vertex and fragment code, and checks the pixels against values computed here.

mod image;
mod pipeline;
mod scene;
mod stages;
#[path = "../support/mod.rs"]
mod support;
mod textures;

use scene::SIDE;

/// A vertex stage whose one triangle covers the target. `uv` runs from 0 to 1 across it.
const COVER: &str = r#"
struct Covered { float4 position : SV_Position; float2 uv; }

[shader("vertex")]
Covered vertex(uint index : SV_VertexID)
{
    let uv = float2(index & 1, index >> 1) * 2;
    return { float4(uv * 2 - 1, 0.5, 1), uv };
}
"#;

/// The coordinate, from 0 to 1, of the centre of a column or row.
fn centre(index: u32) -> f32 {
    (index as f32 + 0.5) / SIDE as f32
}

/// `expected` takes a pixel's column and row.
#[track_caller]
fn assert_pixels(pixels: &[[f32; 4]], expected: impl Fn(u32, u32) -> [f32; 4]) {
    assert_eq!(pixels.len(), (SIDE * SIDE) as usize);
    for (index, pixel) in (0..).zip(pixels) {
        let (x, y) = (index % SIDE, index / SIDE);
        let wanted = expected(x, y);
        let is_close = pixel.iter().zip(wanted).all(|(got, wanted)| (got - wanted).abs() < 5e-3);
        assert!(is_close, "the pixel at ({x}, {y}) is {pixel:?}, not {wanted:?}");
    }
}
