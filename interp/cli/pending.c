#include "cli/job.h"
ExitCode command_compile(Job *job) { (void)job; return EXIT_USAGE; }
