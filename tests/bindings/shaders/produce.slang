import parts.sample;

[numthreads(1, 1, 1)]
void produce(uniform RWStructuredBuffer<Sample<float>> samples) { samples[0] = Sample<float>(0x1.8p1, Quality.Fine); }
