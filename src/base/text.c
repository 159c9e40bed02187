#include "base/text.h"

#include "base/recode.h"

#include <errno.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

enum {
    READ_SIZE = 16 * 1024,
    SNIFFED_BYTES = 4096,
    LONGEST_SEQUENCE = 4,
    END_OF_FILE_MARK = 0x1A, /* from DOS */
    NEXT_LINE = 0x85,
    LINE_SEPARATOR = 0x2028,
    PARAGRAPH_SEPARATOR = 0x2029,
    BYTE_ORDER_MARK = 0xFEFF,
    REPLACEMENT = 0xFFFD,
};

typedef enum { ENCODING_BYTES, ENCODING_UTF16_LITTLE, ENCODING_UTF16_BIG } Encoding;

typedef struct {
    const unsigned char *at, *end;
    Encoding encoding;
    bool guessed;
} Decoder;

/* Bytes 0x80 to 0x9F; the others are their own code points. */
static const uint16_t WINDOWS_1252[32] = {
    0x20AC, 0xFFFD, 0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021, 0x02C6, 0x2030, 0x0160,
    0x2039, 0x0152, 0xFFFD, 0x017D, 0xFFFD, 0xFFFD, 0x2018, 0x2019, 0x201C, 0x201D, 0x2022,
    0x2013, 0x2014, 0x02DC, 0x2122, 0x0161, 0x203A, 0x0153, 0xFFFD, 0x017E, 0x0178};

/* Without a mark, UTF-16 shows itself by the zero half of each ASCII character. */
static Encoding guess_encoding(const unsigned char *bytes, size_t size) {
    if (size < 2) return ENCODING_BYTES;
    if (bytes[0] == 0xFF && bytes[1] == 0xFE) return ENCODING_UTF16_LITTLE;
    if (bytes[0] == 0xFE && bytes[1] == 0xFF) return ENCODING_UTF16_BIG;
    const size_t pairs = (size < SNIFFED_BYTES ? size : SNIFFED_BYTES) / 2;
    size_t little = 0;
    size_t big = 0;
    for (size_t i = 0; i < pairs; i++) {
        little += bytes[2 * i] != 0 && bytes[2 * i + 1] == 0;
        big += bytes[2 * i] == 0 && bytes[2 * i + 1] != 0;
    }
    if (little > big && 3 * little > pairs) return ENCODING_UTF16_LITTLE;
    return 3 * big > pairs ? ENCODING_UTF16_BIG : ENCODING_BYTES;
}

static bool is_surrogate(uint32_t code) {
    return code >= 0xD800 && code <= 0xDFFF;
}

static uint32_t peek_unit(const Decoder *decoder) {
    if (decoder->end - decoder->at < 2) return REPLACEMENT;
    const int high = decoder->encoding == ENCODING_UTF16_BIG ? 0 : 1;
    return (uint32_t)decoder->at[high] << 8U | decoder->at[1 - high];
}

static uint32_t next_of_utf16(Decoder *decoder) {
    const uint32_t first = peek_unit(decoder);
    decoder->at += decoder->end - decoder->at < 2 ? 1 : 2;
    if (!is_surrogate(first)) return first;
    const uint32_t second = peek_unit(decoder);
    if (first >= 0xDC00 || !is_surrogate(second) || second < 0xDC00) return REPLACEMENT;
    decoder->at += 2;
    return 0x10000 + ((first - 0xD800) << 10U) + (second - 0xDC00);
}

/* Returns the length of the valid sequence of several bytes that starts here, or 0. */
static int read_sequence(const Decoder *decoder, uint32_t *code) {
    static const uint32_t smallest[] = {0, 0, 0x80, 0x800, 0x10000};
    const unsigned lead = *decoder->at;
    const int length = 2 + (lead >= 0xE0) + (lead >= 0xF0);
    if (lead < 0xC2 || lead > 0xF4 || decoder->end - decoder->at < length) return 0;
    *code = lead & (0x7FU >> (unsigned)length);
    for (int i = 1; i < length; i++) {
        if ((decoder->at[i] & 0xC0U) != 0x80) return 0;
        *code = *code << 6U | (decoder->at[i] & 0x3FU);
    }
    return *code < smallest[length] || *code > 0x10FFFF || is_surrogate(*code) ? 0 : length;
}

