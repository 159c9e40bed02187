/* A label as one line of plain text. */
#include "output/writers.h"
#include "page/unicode.h"

static void put_list(Buffer *out, const LabelNode *list);

static void put_character(Buffer *out, uint32_t character) {
    put_text(out, character_text(character).text);
}

/* In brackets, unless it is one thing or one number. */
static void put_part(Buffer *out, const char *sign, const LabelNode *list) {
    bool number = true;
    for (const LabelNode *node = list; node != NULL; node = node->next) {
        number = number && character_is_digit(node->character);
    }
    const bool bare = list != NULL && (number || (list->next == NULL && list->second == NULL));
    put_text(out, sign);
    put_text(out, bare ? "" : "(");
    put_list(out, list);
    put_text(out, bare ? "" : ")");
}

static void put_nucleus(Buffer *out, const LabelNode *node) {
    switch (node->kind) {
    case NODE_SPACE: put_text(out, node->amount > 0 ? " " : ""); break;
    case NODE_FRACTION:
    case NODE_BINOMIAL:
        put_part(out, "", node->body);
        put_part(out, node->kind == NODE_FRACTION ? "/" : " choose ", node->second);
        break;
    case NODE_ROOT:
        if (node->second != NULL) put_part(out, "^", node->second);
        put_part(out, "√", node->body);
        break;
    case NODE_ACCENT:
    case NODE_WIDE_ACCENT:
    case NODE_OVERLINE:
        put_part(out, "", node->body);
        put_character(out, node->character != 0 ? node->character : U'¯');
        break;
    default:
        put_character(out, node->character);
        put_list(out, node->body);
        put_character(out, node->closing);
        break;
    }
}

static void put_list(Buffer *out, const LabelNode *list) {
    for (const LabelNode *node = list; node != NULL; node = node->next) {
        const LabelNode *raised = node->superscript;
        put_nucleus(out, node);
        if (node->subscript != NULL) put_part(out, "_", node->subscript);
        if (raised != NULL) put_part(out, raised->character == U'′' ? "" : "^", raised);
        if (node->next == NULL) break;
        const bool word_ends = node->kind == NODE_NAME && node->next->role != ROLE_OPEN;
        const bool word_starts = node->next->kind == NODE_NAME && node->role == ROLE_ORDINARY;
        if (word_ends || word_starts) put_byte(out, ' ');
    }
}

const char *label_plain(Task *task, const LabelNode *label) {
    Buffer out = {.task = task};
    put_list(&out, label);
    return buffer_text(&out);
}
