/* A smooth curve through a few points, continued straight beyond them. */
#ifndef KBP_KNOTS_H
#define KBP_KNOTS_H

enum { MOST_KNOTS = 25 };

typedef struct {
    int count;
    double x[MOST_KNOTS], y[MOST_KNOTS], slope[MOST_KNOTS];
} knots;

/* A point that is not finite, or not at least `gap` beyond the last, is left out. */
void knots_add(knots *k, double x, double y, double gap);

/* After the last point has been added. */
void knots_finish(knots *k);

/* There must be at least one point. */
double knots_at(const knots *k, double x);

/* 0 at `from` and on its side, 1 at `to` and on its side, and straight between. */
static inline double ramp(double x, double from, double to)
{
    double share = (x - from) / (to - from);
    return share < 0 ? 0 : (share > 1 ? 1 : share);
}

#endif
