/* The flashes that the standard has and the library leaves to its callers. */
#include "equilibrium.h"

#include <math.h>
#include <string.h>

enum { MOST_STEPS = 60 };
#define TOLERANCE 1e-11

static int32_t try_flash(cape_contents *has, const flash_problem *problem)
{
    return kbp_flash(has->workspace, problem->specification, problem->values[0], problem->values[1],
                     problem->branch, has->amounts, has->count, problem->start,
                     problem->start_count, has->flash, KBP_RESULT_LENGTH(has->count));
}

static int32_t flash_outcome(cape_package *p, int32_t status)
{
    int32_t code = cape_library(p, status);
    return status == KBP_ERROR_NO_SOLUTION ? KBP_CAPE_SOLVING_ERROR : code;
}

int32_t cape_flash(cape_package *p, const flash_problem *problem)
{
    return flash_outcome(p, try_flash(&p->has, problem));
}

static double vapor_mass_fraction(const cape_contents *has)
{
    double vapor = 0;
    double whole = 0;
    for (int k = 0; k < (int)has->flash[KBP_RESULT_PHASE_COUNT]; k++) {
        const double *block = has->flash + KBP_RESULT_BLOCK(has->count, k);
        for (int32_t i = 0; i < has->count; i++) {
            double amount = block[KBP_BLOCK_FRACTION] * block[KBP_BLOCK_X + i];
            double mass = amount > 0 ? amount * has->compounds[i].molecular_weight : 0;
            vapor += block[KBP_BLOCK_PHASE] == KBP_PHASE_VAPOR ? mass : 0;
            whole += mass;
        }
    }
    return vapor / whole;
}

/* The Illinois method on the molar fraction, which meets the mass fraction at 0 and at 1. */
int32_t cape_flash_by_mass(cape_package *p, const flash_problem *problem)
{
    double target = problem->values[1];
    flash_problem molar = *problem;
    double ends[] = {0, 1};
    double misses[] = {-target, 1 - target};
    int last_side = -1;
    for (int step = 0; step < MOST_STEPS; step++) {
        molar.values[1] = (ends[0] * misses[1] - ends[1] * misses[0]) / (misses[1] - misses[0]);
        p->object.warnings = 0;
        REQUIRE(cape_flash(p, &molar));
        double miss = target == 0 || target == 1 ? 0 : vapor_mass_fraction(&p->has) - target;
        if (isnan(miss)) {
            return cape_fail(&p->object, KBP_CAPE_PROPERTY_NOT_AVAILABLE,
                             "a phase fraction by mass needs every molecular weight");
        }
        if (fabs(miss) < 10 * TOLERANCE) {
            return KBP_CAPE_OK;
        }
        int side = miss > 0;
        ends[side] = molar.values[1];
        misses[side] = miss;
        misses[1 - side] /= side == last_side ? 2 : 1;
        last_side = side;
    }
    return cape_fail(&p->object, KBP_CAPE_SOLVING_ERROR,
                     "no state was found with that phase fraction by mass");
}

/* A state of one phase, by the pressure or the density that the specification holds. */
typedef struct {
    int32_t given, root;
    double temperature, value;
} one_phase;

static int32_t evaluate(cape_contents *has, const one_phase *s, const int32_t codes[2],
                        double values[2])
{
    return kbp_properties(has->workspace, s->given, s->temperature, s->value, s->root, has->amounts,
                          has->count, codes, 2, values, 2, NULL);
}

/* Newton's method in a shrinking bracket. h, s and u rise with T, and jump where a root ends. */
static bool find_temperature(cape_contents *has, one_phase *s, int32_t quantity, double target)
{
    const int32_t codes[] = {quantity,
                             quantity + (s->given == KBP_GIVEN_PRESSURE ? KBP_D_T : KBP_D_T_AT_V)};
    double ends[] = {0, INFINITY};
    double last_good = NAN;
    for (int step = 0; step < MOST_STEPS; step++) {
        double t = s->temperature;
        double values[2];
        if (evaluate(has, s, codes, values) < 0) {
            ends[t > last_good] = t;
            s->temperature = isnan(last_good) ? 1.5 * t : (t + last_good) / 2;
            continue;
        }
        double change = (target - values[0]) / values[1];
        if (fabs(change) < TOLERANCE * t) {
            s->temperature += change;
            return true;
        }
        last_good = ends[values[0] > target] = t;
        double next = t + fmax(-0.2 * t, fmin(change, 0.2 * t));
        s->temperature = next > ends[0] && next < ends[1] ? next
                         : isinf(ends[1])                 ? 1.2 * t
                                                          : (ends[0] + ends[1]) / 2;
    }
    return false;
}

static bool find_state(cape_contents *has, const flash_problem *problem, one_phase *s)
{
    int32_t specification = problem->specification;
    const double *values = problem->values;
    bool by_volume = specification == KBP_FLASH_TV || specification == KBP_FLASH_UV;
    s->given = by_volume ? KBP_GIVEN_DENSITY : KBP_GIVEN_PRESSURE;
    s->value = by_volume ? 1 / values[1] : values[specification == KBP_FLASH_TP];
    if (specification == KBP_FLASH_TP || specification == KBP_FLASH_TV) {
        s->temperature = values[0];
        return true;
    }
    s->temperature = try_flash(has, problem) >= 0 ? has->flash[KBP_RESULT_T] : 300;
    return by_volume ? find_temperature(has, s, KBP_Q_U, values[0])
                     : find_temperature(has, s, specification == KBP_FLASH_PH ? KBP_Q_H : KBP_Q_S,
                                        values[1]);
}

int32_t cape_flash_one_phase(cape_package *p, const flash_problem *problem, int phase)
{
    cape_contents *has = &p->has;
    const int32_t codes[] = {KBP_Q_P, KBP_Q_RHO};
    one_phase s = {0, root_of(phase), 0, 0};
    double found[2] = {0};
    bool exists = find_state(has, problem, &s);
    if (exists) {
        REQUIRE(flash_outcome(p, evaluate(has, &s, codes, found)));
    }
    /* The host will come back with T and p, which must lead to this density again. */
    if (exists && s.given == KBP_GIVEN_DENSITY) {
        const one_phase again = {KBP_GIVEN_PRESSURE, s.root, s.temperature, found[0]};
        exists = evaluate(has, &again, codes, found) >= 0 && fabs(found[1] / s.value - 1) < 1e-6;
    }
    if (!exists || !(found[0] > 0)) {
        return cape_fail(&p->object, KBP_CAPE_SOLVING_ERROR,
                         "no state of %s alone meets the specification, and the material allows "
                         "no other phase",
                         cape_phase_labels[phase]);
    }
    has->flash[KBP_RESULT_T] = s.temperature;
    has->flash[KBP_RESULT_P] = found[0];
    has->flash[KBP_RESULT_PHASE_COUNT] = 1;
    double *block = has->flash + KBP_RESULT_HEAD;
    block[KBP_BLOCK_PHASE] = s.root;
    block[KBP_BLOCK_FRACTION] = 1;
    memcpy(block + KBP_BLOCK_X, has->amounts, (size_t)has->count * sizeof *block);
    return KBP_CAPE_OK;
}
