//! Tokens, the same for text and for a macro's input.

use super::ast::Modifier;
use crate::base::{Span, Symbol};

macro_rules! kinds {
    ($($(#[$meta:meta])* $name:ident $text:literal,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(super) enum Kind {
            $($(#[$meta])* $name,)*
        }

        impl Kind {
            /// Punctuation as it is written; empty for the kinds whose text is in the token.
            pub fn text(self) -> &'static str {
                match self {
                    $(Kind::$name => $text,)*
                }
            }
        }
    };
}

kinds! {
    End "", Identifier "", Number "", String "", Character "",
    /// Text that is no token. It is an error only if it survives preprocessing. Without text, it stands for a
    /// macro whose invocation has been reported.
    Invalid "",
    OpenParen "(", CloseParen ")", OpenBracket "[", CloseBracket "]", OpenBrace "{", CloseBrace "}",
    Comma ",", Semicolon ";", Colon ":", Scope "::", Dot ".", Ellipsis "...", Question "?", Dollar "$",
    Hash "#", Paste "##", Arrow "->", FatArrow "=>",
    Plus "+", Minus "-", Star "*", Slash "/", Percent "%", Ampersand "&", Pipe "|", Caret "^", Tilde "~", Bang "!",
    Increment "++", Decrement "--", And "&&", Or "||", ShiftLeft "<<",
    Equal "==", NotEqual "!=", Less "<", LessEqual "<=",
    /// Always a token of its own, since it may close generic arguments. The parser joins `>>`, `>=` and `>>=`.
    Greater ">",
    Assign "=", PlusAssign "+=", MinusAssign "-=", StarAssign "*=", SlashAssign "/=", PercentAssign "%=",
    AmpersandAssign "&=", PipeAssign "|=", CaretAssign "^=", ShiftLeftAssign "<<=",
}

/// The meaning that an identifier can have. None is reserved: the parser decides by what is around it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[rustfmt::skip]
pub(super) enum Word {
    Plain,
    Modifier(Modifier),
    // Statements.
    If, Else, For, While, Do, Switch, Case, Default, Break, Continue, Return, Discard, Defer, Throw, Catch,
    TargetSwitch,
    // Declarations.
    Struct, Class, Interface, Enum, Extension, Namespace, Using, Typedef, Typealias, AssociatedType, Constraint,
    Cbuffer, Tbuffer, TypeParam, GenericValueParam, Func, Let, Var, Property, Init, Subscript, Generic, StaticAssert,
    Import, Module, Implementing, Include, Instantiate, Use, RequireCapability,
    // Parts of declarations.
    Operator, Where, Throws, Typename, Layout, ImplicitConversion,
    /// GLSL's `highp` and its like, which are hints.
    Precision,
    // Expressions.
    True, False, This, ThisType, None, NullPointer, Is, As, SizeOf, AlignOf, CountOf, Try, New, Expand, Each, Functype,
    /// Syntax that reaches into slangc itself, or into a target other than SPIR-V.
    Unsupported,
}

impl Word {
    #[rustfmt::skip]
    pub fn of(text: &str) -> Word {
        use Word::*;
        // Byte patterns compile to a decision tree, where string patterns are tried one by one.
        match text.as_bytes() {
            b"if" => If, b"else" => Else, b"for" => For, b"while" => While, b"do" => Do, b"switch" => Switch,
            b"case" => Case, b"default" => Default, b"break" => Break, b"continue" => Continue, b"return" => Return,
            b"discard" => Discard, b"defer" => Defer, b"throw" => Throw, b"catch" => Catch,
            b"__target_switch" => TargetSwitch,
            b"struct" => Struct, b"class" => Class, b"interface" => Interface, b"enum" => Enum,
            b"extension" | b"__extension" => Extension, b"namespace" => Namespace, b"using" => Using,
            b"typedef" => Typedef, b"typealias" => Typealias, b"associatedtype" => AssociatedType,
            b"__constraint" => Constraint, b"cbuffer" => Cbuffer, b"tbuffer" => Tbuffer, b"type_param" => TypeParam,
            b"__generic_value_param" => GenericValueParam, b"func" => Func, b"let" => Let, b"var" => Var,
            b"property" => Property, b"__init" => Init, b"__subscript" => Subscript, b"__generic" => Generic,
            b"static_assert" => StaticAssert, b"import" | b"__import" => Import, b"module" => Module,
            b"implementing" => Implementing, b"__include" => Include, b"instantiate" => Instantiate, b"use" => Use,
            b"operator" => Operator, b"where" => Where, b"throws" => Throws, b"typename" => Typename,
            b"highp" | b"mediump" | b"lowp" => Precision,
            b"layout" => Layout, b"__implicit_conversion" => ImplicitConversion,
            b"true" => True, b"false" => False, b"this" => This, b"This" => ThisType, b"none" => None,
            b"nullptr" => NullPointer, b"is" => Is, b"as" => As, b"sizeof" => SizeOf, b"alignof" => AlignOf,
            b"countof" => CountOf, b"try" => Try, b"new" => New, b"expand" => Expand, b"each" => Each,
            b"functype" => Functype,
            b"spirv_asm" | b"__intrinsic_asm" | b"__stage_switch" | b"__target_intrinsic" | b"__intrinsic_op"
            | b"__specialized_for_target" | b"attribute_syntax" | b"__magic_type" | b"__intrinsic_type"
            | b"__GPU_FOREACH" | b"__dispatch_kernel" => Unsupported,
            b"__require_capability" | b"__requireCapability" => RequireCapability,
            other => modifier(other),
        }
    }
}

#[rustfmt::skip]
fn modifier(text: &[u8]) -> Word {
    use Modifier::*;
    Word::Modifier(match text {
        b"public" => Public, b"internal" => Internal, b"private" => Private, b"static" => Static, b"const" => Const,
        b"constexpr" => Constexpr, b"uniform" => Uniform, b"groupshared" => GroupShared, b"shared" => Shared,
        b"extern" => Extern, b"export" => Export, b"__exported" => Exported, b"inline" => Inline,
        b"override" => Override, b"in" => In, b"out" => Out, b"inout" => InOut, b"__ref" => Ref,
        b"__constref" => ConstRef, b"row_major" => RowMajor, b"column_major" => ColumnMajor, b"unorm" => Unorm,
        b"snorm" => Snorm, b"no_diff" => NoDiff, b"precise" => Precise, b"volatile" => Volatile,
        b"globallycoherent" | b"coherent" => GloballyCoherent, b"readonly" => ReadOnly, b"writeonly" => WriteOnly,
        b"restrict" => Restrict, b"nointerpolation" | b"flat" => NoInterpolation, b"noperspective" => NoPerspective,
        b"linear" => Linear, b"centroid" => Centroid, b"sample" => Sample, b"pervertex" => PerVertex,
        b"dynamic_uniform" => DynamicUniform, b"dyn" => Dyn, b"some" => Some, b"__prefix" => Prefix,
        b"__postfix" => Postfix,
        b"point" | b"line" | b"triangle" | b"lineadj" | b"triangleadj" => Primitive,
        b"vertices" | b"indices" | b"primitives" | b"payload" => Mesh,
        _ => return Word::Plain,
    })
}

/// The token is the first of its line.
pub(super) const STARTS_LINE: u8 = 1;
/// White space or a comment stands before the token.
pub(super) const AFTER_SPACE: u8 = 2;
/// The token names a macro, but was met inside that macro's own expansion, and so is never expanded.
pub(super) const PAINTED: u8 = 4;
/// A `>` that another `>` or an `=` follows at once.
pub(super) const JOINED: u8 = 8;

#[derive(Clone, Copy, Debug)]
pub(super) struct Token<'a> {
    pub kind: Kind,
    pub word: Word,
    pub flags: u8,
    /// One more than the index of the documentation comment before it, or zero.
    pub doc: u32,
    pub span: Span,
    /// The text of an identifier or a literal, and otherwise empty.
    pub symbol: Symbol<'a>,
}

impl<'a> Token<'a> {
    #[inline(always)]
    pub fn is(&self, kind: Kind) -> bool {
        self.kind as u8 == kind as u8
    }

    #[inline(always)]
    pub fn has(&self, flag: u8) -> bool {
        self.flags & flag != 0
    }

    pub fn text(&self) -> &'a str {
        match self.kind {
            Kind::Identifier | Kind::Number | Kind::String | Kind::Character | Kind::Invalid => self.symbol.as_str(),
            kind => kind.text(),
        }
    }
}

/// The tokens as they were written, with one space for each gap.
pub(super) fn spell(tokens: &[Token<'_>]) -> String {
    let mut text = String::new();
    for token in tokens {
        if token.has(AFTER_SPACE) && !text.is_empty() {
            text.push(' ');
        }
        text.push_str(token.text());
    }
    text
}
