[SpecializationConstant] const int side = 4;
[SpecializationConstant] const int area = side * side; //~ error E0911
[SpecializationConstant] const int endless = endless; //~ error E0911
RWStructuredBuffer<int> found;

[shader("compute")]
[numthreads(1, 1, 1)]
void main() { found[0] = area + endless; }
