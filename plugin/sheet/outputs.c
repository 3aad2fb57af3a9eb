#include "outputs.h"

#include "mixture.h"

#include <math.h>

bool find_property(call *c, const char *name, output *found)
{
    return succeeded(c, kbp_property_find(c->workspace, name, &found->property)) &&
           succeeded(c, kbp_property_shape(c->workspace, found->property, &found->rank, NULL));
}

bool plan_outputs(call *c, const word_list *names, int compound_argument,
                  bool (*find)(call *c, const char *name, output *found), output_list *outputs)
{
    const double most_cells = 1 << 24;
    *outputs = (output_list){.count = names->count};
    outputs->items = call_allocate(c, (size_t)names->count, sizeof *outputs->items);
    TRY(outputs->items != NULL && read_compound(c, compound_argument, &outputs->compound));
    for (int k = 0; k < names->count; k++) {
        output *o = &outputs->items[k];
        o->property = NO_OUTPUT;
        TRY(names->items[k] == NULL || find(c, names->items[k], o));
        if (outputs->width + pow(place_count(c), o->rank) > most_cells) {
            return fail(c, SHEET_NUM, "the result has too many cells");
        }
        o->length = (int)lround(pow(c->compounds, o->rank));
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
    if (ok) {
        put_values(c, o->rank, outputs->compound, o->values, cells + o->offset);
    } else {
        fill_cells(cells + o->offset, o->width, error_cell(c));
    }
}
