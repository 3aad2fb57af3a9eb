#include "input/table.h"

#include <stdlib.h>
#include <string.h>

/* The delimiter, the header and the decimal mark are found in this much of the file. */
enum { SAMPLE_BYTES = 4 * DECODE_CHUNK };

/* Headings may run down one of the first few columns, in so many rows. */
enum { KEY_COLUMNS = 3, KEY_ROWS = 300 };

struct table {
    decoder decoder;
    text window; /* decoded, and not yet read from `next` on */
    text_place next;
    char delimiter; /* a space stands for any run of spaces */
    record header;
    /* Of a table that was turned: each column's line in the file, and the first row's column. */
    long *turned_lines;
    int key_column;
};

static split_outcome split_row(const table *t, char delimiter, text_place *from, record *r)
{
    return record_split(r, text_string(&t->window), t->decoder.ended, delimiter, from);
}

static int count_cells(const record *r, heading_test *test, void *context)
{
    int count = 0;
    for (int i = 0; i < r->count; i++) {
        const char *cell = record_cell(r, i);
        count += *cell != '\0' && test(context, cell);
    }
    return count;
}

static bool is_numeric(void *context, const char *cell)
{
    (void)context;
    return is_number(cell);
}

static bool is_quantity(void *context, const char *cell)
{
    (void)context;
    return starts_with_number(cell);
}

/* A first cell such as "#12" may be a label, so a comment is a row that holds no number. */
static bool is_skipped(const record *r)
{
    return (*record_cell(r, 0) == '\0' && record_filled_cells(r) == 0) ||
           (*record_cell(r, 0) == '#' && count_cells(r, is_quantity, NULL) == 0);
}

static bool is_data(const record *r)
{
    int numbers = count_cells(r, is_numeric, NULL);
    return numbers >= 2 && numbers == record_filled_cells(r);
}

/* A header may be marked as a comment, as NumPy writes it. */
static void uncomment(const table *t, text_place *p)
{
    p->at += text_string(&t->window)[p->at] == '#' && text_string(&t->window)[p->at + 1] == ' ';
}

static const text_place START = {0, 1};

typedef struct {
    int known;
    char delimiter;
    text_place at;
} header_candidate;

