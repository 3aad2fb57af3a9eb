#include "output/grid.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { GAP = 2, PAGE_WIDTH = 100 };

void grid_cell(grid *g, const char *format, ...)
{
    char cell[PROBLEM_SIZE];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(cell, sizeof cell, format, arguments);
    va_end(arguments);
    for (const char *c = cell; *c != '\0'; c++) {
        text_put(&g->cells, (char)((unsigned char)*c < ' ' ? ' ' : *c));
    }
    text_put(&g->cells, '\t');
}

void grid_value(grid *g, double value)
{
    if (isnan(value)) {
        text_put(&g->cells, '\t');
    } else {
        grid_cell(g, "%.6g", value == 0 ? 0 : value);
    }
}

void grid_end_row(grid *g)
{
    text_put(&g->cells, '\n');
}

static int characters(const char *cell, size_t bytes)
{
    int count = 0;
    for (size_t i = 0; i < bytes; i++) {
        count += ((unsigned char)cell[i] & 0xC0) != 0x80;
    }
    return count;
}

static int *column_widths(const grid *g)
{
    int *widths = allocate(g->cells.length + 1, sizeof *widths);
    int column = 0;
    for (const char *c = text_string(&g->cells); *c != '\0'; c++) {
        size_t bytes = strcspn(c, "\t\n");
        int width = characters(c, bytes);
        widths[column] = width > widths[column] ? width : widths[column];
        c += bytes;
        column = *c == '\n' ? 0 : column + 1;
    }
    return widths;
}

void grid_write(grid *g, const char *indent, text *out)
{
    int *widths = column_widths(g);
    int column = 0;
    int padding = 0;
    for (const char *c = text_string(&g->cells); *c != '\0'; c++) {
        size_t bytes = strcspn(c, "\t\n");
        text_add(out, column == 0 && *c != '\n' ? indent : "");
        if (bytes > 0) {
            text_format(out, "%*s%.*s", padding, "", (int)bytes, c);
            padding = 0;
        }
        padding += widths[column] > 0 ? widths[column] - characters(c, bytes) + GAP : 0;
        column++;
        c += bytes;
        if (*c == '\n') {
            text_put(out, '\n');
            column = padding = 0;
        }
    }
    free(widths);
    text_free(&g->cells);
}

void add_wrapped(text *out, const char *indent, const char *paragraph)
{
    size_t room = PAGE_WIDTH - strlen(indent);
    while (*paragraph != '\0') {
        size_t length = strcspn(paragraph, " ");
        while (paragraph[length] != '\0' &&
               length + 1 + strcspn(paragraph + length + 1, " ") <= room) {
            length += 1 + strcspn(paragraph + length + 1, " ");
        }
        text_format(out, "%s%.*s\n", indent, (int)length, paragraph);
        paragraph = skip_spaces(paragraph + length);
    }
}
