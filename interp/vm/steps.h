/* What each instruction does, as a macro for the loop in vm/execute.c, whose variables it uses.
 *
 * DO_X leaves `pc` at its own instruction, so that several can be strung together as one of
 * vm/fusions.h. If it jumps, fails or needs a slow path, the rest of the string is not run: the
 * instructions of the rest are still in the code, and the loop comes to them one by one. */
#ifndef JANUS_VM_STEPS_H
#define JANUS_VM_STEPS_H

#define A registers[pc->a]
#define B registers[pc->b]
#define C registers[pc->c]
#define K pc->k
#define AT_A *cells_at(A)
#define I32(cell) (int32_t)((cell) >> 32)
#define HEAP machine->types->heap

/* NOLINTBEGIN(bugprone-macro-parentheses): statements, labels and operators take none */
#define DISPATCH() goto *handlers[pc->opcode]
#define NEXT() goto *handlers[(++pc)->opcode]

#define TAKE_JUMP()                                                                                \
    if (UNLIKELY(pc->c == JUMP_FAILS))                                                             \
        goto fail;                                                                                 \
    pc += pc->c;                                                                                   \
    if (UNLIKELY(--fuel < 0))                                                                      \
        goto refuel;                                                                               \
    DISPATCH()

#define JUMP_IF(condition)                                                                         \
    if (condition) {                                                                               \
        TAKE_JUMP();                                                                               \
    }

#define JUMP_IF_INTS(x, relation, y)                                                               \
    JUMP_IF(LIKELY(int_both_small(x, y)) ? (x)relation(y) : int_compare(x, y) relation 0)

/* Points `cell` at an element of the array in the register `array`. */
#define INDEX(array, offset)                                                                       \
    value = (Cell)as_index((Int)((uint64_t)C + (uint64_t)(offset)));                               \
    if (UNLIKELY((uint64_t)value >= (uint64_t)(&(array))[1]))                                      \
        goto fail;                                                                                 \
    cell = cells_at(array) + value

/* Sets the target to `value`, if `quick` computes that from the small Ints `left` and `right`. */
#define ARITHMETIC(target, x, y, quick)                                                            \
    left = (x);                                                                                    \
    right = (y);                                                                                   \
    if (UNLIKELY(!int_both_small(left, right) || !(quick))) {                                      \
        cell = &(target);                                                                          \
        goto slow_arithmetic;                                                                      \
    }                                                                                              \
    (target) = value

#define SUM !__builtin_add_overflow(left, right, &value)
#define DIFFERENCE !__builtin_sub_overflow(left, right, &value)
#define PRODUCT !__builtin_mul_overflow(left, int_small_value(right), &value)
#define QUOTIENT right > 0 && (value = int_small(floor_divide(left, right)), true)
#define REST right > 0 && (value = floor_remainder(left, right), true)
#define SHIFTED right >= 0 && (value = floor_shift(left, (uint64_t)right / 2) & ~1, true)
#define RAISED                                                                                     \
    as_index(right) < 63 && !__builtin_mul_overflow(left, INT64_C(1) << as_index(right), &value)
#define BITS(op) (value = left op right, true)

/* Frees large temporaries. It may be used only between statements. */
#define TIDY()                                                                                     \
    if (UNLIKELY(is_littered)) {                                                                   \
        free_temporaries(machine);                                                                 \
        is_littered = false;                                                                       \
    }

#define WORDS(target, x, op, y) (target) = (Cell)((uint64_t)(x)op(uint64_t)(y))

#define FAIL_IF(condition)                                                                         \
    if (UNLIKELY(condition)) {                                                                     \
        goto fail;                                                                                 \
    }

/* Moves a counter on. */
#define STEP()                                                                                     \
    if (LIKELY(int_is_small(A) && !__builtin_add_overflow(A, K, &value))) {                        \
        A = value;                                                                                 \
    } else {                                                                                       \
        FAIL_IF(compute(machine, pc, &A, A, K) < 0)                                                \
    }

/* clang-format off */
#define DO_NONE           (void)0
#define DO_POINTER        A = K
#define DO_CONSTANT       A = K
#define DO_MOVE           A = B
#define DO_MOVE_MANY      memcpy(&A, &B, (size_t)K * sizeof(Cell))
#define DO_COPY           A = LIKELY(int_is_small(B)) ? B : int_clone(HEAP, B)
#define DO_ADDRESS        A = cell_from_pointer(&B)
#define DO_LOAD           A = *cells_at(B)
#define DO_GET            INDEX(B, K); A = *cell
#define DO_ELEMENT        INDEX(B, K); A = cell_from_pointer(cell)
#define DO_SIZE           A = int_small(B)
#define DO_SWAP           cell_swap(&A, &B)
#define DO_SWAP_ELEMENT   INDEX(B, K); cell_swap(&A, cell)
#define DO_SWAP_CELL      cell_swap(&A, cells_at(B))
#define DO_SWAP_INDIRECT  cell_swap(cells_at(A), cells_at(B))

