//! Unfiltered access to images, and questions about them.

use crate::base::Scalar;
use crate::diagnostic::spirv as report;
use crate::ir::{Access, Intrinsic, Resource, Shape, Texture, Type, TypeId, Value};
use crate::layout::DescriptorId;
use crate::spirv::descriptor::Choice;
use crate::spirv::image::{sampled_scalar, single_channel};
use crate::spirv::place::{Place, Root};
use crate::spirv::{Emitter, NONE};
use rspirv::dr::Operand;
use rspirv::spirv::{Capability, ImageOperands, Op, StorageClass, Word};

/// One texel of one image.
#[derive(Clone, Copy)]
pub(in crate::spirv) struct Texel {
    pub image: DescriptorId,
    choice: Choice,
    texture: Texture,
    location: Word,
    /// The mip level or the sample, where there are any.
    level: Word,
}

/// The optional operands of an image instruction, which must be added in the order of their flags.
pub(super) struct Extras(Vec<Operand>);

impl Extras {
    pub fn new() -> Self {
        Extras(Vec::new())
    }

    pub fn add(&mut self, flag: ImageOperands, ids: &[Word]) {
        match self.0.first_mut() {
            Some(Operand::ImageOperands(flags)) => *flags |= flag,
            _ => self.0.push(flag.into()),
        }
        self.0.extend(ids.iter().map(|&id| Operand::IdRef(id)));
    }
}

