#pragma once
int five() { return 5; }
