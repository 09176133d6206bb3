//@ compiles 0:0 0:1
//@ spirv InputAttachmentIndex 2
//@ no-spirv WithoutFormat
[vk::input_attachment_index(2)] SubpassInput albedo;
[vk::input_attachment_index(0)] SubpassInputMS<int> ids;

[shader("fragment")]
float4 main() : SV_Target { return albedo.SubpassLoad() + ids.SubpassLoad(1); }
