// Subpass inputs without an index take the first free run.
//@ compiles 0:0 0:2 0:4 0:6
//@ spirv InputAttachmentIndex 0
//@ spirv InputAttachmentIndex 2
//@ spirv InputAttachmentIndex 5
//@ spirv InputAttachmentIndex 9
struct Pair { SubpassInput first; SubpassInput second; }

SubpassInput lone;
[vk::input_attachment_index(1)] SubpassInput placed;
SubpassInput several[2];
Pair pair;
[vk::input_attachment_index(8)] Pair placedPair;

[shader("fragment")]
float4 main() : SV_Target
{
    return lone.SubpassLoad() + several[1].SubpassLoad() + pair.second.SubpassLoad() + placedPair.second.SubpassLoad();
}
