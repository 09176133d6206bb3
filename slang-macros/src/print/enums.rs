//! Enums: Slang's own, those of flags, and those that stand for interfaces.

use super::{Encoding, FIELD, LAYOUT, PRIVATE, Printer, RUNTIME, derives, doc, each, types};
use slang_compiler::base::Scalar;
use slang_compiler::host::{EnumCase, Item, VariantCase};

const KEY: &str = "::core::cmp::Eq, ::core::hash::Hash";
const OK: &str = "::core::result::Result::Ok";

impl Printer<'_> {
    pub(super) fn enumeration(&mut self, item: &Item, tag: Scalar, signature: &str, cases: &[EnumCase]) {
        let (name, number) = (&item.name, types::scalar(tag));
        let (mut variants, mut aliases, mut arms) = (String::new(), String::new(), String::new());
        let mut by_value = std::collections::HashMap::new();
        for case @ EnumCase { name, value, .. } in cases {
            // Rust allows each value once, so a repeat is a constant.
            match *by_value.entry(value).or_insert(name) {
                first if first != name => {
                    aliases += &format!("{} pub const {name}: Self = Self::{first};", case_doc(case))
                }
                _ => {
                    variants += &format!("{} {name} = {value},", case_doc(case));
                    arms += &format!("{value} => {OK}(Self::{name}),");
                }
            }
        }
        let representation = number.rsplit("::").next().unwrap_or_default();
        self.open(item, &format!("{} #[repr({representation})] pub enum", derives(item, KEY)));
        self.text(format!("{{ {variants} }} impl {name} {{ {aliases} }}"));
        let encoding = Encoding {
            target: name.clone(),
            layout: format!("&{LAYOUT}::enumeration({signature:?}, {}, false)", tag.bits() / 8),
            host: format!("&{LAYOUT}::OPAQUE"),
            encode: format!("{RUNTIME}::Data::encode(&(*self as {number}), __layout, __bytes)"),
            decode: format!(
                "match <{number} as {RUNTIME}::Data>::decode(__layout, __bytes)? {{ {arms} {} }}",
                invalid(name)
            ),
            ..Default::default()
        };
        self.text(encoding.print());
    }

    /// Any combination of flags is a value, so they are constants of a wrapper.
    pub(super) fn flags(&mut self, item: &Item, tag: Scalar, signature: &str, cases: &[EnumCase]) {
        let (name, number) = (&item.name, types::scalar(tag));
        let derived = derives(item, &format!("{KEY}, ::core::default::Default"));
        self.open(item, &format!("{derived} #[repr(transparent)] pub struct"));
        let constants =
            each(cases, |case| format!("{} pub const {}: Self = Self({});", case_doc(case), case.name, case.value));
        let operators = each(
            [("BitOr", "bitor", '|'), ("BitAnd", "bitand", '&'), ("BitXor", "bitxor", '^')],
            |(of, method, sign)| {
                format!(
                    "impl ::core::ops::{of} for {name} {{
                    type Output = Self;
                    fn {method}(self, __other: Self) -> Self {{ Self(self.0 {sign} __other.0) }}
                }}"
                )
            },
        );
        self.text(format!(
            "(#[doc = \"The bits.\"] pub {number});
            impl {name} {{
                {constants}
                #[doc = \"Whether all the bits of the argument are set.\"]
                pub const fn contains(self, __other: Self) -> ::core::primitive::bool {{
                    self.0 & __other.0 == __other.0
                }}
            }}
            {operators}"
        ));
        let layout = format!("&{LAYOUT}::enumeration({signature:?}, {}, true)", tag.bits() / 8);
        let encoding = Encoding {
            target: name.clone(),
            host: layout.clone(),
            layout,
            encode: format!("{RUNTIME}::Data::encode(&self.0, __layout, __bytes)"),
            decode: format!("{OK}(Self({RUNTIME}::Data::decode(__layout, __bytes)?))"),
            ..Default::default()
        };
        self.text(encoding.print());
    }

    pub(super) fn variant(&mut self, item: &Item, payload_bytes: u32, cases: &[VariantCase]) {
        self.open(item, &format!("{} pub enum", derives(item, "")));
        let variants =
            each(cases, |case| format!("#[doc = \"Holds a `{0}`.\"] {0}({1}),", case.name, self.ty(&case.ty)));
        self.text(format!("{{ {variants} }}"));
        let placed = each(cases, |case| {
            let layout = format!("<{} as {PRIVATE}::Laid<{{ {PRIVATE}::NATURAL }}>>::LAYOUT", self.ty(&case.ty));
            format!("{FIELD}::case({:?}, {layout}),", case.signature)
        });
        let encoded = each(cases.iter().enumerate(), |(index, VariantCase { name, tag, .. })| {
            format!("Self::{name}(__value) => __layout.put_case({index}, {tag}, __value, __bytes),")
        });
        let decoded = each(cases.iter().enumerate(), |(index, VariantCase { name, tag, .. })| {
            format!("{tag} => {OK}(Self::{name}(__layout.get({index}, __bytes)?)),")
        });
        let encoding = Encoding {
            target: item.name.clone(),
            layout: format!("&{LAYOUT}::union(__R, {payload_bytes}, &[{placed}])"),
            host: format!("&{LAYOUT}::OPAQUE"),
            encode: format!("match self {{ {encoded} }}"),
            decode: format!("match __layout.tag(__bytes)? {{ {decoded} {} }}", invalid(&item.name)),
            ..Default::default()
        };
        self.text(encoding.print());
    }
}

fn case_doc(case: &EnumCase) -> String {
    doc::attribute(&case.doc, &format!("the case of value {}", case.value))
}

/// The arm for a tag that names no case.
fn invalid(name: &str) -> String {
    format!("__tag => ::core::result::Result::Err({PRIVATE}::InvalidValue {{ name: {name:?}, tag: __tag as _ }})")
}
