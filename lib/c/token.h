/* The library's own name for strtok_r, since a program may define a function of that name. */
#pragma once

char *__baton_next_token(char *text, const char *separators, char **rest);
