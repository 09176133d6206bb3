// Generics and a pack: the peaks of several filters over a window of samples.
StructuredBuffer<float> input;
RWStructuredBuffer<float> output;

interface IFilter<T>
{
    [mutating] T feed(T sample);
}

struct Average<T : IFloat, let N : int> : IFilter<T>
{
    T history[N];

    [mutating] T feed(T sample)
    {
        T sum = sample;
        [ForceUnroll] for (int i = N - 1; i > 0; i--)
        {
            history[i] = history[i - 1];
            sum = sum + history[i];
        }
        history[0] = sample;
        return sum / T(float(N));
    }
}

struct Decay<T : IFloat> : IFilter<T>
{
    T state;
    T rate;

    [mutating] T feed(T sample)
    {
        state = state + (sample - state) * rate;
        return state;
    }
}

struct Then<A : IFilter<float>, B : IFilter<float>> : IFilter<float>
{
    A first;
    B second;
    [mutating] float feed(float sample) { return second.feed(first.feed(sample)); }
}

float peak<F : IFilter<float>>(uint start, F initial)
{
    F filter = initial;
    float highest = 0;
    for (uint i = 0; i < 256; i++)
        highest = max(highest, filter.feed(input[(start + i) % 4096]));
    return highest;
}

void add(inout float sum, float term) { sum += term; }

float sumOfPeaks<each F : IFilter<float>>(uint start, expand each F filters)
{
    float sum = 0;
    expand add(sum, peak(start, each filters));
    return sum;
}

[numthreads(64, 1, 1)]
void main(uint3 id : SV_DispatchThreadID)
{
    Average<float, 4> wide = { { 0, 0, 0, 0 } };
    Then<Average<float, 2>, Decay<float>> chain = { { { 0, 0 } }, { 0, 0.25 } };
    output[id.x] = sumOfPeaks(id.x, wide, chain);
}
