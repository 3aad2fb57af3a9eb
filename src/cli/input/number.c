#include "input/number.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { NUMBER_SIZE = 400 };

/* A number in C's spelling. */
typedef struct {
    char bytes[NUMBER_SIZE];
    size_t length;
} plain_number;

static void keep(plain_number *n, char c)
{
    if (n->length < NUMBER_SIZE - 1) {
        n->bytes[n->length] = c;
        n->bytes[n->length + 1] = '\0';
    }
    n->length++;
}

static const char *keep_digits(plain_number *n, const char *s)
{
    for (; is_digit(*s); s++) {
        keep(n, *s);
    }
    return s;
}

static const char *keep_sign(plain_number *n, const char *s)
{
    if (*s == '+' || *s == '-') {
        keep(n, *s);
        return s + 1;
    }
    if (starts_with(s, "\u2212") || starts_with(s, "\u2013")) {
        keep(n, '-');
        return s + strlen("\u2212");
    }
    return s;
}

/* The bytes of the thousands separator at `s`, if exactly three digits follow it. */
static size_t separator_length(const char *s, char decimal)
{
    size_t length = space_length(s);
    if (*s == '\'' || *s == (decimal == '.' ? ',' : '.')) {
        length = 1;
    } else if (starts_with(s, "\u2019")) {
        length = strlen("\u2019");
    }
    return length > 0 && strspn(s + length, "0123456789") == 3 ? length : 0;
}

static const char *keep_exponent(plain_number *n, const char *s)
{
    if (lower_case(*s) != 'e' && lower_case(*s) != 'd') {
        return s;
    }
    plain_number sign = {.length = 0};
    if (!is_digit(*keep_sign(&sign, s + 1))) {
        return s;
    }
    keep(n, 'e');
    return keep_digits(n, keep_sign(n, s + 1));
}

/* The end of the number at `s` if `decimal` is its decimal mark, or null if it cannot be. */
static const char *scan(const char *s, char decimal, plain_number *n)
{
    n->length = 0;
    const char *first = keep_sign(n, s);
    s = keep_digits(n, first);
    bool has_digits = s > first;
    bool grouped = false;
    if (has_digits && s - first <= 3 && *first != '0') {
        for (size_t gap = separator_length(s, decimal); gap > 0;
             gap = separator_length(s, decimal)) {
            s = keep_digits(n, s + gap);
            grouped = true;
        }
    }
    if (*s == decimal) {
        keep(n, '.');
        has_digits |= is_digit(s[1]);
        s = keep_digits(n, s + 1);
    }
    if (!grouped) {
        s = keep_exponent(n, s);
    }
    return has_digits && *s != '.' && *s != ',' && n->length < NUMBER_SIZE ? s : NULL;
}

typedef struct {
    plain_number point, comma;
    const char *point_end, *comma_end;
} readings;

/* Of two readings of unequal length, as those of 1.234e5, only the longer counts. */
static void scan_both(const char *string, readings *r)
{
    string = skip_spaces(string);
    r->point_end = scan(string, '.', &r->point);
    r->comma_end = scan(string, ',', &r->comma);
    if (r->point_end != NULL && r->comma_end != NULL && r->point_end != r->comma_end) {
        *(r->point_end < r->comma_end ? &r->point_end : &r->comma_end) = NULL;
    }
}

bool number_parse(const char *string, decimal_mark mark, double *value, const char **rest,
                  problem *why)
{
    readings r;
    scan_both(string, &r);
    if (r.point_end == NULL && r.comma_end == NULL) {
        return *skip_spaces(string) == '\0' ? fail(why, "the value is missing")
                                            : fail(why, "'%.60s' is not a number", string);
    }
    bool by_point = r.point_end != NULL;
    if (by_point && r.comma_end != NULL && strcmp(r.point.bytes, r.comma.bytes) != 0) {
        bool has_point = strchr(r.point.bytes, '.') != NULL;
        by_point = mark == DECIMAL_POINT || (mark == DECIMAL_LIKELY_POINT && has_point);
        if (!by_point && mark != DECIMAL_COMMA && (mark != DECIMAL_LIKELY_COMMA || has_point)) {
            return fail(why,
                        "'%.60s' is ambiguous: it is %s with a decimal point and %s with a decimal "
                        "comma; say which with --decimal point or --decimal comma",
                        string, r.point.bytes, r.comma.bytes);
        }
    }
    double parsed = strtod(by_point ? r.point.bytes : r.comma.bytes, NULL);
    if (!isfinite(parsed)) {
        return fail(why, "'%.60s' is too large", string);
    }
    *value = parsed;
    *rest = skip_spaces(by_point ? r.point_end : r.comma_end);
    return true;
}

bool is_number(const char *string)
{
    readings r;
    scan_both(string, &r);
    const char *end = r.point_end != NULL ? r.point_end : r.comma_end;
    return end != NULL && *end == '\0';
}

decimal_mark number_evidence(const char *string)
{
    readings r;
    scan_both(string, &r);
    if ((r.point_end == NULL) == (r.comma_end == NULL)) {
        return DECIMAL_UNKNOWN;
    }
    return r.point_end != NULL ? DECIMAL_POINT : DECIMAL_COMMA;
}

double number_tidy(double value)
{
    char digits[32];
    (void)snprintf(digits, sizeof digits, "%.15g", value);
    return strtod(digits, NULL);
}
