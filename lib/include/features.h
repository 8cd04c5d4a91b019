/* Some programs include this glibc header. Baton's headers need nothing from it. */
#pragma once
