//! The render pass and the graphics pipeline of a scene.

use crate::image::{COLOR, DEPTH};
use crate::scene::{AREA, SIDE, Scene};
use crate::support::device;
use ash::vk;

/// Colour targets, then a depth target. All keep what they held.
pub unsafe fn render_pass(raw: &ash::Device, targets: u32) -> vk::RenderPass {
    let layout = vk::ImageLayout::GENERAL;
    let attachments = Vec::from_iter((0..=targets).map(|index| {
        let attachment = vk::AttachmentDescription::default().format(if index < targets { COLOR } else { DEPTH });
        attachment.samples(vk::SampleCountFlags::TYPE_1).initial_layout(layout).final_layout(layout)
    }));
    let references: Vec<_> = (0..=targets).map(|attachment| vk::AttachmentReference { attachment, layout }).collect();
    let (depth, colors) = references.split_last().unwrap();
    let subpasses = [vk::SubpassDescription::default().color_attachments(colors).depth_stencil_attachment(depth)];
    let info = vk::RenderPassCreateInfo::default().attachments(&attachments).subpasses(&subpasses);
    unsafe { raw.create_render_pass(&info, None) }.unwrap()
}

/// Each attribute has the next location, and follows the one before it in the vertex.
fn attributes(sizes: &[u32]) -> Vec<vk::VertexInputAttributeDescription> {
    use vk::Format as F;
    let formats = [F::R32_SFLOAT, F::R32G32_SFLOAT, F::R32G32B32_SFLOAT, F::R32G32B32A32_SFLOAT];
    Vec::from_iter(sizes.iter().enumerate().map(|(index, &size)| vk::VertexInputAttributeDescription {
        location: index as u32,
        binding: 0,
        format: formats[size as usize - 1],
        offset: 4 * sizes[..index].iter().sum::<u32>(),
    }))
}

pub unsafe fn pipeline(
    raw: &ash::Device,
    scene: &Scene,
    words: &[u32],
    layout: vk::PipelineLayout,
    pass: vk::RenderPass,
) -> vk::Pipeline {
    let module = unsafe { raw.create_shader_module(&vk::ShaderModuleCreateInfo::default().code(words), None) }.unwrap();
    device::complaints().unwrap();
    let entries = Vec::from_iter((0..scene.constants.len()).map(|index| vk::SpecializationMapEntry {
        constant_id: index as u32,
        offset: 4 * index as u32,
        size: 4,
    }));
    let constants: Vec<_> = scene.constants.iter().flat_map(|word| word.to_le_bytes()).collect();
    let specialization = vk::SpecializationInfo::default().map_entries(&entries).data(&constants);
    let stage = vk::PipelineShaderStageCreateInfo::default().module(module).specialization_info(&specialization);
    let stages = [
        stage.stage(vk::ShaderStageFlags::VERTEX).name(c"vertex"),
        stage.stage(vk::ShaderStageFlags::FRAGMENT).name(c"fragment"),
    ];
    let attributes = attributes(scene.attributes);
    let bindings = [vk::VertexInputBindingDescription::default().stride(4 * scene.attributes.iter().sum::<u32>())];
    let input = vk::PipelineVertexInputStateCreateInfo::default()
        .vertex_binding_descriptions(&bindings)
        .vertex_attribute_descriptions(&attributes);
    let assembly = vk::PipelineInputAssemblyStateCreateInfo::default().topology(vk::PrimitiveTopology::TRIANGLE_LIST);
    let (viewports, scissors) =
        ([vk::Viewport::default().width(SIDE as f32).height(SIDE as f32).max_depth(1.0)], [AREA]);
    let viewport = vk::PipelineViewportStateCreateInfo::default().viewports(&viewports).scissors(&scissors);
    let raster =
        vk::PipelineRasterizationStateCreateInfo::default().front_face(vk::FrontFace::CLOCKWISE).line_width(1.0);
    let samples = vk::PipelineMultisampleStateCreateInfo::default().rasterization_samples(vk::SampleCountFlags::TYPE_1);
    let depth = vk::PipelineDepthStencilStateCreateInfo::default().depth_test_enable(true).depth_write_enable(true);
    let depth = depth.depth_compare_op(vk::CompareOp::LESS_OR_EQUAL);
    let target = vk::PipelineColorBlendAttachmentState::default().color_write_mask(vk::ColorComponentFlags::RGBA);
    let targets = vec![target; scene.targets as usize];
    let blend = vk::PipelineColorBlendStateCreateInfo::default().attachments(&targets);
    let info = vk::GraphicsPipelineCreateInfo::default()
        .stages(&stages)
        .vertex_input_state(&input)
        .input_assembly_state(&assembly)
        .viewport_state(&viewport)
        .rasterization_state(&raster)
        .multisample_state(&samples)
        .depth_stencil_state(&depth)
        .color_blend_state(&blend)
        .layout(layout)
        .render_pass(pass);
    let pipelines = unsafe { raw.create_graphics_pipelines(vk::PipelineCache::null(), &[info], None) };
    device::complaints().unwrap();
    pipelines.unwrap()[0]
}
