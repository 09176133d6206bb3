module unit_square;
__include area;
__include "side.slang";
__exported import measure;
