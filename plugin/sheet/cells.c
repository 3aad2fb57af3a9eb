#include "cells.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char *const DIGITS = "0123456789";

/* Text pasted from a web page has no-break spaces. */
static const char *after_spaces(const char *text)
{
    for (;;) {
        text += strspn(text, " \t\r\n");
        if (strncmp(text, "\xC2\xA0", 2) != 0) {
            return text;
        }
        text += 2;
    }
}

char *trimmed(call *c, const char *text, size_t length)
{
    char *copy = call_copy(c, text, length);
    if (copy == NULL) {
        return NULL;
    }
    copy += after_spaces(copy) - copy;
    char *end = copy;
    while (*after_spaces(end) != '\0') {
        end += after_spaces(end) - end + 1;
    }
    *end = '\0';
    return copy;
}

bool is_blank(const sheet_cell *cell)
{
    return cell->kind == SHEET_BLANK ||
           (cell->kind == SHEET_TEXT && *after_spaces(cell->text) == '\0');
}

bool is_omitted(const call *c, int argument)
{
    const sheet_cell *cell = c->arguments[argument].cells;
    return cell_count(&c->arguments[argument]) == 1 &&
           (is_blank(cell) || (cell->kind == SHEET_NUMBER && cell->number == 0));
}

const char *argument_name(const call *c, int argument)
{
    return c->function->arguments[argument].name;
}

static int lower(char letter)
{
    return letter >= 'A' && letter <= 'Z' ? letter - 'A' + 'a' : letter;
}

static bool spells(const char *word, const char *start, size_t length)
{
    size_t k = 0;
    while (k < length && lower(word[k]) == lower(start[k])) {
        k++;
    }
    return k == length && word[k] == '\0';
}

bool same_ignoring_case(const char *a, const char *b)
{
    return spells(a, b, strlen(b));
}

static bool parse_number(const char *text, double *number)
{
    const char *whole = after_spaces(text);
    bool negative = *whole == '-';
    whole += negative || *whole == '+';
    int before = (int)strspn(whole, DIGITS);
    char mark = whole[before];
    const char *fraction = whole + before + (mark == '.' || mark == ',');
    int after = (int)strspn(fraction, DIGITS);
    const char *rest = fraction + after;
    long exponent = 0;
    if (*rest != '\0' && strchr("eEdD", *rest) != NULL) {
        const char *digits = rest + 1 + (rest[1] == '-' || rest[1] == '+');
        size_t length = strspn(digits, DIGITS);
        TRY(length >= 1 && length <= 4);
        exponent = strtol(rest + 1, NULL, 10);
        rest = digits + length;
    } else if (mark == ',' && after == 3 && before >= 1 && before <= 3 && *whole != '0') {
        return false; /* 1,234 may be about one or about a thousand */
    }
    rest = after_spaces(rest);
    bool percent = *rest == '%';
    char plain[80]; /* without a decimal mark, which strtod would take from the locale */
    TRY(before + after >= 1 && before + after <= 60 && *after_spaces(rest + percent) == '\0');
    (void)snprintf(plain, sizeof plain, "%s%.*s%.*se%ld", negative ? "-" : "", before, whole, after,
                   fraction, exponent - after - (percent ? 2 : 0));
    *number = strtod(plain, NULL);
    return isfinite(*number);
}

bool holds_number(const sheet_cell *cell, double *number)
{
    *number = cell->number;
    return cell->kind == SHEET_NUMBER ||
           (cell->kind == SHEET_TEXT && parse_number(cell->text, number));
}

static bool pass_on_error(call *c, int argument, const sheet_cell *cell)
{
    return cell->kind != SHEET_ERROR ||
           fail(c, cell->error, "%s holds an error", argument_name(c, argument));
}

bool number_in_cell(call *c, int argument, const sheet_cell *cell, double *number)
{
    TRY(pass_on_error(c, argument, cell));
    if (is_blank(cell)) {
        return fail(c, SHEET_VALUE, "%s is blank", argument_name(c, argument));
    }
    return holds_number(cell, number) ||
           fail(c, SHEET_VALUE,
                "%s has \"%.100s\", which is not plainly a number; leave out units and marks for "
                "thousands",
                argument_name(c, argument), cell->text);
}

bool text_in_cell(call *c, int argument, const sheet_cell *cell, const char **text)
{
    *text = NULL;
    TRY(pass_on_error(c, argument, cell));
    if (cell->kind == SHEET_NUMBER) {
        return fail(c, SHEET_VALUE, "%s has a number where text belongs",
                    argument_name(c, argument));
    }
    if (is_blank(cell)) {
        return true;
    }
    *text = trimmed(c, cell->text, strlen(cell->text));
    return *text != NULL;
}

bool read_word(call *c, int argument, const char **word)
{
    if (cell_count(&c->arguments[argument]) != 1) {
        return fail(c, SHEET_VALUE, "%s must be one cell", argument_name(c, argument));
    }
    *word = NULL;
    TRY(is_omitted(c, argument) || text_in_cell(c, argument, c->arguments[argument].cells, word));
    return *word != NULL || c->function->arguments[argument].optional ||
           fail(c, SHEET_VALUE, "%s is blank", argument_name(c, argument));
}

bool read_option(call *c, int argument, const char *choices, int32_t *choice)
{
    const char *word = NULL;
    TRY(read_word(c, argument, &word));
    *choice = 0;
    for (const char *start = choices; word != NULL;) {
        size_t length = strcspn(start, "|,");
        if (spells(word, start, length)) {
            break;
        }
        if (start[length] == '\0') {
            return fail(c, SHEET_VALUE, "%s is \"%.100s\", and must be one of %s",
                        argument_name(c, argument), word, choices);
        }
        *choice += start[length] == '|';
        start += length + 1;
    }
    return true;
}

bool read_words(call *c, int argument, const char *fallback, word_list *words)
{
    const sheet_range *range = &c->arguments[argument];
    if (range->rows > 1 && range->columns > 1) {
        return fail(c, SHEET_VALUE, "%s must be one row or one column", argument_name(c, argument));
    }
    words->count = cell_count(range);
    while (words->count > 1 && is_blank(&range->cells[words->count - 1])) {
        words->count--;
    }
    words->items = call_allocate(c, (size_t)words->count, sizeof *words->items);
    TRY(words->items != NULL);
    for (int k = 0; k < words->count && !is_omitted(c, argument); k++) {
        TRY(text_in_cell(c, argument, &range->cells[k], &words->items[k]));
    }
    if (words->count > 1) {
        c->across = range->columns > 1;
    } else if (words->items[0] == NULL) {
        words->items[0] = fallback;
        return fallback != NULL || fail(c, SHEET_VALUE, "%s is blank", argument_name(c, argument));
    }
    return true;
}
