// The arguments of `Ptr`, and loads and stores that say more than `*` does.

enum Access { ReadWrite, Read, Immutable }
enum AddressSpace { Device, GroupShared }

typealias ImmutablePtr<T, let space : AddressSpace = AddressSpace.Device> = Ptr<T, Access.Immutable, space>;

// A promise of alignment changes nothing: every access is aligned as its type is.
T loadAligned<let alignment : int, T>(Ptr<T> pointer) { return *pointer; }
void storeAligned<let alignment : int, T>(Ptr<T> pointer, T value) { *pointer = value; }

// A read-only pointer, in the form that Slang had before it had pointers.
struct ConstBufferPointer<T, let alignment : int = 16>
{
    T* _ptr;

    __subscript(int index) -> T { get { return _ptr[index]; } }
    T get() { return *_ptr; }
    bool isValid() { return _ptr != nullptr; }
    uint64_t toUInt() { return uint64_t(_ptr); }
    static This fromUInt(uint64_t address) { return { Ptr<T>(address) }; }
}

// The values are SPIR-V's scopes.
enum MemoryScope { CrossDevice, Device, Workgroup, Subgroup, Invocation, QueueFamily, ShaderCall }

// `groupshared` memory is always coherent. Memory behind a device address is so only under Vulkan's memory model.
T loadCoherent<let alignment : int, let scope : MemoryScope, T, let access : Access>(
    Ptr<T, access, AddressSpace.GroupShared> pointer)
{
    return *pointer;
}

void storeCoherent<let alignment : int, let scope : MemoryScope, T>(
    Ptr<T, Access.ReadWrite, AddressSpace.GroupShared> pointer, T value)
{
    *pointer = value;
}

[__unsupported("coherent access through a device address")]
T loadCoherent<let alignment : int, let scope : MemoryScope, T, let access : Access>(Ptr<T, access> pointer);

[__unsupported("coherent access through a device address")]
void storeCoherent<let alignment : int, let scope : MemoryScope, T>(Ptr<T> pointer, T value);
