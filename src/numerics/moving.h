/* Derivatives for formulas that do without a tape. All is inlined, so what a caller does not read
 * costs nothing. */
#ifndef KBP_MOVING_H
#define KBP_MOVING_H

#include "numerics/real.h"

/* A value and its rates: of one state along four directions, or of four states along one. */
typedef struct {
    real v;
    lanes d;
} moving;

INLINE moving plus(moving a, moving b)
{
    return (moving){a.v + b.v, a.d + b.d};
}

INLINE moving minus(moving a, moving b)
{
    return (moving){a.v - b.v, a.d - b.d};
}

INLINE moving times(moving a, moving b)
{
    return (moving){a.v * b.v, a.v * b.d + b.v * a.d};
}

INLINE moving scaled(double c, moving a)
{
    return (moving){c * a.v, c * a.d};
}

/* 1/a, from that value and the rates of ln a. */
INLINE moving reciprocal(real inverse, lanes log_rates)
{
    return (moving){inverse, -inverse * log_rates};
}

/* A function of one variable, with two derivatives in that variable's logarithm. */
typedef struct {
    real v, d, dd;
} log_series;

/* A multiple of x^exponent, given its value. */
INLINE log_series power_series(real value, double exponent)
{
    return (log_series){value, exponent * value, exponent * exponent * value};
}

/* f + c g. A table's zeros are left out when it is compiled. */
INLINE log_series log_sum(log_series f, double c, log_series g)
{
    return c == 0 ? f : (log_series){f.v + c * g.v, f.d + c * g.d, f.dd + c * g.dd};
}

/* f(g), from f's series in ln g, and the two derivatives of ln g. */
INLINE log_series log_through(log_series f, real slope, real curvature)
{
    return (log_series){f.v, f.d * slope, f.dd * slope * slope + f.d * curvature};
}

/* The same of two variables: `t` for a temperature and `r` for a density. */
typedef struct {
    real v, r, rr, t, tr, tt;
} log_surface;

/* f + g(t) h(r) */
INLINE log_surface add_product(log_surface f, log_series g, log_series h)
{
    return (log_surface){f.v + g.v * h.v, f.r + g.v * h.d,  f.rr + g.v * h.dd,
                         f.t + g.d * h.v, f.tr + g.d * h.d, f.tt + g.dd * h.v};
}

/* f + c g */
INLINE log_surface add_surface(log_surface f, real c, log_surface g)
{
    return (log_surface){f.v + c * g.v, f.r + c * g.r,   f.rr + c * g.rr,
                         f.t + c * g.t, f.tr + c * g.tr, f.tt + c * g.tt};
}

/* A surface and its two slopes, as the logarithms of its variables move. */
typedef struct {
    moving v, t, r;
} moving_surface;

INLINE moving_surface move_surface(const log_surface *f, lanes t, lanes r)
{
    return (moving_surface){
        {f->v, f->t * t + f->r * r}, {f->t, f->tt * t + f->tr * r}, {f->r, f->tr * t + f->rr * r}};
}

#endif
