/* Sets a list of atoms by TeX's rules: the spaces between them, and their scripts and limits. */
#include "page/setter.h"

#define SPACE_AFTER_SCRIPT 0.05 /* of the text's size */

/* Eighteenths of an em between two roles. Scripts leave out those written as negative. */
static const int spaces[ROLE_NONE][ROLE_NONE] = {
    [ROLE_ORDINARY] = {0, 3, -4, -5, 0, 0, 0, -3},
    [ROLE_OPERATOR] = {3, 3, 0, -5, 0, 0, 0, -3},
    [ROLE_BINARY] = {-4, -4, 0, 0, -4, 0, 0, -4},
    [ROLE_RELATION] = {-5, -5, 0, 0, -5, 0, 0, -5},
    [ROLE_OPEN] = {0, 0, 0, 0, 0, 0, 0, 0},
    [ROLE_CLOSE] = {0, 3, -4, -5, 0, 0, 0, -3},
    [ROLE_PUNCTUATION] = {-3, -3, 0, -3, -3, -3, -3, -3},
    [ROLE_INNER] = {-3, 3, -4, -5, -3, 0, -3, -3},
};

static Mode script_mode(Mode mode, bool lowered) {
    return (Mode){mode.style <= STYLE_TEXT ? STYLE_SCRIPT : STYLE_SCRIPT_SCRIPT,
                  mode.cramped || lowered};
}

static TextBox set_limits(const Setter *setter, const LabelNode *atom, Mode mode) {
    const double size = setter->text->size, padding = 0.1 * size;
    TextBox box = box_begin(setter), nucleus = set_nucleus(setter, atom, mode);
    const TextBox lower = set_math(setter, atom->subscript, script_mode(mode, true));
    const TextBox upper = set_math(setter, atom->superscript, script_mode(mode, false));
    nucleus.width += nucleus.italic;
    const double width = greater(nucleus.width, greater(lower.width, upper.width));
    box_put(setter, &box, nucleus, (Point){(width - nucleus.width) / 2, 0});
    if (atom->superscript != NULL) {
        const double rise = nucleus.height + greater(0.111 * size + upper.depth, 0.2 * size);
        box_put(setter, &box, upper, (Point){(width - upper.width + nucleus.italic) / 2, rise});
        box.height += padding;
    }
    if (atom->subscript != NULL) {
        const double drop = nucleus.depth + greater(0.167 * size + lower.height, 0.6 * size);
        box_put(setter, &box, lower, (Point){(width - lower.width - nucleus.italic) / 2, -drop});
        box.depth += padding;
    }
    box.width = width;
    return box;
}

static TextBox set_scripts(const Setter *setter, const LabelNode *atom, Mode mode) {
    const Dimensions here = dimensions_in(setter, mode.style);
    const Dimensions small = dimensions_in(setter, script_mode(mode, false).style);
    TextBox box = box_begin(setter);
    const TextBox nucleus = set_nucleus(setter, atom, mode);
    const TextBox lower = set_math(setter, atom->subscript, script_mode(mode, true));
    const TextBox upper = set_math(setter, atom->superscript, script_mode(mode, false));
    double rise = nucleus.character ? 0 : nucleus.height - small.sup_drop;
    double drop = nucleus.character ? 0 : nucleus.depth + small.sub_drop;
    const double usual = mode.cramped                  ? here.sup3
                         : mode.style == STYLE_DISPLAY ? here.sup1
                                                       : here.sup2;
    rise = greater(greater(rise, usual), upper.depth + here.x_height / 4);
    if (atom->superscript == NULL) {
        drop = greater(greater(drop, here.sub1), lower.height - 0.8 * here.x_height);
    } else if (atom->subscript != NULL) {
        drop = greater(drop, here.sub2);
        const double lack = 4 * here.rule - (rise - upper.depth) + (lower.height - drop);
        const double lift = lack > 0 ? greater(0, 0.8 * here.x_height - (rise - upper.depth)) : 0;
        rise += lift;
        drop += greater(lack, 0) - lift;
    }
    box_put(setter, &box, nucleus, (Point){0, 0});
    if (atom->subscript != NULL) box_put(setter, &box, lower, (Point){nucleus.width, -drop});
    if (atom->superscript != NULL) {
        box_put(setter, &box, upper, (Point){nucleus.width + nucleus.italic, rise});
    }
    box.width += SPACE_AFTER_SCRIPT * setter->text->size;
    return box;
}

static TextBox set_atom(const Setter *setter, const LabelNode *atom, Mode mode) {
    if (!has_scripts(atom)) return set_nucleus(setter, atom, mode);
    const bool stacked = atom->limits == LIMITS_ALWAYS ||
                         (atom->limits == LIMITS_IN_DISPLAY && mode.style == STYLE_DISPLAY);
    return atom->role == ROLE_OPERATOR && stacked ? set_limits(setter, atom, mode)
                                                  : set_scripts(setter, atom, mode);
}

/* A sign without something on both sides, as in -x, is no binary operator. */
static Role role_after(Role previous, const LabelNode *atom) {
    if (atom->role != ROLE_BINARY) return atom->role;
    if (previous != ROLE_ORDINARY && previous != ROLE_CLOSE && previous != ROLE_INNER) {
        return ROLE_ORDINARY;
    }
    const LabelNode *next = atom->next;
    while (next != NULL && next->role == ROLE_NONE) {
        next = next->next;
    }
    const bool ends = next == NULL || next->role == ROLE_RELATION || next->role == ROLE_CLOSE ||
                      next->role == ROLE_PUNCTUATION;
    return ends ? ROLE_ORDINARY : ROLE_BINARY;
}

/* Neighbours from one alphabet are kerned, and upright ones join up as in a word. */
static void join_to_next(TextBox *box, const LabelNode *atom, double size) {
    const LabelNode *next = atom->next;
    if (atom->kind != NODE_SYMBOL || has_scripts(atom) || next == NULL ||
        next->kind != NODE_SYMBOL || next->amount != atom->amount) {
        return;
    }
    if (atom->amount == ALPHABET_USUAL) {
        box->italic += size * math_kern(atom->character, next->character);
    } else if (atom->amount == ALPHABET_ROMAN || atom->amount == ALPHABET_BOLD) {
        box->italic = size * text_kern(atom->character, next->character);
    }
}

TextBox set_math(const Setter *setter, const LabelNode *list, Mode mode) {
    TextBox box = box_begin(setter);
    Role previous = ROLE_NONE;
    for (const LabelNode *node = list; node != NULL; node = node->next) {
        if (node->kind == NODE_STYLE) mode = (Mode){(MathStyle)node->amount, false};
        const double mu = dimensions_in(setter, mode.style).mu;
        if (node->kind == NODE_SPACE) box.width += node->amount * mu;
        if (node->role == ROLE_NONE) continue;
        const Role role = role_after(previous, node);
        const int space = previous != ROLE_NONE ? spaces[previous][role] : 0;
        box.width += mu * (space > 0 ? space : mode.style <= STYLE_TEXT ? -space : 0);
        TextBox atom = set_atom(setter, node, mode);
        join_to_next(&atom, node, size_in(setter, mode.style));
        box_append(setter, &box, atom);
        previous = role;
    }
    return box;
}
