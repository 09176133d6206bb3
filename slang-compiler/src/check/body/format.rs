//! Holds the arguments of `printf` to its format.

use crate::check::terms::{ScalarSet, Shape};
use crate::check::{Expr, ExprKind, Program, Ty};
use crate::diagnostic::check as errors;

/// One `%` of a format.
struct Directive<'t> {
    text: &'t str,
    conversion: u8,
    /// The count in `%v3f`.
    components: Option<u8>,
}

impl<'a> Program<'a> {
    /// A format that is not a literal here, or values of generic types, wait for their instance.
    pub(super) fn check_format(&mut self, arguments: &[Expr<'a>]) {
        let [Expr { kind: ExprKind::String(text), span, .. }, values] = *arguments else { return };
        let directives = match directives(text) {
            Ok(directives) => directives,
            Err(unknown) => return self.report(errors::bad_directive(span, &unknown)),
        };
        let (Some(types), ExprKind::Pack(parts)) = (self.pack_elements(values.ty), values.kind) else { return };
        if types.len() != directives.len() {
            return self.report(errors::format_count(span, &errors::count(directives.len(), "value"), &types.len()));
        }
        for (directive, value) in directives.iter().zip(parts) {
            if !self.is_printed_by(value.ty, directive) {
                self.report(errors::format_type(value.span, &directive.text, &self.show(value.ty)));
            }
        }
    }

    fn is_printed_by(&mut self, ty: Ty, directive: &Directive<'_>) -> bool {
        let ty = self.storage_scalar(ty).map_or(ty, Ty::scalar);
        let Some(numeric) = self.builtin_numeric(ty) else {
            return self.is_open(ty) || self.is_error(ty) || (ty == Ty::STRING && directive.conversion == b's');
        };
        let shape = directive.components.map_or(Shape::Scalar, |count| Shape::Vector(self.types.integer(count.into())));
        let accepted = match directive.conversion {
            b's' => return false,
            conversion if b"diuoxXc".contains(&conversion) => ScalarSet::BITS,
            _ => ScalarSet::FLOATS,
        };
        self.is_open(ty) || (numeric.shape == shape && numeric.scalars.is_within(accepted))
    }
}

/// The error is the text of the first that is malformed.
fn directives(mut rest: &str) -> Result<Vec<Directive<'_>>, &str> {
    let mut found = Vec::new();
    while let Some(start) = rest.find('%') {
        rest = &rest[start..];
        let middle = rest[1..].trim_start_matches(|c: char| c.is_ascii_digit() || "-+ #.hlzv".contains(c));
        let length = rest.len() - middle.len() + middle.chars().next().map_or(0, char::len_utf8);
        let (text, later) = rest.split_at(length);
        match middle.bytes().next() {
            Some(b'%') if length == 2 => {}
            Some(conversion) if b"diuoxXcsfFeEgGaA".contains(&conversion) => {
                let components = text.split_once('v').map(|(_, count)| count.as_bytes()[0].wrapping_sub(b'0'));
                found.push(Directive { text, conversion, components });
            }
            _ => return Err(text),
        }
        rest = later;
    }
    Ok(found)
}
