//! `DescriptorHandle<T>` and the untyped handles, which become descriptors by calls of the library.

use crate::base::Scalar;
use crate::check::{Expr, Head, Instance, Program, Ty};

impl<'a> Program<'a> {
    pub(super) fn is_handle(&self, ty: Ty) -> bool {
        self.is_library_type(ty, "DescriptorHandle")
    }

    /// `descriptor` is the handle's type argument.
    pub(super) fn follow_handle(&mut self, handle: Expr<'a>, descriptor: Ty) -> Expr<'a> {
        self.call_library("getDescriptorFromHandle", &[descriptor], handle)
    }

    /// The cast of a handle to `uint2` or `uint64_t`.
    pub(super) fn handle_bits(&mut self, handle: Expr<'a>, to: Ty) -> Option<Expr<'a>> {
        let is_whole = |program: &mut Self| {
            let two = program.types.integer(2);
            to == Ty::scalar(Scalar::U64) || to == program.make(Head::Vector, &[Ty::UINT, two])
        };
        (self.is_handle(handle.ty) && is_whole(self))
            .then(|| self.call_library("__handleBits", &[to, self.types.arguments(handle.ty)[0]], handle))
    }

    /// Whether `from` is an element of one of HLSL's heaps, and `to` a descriptor that the heap holds.
    pub(super) fn heap_holds(&mut self, from: Ty, to: Ty) -> bool {
        let is_sampler_heap = self.is_library_type(from, "UntypedSamplerHandle");
        if !is_sampler_heap && !self.is_library_type(from, "UntypedResourceHandle") {
            return false;
        }
        let is_sampler = self.is_library_type(to, "SamplerState") || self.is_library_type(to, "SamplerComparisonState");
        let descriptors = self.library_type("IOpaqueDescriptor", &[]);
        is_sampler == is_sampler_heap && self.conforms(to, descriptors)
    }

    pub(super) fn follow_untyped_handle(&mut self, handle: Expr<'a>, descriptor: Ty) -> Expr<'a> {
        self.call_library("__fromUntyped", &[descriptor, handle.ty], handle)
    }

    /// Calls a function of the library that returns the first of its generic arguments.
    pub(super) fn call_library(&mut self, name: &str, generics: &[Ty], argument: Expr<'a>) -> Expr<'a> {
        let name = self.name(name);
        let Some(decl) = self.library_decl(name) else { return Expr::error(argument.span) };
        self.call_instance(Instance { decl, arguments: self.slice(generics) }, &[argument], generics[0], argument.span)
    }
}
