#include "mixture.h"

#include "cache.h"
#include "cells.h"
#include "description.h"

#include <string.h>

static bool is_description(const char *text)
{
    return text[0] == '{' || names_file(text);
}

static bool make_composition(call *c, size_t room, composition *named)
{
    named->names = call_allocate(c, room, sizeof *named->names);
    named->amounts = call_allocate(c, room, sizeof *named->amounts);
    return named->names != NULL && named->amounts != NULL;
}

/* Names may hold commas. Amounts may too, if semicolons separate the pairs. */
static bool read_pairs(call *c, int argument, const char *text, composition *named)
{
    const char *separator = strchr(text, ';') != NULL ? ";" : ",";
    TRY(make_composition(c, strlen(text), named));
    for (; *text != '\0'; named->count++) {
        size_t name_length = strcspn(text, "=");
        const char *name = trimmed(c, text, name_length);
        TRY(name != NULL);
        if (text[name_length] == '\0') {
            return fail(c, SHEET_VALUE, "%s has \"%.100s\" without an amount",
                        argument_name(c, argument), name);
        }
        text += name_length + 1;
        size_t length = strcspn(text, separator);
        sheet_cell amount = text_cell(trimmed(c, text, length));
        TRY(amount.text != NULL &&
            number_in_cell(c, argument, &amount, &named->amounts[named->count]));
        named->names[named->count] = name;
        text += length + (text[length] != '\0');
    }
    return true;
}

/* Whether the first of two lines has no number and the second has one. */
static bool names_then_numbers(const sheet_cell *cells, int count, int step, int offset)
{
    double number = 0;
    bool any_name = false, any_number = false;
    for (int k = 0; k < count; k++) {
        TRY(!holds_number(&cells[k * step], &number));
        any_name = any_name || !is_blank(&cells[k * step]);
        any_number = any_number || holds_number(&cells[k * step + offset], &number);
    }
    return any_name && any_number;
}

bool read_named_amounts(call *c, int argument, composition *named)
{
    const sheet_range *range = &c->arguments[argument];
    *named = (composition){0};
    if (cell_count(range) == 1 && range->cells->kind == SHEET_TEXT &&
        strchr(range->cells->text, '=') != NULL) {
        const char *text = NULL;
        TRY(read_word(c, argument, &text));
        return is_description(text) || read_pairs(c, argument, text, named);
    }
    bool down = range->columns == 2 && names_then_numbers(range->cells, range->rows, 2, 1);
    if (!down && !(range->rows == 2 &&
                   names_then_numbers(range->cells, range->columns, 1, range->columns))) {
        return true;
    }
    int count = down ? range->rows : range->columns;
    named->across = !down;
    TRY(make_composition(c, (size_t)count, named));
    for (int k = 0; k < count; k++) {
        const sheet_cell *name = &range->cells[down ? 2 * k : k];
        const sheet_cell *amount = name + (down ? 1 : count);
        TRY(text_in_cell(c, argument, name, &named->names[k]));
        TRY(is_blank(amount) || number_in_cell(c, argument, amount, &named->amounts[k]));
        if (named->names[k] != NULL) {
            named->count = k + 1;
        } else if (named->amounts[k] != 0) {
            return fail(c, SHEET_VALUE, "%s has an amount without a name",
                        argument_name(c, argument));
        }
    }
    return true;
}

static bool make_amounts(call *c)
{
    c->amounts = call_allocate(c, (size_t)c->compounds, sizeof *c->amounts);
    return c->amounts != NULL;
}

bool take_named_amounts(call *c, const composition *named)
{
    bool *seen = call_allocate(c, (size_t)c->compounds, sizeof *seen);
    TRY(seen != NULL && make_amounts(c));
    for (int k = 0; k < named->count; k++) {
        int32_t compound = 0;
        if (named->names[k] == NULL) {
            continue;
        }
        TRY(succeeded(c, kbp_compound_find(c->workspace, named->names[k], &compound)));
        if (seen[compound]) {
            return fail(c, SHEET_VALUE, "%.100s has two amounts", named->names[k]);
        }
        seen[compound] = true;
        c->amounts[compound] = named->amounts[k];
    }
    return true;
}

/* A description that was pasted into a column has a line in each cell. */
static bool join_lines(call *c, const word_list *lines, const char **text)
{
    size_t size = 0;
    for (int k = 0; k < lines->count; k++) {
        size += 1 + (lines->items[k] == NULL ? 0 : strlen(lines->items[k]));
    }
    char *end = call_allocate(c, size, 1);
    TRY(end != NULL);
    *text = end;
    for (int k = 0; k < lines->count; k++) {
        for (const char *from = lines->items[k]; from != NULL && *from != '\0'; from++) {
            *end++ = *from;
        }
        *end++ = k + 1 < lines->count ? '\n' : '\0';
    }
    return true;
}

