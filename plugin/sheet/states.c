#include "states.h"

#include "cells.h"

/* A single row or column stands for all. */
static const sheet_cell *cell_at(const sheet_range *range, int row, int column)
{
    return &range->cells[(range->rows > 1 ? row * range->columns : 0) +
                         (range->columns > 1 ? column : 0)];
}

static bool match_sizes(int a, int b, int *size)
{
    *size = a > b ? a : b;
    return a == b || a == 1 || b == 1;
}

static bool make_room(call *c, const state_loop *loop, int rows, int columns)
{
    if (c->explaining || loop->width == 1) {
        return make_result(c, rows, columns);
    }
    if (rows > 1 || columns > 1) {
        return rows > 1 ? make_result(c, rows, loop->width) : make_result(c, loop->width, columns);
    }
    return loop->table_columns > 0
               ? make_result(c, loop->width / loop->table_columns, loop->table_columns)
               : make_list(c, loop->width);
}

static void one_state(call *c, const state_loop *loop, int row, int column, sheet_cell *cells)
{
    const int arguments[] = {loop->first, loop->second};
    double values[] = {0, 0};
    bool ok = true;
    for (int k = 0; k < 2 && ok && arguments[k] != NO_ARGUMENT; k++) {
        ok = value_in_cell(c, arguments[k], cell_at(&c->arguments[arguments[k]], row, column),
                           loop->dimensions[k], &values[k]);
    }
    fill_cells(cells, loop->width, text_cell(""));
    if (!ok || !loop->calculate(c, loop->request, values[0], values[1], cells)) {
        fill_cells(cells, loop->width, error_cell(c));
    }
}

bool over_states(call *c, state_loop loop)
{
    const sheet_range *first = &c->arguments[loop.first];
    const sheet_range *second = loop.second == NO_ARGUMENT ? first : &c->arguments[loop.second];
    int rows = 0, columns = 0;
    if (!match_sizes(first->rows, second->rows, &rows) ||
        !match_sizes(first->columns, second->columns, &columns)) {
        return fail(c, SHEET_VALUE, "%s and %s differ in length", argument_name(c, loop.first),
                    argument_name(c, loop.second));
    }
    if (rows > 1 && columns > 1 && loop.width > 1) {
        return fail(c, SHEET_VALUE, "a grid of states has room for one value each, not %d",
                    loop.width);
    }
    sheet_cell *cells = call_allocate(c, (size_t)loop.width, sizeof *cells);
    TRY(cells != NULL && make_room(c, &loop, rows, columns));
    for (int state = 0; state < rows * columns; state++) {
        one_state(c, &loop, state / columns, state % columns, cells);
        if (c->explaining) {
            c->result.cells[state] = take_messages(c);
        }
        for (int k = 0; k < loop.width && !c->explaining; k++) {
            c->result.cells[columns > 1 ? k * columns + state : state * loop.width + k] = cells[k];
        }
    }
    c->explaining = false; /* done */
    return true;
}
