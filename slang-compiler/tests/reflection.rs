//! Reflection as JSON. Each expected fragment is what slangc writes, without its spaces and quotes.

use slang_compiler::driver::{self, Options};
use slang_compiler::syntax::{Files, Input};
use std::io;
use std::path::Path;

#[track_caller]
fn assert_reflects(source: &str, fragments: &[&str]) {
    struct Nowhere;
    impl Files for Nowhere {
        fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
            Err(io::Error::other(format!("{} is not needed", path.display())))
        }
    }
    let input = Input::Text { path: "test.slang".into(), bytes: source.into() };
    let options = Options { wants_reflection: true, allows_no_entry: true, ..Options::default() };
    let report = driver::compile(input, &Nowhere, &options);
    let json = report.value.and_then(|compiled| compiled.reflection);
    let json = json.unwrap_or_else(|| panic!("{:?}", report.diagnostics)).replace([' ', '\n', '"'], "");
    for fragment in fragments {
        assert!(json.contains(fragment), "{fragment}\nis not in\n{json}");
    }
}

#[test]
fn plain_data_has_offsets_sizes_and_strides() {
    assert_reflects(
        "struct Light { float3 position; half power; int masks[2]; }; uniform float gain; StructuredBuffer<Light> lights;",
        &[
            "{name:gain,binding:{kind:uniform,offset:0,size:4,elementStride:0},type:{kind:scalar,scalarType:float32,",
            "{name:lights,binding:{kind:descriptorTableSlot,index:1},type:{kind:resource,baseShape:structuredBuffer,",
            "sizes:[{kind:uniform,value:2,alignment:2}]},binding:{kind:uniform,offset:12,size:2,elementStride:0}}",
            "uniformStride:4,sizes:[{kind:uniform,value:8,alignment:4}]},binding:{kind:uniform,offset:16,size:8,",
        ],
    );
}

#[test]
fn resources_have_bindings_and_blocks_have_sets() {
    assert_reflects(
        r#"struct Material { float4 color; Texture2D map; SamplerState filter; };
        [vk::binding(2, 3)] ConstantBuffer<Material> first;
        ParameterBlock<Material> second;
        [format("rgba8")] RWTexture2DArray<float4> target;
        [vk::constant_id(7)] const int taps = 3;
        [vk::push_constant] ConstantBuffer<float2> shift;"#,
        &[
            "{name:first,binding:{kind:descriptorTableSlot,space:3,index:2,count:3},type:{kind:constantBuffer,",
            "{name:second,binding:{kind:subElementRegisterSpace,index:1},type:{kind:parameterBlock,",
            "containerVarLayout:{bindings:[{kind:descriptorTableSlot,index:0},{kind:subElementRegisterSpace,index:0}]}",
            "format:rgba8,type:{kind:resource,baseShape:texture2D,array:true,access:readWrite,",
            "{name:taps,binding:{kind:specializationConstant,index:7},",
            "{name:shift,binding:{kind:pushConstantBuffer,index:0},",
            "bindlessSpaceIndex:2",
        ],
    );
}

#[test]
fn entry_points_have_locations_semantics_and_sizes() {
    assert_reflects(
        r#"struct Shaded { float4 position : SV_Position; float2 uv : TexCoord1; };
        [shader("vertex")] Shaded place(float3 corner : POSITION, out float fog) { fog = 1; return {}; }
        [shader("compute")] [numthreads(4, 2, 1)] void step(uint id : SV_GroupIndex, uniform float2 by) {}"#,
        &[
            "{name:corner,stage:vertex,binding:{kind:varyingInput,index:0},semanticName:POSITION,type:",
            "result:{stage:vertex,binding:{kind:varyingOutput,index:1},type:{kind:struct,name:Shaded,",
            "binding:{kind:varyingOutput,index:0},semanticName:TEXCOORD,semanticIndex:1}",
            "{name:id,semanticName:SV_GROUPINDEX,type:{kind:scalar,scalarType:uint32,sizes:[]}}",
            "{name:by,binding:{kind:uniform,offset:0,size:8,elementStride:4},",
            "threadGroupSize:[4,2,1]",
        ],
    );
}

#[test]
fn subpass_inputs_have_indices_of_their_own() {
    assert_reflects(
        "[vk::input_attachment_index(1)] SubpassInput placed; SubpassInput pair[2]; SubpassInput lone;",
        &[
            "{kind:descriptorTableSlot,index:1},{kind:inputAttachmentIndex,index:2,count:2}",
            "{kind:descriptorTableSlot,index:2},{kind:inputAttachmentIndex,index:0}",
        ],
    );
}
