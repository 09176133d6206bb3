//! A block's description as Rust source.
//!
//! Every path is absolute and every name of our own starts with `__`, so the user's names cannot capture any.

mod doc;
mod enums;
mod shader;
mod structs;
mod types;

use slang_compiler::base::Span;
use slang_compiler::host::{Bindings, Item, ItemKind};

const RUNTIME: &str = "::inline_slang";
const PRIVATE: &str = "::inline_slang::__private";
const LAYOUT: &str = "::inline_slang::__private::Layout";
const FIELD: &str = "::inline_slang::__private::Field";

/// Source with balanced delimiters.
#[derive(Debug)]
pub enum Piece {
    Text(String),
    /// What rustc and the editor should show at a place in the Slang.
    Located(String, Span),
    /// A name in the path of a `use`.
    Segment(String, Span),
    /// In braces.
    Block(Vec<Piece>),
}

pub fn bindings(bindings: &Bindings) -> Vec<Piece> {
    let mut printer = Printer { bindings, pieces: Vec::new() };
    for item in &bindings.items {
        printer.item(item);
    }
    printer.traits();
    printer.shaders();
    printer.pieces
}

struct Printer<'b> {
    bindings: &'b Bindings,
    pieces: Vec<Piece>,
}

impl Printer<'_> {
    fn text(&mut self, text: String) {
        match self.pieces.last_mut() {
            Some(Piece::Text(before)) => before.push_str(&text),
            _ => self.pieces.push(Piece::Text(text)),
        }
    }

    fn item(&mut self, item: &Item) {
        match &item.kind {
            ItemKind::Struct(fields) => self.data_struct(item, fields),
            ItemKind::Entry(fields) => self.declare_struct(item, fields),
            ItemKind::Enum { tag, is_flags: false, signature, cases } => self.enumeration(item, *tag, signature, cases),
            ItemKind::Enum { tag, is_flags: true, signature, cases } => self.flags(item, *tag, signature, cases),
            ItemKind::Variant { payload_bytes, cases } => self.variant(item, *payload_bytes, cases),
            ItemKind::Imported { is_absolute, path } => {
                for (index, (name, span)) in path.iter().enumerate() {
                    self.text([if *is_absolute { "use ::" } else { "use" }, "::"][index.min(1)].to_owned());
                    self.pieces.push(Piece::Segment(name.clone(), *span));
                }
                self.text(";".to_owned());
            }
        }
    }

    /// Starts a declaration: its documentation, `head`, and its name at the place of Slang's.
    fn open(&mut self, item: &Item, head: &str) {
        self.text(format!("{} {head}", doc::attribute(&item.doc, &item.origin)));
        self.pieces.push(Piece::Located(item.name.clone(), item.span));
    }

    fn traits(&mut self) {
        for it in &self.bindings.traits {
            let (doc, name, member) = (doc::attribute("", &it.origin), &it.name, &it.member);
            let bounds = "::core::marker::Copy + ::core::fmt::Debug + ::core::cmp::PartialEq";
            self.text(format!("{doc} pub trait {name} {{ {doc} type {member}: {bounds}; }}"));
        }
        for it in &self.bindings.implementations {
            let (of, target, value) = (&self.bindings.traits[it.of], self.ty(&it.target), self.ty(&it.value));
            self.text(format!("impl<'a> {} for {target} {{ type {} = {value}; }}", of.name, of.member));
        }
    }
}

/// Joins what `print` gives for each of `items`.
fn each<I: IntoIterator>(items: I, print: impl FnMut(I::Item) -> String) -> String {
    items.into_iter().map(print).collect()
}

/// `#[derive]` of the traits that every plain value has, and of `others`.
fn derives(item: &Item, others: &str) -> String {
    let plain = if item.borrows { "" } else { "::core::clone::Clone, ::core::marker::Copy," };
    let comparisons = match (item.is_comparable, item.borrows) {
        (false, _) => "",
        (true, true) => "::core::fmt::Debug,",
        (true, false) => "::core::fmt::Debug, ::core::cmp::PartialEq,",
    };
    format!("#[derive({plain} {comparisons} {others})]")
}

/// The parts of the two impls that make a type `Data`.
#[derive(Default)]
struct Encoding {
    /// The generic parameters with their bounds, and the type.
    parameters: String,
    target: String,
    bounds: String,
    /// The generic types whose layouts it is made of.
    parts: Vec<String>,
    /// Expressions. The first is in terms of the rules `__R`.
    layout: String,
    host: String,
    /// Function bodies, in terms of `__layout` and `__bytes`.
    encode: String,
    decode: String,
}

impl Encoding {
    fn print(&self) -> String {
        let Encoding { parameters, target, bounds, parts, layout, host, encode, decode } = self;
        let laid = each(parts, |part| format!("{part}: {PRIVATE}::Laid<__R>,"));
        let data = each(parts, |part| format!("{part}: {RUNTIME}::Data,"));
        let copy = if parameters.is_empty() { "" } else { "Self: ::core::marker::Copy," };
        format!(
            "impl<const __R: ::core::primitive::u8, {parameters}> {PRIVATE}::Laid<__R> for {target}
            where {bounds} {laid} {{
                const LAYOUT: &'static {LAYOUT} = {layout};
            }}
            unsafe impl<{parameters}> {RUNTIME}::Data for {target} where {copy} {bounds} {data} {{
                const HOST: &'static {LAYOUT} = {host};
                #[inline]
                fn encode(&self, __layout: &{LAYOUT}, __bytes: &mut [::core::primitive::u8]) {{ {encode} }}
                #[inline]
                fn decode(__layout: &{LAYOUT}, __bytes: &[::core::primitive::u8])
                    -> ::core::result::Result<Self, {PRIVATE}::InvalidValue> {{ {decode} }}
            }}"
        )
    }
}
