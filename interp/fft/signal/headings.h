/* What the words above a table mean. */
#ifndef JANUS_FFT_SIGNAL_HEADINGS_H
#define JANUS_FFT_SIGNAL_HEADINGS_H

#include <stdint.h>

#include "fft/signal/cells.h"

/* Whether a row is a title or a header, and not a damaged row of numbers. */
bool is_heading(const Cells *cells);
/* Whether some cell starts like a number. */
bool has_number(const Cells *cells);

/* What a column's name says that it holds. */
typedef enum Role {
    ROLE_NONE,
    ROLE_INDEX,   /* `time`, `index`, or no name at all */
    ROLE_COUNTER, /* `n`, `sample` or `x`, which is an index only if it rises evenly */
    ROLE_REAL,
    ROLE_IMAG,
    ROLE_CHANNEL,
} Role;

Role role_of(const char *name);
/* Whether these name the real and the imaginary part of one signal, in that order. */
bool names_parts(const char *real, const char *imag);
/* Whether these name the left and the right channel, in that order. */
bool names_sides(const char *left, const char *right);
/* Whether a row that starts with this label, such as `Total`, sums up other rows. */
bool names_summary(const char *label);

/* How the samples of several channels follow each other in a table. */
typedef enum Order {
    ORDER_SIDE_BY_SIDE,
    ORDER_ALTERNATING, /* a row for one channel, then a row for the next */
    ORDER_IN_TURN,     /* all the rows of one channel, then all those of the next */
    ORDER_ROW_EACH,    /* one long row for each channel */
} Order;

/* What Audacity and SoX state in sentences above the samples. What they leave unsaid is zero. */
typedef struct Statements {
    bool is_export, is_in_decibels;
    uint64_t channels, rate, length;
    Order order;
} Statements;

void note_statements(Statements *statements, const char *line);
/* Whether this is the line that Audacity puts between two channels. */
bool starts_right_channel(const char *line);

#endif
