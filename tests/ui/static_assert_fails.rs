inline_slang::slang! {
    static_assert(sizeof(float3) == 16, "must fill a register");
}

fn main() {}
