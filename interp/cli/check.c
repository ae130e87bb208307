/* `janus check`: reports a program's errors and warnings, and does not run it. */
#include "cli/job.h"

enum { MOST_FINDINGS = 1000 };

/* The findings of all files form one array, which main.c closes. */
static bool write_findings_as_json(Job *job)
{
    const Diagnostics *findings = &job->janus.findings;
    Buffer out = job_buffer(job, stdout);
    bool has_errors = false;
    for (size_t i = 0; i < findings->list.count; i++) {
        const Diagnostic *finding = findings->list.items[i];
        buffer_add(&out, (*job->reported)++ ? ",\n " : "[");
        diagnostic_write_json(&out, finding, finding->severity != SEVERITY_WARNING);
        has_errors |= finding->severity != SEVERITY_WARNING;
    }
    job_flush(&out);
    return has_errors;
}

ExitCode command_check(Job *job)
{
    const ExitCode code = job_read(job);
    if (code != EXIT_OK)
        return code;
    const bool has_errors =
        job->options->as_json ? write_findings_as_json(job) : show_all_findings(job, MOST_FINDINGS);
    return has_errors ? EXIT_WRONG : EXIT_OK;
}
