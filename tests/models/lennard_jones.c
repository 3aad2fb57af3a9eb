#include "models/teqp.h"
#include "support/calls.h"

#define PURE                                                                                       \
    "{'units': 'reduced', 'reference': '%s', 'compounds': [{'name': 'a', 'sigma': 1, 'epsilon': "  \
    "1, 'segments': %g}]}"

enum { JOHNSON = 1 };
static const char *const references[] = {"nicolas", "johnson", "kolafa-nezbeda", "thol"};

/* Computed with teqp (NIST). The validations compare many more. */
static void agrees_with_teqp(void)
{
    static const struct {
        const char *model;
        double row[TEQP_COLUMNS];
    } rows[] = {
        {"Thol2016",
         {0.7, 0.85, -5.097006507896, -8.773301958121, -0.8075643740881, -1.166004969074,
          -7.522197968695, 23.35348127962, 82.96972258093, 13.73504615179}},
        {"Thol2016",
         {1.35, 0.5, -1.142449963429, -2.509905670524, -0.6771510072746, -0.4683038877292,
          -2.320686664251, 1.256421985977, 2.822826785401, -0.6211589386869}},
        {"Thol2016",
         {3.5, 0.05, 0.00382860830933, -0.08193864235581, 0.005710165763498, -0.02345798909068,
          -0.08145233923936, 0.003906170377136, 0.0004339949593682, 0.0009883474513384}},
        {"Thol2016",
         {6, 0.3, 0.2764272211307, -0.2302931292518, 0.3685867504278, -0.1118010296629,
          -0.2122866198622, 0.2256057046463, 0.1255032781898, 0.05572236038096}},
        {"KolafaNezbeda1994",
         {0.7, 0.85, -5.099472755471, -8.778447106171, -0.8039814986533, -1.212040186208,
          -7.451147425711, 24.14655310917, 88.19843969945, 16.35884070745}},
        {"KolafaNezbeda1994",
         {1.35, 0.5, -1.143741107818, -2.515007702553, -0.6771585234357, -0.4789150177179,
          -2.322327298302, 1.27847218802, 2.574291308471, -0.4178046719194}},
        {"KolafaNezbeda1994",
         {3.5, 0.05, 0.003920057616958, -0.08178643306475, 0.005865038532433, -0.02334462642541,
          -0.08125986526719, 0.003941216519978, 0.0001997162510475, 0.0009410120919288}},
        {"KolafaNezbeda1994",
         {6, 0.3, 0.2759775813142, -0.2306252088812, 0.3658133425443, -0.1106600840776,
          -0.212716186504, 0.2225716142855, 0.1519618598625, 0.05742634681472}},
        {"Johnson1993",
         {0.7, 0.85, -5.087223807062, -8.755711474257, -0.818024743599, 0.05467275262769,
          -7.262079276706, 23.93781067775, 89.90168935818, 26.778420017}},
        {"Johnson1993",
         {1.35, 0.5, -1.131545514369, -2.510270638812, -0.6705346970294, -0.4749980805408,
          -2.304085468878, 1.189512178866, 2.687412984404, -0.7377241803832}},
        {"Johnson1993",
         {3.5, 0.05, 0.004542062479676, -0.08156615933347, 0.00694541546017, -0.02425949820163,
          -0.08090834520259, 0.004677415553233, -0.000295367841507, 0.001029503046406}},
        {"Johnson1993",
         {6, 0.3, 0.2836105860628, -0.2318762847775, 0.3728516229536, -0.09745163915744,
          -0.2210402157694, 0.2102460505963, 0.1379134845681, 0.0425595648553}}};
    for (int k = 0; k < COUNT(rows); k++) {
        check_teqp_row(rows[k].model, rows[k].row);
    }
}

