#include "language/composition.h"

#include "language/spelling.h"

static const char NAME_ENDS[] = ",;\n=";
static const char BETWEEN_NAMES[] = ",; \t\r\n";
enum { MOST_COMMAS_IN_NAME = 15 };

/* An amount may have a decimal comma if semicolons separate the entries. */
static const char *amount_ends(const char *text)
{
    return strchr(text, ';') != NULL ? ";\n" : ",\n";
}

/* `end` is where an entry ends. */
static const char *next_entry(const char *end)
{
    return skip_spaces(end + (*end != '\0'));
}

size_t composition_names(const char *text, char *names)
{
    const char *ends = amount_ends(text);
    size_t length = 0;
    while (*text != '\0') {
        size_t name = strcspn(text, "=");
        if (names != NULL) {
            memcpy(names + length, text, name);
        }
        length += name;
        text = next_entry(text + name + strcspn(text + name, ends));
        if (*text != '\0' && names != NULL) {
            names[length] = ';';
        }
        length += *text != '\0';
    }
    return length;
}

static bool is_ingredient(const kbp_package *package, const char *start, const char *end,
                          int32_t *ingredient)
{
    char name[PIECE_SIZE];
    return copy_piece(name, start, end) && ingredient_find(package, name, ingredient, NULL) >= 0;
}

/* Names such as 2,2,4-trimethylpentane have commas, so take pieces until they make a name. */
static int32_t next_ingredient(const kbp_package *package, const char **cursor, int32_t *ingredient,
                               report *r)
{
    const char *start = *cursor;
    *cursor = start + strcspn(start, "=");
    if (*cursor - start < PIECE_SIZE && is_ingredient(package, start, *cursor, ingredient)) {
        return KBP_OK;
    }
    const char *first = start + strcspn(start, NAME_ENDS);
    *cursor = first;
    for (int commas = 0; commas <= MOST_COMMAS_IN_NAME; commas++) {
        if (is_ingredient(package, start, *cursor, ingredient)) {
            return KBP_OK;
        }
        if (**cursor != ',') {
            break;
        }
        *cursor += 1 + strcspn(*cursor + 1, NAME_ENDS);
    }
    while (first > start && is_digit(first[-1]) && *first == ',' && is_digit(first[1])) {
        first += 1 + strcspn(first + 1, NAME_ENDS);
    }
    char name[PIECE_SIZE];
    (void)copy_piece(name, start, first);
    (void)ingredient_find(package, name, ingredient, r);
    return KBP_ERROR_ARGUMENT;
}

int32_t composition_ingredients(const kbp_package *package, const char *text, int32_t *ingredients,
                                report *r)
{
    int32_t found = 0;
    if (is_ingredient(package, text, text + strlen(text), &found)) { /* even with = in its name */
        if (ingredients != NULL) {
            *ingredients = found;
        }
        return 1;
    }
    const char *ends = amount_ends(text);
    int32_t count = 0;
    text += strspn(text, BETWEEN_NAMES);
    do {
        if (next_ingredient(package, &text, &found, r) < 0) {
            return KBP_ERROR_ARGUMENT;
        }
        if (ingredients != NULL) {
            ingredients[count] = found;
        }
        count++;
        text += *text == '=' ? strcspn(text, ends) : 0;
        text = skip_spaces(text + strspn(text, BETWEEN_NAMES));
    } while (*text != '\0');
    return count;
}

static int32_t add_amount(feed *f, int32_t ingredient, const char **cursor, const char *ends)
{
    char piece[PIECE_SIZE];
    const char *end = *cursor + strcspn(*cursor, ends);
    bool fits = copy_piece(piece, *cursor, end);
    *cursor = next_entry(end);
    measure amount;
    if (!fits) {
        report_fail(f->report, KBP_ERROR_ARGUMENT, "'%.60s' is not a number", piece);
    } else if (measure_read(piece, KBP_DIMENSION_AMOUNT, KBP_DECIMAL_LIKELY_POINT, &amount,
                            f->report) >= 0) {
        return feed_add(f, ingredient, amount);
    }
    char name[INGREDIENT_NAME_SIZE];
    ingredient_name(f->package, ingredient, name);
    return report_fail(f->report, KBP_ERROR_ARGUMENT, "the amount of %s: %s", name,
                       f->report->message);
}

static int32_t read_named(feed *f, const char *text)
{
    const char *ends = amount_ends(text);
    int32_t status = KBP_OK;
    do {
        int32_t ingredient = 0;
        if (next_ingredient(f->package, &text, &ingredient, f->report) < 0) {
            return KBP_ERROR_ARGUMENT;
        }
        if (*text++ != '=') {
            char name[INGREDIENT_NAME_SIZE];
            ingredient_name(f->package, ingredient, name);
            return report_fail(f->report, KBP_ERROR_ARGUMENT,
                               "%s has no amount; write NAME=AMOUNT for each compound", name);
        }
        status = add_amount(f, ingredient, &text, ends);
    } while (status >= 0 && *text != '\0');
    return status;
}

static int32_t read_in_order(feed *f, const char *text, const int32_t *order, int count)
{
    const char *ends = amount_ends(text);
    for (int k = 0; k < count; k++) {
        if (*text == '\0') {
            return report_fail(f->report, KBP_ERROR_ARGUMENT,
                               "there are %d compounds, and amounts for only %d", count, k);
        }
        int32_t status = add_amount(f, order != NULL ? order[k] : k, &text, ends);
        if (status < 0) {
            return status;
        }
    }
    return *text == '\0' ? KBP_OK
                         : report_fail(f->report, KBP_ERROR_ARGUMENT,
                                       "there are more amounts than the %d compounds", count);
}

int32_t composition_read(feed *f, const char *text, const int32_t *order, int order_count)
{
    text = skip_spaces(text);
    bool has_names = strchr(text, '=') != NULL;
    bool starts_as_number = *text == '\0' || strchr("0123456789+-.,", *text) != NULL;
    bool is_numbers = text[strspn(text, "0123456789+-.,; eE")] == '\0';
    int32_t ingredient = 0;
    if (!(starts_as_number && is_numbers) &&
        is_ingredient(f->package, text, text + strlen(text), &ingredient)) {
        return feed_add(f, ingredient, (measure){1, KBP_UNIT_NONE});
    }
    return has_names || !starts_as_number
               ? read_named(f, text)
               : read_in_order(f, text, order, order != NULL ? order_count : count_of(f->package));
}
