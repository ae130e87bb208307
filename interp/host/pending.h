/* The temporary files of unfinished outputs, which must not outlive the process. */
#ifndef JANUS_HOST_PENDING_H
#define JANUS_HOST_PENDING_H

/* Creates a file as mkstemp does, and remembers it. The name must last until it is forgotten. */
int pending_create(char *name);
void pending_forget(const char *name);
/* Call this just before the process ends. It is safe in a signal handler. */
void pending_remove_all(void);

#endif