static void states_outside_the_domain_are_refused(void)
{
    for (int k = 0; k < COUNT(references); k++) {
        test_values values;
        test_state s = {
            open_workspace(PURE, references[k], 1.0), KBP_GIVEN_DENSITY, 0, 0.45, 0.9, {1}};
        ASSERT_MESSAGE(s.workspace, try_property(&s, KBP_Q_Z, &values), KBP_ERROR_DOMAIN, "0.45");
        s.temperature = 0.6;
        ASSERT_MESSAGE(s.workspace, try_property(&s, KBP_Q_Z, &values),
                       k == JOHNSON ? KBP_ERROR_DOMAIN : KBP_WARNING,
                       k == JOHNSON ? "from 0.68" : "fitted range");
        s.temperature = 0.7;
        s.value = 1.2;
        ASSERT_MESSAGE(s.workspace, try_property(&s, KBP_Q_Z, &values), KBP_ERROR_DOMAIN,
                       "limit of 1.08");
        s.given = KBP_GIVEN_PRESSURE;
        s.value = 1000;
        ASSERT_MESSAGE(s.workspace, try_property(&s, KBP_Q_Z, &values), KBP_ERROR_DOMAIN, "beyond");
        kbp_workspace_destroy(s.workspace);
    }
}

enum { SCAN_POINTS = 400 };

/* The root on the branch that starts at one end of a scanned isotherm, or 0. */
static double scanned_root(const double *rho, const double *p, double target, int from, int step)
{
    for (int k = from; k + step >= 0 && k + step < SCAN_POINTS && (p[k + step] - p[k]) * step > 0;
         k += step) {
        if ((p[k] - target) * (p[k + step] - target) <= 0) {
            return (rho[k] + rho[k + step]) / 2;
        }
    }
    return 0;
}

static void check_roots_on_isotherm(test_state s, double segments)
{
    double rho[SCAN_POINTS];
    double p[SCAN_POINTS];
    double spacing = 1.08 / SCAN_POINTS / segments;
    for (int k = 0; k < SCAN_POINTS; k++) {
        s.value = rho[k] = k * spacing;
        p[k] = value_of(&s, KBP_Q_P);
    }
    s.given = KBP_GIVEN_PRESSURE;
    for (int step = 0; step < 24; step++) {
        s.value = 1e-6 * pow(1.9, step);
        double vapor = scanned_root(rho, p, s.value, 0, 1);
        double liquid = scanned_root(rho, p, s.value, SCAN_POINTS - 1, -1);
        for (s.phase = KBP_PHASE_LIQUID; s.phase <= KBP_PHASE_VAPOR && vapor + liquid > 0;
             s.phase++) {
            double own = s.phase == KBP_PHASE_LIQUID ? liquid : vapor;
            double found = value_of(&s, KBP_Q_RHO);
            /* A scan can miss a root within one spacing of its spinodal. */
            bool at_spinodal =
                own == 0 && fabs(found - vapor - liquid) > spacing &&
                scanned_root(rho, p,
                             p[(int)(found / spacing) + (s.phase == KBP_PHASE_LIQUID ? 2 : -1)],
                             s.phase == KBP_PHASE_LIQUID ? SCAN_POINTS - 1 : 0,
                             s.phase == KBP_PHASE_LIQUID ? -1 : 1) > 0;
            if (!at_spinodal && found > spacing) {
                ASSERT_CLOSE(found, own > 0 ? own : vapor + liquid, spacing);
            }
        }
    }
}

static void no_root_is_on_a_false_loop(void)
{
    static const double temperatures[] = {0.5, 0.53, 0.57, 0.62, 0.7, 0.85, 1, 1.2, 1.28, 1.5, 2.2};
    static const double chains[] = {1, 2, 7};
    for (int k = 0; k < COUNT(references); k++) {
        for (int m = 0; m < COUNT(chains); m++) {
            kbp_workspace *workspace = open_workspace(PURE, references[k], chains[m]);
            static const double edges[][2] = {{0.5, 0.62}, {0.68, 0.75}, {0.5, 0.6}, {0.5, 0.6}};
            double lowest = edges[k][chains[m] > 1];
            for (int t = 0; t < COUNT(temperatures); t++) {
                test_state s = {workspace, KBP_GIVEN_DENSITY, 0, fmax(temperatures[t], lowest), 0,
                                {1}};
                check_roots_on_isotherm(s, chains[m]);
            }
            kbp_workspace_destroy(workspace);
        }
    }
}

const test_case test_cases[] = {TEST(agrees_with_teqp),
                                TEST(states_outside_the_domain_are_refused),
                                TEST(no_root_is_on_a_false_loop),
                                {NULL, NULL}};
