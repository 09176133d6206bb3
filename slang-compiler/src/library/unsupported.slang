// Names from Slang's library whose features are not supported. Any use of one is an error that names the feature,
// whatever its arguments, so the declarations here have none.

[__unsupported("ray tracing")] struct RaytracingAccelerationStructure {}
[__unsupported("ray tracing")] struct RayDesc {}
[__unsupported("ray tracing")] struct RayQuery {}
[__unsupported("ray tracing")] struct HitObject {}
[__unsupported("ray tracing")] struct BuiltInTriangleIntersectionAttributes {}
[__unsupported("ray tracing")] struct RAY_FLAG {}
[__unsupported("ray tracing")] struct RAYQUERY_FLAG {}
[__unsupported("ray tracing")] struct COMMITTED_STATUS {}
[__unsupported("ray tracing")] struct CANDIDATE_TYPE {}
[__unsupported("ray tracing")] void TraceRay();
[__unsupported("ray tracing")] void TraceMotionRay();
[__unsupported("ray tracing")] void CallShader();
[__unsupported("ray tracing")] void ReportHit();
[__unsupported("ray tracing")] void IgnoreHit();
[__unsupported("ray tracing")] void AcceptHitAndEndSearch();
[__unsupported("ray tracing")] void ReorderThread();
[__unsupported("ray tracing")] void DispatchRaysIndex();
[__unsupported("ray tracing")] void DispatchRaysDimensions();
[__unsupported("ray tracing")] void WorldRayOrigin();
[__unsupported("ray tracing")] void WorldRayDirection();
[__unsupported("ray tracing")] void ObjectRayOrigin();
[__unsupported("ray tracing")] void ObjectRayDirection();
[__unsupported("ray tracing")] void RayTMin();
[__unsupported("ray tracing")] void RayTCurrent();
[__unsupported("ray tracing")] void RayCurrentTime();
[__unsupported("ray tracing")] void RayFlags();
[__unsupported("ray tracing")] void InstanceIndex();
[__unsupported("ray tracing")] void InstanceID();
[__unsupported("ray tracing")] void GeometryIndex();
[__unsupported("ray tracing")] void PrimitiveIndex();
[__unsupported("ray tracing")] void HitKind();
[__unsupported("ray tracing")] void HitTriangleVertexPosition();
[__unsupported("ray tracing")] void ObjectToWorld();
[__unsupported("ray tracing")] void ObjectToWorld3x4();
[__unsupported("ray tracing")] void ObjectToWorld4x3();
[__unsupported("ray tracing")] void WorldToObject();
[__unsupported("ray tracing")] void WorldToObject3x4();
[__unsupported("ray tracing")] void WorldToObject4x3();
[__unsupported("ray tracing")] void GetClusterID();
[__unsupported("ray tracing")] void GetLssPositionsAndRadii();
[__unsupported("ray tracing")] void GetSpherePositionAndRadius();
[__unsupported("ray tracing")] void IsLssHit();
[__unsupported("ray tracing")] void IsSphereHit();
[__unsupported("ray tracing")] void MaybeReorderThread();
[__unsupported("ray tracing")] static const uint RAY_FLAG_NONE = 0;
[__unsupported("ray tracing")] static const uint RAY_FLAG_FORCE_OPAQUE = 0;
[__unsupported("ray tracing")] static const uint RAY_FLAG_FORCE_NON_OPAQUE = 0;
[__unsupported("ray tracing")] static const uint RAY_FLAG_ACCEPT_FIRST_HIT_AND_END_SEARCH = 0;
[__unsupported("ray tracing")] static const uint RAY_FLAG_SKIP_CLOSEST_HIT_SHADER = 0;
[__unsupported("ray tracing")] static const uint RAY_FLAG_CULL_BACK_FACING_TRIANGLES = 0;
[__unsupported("ray tracing")] static const uint RAY_FLAG_CULL_FRONT_FACING_TRIANGLES = 0;
[__unsupported("ray tracing")] static const uint RAY_FLAG_CULL_OPAQUE = 0;
[__unsupported("ray tracing")] static const uint RAY_FLAG_CULL_NON_OPAQUE = 0;
[__unsupported("ray tracing")] static const uint RAY_FLAG_SKIP_TRIANGLES = 0;
[__unsupported("ray tracing")] static const uint RAY_FLAG_SKIP_PROCEDURAL_PRIMITIVES = 0;
[__unsupported("ray tracing")] static const uint COMMITTED_NOTHING = 0;
[__unsupported("ray tracing")] static const uint COMMITTED_TRIANGLE_HIT = 0;
[__unsupported("ray tracing")] static const uint COMMITTED_PROCEDURAL_PRIMITIVE_HIT = 0;
[__unsupported("ray tracing")] static const uint CANDIDATE_NON_OPAQUE_TRIANGLE = 0;
[__unsupported("ray tracing")] static const uint CANDIDATE_PROCEDURAL_PRIMITIVE = 0;
[__unsupported("ray tracing")] static const uint HIT_KIND_TRIANGLE_FRONT_FACE = 0;
[__unsupported("ray tracing")] static const uint HIT_KIND_TRIANGLE_BACK_FACE = 0;
[__unsupported("ray tracing")] static const uint RAY_FLAG_FORCE_OMM_2_STATE = 0;
[__unsupported("ray tracing")] static const uint RAYQUERY_FLAG_NONE = 0;
[__unsupported("ray tracing")] static const uint RAYQUERY_FLAG_ALLOW_OPACITY_MICROMAPS = 0;

