/* A command that turns each state into a row of results. The states come from a table, or from
 * options that give one state or sweep several. */
#ifndef KBP_CLI_TASK_H
#define KBP_CLI_TASK_H

#include "run/selection.h"
#include "run/state.h"

typedef struct job job;

/* What one thread calculates with. */
typedef struct {
    const job *job;
    kbp_workspace *workspace;
    state state;
    double *results; /* as the selection lays them out; NaN until they are set */
    double *scratch; /* room for a flash result */
    double *row;     /* as the sheet lays them out */
    int32_t status, warnings;
    text message;
} worker;

typedef struct {
    state_rule rule;
    vocabulary vocabulary;
    /* Without --get. The first of each part must exist; the others are left empty if they do not.
     */
    const char *defaults;
    const char *plotted;     /* without --get: a list of names separated by semicolons */
    const char *logarithmic; /* the same, of those that get a logarithmic axis; may be null */
    const char *default_temperature; /* may be null */
    void (*calculate)(worker *w);
    /* One state without --get, for a person; null gives a plain list. */
    void (*describe)(const job *j, const worker *w, text *out);
    const char *title;     /* what goes before the mixture's name; may be null */
    bool names_its_method; /* so the model is not printed below the results */
    const void *settings;
} task;

struct job {
    const task *task;
    const session *session;
    const arguments *arguments;
    state_options options;
    selection selection;
    bool by_default; /* there is no --get */
    sheet sheet;     /* the variables given, the amounts, then the results */
    int input_count;
    conversion input_changes[VARIABLE_COUNT];
    int32_t amount_unit;  /* of the columns z */
    int *positions;       /* for each column, where a result is; unused for the inputs */
    int *column_requests; /* for each column, its request; -1 for the inputs */
};

/* --get and --list; --given, --pass, --decimal and --threads. */
extern const option get_options[];
extern const option table_options[];

/* On the session's table, or else on the options. Returns the exit status. */
int task_run(const task *t, const session *s, const arguments *given);

/* For `calculate`. */

/* Takes note of a library call's status and message. Returns whether the call succeeded. */
bool worker_note(worker *w, int32_t status);
void worker_fail(worker *w, const char *message);
/* Does nothing after a failure, or if the message is empty. */
void worker_warn(worker *w, const char *message);
double *worker_own(const worker *w, int own_index);

/* Gets one part of the selection through `fetch`, which asks the library about `subject`. */
typedef int32_t fetcher(worker *w, const void *subject, const int32_t *codes, int count,
                        double *values, int length);
bool worker_gather(worker *w, int part_index, fetcher *fetch, const void *subject);

/* A fetcher's body for one phase, whose state is given as in kbp_properties. */
int32_t fetch_of_phase(worker *w, int32_t given, double temperature, double value,
                       const int32_t *codes, int count, double *values, int length);

/* For `describe`: the value of a column as the library gave it, or NaN. */
double worker_value(const worker *w, const char *column_name);
/* As in "methane (0.9) + ethane (0.1) at T = 300 K, p = 1e+06 Pa". */
void job_add_heading(const job *j, const worker *w, text *out);
/* A line for each of `names`, which are separated by semicolons; null is all results. */
void job_list_columns(const job *j, const char *names, text *out);
/* The heading, then all results. */
void job_list_results(const job *j, const worker *w, text *out);

/* For the two sources of states. */

void job_lay_out(job *j, unsigned given, bool has_phase);
void worker_start(worker *w, const job *j);
void worker_stop(worker *w);
/* Empties `row` and the messages. */
void worker_clear(worker *w);
/* Fills `row` for the worker's state; `unreadable` says why there is no state, or is null. */
void worker_run(worker *w, const problem *unreadable);

int sweep_run(job *j);
int stream_run(job *j);

#endif
