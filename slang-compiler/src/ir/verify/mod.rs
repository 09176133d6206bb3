//! Checks what [`crate::ir`] says of a module. A failure is a fault of the compiler, so only tests need to ask.

mod optimized;
mod types;

use super::{BlockId, Function, Module, Op, Terminator, TypeId, Value};

type Outcome = Result<(), String>;

/// Checks what always holds, and names the first thing that does not.
pub fn verify(module: &Module) -> Result<(), String> {
    let mut defined = module.functions.iter().filter(|function| !function.blocks.is_empty());
    defined.try_for_each(|function| Verifier::run(module, function, false))
}

/// Also checks what holds after [`super::optimize`].
pub fn verify_optimized(module: &Module) -> Result<(), String> {
    module.functions.iter().try_for_each(|function| Verifier::run(module, function, true))?;
    optimized::check_calls(module)
}

fn require(holds: bool, otherwise: &str) -> Outcome {
    if holds { Ok(()) } else { Err(otherwise.to_owned()) }
}

#[derive(Clone, Copy, PartialEq)]
enum Sight {
    Undefined,
    Visible,
    Past,
}

struct Verifier<'a> {
    module: &'a Module,
    function: &'a Function,
    is_optimized: bool,
    sight: Vec<Sight>,
    /// The open constructs, and whether each has been exited.
    open: Vec<(Value, bool)>,
}

impl Verifier<'_> {
    fn run(module: &Module, function: &Function, is_optimized: bool) -> Outcome {
        let sight = vec![Sight::Undefined; function.instructions.len()];
        let mut verifier = Verifier { module, function, is_optimized, sight, open: Vec::new() };
        require(verifier.types_of(function.parameters()) == function.parameter_types, "parameters of other types")
            .and_then(|()| verifier.block(Function::BODY))
            .map_err(|fault| format!("in `{}`: {fault}", function.name))
    }

    fn type_of(&self, value: Value) -> TypeId {
        self.module.type_of(self.function, value)
    }

    fn types_of(&self, values: &[Value]) -> Vec<TypeId> {
        values.iter().map(|&value| self.type_of(value)).collect()
    }

    fn define(&mut self, values: &[Value], defined: &mut Vec<Value>) -> Outcome {
        for &value in values {
            let is_new = !value.is_constant() && self.sight[value.index()] == Sight::Undefined;
            require(is_new, &format!("{} is defined twice", self.module.show(value)))?;
            self.sight[value.index()] = Sight::Visible;
            if self.is_optimized {
                self.check_optimized(value).map_err(|fault| format!("%{}: {fault}", value.index()))?;
            }
            defined.push(value);
        }
        Ok(())
    }

    fn check_visible(&self, values: &[Value]) -> Outcome {
        match values.iter().find(|value| !value.is_constant() && self.sight.get(value.index()) != Some(&Sight::Visible))
        {
            Some(value) => Err(format!("%{} is used out of sight", value.index())),
            None => Ok(()),
        }
    }

    fn block(&mut self, id: BlockId) -> Outcome {
        let function = self.function;
        let (block, mut defined) = (&function[id], Vec::new());
        self.define(&function[block.parameters], &mut defined)?;
        for (index, &value) in block.instructions.iter().enumerate() {
            let op = function[value].op;
            let mut operands = Vec::new();
            function.each_operand(op, |operand| operands.push(operand));
            self.check_visible(&operands)?;
            require(self.is_well_typed(value), &format!("%{} has the wrong types", value.index()))?;
            if op.is_construct() && !self.construct(value, op)? && self.is_optimized {
                let is_last = index + 1 == block.instructions.len() && block.terminator == Terminator::Unreachable;
                let is_bare = op.results().length == 0;
                require(is_last && is_bare, &format!("something follows '{}, which has no end", value.index()))?;
            }
            self.define(&[value], &mut defined)?;
            self.define(&function[op.results()], &mut defined)?;
        }
        self.terminator(id)?;
        defined.iter().for_each(|value| self.sight[value.index()] = Sight::Past);
        Ok(())
    }

    /// Tells whether it is exited.
    fn construct(&mut self, label: Value, op: Op) -> Result<bool, String> {
        self.open.push((label, false));
        for block in self.function.children(op) {
            require(
                matches!(op, Op::Loop { .. }) || self.function[block].parameters.length == 0,
                "an arm has parameters",
            )?;
            self.block(block)?;
        }
        Ok(self.open.pop().is_some_and(|(_, is_exited)| is_exited))
    }

    fn terminator(&mut self, block: BlockId) -> Outcome {
        let function = self.function;
        let passed = function.passed_by(block);
        self.check_visible(passed)?;
        let expected = match function[block].terminator {
            Terminator::Exit(label, _) => {
                let position = self.open.iter().rposition(|(open, _)| *open == label);
                let position = position.ok_or_else(|| format!("'{} is exited from outside", label.index()))?;
                self.open[position].1 = true;
                require(
                    !self.is_optimized || self.may_exit(position),
                    &format!("an exit of '{} is too far in", label.index()),
                )?;
                function[label].op.results()
            }
            Terminator::Repeat(_) => {
                let owner = self.open.last().map(|&(label, _)| function[label].op);
                require(matches!(owner, Some(Op::Loop { .. })), "a block that is no loop's body repeats")?;
                function[block].parameters
            }
            Terminator::Return(value) => {
                self.check_visible(&[value])?;
                return require(self.type_of(value) == function.result, "a result of another type");
            }
            Terminator::Discard | Terminator::Unreachable => return Ok(()),
        };
        require(self.types_of(passed) == self.types_of(&function[expected]), "a terminator passes other types")
    }
}
