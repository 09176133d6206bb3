typedef int Length;
