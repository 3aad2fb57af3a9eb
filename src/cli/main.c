#include "base/system.h"
#include "commands/commands.h"
#include "output/grid.h"
#include "output/output.h"
#include "output/plot.h"

#include <kbprop/kbprop.h>

#include <stdlib.h>
#include <string.h>

static const command *const commands[] = {
    &henry_command,     &eval_command,     &flash_command,        &saturation_command,
    &stability_command, &critical_command, &envelope_command,     &pxy_command,
    &txy_command,       &virial_command,   &cross_virial_command, &routes_command,
    &compounds_command, &models_command,   &describe_command,     &kij_command,
    &fit_command,
};

static void add_overview(text *out)
{
    text_add(out, "Usage: kbprop COMMAND [arguments] [options]\n\n"
                  "Thermodynamic properties of fluids and their mixtures.\n\nCommands:\n");
    grid g = {0};
    for (int i = 0; i < LENGTH(commands); i++) {
        grid_cell(&g, "%s", commands[i]->name);
        grid_cell(&g, "%s", commands[i]->summary);
        grid_end_row(&g);
    }
    grid_write(&g, "  ", out);
    text_add(out, "\nExamples:\n"
                  "  kbprop henry methane n-hexane --T 298.15\n"
                  "  kbprop flash methane=0.6,n-butane=0.4 --T 25C --p 40bar\n"
                  "  kbprop eval methane,ethane states.csv --get Z,h,lnphi\n\n"
                  "kbprop COMMAND --help says more, and kbprop --version gives the version.\n"
                  "The exit status is 1 if a calculation failed, and 2 for a wrong call or a file\n"
                  "that cannot be read or written.\n");
}

static const command *find_command(const char *name)
{
    const command *near = NULL;
    for (int i = 0; i < LENGTH(commands); i++) {
        if (same_name(name, commands[i]->name)) {
            return commands[i];
        }
        near = likely_misspelling(name, commands[i]->name) ? commands[i] : near;
    }
    if (near != NULL) {
        stop("there is no command '%s'; did you mean %s?", name, near->name);
    }
    stop("there is no command '%s'; see kbprop --help", name);
}

static bool has_word(int count, char **words, const char *word)
{
    for (int i = 0; i < count && strcmp(words[i], "--") != 0; i++) {
        if (strcmp(words[i], word) == 0) {
            return true;
        }
    }
    return false;
}

/* Adds the text that the words ask for, if they ask for text rather than a calculation. */
static void add_information(int count, char **words, text *out)
{
    bool help_first = name_among(words[0], "help;h");
    if (same_name(words[0], "version")) {
        int32_t version[3] = {0};
        (void)kbp_version(&version[0], &version[1], &version[2]);
        text_format(out, "kbprop %d.%d.%d\n", (int)version[0], (int)version[1], (int)version[2]);
    } else if (help_first && count == 1) {
        add_overview(out);
    } else if (help_first || has_word(count, words, "--help") || has_word(count, words, "-h")) {
        command_help(find_command(words[help_first]), out);
    } else if (has_word(count, words, "--list") && find_command(words[0])->list != NULL) {
        find_command(words[0])->list(out);
    }
}

int main(int argc, char **argv)
{
    system_start(&argc, &argv);
    text information = {0};
    if (argc < 2) {
        add_overview(&information);
        stop("a command is needed\n\n%s", information.bytes);
    }
    add_information(argc - 1, argv + 1, &information);
    if (information.length > 0) {
        output_whole(NULL, &information);
        return EXIT_SUCCESS;
    }
    arguments given;
    arguments_parse(find_command(argv[1]), argc - 2, argv + 2, &given);
    if (argument(&given, "plot") != NULL) {
        plot_check_path(argument(&given, "plot"));
    }
    return given.command->run(&given);
}
