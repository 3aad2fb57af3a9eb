#include "convert.h"

#include <stdlib.h>
#include <string.h>
#include <windows.h>

enum { UTF8_PER_UNIT = 3 };

static uint32_t type_of(const xloper *value)
{
    return value == NULL ? XL_MISSING : value->type & XL_TYPE_MASK;
}

static void *allocate(uint64_t size)
{
    return size > PTRDIFF_MAX ? NULL : calloc(1, (size_t)size);
}

static sheet_cell cell_from_excel(const xloper *value, char **room)
{
    switch (type_of(value)) {
    case XL_MISSING:
    case XL_EMPTY:
        return (sheet_cell){.kind = SHEET_BLANK};
    case XL_NUMBER:
        return (sheet_cell){.kind = SHEET_NUMBER, .number = value->number};
    case XL_INTEGER:
    case XL_BOOLEAN: /* 0 or 1, as in LibreOffice */
        return (sheet_cell){.kind = SHEET_NUMBER, .number = value->integer};
    case XL_TEXT: {
        char *text = *room;
        int units = value->text[0];
        *room += 1 + WideCharToMultiByte(CP_UTF8, 0, value->text + 1, units, text,
                                         UTF8_PER_UNIT * units, NULL, NULL);
        return (sheet_cell){.kind = SHEET_TEXT, .text = text};
    }
    case XL_ERROR:
        return (sheet_cell){.kind = SHEET_ERROR, .error = value->integer};
    default:
        return (sheet_cell){.kind = SHEET_ERROR, .error = SHEET_VALUE};
    }
}

sheet_range range_from_excel(const xloper *value)
{
    sheet_range range = {1, 1, NULL};
    if (type_of(value) == XL_ARRAY && value->array.rows > 0 && value->array.columns > 0) {
        range = (sheet_range){value->array.rows, value->array.columns, NULL};
        value = value->array.cells;
    }
    size_t count = (size_t)range.rows * (size_t)range.columns;
    uint64_t size = (uint64_t)count * sizeof *range.cells;
    for (size_t k = 0; k < count && value != NULL; k++) {
        size += type_of(&value[k]) == XL_TEXT ? UTF8_PER_UNIT * value[k].text[0] + 1 : 0;
    }
    range.cells = count > INT32_MAX ? NULL : allocate(size);
    if (range.cells != NULL && value != NULL) {
        char *room = (char *)(range.cells + count);
        for (size_t k = 0; k < count; k++) {
            range.cells[k] = cell_from_excel(&value[k], &room);
        }
    }
    return range;
}

static xloper cell_to_excel(const sheet_cell *cell, wchar_t **room)
{
    if (cell->kind == SHEET_NUMBER) {
        return (xloper){.type = XL_NUMBER, .number = cell->number};
    }
    if (cell->kind == SHEET_ERROR) {
        return (xloper){.type = XL_ERROR, .integer = cell->error};
    }
    wchar_t *text = *room;
    int bytes = (int)strlen(cell->text);
    int units = MultiByteToWideChar(CP_UTF8, 0, cell->text, bytes, text + 1, bytes);
    text[0] = (wchar_t)(units < XL_LONGEST_TEXT ? units : XL_LONGEST_TEXT);
    *room += 1 + units;
    return (xloper){.type = XL_TEXT, .text = text};
}

xloper *range_to_excel(const sheet_range *range)
{
    int count = range->rows * range->columns, head = count > 1;
    uint64_t size = (uint64_t)(head + count) * sizeof(xloper);
    for (int k = 0; k < count; k++) {
        const sheet_cell *cell = &range->cells[k];
        size += cell->kind == SHEET_TEXT ? (1 + strlen(cell->text)) * sizeof(wchar_t) : 0;
    }
    xloper *result = allocate(size);
    if (result == NULL) {
        return NULL;
    }
    *result = (xloper){.type = XL_ARRAY, .array = {result + 1, range->rows, range->columns}};
    wchar_t *room = (wchar_t *)(result + head + count);
    for (int k = 0; k < count; k++) {
        result[head + k] = cell_to_excel(&range->cells[k], &room);
    }
    return result;
}
