#include "output/buffer.h"

#include <limits.h>
#include <stdarg.h>
#include <string.h>
#include <zlib.h>

enum { LONGEST_NUMBER = 24 };

/* Short repeats among digits are chance, and cost more than they save: Z_FILTERED passes them
 * over, from this level on. Higher levels gain about 2%, for up to five times the time. */
enum { LEVEL = 4 };

void put_bytes(Buffer *buffer, const void *bytes, size_t size) {
    if (size > 0) memcpy(buffer_room(buffer, size), bytes, size);
    buffer->bytes.count += size;
}

void put_text(Buffer *buffer, const char *text) {
    put_bytes(buffer, text, strlen(text));
}

void put_integer(Buffer *buffer, int64_t value) {
    unsigned char *at = buffer_room(buffer, LONGEST_NUMBER);
    uint64_t rest = value < 0 ? -(uint64_t)value : (uint64_t)value;
    if (value < 0) *at++ = '-';
    for (uint64_t power = 10; rest >= power; power *= 10) {
        at++;
    }
    buffer->bytes.count = (size_t)(at + 1 - buffer->bytes.items);
    do {
        *at-- = (unsigned char)('0' + rest % 10);
        rest /= 10;
    } while (rest > 0);
}

void put_decimal(Buffer *buffer, double value, int places) {
    int64_t unit = 1;
    for (int i = 0; i < places; i++) {
        unit *= 10;
    }
    int64_t scaled = (int64_t)lesser(fabs(value) * (double)unit + 0.5, 1e18);
    if (value < 0 && scaled > 0) put_byte(buffer, '-');
    put_integer(buffer, scaled / unit);
    if (scaled % unit != 0) put_byte(buffer, '.');
    while ((scaled %= unit) != 0) {
        unit /= 10;
        put_byte(buffer, (unsigned)('0' + scaled / unit));
    }
}

static void put_hexadecimal(Buffer *buffer, unsigned value, int digits) {
    while (digits-- > 0) {
        put_byte(buffer, (unsigned)"0123456789ABCDEF"[value >> (4U * (unsigned)digits) & 15U]);
    }
}

void put_format(Buffer *buffer, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    for (const char *c = format; *c != '\0'; c++) {
        if (*c != '%' || *++c == '%') {
            put_byte(buffer, (unsigned char)*c);
            continue;
        }
        switch (*c) {
        case 'd': put_integer(buffer, va_arg(arguments, int)); break;
        case 's': put_text(buffer, va_arg(arguments, const char *)); break;
        case 'z': put_integer(buffer, (int64_t)va_arg(arguments, size_t)); break;
        case '0': put_hexadecimal(buffer, va_arg(arguments, unsigned), c[1] - '0'); break;
        default: put_decimal(buffer, va_arg(arguments, double), c[1] - '0'); break;
        }
        c += strcspn(c, "dsuXf");
    }
    va_end(arguments);
}

Bytes buffer_bytes(Buffer *buffer) {
    *buffer_room(buffer, 0) = 0;
    return (Bytes){buffer->bytes.items, buffer->bytes.count};
}

const char *buffer_text(Buffer *buffer) {
    return (const char *)buffer_bytes(buffer).data;
}

Bytes buffer_deflate(Buffer *buffer) {
    const Bytes plain = buffer_bytes(buffer);
    if (plain.size > INT_MAX) task_fail(buffer->task, "the figure is too large for a PDF");
    Buffer packed = {.task = buffer->task};
    const size_t room = plain.size + plain.size / 4 + 64; /* holds any of zlib's settings */
    z_stream stream = {.next_in = buffer->bytes.items,
                       .avail_in = (uInt)plain.size,
                       .next_out = buffer_room(&packed, room),
                       .avail_out = (uInt)room};
    int window_bits = 9; /* tables no larger than the text needs are quicker to clear */
    while (window_bits < MAX_WBITS && (size_t)1 << window_bits < plain.size) {
        window_bits++;
    }
    if (deflateInit2(&stream, LEVEL, Z_DEFLATED, window_bits, window_bits - 7, Z_FILTERED) !=
        Z_OK) {
        task_fail(buffer->task, "out of memory");
    }
    const int status = deflate(&stream, Z_FINISH);
    packed.bytes.count = stream.total_out;
    (void)deflateEnd(&stream);
    if (status != Z_STREAM_END) task_fail(buffer->task, "zlib could not compress the figure");
    ARRAY_FREE(buffer->task, &buffer->bytes);
    return buffer_bytes(&packed);
}
