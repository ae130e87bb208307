/* A table's columns while they are being chosen, by columns.c, and grouped, by channels.c. */
#ifndef JANUS_FFT_SIGNAL_COLUMNS_H
#define JANUS_FFT_SIGNAL_COLUMNS_H

#include "fft/signal/profile.h"
#include "fft/signal/shape.h"

typedef struct Choice {
    Shape *shape;
    Preview *preview;
    const SignalOptions *options;
    const Line *header;  /* or NULL */
    size_t unnamed;      /* 1 if the header starts at the second column, as R writes it */
    size_t *kept, count; /* the columns that hold samples */
    bool has_index;
} Choice;

static inline const char *name_of(const Choice *choice, size_t column)
{
    if (choice->header == NULL)
        return "?";
    return column < choice->unnamed ? ""
                                    : cell_at(&choice->header->cells, column - choice->unnamed);
}

static inline Profile profile(const Choice *choice, size_t column)
{
    return profile_of(choice->preview, column, choice->shape->notation.mark);
}

static inline bool are_parts(const Choice *choice, size_t first, size_t second)
{
    return names_parts(name_of(choice, first), name_of(choice, second)) ||
           names_parts(name_of(choice, second), name_of(choice, first));
}

static inline void warn_of_index(const Choice *choice, size_t column)
{
    caution("%s: column %zu is taken for an index, and left out; --columns picks others",
            choice->preview->name, column + 1);
}

/* Makes the kept columns into the shape's channels. */
ExitCode group_channels(Choice *choice);

#endif
