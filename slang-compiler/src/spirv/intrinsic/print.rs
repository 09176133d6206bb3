//! `printf`: the validation layer's instruction or, when hosted, a record in a buffer that our runtime formats.
//!
//! The buffer's first word counts the words that have been claimed. A record is a format's index plus one, then each
//! scalar of each argument in a word, or in two if it has 64 bits. A record that does not fit is not written.

use super::atomic::{Cell, Order};
use crate::base::Scalar;
use crate::diagnostic::spirv as report;
use crate::ir::{Combiner, Type, TypeId, Value};
use crate::layout::DescriptorId;
use crate::spirv::descriptor::Choice;
use crate::spirv::opcode::by_kind;
use crate::spirv::place::Root;
use crate::spirv::{Emitter, NONE, PrintFormat};
use rspirv::dr::Operand;
use rspirv::spirv::{Op, SelectionControl, StorageClass, Word};

/// The one instruction of `NonSemantic.DebugPrintf`.
const DEBUG_PRINTF: u32 = 1;

impl Emitter<'_> {
    pub(super) fn printf(&mut self, format: Value, arguments: &[Value]) -> Word {
        let (mut format, mut strings, mut ids) = (PrintFormat::of(self.text(format)), Vec::new(), Vec::new());
        for &argument in arguments {
            let ty = self.type_of(argument);
            strings.push((ty == TypeId::STRING).then(|| self.text(argument)));
            match self.module.types[ty] {
                Type::String => {}
                Type::Scalar(_) | Type::Vector(..) | Type::Pointer(_) => {
                    let (scalar, size) = self.components(ty);
                    ids.push(self.converted(argument, promoted(scalar)));
                    format.arguments.push((if scalar == Scalar::Bool { Scalar::U32 } else { scalar }, size));
                }
                _ => return self.fail(report::unprintable(self.span)),
            }
        }
        format.text = with_strings(&format.text, &strings);
        match self.layout.hosted.and_then(|hosted| hosted.print_buffer) {
            Some(buffer) => self.print_record(buffer, format, &ids),
            None => {
                ids.insert(0, self.writer.string(&format.text));
                let void = self.result_type(TypeId::VOID);
                self.writer.extension("SPV_KHR_non_semantic_info");
                self.writer.extended("NonSemantic.DebugPrintf", DEBUG_PRINTF, void, &ids);
            }
        }
        NONE
    }

    fn print_record(&mut self, buffer: DescriptorId, format: PrintFormat, arguments: &[Word]) {
        let formats = &self.output.print_formats;
        let number = formats.iter().position(|known| *known == format).unwrap_or(formats.len());
        let mut words = vec![self.uint(number as u32 + 1)];
        for (&id, &(scalar, size)) in arguments.iter().zip(&format.arguments) {
            for index in 0..size {
                let component = self.component(id, promoted(scalar), size, index);
                words.extend(self.pieces(component, promoted(scalar), Scalar::U32));
            }
        }
        if number == self.output.print_formats.len() {
            self.output.print_formats.push(format);
        }
        self.note_write(Root::Buffer(buffer, Choice::NONE));
        let variable = self.descriptor(buffer, None).id;
        let (claimed, fits) = self.claim(variable, words.len() as u32);

        let (write, merge) = (self.writer.id(), self.writer.id());
        self.writer.statement(Op::SelectionMerge, &[merge], &[SelectionControl::NONE.into()]);
        self.writer.statement(Op::BranchConditional, &[fits, write, merge], &[]);
        self.start_block(write);
        for (offset, word) in (1..).zip(words) {
            let index = self.with_uint(Op::IAdd, claimed, offset);
            let cell = self.print_word(variable, index);
            self.writer.statement(Op::Store, &[cell.pointer, word], &[]);
        }
        self.branch(merge);
        self.start_block(merge);
    }

    /// Gives how many words were claimed before, and whether these fit. Once the buffer is full nothing more is
    /// claimed, so that the count cannot wrap around.
    fn claim(&mut self, variable: Word, count: u32) -> (Word, Word) {
        let (uint, zero, count) = (self.ty(TypeId::UINT), self.uint(0), self.uint(count));
        let length = self.writer.op_with(Op::ArrayLength, uint, &[variable], &[Operand::LiteralBit32(0)]);
        let counter = self.print_word(variable, zero);
        let seen = self.atomic_op(Op::AtomicLoad, counter, &[Order::default()], &[]);
        let is_open = self.compute(Op::ULessThan, TypeId::BOOL, &[seen, length]);
        let wanted = self.writer.op(Op::Select, uint, &[is_open, count, zero]);
        let claimed = self.update(counter, Combiner::Add, wanted, Order::default());
        let last = self.writer.op(Op::IAdd, uint, &[claimed, count]);
        (claimed, self.compute(Op::ULessThan, TypeId::BOOL, &[last, length]))
    }

    fn print_word(&mut self, variable: Word, index: Word) -> Cell {
        let (class, uint, member) = (StorageClass::StorageBuffer, self.ty(TypeId::UINT), self.uint(0));
        let pointer = self.writer.pointer(class, uint);
        Cell { pointer: self.reach(variable, Choice::NONE, &[member, index], pointer), class, scalar: Scalar::U32 }
    }
}

impl PrintFormat {
    fn of(text: &str) -> Self {
        PrintFormat { text: text.to_owned(), arguments: Vec::new() }
    }
}

/// Nothing narrower than a word is printed.
fn promoted(scalar: Scalar) -> Scalar {
    if scalar.bits() == 64 { scalar } else { by_kind(scalar, Scalar::F32, Scalar::I32, Scalar::U32) }
}

/// The format with each conversion whose argument is a string replaced by that string.
fn with_strings(format: &str, arguments: &[Option<&str>]) -> String {
    let (mut text, mut rest, mut arguments) = (String::new(), format, arguments.iter());
    while let Some((literal, after)) = rest.split_once('%') {
        let modifiers =
            after.len() - after.trim_start_matches(|c: char| c.is_ascii_digit() || "-+ #.vhlLzjt".contains(c)).len();
        let letter = after[modifiers..].chars().next();
        let conversion;
        (conversion, rest) = after.split_at(modifiers + letter.map_or(0, char::len_utf8));
        text.push_str(literal);
        match letter.filter(|&letter| letter != '%').and_then(|_| *arguments.next()?) {
            Some(string) => text.push_str(&padded(string, &conversion[..modifiers]).replace('%', "%%")),
            None => text.extend(["%", conversion]),
        }
    }
    text + rest
}

/// A string under the flags, width and precision of its conversion.
fn padded(string: &str, modifiers: &str) -> String {
    let (width, precision) = modifiers.split_once('.').unwrap_or((modifiers, ""));
    let is_left = width.contains('-');
    let width = width.trim_start_matches(['-', '+', ' ', '#']).parse::<u8>().unwrap_or(0).into();
    let string: String = string.chars().take(precision.parse().unwrap_or(usize::MAX)).collect();
    if is_left { format!("{string:<width$}") } else { format!("{string:>width$}") }
}

#[cfg(test)]
mod tests {
    use super::with_strings;

    #[test]
    fn strings_move_into_the_format_and_numbers_keep_their_conversions() {
        let arguments = [None, Some("50%"), None, Some("abc"), Some("x")];
        assert_eq!(with_strings("%d %% %s %v2f [%4.2s|%-3s] %", &arguments), "%d %% 50%% %v2f [  ab|x  ] %");
    }
}
