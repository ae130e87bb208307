# Tests, linters, fuzzing and coverage. Each variant builds in a folder of its own.

.PHONY: test sanitize strict lint format coverage fuzz

JOBS         ?= $(shell getconf _NPROCESSORS_ONLN)
FUZZ_SECONDS ?= 600

SANITIZERS := -fsanitize=address,undefined -fno-sanitize-recover=all
STRICT     := -Werror -Wpedantic -Wconversion -Wshadow -Wstrict-prototypes -Wmissing-prototypes \
              -Wwrite-strings -Wformat=2 -Wundef -Wvla
TIDY_FLAGS := -fno-caret-diagnostics -Xclang -analyzer-config -Xclang max-nodes=75000
SOURCE     := $(filter-out %/settings.h,$(wildcard interp/*/*.c interp/*/*/*.c interp/emit/runtime/*.h))
TEST_CODE  := $(wildcard tests/*.c tests/*/*.c)
HEADERS    := $(filter-out $(SOURCE),$(wildcard interp/*.h interp/*/*.h interp/*/*/*.h \
              tests/*.h tests/*/*.h))
JANUS_CODE := $(wildcard programs/*.ja programs/*/*.ja)
VARIANT     = $(MAKE) --no-print-directory -s -j$(JOBS) BUILD=$(BUILD)/$@
FFT_PARTS  := $(filter-out %/main.o,$(FFT)) $(HOST)

$(BUILD)/tests/%.o: CPPFLAGS += -Itests

$(BUILD)/run-tests: $(call objects,tests tests/support) $(BUILD)/interp/cli/z3.o $(FFT_PARTS) \
                    $(EMIT) $(TOOLS) $(CORE)
	$(LINK) $$(pkg-config --libs check) -lfftw3 -lsndfile -lgmp -lm

# The slowest first, for the sake of -j.
SUITES := transcript compiled verify
SUITES += $(filter-out $(SUITES),$(patsubst tests/%_test.c,%,$(wildcard tests/*_test.c)))

# Without -j, it still uses all cores.
test: | $(DEPS)
	@$(MAKE) --no-print-directory -s $(if $(filter -j%,$(MAKEFLAGS)),,-j$(JOBS)) $(addprefix test-,$(SUITES))

test-%: $(BUILD)/janus $(BUILD)/janus-fft $(BUILD)/run-tests
	@CC='$(CC)' CK_RUN_SUITE=$* $(BUILD)/run-tests $(BUILD)

# A finding must not look like exit code 1. The other settings only save time, and so does leaving
# out `compiled`, which spends its time in the C compiler.
sanitize: export UBSAN_OPTIONS := exitcode=99
sanitize: export ASAN_OPTIONS := exitcode=99:allocator_may_return_null=1:quarantine_size_mb=8:malloc_context_size=3
sanitize: | $(DEPS)
	RANDOM_PROGRAMS=6 $(VARIANT) CFLAGS='-O1 -g $(SANITIZERS)' \
	    $(addprefix test-,$(filter-out compiled,$(SUITES)))

strict: | $(DEPS)
	@echo gcc clang | xargs -n 1 -P $(JOBS) sh -c \
	    '$$0 $(LANGUAGE) $(WARNINGS) $(STRICT) -fsyntax-only $(filter %.c,$(SOURCE)) && \
	     $$0 $(LANGUAGE) $(WARNINGS) $(STRICT) -fsyntax-only -Wno-unused-function -x c \
	        $(filter %.h,$(SOURCE))'

lint: $(BUILD)/janus
	@.make/layers
	@$(BUILD)/janus fmt --check $(JANUS_CODE)
	@clang-format --dry-run --Werror $(SOURCE) $(TEST_CODE) $(HEADERS)
	@echo $(SOURCE) $(TEST_CODE) | xargs -n 1 -P $(JOBS) sh -c \
	    'clang-tidy --quiet "$$@" -- -x c $(LANGUAGE) -Itests $(TIDY_FLAGS)' clang-tidy

format: $(BUILD)/janus
	$(BUILD)/janus fmt $(JANUS_CODE)
	clang-format -i $(SOURCE) $(TEST_CODE) $(HEADERS)

coverage: | $(DEPS)
	rm -rf $(BUILD)/$@
	$(VARIANT) CC=gcc CFLAGS='-O0 -g --coverage' test
	.make/coverage $(BUILD)/$@

$(BUILD)/fuzz-%: $(BUILD)/tests/fuzz/%.o $(EMIT) $(TOOLS) $(CORE)
	$(LINK) -fsanitize=fuzzer -lgmp

fuzz: | $(DEPS)
	$(VARIANT) CC=clang CFLAGS='-O1 -g -fsanitize=fuzzer-no-link $(SANITIZERS)' \
	    $(BUILD)/$@/fuzz-program $(BUILD)/$@/fuzz-store
	.make/fuzz $(BUILD)/$@ $(FUZZ_SECONDS)
