/* Translates a run's bytecode to C, loads the machine code for that C, and runs with it. */
#include "cli/native.h"

#include <dlfcn.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/utsname.h>
#include <unistd.h>

#include "cli/interrupts.h"
#include "emit/native/translate.h"
#include "host/pending.h"

/* The object holds its whole key under this name, so a clash of names cannot run the wrong code. */
#define KEY_SYMBOL "janus_native_key"

typedef struct Native {
    Job *job;
    Heap heap; /* of its own, so that the text does not count toward --max-memory */
    Units units;
    Buffer command;
    Buffer key; /* all that the machine code depends on: the system, the command and the C */
    int cache;
    void *object;
} Native;

static void write_key(Native *native)
{
    struct utsname system = {0};
    uname(&system);
    write_compiler_command(&native->command);
    buffer_printf(&native->key, "/* %s %s, ", system.sysname, system.machine);
    buffer_printf(&native->key, "command %s */\n", cache_name(&native->command).text);
    translate_units(&native->job->janus.machine, &native->units, &native->key);
}

/* The key is C, and this adds it to itself as a string. */
static void write_code(const Buffer *key, Buffer *code)
{
    buffer_add(code, key->text);
    buffer_add(code, "const char " KEY_SYMBOL "[] = \"");
    for (const char *next = key->text; *next; next++) {
        if (strchr("\"\\?\n", *next))
            buffer_add(code, "\\");
        buffer_append(code, *next == '\n' ? "n" : next, 1);
    }
    buffer_add(code, "\";\n");
}

static bool load(Native *native, const char *path)
{
    void *const object = dlopen(path, RTLD_NOW | RTLD_LOCAL);
    const char *const key = object ? dlsym(object, KEY_SYMBOL) : NULL;
    if (key && strcmp(key, native->key.text) == 0)
        native->object = object;
    else if (object)
        dlclose(object);
    return native->object != NULL;
}

/* By its descriptor, so that the file that is loaded is the file that was checked. */
static bool load_from_cache(Native *native)
{
    const int file = cache_fetch(native->cache, cache_name(&native->key));
    if (file < 0)
        return false;
    char path[32];
    snprintf(path, sizeof path, "/dev/fd/%d", file);
    const bool is_loaded = load(native, path);
    close(file);
    return is_loaded;
}

static void compile_in(Native *native, const Buffer *code, const char *folder)
{
    Buffer path = {.heap = &native->heap};
    buffer_printf(&path, "%s/XXXXXX", folder);
    const int file = pending_create(path.text);
    if (file < 0) {
        complain(EXIT_USAGE, "cannot write in '%s': %s", folder, strerror(errno));
        return;
    }
    close(file);
    if (compile_shared_object(native->command.text, code, path.text)) {
        cache_keep(native->cache, cache_name(&native->key), path.text);
        /* The cache comes first, since some systems run nothing from their temporary folder. */
        if (!load_from_cache(native) && !load(native, path.text)) {
            const char *const reason = dlerror();
            complain(EXIT_USAGE, "cannot load what the C compiler made: %s",
                     reason ? reason : "it is not this program");
        }
    }
    unlink(path.text);
    pending_forget(path.text);
}

static void compile(Native *native)
{
    const char *const temporary = getenv("TMPDIR");
    Buffer code = {.heap = &native->heap};
    Buffer folder = {.heap = &native->heap};
    write_code(&native->key, &code);
    buffer_printf(&folder, "%s/janus-XXXXXX", temporary && *temporary ? temporary : "/tmp");
    if (mkdtemp(folder.text) == NULL) {
        complain(EXIT_USAGE, "cannot make the folder '%s': %s", folder.text, strerror(errno));
        return;
    }
    /* -t is the time for the run, which must not depend on what is in the cache. */
    cancel_deadline();
    compile_in(native, &code, folder.text);
    rmdir(folder.text);
    if (native->job->options->seconds > 0)
        set_deadline(native->job->options->seconds, EXIT_TIMEOUT);
}

static void find_machine_code(void *context)
{
    Native *native = context;
    write_key(native);
    native->cache = cache_open(&native->heap);
    if (!load_from_cache(native))
        compile(native);
    if (native->cache != NO_CACHE)
        close(native->cache);
    NativeCode *const *table = native->object ? dlsym(native->object, NATIVE_TABLE) : NULL;
    for (size_t i = 0; table && i < native->units.count; i++)
        native->units.items[i]->native = table[i];
}

bool native_run(Job *job, JanusStatus *status)
{
    Janus *janus = &job->janus;
    Machine *machine = &janus->machine;
    Native native = {
        job, {.limit = SIZE_MAX}, .command.heap = &native.heap, .key.heap = &native.heap};
    machine->style = CODE_NATIVE;
    if (job->options->seconds == 0)
        machine->keep_going = NULL; /* the machine code then need not count its loops */
    machine_start(machine, janus->entry, job->options->direction, janus->arguments.items);
    machine_list_units(machine, &native.units);
    const bool has_room = heap_try(&native.heap, find_machine_code, &native);
    heap_release(&native.heap);
    heap_free(&janus->heap, native.units.items);
    if (!has_room)
        heap_exhausted(&janus->heap);
    if (native.object == NULL)
        return false;
    *status = session_conclude(janus, machine_execute(machine));
    dlclose(native.object);
    return true;
}
