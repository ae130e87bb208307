# The transforms of janus-fft, compiled from Janus to C by the `janus` that has just been built.

TRANSFORMS := $(patsubst interp/%.ja,$(BUILD)/%,$(wildcard interp/fft/compiled/*.ja))

$(BUILD)/janus-fft $(BUILD)/run-tests: $(TRANSFORMS:=.o)
$(BUILD)/janus-fft $(BUILD)/run-tests: override LDLIBS += -pthread

# The programs that these include are built into `janus`.
$(TRANSFORMS:=.c): $(BUILD)/%.c: interp/%.ja $(BUILD)/janus
	@mkdir -p $(@D)
	$(BUILD)/janus compile --library -m64 --prefix $(*F:blocks=) -o $@ $<

$(TRANSFORMS:=.h): %.h: %.c ;

# A library exports every procedure, but only those named *_blocks are called. Declaring the others
# static first spares the C compiler most of its work.
$(TRANSFORMS:=_private.h): %_private.h: %.h
	sed -e '/_blocks_[a-z]*(/d' -e 's/^const char/static &/' $< > $@

$(TRANSFORMS:=.o): %.o: %.c %_private.h
	$(COMPILE) $(GENERATED) -include $*_private.h

$(BUILD)/interp/fft/compiled.o: $(TRANSFORMS:=.h)
lint strict: $(TRANSFORMS:=.h)
