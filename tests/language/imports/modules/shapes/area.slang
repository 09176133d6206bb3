implementing unit_square;
__include side;
public Length area() { return side() * side(); }
