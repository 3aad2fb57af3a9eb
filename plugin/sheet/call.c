#include "call.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct block {
    struct block *next;
    double data[];
};

void *call_allocate(call *c, size_t count, size_t size)
{
    const size_t most = (size_t)1 << 29;
    struct block *block = count > most / size ? NULL : calloc(1, sizeof *block + count * size);
    if (block == NULL) {
        note_failure(c, SHEET_NUM, "out of memory; use smaller ranges");
        return NULL;
    }
    block->next = c->memory;
    c->memory = block;
    return block->data;
}

char *call_copy(call *c, const char *text, size_t length)
{
    char *copy = call_allocate(c, length + 1, 1);
    return copy == NULL ? NULL : memcpy(copy, text, length);
}

void call_free_memory(call *c)
{
    while (c->memory != NULL) {
        struct block *next = c->memory->next;
        free(c->memory);
        c->memory = next;
    }
}

void note_failure(call *c, int32_t error, const char *format, ...)
{
    c->error = error;
    if (c->failure[0] == '\0') {
        va_list arguments;
        va_start(arguments, format);
        (void)vsnprintf(c->failure, sizeof c->failure, format, arguments);
        va_end(arguments);
    }
}

void note_warning(call *c, const char *message)
{
    size_t used = strlen(c->warning);
    if (strstr(c->warning, message) == NULL) {
        (void)snprintf(c->warning + used, sizeof c->warning - used, "%s%s", used > 0 ? "; " : "",
                       message);
    }
}

int32_t error_of_status(int32_t status)
{
    switch (status) {
    case KBP_ERROR_ARGUMENT:
    case KBP_ERROR_DESCRIPTION:
    case KBP_ERROR_FILE:
        return SHEET_VALUE;
    case KBP_ERROR_UNAVAILABLE:
        return SHEET_NA;
    default:
        return SHEET_NUM;
    }
}

bool succeeded(call *c, int32_t status)
{
    if (status == KBP_OK) {
        return true;
    }
    char message[KBP_MESSAGE_SIZE] = "";
    (void)kbp_message(c->workspace, message, sizeof message, NULL);
    if (status < 0) {
        return fail(c, error_of_status(status), "%s", message);
    }
    note_warning(c, message);
    return true;
}

sheet_cell take_messages(call *c)
{
    bool failed = c->failure[0] != '\0', warned = c->warning[0] != '\0';
    char text[2 * KBP_MESSAGE_SIZE + 32];
    (void)snprintf(text, sizeof text, "%s%s%s%s%s", failed ? "error: " : "", c->failure,
                   failed && warned ? "; " : "", warned ? "warning: " : "", c->warning);
    const char *copy = call_copy(c, text, strlen(text));
    c->failure[0] = c->warning[0] = '\0';
    return copy == NULL ? error_cell(c) : text_cell(copy);
}

bool make_result(call *c, int rows, int columns)
{
    sheet_cell *cells = call_allocate(c, (size_t)rows, (size_t)columns * sizeof *cells);
    TRY(cells != NULL);
    fill_cells(cells, rows * columns, text_cell(""));
    c->result = (sheet_range){rows, columns, cells};
    return true;
}

bool make_list(call *c, int count)
{
    return c->across ? make_result(c, 1, count) : make_result(c, count, 1);
}
