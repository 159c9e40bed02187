/* The bytes of a file as they are written, with numbers that no locale changes. */
#ifndef RELIEF_OUTPUT_BUFFER_H
#define RELIEF_OUTPUT_BUFFER_H

#include "output/output.h"

#include <stdint.h>

typedef struct {
    Task *task;
    ARRAY(unsigned char) bytes;
} Buffer;

/* Room for `size` more bytes, which count once the caller adds them to bytes.count. */
static inline unsigned char *buffer_room(Buffer *buffer, size_t size) {
    RESERVE(buffer->task, &buffer->bytes, buffer->bytes.count + size + 1);
    return ARRAY_END(&buffer->bytes);
}

static inline void put_byte(Buffer *buffer, unsigned byte) {
    *buffer_room(buffer, 1) = (unsigned char)byte;
    buffer->bytes.count++;
}

void put_bytes(Buffer *buffer, const void *bytes, size_t size);
void put_text(Buffer *buffer, const char *text);
void put_integer(Buffer *buffer, int64_t value);

/* Rounded to at most 9 places, without trailing zeros or an exponent. */
void put_decimal(Buffer *buffer, double value, int places);

/* As printf with only %d, %zu, %s, %%, %0NX and %.Nf, the last as put_decimal writes it. */
void put_format(Buffer *buffer, const char *format, ...) PRINTF_LIKE(2);

/* Both leave a zero after the last byte. */
Bytes buffer_bytes(Buffer *buffer);
const char *buffer_text(Buffer *buffer);

/* In zlib's format. Frees the buffer. */
Bytes buffer_deflate(Buffer *buffer);

/* FNV-1a, for names that should differ when contents do. Start from HASH_START. */
#define HASH_START 2166136261U
static inline uint32_t hash_with(uint32_t hash, uint32_t value) {
    return (hash ^ value) * 16777619U;
}

#endif
