#include "outputs.h"

#include "mixture.h"

#include <math.h>

static bool find_output(call *c, const char *name, output *found)
{
    int32_t rank = 0, count = 0;
    TRY(succeeded(c,
                  kbp_output_find(c->workspace, name, NULL, &found->code, &found->first, &count)) &&
        succeeded(c, kbp_output_shape(c->workspace, found->code, &rank, &found->length, NULL)));
    for (int32_t length = found->length; length > count; length /= c->compounds) {
        rank--;
    }
    found->rank = rank;
    found->is_phase_set = same_ignoring_case(name, "phase");
    return true;
}

bool plan_outputs(call *c, const word_list *names, int compound_argument, output_list *outputs)
{
    const double most_cells = 1 << 24;
    *outputs = (output_list){.count = names->count};
    outputs->items = call_allocate(c, (size_t)names->count, sizeof *outputs->items);
    TRY(outputs->items != NULL && read_compound(c, compound_argument, &outputs->compound));
    for (int k = 0; k < names->count; k++) {
        output *o = &outputs->items[k];
        o->code = NO_OUTPUT;
        TRY(names->items[k] == NULL || find_output(c, names->items[k], o));
        if (outputs->width + pow(place_count(c), o->rank) > most_cells) {
            return fail(c, SHEET_NUM, "the result has too many cells");
        }

        o->values = call_allocate(c, (size_t)o->length, sizeof *o->values);
        TRY(o->values != NULL);
        o->offset = outputs->width;
        o->width = value_width(c, o->rank, outputs->compound);
        outputs->width += o->width;
    }
    if (names->count == 1 && outputs->width > place_count(c)) {
        outputs->table_columns = place_count(c);
    }
    return true;
}

void put_output(call *c, const output_list *outputs, const output *o, bool ok, sheet_cell *cells)
{
    enum { LABEL_SIZE = 32 };
    if (ok && o->is_phase_set) {
        char *label = call_allocate(c, LABEL_SIZE, 1);
        ok = label != NULL && kbp_phases_text((int32_t)o->values[0], label, LABEL_SIZE, NULL) >= 0;
        cells[o->offset] = ok ? text_cell(label) : error_cell(c);
    } else if (ok) {
        put_values(c, o->rank, outputs->compound, o->values + o->first, cells + o->offset);
    } else {
        fill_cells(cells + o->offset, o->width, error_cell(c));
    }
}
