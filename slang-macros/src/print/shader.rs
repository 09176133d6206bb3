//! Compiled entry points: their modules, their descriptions, and how their arguments are passed.

use super::{FIELD, LAYOUT, PRIVATE, Piece, Printer, RUNTIME, each};
use slang_compiler::base::Stage;
use slang_compiler::host::{Assignment, Binding, BindingKind, Check, Claim, Placed, Shader, Target, Vertex};
use slang_compiler::layout::DescriptorKind;
use slang_compiler::spirv::PrintFormat;

impl Printer<'_> {
    /// All in one anonymous constant, which keeps the statics and the layouts out of the user's scope.
    pub(super) fn shaders(&mut self) {
        let layouts = each(self.bindings.layouts.iter().enumerate(), |(index, placed)| {
            format!("const __L{index}: &{LAYOUT} = &{LAYOUT}::{};", layout(placed))
        });
        let mut body = vec![Piece::Text(layouts)];
        let mut faulted = Vec::new();
        for (index, shader) in self.bindings.shaders.iter().enumerate() {
            let ty = self.ty(&shader.ty);
            let vertex = shader.vertex.as_ref().map(|vertex| self.vertex(&ty, vertex)).unwrap_or_default();
            body.push(Piece::Text(description(index, shader) + &implementation(index, &ty, shader) + &vertex));
            // One assertion for each place, so that one mistake is one error however many kernels meet it.
            for check in &shader.checks {
                let condition = self.condition(&ty, check).replace("'a", "'static");
                match faulted.iter_mut().find(|(first, _): &&mut (&Check, String)| first.span == check.span) {
                    Some((_, conditions)) => *conditions += &format!(" & {condition}"),
                    None => faulted.push((check, condition)),
                }
            }
        }
        for (Check { span, message, .. }, condition) in faulted {
            body.push(Piece::Located(
                format!("const _: () = ::core::assert!({condition}, \"{{}}\", {message:?});"),
                *span,
            ));
        }
        self.text("const _: () =".to_owned());
        self.pieces.push(Piece::Block(body));
        self.text(";".to_owned());
    }

    fn condition(&self, ty: &str, Check { path, claim, .. }: &Check) -> String {
        match claim {
            Claim::Parts { layout } => format!("{PRIVATE}::is_shaped(|__it: &{ty}| &__it.{path}, __L{layout})"),
            Claim::Elements { layout, stride } => {
                format!("{PRIVATE}::is_buffer(|__it: &{ty}| &*__it.{path}, __L{layout}, {stride})")
            }
            Claim::Is(part) => {
                format!("({{ let _ = |__it: {ty}| {{ let _: &{} = &__it.{path}; }}; true }})", self.ty(part))
            }
        }
    }

    fn vertex(&self, ty: &str, Vertex { ty: vertex, layout, stride, attributes }: &Vertex) -> String {
        let attributes = each(attributes, |it| {
            format!("{RUNTIME}::VertexAttribute::new({:?}, {}, {}, {}),", it.name, it.location, it.offset, it.format)
        });
        format!(
            "impl<'a> {RUNTIME}::VertexShader for {ty} {{
                type Vertex = {};
                const ATTRIBUTES: &'static [{RUNTIME}::VertexAttribute] = &[{attributes}];
                const STRIDE: ::core::primitive::u32 = {stride};
                const LAYOUT: &'static {LAYOUT} = __L{layout};
            }}",
            self.ty(vertex)
        )
    }
}

fn layout(placed: &Placed) -> String {
    match placed {
        Placed::Leaf { signature, size } => format!("placed_leaf({signature:?}, {size})"),
        Placed::Sequence { length, stride, element } => format!("placed_sequence({length}, {stride}, __L{element})"),
        Placed::Record(fields) => {
            let fields =
                each(fields, |(name, offset, layout)| format!("{FIELD}::at({name:?}, {offset}, __L{layout}),"));
            format!("placed_record(&[{fields}])")
        }
        Placed::Union(cases) => {
            format!(
                "placed_union(&[{}])",
                each(cases, |(name, layout)| format!("{FIELD}::case({name:?}, __L{layout}),"))
            )
        }
    }
}

