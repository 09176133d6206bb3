/// FNV-1a. The build script includes this file too, so that it fills the table as the compiler probes it.
fn hash(bytes: &[u8]) -> u32 {
    let (mut hash, mut index) = (0x811C_9DC5_u64, 0);
    while index < bytes.len() {
        hash = ((hash ^ bytes[index] as u64) * 0x0100_0193) & 0xFFFF_FFFF;
        index += 1;
    }
    hash as u32
}
