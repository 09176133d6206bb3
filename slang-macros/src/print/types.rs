//! Types, generic parameters, and the layouts that follow from rules.

use super::{FIELD, LAYOUT, PRIVATE, Printer, RUNTIME, each};
use slang_compiler::base::Scalar;
use slang_compiler::host::{GenericKind, Item, Shape, Type};

pub(super) fn scalar(scalar: Scalar) -> String {
    let kind = match scalar {
        Scalar::Bool => return "::core::primitive::bool".to_owned(),
        Scalar::F16 => return format!("{RUNTIME}::f16"),
        _ if scalar.is_float() => 'f',
        _ if scalar.is_signed_integer() => 'i',
        _ => 'u',
    };
    format!("::core::primitive::{kind}{}", scalar.bits())
}

/// An item's parameters as they are declared, each with a comma after it.
pub(super) fn parameters(item: &Item) -> String {
    let generics = each(&item.generics, |generic| match generic.kind {
        GenericKind::Type => format!("{},", generic.name),
        GenericKind::Length => format!("const {}: ::core::primitive::usize,", generic.name),
        GenericKind::Value(ty) => format!("const {}: {},", generic.name, scalar(ty)),
    });
    format!("{}{generics}", if item.borrows { "'a," } else { "" })
}

/// An item with its own parameters as arguments.
pub(super) fn own_type(item: &Item) -> String {
    let arguments = each(&item.generics, |generic| match generic.kind {
        GenericKind::Type => format!("{},", generic.name),
        _ => format!("{{ {} }},", generic.name),
    });
    format!("{}<{}{arguments}>", item.name, if item.borrows { "'a," } else { "" })
}

impl Printer<'_> {
    /// What borrows does so for `'a`.
    pub(super) fn ty(&self, ty: &Type) -> String {
        let list = |types: &[Type]| each(types, |ty| self.ty(ty) + ",");
        match ty {
            Type::Scalar(it) => scalar(*it),
            Type::Integer(value) => value.to_string(),
            Type::Bool(value) => value.to_string(),
            Type::Parameter(name) => name.clone(),
            // Without braces, a type of the same name would win.
            Type::ConstParameter(name) => format!("{{ {name} }}"),
            Type::Inferred => "_".to_owned(),
            Type::Array(parts) => format!("[{}; {}]", self.ty(&parts[0]), self.ty(&parts[1])),
            Type::Tuple(elements) => format!("({})", list(elements)),
            Type::Option(value) => format!("::core::option::Option<{}>", self.ty(value)),
            Type::Item(item, arguments) => {
                let item = &self.bindings.items[*item];
                format!("{}<{}{}>", item.name, if item.borrows { "'a," } else { "" }, list(arguments))
            }
            Type::Runtime(name, arguments) => format!("{RUNTIME}::{name}<{}>", list(arguments)),
            Type::Bytes => format!("dyn {RUNTIME}::Bytes"),
            Type::Reference { is_mutable, target } => {
                format!("&'a {}{}", if *is_mutable { "mut " } else { "" }, self.ty(target))
            }
            Type::Projection(of, this) => {
                let of = &self.bindings.traits[*of];
                format!("<{} as {}>::{}", self.ty(this), of.name, of.member)
            }
        }
    }

    /// The predicates of an item's `where` clause.
    pub(super) fn bounds(&self, item: &Item) -> String {
        each(&item.bounds, |(ty, of)| format!("{}: {},", self.ty(ty), self.bindings.traits[*of].name))
    }

    /// A `&'static Layout` under the rules `__R`. Adds the generic types that it is made of to `parts`.
    pub(super) fn shape(&self, shape: &Shape, parts: &mut Vec<String>) -> String {
        let mut of = |shape| self.shape(shape, parts);
        match shape {
            Shape::Vector(element, length) => format!("&{LAYOUT}::vector(__R, {}, {})", of(element), self.ty(length)),
            Shape::Array(element, length) => format!("&{LAYOUT}::array(__R, {}, {})", of(element), self.ty(length)),
            Shape::Matrix { element, rows, columns, by_rows } => {
                format!("&{LAYOUT}::matrix(__R, {}, {}, {}, {by_rows})", of(element), self.ty(rows), self.ty(columns))
            }
            Shape::Optional(value) => format!("&{LAYOUT}::record(__R, &{FIELD}::optional(__R, {}))", of(value)),
            Shape::Tuple(elements) => {
                record(&each(elements, |element| format!("{FIELD}::next(\"\", {}),", of(element))))
            }
            Shape::Of(ty) => {
                let text = self.ty(ty);
                if ty.any(&|part| matches!(part, Type::Parameter(_))) && !matches!(ty, Type::Runtime("Address", _)) {
                    parts.push(text.clone());
                }
                format!("<{text} as {PRIVATE}::Laid<__R>>::LAYOUT")
            }
        }
    }
}

/// The layout of a struct of `fields`.
pub(super) fn record(fields: &str) -> String {
    format!("&{LAYOUT}::record(__R, &{FIELD}::place([{fields}]))")
}
