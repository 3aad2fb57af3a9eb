/* A host with a SUNDIALS and a Jansson of its own. Its KINSOL calls kbprop for its residual. */
#include "support/calls.h"

#include <dlfcn.h>
#include <jansson.h>
#include <kinsol/kinsol.h>
#include <nvector/nvector_serial.h>
#include <stdlib.h>
#include <string.h>
#include <sunlinsol/sunlinsol_dense.h>

static const double feed[] = {0.4, 0.6};

/* kbprop's own KINSOL must not reach for the host's, where it would find this. */
static int calls_of_the_hosts_kinsol;
__attribute__((visibility("default"))) int KINSol(void *memory, N_Vector u, int strategy,
                                                  N_Vector u_scale, N_Vector f_scale)
{
    int (*next)(void *, N_Vector, int, N_Vector, N_Vector) = NULL;
    void *symbol = dlsym(RTLD_NEXT, "KINSol");
    memcpy(&next, &symbol, sizeof next);
    calls_of_the_hosts_kinsol++;
    return next(memory, u, strategy, u_scale, f_scale);
}

static int half_vaporised(N_Vector temperature, N_Vector residual, void *workspace)
{
    double result[KBP_RESULT_LENGTH(2)] = {0};
    int32_t status = kbp_flash(workspace, KBP_FLASH_TP, NV_Ith_S(temperature, 0), 2e6, 0, feed, 2,
                               NULL, 0, result, COUNT(result));
    NV_Ith_S(residual, 0) = result[KBP_RESULT_VAPOR_FRACTION] - 0.5;
    return status < 0;
}

static void the_hosts_kinsol_iterates_on_flashes(void)
{
    kbp_workspace *workspace = open_workspace("methane, propane");
    SUNContext context = NULL;
    CU_ASSERT_EQUAL_FATAL(SUNContext_Create(0, &context), 0);
    N_Vector temperature = N_VNew_Serial(1, context);
    N_Vector scale = N_VNew_Serial(1, context);
    SUNMatrix matrix = SUNDenseMatrix(1, 1, context);
    SUNLinearSolver linear = SUNLinSol_Dense(temperature, matrix, context);
    void *solver = KINCreate(context);
    N_VConst(275, temperature);
    N_VConst(1, scale);
    KINInit(solver, half_vaporised, temperature);
    KINSetUserData(solver, workspace);
    KINSetLinearSolver(solver, linear, matrix);
    KINSetFuncNormTol(solver, 1e-9);
    CU_ASSERT_EQUAL(KINSol(solver, temperature, KIN_LINESEARCH, scale, scale), KIN_SUCCESS);

    double result[KBP_RESULT_LENGTH(2)] = {0};
    ASSERT_SUCCESS(workspace, kbp_flash(workspace, KBP_FLASH_PQ, 2e6, 0.5, 0, feed, 2, NULL, 0,
                                        result, COUNT(result)));
    ASSERT_RELATIVE(NV_Ith_S(temperature, 0), result[KBP_RESULT_T], 1e-7);
    CU_ASSERT_EQUAL(calls_of_the_hosts_kinsol, 1);
    KINFree(&solver);
    SUNLinSolFree(linear);
    SUNMatDestroy(matrix);
    N_VDestroy(temperature);
    N_VDestroy(scale);
    SUNContext_Free(&context);
    kbp_workspace_destroy(workspace);
}

/* Blocks that the C library's free cannot take. */
enum { PREFIX = 16 };
static long hosts_blocks;

static void *hosts_malloc(size_t size)
{
    char *block = malloc(size + PREFIX);
    hosts_blocks += block != NULL;
    return block == NULL ? NULL : block + PREFIX;
}

static void hosts_free(void *block)
{
    hosts_blocks -= block != NULL;
    free(block == NULL ? NULL : (char *)block - PREFIX);
}

static void the_hosts_jansson_keeps_its_allocator(void)
{
    json_set_alloc_funcs(hosts_malloc, hosts_free);
    kbp_workspace *workspace = open_workspace("{'compounds': ['methane', 'propane']}");
    static char text[1 << 16];
    kbp_package_text(workspace, KBP_PACKAGE_DESCRIPTION, text, sizeof text, NULL);
    CU_ASSERT_EQUAL(hosts_blocks, 0);
    json_t *root = json_loads(text, 0, NULL);
    CU_ASSERT(hosts_blocks > 0 && json_array_size(json_object_get(root, "compounds")) == 2);
    kbp_workspace_destroy(workspace);
    json_decref(root);
    CU_ASSERT_EQUAL(hosts_blocks, 0);
}

const test_case test_cases[] = {TEST(the_hosts_kinsol_iterates_on_flashes),
                                TEST(the_hosts_jansson_keeps_its_allocator),
                                {NULL, NULL}};
