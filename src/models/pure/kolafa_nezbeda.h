/* The constants of Kolafa and Nezbeda, Fluid Phase Equilib. 100, 1 (1994), whose equation is hard
 * spheres, a second virial term and a polynomial. */
#ifndef KBP_KOLAFA_NEZBEDA_H
#define KBP_KOLAFA_NEZBEDA_H

#define KN_DAMPING 1.92907278

enum {
    KN_DIAMETER_TERMS = 4,
    KN_VIRIAL_TERMS = 7,
    KN_LOWEST_POWER = 2,
    KN_POWERS = 5,
    KN_ROWS = 4
};

/* c T^(half_exponent/2) */
typedef struct {
    int half_exponent;
    double c;
} kn_term;

/* The hard-core diameter is these and a multiple of ln T. */
static const kn_term kn_diameter[KN_DIAMETER_TERMS] = {
    {-2, 0.011117524}, {-1, -0.076383859}, {0, 1.080142248}, {1, 0.000693129}};
#define KN_DIAMETER_BY_LOG (-0.063920968)

static const kn_term kn_second_virial[KN_VIRIAL_TERMS] = {
    {-7, -0.58544978}, {-6, 0.43102052},  {-5, 0.87361369}, {-4, -4.13749995},
    {-3, 2.90616279},  {-2, -7.02181962}, {0, 0.02459877}};

/* C_ij of T^(i/2) rho^j: a row for each i, and j from 1, padded to whole vectors. */
static const int kn_half_exponents[KN_ROWS] = {0, -1, -2, -4};
static const double kn_polynomial[KN_ROWS][8] = {
    {0, 2.01546797, -28.17881636, 28.28313847, -10.42402873, 0},
    {0, -19.58371655, 75.62340289, -120.70586598, 93.92740328, -27.37737354},
    {0, 29.34470520, -112.3535693, 170.64908980, -123.06669187, 34.42288969},
    {0, -13.37031968, 65.38059570, -115.09233113, 88.91973082, -25.62099890}};

#endif
