//! What the declarations so far have made of each name: enough to tell `a < b > (c)` and `(a) - b` apart.

use crate::base::Symbol;
use crate::library;

/// Something of this name, anywhere, is a type.
const TYPE: u8 = 1;
/// Something of this name, anywhere, has generic parameters.
const GENERIC: u8 = 2;
/// Something of this name, anywhere, is a variable, a field or an enum's case.
const VARIABLE: u8 = 4;
/// The innermost declaration in scope is of a value.
const VALUE: u8 = 8;
/// That value is not known at compile time.
const DYNAMIC: u8 = 16;
const SCOPED: u8 = VALUE | DYNAMIC;

#[derive(Default)]
pub(in crate::syntax) struct NameUses {
    /// By the index of the name's symbol.
    bits: Box<[u8]>,
    /// The scoped bits that declarations have replaced.
    shadowed: Vec<(usize, u8)>,
}

impl NameUses {
    #[inline(always)]
    fn get(&self, name: Symbol<'_>) -> u8 {
        let index = name.index();
        if index < self.bits.len() { self.bits[index] } else { 0 }
    }

    fn declare(&mut self, name: Symbol<'_>, bits: u8) {
        let index = name.index();
        if index >= self.bits.len() {
            let mut grown = vec![0; index * 2 + 64];
            grown[..self.bits.len()].copy_from_slice(&self.bits);
            self.bits = grown.into();
        }
        let old = self.bits[index];
        if (old ^ bits) & SCOPED != 0 {
            self.shadowed.push((index, old & SCOPED));
        }
        self.bits[index] = old & !SCOPED | bits;
    }

    pub(super) fn declare_value(&mut self, name: Symbol<'_>, is_constant: bool) {
        self.declare(name, VARIABLE | VALUE | if is_constant { 0 } else { DYNAMIC });
    }

    pub(super) fn declare_type(&mut self, name: Symbol<'_>, is_generic: bool) {
        self.declare(name, TYPE | if is_generic { GENERIC } else { 0 });
    }

    pub(super) fn declare_generic_function(&mut self, name: Symbol<'_>) {
        self.declare(name, GENERIC);
    }

    #[inline(always)]
    pub(super) fn open_scope(&self) -> usize {
        self.shadowed.len()
    }

    pub(super) fn close_scope(&mut self, scope: usize) {
        while self.shadowed.len() > scope
            && let Some((index, old)) = self.shadowed.pop()
        {
            self.bits[index] = self.bits[index] & !SCOPED | old;
        }
    }

    #[inline(always)]
    pub(super) fn is_value(&self, name: Symbol<'_>) -> bool {
        self.get(name) & VALUE != 0
    }

    pub(super) fn is_dynamic_value(&self, name: Symbol<'_>) -> bool {
        self.get(name) & DYNAMIC != 0
    }

    /// Whether some variable or field has this name, or it could be a swizzle.
    pub(super) fn may_be_field(&self, name: Symbol<'_>) -> bool {
        let text = name.as_str();
        self.get(name) & VARIABLE != 0 || (text.len() <= 4 && text.bytes().all(|letter| b"xyzwrgba".contains(&letter)))
    }

    pub(super) fn is_declared_type(&self, name: Symbol<'_>) -> bool {
        self.get(name) & TYPE != 0
    }

    pub(super) fn is_type(&self, name: Symbol<'_>) -> bool {
        self.is_declared_type(name) || is_builtin_type(name.as_str()) || library::is_type(name.as_str())
    }

    pub(super) fn is_declared_generic(&self, name: Symbol<'_>) -> bool {
        self.get(name) & GENERIC != 0
    }

    /// Whether something generic has this name, and no variable does.
    pub(super) fn is_only_generic(&self, name: Symbol<'_>) -> bool {
        let text = name.as_str();
        self.get(name) & VARIABLE == 0
            && (self.is_declared_generic(name) || library::is_generic(text) || matches!(text, "vector" | "matrix"))
    }
}

/// A scalar, or a vector or matrix such as `float3` or `uint8_t2x2`.
fn is_builtin_type(name: &str) -> bool {
    let scalar = match name.as_bytes() {
        [scalar @ .., b'1'..=b'4', b'x', b'1'..=b'4'] | [scalar @ .., b'1'..=b'4'] | scalar => scalar,
    };
    match scalar {
        b"float" | b"int" | b"uint" | b"bool" | b"half" | b"double" | b"void" | b"vector" | b"matrix" => true,
        [b'u', b'i', b'n', b't', width @ .., b'_', b't']
        | [b'i', b'n', b't', width @ .., b'_', b't']
        | [b'f', b'l', b'o', b'a', b't', width @ .., b'_', b't'] => {
            matches!(width, b"8" | b"16" | b"32" | b"64" | b"ptr")
        }
        _ => false,
    }
}
