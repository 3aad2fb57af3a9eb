/* Hamad's mixture, as Santos, Yuste and Lopez de Haro (2001) write it in their Eq. 42:
 * Z = Z_s + 3 eta (m2 eta + m1 (1 - eta) - 1)/(1 - eta)^3. */
#include "models/mixing/moment_rule.h"

static const packing_function functions[] = {
    {.pure = 1, .surface = -3, .compressibility = -3}, {.surface = 3}, {.compressibility = 3}};

const hard_mixture hamad = {MOMENT_RULE(functions, moment_rule_in_three_dimensions)};
