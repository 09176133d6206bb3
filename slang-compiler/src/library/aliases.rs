//! The names by which programs know the texture types of `texture/types.slang`, for messages.

/// The alias of the struct `name` whose arguments after the texel are `counts`.
pub(crate) fn texture_alias(name: &str, counts: &[i128]) -> Option<String> {
    let sampled = |combined| if combined == 0 { "Texture" } else { "Sampler" };
    let storage = |access| if access == 1 { "RW" } else { "RasterizerOrdered" };
    let layers = |axes, coordinates| if coordinates > axes { "Array" } else { "" };
    Some(match (name, counts) {
        ("__Texture", &[axes, coordinates, sizes, combined]) => {
            let shape = if sizes < coordinates { "Cube".to_owned() } else { format!("{axes}D") };
            format!("{}{shape}{}", sampled(combined), layers(axes, coordinates))
        }
        ("__MultisampledTexture", &[coordinates, combined]) => {
            format!("{}2DMS{}", sampled(combined), layers(2, coordinates))
        }
        ("__StorageTexture", &[axes, coordinates, access]) => {
            format!("{}Texture{axes}D{}", storage(access), layers(axes, coordinates))
        }
        ("__WriteOnlyTexture", &[axes, coordinates]) => format!("WTexture{axes}D{}", layers(axes, coordinates)),
        ("__MultisampledStorageTexture", &[coordinates]) => format!("RWTexture2DMS{}", layers(2, coordinates)),
        ("__StorageTexelBuffer", &[access]) => format!("{}Buffer", storage(access)),
        _ => return None,
    })
}
