/* For messages: the known word that someone most likely meant, and what they typed, cut short. */
#ifndef RELIEF_BASE_SUGGEST_H
#define RELIEF_BASE_SUGGEST_H

#include "base/task.h"

typedef struct {
    const char *typed;
    size_t length;
    const char *best; /* NULL until a word near enough is offered */
    size_t distance;
} Suggestion;

Suggestion suggestion_for(const char *typed, size_t length);

/* Keeps the word if it is the nearest so far, counting letters added, dropped, changed or swapped,
 * in any letter case. The word must outlive the suggestion. */
void suggestion_offer(Suggestion *suggestion, const char *word);

/* The text, or its first whole characters and an ellipsis if it has more than `most` bytes. */
const char *shortened(Task *task, const char *text, size_t most);

#endif
