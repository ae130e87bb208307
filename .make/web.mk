# The playground: the C as WebAssembly, the page around it, and its tests. See docs/playground.md.

.PHONY: web web-engine playground test-web

MINI_GMP ?= /usr/share/gnulib/lib
WEB      := $(BUILD)/web
WEB_WORK := $(BUILD)/web-parts

web: web-engine $(NODE_PACKAGES)
	@$(WITH_PACKAGES) node .make/page.mjs $(WEB_WORK) $(WEB)/index.html $(VERSION)

playground: web
	@echo 'The playground is this one file. Open it in a browser, or put it on any site:'
	@echo '    file://$(abspath $(WEB))/index.html'

test-web: web
	@$(ESBUILD) $(wildcard tests/web/*_test.ts) --platform=node --target=node18 --external:playwright-core \
	    --external:axe-core --alias:janus-engine=$(abspath $(WEB_WORK))/engine.js \
	    --alias:janus-engine-code=$(abspath $(WEB_WORK))/engine.wasm \
	    --loader:.wasm=binary --outdir=$(WEB_WORK)/tests
	@$(WITH_PACKAGES) PLAYGROUND='$(abspath $(WEB))/index.html' node --test --test-reporter=spec \
	    $(patsubst tests/web/%.ts,$(WEB_WORK)/tests/%.js,$(wildcard tests/web/*_test.ts))

# Debian's emcc needs these to find its own packages and Python, where others are installed too.
DEBIAN_EMCC := $(if $(wildcard /usr/share/emscripten),NODE_PATH=/usr/share/nodejs EMSDK_PYTHON=/usr/bin/python3)

web-engine: | $(DEPS)
	@$(DEBIAN_EMCC) $(MAKE) --no-print-directory -s $(if $(filter -j%,$(MAKEFLAGS)),,-j$(JOBS)) \
	    BUILD=$(WEB_WORK) \
	    CC=emcc CFLAGS=-O2 LDFLAGS= LDLIBS= CPPFLAGS='-Iinterp/web/mini_gmp -I$(WEB_WORK)/gmp' \
	    $(WEB_WORK)/engine.js

# The rest is for that inner make.

FACE_FUNCTIONS = $(shell grep -o 'face_[a-z_]*' interp/web/face/face.h)
ENGINE := $(CORE) $(TOOLS) $(HOST) $(BUILD)/interp/cli/options.o $(call objects,interp/web/face) \
          $(BUILD)/gmp/mini-gmp.o

$(BUILD)/engine.js: $(ENGINE)
	$(LINK) --no-entry $(FACE_FUNCTIONS:%=-Wl,--export=%) -sMODULARIZE -sENVIRONMENT=web \
	    -sFILESYSTEM=0 -sDYNAMIC_EXECUTION=0 -sALLOW_MEMORY_GROWTH -sTOTAL_STACK=4MB \
	    -sEXPORTED_RUNTIME_METHODS=UTF8ToString

# Only these two files of gnulib are copied, since its other headers would hide the system's.
$(BUILD)/gmp/mini-gmp.c $(BUILD)/gmp/mini-gmp.h: $(BUILD)/gmp/%:
	@mkdir -p $(@D)
	cp '$(MINI_GMP)/$*' $@

$(BUILD)/gmp/mini-gmp.o: $(BUILD)/gmp/mini-gmp.c
	$(COMPILE) -w -DNDEBUG -include gmp.h

ifeq ($(CC),emcc)
$(ENGINE): | $(BUILD)/gmp/mini-gmp.h
endif
