/* Stands in for the settings that `janus compile` writes, so that this folder can be checked. */
#ifndef JANUS_RUNTIME_SETTINGS_H
#define JANUS_RUNTIME_SETTINGS_H

#define SOURCE_NAME "program.ja"
#define INT_BITS 0U  /* of -m */
#define INT_PRIME "" /* of -p */
#define STARTS_SMALL 1
#define BIG_CONSTANTS 1
#define MAX_DEPTH 1000U
#define MAX_CELLS 1000
#define MAX_BITS 1000U
#define MAX_INPUT_BITS 1000U
#define MAX_MEMORY 1000000U

#endif
