#include "formula/read/angle_brackets.h"

#include "formula/read/lexer.h"
#include "formula/read/syntax.h"

/* What follows a <, up to the next relation beside it. */
typedef struct {
    int close; /* the place of that relation if it is a >, and otherwise -1 */
    int commas;
} Enclosed;

static Enclosed enclosed_from(const char *plain, int start) {
    Enclosed enclosed = {-1, 0};
    for (int at = start, depth = 0; plain[at] != '\0' && depth >= 0 && depth <= DEEPEST_NESTING;
         at++) {
        depth += (strchr("([{", plain[at]) != NULL) - (strchr(")]}", plain[at]) != NULL);
        if (depth != 0) continue;
        enclosed.commas += plain[at] == ',';
        if (plain[at] == '>') enclosed.close = at;
        if (strchr("<=>", plain[at]) != NULL) break;
    }
    return enclosed;
}

/* Whether an operand must start here. Bars pass the question on to what is before them. */
static bool wants_operand(const char *plain, int place) {
    while (place > 0 && strchr(" \1|", plain[place - 1]) != NULL) {
        place--;
    }
    return place == 0 || strchr("([{,+-*/=?:", plain[place - 1]) != NULL;
}

/* In x<1, y>-1 the signs compare, as they do in if(x<0, 1, y>-1, 2, 3); in t<1, 2, 3> - P not. */
static bool ends_operand(const SourceText *source, Enclosed enclosed, bool outermost) {
    const char *next = &source->plain.items[skip_blanks(source, enclosed.close + 1)];
    if (*next == '\0' || strchr(")]},*/", *next) != NULL) return true;
    if (*next == '+' && !is_ascii_digit(next[1])) return true;
    return (*next == '-' || *next == '+') && outermost && enclosed.commas == 2;
}

/* One vector that is the whole formula, perhaps after its name, may hold comparisons. */
static void round_whole_formula(char *plain) {
    char *open = strchr(plain, '<');
    char *close = strrchr(plain, '>');
    if (open == NULL || close == NULL || close[1 + strspn(close + 1, " \1")] != '\0') return;
    const char *equals = strchr(plain, '=');
    const char *start = equals != NULL && equals < open ? equals + 1 : plain;
    if (start + strspn(start, " \1") != open) return;
    *open = '(';
    *close = ')';
}

void round_angle_brackets(SourceText *source) {
    char *plain = source->plain.items;
    for (int at = 0, depth = 0; plain[at] != '\0'; at++) {
        depth += (strchr("([{", plain[at]) != NULL) - (strchr(")]}", plain[at]) != NULL);
        if (plain[at] != '<') continue;
        /* The =< of P=<1, 2> has been taken for <=. */
        const bool assigned = starts_with(&source->text[source->origins.items[at]], "=<");
        const Enclosed enclosed = enclosed_from(plain, at + 1 + assigned);
        if (enclosed.close < 0 || enclosed.commas == 0 ||
            !(wants_operand(plain, at) || ends_operand(source, enclosed, depth == 0))) {
            continue;
        }
        if (assigned) {
            plain[at++] = '=';
            source->origins.items[at]++;
        }
        plain[at] = '(';
        plain[enclosed.close] = ')';
        depth++;
    }
    round_whole_formula(plain);
}
