/* kbprop: statuses, handles and the rules that hold for every function.
 *
 * Rules:
 * - A function returns a status. Below zero it failed and left its outputs untouched.
 * - Every array comes with its length, counted in elements. A null output means "not wanted".
 * - Text is UTF-8 and ends in a zero byte. A function that returns text takes (buffer, size,
 *   length): `length` receives the size needed, less the zero byte, even if the buffer is short.
 * - Indices start at 0. Amounts need not sum to one, and may be exactly zero.
 * - Units are SI and molar (K, Pa, mol/m3, J/mol), or reduced (k = 1) if the package says so.
 * - A package may be shared between threads. A workspace belongs to one thread at a time.
 * - Numbers in these headers keep their meaning in every later release; lists only grow. */
#ifndef KBPROP_BASE_H
#define KBPROP_BASE_H

#include <stdint.h>

#if defined(_WIN32) && !defined(_WIN64)
#define KBP_CALL __stdcall /* the only convention that 32-bit VBA can call */
#else
#define KBP_CALL
#endif

#if defined(KBP_BUILDING) && !defined(_WIN32) /* a .def file lists the DLL's exports */
#define KBP_API __attribute__((visibility("default")))
#else
#define KBP_API
#endif

#ifdef __cplusplus
extern "C" {
#endif

#define KBP_VERSION_MAJOR 1
#define KBP_VERSION_MINOR 1
#define KBP_VERSION_PATCH 0

/* Compounds, model and parameters. Immutable. */
typedef struct kbp_package kbp_package;
/* The memory that calculations on one package use, and the message of the last of them. */
typedef struct kbp_workspace kbp_workspace;

enum {
    KBP_OK = 0,
    KBP_WARNING = 1,            /* the outputs are set; kbp_warnings says what to beware of */
    KBP_ERROR_ARGUMENT = -1,    /* a null pointer, a wrong length, NaN, an unknown code */
    KBP_ERROR_BUFFER = -2,      /* an output is too short */
    KBP_ERROR_DESCRIPTION = -3, /* the package description is wrong */
    KBP_ERROR_FILE = -4,
    KBP_ERROR_MEMORY = -5,
    KBP_ERROR_DOMAIN = -6,      /* the state is outside the model's stated domain */
    KBP_ERROR_UNAVAILABLE = -7, /* this model or compound cannot give that quantity */
    KBP_ERROR_NO_SOLUTION = -8, /* the state does not exist, such as a liquid above Tc */
    KBP_ERROR_CONVERGENCE = -9  /* no answer passed the checks, though one may exist */
};

/* Bits of kbp_warnings. */
enum {
    KBP_WARN_EXTRAPOLATED = 1,      /* outside the range that an equation was fitted to */
    KBP_WARN_NEAR_CRITICAL = 2,     /* near a critical point that the model describes badly */
    KBP_WARN_ESTIMATED = 4,         /* a compound's parameters are estimated from its constants */
    KBP_WARN_OTHER_ROOT = 8,        /* the phase asked for has no root; the other one is given */
    KBP_WARN_HYDROGEN_BONDING = 16, /* the model has no hydrogen bonds for a compound that does */
    KBP_WARN_HEAT_CAPACITY = 32,    /* an ideal-gas heat capacity is used outside its range */
    KBP_WARN_UNBOUNDED = 64,        /* an infinite limit is given as plus or minus KBP_UNBOUNDED */
    KBP_WARN_UNSTABLE = 128,        /* the state given cannot exist as one phase */
    KBP_WARN_ROWS_FAILED = 256,     /* some rows of a batch failed; see their statuses */
    KBP_WARN_MAY_FREEZE = 512,      /* a liquid below its triple point: there is no solid phase */
    KBP_WARN_PARTLY_TESTED = 1024,  /* a phase outside the model's domain could not be ruled out */
    KBP_WARN_INCOMPLETE = 2048,     /* a curve ends early */
    KBP_WARN_PREDICTED_PAIR = 4096, /* rests on a pair that may be off by more than a factor of 2 */
    KBP_WARN_HYDRATE = 8192,        /* a gas hydrate may form: there is no solid phase */
    KBP_WARN_METASTABLE = 16384,    /* a phase that was not allowed would form */
    KBP_WARN_REACTS = 32768,        /* the solute reacts with water: its constant is effective */
    KBP_WARN_TRANSPORT = 65536      /* a transport property or surface tension is an estimate */
};

/* Stands for infinity, as in the chemical potential of an absent compound. Zero times it is 0. */
#define KBP_UNBOUNDED 1e200

/* A buffer of this size holds any message whole. Shorter ones get the message cut. */
#define KBP_MESSAGE_SIZE 1024

/* The version of the library that is loaded. */
KBP_API int32_t KBP_CALL kbp_version(int32_t *major, int32_t *minor, int32_t *patch);

/* A short text for a status, for calls that have no workspace to keep a message. */
KBP_API int32_t KBP_CALL kbp_status_text(int32_t status, char *buffer, int32_t size,
                                         int32_t *length);

/* The workspace keeps its package alive, so the two may be destroyed in either order. */
KBP_API int32_t KBP_CALL kbp_workspace_create(const kbp_package *package,
                                              kbp_workspace **workspace);
/* Null is allowed. */
KBP_API int32_t KBP_CALL kbp_workspace_destroy(kbp_workspace *workspace);

/* Why the last call on this workspace failed or warned; empty after KBP_OK. This function and
 * kbp_warnings leave the message as it is. */
KBP_API int32_t KBP_CALL kbp_message(const kbp_workspace *workspace, char *buffer, int32_t size,
                                     int32_t *length);
/* The KBP_WARN_ bits of the last call. */
KBP_API int32_t KBP_CALL kbp_warnings(const kbp_workspace *workspace, int32_t *bits);

#ifdef __cplusplus
}
#endif
#endif
