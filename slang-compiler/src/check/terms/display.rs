//! Terms and signatures as a user would write them.

use crate::check::{DeclId, DeclKind, Direction, Head, PackQuery, Program, Ty};
use crate::syntax::ast::GenericParameterKind;
use std::fmt::Write;

/// Past this length the rest of a term is left out: one that doubles at each level has no printable size.
const LONGEST: usize = 240;

impl<'a> Program<'a> {
    pub fn show(&self, ty: Ty) -> String {
        let mut text = String::new();
        self.write_term(&mut text, ty);
        text
    }

    pub(in crate::check) fn show_all(&self, types: &[Ty]) -> String {
        let mut text = String::new();
        self.write_list(&mut text, "", types, ", ", "");
        text
    }

    fn write_list(&self, text: &mut String, open: &str, terms: &[Ty], separator: &str, close: &str) {
        text.push_str(open);
        for (index, &term) in terms.iter().enumerate() {
            if index > 0 {
                text.push_str(separator);
            }
            if text.len() > LONGEST {
                text.push_str("...");
                break;
            }
            self.write_term(text, term);
        }
        text.push_str(close);
    }

    fn write_term(&self, text: &mut String, ty: Ty) {
        let (head, arguments) = self.types.view(ty);
        let (open, separator, close) = match head {
            Head::Error => ("?", "", ""),
            Head::Void => ("void", "", ""),
            Head::String => ("String", "", ""),
            Head::NoneLiteral => ("none", "", ""),
            Head::NullLiteral => ("nullptr", "", ""),
            Head::ListLiteral => ("{...}", "", ""),
            Head::Unsized => ("", "", ""),
            Head::Scalar(scalar) => (scalar.name(), "", ""),
            Head::Vector => return self.write_shaped(text, "vector<", arguments),
            Head::Matrix => return self.write_shaped(text, "matrix<", &arguments[..3]),
            Head::Array => ("", "[", "]"),
            Head::Tuple => ("Tuple<", "", ">"),
            Head::Pointer if arguments[1..] == [Ty::ZERO; 2] => {
                return self.write_list(text, "", &arguments[..1], "", "*");
            }
            Head::Pointer => ("Ptr<", ", ", ">"),
            Head::Nominal(decl) | Head::Constant(decl) => return self.write_path(text, decl, arguments),
            Head::Conjunction => ("", " & ", ""),
            Head::Parameter(decl, _) | Head::SpecializationConstant(decl) => (self.decls[decl].name.as_str(), "", ""),
            Head::Associated(decl) => {
                self.write_list(text, "", &arguments[arguments.len() - 1..], "", ".");
                return text.push_str(self.decls[decl].name.as_str());
            }
            Head::Opened(_) => ("(some ", "", ")"),
            Head::Element => ("__Element<", "", ">"),
            Head::Reshape => ("__Reshape<", ", ", ">"),
            Head::Pack => ("", ", ", ""),
            Head::Expand => return self.write_list(text, "expand ", &arguments[..1], "", ""),
            Head::Each => ("each ", "", ""),
            Head::Query(PackQuery::First) => ("__first(", "", ")"),
            Head::Query(PackQuery::Last) => ("__last(", "", ")"),
            Head::Query(PackQuery::TrimFirst) => ("__trimFirst(", "", ")"),
            Head::Query(PackQuery::TrimLast) => ("__trimLast(", "", ")"),
            Head::PackBranch => ("__packBranch(", ", ", ")"),
            Head::Integer(value) => return text.push_str(&value.to_string()),
            Head::Float(bits) => return text.push_str(&f64::from_bits(bits).to_string()),
            Head::Sum => ("(", " + ", ")"),
            Head::Product => {
                return self.write_list(text, "", arguments.strip_prefix(&[Ty::ONE]).unwrap_or(arguments), " * ", "");
            }
            Head::Unary(op, _) => (op.text(), "", ""),
            Head::Binary(op, _) => return self.write_list(text, "(", arguments, &format!(" {} ", op.text()), ")"),
            Head::Convert(..) => ("", "", ""),
            Head::Select => ("select(", ", ", ")"),
            Head::CountOf => ("countof(", "", ")"),
            Head::SizeOf => ("sizeof(", "", ")"),
            Head::AlignOf => ("alignof(", "", ")"),
            Head::Is => ("(", " is ", ")"),
        };
        self.write_list(text, open, arguments, separator, close);
    }

    fn write_shaped(&self, text: &mut String, long_form: &str, arguments: &[Ty]) {
        match arguments[0].as_scalar() {
            Some(scalar) if arguments[1..].iter().all(|&count| self.types.as_integer(count).is_some()) => {
                self.write_list(text, scalar.name(), &arguments[1..], "x", "");
            }
            _ => self.write_list(text, long_form, arguments, ", ", ">"),
        }
    }

