#include "base/report.h"

#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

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
            if (note->other_name != NULL) {
                append_note(text, note->format, note->name, note->other_name, note->value);
            } else {
                append_note(text, note->format, note->name, note->value);
            }
        }
    }
}
