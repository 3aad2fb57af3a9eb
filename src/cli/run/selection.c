#include "run/selection.h"

#include <stdlib.h>
#include <string.h>

enum { MAX_RESULT_COLUMNS = 2000000, PHASE_SETS = 2 * KBP_MAX_PHASES + 1, LABEL_SIZE = 32 };

static const char *const method_names[] = {"auto", "model", "iapws", "seawater"};

int own_offset(const selection *sel, int own_index)
{
    int offset = 0;
    const own_quantity *own = sel->vocabulary->own;
    for (int i = 0; own != NULL && own[i].name != NULL && i != own_index; i++) {
        offset += own[i].per_compound ? sel->compound_count : 1;
    }
    return offset;
}

static bool find_own(const selection *sel, const session *s, const char *name, request *r)
{
    const own_quantity *own = sel->vocabulary->own;
    for (int i = 0; own != NULL && own[i].name != NULL; i++) {
        if (strcmp(name, own[i].name) == 0) {
            r->unit = formatted("%s", session_unit(s, own[i].unit));
            r->summary = formatted("%s", own[i].summary);
            r->labels = own[i].labels;
            r->rank = own[i].per_compound;
            r->part = -1;
            r->offset = own_offset(sel, i);
            r->count = own[i].per_compound ? s->count : 1;
            return true;
        }
    }
    return false;
}

static int find_in_catalog(int32_t catalog, const char *name)
{
    int found = -1;
    for (int i = 0; found < 0 && i < catalog_count(catalog); i++) {
        char *known = catalog_text(catalog, i, KBP_TEXT_NAME);
        found = strcmp(name, known) == 0 ? i : -1;
        free(known);
    }
    return found;
}

static char *output_text(int32_t code, int32_t field)
{
    char buffer[KBP_MESSAGE_SIZE];
    return kbp_output_text(code, field, buffer, sizeof buffer, NULL) >= 0 ? formatted("%s", buffer)
                                                                          : NULL;
}

static const char *const *phase_set_names(void)
{
    static char names[PHASE_SETS][LABEL_SIZE];
    static const char *labels[PHASE_SETS];
    for (int i = 0; i < PHASE_SETS; i++) {
        (void)kbp_phases_text(i, names[i], LABEL_SIZE, NULL);
        labels[i] = names[i];
    }
    return labels;
}

static void add_to_part(selection *sel, request *r, int32_t code, int32_t length)
{
    part *p = &sel->parts[r->part];
    if (length > MAX_RESULT_COLUMNS - p->length) {
        stop("--get: more than %d values a row, which is the limit", MAX_RESULT_COLUMNS);
    }
    p->is_plain = (p->count == 0 || p->is_plain) && code < KBP_FIRST_NAMED_OUTPUT &&
                  !sel->vocabulary->of_flash;
    p->codes = resize(p->codes, (size_t)p->count + 1, sizeof *p->codes);
    p->lengths = resize(p->lengths, (size_t)p->count + 1, sizeof *p->lengths);
    p->codes[p->count] = code;
    p->lengths[p->count++] = length;
    r->offset = p->length;
    p->length += length;
}

/* One phase answers with the same outputs whatever its state, so any state will do for a trial. */
static bool is_of_one_phase(const session *s, int32_t code)
{
    double *amounts = allocate((size_t)s->count, sizeof *amounts);
    amounts[0] = 1;
    bool refused = code >= KBP_FIRST_NAMED_OUTPUT &&
                   kbp_phase_output(s->workspace, KBP_GIVEN_DENSITY, 300, 1e-3, KBP_PHASE_STABLE,
                                    amounts, s->count, code, NULL, 0) == KBP_ERROR_ARGUMENT;
    free(amounts);
    return !refused;
}

static void find_output(selection *sel, const session *s, const char *item, request *r)
{
    const vocabulary *v = sel->vocabulary;
    for (int i = 0; i < MAX_PARTS - 1 && v->prefixes[i] != NULL && r->part == 0; i++) {
        if (starts_with(item, v->prefixes[i])) {
            r->part = i + 1;
            item += strlen(v->prefixes[i]);
        }
    }
    if (v->needs_prefix && r->part == 0) {
        stop("--get: say of which phase, as in %s%s", v->prefixes[0], item);
    }
    int32_t code = 0;
    int32_t slice[2] = {0};
    if (kbp_output_find(s->workspace, item, s->units, &code, &slice[0], &slice[1]) < 0 ||
        (!v->of_flash && !is_of_one_phase(s, code))) {
        char message[KBP_MESSAGE_SIZE] = "";
        (void)kbp_message(s->workspace, message, sizeof message, NULL);
        stop("--get: %s. --list shows all that this command has", message);
    }
    int32_t rank = 0;
    int32_t length = 0;
    require(s, kbp_output_shape(s->workspace, code, &rank, &length, &r->shown_unit));
    char *unit = output_text(code, KBP_TEXT_UNIT);
    r->unit = formatted("%s", session_unit(s, unit));
    free(unit);
    r->summary = output_text(code, KBP_TEXT_SUMMARY);
    r->labels = same_name(r->name, "phase") ? phase_set_names() : NULL;
    r->rank = rank;
    r->first = slice[0];
    r->count = slice[1];
    add_to_part(sel, r, code, length);
}

