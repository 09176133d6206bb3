//! Structs: of data, and of an entry point's arguments.

use super::{Encoding, FIELD, LAYOUT, PRIVATE, Piece, Printer, RUNTIME, derives, doc, each, types};
use slang_compiler::host::{Field, GenericKind, Item, ItemKind, Type};

impl Printer<'_> {
    pub(super) fn declare_struct(&mut self, item: &Item, fields: &[Field]) {
        let is_data = matches!(item.kind, ItemKind::Struct(_)) && !item.borrows;
        // In the order of declaration, the fields are likeliest to lie where the device has them.
        self.open(item, &format!("{} {} pub struct", derives(item, ""), if is_data { "#[repr(C)]" } else { "" }));
        let (parameters, bounds) = (types::parameters(item), self.bounds(item));
        let unused = unused_parameters(item, fields);
        if fields.is_empty() {
            return self.text(if unused.is_empty() { format!("<{parameters}>;") } else { marker(item, &unused) });
        }
        self.text(format!("<{parameters}> where {bounds}"));
        let mut body = Vec::new();
        for (index, field) in fields.iter().enumerate() {
            let mut ty = self.ty(&field.ty);
            if index == 0 && !unused.is_empty() {
                ty = format!("<({unused}) as {PRIVATE}::Carries<{ty}>>::Type");
            }
            let doc = doc::attribute(&field.doc, &format!("`{}`", field.slang_name));
            let name = Piece::Located(field.name.clone(), field.span);
            body.extend([Piece::Text(format!("{doc} pub")), name, Piece::Text(format!(": {ty},"))]);
        }
        self.pieces.push(Piece::Block(body));
    }

    pub(super) fn data_struct(&mut self, item: &Item, fields: &[Field]) {
        self.declare_struct(item, fields);
        if item.borrows {
            return;
        }
        let mut parts = Vec::new();
        let placed = each(fields, |field| {
            let (name, layout) = (&field.slang_name, self.shape(&field.shape, &mut parts));
            match field.offset {
                Some(offset) => format!("{FIELD}::fixed(__R, {name:?}, {offset}, {layout}),"),
                None => format!("{FIELD}::next({name:?}, {layout}),"),
            }
        });
        let host = each(fields, |Field { name, slang_name, ty, .. }| {
            let layout = format!("<{} as {RUNTIME}::Data>::HOST", self.ty(ty));
            format!("{FIELD}::at({slang_name:?}, ::core::mem::offset_of!(Self, {name}), {layout}),")
        });
        let numbered = || fields.iter().map(|field| &field.name).enumerate();
        let mut values = each(numbered(), |(index, name)| format!("{name}: __layout.get({index}, __bytes)?,"));
        if fields.is_empty() && !unused_parameters(item, fields).is_empty() {
            values = "0: ::core::marker::PhantomData".to_owned();
        }
        let encoding = Encoding {
            parameters: types::parameters(item),
            target: types::own_type(item),
            bounds: self.bounds(item),
            parts,
            layout: types::record(&placed),
            host: format!("&{LAYOUT}::placed_record(&[{host}])"),
            encode: each(numbered(), |(index, name)| format!("__layout.put({index}, &self.{name}, __bytes);")),
            decode: format!("::core::result::Result::Ok(Self {{ {values} }})"),
        };
        self.text(encoding.print());
    }
}

/// The type parameters that no field names, which Rust would refuse, each with a comma after it.
fn unused_parameters(item: &Item, fields: &[Field]) -> String {
    let is_used = |name: &String| {
        // A pointer may lead back to the item itself, which is no use to Rust.
        let mut direct = fields.iter().filter(|field| !field.ty.any(&|ty| matches!(ty, Type::Runtime("Address", _))));
        direct.any(|field| field.ty.any(&|ty| matches!(ty, Type::Parameter(other) if other == name)))
    };
    let unused = item.generics.iter().filter(|generic| generic.kind == GenericKind::Type && !is_used(&generic.name));
    each(unused, |generic| format!("{},", generic.name))
}

/// The rest of a struct that has type parameters but no field to carry them, and so is made by `new`.
fn marker(item: &Item, unused: &str) -> String {
    let (parameters, target) = (types::parameters(item), types::own_type(item));
    format!(
        "<{parameters}>(::core::marker::PhantomData<({unused})>);
        impl<{parameters}> {target} {{
            #[doc = \"The one value of this type.\"]
            pub const fn new() -> Self {{ Self(::core::marker::PhantomData) }}
        }}
        impl<{parameters}> ::core::default::Default for {target} {{
            fn default() -> Self {{ Self::new() }}
        }}"
    )
}
