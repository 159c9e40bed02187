#include "base/recode.h"

#include "base/ascii.h"

#include <errno.h>
#include <iconv.h>
#include <stdint.h>
#include <string.h>

enum { SPARE_BYTES = 64 };

/* Names from Python, R and spreadsheets that iconv spells otherwise. */
static const char *const ALIASES[][2] = {
    {"utf-8-sig", "UTF-8"},     {"utf-8-bom", "UTF-8"},    {"latin-1", "ISO-8859-1"},
    {"latin-2", "ISO-8859-2"},  {"macroman", "MACINTOSH"}, {"mac-roman", "MACINTOSH"},
    {"mac_roman", "MACINTOSH"}, {"utf-16-le", "UTF-16LE"}, {"utf-16-be", "UTF-16BE"},
    {"win-1251", "CP1251"},     {"euc_kr", "EUC-KR"},      {"euc_jp", "EUC-JP"},
    {"koi8_r", "KOI8-R"},       {"shift-jis", "SHIFT_JIS"}};

typedef struct {
    const char *name, *encoding;
    iconv_t converter;
    const Utf8 *bytes;
    Utf8 text;
} Recoding;

static const char *iconv_name(Task *task, const char *encoding) {
    for (size_t i = 0; i < COUNT(ALIASES); i++) {
        if (starts_in_any_case(encoding, ALIASES[i][0], strlen(ALIASES[i][0]) + 1)) {
            return ALIASES[i][1];
        }
    }
    return is_ascii_digit(*encoding) ? task_format(task, "CP%s", encoding) : encoding;
}

static _Noreturn void reject_bytes(Task *task, const Recoding *recoding) {
    size_t line = 1;
    for (size_t i = 0; i < recoding->text.count; i++) {
        line += recoding->text.items[i] == '\n';
    }
    task_reject(task, "%s:%zu: this line is not in the encoding %.40s; name another --encoding",
                recoding->name, line, recoding->encoding);
}

static void convert(Task *task, void *context) {
    Recoding *recoding = context;
    Utf8 *text = &recoding->text;
    char *in = recoding->bytes->items;
    size_t left = recoding->bytes->count;
    /* Each round takes some bytes, or makes more room. The last gets what iconv held back. */
    for (bool flushed = false; !flushed;) {
        RESERVE(task, text, text->count + left + left / SPARE_BYTES + SPARE_BYTES);
        char *out = ARRAY_END(text);
        size_t room = text->capacity - text->count - 1;
        flushed = left == 0;
        const size_t result = iconv(recoding->converter, flushed ? NULL : &in, &left, &out, &room);
        text->count = (size_t)(out - text->items);
        if (result == SIZE_MAX && errno != E2BIG) reject_bytes(task, recoding);
    }
    text->items[text->count] = '\0';
}

static void require_no_other_mark(Task *task, const Recoding *recoding, const char *known_as) {
    const char *bytes = recoding->bytes->items;
    const bool marked = strncmp(bytes, "\xEF\xBB\xBF", 3) == 0 ||
                        strncmp(bytes, "\xFF\xFE", 2) == 0 || strncmp(bytes, "\xFE\xFF", 2) == 0;
    if (!marked || ascii_lower(*known_as) == 'u') return;
    task_reject(task, "%s is marked as Unicode, and so is not in %.40s; leave out --encoding",
                recoding->name, recoding->encoding);
}

void recode_to_utf8(Task *task, const char *name, const char *encoding, Utf8 *bytes) {
    Recoding recoding = {.name = name, .encoding = encoding, .bytes = bytes};
    const char *known_as = iconv_name(task, encoding);
    require_no_other_mark(task, &recoding, known_as);
    /* To iconv no name means the locale's, and a slash asks it to drop what it cannot read. */
    const bool plain = *encoding != '\0' && strchr(encoding, '/') == NULL;
    recoding.converter = iconv_open("UTF-8", plain ? known_as : "no encoding");
    if ((intptr_t)recoding.converter == -1) {
        if (errno == ENOMEM) task_fail(task, "out of memory");
        task_reject(task,
                    "--encoding: '%.40s' is not known; use a name such as utf-8, windows-1251, "
                    "gbk or shift_jis",
                    encoding);
    }
    const Status status = task_run(task, convert, &recoding);
    iconv_close(recoding.converter);
    if (status == STATUS_BAD_INPUT) task_reject(task, "%s", task->message);
    if (status != STATUS_OK) task_fail(task, "%s", task->message);
    ARRAY_FREE(task, bytes);
    *bytes = recoding.text;
}
