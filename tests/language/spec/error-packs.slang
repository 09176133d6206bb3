void typeAfter<each T, U>() {} //~ error E0404
void defaultAfter<each T, U = int>() {} //~ error E0404
void valueAfter<each T, let N : int>() {} //~ error E0404

typealias NoEach<each T> = expand int; //~ error E0406
typealias NoExpand<each T> = each T; //~ error E0406
typealias NoPack<T> = expand each T; //~ error E0406

void take(int x) {}
void values<each T>(int plain, expand each T pack) where T == int
{
    expand take(plain); //~ error E0406
    take(each pack); //~ error E0406
    expand take(each plain); //~ error E0406
}
void unconstrained<each T>(expand each T pack)
{
    expand take(each pack); //~ error
}

void floats<each T : IFloat>(expand each T pack) {}
void ints<each T>(expand each T pack) where T == int {}
void halves<each T, each U>(expand each T first, expand each U second) {}
void both(int a, int b) {}

void use()
{
    floats(1.0, true); //~ error E0401
    ints(1, float2(2)); //~ error
    halves(1, 2, 3); //~ error
    let two = makeTuple(1, 2);
    let three = makeTuple(1, 2, 3);
    expand both(each two, each three); //~ error E0406
}
