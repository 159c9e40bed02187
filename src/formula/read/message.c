/* Messages that point into a formula. */
#include "formula/read/source.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

enum {
    SHOWN_BEFORE = 45, /* bytes of a long formula before the caret */
    SHOWN_IN_ALL = 76,
    LONGEST_QUOTE = 48,
};

static bool is_continuation(char c) {
    return ((unsigned char)c & 0xC0U) == 0x80U;
}

int character_length(const char *text) {
    const unsigned char first = (unsigned char)*text;
    if (first < 0x80) return 1;
    if (first < 0xC2 || first > 0xF4) return 0;
    const int length = first < 0xE0 ? 2 : first < 0xF0 ? 3 : 4;
    for (int i = 1; i < length; i++) {
        if (!is_continuation(text[i])) return 0;
    }
    return length;
}

/* Part of the text on one line, as valid UTF-8 without control characters. */
static char *printable(const SourceText *source, int start, int end) {
    char *copy = NEW(source->task, char, (size_t)(end - start) + 4);
    for (int at = start; at < end;) {
        const char *c = &source->text[at];
        const int length = character_length(c);
        const bool control = (unsigned char)*c < ' ' || *c == 0x7F;
        memcpy(&copy[at - start],
               length == 0 ? "?"
               : control   ? " "
                           : c,
               length > 0 ? (size_t)length : 1);
        at += length > 0 ? length : 1;
    }
    return copy;
}

static int columns(const char *text) {
    int count = 0;
    for (; *text != '\0'; text++) {
        count += !is_continuation(*text);
    }
    return count;
}

/* The span in the typed text, without spaces at its end. */
static TextSpan typed_span(const SourceText *source, TextSpan span) {
    const int *origins = source->origins.items;
    const int last = (int)source->origins.count - 1;
    const int start = span.start < last ? span.start : last;
    int end = span.end < last ? span.end : last;
    while (end > start && end < last && origins[end] == origins[end - 1]) {
        end++;
    }
    TextSpan typed = {origins[start], origins[end > start ? end : start]};
    while (typed.end > typed.start && source->text[typed.end - 1] == ' ') {
        typed.end--;
    }
    return typed;
}

const char *source_quote(const SourceText *source, TextSpan span) {
    const TextSpan typed = typed_span(source, span);
    if (typed.end - typed.start <= LONGEST_QUOTE) return printable(source, typed.start, typed.end);
    return task_format(source->task, "%s...",
                       printable(source, typed.start, typed.start + LONGEST_QUOTE));
}

/* Two lines: the formula around the span, and the caret. */
static const char *excerpt(const SourceText *source, TextSpan span) {
    const TextSpan typed = typed_span(source, span);
    const int length = (int)strlen(source->text);
    int start =
        length > SHOWN_IN_ALL && typed.start > SHOWN_BEFORE ? typed.start - SHOWN_BEFORE : 0;
    while (start > 0 && start < typed.start && is_continuation(source->text[start])) {
        start++;
    }
    const int end = length - start > SHOWN_IN_ALL ? start + SHOWN_IN_ALL : length;
    const char *lead = start > 0 ? "..." : "";
    const int indent = columns(lead) + columns(printable(source, start, typed.start));
    const int width = columns(printable(source, typed.start, typed.end < end ? typed.end : end));
    char tail[SHOWN_IN_ALL + 1] = "";
    if (width > 1) memset(tail, '~', (size_t)width - 1);
    return task_format(source->task, "  %s%s%s\n  %*s^%s", lead, printable(source, start, end),
                       end < length ? "..." : "", indent, "", tail);
}

static const char *subject(const SourceText *source) {
    const bool named = source->what != NULL && *source->what != '\0';
    return named ? task_format(source->task, "%.200s: ", source->what) : "";
}

void source_reject(const SourceText *source, TextSpan span, const char *format, ...) {
    char cause[MESSAGE_SIZE / 2];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    task_reject(source->task, "%s%s\n%s", subject(source), cause, excerpt(source, span));
}

/* Without `what`, so that a formula that is read for several purposes warns once. */
void source_warn(const SourceText *source, const char *format, ...) {
    char warning[MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(warning, sizeof warning, format, arguments);
    va_end(arguments);
    task_warn(source->task, "%s", warning);
}
