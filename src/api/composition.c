/* Feeds by name, by mass and as blends. */
#include "language/composition.h"
#include "api/arguments.h"
#include "api/unit_arguments.h"

#include <kbprop/composition.h>

int32_t KBP_CALL kbp_composition_names(const char *text, char *buffer, int32_t size,
                                       int32_t *length)
{
    if (text == NULL || strlen(text) >= INT32_MAX) {
        return KBP_ERROR_ARGUMENT;
    }
    int32_t needed = (int32_t)composition_names(text, NULL);
    give_integer(length, needed);
    if (buffer != NULL && size <= needed) {
        return KBP_ERROR_BUFFER;
    }
    if (buffer != NULL) {
        buffer[composition_names(text, buffer)] = '\0';
    }
    return KBP_OK;
}

static int32_t check_ingredients(kbp_workspace *workspace, const int32_t *ingredients,
                                 int32_t count)
{
    report *r = &workspace->report;
    REQUIRE(ingredients == NULL ? KBP_OK : check_array(r, "ingredients", ingredients, count));
    for (int k = 0; ingredients != NULL && k < count; k++) {
        int32_t code = ingredients[k];
        if (!is_ingredient_code(workspace->package, code)) {
            return report_fail(r, KBP_ERROR_ARGUMENT,
                               "ingredients[%d] is %d, which is neither a compound nor a blend", k,
                               code);
        }
    }
    return KBP_OK;
}

static int32_t give_feed(feed *f, double *amounts)
{
    REQUIRE(feed_finish(f));
    if (amounts != NULL) {
        memcpy(amounts, f->moles, (size_t)count_of(f->package) * sizeof *amounts);
    }
    return KBP_OK;
}

GUARDED read_composition(kbp_workspace *workspace, const char *text, const int32_t *ingredients,
                         int32_t ingredient_count, double *amounts, int32_t amount_count)
{
    report *r = &workspace->report;
    REQUIRE(check_text(r, "text", text));
    REQUIRE(check_ingredients(workspace, ingredients, ingredient_count));
    REQUIRE(check_room(r, "amounts", amounts, amount_count, count_of(workspace->package)));
    feed f;
    feed_start(&f, workspace->package, workspace->stage, r);
    REQUIRE(composition_read(&f, text, ingredients, ingredient_count));
    return give_feed(&f, amounts);
}

int32_t KBP_CALL kbp_composition_read(kbp_workspace *workspace, const char *text,
                                      const int32_t *ingredients, int32_t ingredient_count,
                                      double *amounts, int32_t amount_count)
{
    RETURN_GUARDED(workspace, read_composition(workspace, text, ingredients, ingredient_count,
                                               amounts, amount_count));
}

GUARDED find_ingredients(kbp_workspace *workspace, const char *text, int32_t *ingredients,
                         int32_t capacity, int32_t *count)
{
    report *r = &workspace->report;
    REQUIRE(check_text(r, "text", text));
    int32_t found = composition_ingredients(workspace->package, text, NULL, r);
    REQUIRE(found);
    give_integer(count, found);
    REQUIRE(check_room(r, "ingredients", ingredients, capacity, found));
    return ingredients == NULL ? KBP_OK
                               : composition_ingredients(workspace->package, text, ingredients, r);
}

int32_t KBP_CALL kbp_ingredients_find(kbp_workspace *workspace, const char *text,
                                      int32_t *ingredients, int32_t capacity, int32_t *count)
{
    RETURN_GUARDED(workspace, find_ingredients(workspace, text, ingredients, capacity, count));
}

GUARDED make_composition(kbp_workspace *workspace, const int32_t *ingredients,
                         const double *numbers, const int32_t *units, int32_t count,
                         double *amounts, int32_t amount_count)
{
    report *r = &workspace->report;
    int compounds = count_of(workspace->package);
    REQUIRE(check_array(r, "numbers", numbers, count));
    REQUIRE(check_ingredients(workspace, ingredients, count));
    REQUIRE(check_room(r, "amounts", amounts, amount_count, compounds));
    if (ingredients == NULL && count != compounds) {
        return report_fail(r, KBP_ERROR_ARGUMENT, "there are %d numbers for %d compounds", count,
                           compounds);
    }
    feed f;
    feed_start(&f, workspace->package, workspace->stage, r);
    for (int k = 0; k < count; k++) {
        measure amount = {numbers[k], units != NULL ? units[k] : KBP_UNIT_NONE};
        REQUIRE(check_unit(r, "units", amount.unit, KBP_DIMENSION_AMOUNT));
        REQUIRE(feed_add(&f, ingredients != NULL ? ingredients[k] : k, amount));
    }
    return give_feed(&f, amounts);
}

int32_t KBP_CALL kbp_composition_make(kbp_workspace *workspace, const int32_t *ingredients,
                                      const double *numbers, const int32_t *units, int32_t count,
                                      double *amounts, int32_t amount_count)
{
    RETURN_GUARDED(workspace, make_composition(workspace, ingredients, numbers, units, count,
                                               amounts, amount_count));
}

GUARDED express(kbp_workspace *workspace, const double *amounts, int32_t amount_count, int32_t code,
                double *contents, int32_t content_count)
{
    report *r = &workspace->report;
    REQUIRE(take_amounts(workspace, "amounts", amounts, amount_count, NULL));
    REQUIRE(check_unit(r, "unit", code, KBP_DIMENSION_CONTENT));
    REQUIRE(check_room(r, "contents", contents, content_count, amount_count));
    if (unit_table[code].basis == BASIS_PER_VOLUME) {
        return report_fail(r, KBP_ERROR_UNAVAILABLE, "a unit per volume needs a state");
    }
    return express_contents(workspace->package, amounts, code, 1, contents, r);
}

int32_t KBP_CALL kbp_composition_express(kbp_workspace *workspace, const double *amounts,
                                         int32_t amount_count, int32_t code, double *contents,
                                         int32_t content_count)
{
    RETURN_GUARDED(workspace,
                   express(workspace, amounts, amount_count, code, contents, content_count));
}

GUARDED give_molar_mass(kbp_workspace *workspace, const double *amounts, int32_t amount_count,
                        double *molar_mass)
{
    double mean = 0;
    REQUIRE(take_amounts(workspace, "amounts", amounts, amount_count, NULL));
    REQUIRE(mean_molar_mass(workspace->package, amounts, &mean, &workspace->report));
    give(molar_mass, mean);
    return KBP_OK;
}

int32_t KBP_CALL kbp_molar_mass(kbp_workspace *workspace, const double *amounts,
                                int32_t amount_count, double *molar_mass)
{
    RETURN_GUARDED(workspace, give_molar_mass(workspace, amounts, amount_count, molar_mass));
}

GUARDED give_blend_text(int32_t index, int32_t field, char *buffer, int32_t size, int32_t *length)
{
    char text[KBP_MESSAGE_SIZE];
    return index >= 0 && index < blend_count && blend_text(index, field, text)
               ? give_text(NULL, text, buffer, size, length)
               : KBP_ERROR_ARGUMENT;
}

int32_t KBP_CALL kbp_blend_text(int32_t index, int32_t field, char *buffer, int32_t size,
                                int32_t *length)
{
    host_guard guard;
    guard_enter(&guard);
    return guard_leave(&guard, give_blend_text(index, field, buffer, size, length));
}
