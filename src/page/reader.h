/* What the readers of text and of mathematics share. They reject what they cannot read. */
#ifndef RELIEF_PAGE_READER_H
#define RELIEF_PAGE_READER_H

#include "page/label.h"

typedef struct {
    Task *task;
    const char *what;
    const uint32_t *at, *end;
    int depth; /* 0 outside mathematics */
    Alphabet alphabet;
} Reader;

/* The letters after a backslash, or else one character. Longer names are cut. */
typedef struct {
    char text[32];
} CommandName;

/* 0 past the end. */
static inline uint32_t reader_peek(const Reader *reader, size_t ahead) {
    return ahead < (size_t)(reader->end - reader->at) ? reader->at[ahead] : 0;
}

static inline bool reader_accept(Reader *reader, uint32_t character) {
    if (reader_peek(reader, 0) != character) return false;
    reader->at++;
    return true;
}

static inline LabelNode *node_new(Task *task, LabelNode node) {
    LabelNode *copy = NEW(task, LabelNode, 1);
    *copy = node;
    return copy;
}

/* The reader stands at the backslash. */
CommandName read_command_name(Reader *reader);

/* Both read to the reader's end. */
LabelNode *read_text(Reader *reader);
LabelNode *read_math(Reader *reader);

/* Whether a character is mathematics even outside dollars, as ² and ½ are. */
bool is_script_or_fraction(uint32_t character);

/* The first `wanted` that is neither escaped nor within braces, or NULL. */
const uint32_t *find_unnested(const uint32_t *at, const uint32_t *end, uint32_t wanted);

#endif