/// A static, so that a kernel has one address for the runtime's cache to know it by.
fn description(index: usize, shader: &Shader) -> String {
    let Shader { name, stage, words, push_constant_size, uses_scalar_layout, .. } = shader;
    let sides = shader.workgroup_size.map(|(side, _)| side);
    let side_constants = each(shader.workgroup_size, |(_, id)| option(id) + ",");
    format!(
        "static __W{index}: [::core::primitive::u32; {}] = {PRIVATE}::words(b\"{}\");
        static __D{index}: {RUNTIME}::Description = {{
            let mut __it = {RUNTIME}::Description::new({name:?}, {RUNTIME}::Stage::{stage:?}, &__W{index});
            __it.workgroup_size = {sides:?};
            __it.workgroup_size_constants = [{side_constants}];
            __it.bindings = const {{ &[{}] }};
            __it.push_constant_size = {push_constant_size};
            __it.group_offset_constant = {};
            __it.uses_scalar_layout = {uses_scalar_layout};
            __it.print_formats = &[{}];
            __it
        }};",
        words.len(),
        escaped(words),
        each(&shader.bindings, binding),
        option(shader.group_offset_id),
        each(&shader.print_formats, print_format),
    )
}

fn implementation(index: usize, ty: &str, shader: &Shader) -> String {
    let head = match shader.stage {
        Stage::Compute if shader.is_unchecked => format!("unsafe impl<'a> {RUNTIME}::Kernel<{RUNTIME}::UsesPointers>"),
        Stage::Compute => format!("unsafe impl<'a> {RUNTIME}::Kernel"),
        Stage::Vertex | Stage::Fragment => format!("impl<'a> {RUNTIME}::Shader"),
    };
    let assignments = each(&shader.assignments, |Assignment { path, target }| match *target {
        Target::Value { slot, offset, layout } => {
            format!("__it.set_value({}, {offset}, __L{layout}, &self.{path});", option(slot))
        }
        Target::Resource { slot, part } => format!("__it.set_resource({slot}, {part}, &*self.{path});"),
        Target::Constant { id } => format!("__it.set_constant({id}, &self.{path});"),
    });
    format!(
        "{head} for {ty} {{
            const DESCRIPTION: &'static {RUNTIME}::Description = &__D{index};
            fn arguments(&self) -> {RUNTIME}::Arguments<'_> {{
                let mut __it = {RUNTIME}::Arguments::new(&__D{index});
                {assignments}
                __it
            }}
        }}"
    )
}

fn binding(binding: &Binding) -> String {
    let Binding { name, set, count, size, is_written, format, .. } = binding;
    let kind = match binding.kind {
        BindingKind::SpilledArguments => "SpilledArguments",
        BindingKind::PrintBuffer => "PrintBuffer",
        BindingKind::Declared(kind) => match kind {
            DescriptorKind::UniformBuffer | DescriptorKind::PushConstants => "UniformBuffer",
            DescriptorKind::StorageBuffer => "StorageBuffer",
            DescriptorKind::Sampler => "Sampler",
            DescriptorKind::SampledImage => "SampledTexture",
            DescriptorKind::CombinedImageSampler => "CombinedTextureSampler",
            DescriptorKind::StorageImage => "StorageTexture",
            DescriptorKind::UniformTexelBuffer => "UniformTexelBuffer",
            DescriptorKind::StorageTexelBuffer => "StorageTexelBuffer",
            DescriptorKind::InputAttachment => "InputAttachment",
        },
    };
    let (numbers, format) = ([set, &binding.binding, count, size], option(format.as_ref()));
    format!("{RUNTIME}::Binding::new({name:?}, {numbers:?}, {RUNTIME}::BindingKind::{kind}, {is_written}, {format}),")
}

fn print_format(format: &PrintFormat) -> String {
    let arguments = each(&format.arguments, |(scalar, components)| {
        let kind = match scalar {
            _ if scalar.is_float() => "Float",
            _ if scalar.is_signed_integer() => "Signed",
            _ => "Unsigned",
        };
        format!("({PRIVATE}::PrintedScalar::{kind}({}), {components}),", scalar.bits())
    });
    format!("{PRIVATE}::PrintFormat {{ text: {:?}, arguments: &[{arguments}] }},", format.text)
}

fn option(value: Option<impl std::fmt::Debug>) -> String {
    format!("::core::option::Option::{value:?}")
}

/// The inside of a byte string of the words, little-endian.
fn escaped(words: &[u32]) -> String {
    const DIGITS: &[u8; 16] = b"0123456789abcdef";
    let mut text = b"\\x00".repeat(words.len() * 4);
    // Plain indexing, since this runs unoptimised over every byte of every module.
    let (digits, mut byte) = (text.as_mut_slice(), 0);
    while byte < words.len() * 4 {
        let value = words[byte / 4] >> (byte % 4 * 8);
        digits[byte * 4 + 2] = DIGITS[(value >> 4 & 15) as usize];
        digits[byte * 4 + 3] = DIGITS[(value & 15) as usize];
        byte += 1;
    }
    String::from_utf8(text).unwrap_or_default()
}
