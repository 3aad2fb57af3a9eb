/* A small process simulator that knows only kbprop/cape.h and dlopen.
 *
 *   feed -> mixer -> compressor -> cooler -> valve -> separator -> gas
 *             ^                                        |    `----> liquid
 *             `--------------- recycle ----------------'
 *
 * Newton's method converges the recycle, with a Jacobian built from the package's derivatives.
 *
 *   cc simulator.c -ldl -lm -o simulator && ./simulator libkbprop.so.1 [PACKAGE]
 */
#include <kbprop/cape.h>

#include <dlfcn.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { N = 4, MOST_ITERATIONS = 20 };
enum { VAPOR, LIQUID };
static const char *const compounds[N] = {"methane", "ethane", "propane", "n-butane"};
static const char *const phases[] = {"Vapor", "Liquid"};

static const double feed_flows[N] = {60, 12, 14, 14}; /* mol/s */
static const double feed_temperature = 330, cooler_temperature = 285;
static const double low_pressure = 2e6, high_pressure = 7e6;
static const double efficiency = 0.75, recycled_share = 0.6;

static const kbp_cape_api *cape;
static kbp_cape_object *package;
static kbp_cape_material *material; /* each stream takes its turn on it */

typedef struct {
    double flows[N];
    double temperature, pressure;
    double enthalpy, entropy; /* per second */
    double phase_flows[2][N];
} stream;

static void check(const kbp_cape_object *object, int32_t code)
{
    const kbp_cape_error *error = NULL;
    if (code != KBP_CAPE_OK && cape->last_error(object, &error) == KBP_CAPE_OK) {
        (void)fprintf(stderr, "%s in %s: %s\n", error->name, error->scope, error->description);
        exit(EXIT_FAILURE);
    }
}

static void give_up(const char *reason)
{
    (void)fprintf(stderr, "%s\n", reason);
    exit(EXIT_FAILURE);
}

static double total(const double *flows)
{
    double sum = 0;
    for (int i = 0; i < N; i++) {
        sum += flows[i];
    }
    return sum;
}

static void set(const char *name, const double *values, int32_t count)
{
    check(material->object, material->set_overall_prop(material, name, "Mole", values, count));
}

static double get(const char *name, const char *phase, double *values, int32_t count)
{
    check(material->object,
          material->get_single_phase_prop(material, name, phase, "Mole", values, count));
    return values[0];
}

static double calculate(const char *name, const char *phase, double *values, int32_t count)
{
    check(package, cape->calc_single_phase_prop(package, &name, 1, phase));
    return get(name, phase, values, count);
}

/* Leaves the result on the material too. `value` is a temperature, or a molar quantity. */
static stream flash(const double *flows, double pressure, const char *quantity, double value)
{
    stream s = {.pressure = pressure};
    double fractions[N];
    for (int i = 0; i < N; i++) {
        s.flows[i] = flows[i];
        fractions[i] = flows[i] / total(flows);
    }
    set("fraction", fractions, N);
    set("pressure", &pressure, 1);
    set(quantity, &value, 1);
    check(material->object, material->set_present_phases(material, phases, NULL, 2));
    const kbp_cape_specification first = {"pressure", NULL, "Overall", NULL};
    const kbp_cape_specification second = {quantity, NULL, "Overall", NULL};
    check(package, cape->calc_equilibrium(package, &first, &second, "Unspecified"));

    kbp_cape_list present = {NULL, 0};
    check(material->object, material->get_present_phases(material, &present, NULL));
    for (int32_t k = 0; k < present.count; k++) {
        const char *phase = present.items[k];
        double flow = total(flows) * get("phaseFraction", phase, &value, 1);
        get("temperature", phase, &s.temperature, 1);
        get("fraction", phase, fractions, N);
        s.enthalpy += flow * calculate("enthalpy", phase, &value, 1);
        s.entropy += flow * calculate("entropy", phase, &value, 1);
        for (int i = 0; i < N; i++) {
            s.phase_flows[strcmp(phase, "Vapor") == 0 ? VAPOR : LIQUID][i] = flow * fractions[i];
        }
    }
    return s;
}

