#include "base/system.h"

#ifdef _WIN32
#include "base/text.h"

#include <errno.h>
#include <fcntl.h>
#include <io.h>
#include <stdlib.h>
#include <windows.h>

#include <shellapi.h>

static FILE *draft;
static wchar_t *draft_target, *draft_path;

static wchar_t *widen(const char *string)
{
    int count = MultiByteToWideChar(CP_UTF8, 0, string, -1, NULL, 0);
    wchar_t *wide = allocate((size_t)count + 1, sizeof *wide);
    (void)MultiByteToWideChar(CP_UTF8, 0, string, -1, wide, count);
    return wide;
}

static char *narrow(const wchar_t *wide)
{
    int count = WideCharToMultiByte(CP_UTF8, 0, wide, -1, NULL, 0, NULL, NULL);
    char *string = allocate((size_t)count + 1, 1);
    (void)WideCharToMultiByte(CP_UTF8, 0, wide, -1, string, count, NULL, NULL);
    return string;
}

static BOOL WINAPI on_interrupt(DWORD event)
{
    (void)event;
    draft_discard();
    return FALSE;
}

void system_start(int *argc, char ***argv)
{
    wchar_t **wide = CommandLineToArgvW(GetCommandLineW(), argc);
    if (wide == NULL) {
        stop("cannot read the command line");
    }
    *argv = allocate((size_t)*argc + 1, sizeof **argv);
    for (int i = 0; i < *argc; i++) {
        (*argv)[i] = narrow(wide[i]);
    }
    (void)LocalFree(wide);
    (void)_setmode(_fileno(stdin), _O_BINARY);
    (void)_setmode(_fileno(stdout), _O_BINARY);
    (void)SetConsoleOutputCP(CP_UTF8);
    (void)SetConsoleCtrlHandler(on_interrupt, TRUE);
    /* Or the shell would look for gnuplot in the current folder first. */
    (void)SetEnvironmentVariableW(L"NoDefaultCurrentDirectoryInExePath", L"1");
}

FILE *open_to_read(const char *path)
{
    wchar_t *wide = widen(path);
    FILE *file = _wfopen(wide, L"rb");
    free(wide);
    return file;
}

bool file_exists(const char *path)
{
    wchar_t *wide = widen(path);
    DWORD attributes = GetFileAttributesW(wide);
    free(wide);
    return attributes != INVALID_FILE_ATTRIBUTES && (attributes & FILE_ATTRIBUTE_DIRECTORY) == 0;
}

bool is_terminal(FILE *stream)
{
    DWORD mode = 0;
    // NOLINTNEXTLINE(performance-no-int-to-ptr): the C runtime gives handles as integers
    return GetConsoleMode((HANDLE)_get_osfhandle(_fileno(stream)), &mode) != 0;
}

double seconds_now(void)
{
    return 1e-3 * (double)GetTickCount64();
}

FILE *draft_open(const char *path)
{
    if (name_among(path, "NUL;CON") || starts_with(path, "\\\\.\\")) {
        draft = fopen(path, "wb");
        return draft;
    }
    char *name = formatted("%s.%lu-%lu", path, GetCurrentProcessId(), GetTickCount());
    draft_target = widen(path);
    draft_path = widen(name);
    free(name);
    draft = _wfopen(draft_path, L"w+b");
    return draft;
}

bool draft_commit(void)
{
    if (fflush(draft) != 0 || (draft_path != NULL && _commit(_fileno(draft)) != 0)) {
        return false;
    }
    FILE *whole = draft;
    draft = NULL;
    if (fclose(whole) != 0) {
        return false;
    }
    if (draft_path != NULL && !MoveFileExW(draft_path, draft_target, MOVEFILE_REPLACE_EXISTING)) {
        errno = EACCES; /* most often the file is open in a spreadsheet */
        return false;
    }
    free(draft_path);
    free(draft_target);
    draft_path = draft_target = NULL;
    return true;
}

void draft_discard(void)
{
    if (draft != NULL) {
        (void)_close(_fileno(draft)); /* an open file cannot be removed */
    }
    if (draft_path != NULL) {
        (void)DeleteFileW(draft_path);
    }
}

int run_filter(const char *program, const char *input, FILE *output)
{
    (void)fflush(stdout);
    int saved = _dup(1);
    if (saved < 0) {
        return -1;
    }
    FILE *pipe = _dup2(_fileno(output), 1) == 0 ? _popen(program, "wb") : NULL;
    (void)_dup2(saved, 1);
    (void)_close(saved);
    if (pipe == NULL) {
        return -1;
    }
    (void)fputs(input, pipe);
    return _pclose(pipe);
}

int processor_count(void)
{
    SYSTEM_INFO info;
    GetSystemInfo(&info);
    return (int)info.dwNumberOfProcessors;
}

typedef struct {
    void (*work)(void *item);
    void *item;
    HANDLE thread;
} job;

static DWORD WINAPI run_job(void *argument)
{
    job *j = argument;
    j->work(j->item);
    return 0;
}

void run_in_parallel(void (*work)(void *item), void *items, size_t size, int count)
{
    job jobs[MAX_THREADS];
    for (int i = 1; i < count; i++) {
        jobs[i] = (job){.work = work, .item = (char *)items + i * size};
        jobs[i].thread = CreateThread(NULL, 0, run_job, &jobs[i], 0, NULL);
    }
    work(items);
    for (int i = 1; i < count; i++) {
        if (jobs[i].thread != NULL) {
            (void)WaitForSingleObject(jobs[i].thread, INFINITE);
            (void)CloseHandle(jobs[i].thread);
        } else {
            work(jobs[i].item);
        }
    }
}
#endif