static bool open_any(call *c, int argument, bool descriptions)
{
    const char *source = NULL;
    TRY(read_named_amounts(c, argument, &c->listed));
    if (c->listed.amounts == NULL) {
        word_list words;
        TRY(read_words(c, argument, NULL, &words));
        bool described = words.items[0] != NULL && is_description(words.items[0]);
        if (described && !descriptions) {
            return fail(c, SHEET_VALUE, "%s takes the names of compounds, not a description",
                        argument_name(c, argument));
        }
        if (described || words.count == 1) {
            c->across = false;
            return join_lines(c, &words, &source) && borrow_package(c, source);
        }
        c->listed = (composition){words.count, words.items, NULL, c->across};
    }
    c->across = c->listed.across;
    return describe_compounds(c, &c->listed, NULL, &source) && borrow_package(c, source);
}

bool open_package(call *c, int argument)
{
    return open_any(c, argument, true);
}

bool open_compounds(call *c, int argument)
{
    return open_any(c, argument, false);
}

int place_count(const call *c)
{
    return c->listed.count > 0 ? c->listed.count : c->compounds;
}

int compound_at(const call *c, int place, int *next)
{
    return c->listed.count > 0 && c->listed.names[place] == NULL ? -1 : (*next)++;
}

static bool read_amounts_in_order(call *c, int argument)
{
    const sheet_range *range = &c->arguments[argument];
    int count = cell_count(range), places = place_count(c), next = 0;
    if (range->rows > 1 && range->columns > 1) {
        return fail(c, SHEET_VALUE, "amounts must be one row, one column, or names beside amounts");
    }
    if (count < places) {
        return fail(c, SHEET_VALUE, "amounts has %d of the %d cells that the compounds need", count,
                    places);
    }
    c->across = count > 1 ? range->columns > 1 : c->across;
    TRY(make_amounts(c));
    for (int k = 0; k < count; k++) {
        double amount = 0;
        int compound = k < places ? compound_at(c, k, &next) : -1;
        TRY(is_blank(&range->cells[k]) || number_in_cell(c, argument, &range->cells[k], &amount));
        if (compound >= 0) {
            c->amounts[compound] = amount;
        } else if (amount != 0) {
            return fail(c, SHEET_VALUE, "cell %d of amounts has no compound", k + 1);
        }
    }
    return true;
}

bool read_amounts(call *c, int argument)
{
    if (!is_omitted(c, argument)) {
        composition named;
        TRY(read_named_amounts(c, argument, &named));
        return named.amounts != NULL ? take_named_amounts(c, &named)
                                     : read_amounts_in_order(c, argument);
    }
    if (c->listed.amounts != NULL) {
        return take_named_amounts(c, &c->listed);
    }
    if (c->compounds > 1) {
        return fail(c, SHEET_VALUE, "amounts is blank, and the package has %d compounds",
                    (int)c->compounds);
    }
    TRY(make_amounts(c));
    c->amounts[0] = 1;
    return true;
}

bool read_compound(call *c, int argument, int32_t *compound)
{
    const char *name = NULL;
    *compound = ALL_COMPOUNDS;
    TRY(read_word(c, argument, &name));
    return name == NULL || succeeded(c, kbp_compound_find(c->workspace, name, compound));
}

bool compound_text(call *c, int32_t compound, int32_t field, const char **text)
{
    int32_t length = 0;
    TRY(succeeded(c, kbp_compound_text(c->workspace, compound, field, NULL, 0, &length)));
    char *buffer = call_allocate(c, (size_t)length + 1, 1);
    *text = buffer;
    return buffer != NULL &&
           succeeded(c, kbp_compound_text(c->workspace, compound, field, buffer, length + 1, NULL));
}

int value_width(const call *c, int rank, int32_t compound)
{
    int width = 1;
    for (int k = compound != ALL_COMPOUNDS; k < rank; k++) {
        width *= place_count(c);
    }
    return width;
}

void put_values(const call *c, int rank, int32_t compound, const double *values, sheet_cell *cells)
{
    if (rank == 0) {
        *cells = number_cell(*values);
        return;
    }
    int stride = 1, width = value_width(c, rank - 1, ALL_COMPOUNDS), next = 0;
    for (int k = 1; k < rank; k++) {
        stride *= c->compounds;
    }
    if (compound != ALL_COMPOUNDS) {
        put_values(c, rank - 1, ALL_COMPOUNDS, values + compound * stride, cells);
        return;
    }
    for (int place = 0; place < place_count(c); place++) {
        int i = compound_at(c, place, &next);
        if (i >= 0) {
            put_values(c, rank - 1, ALL_COMPOUNDS, values + i * stride, cells + place * width);
        }
    }
}