static void find_henry_quantity(selection *sel, const session *s, request *r)
{
    int32_t catalog = sel->vocabulary->catalog;
    int32_t code = catalog != NO_CATALOG ? find_in_catalog(catalog, r->name) : -1;
    if (code < 0) {
        stop("--get: this command has no quantity '%s'; --list shows those it has", r->name);
    }
    char *unit = catalog_text(catalog, code, KBP_TEXT_UNIT);
    r->unit = formatted("%s", session_unit(s, unit));
    free(unit);
    r->summary = catalog_text(catalog, code, KBP_TEXT_SUMMARY);
    r->labels = code == KBP_HENRY_METHOD ? method_names : NULL;
    r->count = 1;
    add_to_part(sel, r, code, 1);
}

/* Narrows the request by a [NAME] at `c`, and takes the unit that may follow. */
static void read_brackets(const selection *sel, const session *s, const char *c, request *r)
{
    if (r->rank > 0 && *c == '[') {
        size_t length = strcspn(c + 1, "]");
        char *name = trimmed_copy(c + 1, length);
        r->count = 1;
        r->first = session_compound(s, name);
        free(name);
        c = skip_spaces(c + 1 + length + (c[1 + length] != '\0'));
    }
    bool by_mass = r->part < 0 && sel->vocabulary->own_by_mass;
    size_t length = strlen(c);
    if (length == 0) {
        r->change = conversion_chosen(s, r->name, r->unit, by_mass);
    } else if (*c == '[' && c[length - 1] == ']') {
        char *unit = trimmed_copy(c + 1, length - 2);
        r->change = conversion_named(s, r->name, r->unit, by_mass, unit);
        free(unit);
    } else {
        stop("--get: a comma is missing before '%s'", c);
    }
    r->shown_unit = r->change.to;
}

/* Up to a comma that is not in brackets. */
static size_t item_length(const char *list)
{
    size_t length = 0;
    for (int depth = 0; list[length] != '\0' && (list[length] != ',' || depth > 0); length++) {
        depth += (list[length] == '[') - (list[length] == ']');
    }
    return length;
}

static request parse_item(selection *sel, const session *s, const char *item)
{
    size_t length = strcspn(item, "[( ");
    request r = {.name = trimmed_copy(item, length)};
    bool is_own = find_own(sel, s, r.name, &r);
    if (!is_own && sel->vocabulary->catalog == KBP_CATALOG_QUANTITIES) {
        find_output(sel, s, item, &r);
        return r;
    }
    if (!is_own) {
        find_henry_quantity(sel, s, &r);
    }
    read_brackets(sel, s, skip_spaces(item + length), &r);
    return r;
}

void selection_parse(selection *sel, const session *s, const vocabulary *v, const char *list)
{
    *sel = (selection){.vocabulary = v, .compound_count = s->count};
    do {
        char *item = trimmed_copy(list, item_length(list));
        request r = parse_item(sel, s, item);
        free(item);
        list += item_length(list);
        sel->requests = resize(sel->requests, (size_t)sel->request_count + 1, sizeof r);
        sel->requests[sel->request_count++] = r;
    } while (*list++ == ',');
    sel->length = own_offset(sel, -1);
    for (int i = 0; i < MAX_PARTS; i++) {
        sel->parts[i].offset = sel->length;
        sel->length += sel->parts[i].length;
    }
}

void selection_free(selection *sel)
{
    for (int i = 0; i < sel->request_count; i++) {
        free(sel->requests[i].name);
        free(sel->requests[i].unit);
        free(sel->requests[i].summary);
    }
    free(sel->requests);
    for (int i = 0; i < MAX_PARTS; i++) {
        free(sel->parts[i].codes);
        free(sel->parts[i].lengths);
    }
}

int request_position(const selection *sel, const request *r, int k)
{
    return (r->part >= 0 ? sel->parts[r->part].offset : 0) + r->offset + r->first + k;
}

char *request_column_name(const session *s, const request *r, int k)
{
    text name = {0};
    text_add(&name, r->name);
    int stride = 1;
    for (int depth = 1; depth < r->rank; depth++) {
        stride *= s->count;
    }
    for (int depth = 0; depth < r->rank; depth++, stride /= s->count) {
        text_format(&name, "[%s]", s->names[(r->first + k) / stride % s->count]);
    }
    return name.bytes;
}

void vocabulary_list(const vocabulary *v, text *out)
{
    grid g = {0};
    for (const own_quantity *q = v->own; q != NULL && q->name != NULL; q++) {
        grid_cell(&g, "%s", q->name);
        grid_cell(&g, "%s", q->unit);
        grid_cell(&g, "%s", q->summary);
        grid_end_row(&g);
    }
    const int32_t fields[] = {KBP_TEXT_NAME, KBP_TEXT_UNIT, KBP_TEXT_SUMMARY};
    for (int32_t code = KBP_FIRST_NAMED_OUTPUT;
         v->of_flash && kbp_output_text(code, KBP_TEXT_NAME, NULL, 0, NULL) >= 0; code++) {
        for (int k = 0; k < LENGTH(fields); k++) {
            char *field = output_text(code, fields[k]);
            grid_cell(&g, "%s", field);
            free(field);
        }
        grid_end_row(&g);
    }
    for (int i = 0; v->catalog != NO_CATALOG && i < catalog_count(v->catalog); i++) {
        for (int k = 0; k < LENGTH(fields); k++) {
            char *field = catalog_text(v->catalog, i, fields[k]);
            grid_cell(&g, "%s", field);
            free(field);
        }
        grid_end_row(&g);
    }
    grid_write(&g, "  ", out);
}

bool selection_has_own(const selection *sel, int own_index)
{
    for (int i = 0; i < sel->request_count; i++) {
        if (sel->requests[i].part < 0 && sel->requests[i].offset == own_offset(sel, own_index)) {
            return true;
        }
    }
    return false;
}
