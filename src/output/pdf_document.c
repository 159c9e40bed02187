/* The PDF file. libharu keeps its objects, pages, bookmarks and cross-references.
 *
 * Dictionaries get their entries as text, since the versions of libharu print reals differently,
 * and streams are read straight from the task's memory, already compressed. */
#include "output/pdf.h"
#include "page/unicode.h"

#include <hpdf.h>
#include <limits.h>
#include <string.h>

#define DEFLATED "/Filter/FlateDecode"
#define LARGEST_PAGE 14400.0 /* in user units */

enum { PAGES_IN_BRANCH = 1000, LONGEST_BOOKMARK = 2000, OBJECT_NUMBER_MASK = 0xFFFFFF };
enum { HARU_OUT_OF_MEMORY = 0x1015 }; /* libharu's versions spell its name differently */

typedef struct {
    Task *task;
    HPDF_Doc haru;
    const PlacedFigure *entries;
    size_t count;
    const Slots *slots;
    int fonts[MOST_FONTS]; /* their object numbers */
    Buffer file;
} Document;

typedef struct {
    Bytes bytes;
    size_t read;
} ByteReader;

static void check(const Document *document, HPDF_STATUS status) {
    const HPDF_STATUS recorded = document->haru->error.error_no;
    if (recorded == HARU_OUT_OF_MEMORY) task_fail(document->task, "out of memory");
    if (status == HPDF_OK && recorded == HPDF_OK) return;
    task_fail(document->task, "libharu could not build the PDF (error 0x%04lX)",
              (unsigned long)(recorded != HPDF_OK ? recorded : status));
}

/* An object is missing only for want of memory, though libharu may record a later error. */
static void *checked(const Document *document, void *object) {
    if (object == NULL) task_fail(document->task, "out of memory");
    check(document, HPDF_OK);
    return object;
}

static HPDF_STATUS write_entries(HPDF_Dict dictionary, HPDF_Stream stream) {
    const char *entries = dictionary->attr;
    return HPDF_Stream_Write(stream, (const HPDF_BYTE *)entries, (HPDF_UINT)strlen(entries));
}

/* Frees the buffer. Returns the dictionary's object number. */
static int give_entries(HPDF_Dict dictionary, Buffer *entries) {
    char *copy = NEW(entries->task, char, entries->bytes.count + 1);
    dictionary->attr = memcpy(copy, buffer_text(entries), entries->bytes.count);
    dictionary->write_fn = write_entries;
    ARRAY_FREE(entries->task, &entries->bytes);
    return (int)(dictionary->header.obj_id & OBJECT_NUMBER_MASK);
}

static HPDF_Dict new_dictionary(const Document *document) {
    HPDF_Dict dictionary = checked(document, HPDF_Dict_New(document->haru->mmgr));
    check(document, HPDF_Xref_Add(document->haru->xref, dictionary));
    return dictionary;
}

static HPDF_STATUS read_bytes(HPDF_Stream stream, HPDF_BYTE *into, HPDF_UINT *size) {
    ByteReader *input = stream->attr;
    const size_t left = input->bytes.size - input->read;
    if (*size > left) *size = (HPDF_UINT)left;
    memcpy(into, input->bytes.data + input->read, *size);
    input->read += *size;
    return *size == left ? HPDF_STREAM_EOF : HPDF_OK;
}

static HPDF_STATUS rewind_bytes(HPDF_Stream stream, HPDF_INT position, HPDF_WhenceMode from) {
    ((ByteReader *)stream->attr)->read = 0;
    return position == 0 && from == HPDF_SEEK_SET ? HPDF_OK : HPDF_INVALID_OPERATION;
}

static HPDF_UINT32 measure_bytes(HPDF_Stream stream) {
    return (HPDF_UINT32)((const ByteReader *)stream->attr)->bytes.size;
}

static int add_stream(const Document *document, Bytes bytes, Buffer *entries) {
    HPDF_Dict stream =
        checked(document, HPDF_DictStream_New(document->haru->mmgr, document->haru->xref));
    ByteReader *input = NEW(document->task, ByteReader, 1);
    input->bytes = bytes;
    HPDF_Stream reader =
        checked(document, HPDF_CallbackReader_New(document->haru->mmgr, read_bytes, rewind_bytes,
                                                  NULL, measure_bytes, input));
    HPDF_Stream_Free(stream->stream);
    stream->stream = reader;
    return give_entries(stream, entries);
}

