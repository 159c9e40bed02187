#include "figure/settings.h"

#include <string.h>

void settings_add(Task *task, Settings *settings, Setting setting) {
    if (setting.value == NULL && !option_is_switch(setting.key)) {
        const char *flag = option_flag(task, setting.key);
        task_reject(task, "%s needs a value, as in %s %s", flag, flag,
                    option_of(setting.key)->about.value);
    }
    if (settings->count >= MOST_SETTINGS) {
        task_reject(task, "there are more than %d options, which is the limit", MOST_SETTINGS);
    }
    setting.value = task_format(task, "%s", setting.value != NULL ? setting.value : "on");
    PUSH(task, settings, setting);
}

const char *settings_last(const Settings *settings, Key key) {
    for (size_t i = settings->count; i-- > 0;) {
        if (settings->items[i].key == key) return settings->items[i].value;
    }
    return NULL;
}

bool define_one_name(const char *first, const char *second) {
    first += strspn(first, " \t");
    second += strspn(second, " \t");
    const size_t length = strcspn(first, " \t(=");
    return length == strcspn(second, " \t(=") && strncmp(first, second, length) == 0;
}

Definitions settings_definitions(Task *task, const Settings *settings) {
    Definitions definitions = {0};
    Precedence precedence = PRECEDENCE_DEFAULTS;
    size_t inherited = 0;
    for (size_t i = 0; i < settings->count; i++) {
        const Setting *setting = &settings->items[i];
        if (setting->key != KEY_LET) continue;
        if (setting->precedence != precedence) inherited = definitions.count;
        precedence = setting->precedence;
        size_t old = 0;
        while (old < inherited && !define_one_name(definitions.items[old], setting->value)) {
            old++;
        }
        if (old < inherited) {
            definitions.items[old] = setting->value;
        } else {
            PUSH(task, &definitions, setting->value);
        }
    }
    return definitions;
}
