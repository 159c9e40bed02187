/* libFuzzer target for formulas and definitions. Use it with -dict=tests/fuzz/formula.dict. */
#include "formula/exercise.h"

#include <stdint.h>
#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

typedef struct {
    const uint8_t *data;
    size_t size;
} Input;

static void run_input(Task *task, void *context) {
    const Input *input = context;
    char *text = calloc(input->size + 1, 1); /* of its exact size, so that overruns show */
    if (text == NULL) return;
    if (input->size > 0) memcpy(text, input->data, input->size);
    if (!exercise_formula(task, text)) abort();
    free(text);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Task task = {0};
    Input input = {data, size};
    if (task_run(&task, run_input, &input) != STATUS_OK) abort();
    task_release(&task);
    return 0;
}
