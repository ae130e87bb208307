# The one Node project, which serves the playground and the editor extension. Its packages are
# installed in the same folder for every variant of the build, since tsconfig.json names that folder.

.PHONY: lint-scripts format-scripts node-lock

NODE_HOME     := build/node
NODE_PACKAGES := $(NODE_HOME)/installed
NODE_BIN      := $(NODE_HOME)/node_modules/.bin
WITH_PACKAGES := NODE_PATH='$(CURDIR)/$(NODE_HOME)/node_modules'
ESBUILD       := $(WITH_PACKAGES) $(NODE_BIN)/esbuild --bundle --log-level=warning --tsconfig-raw={}
NPM_FLAGS     := --ignore-scripts --no-audit --no-fund --omit-lockfile-registry-resolved --loglevel=error
SCRIPTS        = $(shell find .make interp grammar tests -name '*.ts' -o -name '*.js' -o -name '*.mjs')
PRETTIER       = $(NODE_BIN)/prettier --log-level warn --tab-width 4 --print-width 100 \
                 $(SCRIPTS) $(wildcard interp/web/style/*.css)

$(NODE_PACKAGES): .make/package.json .make/package-lock.json | $(DEPS)
	@mkdir -p $(@D)
	cp $^ $(@D)
	cd $(@D) && npm ci $(NPM_FLAGS) >/dev/null
	@touch $@

lint-scripts: $(NODE_PACKAGES)
	@cp .make/eslint.config.mjs $(NODE_HOME)
	@$(NODE_BIN)/tsc -p .make/tsconfig.json
	@$(NODE_BIN)/eslint --max-warnings 0 -c $(NODE_HOME)/eslint.config.mjs $(SCRIPTS)
	@$(PRETTIER) --check

format-scripts: $(NODE_PACKAGES)
	@$(PRETTIER) --write

# Brings the lock file up to date after a change to package.json.
node-lock:
	cd .make && npm install --package-lock-only $(NPM_FLAGS)
