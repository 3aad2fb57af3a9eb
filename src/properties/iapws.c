#include "properties/iapws.h"

#include <math.h>
#include <string.h>

#define CRITICAL_TEMPERATURE 647.096
#define CRITICAL_PRESSURE 22.064e6
#define CRITICAL_DENSITY (322 / WATER_MOLAR_MASS)

/* The guideline's Table 2. */
static const iapws_gas gases[] = {
    {"7440-59-7", -3.52839, 7.12983, 4.4777, 273.21, 553.18},    /* helium */
    {"7440-01-9", -3.18301, 5.31448, 5.43774, 273.2, 543.36},    /* neon */
    {"7440-37-1", -8.40954, 4.29587, 10.52779, 273.19, 568.36},  /* argon */
    {"7439-90-9", -8.97358, 3.61508, 11.29963, 273.19, 525.56},  /* krypton */
    {"7440-63-3", -14.21635, 4.00041, 15.60999, 273.22, 574.85}, /* xenon */
    {"1333-74-0", -4.73284, 6.08954, 6.06066, 273.15, 636.09},   /* hydrogen */
    {"7727-37-9", -9.67578, 4.72162, 11.70585, 278.12, 636.46},  /* nitrogen */
    {"7782-44-7", -9.44833, 4.43822, 11.42005, 274.15, 616.52},  /* oxygen */
    {"630-08-0", -10.52862, 5.13259, 12.01421, 278.15, 588.67},  /* carbon monoxide */
    {"124-38-9", -8.55445, 4.01195, 9.52345, 274.19, 642.66},    /* carbon dioxide */
    {"7783-06-4", -4.51499, 5.23538, 4.42126, 273.15, 533.09},   /* hydrogen sulfide */
    {"74-82-8", -10.44708, 4.66491, 12.12986, 275.46, 633.11},   /* methane */
    {"74-84-0", -19.67563, 4.51222, 20.62567, 275.44, 473.46},   /* ethane */
    {"2551-62-4", -16.56118, 2.15289, 20.3544, 283.14, 505.55},  /* sulfur hexafluoride */
};

typedef struct {
    double factor, exponent;
} power_term;

enum { TERMS = 6 };

/* Wagner and Pruss, J. Phys. Chem. Ref. Data 22, 783 (1993), in tau = 1 - T/Tc. */
static const power_term vapor_pressure[TERMS] = {{-7.85951783, 1}, {1.84408259, 1.5},
                                                 {-11.7866497, 3}, {22.6807411, 3.5},
                                                 {-15.9618719, 4}, {1.80122502, 7.5}};
static const power_term liquid_density[TERMS] = {
    {1.99274064, 1.0 / 3},   {1.09965342, 2.0 / 3},   {-0.510839303, 5.0 / 3},
    {-1.75493479, 16.0 / 3}, {-45.5170352, 43.0 / 3}, {-6.74694450e5, 110.0 / 3}};

const iapws_gas *iapws_find(const char *cas)
{
    for (size_t k = 0; k < sizeof gases / sizeof *gases; k++) {
        if (strcmp(gases[k].cas, cas) == 0) {
            return &gases[k];
        }
    }
    return NULL;
}

/* The sum, and its slope in T/Tc. */
static double sum_of(const power_term *terms, int count, double tau, double *slope)
{
    double sum = 0;
    *slope = 0;
    for (int k = 0; k < count; k++) {
        double term = terms[k].factor * pow(tau, terms[k].exponent);
        sum += term;
        *slope -= term * terms[k].exponent / tau;
    }
    return sum;
}

saturated_water saturated_water_at(double temperature)
{
    double reduced = temperature / CRITICAL_TEMPERATURE;
    double slope = 0;
    double density = CRITICAL_DENSITY * (1 + sum_of(liquid_density, TERMS, 1 - reduced, &slope));
    double log_p = sum_of(vapor_pressure, TERMS, 1 - reduced, &slope) / reduced;
    double pressure = CRITICAL_PRESSURE * exp(log_p);
    return (saturated_water){pressure, pressure * (slope - log_p) / temperature, density};
}

measured_henry iapws_henry(const iapws_gas *gas, double temperature)
{
    saturated_water water = saturated_water_at(temperature);
    double reduced = temperature / CRITICAL_TEMPERATURE;
    double tau = 1 - reduced;
    double slope = 0;

    /* ln(H/p) = (A + B tau^0.355)/Tr + C Tr^-0.41 exp(tau) */
    const power_term first_terms[] = {{gas->a, 0}, {gas->b, 0.355}};
    double first = sum_of(first_terms, 2, tau, &slope) / reduced;
    double last = gas->c * pow(reduced, -0.41) * exp(tau);
    double ratio_slope = (slope - first - last * (0.41 + reduced)) / temperature;
    return (measured_henry){log(water.pressure) + first + last,
                            water.pressure_slope / water.pressure + ratio_slope};
}

/* The volumes are at 298.15 K, and swell as water does. */
static const struct {
    const char *cas;
    double volume, departure;
} compressed[] = {
    {"124-38-9", 33.0e-6, -2.7},  /* carbon dioxide: 327 points, median 3.0 % */
    {"7783-06-4", 35.0e-6, -6.3}, /* hydrogen sulfide: 281 points, median 4.2 % */
    {"74-82-8", 36.3e-6, 0},      /* methane: 104 points, median 2.3 % */
    {"7727-37-9", 36.9e-6, 0},    /* nitrogen: 108 points, median 5.1 % */
    {"1333-74-0", 23.5e-6, 0},    /* hydrogen: 112 points, median 8.0 % */
};

compressed_gas compressed_gas_at(const char *cas, double temperature)
{
    const double standard_density = 55342;
    const double exponent = 2.5;
    for (size_t k = 0; k < sizeof compressed / sizeof *compressed; k++) {
        if (strcmp(compressed[k].cas, cas) == 0) {
            double swelling = standard_density / saturated_water_at(temperature).density;
            return (compressed_gas){compressed[k].volume * pow(swelling, exponent),
                                    compressed[k].departure};
        }
    }
    return (compressed_gas){NAN, NAN};
}
