#include "input/table.h"

#include <stdlib.h>
#include <string.h>

/* The delimiter, the header and the decimal mark are found in this much of the file. */
enum { SAMPLE_BYTES = 4 * DECODE_CHUNK };

typedef struct {
    size_t at;
    long line;
} position;

struct table {
    decoder decoder;
    text window; /* decoded, and not yet read from `next` on */
    position next;
    char delimiter; /* a space stands for any run of spaces */
    record header;
};

const char *record_cell(const record *r, int column)
{
    return column < r->count ? r->cells.bytes + r->starts[column] : "";
}

void record_free(record *r)
{
    free(r->starts);
    text_free(&r->cells);
    *r = (record){0};
}

static bool ends_line(char c)
{
    return c == '\n' || c == '\r' || c == '\0';
}

static bool ends_cell(char c, char delimiter)
{
    return c == delimiter || ends_line(c) || (delimiter == ' ' && c == '\t');
}

static const char *skip_padding(const char *c, char delimiter)
{
    while (space_length(c) > 0 && !ends_line(*c) && (*c != delimiter || delimiter == ' ')) {
        c += space_length(c);
    }
    return c;
}

/* Returns what follows the closing quote, or null if there is none. */
static const char *read_quoted(const char *c, text *cells, long *line)
{
    for (c++; *c != '"' || c[1] == '"'; c++) {
        if (*c == '\0') {
            return NULL;
        }
        c += *c == '"' || (c[0] == '\r' && c[1] == '\n');
        *line += ends_line(*c);
        text_put(cells, *c);
    }
    return c + 1;
}

static const char *plain_end(const char *c, char delimiter)
{
    for (;;) {
        while (!ends_cell(*c, delimiter)) {
            c++;
        }
        /* Between spaces, a unit in brackets stays with its name. */
        const char *next = skip_padding(c, delimiter);
        if (delimiter != ' ' || (*next != '[' && *next != '(')) {
            return c;
        }
        c = next;
    }
}

static const char *read_cell(const char *c, char delimiter, record *r, long *line)
{
    size_t start = r->cells.length;
    c = skip_padding(c, delimiter);
    if (*c == '"') {
        c = read_quoted(c, &r->cells, line);
        if (c == NULL) {
            return NULL;
        }
    }
    const char *end = plain_end(c, delimiter);
    text_append(&r->cells, c, (size_t)(end - c));
    const char *cell = r->cells.bytes + start;
    text_cut(&r->cells, start + trimmed_length(cell, r->cells.length - start));
    if (r->count == r->capacity) {
        r->capacity = 2 * r->capacity + 8;
        r->starts = resize(r->starts, (size_t)r->capacity, sizeof *r->starts);
    }
    r->starts[r->count++] = (size_t)(skip_spaces(cell) - r->cells.bytes);
    text_put(&r->cells, '\0');
    return end;
}

typedef enum { SPLIT_DONE, SPLIT_NEEDS_MORE, SPLIT_OPEN_QUOTE, SPLIT_TOO_WIDE } split_outcome;

/* Splits the row at `from`, and moves past it if it is whole in the window. */
static split_outcome split_row(const table *t, char delimiter, position *from, record *r)
{
    const char *window = text_string(&t->window);
    const char *c = window + from->at;
    long line = r->line = from->line;
    r->count = 0;
    text_cut(&r->cells, 0);
    if (*c == '\0') {
        return SPLIT_NEEDS_MORE;
    }
    for (;; c += delimiter != ' ') {
        if (r->count == MAX_COLUMNS) {
            return SPLIT_TOO_WIDE;
        }
        c = read_cell(c, delimiter, r, &line);
        if (c == NULL) {
            return SPLIT_OPEN_QUOTE;
        }
        c = skip_padding(c, delimiter);
        if (ends_line(*c)) {
            break;
        }
    }
    if (!t->decoder.ended && (c[0] == '\0' || c[1] == '\0')) {
        return SPLIT_NEEDS_MORE;
    }
    c += (*c != '\0') + (c[0] == '\r' && c[1] == '\n');
    *from = (position){(size_t)(c - window), line + 1};
    return SPLIT_DONE;
}

static int count_cells(const record *r, heading_test *test, void *context)
{
    int count = 0;
    for (int i = 0; i < r->count; i++) {
        const char *cell = record_cell(r, i);
        count += *cell != '\0' && (test == NULL || test(context, cell));
    }
    return count;
}

