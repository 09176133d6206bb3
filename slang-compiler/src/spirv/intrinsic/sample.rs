//! Filtered reads of textures: sampling and gathering.

use super::GLSL;
use super::texel::Extras;
use crate::base::Scalar;
use crate::diagnostic::spirv as report;
use crate::ir::{ConstantKind, Intrinsic, Level, Shape, Texture, TypeId, Value};
use crate::spirv::image::sampled_scalar;
use crate::spirv::{Emitter, NONE};
use rspirv::spirv::{Capability, GlslStd450Op, ImageOperands, Op, Word};

/// What every filtered read has.
struct Read {
    texture: Texture,
    /// The sampled image, the location, and the reference depth or gathered component if there is one.
    ids: Vec<Word>,
    compares: bool,
    /// The type of the result; `None` for the residency status.
    wanted: Option<TypeId>,
}

impl Emitter<'_> {
    pub(super) fn filter(&mut self, intrinsic: Intrinsic, ty: TypeId, operands: &[Value], immediates: &[i64]) -> Word {
        let texture = self.texture_of(operands[0]);
        let compares = matches!(intrinsic, Intrinsic::SampleCompare | Intrinsic::GatherCompare);
        let (handles, rest) = operands.split_at(if texture.combined { 1 } else { 2 });
        let (required, rest) = rest.split_at(1 + compares as usize);
        let Some(image) = self.sampled_image(&texture, handles) else { return NONE };
        let mut ids = vec![image];
        ids.extend(self.values(required));
        if compares && texture.shape == Shape::D3 {
            return self.fail(report::wrong_shape(self.span, &"comparison", &"3D"));
        }
        let mut read = Read { texture, ids, compares, wanted: (!Intrinsic::asks_for_status(immediates)).then_some(ty) };
        match intrinsic {
            Intrinsic::LevelOfDetail => {
                self.require_derivatives();
                self.writer.require(Capability::ImageQuery);
                let levels = self.compute(Op::ImageQueryLod, TypeId::vector(Scalar::F32, 2), &read.ids);
                self.shuffle(levels, Scalar::F32, &[immediates[0] as u8])
            }
            Intrinsic::Gather | Intrinsic::GatherCompare => {
                if !compares {
                    read.ids.push(self.uint(immediates[0] as u32));
                }
                self.gather(&read, rest)
            }
            _ => self.sample(&read, Level::from_number(immediates[0]), rest),
        }
    }

    /// From a combined descriptor, or from a texture and a sampler.
    fn sampled_image(&mut self, texture: &Texture, handles: &[Value]) -> Option<Word> {
        let (mut ids, mut is_non_uniform) = (Vec::new(), false);
        for &handle in handles {
            let (id, choice) = self.descriptor_of(handle)?;
            ids.push(self.load_handle(id, choice));
            is_non_uniform |= choice.is_non_uniform;
        }
        if let [combined] = *ids {
            return Some(combined);
        }
        let image = self.image_type(texture, None);
        let ty = self.sampled_type(image);
        let combined = self.writer.op(Op::SampledImage, ty, &ids);
        Some(self.mark(combined, is_non_uniform))
    }

    /// `operands` say the level, and then may have an offset and a least level.
    fn sample(&mut self, read: &Read, level: Level, operands: &[Value]) -> Word {
        let (given, optional) = operands.split_at(level.operand_count());
        let (given, mut extras) = (self.values(given), Extras::new());
        let is_implicit = matches!(level, Level::Implicit | Level::Biased) && self.has_implicit_levels();
        match (level, given.first()) {
            (Level::Implicit, _) if is_implicit => {}
            (Level::Biased, _) if is_implicit => extras.add(ImageOperands::BIAS, &given),
            (Level::Gradient, _) => extras.add(ImageOperands::GRAD, &given),
            (_, given) => {
                let mut level = given.copied().unwrap_or_else(|| self.splat(Scalar::F32, 1, 0));
                if let Some(&least) = optional.get(1) {
                    let (float, least) = (self.ty(TypeId::FLOAT), self.value(least));
                    level = self.writer.extended(GLSL, GlslStd450Op::FMax as u32, float, &[level, least]);
                }
                extras.add(ImageOperands::LOD, &[level]);
            }
        }
        if let Some(&offset) = optional.first() {
            if !offset.is_constant() {
                self.fail(report::varying_offset(self.span));
            }
            self.add_offset(&mut extras, read, offset);
        }
        if let Some(&least) = optional.get(1).filter(|_| is_implicit || level == Level::Gradient) {
            self.writer.require(Capability::MinLod);
            extras.add(ImageOperands::MIN_LOD, &[self.value(least)]);
        }
        let ops = match (read.compares, is_implicit) {
            (false, true) => [Op::ImageSampleImplicitLod, Op::ImageSparseSampleImplicitLod],
            (false, false) => [Op::ImageSampleExplicitLod, Op::ImageSparseSampleExplicitLod],
            (true, true) => [Op::ImageSampleDrefImplicitLod, Op::ImageSparseSampleDrefImplicitLod],
            (true, false) => [Op::ImageSampleDrefExplicitLod, Op::ImageSparseSampleDrefExplicitLod],
        };
        let texel = TypeId::vector(sampled_scalar(&read.texture), if read.compares { 1 } else { 4 });
        self.read_image(ops[read.wanted.is_none() as usize], texel, &read.ids, extras, read.wanted)
    }

    fn add_offset(&mut self, extras: &mut Extras, read: &Read, offset: Value) {
        if self.is_zero(offset) {
            return;
        }
        if read.texture.shape == Shape::Cube {
            self.fail(report::wrong_shape(self.span, &"an offset", &"cube"));
        }
        if !offset.is_constant() {
            self.writer.require(Capability::ImageGatherExtended);
        }
        let flag = if offset.is_constant() { ImageOperands::CONST_OFFSET } else { ImageOperands::OFFSET };
        extras.add(flag, &[self.value(offset)]);
    }

    /// An offset that was never set may as well be zero, and SPIR-V takes no undefined one.
    fn is_zero(&self, value: Value) -> bool {
        value.is_constant()
            && match &self.module.constants[value] {
                ConstantKind::Zero | ConstantKind::Undefined => true,
                ConstantKind::Scalar(constant) => constant.bits() == 0,
                ConstantKind::Composite(parts) => parts.iter().all(|&part| self.is_zero(part)),
                _ => false,
            }
    }

    /// With no offset, with one, or with one for each texel.
    fn gather(&mut self, read: &Read, offsets: &[Value]) -> Word {
        if !matches!(read.texture.shape, Shape::D2 | Shape::Cube) {
            return self.fail(report::wrong_shape(self.span, &"gathering", &format_args!("{}D", read.texture.axes())));
        }
        let (Some(wanted), [_, _, _, _]) = (read.wanted, offsets) else {
            return self.gather_once(read, offsets.first());
        };
        // Each offset chooses the texel that a gather gives last. Unlike `ConstOffsets`, this serves any offsets.
        let scalar = self.components(wanted).0;
        let texels = Vec::from_iter(offsets.iter().map(|offset| {
            let texels = self.gather_once(read, Some(offset));
            self.shuffle(texels, scalar, &[3])
        }));
        self.vector_of(scalar, &texels)
    }

    fn gather_once(&mut self, read: &Read, offset: Option<&Value>) -> Word {
        let mut extras = Extras::new();
        if let Some(&offset) = offset {
            self.add_offset(&mut extras, read, offset);
        }
        let ops = match read.compares {
            true => [Op::ImageDrefGather, Op::ImageSparseDrefGather],
            false => [Op::ImageGather, Op::ImageSparseGather],
        };
        let texels = TypeId::vector(sampled_scalar(&read.texture), 4);
        self.read_image(ops[read.wanted.is_none() as usize], texels, &read.ids, extras, read.wanted)
    }
}
