interface ISource { int read(); }
struct Six : ISource { int read() { return 6; } }

export static const int width = 4;
export struct Source : ISource = Six;
export int chosen() { return 9; }
