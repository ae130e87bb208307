# The VS Code extension, and its tests.

.PHONY: vscode test-vscode

VSCODE := $(BUILD)/vscode
VSIX   := $(BUILD)/janus-$(VERSION).vsix

vscode: $(VSIX)

$(VSIX): $(wildcard grammar/vscode/*) interp/janus.h $(NODE_PACKAGES)
	rm -rf $(VSCODE)
	mkdir -p $(VSCODE)
	cp $(filter %.json %.md,$(filter grammar/%,$^)) $(VSCODE)
	sed 's/"version": ".*"/"version": "$(VERSION)"/' grammar/vscode/package.json > $(VSCODE)/package.json
	$(ESBUILD) grammar/vscode/extension.ts --platform=node --external:vscode --outfile=$(VSCODE)/extension.js
	@# The bundle names each file that went into it, and the licences of those packages go with it.
	sed -n 's|^// \(.*node_modules/[^/]*\)/.*|\1|p' $(VSCODE)/extension.js | sort -u | while read -r package; do \
	    printf '\n== %s\n\n' "$${package##*/}"; cat "$$package"/[Ll][Ii][Cc][Ee][Nn]*; \
	done > $(VSCODE)/ThirdPartyNotices.txt
	cd $(VSCODE) && '$(CURDIR)/$(NODE_BIN)/vsce' package --no-dependencies --skip-license \
	    --allow-missing-repository --out '$(abspath $@)' > /dev/null
	@echo 'Install it with: code --install-extension $@'

test-vscode: $(VSIX) $(BUILD)/janus
	$(ESBUILD) tests/vscode/*.test.ts --platform=node --packages=external --outdir=$(BUILD)/tests/vscode
	$(WITH_PACKAGES) PATH='$(abspath $(BUILD))':"$$PATH" VSIX=$(VSIX) node --test $(BUILD)/tests/vscode/*.js
