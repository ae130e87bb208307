/* Symbolic execution of the core form. Values are terms, and each way to fail is an obligation.
 *
 *                     following each path (explore.c)     by induction (induction.c)
 *     a branch        splits the path                     runs both sides, and merges them
 *     a loop          is run round by round               is proved for any round (loop.c)
 *     a call          is run                              may be proved once, or undo another
 *     an array        is a table of its cells             is a history of writes (memory.c)
 *
 * A function returns false when execution cannot go on: because no input gets past this point, or
 * because of an obstacle, which spoils the whole attempt. */
#ifndef JANUS_VERIFY_SYMBOLIC_H
#define JANUS_VERIFY_SYMBOLIC_H

#include "verify/logic/decide.h"
#include "verify/prove.h"

enum { MOST_BITS = 1 << 16 }; /* in a number that the prover follows */

typedef struct Cells Cells;
typedef struct Plan Plan;

/* The storage of one variable. A stack is like an array, with its depth in `value`. */
typedef struct Object {
    Type type;
    unsigned rank;
    bool is_alive;
    const Term *sizes;
    Term value;
    Cells *cells; /* NULL if all are zero */
} Object;

/* All the objects at one moment. */
typedef VECTOR(Object) State;

/* The first object counts the numbers that have been read. The question's variables follow it. */
enum { TAPE_OBJECT, FIRST_INPUT };

/* A variable or a place: an object, and indices for its first `count` dimensions. */
typedef struct View {
    uint32_t object;
    unsigned count;
    const Term *indices;
} View;

/* What the unknowns with one serial number stand for. Those of the inputs come first. */
typedef struct Serial {
    const Stmt *cause; /* the loop or the call that has forgotten a value; or NULL */
    uint32_t owner;    /* if they stand for an object at a loop's head: Loop.first_serial */
    uint32_t object;   /* whose value it was */
    bool is_cells;
} Serial;

/* A `*=` or `/=` that has succeeded, and that a later one may undo. */
typedef struct Scaling {
    Type type;
    Operator op;
    Term before, operand, after;
} Scaling;

/* One argument of a Deed. */
typedef struct Argued {
    View view;
    Object before, after;
} Argued;

/* A call that has succeeded, and that a later one may undo. */
typedef struct Deed {
    const Routine *routine;
    Direction direction;
    const Argued *arguments;
} Deed;

/* A routine in progress. */
typedef struct Scope {
    Routine *routine;
    uint32_t first_object;
    View *variables;
    struct Scope *caller;
    size_t depth;
    struct Contract *contract; /* see recursion.c */
} Scope;

/* What becomes of a condition that is required. */
typedef enum Mood {
    MOOD_PROVING,
    MOOD_ASSUMING, /* it defines the inputs */
    MOOD_TRUSTING, /* it is proved elsewhere, or the results are only used for guesses */
} Mood;

/* An obligation that could not be proved. */
typedef struct Open {
    Obligation obligation;
    Doubt doubt;
    const Stmt *cause; /* the loop or the call that may be endless */
} Open;

/* The state of one attempt. It has a heap of its own, which is freed as a whole. */
typedef struct Prover {
    Inquiry *inquiry;
    Plan *plan;           /* for induction; NULL if each path is followed */
    const Range *domains; /* of the varied variables */
    bool asks_z3;
    Argument argument;

    Heap heap;
    Arena arena; /* is emptied after each path */
    Terms terms;
    Facts facts;
    Decider decider;
    Types types;
    Range ranges[TYPE_COUNT]; /* of each type's values */
    Int moduli[TYPE_COUNT];
    VECTOR(Serial) serials;
    VECTOR(Open) open;
    VECTOR(const Premise *) forks; /* of the current path; their other sides are yet to come */
    VECTOR(struct Claim) claims;   /* see claim.c */
    uint64_t steps, loads;
    unsigned in_vain, failed_circuits; /* long searches that have decided nothing */

    size_t fork_count;
    State state;
    Scope *scope;
    VECTOR(Scaling) scalings;
    VECTOR(Deed) deeds;
    Mood mood;
    size_t nesting, pass_depth;
    Term premise;    /* what `&&`, `||` and `?` have established to the left of here */
    View guarded[2]; /* the places that the current statement changes, and so may not read */
    unsigned guarded_count;
} Prover;

/* What was known at some point, so that all that was learnt since can be taken back. */
typedef struct Mark {
    FactMark facts;
    size_t scalings, deeds;
} Mark;

static inline Object *object_of(const Prover *prover, View view)
{
    return &prover->state.items[view.object];
}

static inline unsigned view_rank(const Prover *prover, View view)
{
    return object_of(prover, view)->rank - view.count;
}

static inline bool has_cells(const Object *object)
{
    return object->rank > 0 || object->type == TYPE_STACK;
}

static inline unsigned index_count(const Object *object)
{
    return object->type == TYPE_STACK ? 1 : object->rank;
}

/* An array's size in that dimension, or a stack's depth. */
static inline Term size_of(const Object *object, unsigned dimension)
{
    return object->type == TYPE_STACK ? object->value : object->sizes[dimension];
}

/* The range that the object's type allows each of its numbers. */
static inline Range value_range(const Prover *prover, const Object *object)
{
    return prover->ranges[number_type(object->type)];
}

static inline void use_rule(Prover *prover, Rule rule)
{
    prover->argument.rules |= 1U << rule;
}

/* prover.c */