#define DO_ADD            ARITHMETIC(A, B, C, SUM)
#define DO_ADD_K          ARITHMETIC(A, B, K, SUM)
#define DO_SUBTRACT       ARITHMETIC(A, B, C, DIFFERENCE)
#define DO_MULTIPLY       ARITHMETIC(A, B, C, PRODUCT)
#define DO_MULTIPLY_K     ARITHMETIC(A, B, K, PRODUCT)
#define DO_DIVIDE         ARITHMETIC(A, B, C, QUOTIENT)
#define DO_DIVIDE_K       ARITHMETIC(A, B, K, QUOTIENT)
#define DO_REMAINDER      ARITHMETIC(A, B, C, REST)
#define DO_REMAINDER_K    ARITHMETIC(A, B, K, REST)
#define DO_SHIFT_LEFT     ARITHMETIC(A, B, C, RAISED)
#define DO_SHIFT_RIGHT    ARITHMETIC(A, B, C, SHIFTED)
#define DO_SHIFT_RIGHT_K  ARITHMETIC(A, B, K, SHIFTED)
#define DO_AND            ARITHMETIC(A, B, C, BITS(&))
#define DO_AND_K          ARITHMETIC(A, B, K, BITS(&))
#define DO_OR             ARITHMETIC(A, B, C, BITS(|))
#define DO_XOR            ARITHMETIC(A, B, C, BITS(^))

#define DO_WORD_ADD             WORDS(A, B, +, C)
#define DO_WORD_ADD_K           WORDS(A, B, +, K)
#define DO_WORD_SUBTRACT        WORDS(A, B, -, C)
#define DO_WORD_MULTIPLY        WORDS(A, B, *, C >> K)
#define DO_WORD_MULTIPLY_K      WORDS(A, B, *, K)
#define DO_WORD_SHIFT_RIGHT_K   WORDS(A, (uint64_t)B >> pc->c, &, K)
#define DO_SIGNED_SHIFT_RIGHT_K WORDS(A, B >> pc->c, &, K)
#define DO_WORD_AND             WORDS(A, B, &, C)
#define DO_WORD_AND_K           WORDS(A, B, &, K)
#define DO_WORD_OR              WORDS(A, B, |, C)
#define DO_WORD_XOR             WORDS(A, B, ^, C)
#define DO_WORD_XOR_K           WORDS(A, B, ^, K)
#define DO_FRACTION             WORDS(A, fraction_product(I32(B), I32(C)), <<, 32)
#define DO_INT_TO_WORD          WORDS(A, low_word(B), <<, K)

#define DO_ADD_TO                ARITHMETIC(AT_A, AT_A, B, SUM)
#define DO_ADD_K_TO              ARITHMETIC(AT_A, AT_A, K, SUM)
#define DO_SUBTRACT_FROM         ARITHMETIC(AT_A, AT_A, B, DIFFERENCE)
#define DO_XOR_INTO              ARITHMETIC(AT_A, AT_A, B, BITS(^))
#define DO_MULTIPLY_INTO         ARITHMETIC(AT_A, AT_A, B, right != 0 && PRODUCT)
#define DO_DIVIDE_INTO           ARITHMETIC(AT_A, AT_A, B, QUOTIENT && left % right == 0)
#define DO_WORD_ADD_TO           WORDS(AT_A, AT_A, +, B)
#define DO_WORD_SUBTRACT_FROM    WORDS(AT_A, AT_A, -, B)
#define DO_WORD_XOR_INTO         WORDS(AT_A, AT_A, ^, B)
#define DO_UPDATE                ARITHMETIC(AT_A, AT_A, B, false)
#define DO_ADD_TO_ELEMENT        INDEX(A, K); ARITHMETIC(*cell, *cell, B, SUM)
#define DO_SUBTRACT_FROM_ELEMENT INDEX(A, K); ARITHMETIC(*cell, *cell, B, DIFFERENCE)

