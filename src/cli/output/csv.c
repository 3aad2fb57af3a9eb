#include "output/csv.h"

#include "input/number.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static bool looks_like_formula(const char *string)
{
    const char *first = skip_spaces(string);
    return *first != '\0' && strchr("=+-@", *first) != NULL && first[1] != '\0' &&
           !is_number(first);
}

void csv_text(text *out, const char *string)
{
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
    char digits[32] = "";
    if (!isnan(value)) {
        (void)snprintf(digits, sizeof digits, "%.15g", value == 0 ? 0 : value);
        if (strtod(digits, NULL) != value) {
            (void)snprintf(digits, sizeof digits, "%.17g", value);
        }
    }
    text_add(out, digits);
    text_put(out, ',');
}

void csv_end_row(text *out)
{
    out->bytes[out->length - 1] = '\n';
}
