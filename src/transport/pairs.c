/* The transport parameters of pairs. */
#include "transport/parameters.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    char first[14], second[14];
    int kind;
    float fingerprint; /* ln(first's value/second's) that the terms were fitted with */
    float terms[PAIR_TERMS];
} transport_pairs_row;

#include "tables/transport_pairs.inc"

static int compare_pair(const transport_pairs_row *row, const char *first, const char *second)
{
    int order = strcmp(row->first, first);
    return order != 0 ? order : strcmp(row->second, second);
}

void take_pair_terms(const double terms[PAIR_TERMS], int kind, bool reversed, transport_pair *pair)
{
    memcpy(pair->terms[kind], terms, sizeof pair->terms[kind]);
    if (reversed && kind != SURFACE_TENSION) {
        pair->terms[kind][1] = 0 - terms[1];
    }
}

static void take_builtin(const model *m, bool reversed, transport_pair *pair)
{
    const char *first = m->spec.compounds[reversed ? pair->second : pair->first].cas;
    const char *second = m->spec.compounds[reversed ? pair->first : pair->second].cas;
    int low = 0;
    for (int high = transport_pairs_count; low < high;) {
        int middle = (low + high) / 2;
        if (compare_pair(&transport_pairs_table[middle], first, second) < 0) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    for (; low < transport_pairs_count &&
           compare_pair(&transport_pairs_table[low], first, second) == 0;
         low++) {
        const transport_pairs_row *row = &transport_pairs_table[low];
        const double terms[] = {rounded(row->terms[0]), rounded(row->terms[1]),
                                rounded(row->terms[2])};
        take_pair_terms(terms, row->kind, reversed, pair);
    }
}

static int compare_given(const void *a, const void *b)
{
    const transport_pair *left = a;
    const transport_pair *right = b;
    return left->first != right->first ? left->first - right->first : left->second - right->second;
}

void sort_transport_pairs(transport_pair *pairs, int count)
{
    qsort(pairs, (size_t)count, sizeof *pairs, compare_given);
}

const transport_pair *search_transport_pairs(const transport_pair *pairs, int count, int first,
                                             int second)
{
    const transport_pair key = {.first = first, .second = second};
    return count == 0 ? NULL : bsearch(&key, pairs, (size_t)count, sizeof key, compare_given);
}

bool find_transport_pair(const model *m, int first, int second, transport_pair *pair)
{
    const model_spec *spec = &m->spec;
    *pair = (transport_pair){first, second, {{NAN}, {NAN}, {NAN}}};
    if (spec->builtin_transport_pairs) {
        take_builtin(m, strcmp(spec->compounds[first].cas, spec->compounds[second].cas) > 0, pair);
    }
    const transport_pair *given =
        search_transport_pairs(spec->transport_pairs, spec->transport_pair_count, first, second);
    bool any = false;
    for (int kind = 0; kind < PAIR_KINDS; kind++) {
        if (given != NULL && !isnan(given->terms[kind][0])) {
            take_pair_terms(given->terms[kind], kind, false, pair);
        }
        any |= !isnan(pair->terms[kind][0]);
    }
    return any;
}
