# Installs what is missing, runs Premake and calls its makefiles. premake5.lua describes the build.
CONFIG ?= release
PREFIX ?= /usr/local
JOBS ?= $(shell getconf _NPROCESSORS_ONLN)
PREMAKE ?= $$(command -v premake5 || echo premake4)

OUT = build$(if $(filter release,$(CONFIG)),,/$(CONFIG))
BUILD = $(MAKE) --no-print-directory -C build/gmake -j$(JOBS) config=$(CONFIG)

# The groups of packages that each target needs, beyond those of the build.
NEEDS_demo = plot
NEEDS_docs = plot
NEEDS_test = plot test
NEEDS = $(foreach goal,$(MAKECMDGOALS),$(NEEDS_$(goal))) $(filter bench example fuzz deb,$(MAKECMDGOALS))

.PHONY: all generate demo test coverage bench example fuzz docs install uninstall deb rock clean
.NOTPARALLEL:

all: generate
	@$(BUILD) batten batten-shared batten-module

generate:
	@PREMAKE_FLAGS="$(PREMAKE_FLAGS)" sh packaging/need.sh build $(NEEDS)
	@# Premake's makefiles would keep the object of a source that has gone.
	@sources=$$(ls engine/*/* bindings/*/* | cksum); [ "$$sources" = "$$(cat build/sources 2> /dev/null)" ] || \
		{ rm -rf build/gmake build/lib build/*/lib; mkdir -p build; echo "$$sources" > build/sources; }
	@$(PREMAKE) --file=premake5.lua $(PREMAKE_FLAGS) gmake > /dev/null

demo: all
	@$(OUT)/bin/batten scripts/examples/appendix_a.lua
	@$(OUT)/bin/batten figures --out build/figures

# The page's specs, which mostly wait for a browser, and the engine's run beside the others.
SPECS = $(OUT)/bin/batten tests/run.lua
OTHER_SPECS = $$(find tests -name '*_spec.lua' ! -path 'tests/engine/*' ! -path 'tests/scripts/page/*' | sort)
test: all
	@$(BUILD) test-engine test-embedding test-terminal
ifdef ONLY
	@$(SPECS) $(ONLY)
else
	@$(SPECS) tests/scripts/page tests/engine & first=$$!; \
	$(SPECS) $(OTHER_SPECS); others=$$?; \
	wait $$first && exit $$others
endif

coverage:
	@find build/gmake -name '*.gcda' -delete 2> /dev/null || true
	@$(MAKE) --no-print-directory test CONFIG=coverage
	@build/coverage/bin/batten tests/coverage.lua

bench: all
	@$(BUILD) bench
	@$(OUT)/bin/bench $(ONLY)
	@$(if $(ONLY),,$(OUT)/bin/batten tests/bench/scripts.lua)
	@$(if $(ONLY),,sh tests/bench/jit.sh $(OUT))

example: generate
	@$(BUILD) ship ship-c

fuzz: generate
	@$(BUILD) config=fuzz CC=clang fuzz-edits fuzz-bytes fuzz-table fuzz-svg fuzz-json
	@sh tests/fuzz/run.sh $(FUZZ)

docs: all
	@$(OUT)/bin/batten scripts/docs/update.lua

install: all
install uninstall:
	@sh packaging/install.sh $@ "$(PREFIX)" "$(DESTDIR)" $(OUT)

deb: all
	@sh packaging/deb.sh $(OUT)

rock:
	@sh packaging/need.sh rock
	@sh packaging/rock.sh

clean:
	rm -rf build
