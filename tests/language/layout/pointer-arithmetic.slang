// Behind a pointer, data has the scalar layout. Nothing is read here, so any address serves.
//@ push u64 4096
//@ expect 0:0 u64 4192 4064 4104 4128 4124 4120
struct Node { Node* next; float3 position; float2x2 turn; bool isLeaf; float weights[2]; }

RWStructuredBuffer<uint64_t> found;

[numthreads(1, 1, 1)]
void main(uint zero : SV_GroupIndex, Node* nodes)
{
    found[0] = uint64_t(nodes + 2);
    found[1] = uint64_t(&nodes->next - int(zero + 4));
    found[2] = uint64_t(&nodes->position);
    found[3] = uint64_t(&nodes->position.x + 6);
    found[4] = uint64_t(&nodes[zero].position.y + 4);
    found[5] = uint64_t((float*)nodes + 6);
}
