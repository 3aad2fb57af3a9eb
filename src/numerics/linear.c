#include "numerics/linear.h"

#include "numerics/lanes.h"

#include <string.h>

HOT bool lu_factor(double *matrix, int size, int *pivots)
{
    int stride = padded(size);
    for (int k = 0; k < size; k++) {
        int best = k;
        double largest = fabs(matrix[k * stride + k]);
        for (int i = k + 1; i < size; i++) {
            if (fabs(matrix[i * stride + k]) > largest) {
                largest = fabs(matrix[i * stride + k]);
                best = i;
            }
        }
        if (!(largest > 0 && largest < INFINITY)) {
            return false;
        }
        pivots[k] = best;
        double *top = matrix + k * stride;
        for (int j = 0; best != k && j < stride; j += LANES) {
            lanes kept = AT(top, j);
            AT(top, j) = AT(matrix, best * stride + j);
            AT(matrix, best * stride + j) = kept;
        }
        int first = k / LANES * LANES;
        lanes head =
            lanes_pick((lanes){0, 1, 2, 3} > (double)(k - first), AT(top, first), splat(0));
        double inverse = 1 / top[k];
        for (double *row = top + stride; row < matrix + size * stride; row += stride) {
            double factor = row[k] * inverse;
            AT(row, first) -= factor * head;
            for (int j = first + LANES; j < stride; j += LANES) {
                AT(row, j) -= factor * AT(top, j);
            }
            row[k] = factor;
        }
    }
    return true;
}

HOT void lu_solve(const double *factors, int size, const int *pivots, double *vector)
{
    int stride = padded(size);
    for (int i = 0; i < size; i++) {
        double sum = vector[pivots[i]];
        vector[pivots[i]] = vector[i];
        for (int j = 0; j < i; j++) {
            sum -= factors[i * stride + j] * vector[j];
        }
        vector[i] = sum;
    }
    for (int i = size - 1; i >= 0; i--) {
        double sum = vector[i];
        for (int j = i + 1; j < size; j++) {
            sum -= factors[i * stride + j] * vector[j];
        }
        vector[i] = sum / factors[i * stride + i];
    }
}

/* Row k of the factors has U above the diagonal and zeros up to it. The last row, where U has
 * nothing, has 1/D. */
HOT bool cholesky_factor(const double *matrix, int size, double shift, double *factors)
{
    int stride = padded(size);
    copy(factors, matrix, size * stride);
    double *last = factors + (size - 1) * stride;
    for (int k = 0; k < size; k++) {
        double *top = factors + k * stride;
        double pivot = top[k] + shift;
        if (!(pivot > 0)) {
            return false;
        }
        double inverse = 1 / pivot;
        for (int i = k + 1; i < size; i++) {
            double factor = top[i] * inverse;
            double *row = factors + i * stride;
            for (int j = i & -LANES; j < stride; j += LANES) {
                AT(row, j) -= factor * AT(top, j);
            }
        }
        lanes column = {0, 1, 2, 3};
        for (int j = 0; j < stride && top != last; j += LANES) {
            lane_mask above = (column > (double)k) & (column < (double)size);
            AT(top, j) = lanes_pick(above, AT(top, j) * inverse, splat(0));
            column += (double)LANES;
        }
        if (top != last) {
            top[0] = inverse; /* waits here until the last row is free */
        } else {
            for (int i = 0; i < k; i++) {
                last[i] = factors[i * stride];
                factors[i * stride] = 0;
            }
            last[k] = inverse;
        }
    }
    return true;
}

HOT void cholesky_solve(const double *factors, int size, double *vector)
{
    int stride = padded(size);
    const double *inverse = factors + (size - 1) * stride;
    for (int k = 0; k < size - 1; k++) {
        double known = vector[k];
        for (int j = k & -LANES; j < stride; j += LANES) {
            AT(vector, j) -= known * AT(factors, k * stride + j);
        }
    }
    vector[size - 1] *= inverse[size - 1];
    for (int k = size - 2; k >= 0; k--) {
        vector[k] = vector[k] * inverse[k] - dot(factors + k * stride, vector, stride);
    }
}

/* Bisection on whether the shifted matrix is positive definite brackets the eigenvalue closely;
 * inverse iteration from there then converges at once. */
double lowest_eigenvalue(const double *matrix, int size, double *factors, double *vector)
{
    enum { BISECTIONS = 30, ITERATIONS = 3 };
    int stride = padded(size);
    double low = INFINITY;
    double high = INFINITY;
    for (int i = 0; i < size; i++) {
        double radius = 0;
        for (int j = 0; j < size; j++) {
            radius += j == i ? 0 : fabs(matrix[i * stride + j]);
        }
        low = lesser(low, matrix[i * stride + i] - radius);
        high = lesser(high, matrix[i * stride + i]);
    }
    low -= 1e-3 * (1 + fabs(low));
    for (int k = 0; k < BISECTIONS; k++) {
        double middle = (low + high) / 2;
        *(cholesky_factor(matrix, size, -middle, factors) ? &low : &high) = middle;
    }
    if (!cholesky_factor(matrix, size, -low, factors)) {
        return NAN;
    }
    for (int i = 0; i < stride; i++) {
        vector[i] = i < size ? 1 + sqrt(i + 0.3) : 0;
    }
    for (int k = 0; k < ITERATIONS; k++) {
        cholesky_solve(factors, size, vector);
        double length = sqrt(dot(vector, vector, stride));
        for (int i = 0; i < size; i++) {
            vector[i] /= length;
        }
    }
    double eigenvalue = 0;
    for (int i = 0; i < size; i++) {
        eigenvalue += vector[i] * dot(matrix + i * stride, vector, stride);
    }
    return eigenvalue;
}
