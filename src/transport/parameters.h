/* The transport parameters of a compound are values of its properties at stated points. They hold
 * for every model, since each scales its own entropy and density to them. */
#ifndef KBP_TRANSPORT_PARAMETERS_H
#define KBP_TRANSPORT_PARAMETERS_H

#include "models/model.h"
#include "transport/knots.h"

#include <kbprop/transport.h>

#define BOLTZMANN (GAS_CONSTANT / AVOGADRO)

/* The first three are numbered as KBP_TRANSPORT_ is. */
typedef enum {
    VISCOSITY,
    CONDUCTIVITY,
    SURFACE_TENSION,
    GAS_VISCOSITY,
    GAS_CONDUCTIVITY,
    LIST_KINDS
} list_kind;

enum { FLOW_KINDS = 2, PAIR_KINDS = 3, PAIR_TERMS = 3, LONGEST_LIST = MOST_KNOTS - 1 };

/* The built-in lists. A dense one has supercritical points, then the liquid's, then perhaps points
 * of the hot compressed gas. */
enum {
    GAS_POINTS = 7,
    SUPERCRITICAL_POINTS = 3,
    LIQUID_POINTS = 8,
    HOT_POINTS = 3,
    TENSION_POINTS = 6
};
enum { DENSE_POINTS = SUPERCRITICAL_POINTS + LIQUID_POINTS + HOT_POINTS };

#define SUPERCRITICAL_ISOTHERM 1.2 /* over Tc */
#define HOT_GAS 1.5        /* points above this many Tc only correct the curve of the others */
#define WARMEST_LIQUID 0.9 /* of those points, over Tc */
#define TENSION_EXPONENT 1.26

typedef struct {
    double temperature;
    double pressure; /* 0 for the saturated liquid, or in a gas list for the dilute gas */
    double value;
} transport_point;

typedef struct {
    int count; /* 0 if a description leaves the list to the library */
    bool estimated;
    bool iapws;     /* water's formulation takes over, in a model that has its density right */
    double coldest; /* the lowest temperature of the data behind it; NaN if unknown */
    transport_point points[LONGEST_LIST];
} point_list;

typedef struct transport_parameters {
    point_list lists[LIST_KINDS];
} transport_parameters;

/* docs/transport.md has the terms. The first of a kind is NaN if the pair has none. */
typedef struct transport_pair {
    int first, second;
    double terms[PAIR_KINDS][PAIR_TERMS];
} transport_pair;

/* What corresponding states go by: the compound's constants, or else the model's. */
typedef struct {
    double temperature, pressure, density, acentric_factor, mass;
    double coldest; /* of the built-in points */
} transport_scales;

static inline bool is_dense(list_kind kind)
{
    return kind == VISCOSITY || kind == CONDUCTIVITY;
}

static inline list_kind gas_list_of(list_kind dense)
{
    return dense == VISCOSITY ? GAS_VISCOSITY : GAS_CONDUCTIVITY;
}

/* The lowest and the highest, which catch slips of units such as mN/m for N/m. */
extern const double plausible_values[LIST_KINDS][2];

static inline bool is_plausible(list_kind kind, double value)
{
    return value >= plausible_values[kind][0] && value <= plausible_values[kind][1];
}

/* Its key in a description. Null past the end. */
const char *list_name(int kind);

/* Whether the model is of real fluids. */
bool has_transport(const model *m);

transport_scales scales_of(const model *m, int i);

/* The states of a built-in list, without values. */
void standard_points(list_kind kind, const transport_scales *scales, point_list *list);

/* Appends the states of the hot points to a dense list. */
void add_hot_points(const transport_scales *scales, point_list *list);

/* From the description, or else the table, or else an estimate. The count is 0 if the compound
 * lacks what an estimate needs. */
void compound_list(const model *m, int i, list_kind kind, point_list *list);

/* The same as if the description had none. */
void builtin_list(const model *m, int i, list_kind kind, point_list *list);

/* By corresponding states; the count is 0 if the compound lacks a mass or a heat capacity. */
void estimate_list(const model *m, int i, list_kind kind, point_list *list);

/* ln(value) in ln T. */
void gas_curve(const point_list *list, knots *curve);

/* ln(value/(1 - T/Tc)^TENSION_EXPONENT) in T/Tc. */
void tension_curve(const point_list *list, double critical_temperature, knots *curve);

/* Puts measured points of the saturated liquid or the dilute gas in place of those that `list` has
 * in their range, and scales the others to join them. They must be in rising order of T. */
void merge_points(list_kind kind, const point_list *measured, double critical_temperature,
                  point_list *list);

/* To six digits, so that a description shows it as it is. */
double rounded(double value);

/* The second term is odd in the order of the compounds, except in surface tension. */
void take_pair_terms(const double terms[PAIR_TERMS], int kind, bool reversed, transport_pair *pair);

/* A description's pairs are kept in this order, each with `first` below `second`. */
void sort_transport_pairs(transport_pair *pairs, int count);
const transport_pair *search_transport_pairs(const transport_pair *pairs, int count, int first,
                                             int second);

/* From the description, or else the table, for `first` below `second`. False if it has no term. */
bool find_transport_pair(const model *m, int first, int second, transport_pair *pair);

#endif
