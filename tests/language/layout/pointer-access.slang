// Every shape can be loaded and stored through a pointer, with its alignment stated.
//@ compiles
//@ spirv PhysicalStorageBuffer64
//@ spirv Aligned 8
//@ spirv Aligned 2
struct Node { Node* next; half3 color; float4x4 turn; bool isLeaf; Atomic<float> weight; }
struct List { uint count; float items[]; }

[shader("compute")]
[numthreads(1, 1, 1)]
void main(uint index : SV_GroupIndex, Node* node, float4x4* matrices, List* list)
{
    node[index] = *node->next;
    node->color[index] = half(matrices[1][index].y);
    matrices[index] = node->turn;
    list->items[list->count] = node->isLeaf ? 1 : node->weight.compareExchange(0, 1);
}
