#include "output/csv.h"

#include "input/units.h"
#include "output/digits.h"

#include <math.h>

#include <string.h>

static bool looks_like_formula(const char *string)
{
    const char *first = skip_spaces(string);
    return *first != '\0' && strchr("=+-@", *first) != NULL && first[1] != '\0' &&
           !is_number(first);
}

void csv_text(text *out, const char *string)
{
    size_t letters = 0;
    while (is_letter(string[letters]) || (letters > 0 && string[letters] == '+')) {
        letters++;
    }
    if (string[letters] == '\0') { /* as a status or a phase is */
        text_append(out, string, letters);
        text_put(out, ',');
        return;
    }
    /* Semicolons and tabs too, since a spreadsheet may take them for the delimiter. */
    bool quoted = strpbrk(string, ",;\t\"\r\n") != NULL;
    if (quoted) {
        text_put(out, '"');
    }
    if (looks_like_formula(string)) {
        text_put(out, '\'');
    }
    for (const char *quote = strchr(string, '"'); quote != NULL; quote = strchr(string, '"')) {
        text_append(out, string, (size_t)(quote - string));
        text_add(out, "\"\"");
        string = quote + 1;
    }
    text_add(out, string);
    text_add(out, quoted ? "\"," : ",");
}

void csv_value(text *out, double value)
{
    char *end = text_room(out, DIGITS_SIZE);
    end += isnan(value) ? 0 : write_digits(end, value);
    end[0] = ',';
    end[1] = '\0';
    out->length = (size_t)(end + 1 - out->bytes);
}

void csv_end_row(text *out)
{
    out->bytes[out->length - 1] = '\n';
}
