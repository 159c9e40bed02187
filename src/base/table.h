/* A hash table from 64-bit keys to indices. All zero is empty. */
#ifndef RELIEF_BASE_TABLE_H
#define RELIEF_BASE_TABLE_H

#include "base/task.h"

#include <stdint.h>

/* A place in an array; half the size of size_t, because meshes hold many. */
typedef uint32_t Index;
#define NO_INDEX UINT32_MAX

typedef struct {
    uint32_t high, low;
    Index value; /* NO_INDEX in an empty slot */
} TableSlot;

typedef struct {
    ARRAY(TableSlot) slots;
    size_t used;
} Table;

/* The slot that holds the key, or where it would go. The table must have slots. */
static inline TableSlot *table_slot(const Table *table, uint32_t high, uint32_t low) {
    const uint64_t mixed = (((uint64_t)high << 32U | low) ^ high) * 0x9E3779B97F4A7C15U;
    const size_t mask = table->slots.count - 1;
    size_t at = (size_t)(((mixed ^ mixed >> 32U) * 0xD6E8FEB86659FD93U) >> 36U) & mask;
    for (;; at = (at + 1) & mask) { /* ends, because the table is never full */
        TableSlot *slot = &table->slots.items[at];
        if (slot->value == NO_INDEX || (slot->high == high && slot->low == low)) return slot;
    }
}

static inline Index table_find(const Table *table, uint32_t high, uint32_t low) {
    return table->used > 0 ? table_slot(table, high, low)->value : NO_INDEX;
}

/* Adds a key, or replaces its value. */
void table_put(Task *task, Table *table, uint32_t high, uint32_t low, Index value);
void table_free(Task *task, Table *table);

#endif
