#include "base/table.h"

#include <string.h>

enum { FIRST_SLOTS = 512, GROWTH = 4 };

static void enlarge(Task *task, Table *table) {
    Table larger = {.used = table->used};
    const size_t count = table->slots.count > 0 ? GROWTH * table->slots.count : FIRST_SLOTS;
    RESERVE(task, &larger.slots, count);
    larger.slots.count = count;
    memset(larger.slots.items, 0xFF, count * sizeof(TableSlot));
    for (size_t i = 0; i < table->slots.count; i++) {
        const TableSlot slot = table->slots.items[i];
        if (slot.value != NO_INDEX) *table_slot(&larger, slot.high, slot.low) = slot;
    }
    table_free(task, table);
    *table = larger;
}

void table_put(Task *task, Table *table, uint32_t high, uint32_t low, Index value) {
    if (2 * table->used >= table->slots.count) enlarge(task, table);
    TableSlot *slot = table_slot(table, high, low);
    if (slot->value == NO_INDEX) table->used++;
    *slot = (TableSlot){high, low, value};
}

void table_free(Task *task, Table *table) {
    ARRAY_FREE(task, &table->slots);
    table->used = 0;
}
