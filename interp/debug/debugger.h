/* The debugger: takes commands as lines of text, and answers into a buffer. */
#ifndef JANUS_DEBUG_DEBUGGER_H
#define JANUS_DEBUG_DEBUGGER_H

#include "debug/stepper.h"

/* A place, found once, and its value when it was last looked at. */
typedef struct Watch {
    char *name;
    Value view, last;
    size_t depth;          /* of the frame that owns it */
    const Variable *owner; /* NULL if it is in the store */
} Watch;

/* It stops before a line, or on entering a procedure, and perhaps only if a condition holds. */
typedef struct Breakpoint {
    Line line;
    const Name *procedure; /* NULL for a line */
    char *condition;       /* its text, or NULL */
} Breakpoint;

typedef VECTOR(Breakpoint) Breakpoints;

/* A variable as it was when the current command began. */
typedef struct Memory {
    const Variable *variable;
    const Cell *address;
    Value value;
} Memory;

/* Starts with the first group of fields set, and the rest zero. */
typedef struct Debugger {
    Stepper stepper;
    Names *names;
    Buffer *out;
    Diagnostics *errors;      /* to be shown before `out`, and cleared, after each command */
    bool (*must_pause)(void); /* asked at each step */

    size_t frames_up; /* from the innermost frame, to the one whose variables are shown */
    Breakpoints breakpoints;
    VECTOR(Watch) watches;
    VECTOR(Memory) memories;
    Source *typed; /* the latest expression, to which errors refer */
    bool has_failed, is_over;
} Debugger;

/* commands.c */
void debugger_obey(Debugger *debugger, const char *line);
/* Whether the command is a step, which an empty line may repeat. */
bool is_repeatable(const char *line);

/* words.c */
#define SPACES " \t\r\n"
/* Takes the first word off the text, or returns NULL. No separator counts inside brackets. */
char *next_word(char **text, const char *separators);
/* Reads a number from 1 up, and lowers it to `largest`. Returns false after complaining. */
bool read_positive(Debugger *debugger, const char *word, uint64_t largest, uint64_t *number);

/* motion.c */
typedef enum Goal {
    GOAL_STEP,
    GOAL_OVER, /* a step, with any call that it enters */
    GOAL_OUT,
    GOAL_LIMIT,
} Goal;

/* Returns whether it got there, unhindered by a breakpoint, a watch, an error or a limit. */
bool debugger_move(Debugger *debugger, Direction heading, Goal goal, uint64_t count);
/* Moves, then says what has changed and where it is. */
void debugger_go(Debugger *debugger, Direction heading, Goal goal, uint64_t count);

/* Goes back to the start in silence, and then forward. */
void debugger_restart(Debugger *debugger);

/* locations.c. A location is LINE, FILE:LINE or a procedure. It is kept as a Breakpoint that has no
 * condition. */

/* Is given the line of a step, and the innermost variable that is in scope before it. */
typedef void StepVisitor(void *context, Line line, const Variable *scope);

void for_each_step(const Debugger *debugger, StepVisitor *visit, void *context);
/* Reads up to the end of the text. If `has_condition` is not NULL, it also stops behind the word
 * `if`, and sets that. Returns false after an error. */
bool read_locations(Debugger *debugger, char **text, Breakpoints *locations, bool *has_condition);
/* The first line at or after the location that has a statement. There may be no such line. */
Line line_with_step(const Debugger *debugger, Breakpoint location);
/* Shows the source around each location in the text, or else around the current line. */
void list_locations(Debugger *debugger, char *text);

/* breakpoints.c. If one location in the text is faulty, nothing changes. */
void add_breakpoints(Debugger *debugger, char *text);
void delete_breakpoints(Debugger *debugger, char *text);
bool has_breakpoint(const Debugger *debugger, Line line);
/* Whether a breakpoint stops the run here. If so, it has been announced. */
bool reaches_breakpoint(Debugger *debugger);

/* watches.c */
void add_watch(Debugger *debugger, const char *text);
/* An empty text deletes all watches. */
void delete_watch(Debugger *debugger, const char *text);
/* Whether a watched place has changed, or has left its scope. If so, that has been announced. */
bool trips_watch(Debugger *debugger);

/* inspect.c */
/* Makes the text the one that errors refer to, and parses it. NULL after an error. */
const AstExpr *parse_typed(Debugger *debugger, Arena *arena, const char *text, Diagnostics *errors);
/* Parses and checks the text in the selected frame. After an error, the piece's value is NULL. */
Piece read_expression(Debugger *debugger, Arena *arena, const char *text, Evaluator *evaluator);
void show_expression(Debugger *debugger, const char *text);
/* Writes the text, then "line 3" or "other.ja:3", then `after`. */
void say_with_line(Debugger *debugger, const char *text, Line line, const char *after);
void show_store(Debugger *debugger);
void show_position(Debugger *debugger);
void show_chain(Debugger *debugger);
/* Selects a frame so many calls further out, or further in, and shows it. */
void select_frame(Debugger *debugger, bool is_outward, uint64_t count);
/* Shows the source around the line. If that is no line, the current one is taken. */
void show_source(Debugger *debugger, Line line);

static inline const Source *debugged_source(const Debugger *debugger)
{
    return debugger->stepper.machine->program->source;
}

static inline const Frame *selected_frame(const Debugger *debugger)
{
    return debugger->stepper.machine->frame - debugger->frames_up;
}

static inline Line current_line(const Debugger *debugger)
{
    return stepper_frame_line(&debugger->stepper, selected_frame(debugger));
}

#endif
