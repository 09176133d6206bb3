// What cannot be written.
uniform float exposure;
static const int limit = 3;
StructuredBuffer<int> input;

struct Counter
{
    int count;
    const int id;
    property int twice { get { return count * 2; } }
    property int sink { set {} }
    [mutating] void bump() { count++; }
    void sneak() { bump(); } //~ error E0305 `[mutating]`
}

void fill(out float x) { x = 1; }
Counter make() { return {}; }

void writes(Counter counter, float4 color, Optional<int> maybe)
{
    let fixed = 1;
    fixed = 2; //~ error E0305 `var`
    exposure = 1; //~ error E0305 input of the shader
    limit++; //~ error E0305
    input[0] = 1; //~ error E0305 can only be read
    counter.id = 1; //~ error E0305
    counter.twice = 4; //~ error E0305 no `set`
    int read = counter.sink; //~ error E0305 no `get`
    color.xx = 1; //~ error E0305 repeats
    maybe.value = 1; //~ error E0305
    fill(1.0); //~ error E0305
    fill(counter.count); //~ error E0301 written to
    make().bump(); //~ error E0305
    let change = () => { color.x = 1; }; //~ error E0305 captures
}
