/* The three routes from the Percus-Yevick theory, and two blends of them (Santos 2012, Eqs. 1 to
 * 6):
 *
 *     Z = 1/(1 - eta) + 3 m1 eta/(1 - eta)^2 + 3 m2 (the route's term).
 *
 * `bmcsl` is the blend whose pure fluid is Carnahan and Starling's. */
#include "models/mixing/moment_rule.h"

#define ROUTES(...)                                                                                \
    {                                                                                              \
        {.free_volume = 1}, {.surface = 3},                                                        \
        {                                                                                          \
            __VA_ARGS__                                                                            \
        }                                                                                          \
    }

static const packing_function virial[] = ROUTES(.virial = 3);
static const packing_function compressibility[] = ROUTES(.compressibility = 3);
static const packing_function mu[] = ROUTES(.chemical = 3);
static const packing_function mu_c[] = ROUTES(.chemical = 3 * 0.4, .compressibility = 3 * 0.6);
static const packing_function virial_c[] = ROUTES(.virial = 1, .compressibility = 2);

const hard_equation py_virial = {MOMENT_RULE_PURE(virial)};
const hard_equation py_compressibility = {MOMENT_RULE_PURE(compressibility)};
const hard_equation py_mu = {MOMENT_RULE_PURE(mu)};
const hard_equation py_mu_c = {MOMENT_RULE_PURE(mu_c)};

#define MIXTURE(functions, equation)                                                               \
    {                                                                                              \
        .pure = &(equation), MOMENT_RULE(functions, moment_rule_in_three_dimensions)               \
    }

const hard_mixture py_virial_mixture = MIXTURE(virial, py_virial);
const hard_mixture py_compressibility_mixture = MIXTURE(compressibility, py_compressibility);
const hard_mixture py_mu_mixture = MIXTURE(mu, py_mu);
const hard_mixture py_mu_c_mixture = MIXTURE(mu_c, py_mu_c);
const hard_mixture bmcsl = MIXTURE(virial_c, carnahan_starling);
