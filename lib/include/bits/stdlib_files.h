/* The part of <stdlib.h> that is about files. */
#pragma once
