/* Roots of functions of one variable. */
#ifndef KBP_BRACKET_H
#define KBP_BRACKET_H

/* May give NaN, which ends the search. */
typedef double scalar_function(void *data, double x);

/* A root between a and b, where the function is fa and fb, of opposite signs. Its last call is at
 * the x that it returns; NaN if the function gave NaN. */
double bracketed_root(scalar_function *f, void *data, double a, double fa, double b, double fb,
                      double tolerance);

#endif
