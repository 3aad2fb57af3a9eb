/* The names, meanings and units of what can be asked for. */
#ifndef KBP_LABELS_H
#define KBP_LABELS_H

typedef struct {
    const char *name, *summary, *unit;
} quantity_label;

/* By KBP_Q_ and KBP_HENRY_ number; null past the end. */
const quantity_label *quantity_label_at(int index);
const quantity_label *henry_label_at(int index);

#endif