/* Gauss-Jordan elimination: rows[i][size + j] becomes unknown i for right-hand side j. */
enum { WIDTH = 2 * N + 1 };
static void solve(double rows[][WIDTH], int size)
{
    for (int k = 0; k < size; k++) {
        int pivot = k;
        for (int i = k; i < size; i++) {
            pivot = fabs(rows[i][k]) > fabs(rows[pivot][k]) ? i : pivot;
        }
        double divisor = rows[pivot][k];
        for (int j = 0; j < WIDTH; j++) {
            double scaled = rows[pivot][j] / divisor;
            rows[pivot][j] = rows[k][j];
            rows[k][j] = scaled;
        }
        for (int i = 0; i < size; i++) {
            double factor = i == k ? 0 : rows[i][k];
            for (int j = 0; j < WIDTH; j++) {
                rows[i][j] -= factor * rows[k][j];
            }
        }
    }
}

/* How a stream's vapour flows and its enthalpy change with its flow of compound j. */
typedef struct {
    double vapor[N][N]; /* [i][j] */
    double enthalpy[N];
} slopes;

/* For the two-phase stream on the material. Fugacities stay equal; and either the temperature stays
 * as it is, or the enthalpy changes as that of `upstream` does. The unknowns are the changes of the
 * vapour flows and of T; the liquid takes the rest of each flow. */
static slopes differentiate(const stream *s, const slopes *upstream)
{
    double rows[N + 1][WIDTH] = {{0}};
    double partial[2][N];
    for (int k = VAPOR; k <= LIQUID; k++) {
        double flow = total(s->phase_flows[k]);
        double by_moles[N][N]; /* [j][i], for one mole */
        double by_temperature[N];
        double cp = 0;
        if (flow == 0) {
            give_up("this example needs two phases after the cooler and after the valve");
        }
        calculate("logFugacity.Dmoles", phases[k], (double *)by_moles, N * N);
        calculate("logFugacity.Dtemperature", phases[k], by_temperature, N);
        calculate("enthalpy.Dmoles", phases[k], partial[k], N);
        rows[N][N] += flow * calculate("enthalpy.Dtemperature", phases[k], &cp, 1);
        for (int i = 0; i < N; i++) {
            rows[i][N] += k == VAPOR ? by_temperature[i] : -by_temperature[i];
            for (int j = 0; j < N; j++) {
                rows[i][j] += by_moles[j][i] / flow;
                rows[i][N + 1 + j] += k == LIQUID ? by_moles[j][i] / flow : 0;
            }
        }
    }
    for (int j = 0; upstream != NULL && j < N; j++) {
        rows[N][j] = partial[VAPOR][j] - partial[LIQUID][j];
        rows[N][N + 1 + j] = upstream->enthalpy[j] - partial[LIQUID][j];
    }
    solve(rows, N + 1);
    slopes found;
    for (int j = 0; j < N; j++) {
        found.enthalpy[j] = upstream != NULL ? upstream->enthalpy[j] : partial[LIQUID][j];
        for (int i = 0; i < N; i++) {
            found.vapor[i][j] = rows[i][N + 1 + j];
            if (upstream == NULL) {
                found.enthalpy[j] += (partial[VAPOR][i] - partial[LIQUID][i]) * found.vapor[i][j];
            }
        }
    }
    return found;
}

