/* Knows the files of this version, and of earlier ones, by how they start and end. A document that
 * only includes such a figure, or a figure that another program has saved again, is not one. */
#include "output/output.h"

#include <string.h>

typedef struct {
    const char *start, *near_start, *near_end, *end;
} Signature;

static const Signature signatures[] = {
    {"%PDF-1.", "\n3 0 obj\n<<\n/Producer (Relief)\n>>\n",
     "trailer\n<<\n/Root 1 0 R\n/Info 3 0 R\n/Size ", "%%EOF"},
    {"<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<svg xmlns=\"http://www.w3.org/2000/svg\" "
     "xmlns:xlink=\"http://www.w3.org/1999/xlink\" width=\"",
     "\" fill-rule=\"evenodd\" stroke-linecap=\"round\" stroke-linejoin=\"round\">\n", "",
     "</svg>"},
    {"% Drawn by Relief.", "\n\\begin{tikzpicture}[", "", "\\end{tikzpicture}%"},
};

static bool holds_at(Bytes bytes, size_t at, const char *text) {
    return at <= bytes.size && strlen(text) <= bytes.size - at &&
           memcmp(bytes.data + at, text, strlen(text)) == 0;
}

static bool holds(Bytes bytes, const char *text) {
    for (size_t at = 0; at < bytes.size; at++) {
        if (holds_at(bytes, at, text)) return true;
    }
    return false;
}

bool output_is_own(Bytes head, Bytes tail) {
    while (tail.size > 0 && tail.data[tail.size - 1] == '\n') {
        tail.size--;
    }
    for (size_t i = 0; i < COUNT(signatures); i++) {
        const Signature *signature = &signatures[i];
        if (!holds_at(head, 0, signature->start)) continue;
        return holds(head, signature->near_start) && holds(tail, signature->near_end) &&
               holds_at(tail, tail.size - strlen(signature->end), signature->end);
    }
    return false;
}
