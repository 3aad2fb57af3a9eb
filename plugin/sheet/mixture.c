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
    named->units = call_allocate(c, room, sizeof *named->units);
    return named->names != NULL && named->amounts != NULL && named->units != NULL;
}

/* A blank is zero. */
static bool amount_in_cell(call *c, int argument, const sheet_cell *cell, const composition *listed,
                           int place)
{
    return is_blank(cell) || measure_in_cell(c, argument, cell, KBP_DIMENSION_AMOUNT,
                                             &listed->amounts[place], &listed->units[place]);
}

bool has_amounts(const composition *named)
{
    return named->amounts != NULL || (named->text != NULL && strchr(named->text, '=') != NULL);
}

/* Whether the first of two lines has no number and the second has one. */
static bool names_then_numbers(const sheet_cell *cells, int count, int step, int offset)
{
    bool any_name = false, any_number = false;
    for (int k = 0; k < count; k++) {
        TRY(!holds_amount(&cells[k * step]));
        any_name = any_name || !is_blank(&cells[k * step]);
        any_number = any_number || holds_amount(&cells[k * step + offset]);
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
        named->text = is_description(text) ? NULL : text;
        return true;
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
        TRY(amount_in_cell(c, argument, amount, named, k));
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

/* The ingredient of each name; NO_INGREDIENT for a blank. */
static bool find_ingredients(call *c, const composition *named, int32_t **order)
{
    *order = call_allocate(c, (size_t)named->count, sizeof **order);
    TRY(*order != NULL);
    for (int k = 0; k < named->count; k++) {
        (*order)[k] = NO_INGREDIENT;
        if (named->names[k] != NULL) {
            int32_t status =
                kbp_ingredients_find(c->workspace, named->names[k], &(*order)[k], 1, NULL);
            TRY(status != KBP_ERROR_BUFFER
                    ? succeeded(c, status)
                    : fail(c, SHEET_VALUE, "\"%.100s\" has several names", named->names[k]));
        }
    }
    return true;
}

/* Sets the call's amounts from those of `listed`, less its blank places. */
static bool mix(call *c, const int32_t *order, const composition *listed)
{
    composition kept = {0};
    int32_t *ingredients = call_allocate(c, (size_t)listed->count, sizeof *ingredients);
    TRY(ingredients != NULL && make_composition(c, (size_t)listed->count, &kept) &&
        make_amounts(c));
    for (int k = 0; k < listed->count; k++) {
        ingredients[kept.count] = order[k];
        kept.amounts[kept.count] = listed->amounts[k];
        kept.units[kept.count] = listed->units[k];
        kept.count += order[k] != NO_INGREDIENT;
    }
    return succeeded(c, kbp_composition_make(c->workspace, ingredients, kept.amounts, kept.units,
                                             kept.count, c->amounts, c->compounds));
}

bool take_named_amounts(call *c, const composition *named)
{
    if (named->text != NULL) {
        return make_amounts(c) && succeeded(c, kbp_composition_read(c->workspace, named->text, NULL,
                                                                    0, c->amounts, c->compounds));
    }
    int32_t *order = NULL;
    return find_ingredients(c, named, &order) && mix(c, order, named);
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

/* What amounts without names refer to. */
static bool find_order(call *c)
{
    int32_t count = c->listed.count > 0 ? c->listed.count : c->compounds;
    if (c->listed.count > 0) {
        TRY(find_ingredients(c, &c->listed, &c->order));
    } else {
        c->order = call_allocate(c, (size_t)count + 1, sizeof *c->order);
        TRY(c->order != NULL);
        if (c->listed.text == NULL ||
            kbp_ingredients_find(c->workspace, c->listed.text, c->order, count + 1, &count) < 0) {
            for (count = 0; count < c->compounds; count++) {
                c->order[count] = count;
            }
        }
    }
    c->order_count = count;
    for (int k = 0; k < count; k++) {
        c->has_blend |= c->order[k] >= KBP_FIRST_BLEND;
    }
    return true;
}

static bool open_any(call *c, int argument, bool descriptions)
{
    const char *source = NULL;
    TRY(read_named_amounts(c, argument, &c->listed));
    if (!has_amounts(&c->listed)) {
        word_list words;
        TRY(read_words(c, argument, NULL, &words));
        bool described = words.items[0] != NULL && is_description(words.items[0]);
        if (described && !descriptions) {
            return fail(c, SHEET_VALUE, "%s takes the names of compounds, not a description",
                        argument_name(c, argument));
        }
        if (described) {
            c->across = false;
            return join_lines(c, &words, &source) && borrow_package(c, source) && find_order(c);
        }
        c->listed =
            words.count == 1
                ? (composition){.text = words.items[0]}
                : (composition){.count = words.count, .names = words.items, .across = c->across};
    }
    c->across = c->listed.across;
    return describe_compounds(c, &c->listed, NULL, &source) && borrow_package(c, source) &&
           find_order(c);
}

bool open_package(call *c, int argument)
{
    return open_any(c, argument, true);
}

bool open_compounds(call *c, int argument)
{
    return open_any(c, argument, false);
}

static bool follows_cells(const call *c)
{
    return c->listed.count > 0 && !c->has_blend;
}

int place_count(const call *c)
{
    return follows_cells(c) ? c->listed.count : c->compounds;
}

int compound_at(const call *c, int place, int *next)
{
    return follows_cells(c) && c->listed.names[place] == NULL ? -1 : (*next)++;
}

static bool read_amounts_in_order(call *c, int argument)
{
    const sheet_range *range = &c->arguments[argument];
    int count = cell_count(range), places = c->order_count;
    if (range->rows > 1 && range->columns > 1) {
        return fail(c, SHEET_VALUE, "amounts must be one row, one column, or names beside amounts");
    }
    if (count < places) {
        return fail(c, SHEET_VALUE, "amounts has %d of the %d cells that the compounds need", count,
                    places);
    }
    c->across = count > 1 ? range->columns > 1 : c->across;
    composition listed = {.count = places};
    TRY(make_composition(c, (size_t)count, &listed));
    for (int k = 0; k < count; k++) {
        TRY(amount_in_cell(c, argument, &range->cells[k], &listed, k));
        if (listed.amounts[k] != 0 && (k >= places || c->order[k] == NO_INGREDIENT)) {
            return fail(c, SHEET_VALUE, "cell %d of amounts has no compound", k + 1);
        }
    }
    return mix(c, c->order, &listed);
}

bool has_own_amounts(const call *c)
{
    return has_amounts(&c->listed) || (c->order_count == 1 && c->has_blend);
}

bool take_own_amounts(call *c)
{
    return take_named_amounts(c, &c->listed);
}

bool read_amounts(call *c, int argument)
{
    const sheet_range *range = &c->arguments[argument];
    if (!is_omitted(c, argument)) {
        composition named;
        TRY(read_named_amounts(c, argument, &named));
        if (has_amounts(&named)) {
            return take_named_amounts(c, &named);
        }
        if (cell_count(range) > 1 || range->cells->kind != SHEET_TEXT ||
            (c->order_count == 1 && holds_amount(range->cells))) {
            return read_amounts_in_order(c, argument);
        }
        return make_amounts(c) &&
               succeeded(c, kbp_composition_read(c->workspace, range->cells->text,
                                                 c->has_blend ? c->order : NULL, c->order_count,
                                                 c->amounts, c->compounds));
    }
    if (has_own_amounts(c)) {
        return take_own_amounts(c);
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

bool refuse_lone_blend(call *c, int32_t compound, const char *advice)
{
    return c->order_count != 1 || !c->has_blend || compound != ALL_COMPOUNDS ||
           fail(c, SHEET_VALUE, "the package is a blend, and this is for pure compounds; %s",
                advice);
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