[__unsupported("mesh shading")] struct OutputVertices {}
[__unsupported("mesh shading")] struct OutputIndices {}
[__unsupported("mesh shading")] struct OutputPrimitives {}
[__unsupported("mesh shading")] void SetMeshOutputCounts();
[__unsupported("mesh shading")] void DispatchMesh();

[__unsupported("the geometry stage")] struct PointStream {}
[__unsupported("the geometry stage")] struct LineStream {}
[__unsupported("the geometry stage")] struct TriangleStream {}

[__unsupported("tessellation")] struct InputPatch {}
[__unsupported("tessellation")] struct OutputPatch {}
[__unsupported("tessellation")] void ProcessIsolineTessFactors();
[__unsupported("tessellation")] void ProcessTriTessFactorsAvg();
[__unsupported("tessellation")] void ProcessTriTessFactorsMax();
[__unsupported("tessellation")] void ProcessTriTessFactorsMin();
[__unsupported("tessellation")] void ProcessQuadTessFactorsAvg();
[__unsupported("tessellation")] void ProcessQuadTessFactorsMax();
[__unsupported("tessellation")] void ProcessQuadTessFactorsMin();
[__unsupported("tessellation")] void Process2DQuadTessFactorsAvg();
[__unsupported("tessellation")] void Process2DQuadTessFactorsMax();
[__unsupported("tessellation")] void Process2DQuadTessFactorsMin();

[__unsupported("automatic differentiation")] struct DifferentialPair {}
[__unsupported("automatic differentiation")] struct DifferentialPtrPair {}
[__unsupported("automatic differentiation")] struct NullDifferential {}
[__unsupported("automatic differentiation")] struct IDifferentiableFunc {}
[__unsupported("automatic differentiation")] struct IDifferentiableMutatingFunc {}
[__unsupported("automatic differentiation")] struct IDifferentiablePtrType {}
[__unsupported("automatic differentiation")] struct IForwardDifferentiable {}
[__unsupported("automatic differentiation")] struct IBackwardDifferentiable {}
[__unsupported("automatic differentiation")] void diffPair();
[__unsupported("automatic differentiation")] void detach();
[__unsupported("automatic differentiation")] void updatePrimal();
[__unsupported("automatic differentiation")] void updateDiff();
[__unsupported("automatic differentiation")] void updatePair();
[__unsupported("automatic differentiation")] void isDifferentialNull();

[__unsupported("cooperative matrix and vector arithmetic")] struct CoopMat {}
[__unsupported("cooperative matrix and vector arithmetic")] struct CoopVec {}
[__unsupported("cooperative matrix and vector arithmetic")] struct CoopMatMatrixUse {}
[__unsupported("cooperative matrix and vector arithmetic")] struct CoopMatMatrixLayout {}
[__unsupported("cooperative matrix and vector arithmetic")] struct CoopMatClampMode {}
[__unsupported("cooperative matrix and vector arithmetic")] struct CoopVecComponentType {}
[__unsupported("cooperative matrix and vector arithmetic")] struct CoopVecMatrixLayout {}
[__unsupported("cooperative matrix and vector arithmetic")] struct TensorLayout {}
[__unsupported("cooperative matrix and vector arithmetic")] struct linalg {}
[__unsupported("cooperative matrix and vector arithmetic")] struct ICoopElement {}
[__unsupported("cooperative matrix and vector arithmetic")] struct IFloatingPointCoopElement {}
[__unsupported("cooperative matrix and vector arithmetic")] void coopVecLoad();
[__unsupported("cooperative matrix and vector arithmetic")] void coopVecMatMul();
[__unsupported("cooperative matrix and vector arithmetic")] void coopVecMatMulAdd();
[__unsupported("cooperative matrix and vector arithmetic")] void coopVecLoadCoherent();
[__unsupported("cooperative matrix and vector arithmetic")] void coopVecLoadGroupshared();
[__unsupported("cooperative matrix and vector arithmetic")] void coopVecMatMulPacked();
[__unsupported("cooperative matrix and vector arithmetic")] void coopVecMatMulAddPacked();
[__unsupported("cooperative matrix and vector arithmetic")] void coopVecOuterProductAccumulate();
[__unsupported("cooperative matrix and vector arithmetic")] void coopVecReduceSumAccumulate();
[__unsupported("cooperative matrix and vector arithmetic")] void coopMatLoad();
[__unsupported("cooperative matrix and vector arithmetic")] void coopMatMulAdd();

