# `make bench`. docs/performance.md has the method.

.PHONY: bench bench-sox bench-editing

BENCH := $(BUILD)/tests/bench

# The FFT's contenders share one driver, and differ in how it transforms.
$(BENCH)/words.c $(BENCH)/unbounded.c: programs/fft.ja $(BUILD)/janus
	@mkdir -p $(@D)
	$(BUILD)/janus compile --library $(if $(findstring words,$(@F)),-m64) -o $@ $<

$(BENCH)/fft-words $(BENCH)/fft-unbounded: $(BENCH)/fft-%: $(BENCH)/%.o $(BENCH)/by_compiled.o
$(BENCH)/fft-library: $(BENCH)/by_library.o $(BUILD)/interp/fft/transform.o \
                      $(BUILD)/embedded/programs.o $(BUILD)/libjanus.a
$(BENCH)/fft-twin: $(BENCH)/by_twin.o $(BUILD)/interp/fft/reference/twin.o
BENCH_FFTS := $(addprefix $(BENCH)/fft-,words unbounded library twin)
$(BENCH_FFTS): $(BENCH)/fft_driver.o $(BUILD)/interp/fft/tables.o $(HOST)
	$(LINK) -lgmp

BENCH_COMPILED := $(addprefix $(BENCH)/compiled-,arrays matrix recursion cipher stacks start)
$(BENCH_COMPILED): $(BENCH)/compiled-%: tests/bench/%.ja $(BUILD)/janus
	@mkdir -p $(@D)
	$(BUILD)/janus compile -o $@.c $<
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $@.c -lgmp -pthread

$(BENCH)/bench: $(addprefix $(BENCH)/,bench.o against_lua.o against_luajit.o against_jana.o measure.o) \
                $(BUILD)/interp/fft/tables.o $(HOST)
	$(LINK) -lgmp -lm

$(BENCH)/trivial: $(BENCH)/trivial.o
	$(LINK)

$(BENCH)/against_sox: $(BENCH)/against_sox.o $(BENCH)/measure.o $(HOST)
	$(LINK) -lgmp -lm

bench-sox: $(BUILD)/janus-fft $(BENCH)/against_sox
	$(BENCH)/against_sox $(BENCH)/noise $(BUILD)/janus-fft

$(BENCH)/editing: $(BENCH)/editing.o $(HOST) $(addprefix $(BUILD)/interp/base/,heap.o buffer.o)
	$(LINK) -lgmp

bench-editing: $(BUILD)/janus $(BENCH)/editing
	$(BENCH)/editing $(BUILD)/janus

# The parts run one after the other, even under -j.
bench: all $(BENCH)/bench $(BENCH)/trivial $(BENCH_FFTS) $(BENCH_COMPILED)
	@rm -rf $(BENCH)/cache
	@XDG_CACHE_HOME='$(abspath $(BENCH))/cache' $(BENCH)/bench $(BUILD)
	@echo
	@$(MAKE) --no-print-directory -s bench-sox
	@echo
	@$(MAKE) --no-print-directory -s bench-editing
