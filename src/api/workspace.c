/* Workspaces, messages and the version. */
#include "api/arguments.h"

#include <string.h>

int32_t give_text(report *r, const char *text, char *buffer, int32_t size, int32_t *length)
{
    int32_t needed = (int32_t)strlen(text);
    give_integer(length, needed);
    if (buffer == NULL) {
        return KBP_OK;
    }
    if (size <= needed) {
        return r == NULL ? KBP_ERROR_BUFFER
                         : report_fail(r, KBP_ERROR_BUFFER, "buffer has size %d, and %d is needed",
                                       size, needed + 1);
    }
    memcpy(buffer, text, (size_t)needed + 1);
    return KBP_OK;
}

void give_message(const report *r, char *message, int32_t size)
{
    if (message != NULL && size > 0) {
        char text[KBP_MESSAGE_SIZE];
        report_text(r, text);
        text_copy(message, (size_t)size, text);
    }
}

int32_t KBP_CALL kbp_version(int32_t *major, int32_t *minor, int32_t *patch)
{
    give_integer(major, KBP_VERSION_MAJOR);
    give_integer(minor, KBP_VERSION_MINOR);
    give_integer(patch, KBP_VERSION_PATCH);
    return KBP_OK;
}

int32_t KBP_CALL kbp_status_text(int32_t status, char *buffer, int32_t size, int32_t *length)
{
    static const char *const texts[] = {"success, with a warning",
                                        "success",
                                        "an argument is null, out of range or of the wrong length",
                                        "an output buffer is too short",
                                        "the package description is wrong",
                                        "a file cannot be read",
                                        "out of memory",
                                        "the state is outside the model's domain",
                                        "the model or compound cannot give that quantity",
                                        "the state does not exist",
                                        "no answer passed the checks"};
    if (status > KBP_WARNING || status < KBP_ERROR_CONVERGENCE) {
        return KBP_ERROR_ARGUMENT;
    }
    return give_text(NULL, texts[KBP_WARNING - status], buffer, size, length);
}

GUARDED create_workspace(kbp_package *package, kbp_workspace **workspace)
{
    kbp_workspace *made = calloc(1, sizeof *made);
    if (made == NULL) {
        return KBP_ERROR_MEMORY;
    }
    size_t count = (size_t)package->spec.count;
    atomic_fetch_add(&package->holders, 1);
    made->package = package;
    made->stage_length = count * (count + 16) + 64;
    made->stage = calloc(made->stage_length + LANES, sizeof *made->stage);
    made->solver = solver_create(package->model, &made->report);
    if (made->stage == NULL || made->solver == NULL) {
        kbp_workspace_destroy(made);
        return KBP_ERROR_MEMORY;
    }
    *workspace = made;
    return KBP_OK;
}

int32_t KBP_CALL kbp_workspace_create(const kbp_package *package, kbp_workspace **workspace)
{
    if (package == NULL || workspace == NULL) {
        return KBP_ERROR_ARGUMENT;
    }
    host_guard guard;
    guard_enter(&guard);
    /* Only the count of holders changes. */
    return guard_leave(&guard, create_workspace((kbp_package *)package, workspace));
}

int32_t KBP_CALL kbp_workspace_destroy(kbp_workspace *workspace)
{
    if (workspace != NULL) {
        solver_destroy(workspace->solver);
        package_release(workspace->package);
        free(workspace->stage);
        free(workspace);
    }
    return KBP_OK;
}

int32_t KBP_CALL kbp_workspace_trace(kbp_workspace *workspace, kbp_trace_function function,
                                     void *data)
{
    if (workspace == NULL) {
        return KBP_ERROR_ARGUMENT;
    }
    workspace->solver->trace.function = function;
    workspace->solver->trace.data = data;
    return KBP_OK;
}

GUARDED read_message(const report *r, char *buffer, int32_t size, int32_t *length)
{
    char text[KBP_MESSAGE_SIZE];
    report_text(r, text);
    give_integer(length, (int32_t)strlen(text));
    if (buffer != NULL) {
        text_copy(buffer, (size_t)size, text);
    }
    return KBP_OK;
}

int32_t KBP_CALL kbp_message(const kbp_workspace *workspace, char *buffer, int32_t size,
                             int32_t *length)
{
    if (workspace == NULL || (buffer != NULL && size <= 0)) {
        return KBP_ERROR_ARGUMENT;
    }
    host_guard guard;
    guard_enter(&guard);
    return guard_leave(&guard, read_message(&workspace->report, buffer, size, length));
}

int32_t KBP_CALL kbp_warnings(const kbp_workspace *workspace, int32_t *bits)
{
    if (workspace == NULL) {
        return KBP_ERROR_ARGUMENT;
    }
    give_integer(bits, workspace->report.warnings);
    return KBP_OK;
}
