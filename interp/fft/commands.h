/* The commands of `janus-fft`, one file each. `check` is in cross_check.c. */
#ifndef JANUS_FFT_COMMANDS_H
#define JANUS_FFT_COMMANDS_H

#include "fft/signal/signal.h"
#include "fft/transform.h"

enum { USUAL_SIZE = 1024 };

/* The command line. An option that was not given is zero. */
typedef struct Request {
    const char *input, *output;
    const TransformKind *kind;
    uint64_t size;
    uint64_t rate;
    SignalOptions signal;
    bool has_band;
    double low, high; /* Hz */
} Request;

ExitCode command_check(const Request *request);
ExitCode command_forward(const Request *request);
ExitCode command_inverse(const Request *request);
ExitCode command_filter(const Request *request);
ExitCode command_plot(const Request *request);

#endif
