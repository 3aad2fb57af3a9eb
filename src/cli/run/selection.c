#include "run/selection.h"

#include <stdlib.h>
#include <string.h>

enum { QUANTITY_BITS = KBP_D_T - 1, MAX_RESULT_COLUMNS = 2000000 };

static const char *const method_names[] = {"auto", "model", "iapws"};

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

static char *library_unit(const session *s, int32_t catalog, int32_t code)
{
    static const char *const per[] = {"", "K", "Pa", "mol", "K", "m3", "mol"};
    char *plain = catalog_text(catalog, code & QUANTITY_BITS, KBP_TEXT_UNIT);
    char *si = code < KBP_D_T ? formatted("%s", plain)
               : strchr(plain, '/') != NULL
                   ? formatted("(%s)/%s", plain, per[code / KBP_D_T])
                   : formatted("%s/%s", *plain != '\0' ? plain : "1", per[code / KBP_D_T]);
    char *shown = formatted("%s", session_unit(s, si));
    free(plain);
    free(si);
    return shown;
}

static void find_in_library(selection *sel, const session *s, const char *name, request *r)
{
    const vocabulary *v = sel->vocabulary;
    for (int i = 0; i < MAX_PARTS - 1 && v->prefixes[i] != NULL && r->part == 0; i++) {
        if (starts_with(name, v->prefixes[i])) {
            r->part = i + 1;
            name += strlen(v->prefixes[i]);
        }
    }
    if (v->needs_prefix && r->part == 0) {
        stop("--get: say of which phase, as in %s%s", v->prefixes[0], name);
    }
    int32_t code = v->catalog != NO_CATALOG ? find_in_catalog(v->catalog, name) : -1;
    int32_t rank = 0;
    int32_t length = 1;
    if (v->catalog == KBP_CATALOG_QUANTITIES) {
        if (kbp_property_find(s->workspace, name, &code) < 0) {
            char message[KBP_MESSAGE_SIZE] = "";
            (void)kbp_message(s->workspace, message, sizeof message, NULL);
            stop("--get: %s. --list shows all that this command has", message);
        }
        require(s, kbp_property_shape(s->workspace, code, &rank, &length));
    } else if (code < 0) {
        stop("--get: this command has no quantity '%s'; --list shows those it has", name);
    }
    r->unit = library_unit(s, v->catalog, code);
    r->summary = catalog_text(v->catalog, code < KBP_D_T ? code : -1, KBP_TEXT_SUMMARY);
    bool is_method = v->catalog == KBP_CATALOG_HENRY_QUANTITIES && code == KBP_HENRY_METHOD;
    r->labels = is_method ? method_names : NULL;
    r->rank = rank;
    r->count = length;

    part *p = &sel->parts[r->part];
    if (length > MAX_RESULT_COLUMNS - p->length) {
        stop("--get: more than %d values a row, which is the limit", MAX_RESULT_COLUMNS);
    }
    p->codes = resize(p->codes, (size_t)p->count + 1, sizeof *p->codes);
    p->lengths = resize(p->lengths, (size_t)p->count + 1, sizeof *p->lengths);
    p->codes[p->count] = code;
    p->lengths[p->count++] = length;
    r->offset = p->length;
    p->length += length;
}

/* Narrows the request by each [NAME] at `c`, and returns what follows them. */
static const char *choose_elements(const session *s, const char *c, request *r)
{
    for (int depth = 0; *c == '['; depth++) {
        size_t length = strcspn(c + 1, "]");
        if (depth == r->rank || c[1 + length] != ']') {
            stop("--get: %s takes %d names in brackets at most", r->name, r->rank);
        }
        char *name = trimmed_copy(c + 1, length);
        r->count /= s->count;
        r->first += session_compound(s, name) * r->count;
        free(name);
        c += length + 2;
    }
    return skip_spaces(c);
}

void selection_parse(selection *sel, const session *s, const vocabulary *v, const char *list)
{
    *sel = (selection){.vocabulary = v, .compound_count = s->count};
    do {
        size_t length = strcspn(list, ",[");
        request r = {.name = trimmed_copy(list, length)};
        if (!find_own(sel, s, r.name, &r)) {
            find_in_library(sel, s, r.name, &r);
        }
        list = choose_elements(s, list + length, &r);
        if (*list != ',' && *list != '\0') {
            stop("--get: a comma is missing before '%s'", list);
        }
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
