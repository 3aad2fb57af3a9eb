#include "output/progress.h"

#include "base/system.h"

enum { LINE_WIDTH = 60 };
static const double QUIET_SECONDS = 0.5, REDRAW_SECONDS = 0.2;

progress progress_start(const char *things)
{
    double now = seconds_now();
    return (progress){things, is_terminal(stderr), false, now, now + QUIET_SECONDS};
}

void progress_update(progress *p, long done, long total)
{
    double now = p->enabled ? seconds_now() : 0;
    if (!p->enabled || now < p->next_time) {
        return;
    }
    char line[LINE_WIDTH];
    if (total > 0) {
        (void)snprintf(line, sizeof line, "%ld of %ld %s", done, total, p->things);
    } else {
        (void)snprintf(line, sizeof line, "%ld %s, %.0f a second", done, p->things,
                       (double)done / (now - p->started));
    }
    (void)fprintf(stderr, "\r%-*s", LINE_WIDTH, line);
    p->shown = true;
    p->next_time = now + REDRAW_SECONDS;
}

void progress_clear(progress *p)
{
    if (p->shown) {
        (void)fprintf(stderr, "\r%*s\r", LINE_WIDTH, "");
        p->shown = false;
    }
}
