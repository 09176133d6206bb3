float brightness(float3 color)
{
	return dot(color, weights);
}
