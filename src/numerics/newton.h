/* Newton's method by KINSOL, with analytic Jacobians and memory that is made once. */
#ifndef KBP_NEWTON_H
#define KBP_NEWTON_H

#include <stdbool.h>

typedef struct {
    /* False refuses the point, and KINSOL then halves its step, up to four times. */
    bool (*residual)(void *data, const double *u, double *f);
    /* Always at the point of the last residual. Rows are padded(size) long, and start as zeros.
     * Adding zeros up to three places past a row's end does no harm. */
    bool (*jacobian)(void *data, const double *u, double *matrix);
    /* Optional: a padded vector d, for a Jacobian that is given as d_i J_ij d_j. */
    const double *(*scaling)(void *data);
    /* Optional: sees each step before it is taken, and may change it. */
    void (*adjust_step)(void *data, const double *u, double *step);
    /* The residual is a gradient and the Jacobian symmetric; where that is not positive definite
     * it is shifted, so that every step goes downhill. */
    bool minimizes;
    bool diagonal;    /* the equations are independent, and the Jacobian is given as one row */
    double tolerance; /* on the largest residual */
    int most_iterations;
} newton_problem;

typedef struct newton newton;

/* For problems of up to `capacity` unknowns. Null if memory runs out. */
newton *newton_create(int capacity);
void newton_destroy(newton *solver);

/* Improves `u`. On success the last call of the residual was at the `u` returned. */
bool newton_solve(newton *solver, const newton_problem *problem, void *data, int size, double *u);

/* After a success: factors the Jacobian at the solution, or with `rough` keeps that of the last
 * step if there was one. */
bool newton_linearize(newton *solver, bool rough);

/* Solves with those factors, in place. */
void newton_backsolve(const newton *solver, double *vector);

#endif
