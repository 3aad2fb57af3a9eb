/* Commands, their options and their help. */
#ifndef KBP_CLI_ARGUMENTS_H
#define KBP_CLI_ARGUMENTS_H

#include "base/text.h"

/* A list of options ends with {0}. */
typedef struct {
    const char *name;  /* without the dashes */
    const char *value; /* how help shows it; null for a switch. With "...", it may be repeated. */
    const char *help;  /* null for one that is known only to be refused with a reason */
} option;

typedef struct arguments arguments;

enum { MAX_OPTION_LISTS = 12, MAX_OPERANDS = 4, MAX_OPTIONS = 64 };

typedef struct {
    const char *name;
    const char *operands; /* as in "PACKAGE [STATES.csv]"; those in brackets may be left out */
    const char *summary;
    const char *details;
    const option *options[MAX_OPTION_LISTS];
    int (*run)(const arguments *given); /* returns the exit status */
    void (*list)(text *out);            /* answers --list; may be null */
} command;

struct arguments {
    const command *command;
    const char *operands[MAX_OPERANDS]; /* null if left out */
    int count;
    const option *options[MAX_OPTIONS];
    const char *values[MAX_OPTIONS];
};

/* Stops on a wrong call. */
void arguments_parse(const command *c, int count, char **words, arguments *parsed);

/* The option's value, "" for a switch, or null if it was not given. */
const char *argument(const arguments *given, const char *name);
/* The index of the value in `choices`, which ends with null; 0 if the option was not given. */
int argument_choice(const arguments *given, const char *name, const char *const *choices);
int argument_integer(const arguments *given, const char *name, int lowest, int highest,
                     int otherwise);

void command_help(const command *c, text *out);

#endif
