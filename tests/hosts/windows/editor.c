#include "editor.h"

#include <wchar.h>

typedef struct {
    DWORD host_thread;
    void (*person)(HWND dialog);
} errand;

static BOOL CALLBACK note_dialog(HWND window, LPARAM found)
{
    wchar_t title[64] = L"";
    (void)GetWindowTextW(window, title, COUNT(title));
    if (IsWindowVisible(window) && wcscmp(title, L"kbprop property package") == 0) {
        *(HWND *)found = window; // NOLINT(performance-no-int-to-ptr)
    }
    return TRUE;
}

static DWORD WINAPI attend(void *data)
{
    const errand *e = data;
    HWND dialog = NULL;
    for (int waited = 0; dialog == NULL; waited++) {
        CHECK(waited < 6000);
        Sleep(20);
        (void)EnumThreadWindows(e->host_thread, note_dialog, (LPARAM)&dialog);
    }
    e->person(dialog);
    free_temporaries();
    return 0;
}

HRESULT edit_with(void *package, void (*person)(HWND dialog))
{
    errand e = {GetCurrentThreadId(), person};
    HANDLE thread = CreateThread(NULL, 0, attend, &e, 0, NULL);
    HRESULT code = CALL0(package, UTILITIES, 11);
    CHECK(SUCCEEDED(code));
    /* The person's last message may still be waiting for its answer. */
    while (MsgWaitForMultipleObjects(1, &thread, FALSE, INFINITE, QS_SENDMESSAGE) !=
           WAIT_OBJECT_0) {
        (void)PeekMessageW(&(MSG){0}, NULL, 0, 0, PM_NOREMOVE);
    }
    CHECK(CloseHandle(thread));
    return code;
}

static bool is_of_class(HWND window, const wchar_t *name)
{
    wchar_t found[32] = L"";
    return GetClassNameW(window, found, COUNT(found)) > 0 && _wcsicmp(found, name) == 0;
}

HWND control(HWND dialog, const wchar_t *label)
{
    for (HWND at = GetWindow(dialog, GW_CHILD); at != NULL; at = GetWindow(at, GW_HWNDNEXT)) {
        bool is_label = is_of_class(at, L"Static");
        if ((is_label || is_of_class(at, L"Button")) &&
            wcsstr(contents(at), label) == contents(at)) {
            return is_label ? GetWindow(at, GW_HWNDNEXT) : at;
        }
    }
    (void)fprintf(stderr, "no control %ls\n", label);
    exit(1);
}

static void notify(HWND from, int event)
{
    (void)SendMessageW(GetParent(from), WM_COMMAND, MAKEWPARAM(GetDlgCtrlID(from), event),
                       (LPARAM)from);
}

void click(HWND dialog, const wchar_t *label)
{
    HWND button = control(dialog, label);
    CHECK(IsWindowEnabled(button));
    notify(button, BN_CLICKED);
}

void type_in(HWND dialog, const wchar_t *label, const wchar_t *text)
{
    HWND box = control(dialog, label);
    (void)SendMessageW(dialog, WM_NEXTDLGCTL, (WPARAM)box, TRUE);
    (void)SendMessageW(box, EM_SETSEL, 0, -1);
    (void)SendMessageW(box, EM_REPLACESEL, FALSE, (LPARAM)text);
}

void add_compound(HWND dialog, const wchar_t *query)
{
    HWND chosen = control(dialog, L"&Compounds");
    LRESULT before = SendMessageW(chosen, LB_GETCOUNT, 0, 0);
    type_in(dialog, L"&Search", query);
    CHECK(PostMessageW(control(dialog, L"&Search"), WM_KEYDOWN, VK_RETURN, 0));
    for (int waited = 0; SendMessageW(chosen, LB_GETCOUNT, 0, 0) <= before; waited++) {
        CHECK(waited < 3000 && IsWindow(dialog));
        Sleep(20);
    }
}

void select_row(HWND list, int row)
{
    CHECK(SendMessageW(list, LB_SETCURSEL, (WPARAM)row, 0) == row);
    notify(list, LBN_SELCHANGE);
}

void select_model(HWND dialog, const wchar_t *start)
{
    HWND list = control(dialog, L"&Model");
    CHECK(SendMessageW(list, CB_SELECTSTRING, (WPARAM)-1, (LPARAM)start) >= 0);
    notify(list, CBN_SELCHANGE);
}

const wchar_t *contents(HWND box)
{
    enum { ROOM = 1 << 17 };
    static wchar_t all[ROOM];
    all[0] = L'\0';
    if (!is_of_class(box, L"ListBox")) {
        (void)SendMessageW(box, WM_GETTEXT, ROOM, (LPARAM)all);
        return all;
    }
    LRESULT used = 0;
    for (LRESULT row = 0; row < SendMessageW(box, LB_GETCOUNT, 0, 0); row++) {
        CHECK(used + SendMessageW(box, LB_GETTEXTLEN, (WPARAM)row, 0) + 2 < ROOM);
        used += SendMessageW(box, LB_GETTEXT, (WPARAM)row, (LPARAM)(all + used));
        wmemcpy(all + used++, L"\n", 2);
    }
    return all;
}
