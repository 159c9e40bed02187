#include "formula/read/environment.h"

#include <string.h>

/* An array is cases after a brace, and otherwise only aligns. */
static const struct {
    const char *opening;
    EnvironmentKind kind;
} environments[] = {
    {"\\begin{cases}", ENVIRONMENT_CASES},
    {"\\begin{dcases}", ENVIRONMENT_CASES},
    {"\\begin{cases*}", ENVIRONMENT_CASES},
    {"\\begin{dcases*}", ENVIRONMENT_CASES},
    {"\\begin{pmatrix}", ENVIRONMENT_VECTOR},
    {"\\begin{bmatrix}", ENVIRONMENT_VECTOR},
    {"\\begin{matrix}", ENVIRONMENT_VECTOR},
    {"\\begin{array}", ENVIRONMENT_VECTOR},
    {"\\begin{aligned}", ENVIRONMENT_DISPLAY},
    {"\\begin{split}", ENVIRONMENT_DISPLAY},
    {"\\begin{align}", ENVIRONMENT_DISPLAY},
    {"\\begin{align*}", ENVIRONMENT_DISPLAY},
    {"\\begin{equation}", ENVIRONMENT_DISPLAY},
    {"\\begin{equation*}", ENVIRONMENT_DISPLAY},
    {"\\begin{multline}", ENVIRONMENT_DISPLAY},
    {"\\begin{displaymath}", ENVIRONMENT_DISPLAY},
    {"{█(", ENVIRONMENT_CASES},
    {"{■(", ENVIRONMENT_CASES},
};

/* The length of a group such as {ll} or [2pt] at the start of the text, or 0. */
static int group_length(const char *text, char open, char close) {
    int depth = 0;
    for (int length = 0; *text == open && text[length] != '\0'; length++) {
        depth += (text[length] == open) - (text[length] == close);
        if (depth == 0) return length + 1;
    }
    return 0;
}

static int read_opening(SourceText *source, int at) {
    const char *text = &source->text[at];
    for (size_t i = 0; i < COUNT(environments); i++) {
        if (!starts_with(text, environments[i].opening)) continue;
        EnvironmentKind kind = environments[i].kind;
        const char *last = source_last(source);
        const bool braced = last != NULL && *last == '{' &&
                            source->text[source->origins.items[last - source->plain.items]] == '\\';
        if (braced && kind != ENVIRONMENT_CASES) {
            kind = ENVIRONMENT_CASES;
        } else {
            source_put(source,
                       kind == ENVIRONMENT_CASES    ? "{"
                       : kind == ENVIRONMENT_VECTOR ? "("
                                                    : " ",
                       at);
        }
        PUSH(source->task, &source->environments, kind);
        const int length = (int)strlen(environments[i].opening);
        const bool has_columns = starts_with(text, "\\begin{array}");
        return length + (has_columns ? group_length(text + length, '{', '}') : 0);
    }
    return 0;
}

static int closing_length(const char *text) {
    if (starts_with(text, ")┤")) return (int)strlen(")┤");
    const int command = (int)strlen("\\end");
    return starts_with(text, "\\end{") ? command + group_length(text + command, '{', '}') : 0;
}

static int row_end_length(const char *text) {
    if (*text == '@') return 1;
    if (starts_with(text, "\\cr") && !is_ascii_letter(text[3])) return 3;
    return starts_with(text, "\\\\") ? 2 + group_length(text + 2, '[', ']') : 0;
}

int read_environment(SourceText *source, int at) {
    const char *text = &source->text[at];
    const int opening = read_opening(source, at);
    if (opening > 0 || source->environments.count == 0) return opening;
    const EnvironmentKind kind = source->environments.items[source->environments.count - 1];
    const int closing = closing_length(text);
    const int row_end = row_end_length(text);
    if (closing == 0 && row_end == 0 && *text != '&') return 0;
    if (kind != ENVIRONMENT_DISPLAY && *text != '&') source_drop_punctuation(source);
    const char *last = source_last(source);
    const bool starts_row = last != NULL && (*last == '{' || *last == ';');
    if (kind == ENVIRONMENT_CASES) {
        source_put(source, closing > 0 ? "}" : row_end > 0 ? ";" : starts_row ? " " : " when ", at);
    } else if (kind == ENVIRONMENT_VECTOR) {
        source_put(source, closing > 0 ? ")" : ",", at);
    } else {
        source_put(source, "~", at);
    }
    if (closing > 0) source->environments.count--;
    return closing > 0 ? closing : row_end > 0 ? row_end : 1;
}