static int add_font(const Document *document, const Subset *subset) {
    Buffer entries = {.task = document->task};
    put_text(&entries, DEFLATED);
    const int readings = add_stream(document, subset_readings(document->task, subset), &entries);
    put_text(&entries, "/Subtype/Type1C");
    const int program = add_stream(document, subset_program(document->task, subset), &entries);
    put_format(&entries,
               "/Type/FontDescriptor/FontName/%s/Flags 4/FontBBox[%d %d %d %d]/ItalicAngle 0"
               "/Ascent 750/Descent -250/CapHeight 683/StemV 69/FontFile3 %d 0 R",
               subset->name, subset->box[0], subset->box[1], subset->box[2], subset->box[3],
               program);
    const int descriptor = give_entries(new_dictionary(document), &entries);
    const unsigned first = subset->codes[0], last = subset->codes[subset->count - 1];
    put_format(&entries,
               "/Type/Font/Subtype/Type1/BaseFont/%s/FontDescriptor %d 0 R/ToUnicode %d 0 R"
               "/FirstChar %d/LastChar %d/Widths[",
               subset->name, descriptor, readings, (int)first, (int)last);
    for (unsigned code = first, i = 0; code <= last; code++) {
        const int width = subset->codes[i] == code ? subset->glyphs[i++]->advance : 0;
        put_format(&entries, "%d%s", width, code < last ? " " : "]");
    }
    return give_entries(new_dictionary(document), &entries);
}

/* What a group refers to. `objects` has the numbers of the later streams. */
static void put_resources(Buffer *out, const Document *document, const Content *content,
                          size_t group, const int *objects) {
    const ContentStream *streams = content->streams.items;
    if (streams[group].fonts != 0) put_text(out, "/Font<<");
    for (size_t font = 0; font < MOST_FONTS; font++) {
        if (streams[group].fonts & 1U << font) {
            put_format(out, "/F%zu %d 0 R", font, document->fonts[font]);
        }
    }
    if (streams[group].fonts != 0) put_text(out, ">>");

    Buffer forms = {.task = out->task}, states = {.task = out->task};
    for (size_t i = group + 1; i < content->streams.count && streams[i].parent >= group; i++) {
        if (streams[i].parent != group) continue;
        put_format(&forms, "/X%zu %d 0 R", i, objects[i]);
        put_format(&states, "/G%zu<</ca %.3f/CA %.3f%s>>", i, streams[i].opacity,
                   streams[i].opacity, streams[i].blend == BLEND_MULTIPLY ? "/BM/Multiply" : "");
    }
    if (forms.bytes.count == 0) return;
    put_format(out, "/XObject<<%s>>/ExtGState<<%s>>", buffer_text(&forms), buffer_text(&states));
    ARRAY_FREE(out->task, &forms.bytes);
    ARRAY_FREE(out->task, &states.bytes);
}

/* Makes forms of the streams from `first` on, and returns the numbers of their objects. */
static const int *add_forms(const Document *document, const Content *content, size_t first) {
    int *objects = NEW(document->task, int, content->streams.count);
    for (size_t i = content->streams.count; i-- > first;) {
        const Point size = i == 0 ? content->size : spot_point(content->quanta);
        Buffer entries = {.task = document->task};
        put_format(&entries, DEFLATED "/Subtype/Form/BBox[0 0 %.4f %.4f]/Resources<<", size.x,
                   size.y);
        put_resources(&entries, document, content, i, objects);
        put_text(&entries, i == 0 ? ">>" : ">>/Group<</S/Transparency/CS/DeviceRGB/I true>>");
        objects[i] = add_stream(document, content->streams.items[i].stream, &entries);
    }
    return objects;
}

/* Returns the page's stream, which paints each figure as a form. */
static Bytes place_figures(const Document *document, const PlacedFigure *entries, size_t count,
                           double unit, Buffer *resources) {
    Buffer stream = {.task = document->task};
    put_text(resources, "/XObject<<");
    for (size_t i = 0; i < count; i++) {
        const Placement place = entries[i].placement;
        put_format(resources, "/P%zu %d 0 R", i, add_forms(document, &entries[i].content, 0)[0]);
        put_format(&stream, "q %.9f 0 0 %.9f %.4f %.4f cm/P%zu Do Q ", place.scale / unit,
                   place.scale / unit, place.shift.x / unit, place.shift.y / unit, i);
    }
    put_text(resources, ">>");
    return buffer_deflate(&stream);
}

static void put_page(Buffer *out, const Document *document, const PlacedFigure *entries,
                     size_t count) {
    const Point size = entries[0].placement.size;
    const double unit = ceil(greater(size.x, size.y) / LARGEST_PAGE);
    put_format(out, "/Type/Page/MediaBox[0 0 %.4f %.4f]", greater(3, size.x / unit),
               greater(3, size.y / unit));
    if (unit > 1) {
        put_format(out, "/UserUnit %.0f", unit);
        document->haru->pdf_version = HPDF_VER_16;
    }

    const Content *alone = &entries[0].content;
    Bytes stream = alone->streams.items[0].stream;
    put_text(out, "/Resources<<");
    if (unit == 1 && count == 1 && size.x == alone->size.x && size.y == alone->size.y) {
        put_resources(out, document, alone, 0, add_forms(document, alone, 1));
    } else {
        stream = place_figures(document, entries, count, unit, out);
    }
    Buffer filter = {.task = out->task};
    put_text(&filter, DEFLATED);
    put_format(out, ">>/Contents %d 0 R", add_stream(document, stream, &filter));

    for (size_t i = 0; i < count; i++) {
        if (entries[i].content.streams.count == 1) continue;
        put_text(out, "/Group<</S/Transparency/CS/DeviceRGB>>"); /* or a reader may blend in CMYK */
        break;
    }
}