impl Emitter<'_> {
    pub(super) fn texture_of(&self, value: Value) -> Texture {
        match self.module.types[self.type_of(value)] {
            Type::Resource(Resource::Texture(texture)) => texture,
            other => panic!("{other:?} is not a texture"),
        }
    }

    /// The image alone, of a descriptor that may also have a sampler.
    fn image(&mut self, id: DescriptorId, choice: Choice, texture: &Texture) -> Word {
        let handle = self.load_handle(id, choice);
        if !texture.combined {
            return handle;
        }
        let ty = self.image_type(texture, None);
        let image = self.writer.op(Op::Image, ty, &[handle]);
        self.mark(image, choice.is_non_uniform)
    }

    pub(super) fn texel(&mut self, intrinsic: Intrinsic, ty: TypeId, operands: &[Value], immediates: &[i64]) -> Word {
        let texture = self.texture_of(operands[0]);
        let names_level = match intrinsic {
            Intrinsic::TexelLoad => false,
            Intrinsic::TexelLoadAtLevel => true,
            _ => texture.multisampled,
        };
        let (level, rest) = operands[2..].split_at(names_level as usize);
        let offset = rest.first().filter(|_| intrinsic != Intrinsic::TexelStore);
        let texel = self.locate(operands[0], operands[1], level.first(), offset);
        match (intrinsic, texel) {
            (Intrinsic::TexelReference, _) => {
                self.add_place(Place::new(texel.map_or(Root::None, Root::Texel), texture.element))
            }
            (_, None) => NONE,
            (Intrinsic::TexelStore, Some(texel)) => {
                let value = self.value(rest[0]);
                self.write_texel(texel, value);
                NONE
            }
            (_, Some(texel)) => self.read_texel(texel, ty, Intrinsic::asks_for_status(immediates)),
        }
    }

    fn locate(
        &mut self,
        image: Value,
        location: Value,
        level: Option<&Value>,
        offset: Option<&Value>,
    ) -> Option<Texel> {
        let (texture, (image, choice)) = (self.texture_of(image), self.descriptor_of(image)?);
        if texture.shape == Shape::Cube {
            self.fail(report::wrong_shape(self.span, &"`Load`", &"cube"));
            return None;
        }
        let ((scalar, size), wanted) =
            (self.components(self.type_of(location)), texture.axes() + texture.arrayed as u8);
        let given = self.value(location);
        let level = match level {
            _ if !texture.has_levels() && !texture.multisampled => NONE,
            Some(&level) => self.value(level),
            None if size > wanted => self.component(given, scalar, size, wanted),
            None => self.uint(0),
        };
        let mut location = self.resize(given, scalar, size, wanted);
        if let Some(&offset) = offset {
            let offset = self.value(offset);
            let offset = self.resize(offset, Scalar::I32, texture.axes(), wanted);
            location = self.compute(Op::IAdd, TypeId::vector(scalar, wanted), &[location, offset]);
        }
        Some(Texel { image, choice, texture, location, level })
    }

    fn level_operand(texel: &Texel) -> Extras {
        let mut extras = Extras::new();
        if texel.level != NONE {
            extras.add(
                if texel.texture.multisampled { ImageOperands::SAMPLE } else { ImageOperands::LOD },
                &[texel.level],
            );
        }
        extras
    }

    fn note_read(&mut self, image: DescriptorId) {
        let descriptor = &self.layout.descriptors[image];
        if descriptor.access == Access::Write {
            self.fail(report::write_only(self.span, &descriptor.name));
        }
    }

    fn read_texel(&mut self, texel: Texel, ty: TypeId, status: bool) -> Word {
        let Texel { image, choice, texture, location, .. } = texel;
        self.note_read(image);
        let is_storage = texture.access != Access::Read;
        if is_storage && self.layout.descriptors[image].format.is_none() {
            self.writer.require(Capability::StorageImageReadWithoutFormat);
        }
        let ops = match is_storage || texture.shape == Shape::SubpassInput {
            true => [Op::ImageRead, Op::ImageSparseRead],
            false => [Op::ImageFetch, Op::ImageSparseFetch],
        };
        let ids = [self.image(image, choice, &texture), location];
        let read = TypeId::vector(sampled_scalar(&texture), 4);
        self.read_image(ops[status as usize], read, &ids, Self::level_operand(&texel), (!status).then_some(ty))
    }

    /// An instruction that gives the texel `read`, as the type `wanted`; or a sparse one, for its status.
    pub(super) fn read_image(
        &mut self,
        op: Op,
        read: TypeId,
        ids: &[Word],
        extras: Extras,
        wanted: Option<TypeId>,
    ) -> Word {
        let Some(wanted) = wanted else {
            self.writer.require(Capability::SparseResidency);
            let (uint, pair) = (self.ty(TypeId::UINT), self.pair_type(TypeId::UINT, read));
            let result = self.writer.op_with(op, pair, ids, &extras.0);
            return self.writer.extract(uint, result, 0);
        };
        let (ty, (from, available), (to, size)) = (self.ty(read), self.components(read), self.components(wanted));
        let texel = self.writer.op_with(op, ty, ids, &extras.0);
        let texel = self.resize(texel, from, available, size);
        self.convert(texel, from, to, size)
    }

    fn write_texel(&mut self, texel: Texel, value: Word) {
        let Texel { image, choice, texture, location, .. } = texel;
        self.note_write(Root::Texel(texel));
        if self.layout.descriptors[image].format.is_none() {
            self.writer.require(Capability::StorageImageWriteWithoutFormat);
        }
        let ((scalar, size), sampled) = (self.components(texture.element), sampled_scalar(&texture));
        let value = self.convert(value, scalar, sampled, size);
        let ids = [self.image(image, choice, &texture), location, self.resize(value, sampled, size, 4)];
        self.writer.statement(Op::ImageWrite, &ids, &Self::level_operand(&texel).0);
    }

    /// `place` is the texel or one of its components.
    pub(in crate::spirv) fn load_texel(&mut self, texel: Texel, place: Word) -> Word {
        let whole = self.read_texel(texel, texel.texture.element, false);
        match *self.at(place).chain {
            [index] => self.compute(Op::VectorExtractDynamic, self.at(place).ty, &[whole, index]),
            _ => whole,
        }
    }

    pub(in crate::spirv) fn store_texel(&mut self, texel: Texel, place: Word, mut value: Word) {
        if let [index] = *self.at(place).chain {
            let whole = self.read_texel(texel, texel.texture.element, false);
            value = self.compute(Op::VectorInsertDynamic, texel.texture.element, &[whole, value, index]);
        }
        self.write_texel(texel, value);
    }

    /// For atomics, which need the image to have a format.
    pub(in crate::spirv) fn texel_pointer(&mut self, texel: Texel) -> Word {
        self.note_read(texel.image);
        let (scalar, format) = (sampled_scalar(&texel.texture), self.layout.descriptors[texel.image].format);
        if texel.texture.element != TypeId::scalar(scalar) || format.is_some() && format != single_channel(scalar) {
            return self.fail(report::atomic_texel(self.span));
        }
        let (image, _) = self.handle_pointer(texel.image, format.is_none().then_some(scalar), texel.choice);
        let (target, sample) =
            (self.ty(texel.texture.element), if texel.level == NONE { self.uint(0) } else { texel.level });
        let ty = self.writer.pointer(StorageClass::Image, target);
        let pointer = self.writer.op(Op::ImageTexelPointer, ty, &[image, texel.location, sample]);
        self.mark(pointer, texel.choice.is_non_uniform)
    }

    pub(super) fn query(&mut self, intrinsic: Intrinsic, ty: TypeId, operands: &[Value]) -> Word {
        let texture = self.texture_of(operands[0]);
        let Some((id, choice)) = self.descriptor_of(operands[0]) else { return NONE };
        self.writer.require(Capability::ImageQuery);
        let image = self.image(id, choice, &texture);
        match intrinsic {
            Intrinsic::ImageLevels if !texture.has_levels() => self.uint(1),
            Intrinsic::ImageLevels => self.compute(Op::ImageQueryLevels, ty, &[image]),
            Intrinsic::ImageSamples => self.compute(Op::ImageQuerySamples, ty, &[image]),
            _ if texture.has_levels() => {
                let level = self.value(operands[1]);
                self.compute(Op::ImageQuerySizeLod, ty, &[image, level])
            }
            _ => self.compute(Op::ImageQuerySize, ty, &[image]),
        }
    }
}
