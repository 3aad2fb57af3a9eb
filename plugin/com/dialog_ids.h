/* The Edit dialog and its controls, for dialog.rc and dialog.c. */
#ifndef KBP_COM_DIALOG_IDS_H
#define KBP_COM_DIALOG_IDS_H

#define EDIT_DIALOG 100
#define NAME_BOX 101
#define MODEL_LIST 102
#define SEARCH_BOX 103
#define FOUND_LIST 104
#define ADD_BUTTON 105
#define CHOSEN_LIST 106
#define UP_BUTTON 107
#define DOWN_BUTTON 108
#define REMOVE_BUTTON 109
#define CLEAR_BUTTON 110
#define PAIR_LIST 111
#define NOTES_BOX 112

#endif
