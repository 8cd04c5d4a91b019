// Streams on files, on commands and on memory.
#include "scratch.h"

static bool has_line(FILE *stream, const char *expected)
{
    char line[64];
    return fgets(line, sizeof line, stream) != NULL && strcmp(line, expected) == 0;
}

static void test_modes(void)
{
    EXPECT(fopen("a", "r+") == NULL && errno == ENOENT);
    FILE *stream = fopen("a", "wx");
    EXPECT(fputs("one\n", stream) >= 0 && ftell(stream) == 4 && holds("a", ""));
    EXPECT(fclose(stream) == 0 && fopen("a", "wx") == NULL && errno == EEXIST);
    stream = fopen("a", "ab");
    EXPECT(ftell(stream) == 4 && fseek(stream, 0, SEEK_SET) == 0 && fputs("two\n", stream) >= 0);
    EXPECT(ftell(stream) == 8 && fclose(stream) == 0);
    stream = fopen("a", "a+");
    EXPECT(has_line(stream, "one\n") && fseek(stream, 0, SEEK_CUR) == 0);
    EXPECT(fputs("3\n", stream) >= 0 && fclose(stream) == 0 && holds("a", "one\ntwo\n3\n"));
    EXPECT(fdopen(must_open("a", O_RDONLY), "w") == NULL && errno == EINVAL);
    stream = fdopen(must_open("a", O_WRONLY), "a");
    EXPECT(fputc('4', stream) == '4' && fclose(stream) == 0 && holds("a", "one\ntwo\n3\n4"));
}

static void test_positions(void)
{
    fpos_t second;
    FILE *stream = fopen("a", "r+");
    EXPECT(has_line(stream, "one\n") && ftell(stream) == 4 && fgetpos(stream, &second) == 0);
    EXPECT(ungetc('!', stream) == '!' && ftell(stream) == 3 && getc(stream) == '!');
    EXPECT(fputs("TW", stream) >= 0 && has_line(stream, "o\n")); /* with no seek in between */
    EXPECT(fflush(stream) == 0 && lseek(fileno(stream), 0, SEEK_CUR) == 8);
    EXPECT(fseek(stream, -1, SEEK_END) == 0 && has_line(stream, "4") && feof(stream));
    EXPECT(fsetpos(stream, &second) == 0 && !feof(stream) && has_line(stream, "TWo\n"));
    EXPECT_ERRNO(fseek(stream, -9, SEEK_CUR), EINVAL);
    EXPECT(has_line(stream, "3\n"));
    rewind(stream);
    EXPECT(has_line(stream, "one\n") && fclose(stream) == 0);
}

static void test_long_text(void)
{
    static char block[20000], again[sizeof block];
    FILE *stream = tmpfile();
    for (size_t i = 0; i < sizeof block - 1; i++)
        block[i] = (char)('a' + i % 23);
    for (int i = 0; i < 3000; i++)
        fprintf(stream, "%d\n", i);
    EXPECT(fprintf(stream, "%s", block) > 0 && fwrite(block, sizeof block, 1, stream) == 1);
    rewind(stream);
    for (int i = 0, number; i < 3000; i++)
        EXPECT(fscanf(stream, "%d\n", &number) == 1 && number == i);
    EXPECT(fread(again, sizeof again - 1, 1, stream) == 1 && strcmp(block, again) == 0);
    EXPECT(fread(again, sizeof again, 1, stream) == 1 && strcmp(block, again) == 0);
    EXPECT(getc(stream) == EOF && fclose(stream) == 0);
}

static void *leave(void *unused)
{
    (void)unused;
    exit(0);
}

static void test_fork_doubles_the_buffer(void)
{
    FILE *stream = fopen("twice", "w");
    fprintf(stream, "%3000d\n", 1);
    EXPECT(reap(spawn(leave, NULL)) == 0 && fclose(stream) == 0);
    EXPECT_EQUAL(stat_of("twice").st_size, 2 * 3001);
}

static void *print_redirected(void *by_freopen)
{
    if (by_freopen)
        EXPECT(freopen("out", "w", stdout) == stdout && fileno(stdout) == 1);
    else
        EXPECT_EQUAL(dup2(must_open("out", O_WRONLY | O_TRUNC), 1), 1);
    printf("buffered\n");
    put(1, "direct\n");
    EXPECT(freopen("a", "r", stdin) == stdin && has_line(stdin, "one\n"));
    return leave(NULL);
}

static void test_standard_streams(void)
{
    EXPECT(reap(spawn(print_redirected, "")) == 0 && holds("out", "direct\nbuffered\n"));
    EXPECT(reap(spawn(print_redirected, NULL)) == 0 && holds("out", "direct\nbuffered\n"));
    FILE *full = fopen("/dev/full", "w"), *nothing = fopen("/dev/null", "w");
    EXPECT(fputc('x', full) == 'x' && fclose(full) == EOF && errno == ENOSPC);
    put(fileno(nothing), "lost");
}

static void test_commands(void)
{
    FILE *to = popen("cat > piped", "w"), *second = popen("cat", "w");
    EXPECT(fputs("sent\n", to) >= 0 && pclose(to) == 0 && pclose(second) == 0);
    FILE *from = popen("cat < piped; exit 3", "r");
    EXPECT(has_line(from, "sent\n") && getc(from) == EOF);
    int status = pclose(from);
    EXPECT_EQUAL(WEXITSTATUS(status), 3);
    EXPECT(popen("true", "x") == NULL && errno == EINVAL);
    EXPECT(system("touch made; mv piped moved") == 0 && holds("made", "") &&
           holds("moved", "sent\n"));
}

static void test_memory(void)
{
    char buffer[8] = "1 2\nrest", *text;
    size_t size;
    FILE *stream = fmemopen(buffer, sizeof buffer, "r");
    EXPECT(has_line(stream, "1 2\n") && ftell(stream) == 4 && has_line(stream, "rest"));
    EXPECT(feof(stream) && fclose(stream) == 0);
    stream = fmemopen(buffer, sizeof buffer, "w+");
    EXPECT(fputs("abc", stream) >= 0 && fflush(stream) == 0 && strcmp(buffer, "abc") == 0);
    EXPECT(fseek(stream, 1, SEEK_SET) == 0 && has_line(stream, "bc") && fclose(stream) == 0);
    stream = open_memstream(&text, &size);
    EXPECT(fputs("a", stream) >= 0 && fflush(stream) == 0 && size == 1 && strcmp(text, "a") == 0);
    EXPECT(fprintf(stream, "%5000d", 1) > 0 && fclose(stream) == 0);
    EXPECT(size == 5001 && strlen(text) == size);
}

int main(void)
{
    enter_scratch();
    test_modes();
    test_positions();
    test_long_text();
    test_fork_doubles_the_buffer();
    test_standard_streams();
    test_commands();
    test_memory();
}
