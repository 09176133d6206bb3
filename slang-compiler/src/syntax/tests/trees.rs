//! How the parser reads what is ambiguous, and how it recovers.

use super::NoFiles;
use crate::syntax::ast::{DeclKind, Expr, ExprKind, Function, Stmt, StmtKind};
use crate::syntax::{Input, Session, SourceOptions};

/// An expression with its structure spelled out.
fn show(expr: &Expr<'_>) -> String {
    let list = |items: &[Expr<'_>]| items.iter().map(show).collect::<Vec<_>>().join(", ");
    match expr.kind {
        ExprKind::Name(name) => name.to_string(),
        ExprKind::Integer(literal) => literal.value.to_string(),
        ExprKind::Float(literal) => format!("{:?}", literal.value),
        ExprKind::Member { base, name, .. } => format!("{}.{}", show(base), name.symbol),
        ExprKind::Generic { base, arguments } => format!("{}<{}>", show(base), list(arguments)),
        ExprKind::Index { base, arguments } => format!("{}[{}]", show(base), list(arguments)),
        ExprKind::Call { callee, arguments } => format!("{}({})", show(callee), list(arguments)),
        ExprKind::Unary { op, operand } => format!("{}{}", op.text(), show(operand)),
        ExprKind::Binary { op, left, right, .. } => format!("({} {} {})", show(left), op.text(), show(right)),
        ExprKind::Assign { op, target, value, .. } => {
            format!("({} {}= {})", show(target), op.map_or("", |op| op.text()), show(value))
        }
        ExprKind::Parenthesized(inner) => show(inner),
        ExprKind::Cast { ty, operand } => format!("cast({}, {})", show(ty), show(operand)),
        ExprKind::Is { operand, ty } => format!("is({}, {})", show(operand), show(ty)),
        ExprKind::Pointer(pointee) => format!("{}*", show(pointee)),
        ExprKind::Dereference(pointer) => format!("*{}", show(pointer)),
        ExprKind::Lambda(lambda) => format!("lambda/{}", lambda.parameters.len()),
        other => format!("{other:?}"),
    }
}

fn show_statement(statement: &Stmt<'_>) -> String {
    match statement.kind {
        StmtKind::Expr(expr) => show(expr),
        StmtKind::Decls(decls) => {
            let variables = decls.iter().map(|decl| match decl.kind {
                DeclKind::Variable(variable) => {
                    format!("{}: {}", decl.name.symbol, variable.ty.map_or("_".into(), show))
                }
                _ => decl.name.symbol.to_string(),
            });
            variables.collect::<Vec<_>>().join("; ")
        }
        other => format!("{other:?}"),
    }
}

/// The last statement of the last function, and the lines of the errors.
fn parse(source: &str) -> (Option<String>, Vec<usize>) {
    let arena = bumpalo::Bump::new();
    let mut session = Session::new(&arena);
    let input = Input::Text { path: "test.slang".into(), bytes: source.into() };
    let last = session.load(input, &NoFiles, &SourceOptions::default())[0].files[0].decls.last();
    let statement = last.and_then(|decl| match decl.kind {
        DeclKind::Function(&Function { body: Some(Stmt { kind: StmtKind::Block(body), .. }), .. }) => {
            body.last().map(show_statement)
        }
        _ => None,
    });
    let lines = session.diagnostics.iter().filter_map(|diagnostic| session.sources.locate(diagnostic.span));
    (statement, lines.map(|location| location.line).collect())
}

/// Here `a`, `b` and `c` are variables, `x` and `low` fields, `T` and `Box` types, and `pick` a generic function.
#[track_caller]
fn assert_reads(statement: &str, expected: &str) {
    let source = format!(
        "struct T {{ int low; }} struct Box<U> {{}} int pick<U>(int i); void f(int a, int b, int c) {{ {statement}; }}"
    );
    assert_eq!(parse(&source), (Some(expected.into()), Vec::new()), "{statement}");
}

#[test]
fn angle_brackets_compare_values() {
    assert_reads("a < b > (c)", "((a < b) > c)");
    assert_reads("g(a < b, b > (c))", "g((a < b), (b > c))");
    assert_reads("g(a.x < b, b > (c))", "g((a.x < b), (b > c))");
    assert_reads("c = a.low < 1 && b > (c)", "(c = ((a.low < 1) && (b > c)))");
    assert_reads("c = a.min < b || a.max > (c)", "(c = ((a.min < b) || (a.max > c)))");
    assert_reads("c = unknown < b >> 2", "(c = (unknown < (b >> 2)))");
    assert_reads("int pick; c = pick < b > (c)", "(c = ((pick < b) > c))");
}

#[test]
fn angle_brackets_give_generics_their_arguments() {
    assert_reads("pick<T>(c)", "pick<T>(c)");
    assert_reads("declaredLater<T, 3>(c)", "declaredLater<T, 3>(c)");
    assert_reads("a.load<Box<Box<T>>>(c)", "a.load<Box<Box<T>>>(c)");
    assert_reads("pick<(1 > 2) && 3>(c)", "pick<((1 > 2) && 3)>(c)");
    assert_reads("g(Later<T> is T)", "g(is(Later<T>, T))");
    assert_reads("{ int pick; } pick<T*>(c)", "pick<T*>(c)");
}

#[test]
fn a_greater_sign_joins_only_what_touches_it() {
    assert_reads("a >>= b >> 1 >= c", "(a >>= ((b >> 1) >= c))");
    assert_reads("Box<Box<T>>v=a", "v: Box<Box<T>>");
}

#[test]
fn parentheses_cast_only_with_a_type() {
    assert_reads("(T)-a * b", "(cast(T, -a) * b)");
    assert_reads("(uint2x2)(a).x", "cast(uint2x2, a.x)");
    assert_reads("(Later)a", "cast(Later, a)");
    assert_reads("(T*)*a", "cast(T*, *a)");
    assert_reads("(a)-b", "(a - b)");
    assert_reads("(LIMIT) - b", "(LIMIT - b)");
    assert_reads("(a.x) * b", "(a.x * b)");
    assert_reads("(unknown) is T", "is(unknown, T)");
    assert_reads("g((int i, float j) => i, (a))", "g(lambda/2, a)");
}

#[test]
fn declarators_follow_c() {
    assert_reads("T *p, grid[2][3]", "p: T*; grid: T[3][2]");
    assert_reads("T[2] pairs[3]", "pairs: T[2][3]");
    assert_reads("a * b", "(a * b)");
    assert_reads("struct Local { int i; } one, two[2]", "Local; one: Local; two: Local[2]");
}

#[test]
fn keywords_can_be_names() {
    assert_reads("float4 sample, line; sample.x = line[1]", "(sample.x = line[1])");
    assert_reads("int each, property, module; property = each * module", "(property = (each * module))");
    assert_reads("indices[0] = payload", "(indices[0] = payload)");
}

#[test]
fn literals_have_their_values() {
    assert_reads("g(0x1F, 0b101, 017, 1_000u, 18446744073709551615)", "g(31, 5, 15, 1000, 18446744073709551615)");
    assert_reads("g(1e3, .5f, 0x1.8p1, 0x1p-1074l, 09.5, 1.#INF)", "g(1000.0, 0.5, 3.0, 5e-324, 9.5, inf)");
}

#[test]
fn each_mistake_is_reported_once() {
    let source = "struct A { int a b; float c; }
        void f() {
            int x = (1 + ;
            g(x y, z);
            if (x == ) { x = 1 } else { x = 2; }
            for (int i = 0, i < 3; i++) { x += i; }
            x = 3;
        }
        enum E { One; Two }
        float h(int a,, int b) { return a; }
        void last() { fine(); }";
    assert_eq!(parse(source), (Some("fine()".into()), vec![1, 3, 4, 5, 5, 6, 9, 10]));
    assert_eq!(parse("void f() { g(1; 2);\n h(; }").1, [1, 2]);
    assert_eq!(parse("void f()\n int x;\n x = 1;\n }").1, [2]);
    assert_eq!(parse("void f() {\n if (1) {\n").1, [3]);
}
