#define _POSIX_C_SOURCE 200809L /* NOLINT: for fmemopen */

#include "numerics/newton.h"

#include "base/arena.h"
#include "numerics/kinsol_vector.h"
#include "numerics/lanes.h"
#include "numerics/linear.h"

#include <float.h>
#include <kinsol/kinsol.h>
#include <limits.h>
#include <string.h>

/* The Jacobian and its factors live here and not in a SUNMatrix, whose size is fixed. KINSOL gets
 * an empty matrix, and a linear solver that works on these. */
struct newton {
    SUNContext context;
    void *empty_context[32];
    void *kinsol;
    vector_pool pool;
    N_Vector u, ones;
    struct _generic_SUNMatrix matrix;
    struct _generic_SUNMatrix_Ops matrix_operations;
    struct _generic_SUNLinearSolver linear;
    struct _generic_SUNLinearSolver_Ops linear_operations;
    FILE *sink;
    char sink_buffer[8];
    arena memory;
    double *jacobian, *factors;
    int *pivots;
    const newton_problem *problem;
    void *data;
    bool stepped;
    double caution; /* the share of the next step to take */
    int steps, refusals;
    enum { GOING, GIVEN_UP, STEP_TOO_LONG } progress;
    double *result;
};

enum { RECOVERABLE = 1, MOST_STARTS = 3, MOST_REFUSALS = 5 /* KINSOL's MAX_RECVR */ };

/* KINSOL 7 allocates a message for each failure, so it is never allowed to see one. The last good
 * point is kept, and from here on steps and residuals are zero, which KINSOL takes for success. */
static void give_up(newton *s, bool step_too_long)
{
    memcpy(s->result, vector_values(s->u), (size_t)s->pool.size * sizeof *s->result);
    s->progress = step_too_long ? STEP_TOO_LONG : GIVEN_UP;
}

static int call_residual(N_Vector u, N_Vector f, void *data)
{
    newton *s = data;
    double *values = vector_values(f);
    AT(values, s->pool.stride - LANES) = splat(0);
    if (s->progress == GOING) {
        if (s->problem->residual(s->data, vector_values(u), values) &&
            isfinite(total(values, s->pool.stride))) {
            s->refusals = 0;
            return 0;
        }
        if (s->steps > 0 && ++s->refusals < MOST_REFUSALS) {
            return RECOVERABLE;
        }
        give_up(s, s->steps > 0);
    }
    clear(values, s->pool.stride);
    return 0;
}

static int call_jacobian(N_Vector u, N_Vector f, SUNMatrix matrix, void *data, N_Vector spare,
                         N_Vector other_spare)
{
    (void)f, (void)matrix, (void)spare, (void)other_spare;
    newton *s = data;
    if (s->steps++ == s->problem->most_iterations ||
        !s->problem->jacobian(s->data, vector_values(u), s->jacobian)) {
        give_up(s, false);
    }
    return 0;
}

static int clear_matrix(SUNMatrix matrix)
{
    newton *s = matrix->content;
    clear(s->jacobian, (intptr_t)s->pool.size * s->pool.stride);
    return 0;
}

static SUNLinearSolver_Type linear_type(SUNLinearSolver linear)
{
    (void)linear;
    return SUNLINEARSOLVER_DIRECT;
}

/* From 1e-12 by factors of 16, and from 2e-5 by factors of 4. */
static double shift_at(int rung)
{
    enum { COARSE_RUNGS = 6 };
    return ldexp(1e-12, 2 * rung + 2 * (rung < COARSE_RUNGS ? rung : COARSE_RUNGS));
}

static bool factor(newton *s)
{
    enum { MOST_SHIFTS = 29, USUAL_RUNG = 11 };
    if (s->problem->diagonal) {
        return true;
    }
    if (!s->problem->minimizes) {
        return lu_factor(s->jacobian, s->pool.size, s->pivots);
    }
    if (cholesky_factor(s->jacobian, s->pool.size, 0, s->factors)) {
        return true;
    }
    /* The least rung of a ladder of shifts that serves, by bisection. */
    int low = -1;
    int high = MOST_SHIFTS;
    bool factored = false;
    for (int rung = USUAL_RUNG; high - low > 1;
         rung = high == MOST_SHIFTS ? rung + 1 : (low + high) / 2) {
        factored = cholesky_factor(s->jacobian, s->pool.size, shift_at(rung), s->factors);
        *(factored ? &high : &low) = rung;
    }
    return high < MOST_SHIFTS &&
           (factored || cholesky_factor(s->jacobian, s->pool.size, shift_at(high), s->factors));
}

