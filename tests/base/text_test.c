#include "base/text.h"
#include "support/suite.h"

#include <stdio.h>
#include <string.h>

#define BYTES(literal) literal, sizeof(literal) - 1

static void every_encoding_gives_the_same_text(Task *task) {
    const struct {
        const char *bytes;
        size_t size;
        const char *text;
    } rows[] = {
        {BYTES(""), ""},
        {BYTES("x \xC3\xA9\xE2\x82\xAC\n"), "x é€\n"},
        {BYTES("\xEF\xBB\xBFx \xC3\xA9\xE2\x82\xAC\r\n"), "x é€\n"},
        {BYTES("x \xE9\x80\r"), "x é€\n"},
        {BYTES("\xFF\xFEx\0 \0\xE9\0\xAC\x20\r\0\n\0"), "x é€\n"},
        {BYTES("x\0 \0\xE9\0\xAC\x20\n\0"), "x é€\n"},
        {BYTES("\xFE\xFF\0x\0 \0\xE9\x20\xAC\0\n"), "x é€\n"},
        {BYTES("\0x\0 \0\xE9\x20\xAC\0\r\0\n"), "x é€\n"},
        {BYTES("\xFF\xFE\x35\xD8\x65\xDC"), "\xF0\x9D\x91\xA5"},
        {BYTES("\xFF\xFE\x35\xD8x\0y"), "\xEF\xBF\xBDx\xEF\xBF\xBD"},
        {BYTES("\xC0\xAF\xE2\x82"), "À¯â‚"},
        {BYTES("1\r\r\n2\r\r3\xE2\x80\xA8\x1A"), "1\n2\n\n3\n"},
    };
    for (size_t i = 0; i < COUNT(rows); i++) {
        const Utf8 text = text_decode(task, "t", rows[i].bytes, rows[i].size);
        CU_ASSERT_STRING_EQUAL(text.items, rows[i].text);
        CU_ASSERT_EQUAL(text.count, strlen(rows[i].text));
    }
}

static void read_at_most_40000(Task *task, void *path) {
    CU_ASSERT_EQUAL(text_read(task, path, 40000).count, 40000);
}

static Status read_repeated(Task *task, const char *bytes, size_t size, int times) {
    char path[] = "text_test.txt";
    FILE *file = fopen(path, "wb");
    if (file == NULL) task_fail(task, "cannot write %s", path);
    for (int i = 0; i < times; i++) {
        CU_ASSERT_EQUAL(fwrite(bytes, 1, size, file), size);
    }
    CU_ASSERT_EQUAL(fclose(file), 0);
    const Status status = task_run(task, read_at_most_40000, path);
    CU_ASSERT_EQUAL(remove(path), 0);
    return status;
}

static void a_file_that_cannot_serve_is_rejected(Task *task) {
    CU_ASSERT_EQUAL(read_repeated(task, BYTES("1,2\n"), 10000), STATUS_OK);
    CU_ASSERT_EQUAL(read_repeated(task, BYTES("1,2\n"), 10001), STATUS_BAD_INPUT);
    CU_ASSERT_PTR_NOT_NULL(strstr(task->message, "limit of 40000 bytes"));
    CU_ASSERT_EQUAL(read_repeated(task, BYTES("PK\3\4"), 1), STATUS_BAD_INPUT);
    CU_ASSERT_PTR_NOT_NULL(strstr(task->message, "CSV"));
    CU_ASSERT_EQUAL(read_repeated(task, BYTES("\x89PNG\r\n\x1A\n\0\0\0\rIHDR"), 1),
                    STATUS_BAD_INPUT);
    CU_ASSERT_PTR_NOT_NULL(strstr(task->message, "not a text file"));
    char missing[] = "no-such-file.csv";
    CU_ASSERT_EQUAL(task_run(task, read_at_most_40000, missing), STATUS_BAD_INPUT);
    CU_ASSERT_PTR_NOT_NULL(strstr(task->message, "no such file"));
    char folder[] = ".";
    CU_ASSERT_EQUAL(task_run(task, read_at_most_40000, folder), STATUS_BAD_INPUT);
    CU_ASSERT_PTR_NOT_NULL(strstr(task->message, "folder"));
}

int main(void) {
    const Test tests[] = {TEST(every_encoding_gives_the_same_text),
                          TEST(a_file_that_cannot_serve_is_rejected)};
    return suite_run("text", tests, COUNT(tests));
}
