#define _POSIX_C_SOURCE 200809L

#include "support/says.h"

#include "support/run.h"

#include <dirent.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

bool says(const char *text, const char *part) {
    if (text != NULL && strstr(text, part) != NULL) return true;
    (void)fprintf(stderr, "expected \"%s\" in: %s\n", part, text != NULL ? text : "NULL");
    return false;
}

void enter_scratch_folder(Task *task) {
    if (chdir(scratch_folder(task)) != 0) task_fail(task, "cannot enter a scratch folder");
}

const char *folder_listing(Task *task, const char *path) {
    struct dirent **entries = NULL;
    const int count = scandir(path, &entries, NULL, alphasort);
    if (count < 0) task_fail(task, "cannot list %s", path);
    const char *listing = "";
    for (int i = 0; i < count; i++) {
        const char *name = entries[i]->d_name;
        if (name[strspn(name, ".")] != '\0') listing = task_format(task, "%s%s ", listing, name);
        free(entries[i]);
    }
    free(entries);
    return listing;
}

bool same_contents(Task *task, const char *first, const char *second) {
    const Contents a = contents_of(task, first);
    const Contents b = contents_of(task, second);
    return a.size == b.size && memcmp(a.bytes, b.bytes, a.size) == 0;
}
