/* Barrio and Solana's mixture (Santos, Yuste and Lopez de Haro 2001, Eqs. 43 and 45):
 * Z = 1 + (1 + beta eta)(1 + 3 m1)(Z_s - 1)/4, with beta (1 + 3 m1) = 3 m2 - 3 (1 + m1)/2. */
#include "models/mixing/moment_rule.h"

static const packing_function functions[] = {{.pure = 0.25, .pure_times_eta = -0.375},
                                             {.pure = 0.75, .pure_times_eta = -0.375},
                                             {.pure_times_eta = 0.75}};

const hard_mixture barrio_solana = {MOMENT_RULE(functions, moment_rule_in_three_dimensions)};