#define DO_JUMP                TAKE_JUMP()
#define DO_IF_EQUAL            JUMP_IF(ints_equal(A, B))
#define DO_IF_UNEQUAL          JUMP_IF(!ints_equal(A, B))
#define DO_IF_LESS             JUMP_IF_INTS(A, <, B)
#define DO_IF_AT_MOST          JUMP_IF_INTS(A, <=, B)
#define DO_IF_LESS_K           JUMP_IF_INTS(A, <, K)
#define DO_IF_AT_MOST_K        JUMP_IF_INTS(A, <=, K)
#define DO_IF_GREATER_K        JUMP_IF_INTS(A, >, K)
#define DO_IF_AT_LEAST_K       JUMP_IF_INTS(A, >=, K)
#define DO_IF_SAME             JUMP_IF(A == B)
#define DO_IF_DIFFERENT        JUMP_IF(A != B)
#define DO_IF_SAME_K           JUMP_IF(A == K)
#define DO_IF_DIFFERENT_K      JUMP_IF(A != K)
#define DO_IF_SIGNED_LESS      JUMP_IF(A < B)
#define DO_IF_SIGNED_AT_MOST   JUMP_IF(A <= B)
#define DO_IF_UNSIGNED_LESS    JUMP_IF((uint64_t)A < (uint64_t)B)
#define DO_IF_UNSIGNED_AT_MOST JUMP_IF((uint64_t)A <= (uint64_t)B)

#define DO_DROP                if (UNLIKELY(!int_is_small(A))) int_clear(HEAP, &A)
#define DO_RETIRE              FAIL_IF(!ints_equal(A, B)); DO_DROP
#define DO_GET_OTHER           INDEX(B, 0); FAIL_IF(cell == cells_at(registers[K])); A = *cell
#define DO_DEPTH               A = int_small(stack_depth(stack_at(B)))
#define DO_STEP_THEN_TEST      STEP(); JUMP_IF(!ints_equal(A, B))
#define DO_TEST_THEN_STEP      if (!ints_equal(A, B)) { STEP(); TAKE_JUMP(); }
#define DO_WORD_STEP_THEN_TEST WORDS(A, A, +, K); JUMP_IF(A != B)
#define DO_WORD_TEST_THEN_STEP if (A != B) { WORDS(A, A, +, K); TAKE_JUMP(); }
/* clang-format on */

#define DO_ROW                                                                                     \
    FAIL_IF(as_index(C) >= (uint64_t)(&B)[1]);                                                     \
    value = LIKELY(K == 1) ? (&B)[2] : row_length(&B + 2, K);                                      \
    A = cell_from_pointer(cells_at(B) + as_index(C) * (uint64_t)value);                            \
    (&A)[1] = (&B)[2];                                                                             \
    for (int64_t i = 2; UNLIKELY(i <= K); i++) {                                                   \
        (&A)[i] = (&B)[i + 1];                                                                     \
    }

#define DO_TOP                                                                                     \
    stack = stack_at(B);                                                                           \
    FAIL_IF(stack_depth(stack) == 0);                                                              \
    A = stack->items[stack->count - 1]

#define DO_PUSH                                                                                    \
    cell = pc->c ? cells_at(A) : &A;                                                               \
    stack = stack_at(B);                                                                           \
    if (UNLIKELY(K || !stack || stack->count >= stack->capacity))                                  \
        goto slow_push;                                                                            \
    stack->items[stack->count++] = *cell;                                                          \
    *cell = 0

#define DO_POP                                                                                     \
    cell = pc->c ? cells_at(A) : &A;                                                               \
    stack = stack_at(B);                                                                           \
    if (UNLIKELY(K || *cell != 0 || !stack || stack->count <= stack->floor))                       \
        goto slow_pop;                                                                             \
    *cell = stack->items[--stack->count]

/* These are too long to repeat, so each stands once in the loop. */
#define DO_SAME goto do_same
#define DO_WORD_DIVIDE goto do_word_divide
#define DO_WORD_SHIFT goto do_word_shift
#define DO_WORD_TO_INT goto do_word_to_int
#define DO_CONVERT goto do_convert
#define DO_COMPUTE goto do_compute
#define DO_CALL goto do_call
#define DO_RETURN goto do_return
#define DO_PERFORM goto do_perform
#define DO_NATIVE goto do_native
#define DO_PAUSE goto do_pause
#define DO_FINISH goto do_finish

/* A later part of a fusion. */
#define THEN(name)                                                                                 \
    pc += OPCODE_##name != OPCODE_NONE;                                                            \
    DO_##name
/* NOLINTEND(bugprone-macro-parentheses) */

#endif