[__unsupported("the 8-bit and brain floating-point types")] struct BFloat16 {}
[__unsupported("the 8-bit and brain floating-point types")] struct FloatE4M3 {}
[__unsupported("the 8-bit and brain floating-point types")] struct FloatE5M2 {}

[__unsupported("sampler feedback")] struct FeedbackTexture2D {}
[__unsupported("sampler feedback")] struct FeedbackTexture2DArray {}
[__unsupported("sampler feedback")] struct SAMPLER_FEEDBACK_MIN_MIP {}
[__unsupported("sampler feedback")] struct SAMPLER_FEEDBACK_MIP_REGION_USED {}

[__unsupported("work graphs")] struct DispatchNodeInputRecord {}
[__unsupported("work graphs")] struct NodePayloadPtr {}

[__unsupported("CUDA and PyTorch interoperation")] struct TensorView {}
[__unsupported("CUDA and PyTorch interoperation")] struct DiffTensorView {}
[__unsupported("CUDA and PyTorch interoperation")] struct TorchTensor {}
[__unsupported("CUDA and PyTorch interoperation")] struct IDiffTensorWrapper {}
[__unsupported("CUDA and PyTorch interoperation")] struct AtomicAdd {}
[__unsupported("CUDA and PyTorch interoperation")] void cudaThreadIdx();
[__unsupported("CUDA and PyTorch interoperation")] void cudaBlockIdx();
[__unsupported("CUDA and PyTorch interoperation")] void cudaBlockDim();
[__unsupported("CUDA and PyTorch interoperation")] void syncTorchCudaStream();

[__unsupported("a query that Vulkan lacks")] void GetRenderTargetSampleCount();
[__unsupported("a query that Vulkan lacks")] void GetRenderTargetSamplePosition();

[__unsupported("a pointer with a data layout of its own")] struct LayoutPtr {}

[__unsupported("stopping a shader")] void abort();
[__unsupported("stopping a shader")] void debugBreak();

[__unsupported("atomics on vectors")] void InterlockedAddF16x2();
[__unsupported("16-bit atomics through a pointer")] void InterlockedAddF16Emulated();

[__unsupported("reading one descriptor as several types")] struct __DynamicResource {}
[__unsupported("reading one descriptor as several types")] struct __DynamicResourceKind {}
[__unsupported("reading one descriptor as several types")] void __getEquivalentStructuredBuffer();
[__unsupported("the address of a buffer")] void __getStructuredBufferPtr();
[__unsupported("the address of a buffer")] void __getByteAddressBufferPtr();

[__unsupported("a storage texture with a sampler")] struct RWSampler1D {}
[__unsupported("a storage texture with a sampler")] struct RWSampler1DArray {}
[__unsupported("a storage texture with a sampler")] struct RWSampler2D {}
[__unsupported("a storage texture with a sampler")] struct RWSampler2DArray {}
[__unsupported("a storage texture with a sampler")] struct RWSampler3D {}

[__unsupported("a texture of generic shape")] struct _Texture {}
[__unsupported("a texture of generic shape")] struct __ITextureShape {}
[__unsupported("a texture of generic shape")] struct __Shape1D {}
[__unsupported("a texture of generic shape")] struct __Shape2D {}
[__unsupported("a texture of generic shape")] struct __Shape3D {}
[__unsupported("a texture of generic shape")] struct __ShapeCube {}
[__unsupported("a texture of generic shape")] struct __ShapeBuffer {}

[__unsupported("texture footprints")] struct TextureFootprint {}
[__unsupported("texture footprints")] struct TextureFootprint2D {}
[__unsupported("texture footprints")] struct TextureFootprint3D {}

extension<T : ITexelElement, let A : int, let C : int, let S : int, let Combined : int> __Texture<T, A, C, S, Combined>
{
    [__unsupported("a comparison of any channel but red")] void GatherCmpGreen();
    [__unsupported("a comparison of any channel but red")] void GatherCmpBlue();
    [__unsupported("a comparison of any channel but red")] void GatherCmpAlpha();
    [__unsupported("texture footprints")] void queryFootprintCoarse();
    [__unsupported("texture footprints")] void queryFootprintCoarseBias();
    [__unsupported("texture footprints")] void queryFootprintCoarseClamp();
    [__unsupported("texture footprints")] void queryFootprintCoarseBiasClamp();
    [__unsupported("texture footprints")] void queryFootprintCoarseLevel();
    [__unsupported("texture footprints")] void queryFootprintCoarseGrad();
    [__unsupported("texture footprints")] void queryFootprintCoarseGradClamp();
    [__unsupported("texture footprints")] void queryFootprintFine();
    [__unsupported("texture footprints")] void queryFootprintFineBias();
    [__unsupported("texture footprints")] void queryFootprintFineClamp();
    [__unsupported("texture footprints")] void queryFootprintFineBiasClamp();
    [__unsupported("texture footprints")] void queryFootprintFineLevel();
    [__unsupported("texture footprints")] void queryFootprintFineGrad();
    [__unsupported("texture footprints")] void queryFootprintFineGradClamp();
}
