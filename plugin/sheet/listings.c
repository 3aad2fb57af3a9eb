/* KBP.COMPOUNDS, KBP.CONSTANT and KBP.LIST. */
#include "cells.h"
#include "mixture.h"

/* Lists that the library has beside its catalogs. */
enum { OUTPUTS = -1, BLENDS = -2 };

static int32_t entry_text(int32_t catalog, int32_t index, int32_t field, char *buffer, int32_t size,
                          int32_t *length)
{
    if (catalog == OUTPUTS) {
        return kbp_output_text(KBP_FIRST_NAMED_OUTPUT + index, field, buffer, size, length);
    }
    return catalog == BLENDS ? kbp_blend_text(index, field, buffer, size, length)
                             : kbp_catalog_text(catalog, index, field, buffer, size, length);
}

static bool put_catalog(call *c, int32_t catalog, const int32_t *fields, int field_count)
{
    int32_t count = 0;
    while (entry_text(catalog, count, KBP_TEXT_NAME, NULL, 0, NULL) >= 0) {
        count++;
    }
    TRY(make_result(c, count, field_count));
    for (int k = 0; k < count * field_count; k++) {
        int32_t index = k / field_count, field = fields[k % field_count], length = 0;
        (void)entry_text(catalog, index, field, NULL, 0, &length);
        char *text = call_allocate(c, (size_t)length + 1, 1);
        TRY(text != NULL);
        (void)entry_text(catalog, index, field, text, length + 1, NULL);
        c->result.cells[k] = text_cell(text);
    }
    return true;
}

bool evaluate_compounds(call *c)
{
    enum { PACKAGE, FIELD };
    int32_t field = 0;
    TRY(read_option(c, FIELD, "name|synonyms|formula|CAS|source|parameters", &field));
    if (is_omitted(c, PACKAGE)) {
        return put_catalog(c, KBP_CATALOG_COMPOUNDS, &field, 1);
    }
    TRY(open_package(c, PACKAGE) && make_list(c, place_count(c)));
    for (int place = 0, next = 0; place < place_count(c); place++) {
        int compound = compound_at(c, place, &next);
        TRY(compound < 0 || compound_text(c, compound, field, &c->result.cells[place].text));
    }
    return true;
}

static sheet_cell constant_of(call *c, int32_t compound, int32_t constant)
{
    double value = 0;
    return succeeded(c, kbp_compound_constant(c->workspace, compound, constant, &value))
               ? number_cell(value)
               : error_cell(c);
}

bool evaluate_constant(call *c)
{
    enum { PACKAGE, CONSTANT, COMPOUND };
    int32_t constant = 0, only = 0;
    TRY(open_package(c, PACKAGE) && read_compound(c, COMPOUND, &only) &&
        refuse_lone_blend(c, only, "name one of them, or use KBP.PROPERTY") &&
        read_option(c, CONSTANT, "M|Tc|pc|rhoc|omega|Tt|Tb|h_formation|segments|sigma|epsilon",
                    &constant) &&
        make_list(c, value_width(c, 1, only)));
    for (int place = 0, next = 0; place < cell_count(&c->result); place++) {
        int compound = only == ALL_COMPOUNDS ? compound_at(c, place, &next) : only;
        if (compound >= 0) {
            c->result.cells[place] = constant_of(c, compound, constant);
        }
    }
    return true;
}

bool evaluate_list(call *c)
{
    static const struct {
        int32_t catalog, fields[3];
    } lists[] = {
        {KBP_CATALOG_QUANTITIES, {KBP_TEXT_NAME, KBP_TEXT_UNIT, KBP_TEXT_SUMMARY}},
        {KBP_CATALOG_HENRY_QUANTITIES, {KBP_TEXT_NAME, KBP_TEXT_UNIT, KBP_TEXT_SUMMARY}},
        {KBP_CATALOG_COMPOUNDS, {KBP_TEXT_NAME, KBP_TEXT_FORMULA, KBP_TEXT_CAS}},
        {KBP_CATALOG_REFERENCES, {KBP_TEXT_NAME, KBP_TEXT_SUMMARY, KBP_TEXT_SOURCE}},
        {KBP_CATALOG_MIXING_RULES, {KBP_TEXT_NAME, KBP_TEXT_SUMMARY, KBP_TEXT_SOURCE}},
        {KBP_CATALOG_CORES, {KBP_TEXT_NAME, KBP_TEXT_SUMMARY, KBP_TEXT_SOURCE}},
        {OUTPUTS, {KBP_TEXT_NAME, KBP_TEXT_UNIT, KBP_TEXT_SUMMARY}},
        {BLENDS, {KBP_TEXT_NAME, KBP_TEXT_SUMMARY, KBP_TEXT_SOURCE}},
    };
    int32_t choice = 0;
    TRY(read_option(c, 0, "properties|henry|compounds|reference|mixing|core|outputs|blends",
                    &choice));
    return put_catalog(c, lists[choice].catalog, lists[choice].fields, COUNT(lists->fields));
}
