//! Saving a picture, for the examples that make one.

use inline_slang::texel::Unorm8;
use std::error::Error;
use std::fs::File;

/// Writes a PNG in the temporary directory, and prints its path.
pub fn save(name: &str, [width, height]: [usize; 2], pixels: &[Unorm8<4>]) -> Result<(), Box<dyn Error>> {
    let path = std::env::temp_dir().join(name);
    let mut encoder = png::Encoder::new(File::create(&path)?, width as u32, height as u32);
    encoder.set_color(png::ColorType::Rgb);
    let bytes: Vec<u8> = pixels.iter().flat_map(|&Unorm8([red, green, blue, _])| [red, green, blue]).collect();
    encoder.write_header()?.write_image_data(&bytes)?;
    println!("wrote {}", path.display());
    Ok(())
}