/* Runs work(prover, context), and turns running out of memory into an obstacle. */
void prover_try(Prover *prover, void (*work)(Prover *prover, void *context), void *context);
void prover_open(Prover *prover, Inquiry *inquiry, Plan *plan, size_t memory);
void prover_close(Prover *prover);
/* Records why the attempt cannot cover all inputs, and returns false. */
bool give_up(Prover *prover, const char *obstacle);
/* These return whether the attempt may go on. take_step looks at the clock only now and then. */
bool may_take_time(Prover *prover);
bool take_step(Prover *prover);
Mark mark_knowledge(const Prover *prover);
void retract(Prover *prover, Mark mark);
/* Adds what the attempt has left open to its argument, and gives the inquiry its hints. */
void sum_up(Prover *prover);

/* start.c */

/* Makes the inputs, and assumes what the question assumes. */
bool begin_inputs(Prover *prover);
/* Runs the asked routine on the inputs, but no more than `count` statements of its body. */
bool run_asked(Prover *prover, uint32_t count);

/* obligation.c */

/* Whether the condition is shown to follow from the facts. */
bool holds(Prover *prover, Term condition);
/* Like `holds`, but it tries neither the circuit nor Z3. */
bool plainly_holds(Prover *prover, Term condition);
/* The program fails unless the condition holds. The Mood says what becomes of it, and in each mood
 * it is a fact afterwards. */
bool require(Prover *prover, Term condition, Span span);
bool require_that(Prover *prover, Term a, Operator op, Term b, Span span);
/* Leaves open that the loop or the call ends. The condition only guides the next plan. */
void doubt_ending(Prover *prover, Term condition, const Stmt *stmt, Span span);

/* lead.c */

/* The inputs in the decider's latest guess. */
Lead lead_from_guess(Prover *prover);
/* Gives those inputs to the inquiry, to be run later. */
void leave_lead(Prover *prover);
/* Looks for an input that gets to this point, and leaves it as a lead. */
void find_lead(Prover *prover);
/* Gives the inquiry each constant that something was compared with. */
void collect_hints(Prover *prover);

/* solver.c: returns whether Z3 shows that none of these can fail. If one can, it leaves a lead. */
bool z3_proves(Prover *prover, const Obligation *obligations, size_t count, double share);

/* explore.c. These split the path, so they are only for following each path. */

bool fork_path(Prover *prover, Term condition, bool *holds);
/* Makes the term a constant. If it is outside the range, the constant is the range's low end. */
bool settle_number(Prover *prover, Term *term, Range range);

/* memory.c */

uint32_t new_serial(Prover *prover, Serial serial);
Term unknown_number(Prover *prover, uint32_t serial, Range range);
Cells *unknown_cells(Prover *prover, uint32_t serial, Range range);
/* A table of zeros. When following each path, `store` changes it in place. */
Cells *new_table(Prover *prover, size_t count);
Term *table_cells(const Cells *table);
Cells *copy_cells(Prover *prover, Cells *cells);
Cells *choose_cells(Prover *prover, Term condition, Cells *if_true, Cells *if_false);
/* A range that holds every cell. */
Range cells_range(Prover *prover, const Cells *cells);
/* Whether a loop has written them, at indices that its rounds give. */
bool is_swept(const Cells *cells);
/* The product of the sizes from that dimension on, or a stack's depth; -1 if it is no constant. */
int64_t count_cells(const Object *object, unsigned dimension);
Term load_cell(Prover *prover, const Object *object, const Term *indices);
void store_cell(Prover *prover, Object *object, const Term *indices, Term value);
/* The view is of a scalar or of one cell. */
Term load(Prover *prover, View view);
void store(Prover *prover, View view, Term value);

/* state.c */

State save_state(Prover *prover);
void restore_state(Prover *prover, State state);
/* The new state is `if_true` where the condition holds, and the current state elsewhere. */
void merge_states(Prover *prover, Term condition, State if_true);
/* Gives the object a value of which nothing is known but its type. */
void forget_object(Prover *prover, Object *object, Serial serial);
/* Whether the sizes are the same terms. */
bool have_same_sizes(const Object *a, const Object *b);
View view_element(Prover *prover, View view, Term index);
/* The condition that two places have a cell in common. */
Term views_overlap(Prover *prover, View a, View b);
/* The condition that two arrays or stacks, or rows of them, have the same sizes and cells. */
Term contents_equal(Prover *prover, const Object *a, View in_a, const Object *b, View in_b);
bool swap_views(Prover *prover, View a, View b, const Stmt *stmt);

/* expr.c */

bool symbolic_place(Prover *prover, const Place *place, View *view);
bool symbolic_value(Prover *prover, const Expr *expr, Term *value);

/* arithmetic.c */

Term symbolic_reduce(Prover *prover, Type type, Term term);
/* `*a` becomes the result. */
bool symbolic_apply(Prover *prover, Type type, Term *a, Operator op, Term b, Span span);
bool symbolic_update(Prover *prover, Type type, Term *a, Operator op, Term b, Span span);

/* change.c */

/* Requires a size to be 1 or more, and at least `least`. On a path, it makes it a constant. */
bool require_size(Prover *prover, Term *size, uint32_t least, Span span);
/* Gives up on an array that is too large for a table. */
bool is_small_enough(Prover *prover, const Object *object);
bool run_local(Prover *prover, const Stmt *stmt);
bool run_change(Prover *prover, const Stmt *stmt);

/* stmt.c */

/* Requires the test to come out as expected. */
bool expect(Prover *prover, const Test *test, bool expected);
bool run_block(Prover *prover, Block block);
/* From one test of a loop's exit to the next. */
bool run_round(Prover *prover, const Stmt *loop);

/* call.c */

/* Begins a routine, whose arguments are then to be put in `scope->variables`. */
void enter_routine(Prover *prover, Scope *scope, Routine *routine);
void leave_routine(Prover *prover, Scope *scope);
bool run_body(Prover *prover, Direction direction);
bool run_call(Prover *prover, const Stmt *stmt);

#endif
