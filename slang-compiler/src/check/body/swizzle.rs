//! The parts of vectors, matrices and tuples that a member's name selects.

use crate::base::Span;
use crate::check::terms::Shape;
use crate::check::{Expr, ExprKind, Head, Program, Ty};
use crate::diagnostic::check as errors;
use crate::syntax::ast;

impl<'a> Program<'a> {
    /// None if the name is not spelt as a swizzle of this type.
    pub(super) fn swizzle(&mut self, base: Expr<'a>, name: ast::Name<'a>, span: Span) -> Option<Expr<'a>> {
        if let (Head::Tuple, &[pack]) = self.types.view(base.ty) {
            return self.tuple_swizzle(base, pack, name, span);
        }
        let numeric = self.numeric(base.ty)?;
        self.require_readable(&base);
        let (kind, count, is_in_range) = match numeric.shape {
            Shape::Like(_) => return None,
            Shape::Matrix(rows, columns) => {
                let cells = matrix_cells(name.as_str())?;
                let is_in_range =
                    cells.iter().all(|&(row, column)| self.may_have(rows, row) && self.may_have(columns, column));
                (ExprKind::MatrixSwizzle(self.alloc(base), self.slice(&cells)), cells.len(), is_in_range)
            }
            shape => {
                let components = vector_components(name.as_str())?;
                let length = if let Shape::Vector(length) = shape { length } else { Ty::ONE };
                let is_in_range = components.iter().all(|&component| self.may_have(length, component));
                (ExprKind::Swizzle(self.alloc(base), self.slice(&components)), components.len(), is_in_range)
            }
        };
        if !is_in_range {
            return Some(self.fail(errors::swizzle_out_of_range(name.span, &name.symbol, &self.show(base.ty))));
        }
        if count > 4 {
            return Some(self.fail(errors::swizzle_too_long(name.span, &name.symbol)));
        }
        let shape = if count == 1 { Shape::Scalar } else { Shape::Vector(self.types.integer(count as i128)) };
        Some(Expr::new(kind, self.shaped(numeric.element, shape), span))
    }

    fn may_have(&self, length: Ty, index: u32) -> bool {
        self.types.as_integer(length).is_none_or(|length| i128::from(index) < length)
    }

    fn tuple_swizzle(&mut self, base: Expr<'a>, pack: Ty, name: ast::Name<'a>, span: Span) -> Option<Expr<'a>> {
        let indices: Vec<u32> =
            name.as_str().strip_prefix('_')?.split('_').map(|digits| digits.parse().ok()).collect::<Option<_>>()?;
        let parts = self.pack_parts(pack);
        let known = &parts[..parts.iter().position(|&part| self.is_pack(part)).unwrap_or(parts.len())];
        let Some(types) = indices.iter().map(|&index| known.get(index as usize).copied()).collect::<Option<Vec<Ty>>>()
        else {
            return Some(self.fail(errors::swizzle_out_of_range(name.span, &name.symbol, &self.show(base.ty))));
        };
        Some(match indices[..] {
            [index] => Expr { span, ..self.field_of(base, index as usize, types[0]) },
            _ => Expr::new(ExprKind::Swizzle(self.alloc(base), self.slice(&indices)), self.tuple_type(&types), span),
        })
    }
}

fn vector_components(name: &str) -> Option<Vec<u32>> {
    let component = |letter: u8| match letter {
        b'x' | b'r' => Some(0),
        b'y' | b'g' => Some(1),
        b'z' | b'b' => Some(2),
        b'w' | b'a' => Some(3),
        _ => None,
    };
    name.bytes().map(component).collect()
}

/// `_m01` counts from zero and `_12` from one. A name keeps to one form.
fn matrix_cells(name: &str) -> Option<Vec<(u32, u32)>> {
    let from_zero = name.starts_with("_m");
    let cell = |text: &str| match (text.as_bytes(), from_zero) {
        (&[b'm', row @ b'0'..=b'9', column @ b'0'..=b'9'], true) => {
            Some((u32::from(row - b'0'), u32::from(column - b'0')))
        }
        (&[row @ b'1'..=b'9', column @ b'1'..=b'9'], false) => Some((u32::from(row - b'1'), u32::from(column - b'1'))),
        _ => None,
    };
    name.strip_prefix('_')?.split('_').map(cell).collect()
}
