/* What the previewed rows of a table hold in one column. */
#ifndef JANUS_FFT_SIGNAL_PROFILE_H
#define JANUS_FFT_SIGNAL_PROFILE_H

#include "fft/signal/preview.h"

typedef struct Profile {
    bool is_empty, has_complex;
    bool is_words;      /* such as labels or remarks, and no numbers */
    bool is_clock;      /* dates or times of day */
    bool rises;         /* never falls, and ends higher than it starts */
    bool rises_evenly;  /* in equal steps, apart from rounding */
    bool counts;        /* 0, 1, 2 or 1, 2, 3, and so on */
    bool may_be_index;  /* rises evenly, and from 0, by 1, or by a fraction */
    bool is_like_index; /* may be an index, and has three rows or more */
} Profile;

Profile profile_of(const Preview *preview, size_t column, Mark mark);

#endif
