#include "numerics/report.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void text_copy(char *buffer, size_t size, const char *text)
{
    if (size == 0) {
        return;
    }
    size_t length = 0;
    while (length < size - 1 && text[length] != '\0') {
        length++;
    }
    while (length > 0 && ((unsigned char)text[length] & 0xC0) == 0x80) {
        length--;
    }
    memcpy(buffer, text, length);
    buffer[length] = '\0';
}

void text_from_number(char text[NUMBER_TEXT_SIZE], double value, int digits)
{
    char local[2 * NUMBER_TEXT_SIZE];
    (void)snprintf(local, sizeof local, "%.*g", digits, value);
    size_t length = 0;
    for (const char *c = local; *c != '\0' && length < NUMBER_TEXT_SIZE - 1; c++) {
        /* Anything else is the locale's decimal mark, which may be several bytes. */
        if (strchr("0123456789+-einfa", *c) != NULL) {
            text[length++] = *c;
        } else if (length == 0 || text[length - 1] != '.') {
            text[length++] = '.';
        }
    }
    text[length] = '\0';
}

static int lower(char c)
{
    return c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c;
}

bool text_same(const char *a, const char *b)
{
    while (*a != '\0' && lower(*a) == lower(*b)) {
        a++;
        b++;
    }
    return lower(*a) == lower(*b);
}

static int smaller(int a, int b)
{
    return a < b ? a : b;
}

int text_distance(const char *a, const char *b)
{
    enum { LONGEST = 63 };
    int cost[3][LONGEST + 1] = {{0}};
    int columns = 0;
    while (columns < LONGEST && b[columns] != '\0') {
        columns++;
        cost[0][columns] = columns;
    }
    int i = 1;
    for (; i <= LONGEST && a[i - 1] != '\0'; i++) {
        int *row = cost[i % 3];
        const int *above = cost[(i + 2) % 3];
        row[0] = i;
        for (int j = 1; j <= columns; j++) {
            row[j] = smaller(smaller(above[j], row[j - 1]) + 1,
                             above[j - 1] + (lower(a[i - 1]) != lower(b[j - 1])));
            if (i > 1 && j > 1 && lower(a[i - 1]) == lower(b[j - 2]) &&
                lower(a[i - 2]) == lower(b[j - 1])) {
                row[j] = smaller(row[j], cost[(i + 1) % 3][j - 2] + 1);
            }
        }
    }
    return cost[(i - 1) % 3][columns];
}

static void append(char text[KBP_MESSAGE_SIZE], const char *more, size_t most)
{
    size_t used = strlen(text);
    size_t room = KBP_MESSAGE_SIZE - used;
    text_copy(text + used, most < room ? most + 1 : room, more);
}

static void append_formatted(char text[KBP_MESSAGE_SIZE], const char *format, va_list arguments)
{
    while (*format != '\0') {
        size_t literal = strcspn(format, "%");
        append(text, format, literal);
        format += literal;
        if (*format == '\0') {
            break;
        }
        format++;
        long precision = -1;
        if (*format == '.') {
            char *end = NULL;
            precision = strtol(format + 1, &end, 10);
            format = end;
        }
        char number[NUMBER_TEXT_SIZE] = "%";
        if (*format == 's') {
            append(text, va_arg(arguments, const char *), (size_t)precision);
        } else {
            if (*format == 'd') {
                text_from_number(number, va_arg(arguments, int), 10);
            } else if (*format == 'g') {
                text_from_number(number, va_arg(arguments, double),
                                 precision < 0 ? 6 : (int)precision);
            }
            append(text, number, sizeof number);
        }
        format += *format != '\0';
    }
}

int32_t report_fail(report *r, int32_t status, const char *format, ...)
{
    char text[KBP_MESSAGE_SIZE] = "";
    va_list arguments;
    va_start(arguments, format);
    append_formatted(text, format, arguments);
    va_end(arguments);
    text_copy(r->message, sizeof r->message, text);
    r->status = status;
    return status;
}

static void append_note(char text[KBP_MESSAGE_SIZE], const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    append_formatted(text, format, arguments);
    va_end(arguments);
}

void report_text(const report *r, char text[KBP_MESSAGE_SIZE])
{
    text_copy(text, KBP_MESSAGE_SIZE, r->message);
    for (int kind = 0; kind < WARNING_KINDS && r->status == KBP_OK; kind++) {
        if ((r->warnings >> kind & 1) != 0) {
            const warning_note *note = &r->notes[kind];
            append(text, text[0] != '\0' ? "; " : "", 2);
            append_note(text, note->format, note->name, note->value);
        }
    }
}
