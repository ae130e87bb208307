# Everything is built under $(BUILD). `make help` lists the targets.

BUILD   ?= build
PREFIX  ?= /usr/local
CFLAGS  ?= -O2 -g
VERSION := $(shell sed -n 's/^.define JANUS_VERSION "\(.*\)"/\1/p' interp/janus.h)

WARNINGS := -Wall -Wextra -Wno-missing-field-initializers
STRICT   := $(WARNINGS) -Werror -Wpedantic -Wconversion -Wshadow -Wstrict-prototypes \
            -Wmissing-prototypes -Wwrite-strings -Wformat=2 -Wundef -Wvla
LANGUAGE := -std=c11 -D_XOPEN_SOURCE=700 -Iinterp -I$(BUILD)

sources = $(sort $(wildcard $(addsuffix /*.c,$(1))))
objects = $(patsubst %.c,$(BUILD)/%.o,$(call sources,$(1)))

STAGES    := $(addprefix interp/,base value syntax check vm debug verify emit api)
GENERATED := $(BUILD)/grammar/parser.o $(BUILD)/grammar/scanner.o
LIBRARY   := $(call objects,$(STAGES)) $(GENERATED)
HOST      := $(call objects,interp/host)

.PHONY: all
.DELETE_ON_ERROR:

all: $(BUILD)/janus $(BUILD)/janus-fft

$(BUILD)/janus: $(call objects,interp/cli) $(HOST) $(LIBRARY)
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ -lgmp -ldl

$(BUILD)/janus-fft: $(call objects,interp/fft) $(BUILD)/embedded/programs.o $(HOST) $(LIBRARY)
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ -lgmp -lsndfile -lm

$(BUILD)/embedded/programs.c: programs/fft.ja programs/fft_unitary.ja programs/dct.ja
	@mkdir -p $(@D)
	.make/embed $^ > $@

$(BUILD)/%.o: %.c
	@mkdir -p $(@D)
	$(CC) $(LANGUAGE) $(WARNINGS) $(CPPFLAGS) $(CFLAGS) -MMD -MP -c -o $@ $<

$(BUILD)/%.o: $(BUILD)/%.c
	$(CC) $(LANGUAGE) $(WARNINGS) -Wno-unused-function $(CPPFLAGS) $(CFLAGS) -MMD -MP -c -o $@ $<

$(BUILD)/grammar/parser.c: grammar/parser.y
	@mkdir -p $(@D)
	bison -Wall -Werror --defines=$(@:.c=.h) -o $@ $<

$(BUILD)/grammar/scanner.c: grammar/scanner.l $(BUILD)/grammar/parser.c
	flex -o $@ $<

-include $(wildcard $(BUILD)/*/*.d $(BUILD)/*/*/*.d)