/* Not HPDF_AddPage, which goes on to use memory that it has freed if an allocation fails. */
static int add_page(const Document *document, HPDF_Pages parent, const PlacedFigure *entries,
                    size_t count) {
    Buffer text = {.task = document->task};
    put_page(&text, document, entries, count);
    HPDF_Dict page = new_dictionary(document);
    check(document, HPDF_Pages_AddKids(parent, page));
    page->header.obj_class |= HPDF_OSUBCLASS_PAGE; /* now its parent counts it */
    return give_entries(page, &text);
}

static void put_utf16(Buffer *out, uint32_t unit) {
    put_byte(out, unit >> 8U);
    put_byte(out, unit & 0xFFU);
}

static void add_bookmark(const Document *document, const char *name, int page) {
    Buffer title = {.task = document->task};
    put_utf16(&title, 0xFEFF);
    while (*name != '\0' && title.bytes.count < LONGEST_BOOKMARK) {
        const uint32_t character = character_next(&name);
        if (character > 0xFFFF) put_utf16(&title, 0xD800 + ((character - 0x10000) >> 10U));
        put_utf16(&title, character > 0xFFFF ? 0xDC00 + (character & 0x3FFU) : character);
    }
    HPDF_Outline outline = checked(document, HPDF_CreateOutline(document->haru, NULL, "", NULL));
    HPDF_Binary binary = checked(document, HPDF_Binary_New(document->haru->mmgr, title.bytes.items,
                                                           (HPDF_UINT)title.bytes.count));
    check(document, HPDF_Dict_Add(outline, "Title", binary));
    title.bytes.count = 0;
    put_format(&title, "/Dest[%d 0 R/Fit]", page);
    give_entries(outline, &title);
}

static void add_pages(const Document *document) {
    const PlacedFigure *entry = document->entries, *const last = entry + document->count - 1;
    HPDF_Doc haru = document->haru;
    HPDF_Pages parent = haru->root_pages;
    if (entry->bookmark != NULL) {
        check(document, HPDF_SetPageMode(haru, HPDF_PAGE_MODE_USE_OUTLINE));
    }
    while (entry <= last) {
        const PlacedFigure *end = entry;
        while (end <= last && end->placement.page == entry->placement.page) {
            end++;
        }
        if (last->placement.page > PAGES_IN_BRANCH &&
            entry->placement.page % PAGES_IN_BRANCH == 1) {
            parent = checked(document, HPDF_Pages_New(haru->mmgr, haru->root_pages, haru->xref));
        }
        const int page = add_page(document, parent, entry, (size_t)(end - entry));
        for (; entry < end; entry++) {
            if (entry->bookmark != NULL) add_bookmark(document, entry->bookmark, page);
        }
    }
}

/* libharu holds nothing of its own while it calls this, so the task may fail here. */
static HPDF_STATUS write_file(HPDF_Stream stream, const HPDF_BYTE *bytes, HPDF_UINT size) {
    Buffer *file = stream->attr;
    if (file->bytes.count + size > INT_MAX) {
        task_reject(file->task, "the PDF would pass 2 GB; write the figures to several files");
    }
    put_bytes(file, bytes, size);
    return HPDF_OK;
}

static void build(Task *task, void *context) {
    (void)task;
    Document *document = context;
    HPDF_Doc haru = document->haru;
    haru->pdf_version = HPDF_VER_14;
    check(document, HPDF_SetInfoAttr(haru, HPDF_INFO_PRODUCER, "Relief"));
    const size_t fonts = document->slots->fixed
                             ? MOST_FONTS
                             : (document->slots->count + CODES_IN_FONT - 1) / CODES_IN_FONT;
    for (size_t font = 0; font < fonts; font++) {
        const Subset subset = subset_of(document->slots, font);
        if (subset.count > 0) document->fonts[font] = add_font(document, &subset);
    }
    add_pages(document);
    haru->stream =
        checked(document, HPDF_CallbackWriter_New(haru->mmgr, write_file, &document->file));
    check(document, HPDF_SaveToStream(haru));
}

Bytes pdf_document(Task *task, const PlacedFigure *entries, size_t count, const Slots *slots) {
    Document document = {task, HPDF_New(NULL, NULL), entries, count, slots, .file.task = task};
    if (document.haru == NULL) task_fail(task, "out of memory");
    const Status status = task_run(task, build, &document);
    HPDF_Free(document.haru);
    if (status == STATUS_BAD_INPUT) task_reject(task, "%s", task->message);
    if (status != STATUS_OK) task_fail(task, "%s", task->message);
    return buffer_bytes(&document.file);
}
