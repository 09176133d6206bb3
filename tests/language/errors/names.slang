// Names that are missing, doubled, hidden or of the wrong kind.
struct Point { float x; private float secret; }
struct Point {} //~ error E0203
namespace left { static int shared_name; }
namespace right { static int shared_name; }
using namespace left;
using namespace right;

void names(Point point, int brightness)
{
    int copy = brightnes; //~ error E0201 did you mean `brightness`
    int copy; //~ error E0203
    float y = point.y; //~ error E0202 `Point` has no member `y`
    float z = float2(1, 2).z; //~ error E0202
    float s = point.secret; //~ error E0205 private
    float t = Point.x; //~ error E0207
    int u = shared_name; //~ error E0204
    int v = left.missing; //~ error E0201 namespace
    brightness w; //~ error E0206 expected a type
    int k = Point; //~ error E0206 expected a value
    brightness(); //~ error E0206 cannot be called
    point->x; //~ error E0202 needs a pointer
    this.x; //~ error E0201 no `this`
}
