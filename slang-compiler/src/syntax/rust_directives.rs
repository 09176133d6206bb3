//! Where directives end among a macro's tokens. That is inferred where the macro's host gives no positions.

use super::Session;
use super::token::{AFTER_SPACE, Kind, STARTS_LINE, Token, Word};

/// Puts each directive on a line of its own. One whose form says where it ends needs no positions, and may share its
/// line with code.
pub(super) fn mark(session: &mut Session<'_>, tokens: &mut [Token<'_>], has_positions: bool) {
    let (mut index, last) = (0, tokens.len() - 1);
    let mut is_in_directive = false;
    while index < last {
        is_in_directive &= !tokens[index].has(STARTS_LINE);
        if !tokens[index].is(Kind::Hash) || !tokens[index + 1].is(Kind::Identifier) || is_in_directive {
            index += 1;
            continue;
        }
        tokens[index].flags |= STARTS_LINE;
        let operands = index + 2;
        let length = match (tokens[index + 1].text(), tokens[operands].kind) {
            ("include", Kind::String) => Some(1),
            ("else" | "endif", _) => Some(0),
            ("ifdef" | "ifndef" | "undef", Kind::Identifier) => Some(1),
            _ if has_positions => None,
            (name, _) => Some(infer_length(session, name, &mut tokens[operands..])),
        };
        is_in_directive = length.is_none();
        index = (operands + length.unwrap_or(0)).min(last);
        if length.is_some() {
            tokens[index].flags |= STARTS_LINE;
        }
    }
}

/// How many of `rest` belong to a directive, by their form alone. `rest` ends with the `End` token.
fn infer_length(session: &mut Session<'_>, directive: &str, rest: &mut [Token<'_>]) -> usize {
    match directive {
        "if" | "elif" | "pragma" => expression_length(rest),
        "language" | "lang" => 1 + usize::from(rest[0].text() == "slang"),
        "include" => rest.iter().position(|token| token.is(Kind::Greater)).map_or(0, |close| close + 1),
        "define" if rest[0].is(Kind::Identifier) => {
            session.sources.is_approximate = true;
            let is_parameter = |token: &&Token| matches!(token.kind, Kind::Identifier | Kind::Comma | Kind::Ellipsis);
            let close = 2 + rest.iter().skip(2).take_while(is_parameter).count();
            let mut head = 1;
            if rest[1].is(Kind::OpenParen) && rest[close].is(Kind::CloseParen) && !starts_code(&rest[close + 1..]) {
                rest[1].flags &= !AFTER_SPACE;
                head = close + 1;
            }
            head + if starts_code(&rest[head..]) { 0 } else { expression_length(&rest[head..]) }
        }
        _ => {
            session.sources.is_approximate = true;
            expression_length(rest)
        }
    }
}

/// Whether `tokens` look more like a declaration or a directive than like the body of a macro.
fn starts_code(tokens: &[Token<'_>]) -> bool {
    use Kind::*;
    match tokens {
        [first, ..] if matches!(first.kind, Hash | OpenBracket | CloseBrace | End) => true,
        [first, ..] if !matches!(first.word, Word::Plain | Word::True | Word::False | Word::SizeOf) => true,
        [first, second, third, ..] if first.is(Identifier) => {
            second.is(Less) || (second.is(Identifier) && !matches!(third.kind, Identifier | Less))
        }
        _ => false,
    }
}

/// The length of the expression that `tokens` start with: it ends where an operand follows an operand.
fn expression_length(tokens: &[Token<'_>]) -> usize {
    use Kind::*;
    let (mut depth, mut after_operand) = (0usize, false);
    for (index, token) in tokens.iter().enumerate() {
        let is_operand = matches!(token.kind, Identifier | Number | String | Character);
        let ends = match token.kind {
            End => true,
            _ if depth > 0 => false,
            Hash | Semicolon | CloseParen | CloseBracket | CloseBrace => true,
            // An attribute's name, and not an index, if a parenthesis or another name follows.
            OpenBracket => tokens.get(index + 2).is_none_or(|next| matches!(next.kind, OpenParen | Scope | Identifier)),
            OpenBrace => after_operand,
            _ => is_operand && after_operand,
        };
        if ends {
            return index;
        }
        let closes = matches!(token.kind, CloseParen | CloseBracket | CloseBrace);
        depth = depth + usize::from(matches!(token.kind, OpenParen | OpenBracket | OpenBrace)) - usize::from(closes);
        after_operand = closes || (is_operand && token.text() != "defined");
    }
    tokens.len()
}
