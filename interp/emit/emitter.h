/* The state of writing C, shared by the files of this folder. What the generated code calls is in
 * runtime/. Expressions are built as strings, which last as long as the emitter. */
#ifndef JANUS_EMIT_EMITTER_H
#define JANUS_EMIT_EMITTER_H

#include "core/ranges.h"
#include "core/redundancy.h"
#include "emit/emit.h"

enum { WORD_BITS = 64 };
/* A number of bits that stands for "any number". */
enum { UNBOUNDED = 1000 };

typedef struct External {
    const char *name, *parameters;
} External;

/* The parts of runtime/ that not every program needs. */
typedef enum Support {
    SUPPORT_GMP,
    SUPPORT_DEEP_STACK,
    SUPPORT_WIDE,
    SUPPORT_STRUCTS,
    SUPPORT_CHARACTERS,
    SUPPORT_INPUT,
    SUPPORT_COUNT,
} Support;

/* The parts of the output, in order: the functions for all integers, the entries from C, and the
 * functions for small integers. */
typedef enum Section { SECTION_GENERAL, SECTION_ENTRIES, SECTION_SMALL } Section;

/* The text of an expression, while later ones are still being written. */
typedef struct Operand {
    const char *type; /* in C */
    const char *text;
    size_t end; /* in the output, of the statements that it needs */
} Operand;

typedef struct Emitter {
    Program *program;
    const Types *types;
    const EmitOptions *options;
    Diagnostics *errors;
    Arena arena;
    Buffer out;
    unsigned indent;
    bool is_large;     /* the program as a whole */
    bool starts_small; /* each routine has a second pair of functions, for runtime/small.h */
    Section section;

    /* What the text so far needs. */
    bool needs[SUPPORT_COUNT];
    size_t big_constants;
    VECTOR(External) externals;
    const char **routine_names; /* by index */
    unsigned *routine_numbers;  /* among those of one procedure */

    /* Of the current function. */
    const Routine *routine;
    Direction direction;
    const char **names;   /* by variable index */
    bool *is_pointer;     /* by variable index: whether a scalar is reached through a pointer */
    unsigned *bit_bounds; /* by variable index: the most bits that a temporary Int can have */
    unsigned helpers;     /* how many names have been made up */
    int64_t frame_cells;  /* of its parameters and small arrays, at this point */
    const Expr *hoisted;  /* the end of the current loop, which is computed before the loop */
    const char *hoisted_name;
    const Place *guarded[2]; /* whose objects are in `target0` and `target1` */
    unsigned guarded_count;
} Emitter;

/* text.c */
const char *c_text(Emitter *emitter, const char *format, ...) PRINTF_LIKE(2, 3);
const char *take_text(Emitter *emitter, Buffer *buffer);
void c_line(Emitter *emitter, const char *format, ...) PRINTF_LIKE(2, 3);
/* Puts a line at an earlier offset of the output. */
void insert_line(Emitter *emitter, size_t offset, const char *line);
void open_block(Emitter *emitter, const char *heading);
void close_block(Emitter *emitter);
/* The user's text, as a C string or inside a C comment. */
const char *string_literal(Emitter *emitter, const char *string);
const char *comment_text(Emitter *emitter, const char *string);
const char *c_where(Emitter *emitter, Span span);
const char *number_text(Emitter *emitter, Int number);

/* order.c. Each text that is returned must be used once, in the next line. */
/* Marks where in the output a text has just been made. */
Operand operand_here(const Emitter *emitter, const char *type, const char *text);
/* Each returns the text itself, or else a new variable that holds its value. */
const char *held_if_long(Emitter *emitter, const char *type, const char *text);
const char *held_if_fallible(Emitter *emitter, const char *type, const char *text);
/* The operand, such that its faults come before those of `later`, which was made after it. */
const char *evaluated_before(Emitter *emitter, Operand first, const char *later);
/* The operators &&, || and ?:, which do not evaluate all of their operands. */
const char *short_circuit(Emitter *emitter, Operand left, Operator op, const char *right);
const char *chosen(Emitter *emitter, Operand condition, Operand if_true, const char *if_false);

/* names.c */
const char *c_spelling(Emitter *emitter, const char *name);
void name_routines(Emitter *emitter);
void name_variables(Emitter *emitter, const Routine *routine);
/* Of the function that runs the routine in this direction. */
const char *function_name(Emitter *emitter, const Routine *routine, Direction direction);
const char *helper_name(Emitter *emitter, const char *stem);
const char *c_type(const Emitter *emitter, Type type);
const char *pointer_type(Emitter *emitter, Type type);
/* The type in which the user's own C sees a cell. */
const char *foreign_type(const Emitter *emitter, Type type);
/* The first two fields of an Object, of runtime/objects.h. */
const char *object_kind(Emitter *emitter, Type type);

