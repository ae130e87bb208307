#include "cli/job.h"
ExitCode command_trace(Job *job) { (void)job; return EXIT_USAGE; }
ExitCode command_debug(Job *job) { (void)job; return EXIT_USAGE; }
ExitCode command_compile(Job *job) { (void)job; return EXIT_USAGE; }
