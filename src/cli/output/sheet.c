#include "output/sheet.h"

#include "base/system.h"
#include "input/units.h"
#include "output/csv.h"
#include "output/output.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

const option output_options[] = {
    {"csv", NULL, "print CSV, also for one state or on a terminal"},
    {"output", "FILE", "write there; the file is replaced whole or not at all"},
    {0}};

const option plot_options[] = {{"plot", "FILE.svg", "also draw the result (needs gnuplot)"}, {0}};

int sheet_add_column(sheet *s, const char *name, const char *unit, const char *const *labels)
{
    s->columns = resize(s->columns, (size_t)s->width + 1, sizeof *s->columns);
    s->columns[s->width] = (column){formatted("%s", name), formatted("%s", unit), labels, false};
    return s->width++;
}

void sheet_set_unit(sheet *s, int column_index, int32_t unit)
{
    column *c = &s->columns[column_index];
    if (unit != KBP_UNIT_NONE) {
        free(c->unit);
        c->unit = unit_text(unit);
        c->names_unit = true;
    }
}

char *sheet_heading(const sheet *s, int column_index)
{
    const column *c = &s->columns[column_index];
    return c->names_unit ? formatted("%s [%s]", c->name, c->unit) : formatted("%s", c->name);
}

int sheet_find(const sheet *s, const char *name)
{
    for (int i = 0; i < s->width; i++) {
        if (strcmp(s->columns[i].name, name) == 0) {
            return i;
        }
    }
    return -1;
}

double *sheet_add_row(sheet *s, int32_t status, const char *message)
{
    if (s->rows == s->capacity) {
        s->capacity = 2 * s->capacity + 1;
        s->values = resize(s->values, (size_t)s->capacity * s->width, sizeof *s->values);
        s->statuses = resize(s->statuses, (size_t)s->capacity, sizeof *s->statuses);
        s->messages = resize(s->messages, (size_t)s->capacity, sizeof *s->messages);
    }
    s->statuses[s->rows] = status;
    s->messages[s->rows] = formatted("%s", message);
    double *values = s->values + (size_t)s->rows++ * s->width;
    for (int i = 0; i < s->width; i++) {
        values[i] = NAN;
    }
    return values;
}

double sheet_value(const sheet *s, int row, int column_index)
{
    return column_index >= 0 ? s->values[(size_t)row * s->width + column_index] : NAN;
}

void sheet_free(sheet *s)
{
    for (int i = 0; i < s->width; i++) {
        free(s->columns[i].name);
        free(s->columns[i].unit);
    }
    for (int i = 0; i < s->rows; i++) {
        free(s->messages[i]);
    }
    free(s->columns);
    free(s->values);
    free(s->statuses);
    free(s->messages);
    *s = (sheet){0};
}

static const char *status_name(int32_t status)
{
    return status < 0 ? "error" : status > 0 ? "warning" : "ok";
}

void sheet_csv_header(const sheet *s, text *out)
{
    for (int i = 0; i < s->width; i++) {
        char *heading = sheet_heading(s, i);
        csv_text(out, heading);
        free(heading);
    }
    text_add(out, "status,message\n");
}

void sheet_csv_row(const sheet *s, const double *values, int32_t status, const char *message,
                   text *out)
{
    for (int i = 0; i < s->width; i++) {
        if (s->columns[i].labels != NULL && !isnan(values[i])) {
            csv_text(out, s->columns[i].labels[(int)values[i]]);
        } else {
            csv_value(out, values[i]);
        }
    }
    csv_text(out, status_name(status));
    csv_text(out, message);
    csv_end_row(out);
}

void sheet_show_value(const sheet *s, int row, int column_index, grid *g)
{
    double value = sheet_value(s, row, column_index);
    if (!isnan(value) && s->columns[column_index].labels != NULL) {
        grid_cell(g, "%s", s->columns[column_index].labels[(int)value]);
    } else {
        grid_value(g, value);
    }
}

static void write_aligned(const sheet *s, text *out)
{
    grid g = {0};
    for (int i = 0; i < s->width; i++) {
        const column *c = &s->columns[i];
        grid_cell(&g, *c->unit != '\0' ? "%s [%s]" : "%s%s", c->name, c->unit);
    }
    grid_end_row(&g);
    for (int row = 0; row < s->rows; row++) {
        for (int i = 0; i < s->width; i++) {
            sheet_show_value(s, row, i, &g);
        }
        if (s->statuses[row] != 0) {
            bool repeated = row > 0 && strcmp(s->messages[row], s->messages[row - 1]) == 0;
            grid_cell(&g, "%s: %s", status_name(s->statuses[row]),
                      repeated ? "the same" : s->messages[row]);
        }
        grid_end_row(&g);
    }
    grid_write(&g, "", out);
}

int sheet_print(const sheet *s, const arguments *given)
{
    const char *path = argument(given, "output");
    text out = {0};
    if (argument(given, "csv") == NULL && path == NULL && is_terminal(stdout)) {
        write_aligned(s, &out);
    } else {
        sheet_csv_header(s, &out);
        for (int row = 0; row < s->rows; row++) {
            sheet_csv_row(s, s->values + (size_t)row * s->width, s->statuses[row], s->messages[row],
                          &out);
        }
    }
    output_whole(path, &out);
    for (int row = 0; row < s->rows; row++) {
        if (s->statuses[row] < 0) {
            return EXIT_ROW_FAILED;
        }
    }
    return EXIT_SUCCESS;
}

void add_new_warnings(text *known, const char *message)
{
    while (*message != '\0') {
        const char *end = strstr(message, "; ");
        size_t length = end != NULL ? (size_t)(end - message) : strlen(message);
        char *warning = trimmed_copy(message, length);
        if (strstr(text_string(known), warning) == NULL) {
            text_format(known, "%s%s", known->length > 0 ? "; " : "", warning);
        }
        free(warning);
        message += length + (end != NULL ? 2 : 0);
    }
}
