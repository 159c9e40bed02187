/* Text files, in the encodings and with the line ends that people save them in. */
#ifndef RELIEF_BASE_TEXT_H
#define RELIEF_BASE_TEXT_H

#include "base/task.h"

/* Valid UTF-8 without byte-order marks or NUL characters, with "\n" for every line end. A NUL
 * follows the last byte, and is not counted. ARRAY_FREE returns the memory early. */
typedef ARRAY(char) Utf8;

/* Reads and decodes a file, or standard input for "-". Rejects one that cannot be opened, has
 * more than `limit` bytes, or is not text. */
Utf8 text_read(Task *task, const char *path, size_t limit);

typedef struct {
    Utf8 text;
    bool guessed; /* some bytes were not UTF-8, and were taken for Windows-1252 */
} DecodedText;

/* As text_read, in an encoding that iconv knows by this name. With NULL it is as text_decode finds
 * it. Rejects an unknown name, and bytes that the encoding does not have. */
DecodedText text_read_as(Task *task, const char *path, size_t limit, const char *encoding);

/* Decodes UTF-8 or UTF-16, with or without a mark. A byte that is not part of valid UTF-8 is read
 * as Windows-1252. `name` stands for the file in messages. */
Utf8 text_decode(Task *task, const char *name, const void *bytes, size_t size);

#endif
