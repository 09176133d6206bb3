//! Small modules whose exact fate is known.

use super::*;
use crate::base::{BinaryOp, Constant, Scalar};

/// A module whose entry point has what `fill` makes. That is given the reference to an `int` of shared memory.
fn module_with(fill: impl FnOnce(&mut Builder, Value)) -> Module {
    let mut b = Builder::default();
    let shared = add_global(&mut b, GlobalKind::Workgroup, TypeId::INT);
    let body = b.declare_function("body".to_owned(), Span::NONE, Vec::new(), TypeId::VOID);
    b.begin_function(body);
    fill(&mut b, shared);
    b.end_function();
    add_entry_point(&mut b, body);
    b.module
}

#[test]
fn a_variable_in_a_loop_becomes_its_parameter() {
    let module = module_with(|b, shared| {
        let one = b.int(1);
        let (power, label) = (b.temporary(one), b.begin_loop(LoopHint::None));
        let (value, limit) = (b.load(power), b.load(shared));
        let is_small = b.binary(BinaryOp::Less, value, limit);
        b.exit_unless(is_small, label);
        let twice = b.binary(BinaryOp::Add, value, value);
        b.store(power, twice);
        b.end_loop();
        let value = b.load(power);
        b.store(shared, value);
    });
    let expected = "Workgroup @g0: int

fn main() -> void
  %6: int = '0 loop (%1: int) from (1)
    %2: int = Load(@g0)
    %3: bool = %1 < %2
    '4 if %3
      exit '4()
    else
      exit '0(%1)
    %5: int = %1 + %1
    repeat(%5)
  Store(@g0, %6)
  return
";
    assert_eq!(optimized(&module, false).unwrap().to_string(), expected);
}

#[test]
fn the_verifier_finds_a_value_out_of_sight_and_a_wrong_type() {
    let out_of_sight = module_with(|b, shared| {
        b.begin_scope(&[]);
        let value = b.load(shared);
        b.end_scope();
        b.store(shared, value);
    });
    assert_eq!(verify(&out_of_sight), Err("in `body`: %1 is used out of sight".to_owned()));
    let mistyped = module_with(|b, shared| b.store(shared, Value::TRUE));
    assert_eq!(verify(&mistyped), Err("in `body`: %0 has the wrong types".to_owned()));
}

#[test]
fn folds_change_no_floating_point_result() {
    module_with(|b, shared| {
        let integer = b.load(shared);
        let x = b.convert(integer, Scalar::F32);
        let [zero, one] = [0.0, 1.0].map(|value| b.constant(Constant::float(Scalar::F32, value)));
        assert_eq!([b.binary(BinaryOp::Multiply, one, x), b.binary(BinaryOp::Subtract, x, zero)], [x, x]);
        for (op, right) in
            [(BinaryOp::Add, zero), (BinaryOp::Multiply, zero), (BinaryOp::Subtract, x), (BinaryOp::Equal, x)]
        {
            let result = b.binary(op, x, right);
            assert_eq!(b.definition(result), Op::Binary(op, x, right));
        }
        let [three, four, quarter] = [3.0, 4.0, 0.25].map(|value| b.constant(Constant::float(Scalar::F32, value)));
        let quotients = [three, four].map(|divisor| b.binary(BinaryOp::Divide, x, divisor));
        let expected = [Op::Binary(BinaryOp::Divide, x, three), Op::Binary(BinaryOp::Multiply, x, quarter)];
        assert_eq!(quotients.map(|quotient| b.definition(quotient)), expected);
        assert_ne!(b.convert(x, Scalar::I32), integer);
    });
}

#[test]
fn integer_operations_on_specialisation_constants_are_constants() {
    let mut b = Builder::default();
    let reference = add_global(&mut b, GlobalKind::Specialization { id: None }, TypeId::INT);
    let (count, two) = (b.load(reference), b.int(2));
    let twice = b.binary(BinaryOp::Multiply, count, two);
    assert_eq!(b.module.show(twice), "(g0 * 2)");
    assert!(!b.convert(twice, Scalar::F32).is_constant());
}
