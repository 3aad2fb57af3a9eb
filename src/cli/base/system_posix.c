#include "base/system.h"

#include "base/text.h"

#include <errno.h>
#include <pthread.h>
#include <sched.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

static FILE *draft;
static char *draft_target;
static char *volatile draft_path; /* read by the signal handler */

static void on_interrupt(int number)
{
    if (draft_path != NULL) {
        (void)unlink(draft_path);
    }
    (void)raise(number);
}

void system_start(int *argc, char ***argv)
{
    (void)argc;
    (void)argv;
    (void)signal(SIGPIPE, SIG_IGN);
    (void)signal(SIGXFSZ, SIG_IGN);
    const int interrupts[] = {SIGINT, SIGTERM, SIGHUP};
    for (int i = 0; i < LENGTH(interrupts); i++) {
        struct sigaction action;
        if (sigaction(interrupts[i], NULL, &action) == 0 && action.sa_handler != SIG_IGN) {
            action.sa_handler = on_interrupt;
            action.sa_flags = (int)SA_RESETHAND;
            (void)sigaction(interrupts[i], &action, NULL);
        }
    }
}

FILE *open_to_read(const char *path)
{
    return fopen(path, "rb");
}

bool file_exists(const char *path)
{
    struct stat status;
    return stat(path, &status) == 0 && !S_ISDIR(status.st_mode);
}

bool is_terminal(FILE *stream)
{
    return isatty(fileno(stream)) != 0;
}

double seconds_now(void)
{
    struct timespec now = {0};
    (void)clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

static mode_t new_file_mode(void)
{
    mode_t mask = umask(0);
    (void)umask(mask);
    return 0666 & ~mask;
}

FILE *draft_open(const char *path)
{
    struct stat old;
    bool exists = stat(path, &old) == 0;
    if (exists && (!S_ISREG(old.st_mode) || starts_with(path, "/dev/std"))) {
        draft = fopen(path, "ab");
        return draft;
    }
    if (exists && access(path, W_OK) != 0) {
        return NULL;
    }
    draft_target = exists ? realpath(path, NULL) : formatted("%s", path);
    if (draft_target == NULL) {
        return NULL;
    }
    char *name = formatted("%s.XXXXXX", draft_target);
    int descriptor = mkstemp(name);
    if (descriptor < 0) {
        free(name);
        return NULL;
    }
    draft_path = name;
    (void)fchmod(descriptor, exists ? old.st_mode & 0777 : new_file_mode());
    draft = fdopen(descriptor, "w+b");
    return draft;
}

static void forget_draft(void)
{
    char *name = draft_path;
    draft_path = NULL;
    free(name);
    free(draft_target);
    draft_target = NULL;
}

bool draft_commit(void)
{
    bool replaces = draft_path != NULL;
    if (fflush(draft) != 0 || (replaces && fsync(fileno(draft)) != 0 && errno != EINVAL) ||
        fclose(draft) != 0 || (replaces && rename(draft_path, draft_target) != 0)) {
        return false;
    }
    forget_draft();
    return true;
}

void draft_discard(void)
{
    if (draft_path != NULL) {
        (void)unlink(draft_path);
    }
}

int run_filter(const char *program, const char *input, FILE *output)
{
    (void)fflush(stdout);
    int saved = dup(STDOUT_FILENO);
    if (saved < 0) {
        return -1;
    }
    FILE *pipe = dup2(fileno(output), STDOUT_FILENO) >= 0 ? popen(program, "w") : NULL;
    (void)dup2(saved, STDOUT_FILENO);
    (void)close(saved);
    if (pipe == NULL) {
        return -1;
    }
    (void)fputs(input, pipe);
    int status = pclose(pipe);
    return status != -1 && WIFEXITED(status) ? WEXITSTATUS(status) : -1;
}

int processor_count(void)
{
#ifdef CPU_COUNT
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0) {
        return CPU_COUNT(&allowed);
    }
#endif
    long count = sysconf(_SC_NPROCESSORS_ONLN);
    return count > 0 ? (int)count : 1;
}

typedef struct {
    void (*work)(void *item);
    void *item;
    pthread_t thread;
    bool started;
} job;

static void *run_job(void *argument)
{
    job *j = argument;
    j->work(j->item);
    return NULL;
}

void run_in_parallel(void (*work)(void *item), void *items, size_t size, int count)
{
    job jobs[MAX_THREADS];
    for (int i = 1; i < count; i++) {
        jobs[i] = (job){.work = work, .item = (char *)items + i * size};
        jobs[i].started = pthread_create(&jobs[i].thread, NULL, run_job, &jobs[i]) == 0;
    }
    work(items);
    for (int i = 1; i < count; i++) {
        if (jobs[i].started) {
            (void)pthread_join(jobs[i].thread, NULL);
        } else {
            work(jobs[i].item);
        }
    }
}
