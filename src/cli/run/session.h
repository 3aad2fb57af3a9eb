/* The package that a command works on. Functions here stop on a wrong call. */
#ifndef KBP_CLI_SESSION_H
#define KBP_CLI_SESSION_H

#include "input/arguments.h"

#include <kbprop/kbprop.h>

typedef struct {
    kbp_package *package;
    kbp_workspace *workspace;
    int count;
    char **names;
    char **aliases; /* each compound's synonyms, formula and CAS number, separated by semicolons */
    double *molar_masses; /* NaN if not known */
    bool reduced;
    /* The compounds whose amounts the user gives: all of them, or a solvent's. */
    int member_count;
    int *members;
    double *amounts; /* from a list such as "methane=0.9,ethane=0.1"; else null */
} session;

/* --reference, --mixing, --core and --no-builtin-kij. */
extern const option model_options[];
/* The name of the first of them that is given, or null. */
const char *model_option_given(const arguments *given);

/* `package` is a description file, a description, or a list of compounds with or without amounts.
 * `given` may be null. */
void session_open(session *s, const char *package, const arguments *given);
void session_close(session *s);

/* Makes the compounds of `list` the members, with their amounts if it has any. */
void session_choose_members(session *s, const char *list);

/* Makes two compounds the members: those of --pair, or the only two. */
extern const option pair_options[];
void session_choose_pair(session *s, const arguments *given);

/* For writing a description. Each of the model's keys is followed by a comma. */
void add_json_string(text *json, const char *string);
void add_model_keys(text *json, const arguments *given);

/* `list` without its amounts. The caller frees it. */
char *list_names(const char *list);
/* An amount for each compound, from "0.9,0.1" or "methane=0.9,ethane=0.1". The caller frees it. */
double *session_amounts(const session *s, const char *list);

int session_compound(const session *s, const char *name);
kbp_workspace *session_new_workspace(const session *s);

/* In a package with reduced units, every unit is "reduced". */
const char *session_unit(const session *s, const char *si_unit);

/* The caller frees what these return. */
char *package_text(const session *s, int32_t field);
char *compound_text(const session *s, int compound, int32_t field);
char *catalog_text(int32_t catalog, int index, int32_t field);
/* As in "kolafa-nezbeda, mixing vdw, core average". */
char *session_model(const session *s);
/* As in "methane 0.9 + ethane 0.1", of the members; `amounts` may be null. */
char *session_mixture(const session *s, const double *amounts);

int catalog_count(int32_t catalog);

/* Stops with the workspace's message if `status` is an error. */
void require(const session *s, int32_t status);

#endif
