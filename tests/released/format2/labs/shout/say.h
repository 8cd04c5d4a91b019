void say(const char *who, const char *what);
