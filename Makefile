# Everything is built under $(BUILD). docs/development.md lists the targets.

BUILD  := build
PREFIX ?= /usr/local
CFLAGS ?= -O2 -g
NM     ?= nm

VERSION   := $(shell sed -n 's/^.define JANUS_VERSION "\(.*\)"/\1/p' interp/janus.h)
LANGUAGE  := -std=c11 -D_XOPEN_SOURCE=700 -Iinterp -I$(BUILD)
WARNINGS  := -Wall -Wextra -Wno-missing-field-initializers -Wno-missing-braces
GENERATED := -Wno-unused-function -Wno-unused-but-set-variable
COMPILE    = $(CC) $(LANGUAGE) $(WARNINGS) $(CPPFLAGS) $(CFLAGS) -MMD -MP -c -o $@ $<
LINK       = $(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(LDLIBS)

objects = $(patsubst %.c,$(BUILD)/%.o,$(sort $(wildcard $(addsuffix /*.c,$(1)))))

PARSERS  := $(patsubst %.y,$(BUILD)/%.c,$(wildcard grammar/*.y))
SCANNERS := $(patsubst %.l,$(BUILD)/%.c,$(wildcard grammar/*.l))
PROGRAMS := $(sort $(wildcard programs/*.ja))

CORE  := $(call objects,$(addprefix interp/,base value syntax core check vm api)) \
         $(PARSERS:.c=.o) $(SCANNERS:.c=.o)
TOOLS := $(call objects,$(addprefix interp/,format debug verify verify/* course))
EMIT  := $(call objects,interp/emit interp/emit/native) $(BUILD)/embedded/support.o
HOST  := $(call objects,interp/host) $(BUILD)/embedded/shipped.o
LSP   := $(call objects,interp/lsp) $(BUILD)/embedded/keywords.o
FFT   := $(call objects,interp/fft $(addprefix interp/fft/,reference signal chart)) $(BUILD)/embedded/programs.o

# What `janus compile` pastes into its output.
SUPPORT := $(wildcard $(addprefix interp/,base/heap.[ch] base/buffer.[ch] base/vector.h \
           base/encoding.[ch] base/characters.[ch] value/integer.[ch] value/domain.[ch] \
           value/stack.[ch] value/operator.h value/word.h value/fault.h base/digits.h \
           vm/tape.[ch] vm/native.h emit/runtime/*.h))

# The shared library's file carries the major version. SHARED_LINK is the name that linkers seek.
MAJOR := $(firstword $(subst ., ,$(VERSION)))
ifeq ($(shell uname -s),Darwin)
SHARED       := libjanus.$(MAJOR).dylib
SHARED_LINK  := libjanus.dylib
SHARED_FLAGS := -dynamiclib -install_name @rpath/$(SHARED)
else
SHARED       := libjanus.so.$(MAJOR)
SHARED_LINK  := libjanus.so
SHARED_FLAGS := -shared -Wl,-soname,$(SHARED)
endif

# Jansson is linked statically where it can be, since each shared library slows every start.
JANSSON ?= $(or $(wildcard $(shell $(CC) -print-file-name=libjansson.a)),-ljansson)

# Named with other targets, `deps` comes first even under -j.
DEPS := $(filter deps,$(MAKECMDGOALS))

.PHONY: all deps demo clean
.DELETE_ON_ERROR:
.SUFFIXES:

all: $(BUILD)/janus $(BUILD)/janus-fft $(BUILD)/libjanus.a $(BUILD)/$(SHARED)

deps:
	@CC='$(CC)' .make/deps $(filter-out deps,$(MAKECMDGOALS))

demo: | $(DEPS)
	@echo 'Building...'
	@$(MAKE) --no-print-directory -s all
	@.make/demo $(BUILD)

clean:
	rm -rf $(BUILD)

$(BUILD)/janus: $(call objects,interp/cli) $(LSP) $(HOST) $(EMIT) $(TOOLS) $(CORE)
	$(LINK) $(JANSSON) -lgmp -ldl

$(BUILD)/janus-fft: $(FFT) $(HOST) $(CORE)
	$(LINK) -lgmp -lsndfile -lm

$(BUILD)/%.o: %.c | $(DEPS) $(PARSERS)
	@mkdir -p $(@D)
	$(COMPILE)

$(BUILD)/%.o: $(BUILD)/%.c | $(PARSERS)
	$(COMPILE) $(GENERATED)

$(PARSERS): $(BUILD)/%.c: %.y | $(DEPS)
	@mkdir -p $(@D)
	bison -Wall --defines=$(@:.c=.h) -o $@ $<

$(SCANNERS): $(BUILD)/%.c: %.l | $(DEPS)
	@mkdir -p $(@D)
	flex -o $@ $<

$(BUILD)/embedded/support.c: $(SUPPORT)
$(BUILD)/embedded/programs.c: programs/fft.ja programs/fft_unitary.ja programs/dct.ja
$(BUILD)/embedded/support.c $(BUILD)/embedded/programs.c: | $(DEPS)
	@mkdir -p $(@D)
	sh .make/embed $^ > $@

# The folder is a prerequisite too, so that a program that is removed leaves the table.
$(BUILD)/embedded/shipped.c: $(PROGRAMS) programs | $(DEPS)
	@mkdir -p $(@D)
	sh .make/embed --shipped $(PROGRAMS) > $@

# The language server completes the keywords that the scanners know.
$(BUILD)/embedded/keywords.c: grammar/scanner.l grammar/classic_scanner.l | $(DEPS)
	@mkdir -p $(@D)
	@{ echo '#include "lsp/keywords.h"'; $(call keyword_list,extended,$(word 1,$^)); \
	   $(call keyword_list,classic,$(word 2,$^)); } > $@

keyword_list = echo 'const char *const $(1)_keywords[] = {'; \
               sed -n 's/^\("[a-z][a-z0-9]*"\).*/\1,/p' $(2); echo '0};'

include $(sort $(wildcard .make/*.mk))
-include $(wildcard $(addprefix $(BUILD)/,grammar/*.d embedded/*.d interp/*/*.d interp/*/*/*.d tests/*.d tests/*/*.d))
