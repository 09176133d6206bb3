//! Help for a syntax error that comes from the habits of another language.

use super::Parser;

impl Parser<'_, '_> {
    /// What to write instead, if the current statement or declaration starts as one of Rust or C++ does.
    pub(super) fn habit(&self) -> Option<&'static str> {
        let start = self.after_brackets(self.construct)?;
        let text = |index: usize| self.nth(index).text();
        let is_name = |word: &str| word.starts_with(|first: char| first.is_alphabetic() || first == '_');
        let is_second = self.at == start + 1;
        let at_the_fault = match (text(self.at.saturating_sub(1)), self.token.text()) {
            (")", "const") => Some("leave out `const`: a method changes its struct only if it is `[mutating]`"),
            (")", "->") => Some("a result type stands before the name, unless the function starts with `func`"),
            (".", ".") => Some("Slang has no ranges"),
            _ => None,
        };
        Some(match [0, 1, 2, 3].map(|offset| text(start + offset)) {
            ["pub", ..] => "write `public`, or nothing: what a `slang!` block declares is public in Rust",
            ["fn", ..] => "write `float twice(float x)`, or `func twice(x : float) -> float`",
            ["let", "mut", ..] => "write `var` for a variable that changes",
            ["unsigned", ..] => "the unsigned types are `uint`, `uint8_t`, `uint16_t` and `uint64_t`",
            ["trait", ..] => "write `interface`",
            ["impl", ..] => "write methods inside the struct, or in `extension Type : IInterface { ... }`",
            ["mod", ..] => "write `namespace`",
            ["type", _, "=", _] => "write `typealias`",
            ["#", "[", ..] => "Rust's attributes mean nothing to Slang, whose own have no `#`",
            ["match", ..] => "write `switch (value) { case 1: ... }`",
            ["loop", "{", ..] => "write `while (true)`",
            ["template", "<", ..] => "generic parameters follow the name: `T twice<T : IArithmetic>(T x)`",
            ["for", _, "in", _] | ["for", "(", _, "in"] => "write `for (int i = 0; i < count; i++)`",
            ["if" | "while" | "switch", next, ..] if next != "(" => "the condition needs parentheses",
            ["const" | "static", name, ":", _] if is_name(name) => "the type comes first: `static const int size = 4;`",
            [name, ":", ..] if is_name(name) && is_second => "the type comes first, and `;` last: `float x;`",
            [_, "(", ..] if is_second && self.uses.is_declared_type(self.nth(start).symbol) => {
                "a constructor is named `__init`"
            }
            _ => return at_the_fault,
        })
    }
}
