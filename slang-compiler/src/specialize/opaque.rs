//! The IR types of the library's `[__opaque(Kind, constants...)]` structs.

use crate::ir::{Access, Buffer, BufferKind, DataLayout, Resource, Shape, Texture, Type, TypeId, Types};

/// `element` is the struct's first generic argument, if that is a type. `None` if the attribute is malformed.
pub fn lower_opaque(types: &mut Types, kind: &str, constants: &[i64], element: Option<TypeId>) -> Option<TypeId> {
    let buffer = |kind, access_number, rule| {
        Some(Resource::Buffer(Buffer {
            kind,
            element: element?,
            access: access(access_number)?,
            layout: layout(rule)?,
        }))
    };
    let resource = match (kind, constants) {
        ("Atomic", []) => return Some(types.intern(Type::Atomic(element?))),
        ("StructuredBuffer", &[access, rule]) => buffer(BufferKind::Structured, access, rule)?,
        ("ConstantBuffer", &[rule]) => buffer(BufferKind::Constant, READ, rule)?,
        ("ParameterBlock", []) => buffer(BufferKind::ParameterBlock, READ, DEFAULT_LAYOUT)?,
        ("StorageBlock", &[access, rule]) => buffer(BufferKind::Storage, access, rule)?,
        ("AppendBuffer", &[rule]) => buffer(BufferKind::Append, READ_WRITE, rule)?,
        ("ConsumeBuffer", &[rule]) => buffer(BufferKind::Consume, READ_WRITE, rule)?,
        ("ByteAddressBuffer", &[number]) => Resource::Buffer(Buffer {
            kind: BufferKind::ByteAddress,
            element: TypeId::UINT,
            access: access(number)?,
            layout: DataLayout::Default,
        }),
        ("Sampler", &[comparison]) => Resource::Sampler { comparison: comparison != 0 },
        _ => Resource::Texture(texture(kind, constants, element?)?),
    };
    Some(types.intern(Type::Resource(resource)))
}

/// The counts of axes, coordinates and sizes are explained in `library/texture/types.slang`.
fn texture(kind: &str, constants: &[i64], element: TypeId) -> Option<Texture> {
    // The library's family of texels also takes in matrices.
    element.components()?;
    let plain = |shape, access_number| {
        let access = access(access_number)?;
        let (arrayed, multisampled, combined, shadow) = (false, false, false, false);
        Some(Texture { element, shape, arrayed, multisampled, access, combined, shadow, format: None })
    };
    let flat = |axes: i64| [Shape::D1, Shape::D2, Shape::D3].get(usize::try_from(axes - 1).ok()?).copied();
    Some(match (kind, constants) {
        ("Texture", &[axes, coordinates, sizes, combined]) => {
            let shape = if sizes < coordinates { Shape::Cube } else { flat(axes)? };
            Texture { arrayed: coordinates > axes, combined: combined != 0, ..plain(shape, READ)? }
        }
        ("StorageTexture", &[axes, coordinates, access]) => {
            Texture { arrayed: coordinates > axes, ..plain(flat(axes)?, access)? }
        }
        ("MultisampledTexture", &[coordinates, access, combined]) => Texture {
            arrayed: coordinates > 2,
            multisampled: true,
            combined: combined != 0,
            ..plain(Shape::D2, access)?
        },
        ("TexelBuffer", &[access]) => plain(Shape::Buffer, access)?,
        ("SubpassInput", &[samples]) => Texture { multisampled: samples != 0, ..plain(Shape::SubpassInput, READ)? },
        _ => return None,
    })
}

const READ: i64 = 0;
const READ_WRITE: i64 = 1;
const DEFAULT_LAYOUT: i64 = 0;

fn access(number: i64) -> Option<Access> {
    use Access::*;
    [Read, ReadWrite, Write, RasterizerOrdered].get(usize::try_from(number).ok()?).copied()
}

/// From the `__rule` of an `IBufferDataLayout`.
fn layout(rule: i64) -> Option<DataLayout> {
    use DataLayout::*;
    [Default, Std140, Std430, Scalar, C].get(usize::try_from(rule).ok()?).copied()
}
