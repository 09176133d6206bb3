//! The bindings that the source chooses, in Vulkan's terms or in Direct3D's.

use crate::diagnostic::{Diagnostic, layout as report};
use crate::ir::{
    Access, Binding, Buffer, BufferKind, Global, GlobalKind, Module, Register, Resource, Shape, Texture, Type,
};

/// `[vk::binding]`, or else the first `register`, whatever its class; but `c` registers are not descriptors, and
/// those of an entry point's parameters do not count.
pub(super) fn explicit_binding(global: &Global) -> Option<Binding> {
    let register = global.attributes.registers.iter().find(|register| register.class != 'c');
    let register = register.filter(|_| global.kind == GlobalKind::Parameter { entry: None });
    global.attributes.binding.or(register.map(|register| Binding { binding: register.index, set: register.space }))
}

/// The class of a register means nothing to Vulkan, but slangc holds it to Direct3D's rules.
pub(super) fn check(module: &Module, global: &Global, diagnostics: &mut Vec<Diagnostic>) {
    let mut ty = global.ty;
    while let Type::Array(element, _) = module.types[ty] {
        ty = element;
    }
    for Register { class, .. } in &global.attributes.registers {
        if global.kind != (GlobalKind::Parameter { entry: None }) {
            diagnostics.push(report::ignored_register(global.span, &global.name));
        } else if let Some(classes) = register_classes(module.types[ty]).filter(|all| !all.contains(*class)) {
            diagnostics.push(report::register_class(global.span, &global.name, class, &&classes[..1]));
        }
    }
}

/// The classes of register that suit a type, the usual one first; `None` if any does.
fn register_classes(ty: Type) -> Option<&'static str> {
    let Type::Resource(resource) = ty else { return None };
    match resource {
        Resource::Sampler { .. } => Some("s"),
        Resource::Texture(Texture { shape: Shape::SubpassInput, .. }) => None,
        Resource::Texture(Texture { combined: true, .. }) => Some("ts"),
        Resource::Buffer(Buffer { kind: BufferKind::Constant, .. }) => Some("b"),
        Resource::Buffer(Buffer { kind: BufferKind::ParameterBlock | BufferKind::Storage, .. }) => None,
        Resource::Texture(Texture { access, .. }) | Resource::Buffer(Buffer { access, .. }) => {
            Some(if access == Access::Read { "t" } else { "u" })
        }
    }
}