static int call_factor(SUNLinearSolver linear, SUNMatrix matrix)
{
    (void)matrix;
    newton *s = linear->content;
    if (s->progress == GOING && !factor(s)) {
        give_up(s, false);
    }
    return 0;
}

bool newton_linearize(newton *solver, bool rough)
{
    return (rough && solver->stepped) ||
           (clear_matrix(&solver->matrix) == 0 &&
            solver->problem->jacobian(solver->data, vector_values(solver->u), solver->jacobian) &&
            factor(solver));
}

void newton_backsolve(const newton *solver, double *vector)
{
    if (solver->problem->diagonal) {
        for (int i = 0; i < solver->pool.size; i++) {
            vector[i] /= solver->jacobian[i];
        }
    } else if (solver->problem->minimizes) {
        cholesky_solve(solver->factors, solver->pool.size, vector);
    } else {
        lu_solve(solver->jacobian, solver->pool.size, solver->pivots, vector);
    }
}

static int find_step(SUNLinearSolver linear, SUNMatrix matrix, N_Vector x, N_Vector b,
                     double tolerance)
{
    (void)matrix, (void)tolerance;
    newton *s = linear->content;
    double *step = vector_values(x);
    if (s->progress != GOING) {
        clear(step, s->pool.stride);
        return 0;
    }
    copy(step, vector_values(b), s->pool.stride);
    const double *scale = s->problem->scaling != NULL ? s->problem->scaling(s->data) : NULL;
    for (int i = 0; scale != NULL && i < s->pool.stride; i += LANES) {
        AT(step, i) *= AT(scale, i);
    }
    newton_backsolve(s, step);
    for (int i = 0; scale != NULL && i < s->pool.stride; i += LANES) {
        AT(step, i) *= AT(scale, i);
    }
    for (int i = 0; s->caution < 1 && i < s->pool.stride; i += LANES) {
        AT(step, i) *= s->caution;
    }
    s->caution = lesser(1, 4 * s->caution);
    s->stepped = true;
    if (s->problem->adjust_step != NULL) {
        s->problem->adjust_step(s->data, vector_values(s->u), step);
    }
    return 0;
}

#if SUNDIALS_VERSION_MAJOR >= 7
static bool start_quietly(newton *s)
{
    /* KINSOL does not check the memory for its message that memory has run out, so see first that
     * there is room for all that it will ask for. */
    enum { AMPLE_BYTES = 1 << 14 };
    void *volatile room = malloc(AMPLE_BYTES);
    if (room == NULL) {
        return false;
    }
    free(room);
    /* SUNContext_Create opens the log files that a host has named for its own SUNDIALS, and may
     * need MPI. A context of zeros has no logger and no error handler. */
    s->context = (SUNContext)s->empty_context;
    s->kinsol = KINCreate(s->context);
    return s->kinsol != NULL;
}
#else
static void ignore_error(int code, const char *module, const char *function, char *message,
                         void *data)
{
    (void)code, (void)module, (void)function, (void)message, (void)data;
}

static bool start_quietly(newton *s)
{
#if SUNDIALS_LOGGING_LEVEL == 0 && !defined(SUNDIALS_BUILD_WITH_PROFILING)
    /* SUNContext_Create crashes when memory runs out, and this KINSOL never reads its context. */
    s->context = (SUNContext)s->empty_context;
#else
    if (SUNContext_Create(NULL, &s->context) != 0) {
        return false;
    }
#endif
    s->kinsol = KINCreate(s->context);
    if (s->kinsol == NULL || KINSetErrHandlerFn(s->kinsol, ignore_error, NULL) != 0) {
        return false;
    }
#ifndef _WIN32
    /* KINSOL 6 flushes its error file at each step. That must not be the host's standard error,
     * whose lock all threads would queue for. */
    s->sink = fmemopen(s->sink_buffer, sizeof s->sink_buffer, "r");
    return s->sink != NULL && KINSetErrFile(s->kinsol, s->sink) == 0;
#else
    return true;
#endif
}
#endif