static inline const char *direction_suffix(Direction direction)
{
    return direction == FORWARD ? "forward" : "reverse";
}

/* emit_place.c */
const char *place_cell(Emitter *emitter, const Place *place);
/* The address of its first cell. */
const char *place_address(Emitter *emitter, const Place *place);
const char *place_sizes(Emitter *emitter, const Place *place);
const char *place_object(Emitter *emitter, const Place *place);
/* The cell that an access reads, checked against the guarded places. */
const char *accessed_cell(Emitter *emitter, const Expr *access);
/* The whole array or stack that an access reads, checked in the same way. */
const char *accessed_object(Emitter *emitter, const Expr *access);

/* emit_expr.c */
/* The value, in the C type that stands for its Janus type. */
const char *typed_value(Emitter *emitter, const Expr *expr);
/* An integer as a `word`, of which only the bits that its type has are sure to be right. */
const char *word_value(Emitter *emitter, const Expr *expr);
/* An integer of any type as an Int. */
const char *exact_value(Emitter *emitter, const Expr *expr);
/* A `word` cut down to the type. */
const char *narrowed(Emitter *emitter, Type type, const char *word);
const char *equality(Emitter *emitter, Type type, const char *left, const char *right);
const char *operator_name(Operator op);

/* bounds.c */
/* The most bits that the magnitude of an Int expression can have, but at most UNBOUNDED. */
unsigned bit_bound(const Emitter *emitter, const Expr *expr);
/* Whether it fits the Int of runtime/bounded.h, and cannot reach the limit on integer size. */
bool is_bounded(const Emitter *emitter, const Expr *expr);

/* emit_stmt.c */
void emit_block(Emitter *emitter, Block block);
void emit_check(Emitter *emitter, const char *condition, Span span, const char *message);

/* emit_call.c */
bool takes_value(const Routine *routine, const Variable *parameter);
/* Writes the functions for both directions. */
void emit_routine(Emitter *emitter, Routine *routine, Buffer *prototypes);
/* Adds to a list, which call_with then uses up. `sizes` is NULL for a scalar. */
void add_argument(Buffer *list, const Routine *callee, const char *cells, const char *sizes);
const char *call_with(Emitter *emitter, const Routine *callee, Direction direction, Buffer *list);
const char *call_text(Emitter *emitter, const Routine *callee, Direction direction,
                      const Place *arguments);
void emit_call(Emitter *emitter, const Stmt *stmt);

/* emit_print.c */
void emit_print(Emitter *emitter, const Stmt *stmt);
/* Sorts the variables by name, and prints them. */
void emit_store(Emitter *emitter, Place *store, uint32_t count);

/* emit_change.c */
void emit_change(Emitter *emitter, const Stmt *stmt);

/* emit_local.c */
/* Declares a C variable with this name. It is a scalar, a stack, or an array on the heap. */
void emit_variable(Emitter *emitter, const Declaration *declaration, const char *name);
void emit_local(Emitter *emitter, const Stmt *opening, const Stmt *closing);
void emit_delocal(Emitter *emitter, const Stmt *opening, const Stmt *closing);

/* emit_foreign.c */
void emit_external(Emitter *emitter, const Stmt *stmt);
void emit_public_functions(Emitter *emitter, Routine *entry, Buffer *header);

/* emit.c */
/* The name of the function in runtime/ that starts a run of this routine. */
const char *executor_name(Emitter *emitter, const Routine *entry);

/* support.c */
void write_support(const Emitter *emitter, Buffer *code);
void write_stack_type(Buffer *out);
void write_small_support(Buffer *out);

static inline const Domain *domain_of(const Emitter *emitter, Type type)
{
    return &emitter->types->domains[type];
}

static inline const char *signedness(const Emitter *emitter, Type type)
{
    return domain_of(emitter, type)->is_signed ? "signed" : "unsigned";
}

/* Whether a word type is as wide as its C type, and so wraps as that does. */
static inline bool fills_c_type(const Emitter *emitter, Type type)
{
    const unsigned bits = domain_of(emitter, type)->bits;
    return bits >= 8 && (bits & (bits - 1)) == 0;
}

static inline bool is_small_constant(const Expr *expr)
{
    return expr->kind == EXPR_CONSTANT && int_is_small(expr->constant);
}

static inline bool is_word(const Emitter *emitter, Type type)
{
    return type_is_word(emitter->types, type);
}

static inline bool is_int(const Emitter *emitter, Type type)
{
    return type_is_integer(type) && !is_word(emitter, type);
}

#endif
