/* Writes diagnostics to standard error. A fault in a statement is reported once: as the error if
 * the run reaches it, and otherwise as a warning when the run is over. */
#include "cli/job.h"
#include "host/terminal.h"

enum { MOST_WARNINGS = 20 };

typedef struct Listing {
    Buffer out;
    size_t count, most;
} Listing;

static Listing begin_listing(Job *job, size_t most)
{
    return (Listing){job_buffer(job, stderr), 0, most};
}

static void list(Listing *listing, const Diagnostic *diagnostic, bool as_error)
{
    if (listing->count == 0) {
        progress_clear();
        flush_stdout();
    }
    if (listing->count++ < listing->most)
        diagnostic_write(&listing->out, diagnostic, as_error, wants_colour(stderr));
}

static void end_listing(Listing *listing)
{
    if (listing->count > listing->most)
        buffer_printf(&listing->out, "... and %zu more\n", listing->count - listing->most);
    job_flush(&listing->out);
}

static bool was_reached(const Janus *janus, const Diagnostic *fault)
{
    return janus->errors.list.count > 0 && diagnostic_same(fault, janus->errors.list.items[0]);
}

/* Shows the findings of one severity as warnings. */
static void warn_of(Job *job, Severity severity)
{
    Diagnostics *findings = &job->janus.findings;
    Listing listing = begin_listing(job, MOST_WARNINGS);
    diagnostics_tidy(findings);
    for (size_t i = 0; i < findings->list.count; i++) {
        const Diagnostic *finding = findings->list.items[i];
        if (finding->severity == severity && !was_reached(&job->janus, finding))
            list(&listing, finding, false);
    }
    end_listing(&listing);
}

void show_warnings(Job *job)
{
    warn_of(job, SEVERITY_WARNING);
}

void show_errors(Job *job)
{
    Diagnostics *errors = &job->janus.errors;
    Listing listing = begin_listing(job, SIZE_MAX);
    for (size_t i = 0; i < errors->list.count; i++)
        list(&listing, errors->list.items[i], true);
    end_listing(&listing);
    diagnostics_release(errors);
}

void show_faults_and_errors(Job *job)
{
    if (!job->has_warned)
        warn_of(job, SEVERITY_FAULT);
    job->has_warned = true;
    show_errors(job);
}

bool show_all_findings(Job *job, size_t most)
{
    Diagnostics *findings = &job->janus.findings;
    Listing listing = begin_listing(job, most);
    bool has_errors = false;
    diagnostics_tidy(findings);
    for (size_t i = 0; i < findings->list.count; i++) {
        const Diagnostic *finding = findings->list.items[i];
        const bool is_error = finding->severity != SEVERITY_WARNING;
        if (finding->severity == SEVERITY_ERROR && listing.count >= listing.most && !has_errors)
            listing.most = listing.count + 1; /* warnings never crowd out the first error */
        list(&listing, finding, is_error);
        has_errors |= is_error;
    }
    end_listing(&listing);
    return has_errors;
}
