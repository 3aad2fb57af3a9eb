#include "run/display.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static bool knows_every_mass(const session *s)
{
    bool known = true;
    for (int i = 0; i < s->count; i++) {
        known &= s->molar_masses[i] > 0;
    }
    return known;
}

static conversion choose(const session *s, const char *units, const char *name, const char *si_unit,
                         bool by_mass)
{
    conversion c = {KBP_UNIT_NONE, KBP_UNIT_NONE};
    bool is_state = strcmp(name, "T") == 0 || strcmp(name, "p") == 0;
    int32_t limits = (is_state ? 0 : KBP_CHOOSE_ABSOLUTE) |
                     (by_mass && knows_every_mass(s) ? 0 : KBP_CHOOSE_SAME_BASIS);
    if (units != NULL && kbp_unit_find(si_unit, KBP_DIMENSION_ANY, &c.from, NULL, 0) >= 0) {
        (void)kbp_unit_choose(units, c.from, limits, &c.to, NULL, 0);
    }
    /* A content such as mg_L cannot become wt% without its phase. */
    bool is_possible = kbp_unit_convert(1, c.from, c.to, 1, NULL, NULL, 0) >= 0;
    c.to = c.to != c.from && is_possible ? c.to : KBP_UNIT_NONE;
    return c;
}

conversion conversion_chosen(const session *s, const char *name, const char *si_unit, bool by_mass)
{
    return choose(s, s->units, name, si_unit, by_mass);
}

conversion conversion_named(const session *s, const char *name, const char *si_unit, bool by_mass,
                            const char *unit_name)
{
    conversion c = choose(s, unit_name, name, si_unit, by_mass);
    int32_t wanted = KBP_UNIT_NONE;
    (void)kbp_unit_find(unit_name, KBP_DIMENSION_ANY, &wanted, NULL, 0);
    if (s->reduced || wanted == KBP_UNIT_NONE || (wanted != c.to && wanted != c.from)) {
        stop("--get: %s cannot be given in '%s'%s%s", name, unit_name,
             *si_unit != '\0' ? "; its unit is " : "", si_unit);
    }
    return (conversion){c.from, wanted};
}

double converted(conversion c, double value, kbp_workspace *workspace, const double *amounts,
                 int count)
{
    if (c.to == KBP_UNIT_NONE || !(fabs(value) < KBP_UNBOUNDED)) {
        return value;
    }
    double shown = NAN;
    double molar_mass = 0;
    if (kbp_unit_convert(value, c.from, c.to, molar_mass, &shown, NULL, 0) < 0 &&
        kbp_molar_mass(workspace, amounts, count, &molar_mass) >= 0) {
        (void)kbp_unit_convert(value, c.from, c.to, molar_mass, &shown, NULL, 0);
    }
    return shown;
}

int32_t share_unit(const session *s)
{
    int32_t plain = KBP_UNIT_NONE;
    int32_t chosen = KBP_UNIT_NONE;
    if (s->units == NULL) {
        return KBP_UNIT_NONE;
    }
    (void)kbp_unit_find("mol/mol", KBP_DIMENSION_CONTENT, &plain, NULL, 0);
    (void)kbp_unit_choose(s->units, plain, 0, &chosen, NULL, 0);
    double *ones = allocate((size_t)s->count, sizeof *ones);
    for (int i = 0; i < s->count; i++) {
        ones[i] = 1;
    }
    bool usable = kbp_composition_express(s->workspace, ones, s->count, chosen, NULL, 0) >= 0;
    free(ones);
    return usable && chosen != plain ? chosen : KBP_UNIT_NONE;
}

void convert_column(sheet *sh, int column_index, const session *s, row_amounts *amounts_at,
                    const void *context)
{
    const column *c = &sh->columns[column_index];
    conversion change = conversion_chosen(s, c->name, c->unit, amounts_at != NULL);
    for (int row = 0; row < sh->rows; row++) {
        double *value = &sh->values[(size_t)row * sh->width + column_index];
        *value = converted(change, *value, s->workspace,
                           amounts_at != NULL ? amounts_at(context, row) : NULL, s->count);
    }
    sheet_set_unit(sh, column_index, change.to);
}