static bool is_numeric(void *context, const char *cell)
{
    (void)context;
    return is_number(cell);
}

static bool starts_with_number(void *context, const char *cell)
{
    double value = 0;
    return number_parse(cell, DECIMAL_POINT, &value, &cell, context);
}

/* A first cell such as "#12" may be a label, so a comment is a row that holds no number. */
static bool is_skipped(const record *r)
{
    problem ignored;
    return count_cells(r, NULL, NULL) == 0 ||
           (*record_cell(r, 0) == '#' && count_cells(r, starts_with_number, &ignored) == 0);
}

static bool is_data(const record *r)
{
    int numbers = count_cells(r, is_numeric, NULL);
    return numbers >= 2 && numbers == count_cells(r, NULL, NULL);
}

/* A header may be marked as a comment, as NumPy writes it. */
static void uncomment(const table *t, position *p)
{
    p->at += text_string(&t->window)[p->at] == '#' && text_string(&t->window)[p->at + 1] == ' ';
}

typedef struct {
    int known;
    char delimiter;
    position at;
} header_candidate;

static void find_header(table *t, char delimiter, heading_test *is_known, void *context,
                        header_candidate *best)
{
    position p = t->next;
    for (int row = 0; row <= MAX_TITLE_ROWS; row++) {
        uncomment(t, &p);
        position start = p;
        if (split_row(t, delimiter, &p, &t->header) != SPLIT_DONE || is_data(&t->header)) {
            return;
        }
        int known = count_cells(&t->header, is_known, context);
        if (known > best->known) {
            *best = (header_candidate){known, delimiter, start};
        }
    }
}

static bool refuse_row(split_outcome outcome, long line, problem *why)
{
    if (outcome == SPLIT_TOO_WIDE) {
        return fail(why, "line %ld has more than %d columns, which is the limit", line,
                    MAX_COLUMNS);
    }
    if (outcome == SPLIT_OPEN_QUOTE) {
        return fail(why, "line %ld: a quote is opened and not closed", line);
    }
    return fail(why, "line %ld is longer than %d bytes, which is the limit", line, MAX_ROW_BYTES);
}

static bool read_sample(table *t, problem *why)
{
    while (!t->decoder.ended &&
           (t->window.length < SAMPLE_BYTES || strpbrk(t->window.bytes, "\r\n") == NULL)) {
        if (t->window.length > MAX_ROW_BYTES) {
            return refuse_row(SPLIT_NEEDS_MORE, 1, why);
        }
        if (!decode_more(&t->decoder, &t->window, why)) {
            return false;
        }
    }
    return *skip_spaces(text_string(&t->window)) != '\0' || fail(why, "the table is empty");
}

static bool read_header(table *t, heading_test *is_known, void *context, problem *why)
{
    header_candidate best = {0};
    for (const char *delimiter = ",;\t|"; *delimiter != '\0'; delimiter++) {
        find_header(t, *delimiter, is_known, context, &best);
    }
    /* Only as a last resort, because the words of a title may be known headings. */
    if (best.known < 2 && strchr(t->window.bytes + best.at.at, ' ') != NULL) {
        header_candidate spaced = {.known = 1};
        find_header(t, ' ', is_known, context, &spaced);
        best = spaced.known > 1 && spaced.at.at >= best.at.at ? spaced : best;
    }
    if (best.known == 0) {
        split_outcome first = split_row(t, ',', &t->next, &t->header);
        return first != SPLIT_DONE ? refuse_row(first, 1, why)
                                   : fail(why, "no header row with a known heading was found above "
                                               "the numbers");
    }
    t->delimiter = best.delimiter;
    t->next = best.at;
    (void)split_row(t, t->delimiter, &t->next, &t->header);
    return true;
}

table *table_open(byte_source source, heading_test *is_known, void *context, problem *why)
{
    table *t = allocate(1, sizeof *t);
    t->decoder.source = source;
    t->next.line = 1;
    if (!read_sample(t, why) || !read_header(t, is_known, context, why)) {
        table_close(t);
        return NULL;
    }
    return t;
}

void table_close(table *t)
{
    text_free(&t->window);
    record_free(&t->header);
    free(t);
}

