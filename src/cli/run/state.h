/* The state that one row asks about, and what the options say of it. */
#ifndef KBP_CLI_STATE_H
#define KBP_CLI_STATE_H

#include "input/units.h"
#include "run/session.h"

typedef enum {
    VAR_T,
    VAR_P,
    VAR_RHO,
    VAR_PACKING,
    VAR_H,
    VAR_S,
    VAR_U,
    VAR_V,
    VAR_FRACTION,
    VARIABLE_COUNT
} variable;

/* A set of variables. */
#define SET(v) (1U << (v))

typedef struct {
    const char *name;
    const char *headings; /* separated by semicolons */
    int32_t of;
    const char *unit;
} variable_record;
extern const variable_record variables[VARIABLE_COUNT];

int32_t variable_dimension(const session *s, variable v);
/* As in "T and p". */
void add_variable_names(text *out, unsigned set);

/* By KBP_PHASE_ number, and ending with null. */
extern const char *const phase_names[];
bool phase_parse(const char *name, int32_t *phase, problem *why);

typedef struct {
    unsigned given;
    double values[VARIABLE_COUNT]; /* SI and molar */
    int32_t phase;
    double *amounts;          /* one for each compound of the package */
    kbp_workspace *workspace; /* the thread's own, for units and blends */
} state;

/* Sets the values that are given, once the amounts are set. */
bool state_convert(state *st, const session *s, const measure values[VARIABLE_COUNT], problem *why);

/* What fixes a state for a command. */
enum { MAX_CHOICES = 8 };
typedef struct {
    int choice_count;
    unsigned choices[MAX_CHOICES]; /* exactly one of these sets must be given */
    bool takes_phase;
} state_rule;

unsigned rule_variables(const state_rule *rule);
bool rule_check(const state_rule *rule, unsigned given, problem *why);

/* --z and --x. */
extern const option amount_options[];

typedef struct {
    unsigned given;
    series values[VARIABLE_COUNT];
    series fractions;   /* of the first of two members */
    double *amounts;    /* null if not given */
    bool amounts_yield; /* they are a blend's, and a table may have others */
    bool has_phase;
    int32_t phase;
} state_options;

/* The variables, then the mole fraction. */
enum { AXIS_FRACTION = VARIABLE_COUNT, SWEEP_AXES };
/* The amounts, phase and `values` at one position along each axis; state_convert comes next. */
void state_from_options(state *st, measure values[VARIABLE_COUNT], const session *s,
                        const state_options *o, const int position[SWEEP_AXES]);

/* These stop on a wrong call. */
void state_options_read(state_options *o, const session *s, const state_rule *rule,
                        const arguments *given);
void state_options_free(state_options *o);
/* The values of the option `name`; none if it was not given. */
series argument_series(const arguments *given, const char *name, int32_t of);
/* Its one value, in SI units. */
double argument_value(const arguments *given, const char *name, int32_t of, double otherwise);

#endif
