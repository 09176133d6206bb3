// Printing, clocks, and hints to the compiler.

[__intrinsic(Printf)] void printf<each T>(String format, expand each T arguments);

[__intrinsic(StringHash)] int getStringHash(String text);

[__intrinsic(ReadClock, __DeviceScope)] uint2 getRealtimeClock();
uint getRealtimeClockLow() { return getRealtimeClock().x; }
[__intrinsic(ReadClock, __WaveScope)] uint2 clock2x32ARB();
uint64_t clockARB() { return bit_cast<uint64_t>(clock2x32ARB()); }

// These say that a variable is left alone on purpose.
void unused<T>(inout T value) {}
void unmodified<T>(out T value) {}
