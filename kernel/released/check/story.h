#include "check/program/story.h"
