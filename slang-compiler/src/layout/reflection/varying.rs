//! Reflection of the inputs and outputs of a stage.

use super::json::Object;
use super::{Reflector, bindings, range, size};
use crate::base::Stage;
use crate::ir::{GlobalId, GlobalKind, Semantic, Type, TypeId};
use crate::layout::{GlobalLayout, Slot, Varying};

/// The same value as an input, as an output, or as both: the name of each direction and the varying in it.
type Sides<'v> = Vec<(&'static str, &'v Varying)>;

impl Reflector<'_> {
    /// `output` is the other half of an `inout` parameter.
    pub(super) fn varying(&self, stage: Stage, id: GlobalId, output: Option<&GlobalId>) -> Object {
        let side = |&id: &GlobalId| {
            let GlobalLayout::Varying(varying) = self.layout.global(id) else { return None };
            let is_input = self.module.globals[id].kind == GlobalKind::Input;
            Some((if is_input { "varyingInput" } else { "varyingOutput" }, varying))
        };
        let sides: Sides = [Some(&id), output].into_iter().flatten().filter_map(side).collect();
        let global = &self.module.globals[id];
        placement(stage, &sides, &[0; 2], global.attributes.semantic.as_ref())
            .with("type", self.varying_type(stage, global.ty, &sides))
    }

    fn varying_type<'v>(&self, stage: Stage, ty: TypeId, sides: &Sides<'v>) -> Object {
        let part = |index: usize| -> Sides {
            let part = |&(kind, varying): &(_, &'v Varying)| match varying {
                Varying::Composite(parts) => Some((kind, parts.get(index)?)),
                Varying::Leaf(_) => None,
            };
            sides.iter().filter_map(part).collect()
        };
        let mut described = self.head(ty);
        if let Type::Array(element, _) = self.module.types[ty] {
            let one_each = sides.iter().filter(|side| locations(side.1).is_some()).map(|side| size(side.0, 1));
            let element = match part(0) {
                parts if parts.is_empty() => self.head(element).with("sizes", one_each.collect::<Vec<_>>()),
                parts => self.varying_type(stage, element, &parts),
            };
            described = described.with("elementType", element);
        } else if let Type::Struct(_) = self.module.types[ty] {
            let bases: Vec<_> = sides.iter().map(|side| locations(side.1).map_or(0, |span| span.0)).collect();
            let fields = self.module.types.fields(ty).iter().enumerate().map(|(index, field)| {
                let sides = part(index);
                let inherited = sides.first().and_then(|side| side.1.leaves().first()?.semantic.as_ref());
                let semantic = inherited.filter(|_| matches!(sides[0].1, Varying::Leaf(_)));
                Object::of("name", &*field.name)
                    .with("type", self.varying_type(stage, field.ty, &sides))
                    .and(placement(stage, &sides, &bases, field.attributes.semantic.as_ref().or(semantic)))
            });
            described = described.with("fields", fields.collect::<Vec<_>>());
        }
        let sizes = sides.iter().filter_map(|&(kind, varying)| Some(size(kind, locations(varying)?.1)));
        described.with("sizes", sizes.collect::<Vec<_>>())
    }
}

fn placement(stage: Stage, sides: &Sides, bases: &[u32], semantic: Option<&Semantic>) -> Object {
    let ranges = Vec::from_iter(sides.iter().zip(bases).filter_map(|(&(kind, varying), base)| {
        locations(varying).map(|(first, count)| range(kind, 0, first - base, count))
    }));
    Object::default()
        .with_any("stage", (!ranges.is_empty()).then_some(stage.name()))
        .and(bindings(ranges))
        .with_any("semanticName", semantic.map(|semantic| semantic.name.to_uppercase()).as_deref())
        .with_any("semanticIndex", semantic.map(|semantic| semantic.index).filter(|&index| index != 0))
}

/// The first location and how many it spans, unless it is all system values.
fn locations(varying: &Varying) -> Option<(u32, u32)> {
    let spans = varying.leaves().into_iter().filter_map(|leaf| match leaf.slot {
        Slot::Location { first, count, .. } => Some((first, first.saturating_add(count))),
        Slot::System { .. } => None,
    });
    spans.reduce(|all, span| (all.0.min(span.0), all.1.max(span.1))).map(|(first, end)| (first, end - first))
}
