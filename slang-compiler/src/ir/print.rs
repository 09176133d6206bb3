//! The IR as text, for people who debug the compiler.

use super::{BlockId, ConstantKind, Function, Length, Module, Op, Resource, Terminator, Type, TypeId, Value};
use std::fmt::{self, Display, Formatter};

impl Display for Module {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        for global in &self.globals {
            write!(f, "{:?} @{}: {}", global.kind, global.name, self.show_type(global.ty))?;
            match global.initializer {
                Some(value) => writeln!(f, " = {}", self.show(value))?,
                None => writeln!(f)?,
            }
        }
        for function in &self.functions {
            write!(f, "\nfn {}", function.name)?;
            if function.blocks.is_empty() {
                writeln!(f, ";")?;
                continue;
            }
            let printer = Printer { module: self, function };
            writeln!(f, "({}) -> {}", printer.declare(function.parameters()), self.show_type(function.result))?;
            printer.block(f, Function::BODY, 1)?;
        }
        Ok(())
    }
}

impl Module {
    /// A type much as Slang writes it.
    pub fn show_type(&self, ty: TypeId) -> String {
        match self.types[ty] {
            Type::Void => "void".to_owned(),
            Type::String => "string".to_owned(),
            Type::Scalar(scalar) => scalar.name().to_owned(),
            Type::Vector(scalar, size) => format!("{}{size}", scalar.name()),
            Type::Matrix { scalar, rows, columns } => format!("{}{rows}x{columns}", scalar.name()),
            Type::Array(element, Length::Fixed(length)) => format!("{}[{length}]", self.show_type(element)),
            Type::Array(element, Length::Unsized) => format!("{}[]", self.show_type(element)),
            Type::Array(element, Length::Specialized(length)) => {
                format!("{}[{}]", self.show_type(element), self.show(length))
            }
            Type::Struct(id) => self.types[id].name.clone(),
            Type::Pointer(target) => format!("{}*", self.show_type(target)),
            Type::Reference(target) => format!("&{}", self.show_type(target)),
            Type::Atomic(target) => format!("Atomic<{}>", self.show_type(target)),
            Type::Resource(Resource::Buffer(buffer)) => {
                format!("{:?}<{}>", buffer.kind, self.show_type(buffer.element))
            }
            Type::Resource(Resource::Texture(texture)) => {
                format!("Texture{:?}<{}>", texture.shape, self.show_type(texture.element))
            }
            Type::Resource(Resource::Sampler { .. }) => "Sampler".to_owned(),
        }
    }

    pub(super) fn show(&self, value: Value) -> String {
        if !value.is_constant() {
            return format!("%{}", value.index());
        }
        match &self.constants[value] {
            ConstantKind::Scalar(constant) => constant.to_string(),
            ConstantKind::Composite(parts) => format!("{{{}}}", self.show_all(parts)),
            ConstantKind::Zero => "zero".to_owned(),
            ConstantKind::Undefined => "undefined".to_owned(),
            ConstantKind::String(text) => format!("{text:?}"),
            ConstantKind::Global(global) => format!("@{}", self.globals[*global].name),
            ConstantKind::Specialization(global) => self.globals[*global].name.clone(),
            ConstantKind::Unary(op, operand) => format!("{}{}", op.text(), self.show(*operand)),
            ConstantKind::Binary(op, left, right) => {
                format!("({} {} {})", self.show(*left), op.text(), self.show(*right))
            }
            ConstantKind::Convert(operand) => {
                format!("{}({})", self.show_type(self.constants.type_of(value)), self.show(*operand))
            }
            ConstantKind::Select(condition, accept, reject) => {
                format!("select({})", self.show_all(&[*condition, *accept, *reject]))
            }
        }
    }

    fn show_all(&self, values: &[Value]) -> String {
        values.iter().map(|&value| self.show(value)).collect::<Vec<_>>().join(", ")
    }
}

struct Printer<'a> {
    module: &'a Module,
    function: &'a Function,
}

impl Printer<'_> {
    fn declare(&self, values: &[Value]) -> String {
        let declare =
            |&value| format!("{}: {}", self.module.show(value), self.module.show_type(self.function[value].ty));
        values.iter().map(declare).collect::<Vec<_>>().join(", ")
    }

    fn block(&self, f: &mut Formatter<'_>, block: BlockId, depth: usize) -> fmt::Result {
        let (module, function, indent) = (self.module, self.function, "  ".repeat(depth));
        for &value in &function[block].instructions {
            let op = function[value].op;
            let defined = if function[value].ty == TypeId::VOID { &function[op.results()] } else { &[value] };
            let equals = if defined.is_empty() { "" } else { " = " };
            writeln!(f, "{indent}{}{equals}{}", self.declare(defined), self.operation(value, op))?;
            for (index, child) in function.children(op).into_iter().enumerate() {
                match op {
                    Op::If { .. } if index == 1 => writeln!(f, "{indent}else")?,
                    Op::Switch { cases, .. } => {
                        let labels = function.switches[cases as usize][index].labels.iter().map(ToString::to_string);
                        writeln!(f, "{indent}case [{}]", labels.collect::<Vec<_>>().join(", "))?;
                    }
                    _ => {}
                }
                self.block(f, child, depth + 1)?;
            }
        }
        let values = module.show_all(function.passed_by(block));
        match function[block].terminator {
            Terminator::Exit(label, _) => writeln!(f, "{indent}exit '{}({values})", label.index()),
            Terminator::Repeat(_) => writeln!(f, "{indent}repeat({values})"),
            Terminator::Return(Value::VOID) => writeln!(f, "{indent}return"),
            Terminator::Return(value) => writeln!(f, "{indent}return {}", module.show(value)),
            Terminator::Discard => writeln!(f, "{indent}discard"),
            Terminator::Unreachable => writeln!(f, "{indent}unreachable"),
        }
    }

    fn operation(&self, value: Value, op: Op) -> String {
        let (module, function, label) = (self.module, self.function, value.index());
        let mut operands = Vec::new();
        function.each_operand(op, |operand| operands.push(operand));
        let operands = module.show_all(&operands);
        match op {
            Op::Unary(operator, _) => format!("{}{operands}", operator.text()),
            Op::Binary(operator, left, right) => {
                format!("{} {} {}", module.show(left), operator.text(), module.show(right))
            }
            Op::Extract(_, index) => format!("Extract[{index}]({operands})"),
            Op::Insert(_, index, _) => format!("Insert[{index}]({operands})"),
            Op::Field(_, index) => format!("Field[{index}]({operands})"),
            Op::Swizzle(_, pattern) => format!("Swizzle{pattern:?}({operands})"),
            Op::Call(callee, _) => format!("call {}({operands})", module.functions[callee].name),
            Op::Intrinsic(row, _, immediates) => format!("{}{:?}({operands})", row.name(), &function[immediates]),
            Op::If { .. } => format!("'{label} if {operands}"),
            Op::Switch { .. } => format!("'{label} switch {operands}"),
            Op::Scope { .. } => format!("'{label} scope"),
            Op::Loop { body, .. } => {
                format!("'{label} loop ({}) from ({operands})", self.declare(&function[function[body].parameters]))
            }
            _ => format!("{}({operands})", format!("{op:?}").split('(').next().unwrap_or_default()),
        }
    }
}
