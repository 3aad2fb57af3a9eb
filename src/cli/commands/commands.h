/* The commands. Each is also a line of the table in main.c. */
#ifndef KBP_CLI_COMMANDS_H
#define KBP_CLI_COMMANDS_H

#include "input/arguments.h"

extern const command henry_command, eval_command, flash_command;
extern const command saturation_command, stability_command, critical_command;
extern const command envelope_command, pxy_command, txy_command;
extern const command virial_command, cross_virial_command, routes_command;
extern const command compounds_command, models_command, describe_command;
extern const command kij_command, fit_command;

/* Paragraphs that the help of several commands shares. */
#define PACKAGE_HELP                                                                               \
    "PACKAGE is a description file, or compounds separated by commas: methane,ethane or, with\n"   \
    "amounts, methane=0.9,ethane=0.1. Blends such as air and R410A may stand among them.\n"
#define VALUES_HELP                                                                                \
    "VALUES are SI and molar unless they carry a unit (25C, 3barg, 250kJ/kg). Each may be a "      \
    "list\n"                                                                                       \
    "(280,300) or a range FROM:TO:STEP (0:100:10C).\n"
#define STATES_HELP                                                                                \
    "STATES.csv (- is standard input) has a column of amounts for each compound, headed by its\n"  \
    "name, and the state columns, as in \"T [C]\". Other columns pass through. Without it, the\n"  \
    "options give the state. Without PACKAGE, its headings name the compounds.\n"

#endif
