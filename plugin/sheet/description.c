#include "description.h"

#include "cache.h"
#include "cells.h"
#include "mixture.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    call *call;
    char *text;
    size_t length, room;
} writer;

static bool write_bytes(writer *w, const char *bytes, size_t count)
{
    if (w->length + count >= w->room) {
        w->room = 2 * (w->length + count) + 256;
        char *larger = call_allocate(w->call, w->room, 1);
        TRY(larger != NULL);
        w->text = w->length == 0 ? larger : memcpy(larger, w->text, w->length);
    }
    memcpy(w->text + w->length, bytes, count);
    w->length += count;
    return true;
}

static bool write_plain(writer *w, const char *text)
{
    return write_bytes(w, text, strlen(text));
}

static bool write_string(writer *w, const char *before, const char *text)
{
    TRY(write_plain(w, before) && write_plain(w, "\""));
    for (; *text != '\0'; text++) {
        if (*text == '"' || *text == '\\' || (unsigned char)*text < ' ') {
            char escape[8];
            (void)snprintf(escape, sizeof escape, "\\u%04x", (unsigned char)*text);
            TRY(write_plain(w, escape));
        } else {
            TRY(write_bytes(w, text, 1));
        }
    }
    return write_plain(w, "\"");
}

/* Short if that reads back exactly, and with a point whatever the locale's decimal mark is. */
static bool write_number(writer *w, double number)
{
    char text[48];
    (void)snprintf(text, sizeof text, "%.15g", number);
    if (strtod(text, NULL) != number) {
        (void)snprintf(text, sizeof text, "%.17g", number);
    }
    size_t whole = strspn(text, "0123456789+-e");
    const char *fraction = text + whole + strcspn(text + whole, "0123456789");
    return write_bytes(w, text, whole) &&
           (*fraction == '\0' || (write_plain(w, ".") && write_plain(w, fraction)));
}

static bool write_compounds(writer *w, const composition *listed, const char *extra)
{
    const char *separator = "";
    TRY(write_plain(w, "{\"compounds\": ["));
    for (int k = 0; k <= listed->count; k++) {
        const char *name = k < listed->count ? listed->names[k] : extra;
        if (name != NULL) {
            TRY(write_string(w, separator, name));
            separator = ", ";
        }
    }
    return write_plain(w, "]");
}

/* Without the amounts, so that one cached package serves them all. */
static bool write_list(writer *w, const char *text, const char *extra)
{
    size_t size = strlen(text) + 1;
    char *names = call_allocate(w->call, size, 1);
    TRY(names != NULL);
    (void)kbp_composition_names(text, names, (int32_t)size, NULL);
    return write_plain(w, names) &&
           (extra == NULL || (write_plain(w, ";") && write_plain(w, extra)));
}

bool describe_compounds(call *c, const composition *listed, const char *extra,
                        const char **description)
{
    writer w = {.call = c};
    TRY(listed->text != NULL ? write_list(&w, listed->text, extra)
                             : write_compounds(&w, listed, extra) && write_plain(&w, "}"));
    *description = w.text;
    return true;
}

static bool write_kij(writer *w, int argument)
{
    call *c = w->call;
    const sheet_range *range = &c->arguments[argument];
    if (range->columns != 3) {
        return fail(c, SHEET_VALUE, "kij must have three columns: two compounds and a value");
    }
    const char *opening = "{\"pair\": [";
    TRY(write_plain(w, ", \"kij\": ["));
    for (const sheet_cell *row = range->cells; row < range->cells + cell_count(range); row += 3) {
        if (is_blank(&row[0]) && is_blank(&row[1]) && is_blank(&row[2])) {
            continue;
        }
        const char *first = NULL, *second = NULL;
        double value = 0;
        int32_t unit = KBP_UNIT_NONE;
        TRY(text_in_cell(c, argument, &row[0], &first) &&
            text_in_cell(c, argument, &row[1], &second) &&
            measure_in_cell(c, argument, &row[2], KBP_DIMENSION_FRACTION, &value, &unit));
        (void)kbp_unit_convert(value, unit, KBP_UNIT_NONE, 0, &value, NULL, 0);
        if (first == NULL || second == NULL) {
            return fail(c, SHEET_VALUE, "a row of kij lacks a compound");
        }
        TRY(write_string(w, opening, first) && write_string(w, ", ", second) &&
            write_plain(w, "], \"value\": ") && write_number(w, value) && write_plain(w, "}"));
        opening = ", {\"pair\": [";
    }
    return write_plain(w, "]");
}

/* Tables of a blend put their zero at its own bubble point, not at each compound's. */
static bool write_datum(writer *w, const char *datum)
{
    const call *c = w->call;
    TRY(write_string(w, ", \"datum\": ", datum));
    if (c->amounts == NULL || c->compounds == 1 ||
        !(same_ignoring_case(datum, "iir") || same_ignoring_case(datum, "ashrae") ||
          same_ignoring_case(datum, "nbp"))) {
        return true;
    }
    for (int i = 0; i < c->compounds; i++) {
        TRY(write_plain(w, i == 0 ? ", \"datum_amounts\": [" : ", ") &&
            write_number(w, c->amounts[i]));
    }
    return write_plain(w, "]");
}

bool evaluate_package(call *c)
{
    enum { COMPOUNDS, FIRST_MODEL, KIJ = 4, DATUM, VOLUME_SHIFT, LONGEST_CELL = 32767 };
    static const char *const keys[] = {", \"reference\": ", ", \"mixing\": ", ", \"core\": "};
    const char *datum = NULL;
    int32_t shifted = 0;
    TRY(open_compounds(c, COMPOUNDS) && read_word(c, DATUM, &datum) &&
        read_option(c, VOLUME_SHIFT, "no|yes", &shifted));
    TRY(datum == NULL || !has_own_amounts(c) || take_own_amounts(c));
    composition named = {.count = c->compounds};
    named.names = call_allocate(c, (size_t)c->compounds, sizeof *named.names);
    TRY(named.names != NULL);
    for (int i = 0; i < c->compounds; i++) {
        TRY(compound_text(c, i, KBP_TEXT_NAME, &named.names[i]));
    }
    return_package(c);

    writer w = {.call = c};
    TRY(write_compounds(&w, &named, NULL));
    for (int k = 0; k < COUNT(keys); k++) {
        const char *model = NULL;
        TRY(read_word(c, FIRST_MODEL + k, &model));
        TRY(model == NULL || write_string(&w, keys[k], model));
    }
    TRY((datum == NULL || write_datum(&w, datum)) &&
        (!shifted || write_plain(&w, ", \"volume_shift\": true")));
    TRY((is_omitted(c, KIJ) || write_kij(&w, KIJ)) && write_plain(&w, "}"));
    if (w.length > LONGEST_CELL) {
        return fail(c, SHEET_VALUE, "the description is too long for a cell; use a file");
    }
    TRY(borrow_package(c, w.text) && make_result(c, 1, 1));
    c->result.cells[0] = text_cell(w.text);
    return true;
}