const record *table_header(const table *t)
{
    return &t->header;
}

bool table_used_code_page(const table *t)
{
    return t->decoder.used_code_page;
}

decimal_mark table_decimal_mark(const table *t, const bool *numeric)
{
    bool seen[DECIMAL_COMMA + 1] = {false};
    record row = {0};
    for (position p = t->next; split_row(t, t->delimiter, &p, &row) == SPLIT_DONE;) {
        for (int i = 0; i < t->header.count && i < row.count; i++) {
            seen[numeric[i] ? number_evidence(record_cell(&row, i)) : DECIMAL_UNKNOWN] = true;
        }
    }
    record_free(&row);
    if (seen[DECIMAL_POINT] != seen[DECIMAL_COMMA]) {
        return seen[DECIMAL_POINT] ? DECIMAL_POINT : DECIMAL_COMMA;
    }
    if (seen[DECIMAL_POINT]) {
        return DECIMAL_UNKNOWN;
    }
    return t->delimiter == ';' ? DECIMAL_LIKELY_COMMA : DECIMAL_LIKELY_POINT;
}

static bool slide_window(table *t, problem *why)
{
    size_t unread = t->window.length - t->next.at;
    memmove(t->window.bytes, t->window.bytes + t->next.at, unread);
    text_cut(&t->window, unread);
    t->next.at = 0;
    return decode_more(&t->decoder, &t->window, why) ||
           fail(why, "after line %ld: %s", t->next.line - 1, why->text);
}

table_step table_next(table *t, record *row, problem *why)
{
    for (;;) {
        size_t start = t->next.at;
        split_outcome outcome = split_row(t, t->delimiter, &t->next, row);
        size_t length = (outcome == SPLIT_DONE ? t->next.at : t->window.length) - start;
        if (length == 0 && t->decoder.ended) {
            return TABLE_END;
        }
        if (length > MAX_ROW_BYTES || outcome == SPLIT_TOO_WIDE ||
            (outcome != SPLIT_DONE && t->decoder.ended)) {
            (void)refuse_row(outcome, row->line, why);
            return TABLE_BROKEN;
        }
        if (outcome == SPLIT_DONE && !is_skipped(row)) {
            return TABLE_ROW;
        }
        if (outcome != SPLIT_DONE && !slide_window(t, why)) {
            return TABLE_BROKEN;
        }
    }
}

bool table_row_fits(const table *t, const record *row, bool ends_in_numbers, problem *why)
{
    int width = t->header.count;
    bool fits = t->delimiter != ' ' || row->count == width;
    for (int i = width; i < row->count; i++) {
        fits &= *record_cell(row, i) == '\0';
    }
    /* A spare delimiter is harmless, unless it is a decimal comma that pushed out an empty cell. */
    if (t->delimiter == ',' && row->count > width && !ends_in_numbers) {
        fits &= !is_number(record_cell(row, width - 1));
    }
    return fits || fail(why, "line %ld has %d cells and the header has %d%s", row->line, row->count,
                        width, t->delimiter == ',' ? "; a value with a comma needs quotes" : "");
}

static void copy_trimmed(char out[HEADING_SIZE], const char *start, const char *end)
{
    start = skip_spaces(start);
    size_t length = start < end ? trimmed_length(start, (size_t)(end - start)) : 0;
    memcpy(out, start, length);
    out[length] = '\0';
}

bool heading_next_split(const char *heading, heading_split *split)
{
    size_t length = strlen(heading);
    const char *end = heading + length;
    while (split->position < length && length < HEADING_SIZE) {
        const char *cut = end - split->position++;
        if (cut < end && strchr("[({/_,", *cut) == NULL && space_length(cut) == 0) {
            continue;
        }
        copy_trimmed(split->name, heading, cut);
        const char *unit = skip_spaces(cut);
        unit = skip_spaces(unit + (*unit == '/' || *unit == '_' || *unit == ','));
        if (lower_case(unit[0]) == 'i' && lower_case(unit[1]) == 'n' &&
            (unit[2] == ' ' || unit[2] == '_')) {
            unit += 3;
        }
        split->bracketed = unit < end && strchr("[({", *unit) && strchr("])}", end[-1]);
        copy_trimmed(split->unit, unit + split->bracketed, end - split->bracketed);
        return true;
    }
    return false;
}
