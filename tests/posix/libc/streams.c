/* Streams on a pipe: buffering, every way of reading, pushing back, and the error flags. */
#define _GNU_SOURCE
#include <assert.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static FILE *stream_of(const char *text)
{
    int ends[2];
    assert(pipe(ends) == 0);
    assert(dprintf(ends[1], "%s", text) == (int)strlen(text));
    close(ends[1]);
    return fdopen(ends[0], "r");
}

static void test_lines(void)
{
    char *text;
    assert(asprintf(&text, "abcdef\n%02999d\na:b", 1) == 3010);
    FILE *stream = stream_of(text);
    char part[5];
    assert(fgets(part, sizeof part, stream) == part && strcmp(part, "abcd") == 0);
    assert(fgets(part, sizeof part, stream) == part && strcmp(part, "ef\n") == 0);
    char *line = NULL;
    size_t capacity = 0;
    assert(getline(&line, &capacity, stream) == 3000 && strncmp(line, text + 7, 3000) == 0);
    assert(getdelim(&line, &capacity, ':', stream) == 2 && strcmp(line, "a:") == 0);
    assert(!feof(stream));
    assert(getline(&line, &capacity, stream) == 1 && strcmp(line, "b") == 0);
    assert(getline(&line, &capacity, stream) == -1 && feof(stream) && !ferror(stream));
    assert(fgets(part, sizeof part, stream) == NULL && strcmp(part, "ef\n") == 0);
    free(line);
    free(text);
    assert(fclose(stream) == 0);
}

static void test_scanning(void)
{
    FILE *stream = stream_of("12x \xff 2.5 word 12345");
    int number = 0;
    double real = 0;
    char *word = NULL;
    assert(fscanf(stream, "%d%lf", &number, &real) == 1 && number == 12);
    assert(getc(stream) == 'x' && ungetc('y', stream) == 'y' && getc(stream) == 'y');
    assert(getc(stream) == ' ');
    assert(getc(stream) == 0xff);
    assert(fscanf(stream, "%lf %ms ", &real, &word) == 2 && real == 2.5);
    assert(strcmp(word, "word") == 0);
    free(word);
    char pairs[8];
    assert(fread(pairs, 2, 4, stream) == 2 && memcmp(pairs, "1234", 4) == 0);
    assert(fscanf(stream, "%d", &number) == EOF && feof(stream));
    assert(ungetc('7', stream) == '7' && !feof(stream));
    assert(fscanf(stream, "%d", &number) == 1 && number == 7);

    assert(fputc('a', stream) == EOF && ferror(stream) && errno == EBADF);
    clearerr(stream);
    assert(!ferror(stream) && !feof(stream));
    assert(ftell(stream) == -1 && errno == ESPIPE);
    assert(fclose(stream) == 0);
}

/* A mark that is written past the stream shows how much the stream has sent. */
static void test_buffering(int mode, const char *expected)
{
    int ends[2];
    assert(pipe(ends) == 0);
    FILE *stream = fdopen(ends[1], "w");
    assert(setvbuf(stream, NULL, mode, BUFSIZ) == 0 && fileno(stream) == ends[1]);
    assert(fprintf(stream, "%d\nb", 1) == 3);
    assert(write(ends[1], "|", 1) == 1);
    assert(fflush(NULL) == 0);
    assert(write(ends[1], "|", 1) == 1);
    assert(fwrite("cdef", 2, 2, stream) == 2 && fclose(stream) == 0);

    char text[16] = "";
    stream = fdopen(ends[0], "r");
    assert(fread(text, 1, sizeof text, stream) == strlen(expected) && strcmp(text, expected) == 0);
    assert(fclose(stream) == 0);
}

static void test_opening(void)
{
    assert(fopen("/no/such/file", "r") == NULL && errno == ENOENT);
    assert(fopen("/dev/null", "?") == NULL && errno == EINVAL);
    assert(fdopen(99, "r") == NULL && errno == EBADF);
    assert(dprintf(99, "lost") == -1 && errno == EBADF);
    FILE *nothing = fopen("/dev/null", "r+");
    assert(fprintf(nothing, "%5000d", 1) == 5000 && fflush(nothing) == 0);
    assert(getc(nothing) == EOF && fclose(nothing) == 0);
}

int main(void)
{
    test_lines();
    test_scanning();
    test_buffering(_IONBF, "1\nb||cdef");
    test_buffering(_IOLBF, "1\n|b|cdef");
    test_buffering(_IOFBF, "|1\nb|cdef");
    test_opening();
    return 0;
}
