// verdict: pass
// options: --schedules 2 --steps 1000
// report: \A(?![\s\S]*did not end)
// Characters that have been read ahead cost a lone thread hardly any steps.
#include <assert.h>
#include <stdio.h>

enum { LENGTH = 4000 };

int main(void)
{
    FILE *file = tmpfile();
    fprintf(file, "%*s", LENGTH, "");
    rewind(file);
    int spaces = 0;
    while (fgetc(file) == ' ')
        spaces++;
    assert(spaces == LENGTH);
}
