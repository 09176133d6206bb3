enum Quality { Rough, Fine }
struct Sample<T> { T value; Quality quality; }