    fn write_path(&self, text: &mut String, id: DeclId, arguments: &[Ty]) {
        let decl = &self.decls[id];
        if let Some(parent) = decl.parent
            && matches!(self.decls[parent].kind, DeclKind::Struct | DeclKind::Namespace)
        {
            self.write_path(text, parent, &arguments[..decl.inherited]);
            text.push('.');
        }
        if let (None, [texel, counts @ ..]) = (decl.module, arguments)
            && let Some(counts) = counts.iter().map(|&count| self.types.as_integer(count)).collect::<Option<Vec<_>>>()
            && let Some(alias) = crate::library::texture_alias(decl.name.as_str(), &counts)
        {
            return self.write_list(text, &(alias + "<"), &[*texel], "", ">");
        }
        let is_anonymous = decl.name.as_str().starts_with("__anonymous");
        text.push_str(if is_anonymous { "(unnamed)" } else { decl.name.as_str() });
        let mut own = &arguments[decl.inherited.min(arguments.len())..];
        // The library's types end in parameters, such as a data layout, that users seldom write.
        while let (None, [rest @ .., last]) = (decl.module, own) {
            let Head::Parameter(parameter, _) = self.types.head(decl.generics[decl.inherited + rest.len()]) else {
                break;
            };
            if rest.is_empty() || self.decls[parameter].facts.value.known() != Some(Some(*last)) {
                break;
            }
            own = rest;
        }
        if !own.is_empty() {
            self.write_list(text, "<", own, ", ", ">");
        }
    }

    /// A function, subscript or property as it would be declared, given the arguments of the generics round it.
    pub(in crate::check) fn show_declaration(&mut self, decl: DeclId, outer: &[Ty]) -> String {
        let (name, kind) = (self.decls[decl].name, self.decls[decl].kind);
        let prefix =
            if self.decls[decl].facts.is_static && kind != DeclKind::Constructor && self.container(decl).is_some() {
                "static "
            } else {
                ""
            };
        if !matches!(kind, DeclKind::Function | DeclKind::Constructor | DeclKind::Subscript) {
            let ty = self.variable_type(decl);
            let ty = self.instantiate(ty, outer);
            return match kind {
                DeclKind::Property => format!("property {} {name}", self.show(ty)),
                _ => format!("static const {} {name}", self.show(ty)),
            };
        }
        let signature = self.signature(decl);
        let mut text = format!("{name}{}(", self.show_generic_parameters(decl));
        for (index, parameter) in signature.parameters.iter().enumerate() {
            let direction = match parameter.direction {
                Direction::Out => "out ",
                Direction::InOut => "inout ",
                Direction::In | Direction::Ref | Direction::ConstRef => "",
            };
            let ty = self.instantiate(parameter.ty, outer);
            let expansion = if self.is_pack(ty) && matches!(self.types.head(ty), Head::Parameter(..)) {
                "expand each "
            } else {
                ""
            };
            let _ = write!(text, "{}{direction}{expansion}{}", if index > 0 { ", " } else { "" }, self.show(ty));
            if !parameter.name.as_str().starts_with("__anonymous") {
                let _ = write!(text, " {}", parameter.name);
            }
        }
        let result = self.instantiate(signature.result, outer);
        let mutating = matches!(signature.receiver, Some((Direction::InOut, _))).then_some("[mutating] ");
        match kind {
            DeclKind::Function => format!("{}{prefix}{} {text})", mutating.unwrap_or(""), self.show(result)),
            DeclKind::Subscript => format!("{text}) -> {}", self.show(result)),
            _ => format!("{text})"),
        }
    }

    fn show_generic_parameters(&mut self, decl: DeclId) -> String {
        let Some(syntax) = self.decls[decl].syntax.filter(|syntax| !syntax.generics.parameters.is_empty()) else {
            return String::new();
        };
        let mut parts = Vec::new();
        for (written, &parameter) in syntax.generics.parameters.iter().zip(self.own_generics(decl)) {
            let keyword = match written.kind {
                GenericParameterKind::Type => "",
                GenericParameterKind::Value => "let ",
                GenericParameterKind::TypePack => "each ",
                GenericParameterKind::ValuePack => "let each ",
            };
            let bound = match self.value_parameter_type(parameter) {
                Some(ty) => Some(ty),
                None => self.interfaces_of(parameter).first().copied(),
            };
            let bound = bound.map_or(String::new(), |bound| format!(" : {}", self.show(bound)));
            parts.push(format!("{keyword}{}{bound}", written.name.symbol));
        }
        format!("<{}>", parts.join(", "))
    }
}
