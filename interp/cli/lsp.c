/* `janus lsp`: runs the language server on the standard streams. */
#include "lsp/lsp.h"
#include "cli/job.h"

ExitCode command_lsp(Job *job)
{
    if (!session_configure(&job->janus)) {
        show_errors(job);
        return EXIT_USAGE;
    }
    const Words *companions = &job->options->companions;
    const ServerSettings settings = {job->janus.options, companions->items, companions->count};
    return lsp_serve(stdin, stdout, &settings) ? EXIT_OK : EXIT_WRONG;
}
