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

[__unsupported("automatic differentiation")] struct DifferentialPair {}
[__unsupported("automatic differentiation")] struct DifferentialPtrPair {}
[__unsupported("automatic differentiation")] struct NullDifferential {}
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
[__unsupported("cooperative matrix and vector arithmetic")] struct ICoopElement {}
[__unsupported("cooperative matrix and vector arithmetic")] struct IFloatingPointCoopElement {}
[__unsupported("cooperative matrix and vector arithmetic")] void coopVecLoad();
[__unsupported("cooperative matrix and vector arithmetic")] void coopVecMatMul();
[__unsupported("cooperative matrix and vector arithmetic")] void coopVecMatMulAdd();
[__unsupported("cooperative matrix and vector arithmetic")] void coopMatLoad();
[__unsupported("cooperative matrix and vector arithmetic")] void coopMatMulAdd();

[__unsupported("the 8-bit and brain floating-point types")] struct BFloat16 {}
[__unsupported("the 8-bit and brain floating-point types")] struct FloatE4M3 {}
[__unsupported("the 8-bit and brain floating-point types")] struct FloatE5M2 {}

[__unsupported("sampler feedback")] struct FeedbackTexture2D {}
[__unsupported("sampler feedback")] struct FeedbackTexture2DArray {}

[__unsupported("work graphs")] struct DispatchNodeInputRecord {}
[__unsupported("work graphs")] struct NodePayloadPtr {}

[__unsupported("CUDA and PyTorch interoperation")] struct TensorView {}
[__unsupported("CUDA and PyTorch interoperation")] struct DiffTensorView {}
[__unsupported("CUDA and PyTorch interoperation")] struct TorchTensor {}
[__unsupported("CUDA and PyTorch interoperation")] void cudaThreadIdx();
[__unsupported("CUDA and PyTorch interoperation")] void cudaBlockIdx();
[__unsupported("CUDA and PyTorch interoperation")] void cudaBlockDim();

[__unsupported("a query that Vulkan lacks")] void GetRenderTargetSampleCount();
[__unsupported("a query that Vulkan lacks")] void GetRenderTargetSamplePosition();
