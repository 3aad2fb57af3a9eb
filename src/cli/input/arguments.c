#include "input/arguments.h"

#include <stdlib.h>
#include <string.h>

static const option *find_option(const command *c, const char *name,
                                 bool (*matches)(const char *, const char *))
{
    for (int list = 0; list < MAX_OPTION_LISTS && c->options[list] != NULL; list++) {
        for (const option *o = c->options[list]; o->name != NULL; o++) {
            if (matches(name, o->name)) {
                return o;
            }
        }
    }
    return NULL;
}

static const option *known_option(const command *c, const char *word)
{
    char *name = formatted("%.*s", (int)strcspn(word, "="), word);
    const option *found = find_option(c, strcmp(name, "-o") == 0 ? "output" : name, same_name);
    if (found == NULL) {
        const option *near = find_option(c, name, likely_misspelling);
        if (near != NULL) {
            stop("%s has no option %s; did you mean --%s?", c->name, name, near->name);
        }
        stop("%s has no option %s; see kbprop %s --help", c->name, name, c->name);
    }
    free(name);
    return found;
}

/* Returns how many words the option took. */
static int add_option(arguments *parsed, int count, char **words)
{
    const option *o = known_option(parsed->command, words[0]);
    const char *attached = strchr(words[0], '=');
    bool may_repeat = o->value != NULL && strstr(o->value, "...") != NULL;
    if (parsed->count == MAX_OPTIONS) {
        stop("there are more than %d options, which is the limit", MAX_OPTIONS);
    }
    if (argument(parsed, o->name) != NULL && !may_repeat) {
        stop("--%s is given twice", o->name);
    }
    if (o->value == NULL && attached != NULL) {
        stop("--%s takes no value", o->name);
    }
    bool takes_next = o->value != NULL && attached == NULL;
    if (takes_next && (count < 2 || starts_with(words[1], "--"))) {
        stop("--%s needs a value: --%s %s", o->name, o->name, o->value);
    }
    parsed->options[parsed->count] = o;
    parsed->values[parsed->count++] = takes_next ? words[1] : attached != NULL ? attached + 1 : "";
    return 1 + takes_next;
}

void arguments_parse(const command *c, int count, char **words, arguments *parsed)
{
    int needed = 0;
    int allowed = 0;
    for (const char *word = c->operands; *word != '\0'; word = skip_spaces(word)) {
        allowed++;
        needed += *word != '[';
        word += strcspn(word, " ");
    }
    *parsed = (arguments){.command = c};
    int operands = 0;
    bool options_ended = false;
    for (int i = 0; i < count;) {
        if (!options_ended && strcmp(words[i], "--") == 0) {
            options_ended = true;
            i++;
        } else if (!options_ended && words[i][0] == '-' && words[i][1] != '\0') {
            i += add_option(parsed, count - i, words + i);
        } else if (operands < allowed) {
            parsed->operands[operands++] = words[i++];
        } else {
            stop("'%s' is one word too many for: kbprop %s %s\n"
                 "A name or a value with a space in it needs quotes.",
                 words[i], c->name, c->operands);
        }
    }
    if (operands < needed) {
        stop("usage: kbprop %s %s [options]; see kbprop %s --help", c->name, c->operands, c->name);
    }
}

const char *argument(const arguments *given, const char *name)
{
    for (int i = 0; i < given->count; i++) {
        if (same_name(given->options[i]->name, name)) {
            return given->values[i];
        }
    }
    return NULL;
}

int argument_choice(const arguments *given, const char *name, const char *const *choices)
{
    const char *value = argument(given, name);
    if (value == NULL) {
        return 0;
    }
    for (int i = 0; choices[i] != NULL; i++) {
        if (same_name(value, choices[i])) {
            return i;
        }
    }
    text known = {0};
    for (int i = 0; choices[i] != NULL; i++) {
        text_format(&known, "%s%s", i > 0 ? ", " : "", choices[i]);
    }
    stop("--%s: '%s' is not one of %s", name, value, text_string(&known));
}

int argument_integer(const arguments *given, const char *name, int lowest, int highest,
                     int otherwise)
{
    const char *value = argument(given, name);
    if (value == NULL) {
        return otherwise;
    }
    char *end = NULL;
    long number = strtol(value, &end, 10);
    if (end == value || *end != '\0' || number < lowest || number > highest) {
        stop("--%s: '%s' is not a whole number from %d to %d", name, value, lowest, highest);
    }
    return (int)number;
}

void command_help(const command *c, text *out)
{
    enum { HELP_COLUMN = 22 };
    text_format(out, "Usage: kbprop %s %s%s[options]\n\n%s.\n\n%s\n\nOptions:\n", c->name,
                c->operands, *c->operands != '\0' ? " " : "", c->summary, c->details);
    for (int list = 0; list < MAX_OPTION_LISTS && c->options[list] != NULL; list++) {
        for (const option *o = c->options[list]; o->name != NULL; o++) {
            if (o->help == NULL) {
                continue;
            }
            text_format(out, "  --%s %-*s %s\n", o->name, HELP_COLUMN - (int)strlen(o->name),
                        o->value != NULL ? o->value : "", o->help);
        }
    }
}