static uint32_t next_character(Decoder *decoder) {
    if (decoder->encoding != ENCODING_BYTES) return next_of_utf16(decoder);
    uint32_t code = 0;
    const int length = read_sequence(decoder, &code);
    if (length > 0) {
        decoder->at += length;
        return code;
    }
    code = *decoder->at++;
    decoder->guessed |= code >= 0x80;
    return code >= 0x80 && code < 0xA0 ? WINDOWS_1252[code - 0x80] : code;
}

static void append(Utf8 *text, uint32_t code) {
    static const unsigned leads[] = {0x00, 0xC0, 0xE0, 0xF0};
    unsigned more = (unsigned)((code >= 0x80) + (code >= 0x800) + (code >= 0x10000));
    text->items[text->count++] = (char)(leads[more] | code >> (6 * more));
    while (more-- > 0) {
        text->items[text->count++] = (char)(0x80U | (code >> (6 * more) & 0x3FU));
    }
}

/* Takes the rest of a line end after its CR. A file converted twice has CR CR LF. */
static void skip_line_feed(Decoder *decoder) {
    Decoder ahead = *decoder;
    uint32_t code = '\r';
    for (int i = 0; i < 2 && code == '\r' && ahead.at < ahead.end; i++) {
        code = next_character(&ahead);
    }
    if (code == '\n') *decoder = ahead;
}

static bool only_padding_is_left(Decoder decoder) {
    while (decoder.at < decoder.end) {
        if (*decoder.at++ != 0) return false;
    }
    return true;
}

static void reject_if_document(Task *task, const char *name, const void *bytes, size_t size) {
    if (size < 4) return;
    if (memcmp(bytes, "PK\3\4", 4) == 0 || memcmp(bytes, "\xD0\xCF\x11\xE0", 4) == 0) {
        task_reject(
            task, "%s is a workbook, a document or an archive: save it as CSV or plain text", name);
    }
    if (memcmp(bytes, "\x1F\x8B", 2) == 0) task_reject(task, "%s is compressed: unpack it", name);
}

static DecodedText decode(Task *task, const char *name, const void *bytes, size_t size) {
    reject_if_document(task, name, bytes, size);
    Utf8 text = {0};
    RESERVE(task, &text, size + size / 64 + LONGEST_SEQUENCE + 1);
    Decoder decoder = {bytes, (const unsigned char *)bytes + size, guess_encoding(bytes, size),
                       false};
    while (decoder.at < decoder.end) {
        uint32_t code = next_character(&decoder);
        if ((code == 0 || code == END_OF_FILE_MARK) && only_padding_is_left(decoder)) break;
        if (code == 0) task_reject(task, "%s is not a text file: save it as UTF-8 text", name);
        if (code == '\r') skip_line_feed(&decoder);
        if (code == '\r' || code == NEXT_LINE || code == LINE_SEPARATOR ||
            code == PARAGRAPH_SEPARATOR) {
            code = '\n';
        }
        RESERVE(task, &text, text.count + LONGEST_SEQUENCE + 1);
        if (code != BYTE_ORDER_MARK) append(&text, code);
    }
    text.items[text.count] = '\0';
    return (DecodedText){text, decoder.guessed};
}

Utf8 text_decode(Task *task, const char *name, const void *bytes, size_t size) {
    return decode(task, name, bytes, size).text;
}

typedef struct {
    const char *path;
    FILE *file;
    size_t limit;
    Utf8 bytes; /* not yet decoded */
} Reading;

static const char *reason(int error) {
    switch (error) {
    case ENOENT:
    case ENOTDIR: return "there is no such file";
    case EACCES: return "permission is denied";
    case EISDIR: return "it is a folder";
    case ENAMETOOLONG: return "the name is too long";
    default: return "the system reports an error";
    }
}

