/* Small dense matrices. A row is padded(size) doubles long, and so is a vector; the padding must
 * be finite, and that of vectors zero. */
#ifndef KBP_LINEAR_H
#define KBP_LINEAR_H

#include <stdbool.h>

/* In place, with row pivoting. False if the matrix is singular. */
bool lu_factor(double *matrix, int size, int *pivots);
void lu_solve(const double *factors, int size, const int *pivots, double *vector);

/* Factors symmetric `matrix` + shift I as U'DU. False if that is not positive definite. */
bool cholesky_factor(const double *matrix, int size, double shift, double *factors);
void cholesky_solve(const double *factors, int size, double *vector);

/* The lowest eigenvalue of a symmetric matrix, and its unit eigenvector. */
double lowest_eigenvalue(const double *matrix, int size, double *factors, double *vector);

#endif