static void find_header(table *t, char delimiter, heading_test *is_known, void *context,
                        header_candidate *best)
{
    text_place p = START;
    for (int row = 0; row <= MAX_TITLE_ROWS; row++) {
        uncomment(t, &p);
        text_place start = p;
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

static header_candidate best_header(table *t, heading_test *is_known, void *context)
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
    return best;
}

typedef struct {
    int known, column;
    char delimiter;
    long first_line; /* with a known heading */
} key_candidate;

static key_candidate best_key_column(table *t, heading_test *is_known, void *context)
{
    key_candidate best = {0};
    for (const char *delimiter = ",;\t| "; *delimiter != '\0'; delimiter++) {
        key_candidate found[KEY_COLUMNS] = {{0}};
        text_place p = START;
        for (int row = 0; row < KEY_ROWS && split_row(t, *delimiter, &p, &t->header) == SPLIT_DONE;
             row++) {
            for (int k = 0; k < KEY_COLUMNS && k + 1 < t->header.count; k++) {
                if (is_known(context, record_cell(&t->header, k))) {
                    long first_line = found[k].known > 0 ? found[k].first_line : t->header.line;
                    found[k] = (key_candidate){found[k].known + 1, k, *delimiter, first_line};
                }
            }
        }
        for (int k = 0; k < KEY_COLUMNS && (*delimiter != ' ' || best.known < 2); k++) {
            best = found[k].known > best.known ? found[k] : best;
        }
    }
    return best;
}

static bool read_whole(table *t, problem *why)
{
    while (!t->decoder.ended && t->window.length <= MAX_TURNED_BYTES) {
        if (!decode_more(&t->decoder, &t->window, why)) {
            return false;
        }
    }
    return t->window.length <= MAX_TURNED_BYTES ||
           fail(why, "with its headings down a column, a table has at most %d bytes",
                MAX_TURNED_BYTES);
}

static void add_quoted(text *out, const char *cell)
{
    text_put(out, '"');
    for (; *cell != '\0'; cell++) {
        text_append(out, *cell == '\n' || *cell == '\r' ? " " : cell, 1);
        text_append(out, cell, *cell == '"');
    }
    text_put(out, '"');
}

/* A row that is longer than the others has a decimal comma, or a name, that splits a cell. */
static bool check_lengths(const record *rows, int count, const key_candidate *key, problem *why)
{
    int first = 0;
    while (first + 1 < count && rows[first].line < key->first_line) {
        first++;
    }
    bool has_labels =
        first > 0 && record_filled_cells(&rows[first - 1]) > 1 && key->delimiter == ',';
    const record *model = &rows[first - has_labels];
    for (int i = first; i < count && strchr(", ", key->delimiter) != NULL; i++) {
        if (*record_cell(&rows[i], model->count) != '\0') {
            return fail(why,
                        "line %ld has %d cells and line %ld has %d; a value with %s needs quotes",
                        rows[i].line, rows[i].count, model->line, model->count,
                        key->delimiter == ',' ? "a comma" : "a space");
        }
    }
    return true;
}

static bool write_turned(const record *rows, int count, int first_column, char delimiter, text *out,
                         problem *why)
{
    int width = 0;
    for (int i = 0; i < count; i++) {
        width = rows[i].count > width ? rows[i].count : width;
    }
    if (count > MAX_COLUMNS || (double)count * width > MAX_TURNED_BYTES) {
        return fail(why,
                    "with its headings down a column, a table has at most %d rows and %d cells",
                    MAX_COLUMNS, MAX_TURNED_BYTES);
    }
    for (int column = first_column; column < width; column++) {
        for (int i = 0; i < count; i++) {
            add_quoted(out, record_bytes(&rows[i], column));
            text_append(out, i + 1 < count ? &delimiter : "\n", 1);
        }
    }
    return true;
}

/* Makes the rows of the file the columns of the window. */
static bool turn(table *t, const key_candidate *key, problem *why)
{
    record *rows = NULL;
    int count = 0;
    bool good = read_whole(t, why);
    for (text_place p = START; good && p.at < t->window.length && count <= MAX_COLUMNS;) {
        split_outcome outcome = split_row(t, key->delimiter, &p, &t->header);
        good = outcome == SPLIT_DONE || refuse_row(outcome, t->header.line, why);
        if (good && !is_skipped(&t->header)) {
            rows = resize(rows, (size_t)count + 1, sizeof *rows);
            rows[count++] = t->header;
            t->header = (record){0};
        }
    }
    text turned = {0};
    t->delimiter = (char)(key->delimiter == ' ' ? '\t' : key->delimiter);
    good = good && check_lengths(rows, count, key, why) &&
           write_turned(rows, count, key->column, t->delimiter, &turned, why);
    t->turned_lines = allocate((size_t)count, sizeof *t->turned_lines);
    t->key_column = key->column;
    for (int i = 0; i < count; i++) {
        t->turned_lines[i] = rows[i].line;
        record_free(&rows[i]);
    }
    free(rows);
    text_free(&t->window);
    t->window = turned;
    return good;
}

bool table_find_header(table *t, heading_test *is_known, void *context, problem *why)
{
    header_candidate best = {1, t->delimiter, START};
    if (!table_is_turned(t)) {
        best = best_header(t, is_known, context);
        /* A row of such a table has its heading, and at most a formula beside it. */
        key_candidate key =
            best.known <= 2 ? best_key_column(t, is_known, context) : (key_candidate){0};
        if (key.known >= 2 && (best.known == 0 || best.at.line >= key.first_line)) {
            if (!turn(t, &key, why)) {
                return false;
            }
            best = (header_candidate){1, t->delimiter, START};
        }
    }
    t->next = best.known > 0 ? best.at : START;
    t->delimiter = (char)(best.known > 0 ? best.delimiter : ',');
    split_outcome outcome = split_row(t, t->delimiter, &t->next, &t->header);
    if (outcome != SPLIT_DONE) {
        return refuse_row(outcome, 1, why);
    }
    return best.known > 0 ||
           fail(why, "no header row with a known heading was found above the numbers");
}

table *table_open(byte_source source, problem *why)
{
    table *t = allocate(1, sizeof *t);
    t->decoder.source = source;
    if (!read_sample(t, why)) {
        table_close(t);
        return NULL;
    }
    return t;
}

void table_close(table *t)
{
    text_free(&t->window);
    record_free(&t->header);
    free(t->turned_lines);
    free(t);
}

const record *table_header(const table *t)
{
    return &t->header;
}

bool table_is_turned(const table *t)
{
    return t->turned_lines != NULL;
}

bool table_fail_at(const table *t, long line, int column, problem *why)
{
    bool turned = table_is_turned(t);
    if (column < 0) {
        return fail(why, "%s %ld: %s", turned ? "column" : "line", line + t->key_column, why->text);
    }
    return fail(why, "line %ld, column %ld (%.60s): %s", turned ? t->turned_lines[column] : line,
                turned ? line + t->key_column : column + 1, record_cell(&t->header, column),
                why->text);
}

int32_t table_decimal_mark(const table *t, const bool *numeric)
{
    bool seen[KBP_DECIMAL_COMMA + 1] = {false};
    record row = {0};
    for (text_place p = t->next; split_row(t, t->delimiter, &p, &row) == SPLIT_DONE;) {
        for (int i = 0; i < t->header.count && i < row.count; i++) {
            int32_t evidence = KBP_DECIMAL_UNKNOWN;
            if (numeric[i]) {
                (void)kbp_number_read(record_cell(&row, i), KBP_DECIMAL_POINT, NULL, NULL,
                                      &evidence, NULL, 0);
            }
            seen[evidence] = true;
        }
    }
    record_free(&row);
    if (seen[KBP_DECIMAL_POINT] != seen[KBP_DECIMAL_COMMA]) {
        return seen[KBP_DECIMAL_POINT] ? KBP_DECIMAL_POINT : KBP_DECIMAL_COMMA;
    }
    if (seen[KBP_DECIMAL_POINT]) {
        return KBP_DECIMAL_UNKNOWN;
    }
    return t->delimiter == ';' ? KBP_DECIMAL_LIKELY_COMMA : KBP_DECIMAL_LIKELY_POINT;
}

column_contents *table_contents(const table *t)
{
    column_contents *contents = allocate((size_t)t->header.count, sizeof *contents);
    record row = {0};
    text_place p = t->next;
    for (int rows = 0; rows < KEY_ROWS && split_row(t, t->delimiter, &p, &row) == SPLIT_DONE;
         rows++) {
        for (int i = 0; i < t->header.count && i < row.count; i++) {
            const char *cell = record_cell(&row, i);
            if (contents[i] != HOLDS_NUMBERS && *cell != '\0') {
                contents[i] = is_number(cell + (*cell == '<')) ? HOLDS_NUMBERS : HOLDS_WORDS;
            }
        }
    }
    record_free(&row);
    return contents;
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
