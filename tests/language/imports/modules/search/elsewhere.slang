int found() { return 4; }