static _Noreturn void cannot_read(Task *task, const char *path, int error) {
    if (error == ENOMEM) task_fail(task, "out of memory");
    task_reject(task, "cannot read %s: %s", path, reason(error));
}

static void check_size(Task *task, const Reading *reading, size_t size) {
    if (size <= reading->limit) return;
    const bool in_megabytes = reading->limit >> 20U > 0;
    task_reject(task, "%s is larger than the limit of %zu %s", reading->path,
                in_megabytes ? reading->limit >> 20U : reading->limit,
                in_megabytes ? "MB" : "bytes");
}

/* Learns the size of a file that has one, to refuse it at once or to read it in one piece. */
static size_t known_size(FILE *file) {
    const long here = ftell(file);
    if (here < 0 || fseek(file, 0, SEEK_END) != 0) return 0;
    const long size = ftell(file);
    return fseek(file, here, SEEK_SET) == 0 && size > 0 ? (size_t)size : 0;
}

static void read_all(Task *task, void *context) {
    Reading *reading = context;
    Utf8 *bytes = &reading->bytes;
    size_t expected = 0;
    do {
        RESERVE(task, bytes, (expected > bytes->count ? expected : bytes->count) + READ_SIZE);
        const size_t room = bytes->capacity - bytes->count - 1;
        bytes->count += fread(ARRAY_END(bytes), 1, room, reading->file);
        if (ferror(reading->file)) cannot_read(task, reading->path, errno);
        if (feof(reading->file)) expected = 0;
        if (!feof(reading->file) && expected == 0) expected = known_size(reading->file);
        check_size(task, reading, expected > bytes->count ? expected : bytes->count);
    } while (!feof(reading->file));
    bytes->items[bytes->count] = '\0';
}

/* Most files need no decoding, and so no second copy. */
static bool is_plain(const Utf8 *bytes) {
    unsigned odd = 0;
    for (size_t i = 0; i < bytes->count; i++) {
        const unsigned char byte = (unsigned char)bytes->items[i];
        odd |= (unsigned)(byte >= 0x80) | (unsigned)(byte < ' ' && byte != '\n' && byte != '\t');
    }
    return odd == 0;
}

/* The encoding that only a byte-order mark can show, or NULL. */
static const char *marked_as_utf32(const Utf8 *bytes) {
    const bool marked = bytes->count >= 4 && (memcmp(bytes->items, "\xFF\xFE\0\0", 4) == 0 ||
                                              memcmp(bytes->items, "\0\0\xFE\xFF", 4) == 0);
    return marked ? "UTF-32" : NULL;
}

DecodedText text_read_as(Task *task, const char *path, size_t limit, const char *encoding) {
    const bool standard = strcmp(path, "-") == 0;
    Reading reading = {
        standard ? "standard input" : path, standard ? stdin : fopen(path, "rb"), limit, {0}};
    if (reading.file == NULL) cannot_read(task, path, errno);
    const Status status = task_run(task, read_all, &reading);
    if (!standard) (void)fclose(reading.file);
    if (status == STATUS_BAD_INPUT) task_reject(task, "%s", task->message);
    if (status != STATUS_OK) task_fail(task, "%s", task->message);
    if (encoding == NULL) encoding = marked_as_utf32(&reading.bytes);
    if (encoding != NULL) {
        reject_if_document(task, reading.path, reading.bytes.items, reading.bytes.count);
        recode_to_utf8(task, reading.path, encoding, &reading.bytes);
    }
    if (is_plain(&reading.bytes)) return (DecodedText){reading.bytes, false};
    const DecodedText text = decode(task, reading.path, reading.bytes.items, reading.bytes.count);
    ARRAY_FREE(task, &reading.bytes);
    return text;
}

Utf8 text_read(Task *task, const char *path, size_t limit) {
    return text_read_as(task, path, limit, NULL).text;
}