static void layout(newton *s, size_t capacity)
{
    size_t elements = capacity * (size_t)padded((int)capacity);
    s->jacobian = arena_doubles(&s->memory, elements + LANES);
    s->factors = arena_doubles(&s->memory, elements);
    s->pivots = arena_take(&s->memory, capacity, sizeof(int));
    vector_pool_layout(&s->pool, &s->memory, (int)capacity);
}

static bool set_up(newton *s, int capacity)
{
    layout(s, (size_t)capacity);
    if (!arena_allocate(&s->memory) || !start_quietly(s)) {
        return false;
    }
    layout(s, (size_t)capacity);
    s->u = vector_take(&s->pool, s->context);
    s->ones = vector_take(&s->pool, s->context);
    N_VConst(1, s->ones);
    s->matrix_operations.zero = clear_matrix;
    s->matrix = (struct _generic_SUNMatrix){s, &s->matrix_operations, s->context};
    s->linear_operations.gettype = linear_type;
    s->linear_operations.setup = call_factor;
    s->linear_operations.solve = find_step;
    s->linear = (struct _generic_SUNLinearSolver){s, &s->linear_operations, s->context};
    /* A fresh Jacobian at each step; the problems limit their own steps. */
    return KINInit(s->kinsol, call_residual, s->u) == 0 && KINSetUserData(s->kinsol, s) == 0 &&
           KINSetLinearSolver(s->kinsol, &s->linear, &s->matrix) == 0 &&
           KINSetJacFn(s->kinsol, call_jacobian) == 0 && KINSetMaxSetupCalls(s->kinsol, 1) == 0 &&
           KINSetNoResMon(s->kinsol, SUNTRUE) == 0 &&
           KINSetMaxNewtonStep(s->kinsol, DBL_MAX) == 0 &&
           KINSetNumMaxIters(s->kinsol, INT_MAX) == 0 && KINSetScaledStepTol(s->kinsol, 1e-17) == 0;
}

newton *newton_create(int capacity)
{
    newton *s = calloc(1, sizeof *s);
    if (s != NULL && !set_up(s, capacity)) {
        newton_destroy(s);
        return NULL;
    }
    return s;
}

void newton_destroy(newton *solver)
{
    if (solver == NULL) {
        return;
    }
    KINFree(&solver->kinsol);
#if SUNDIALS_VERSION_MAJOR < 7
    if (solver->context != NULL && solver->context != (SUNContext)solver->empty_context) {
        SUNContext_Free(&solver->context);
    }
#endif
    if (solver->sink != NULL) {
        (void)fclose(solver->sink);
    }
    free(solver->memory.base);
    free(solver);
}

bool newton_solve(newton *solver, const newton_problem *problem, void *data, int size, double *u)
{
    solver->pool.size = size;
    solver->pool.stride = padded(size);
    solver->problem = problem;
    solver->data = data;
    solver->stepped = false;
    solver->result = u;
    (void)KINSetFuncNormTol(solver->kinsol, problem->tolerance);
    /* A step is given up after four halvings. Where a minimum is very flat, even that is too long,
     * so the search starts again from the last point with shorter ones. */
    for (int k = 0; k < (problem->minimizes ? MOST_STARTS : 1); k++) {
        double *values = vector_values(solver->u);
        AT(values, solver->pool.stride - LANES) = splat(0);
        memcpy(values, u, (size_t)size * sizeof *u);
        solver->caution = 1.0 / (1 << 5 * k);
        solver->steps = solver->refusals = 0;
        solver->progress = GOING;
        int flag = KINSol(solver->kinsol, solver->u, KIN_NONE, solver->ones, solver->ones);
        if (solver->progress == GOING) {
            memcpy(u, values, (size_t)size * sizeof *u);
            return flag == KIN_SUCCESS || flag == KIN_INITIAL_GUESS_OK;
        }
        if (solver->progress == GIVEN_UP) {
            break;
        }
    }
    return false;
}