/* The cooler fixes T, so the mixer and the compressor do not affect the recycle. */
static void converge(stream *cooled, stream *throttled)
{
    double flows[N]; /* feed and recycle */
    memcpy(flows, feed_flows, sizeof flows);
    for (int iteration = 1; iteration <= MOST_ITERATIONS; iteration++) {
        *cooled = flash(flows, high_pressure, "temperature", cooler_temperature);
        slopes at_cooler = differentiate(cooled, NULL);
        *throttled = flash(flows, low_pressure, "enthalpy", cooled->enthalpy / total(flows));
        slopes at_valve = differentiate(throttled, &at_cooler);
        double rows[N][WIDTH] = {{0}};
        double miss = 0;
        for (int i = 0; i < N; i++) {
            rows[i][N] =
                feed_flows[i] + recycled_share * throttled->phase_flows[VAPOR][i] - flows[i];
            miss = fmax(miss, fabs(rows[i][N]));
            for (int j = 0; j < N; j++) {
                rows[i][j] = (i == j) - recycled_share * at_valve.vapor[i][j];
            }
        }
        printf("iteration %d: the recycle is off by %.2e mol/s\n", iteration, miss);
        if (miss < 1e-7) {
            return;
        }
        solve(rows, N);
        for (int i = 0; i < N; i++) {
            flows[i] += rows[i][N];
        }
    }
    give_up("the recycle did not converge");
}

static stream draw_off(const stream *from, int phase, double share)
{
    double flows[N];
    for (int i = 0; i < N; i++) {
        flows[i] = share * from->phase_flows[phase][i];
    }
    return flash(flows, from->pressure, "temperature", from->temperature);
}

static void print(const char *name, stream s)
{
    printf("%-10s %12.7f %8.0f", name, s.temperature, s.pressure);
    for (int i = 0; i < N; i++) {
        printf(" %12.7f", s.flows[i]);
    }
    printf("\n");
}

static void simulate(void)
{
    stream cooled;
    stream throttled;
    converge(&cooled, &throttled);
    double flow = total(cooled.flows);
    stream feed = flash(feed_flows, low_pressure, "temperature", feed_temperature);
    stream recycle = draw_off(&throttled, VAPOR, recycled_share);
    stream mixed =
        flash(cooled.flows, low_pressure, "enthalpy", (feed.enthalpy + recycle.enthalpy) / flow);
    stream ideal = flash(mixed.flows, high_pressure, "entropy", mixed.entropy / flow);
    double work = (ideal.enthalpy - mixed.enthalpy) / efficiency;
    stream compressed =
        flash(mixed.flows, high_pressure, "enthalpy", (mixed.enthalpy + work) / flow);

    printf("\n%-10s %12s %8s", "stream", "T/K", "p/Pa");
    for (int i = 0; i < N; i++) {
        printf(" %12s", compounds[i]);
    }
    printf("  (mol/s)\n");
    print("feed", feed);
    print("mixed", mixed);
    print("compressed", compressed);
    print("cooled", cooled);
    print("throttled", throttled);
    print("recycle", recycle);
    print("gas", draw_off(&throttled, VAPOR, 1 - recycled_share));
    print("liquid", draw_off(&throttled, LIQUID, 1));
    printf("\nwork %.3f W\ncooling %.3f W\n", work, compressed.enthalpy - cooled.enthalpy);
}

int main(int argc, char **argv)
{
    void *library = dlopen(argc > 1 ? argv[1] : "libkbprop.so.1", RTLD_NOW | RTLD_LOCAL);
    void *symbol = library == NULL ? NULL : dlsym(library, "kbp_cape_entry");
    if (symbol == NULL) {
        give_up(dlerror());
    }
    kbp_cape_entry_function entry = NULL;
    memcpy(&entry, &symbol, sizeof entry);
    kbp_cape_object *manager = NULL;
    if (entry(KBP_CAPE_VERSION, &cape) != KBP_CAPE_OK ||
        cape->create_manager(&manager) != KBP_CAPE_OK) {
        give_up("the library is too old, or memory has run out");
    }
    check(manager,
          cape->get_property_package(manager, argc > 2 ? argv[2] : "Natural gas", &package));
    cape->release(manager);
    check(package, cape->create_material(package, compounds, N, &material));
    check(package, cape->set_material(package, material));

    simulate();

    cape->release(material->object);
    cape->release(package);
    return dlclose(library);
}
