struct Plain {}

void real<let X : float>() {} //~ error E0404
void whole<let X : Plain>() {} //~ error E0404
void notInterface<T : Plain>() {} //~ error E0404
void constrainedValue<let N : int>() where N : IInteger {} //~ error
