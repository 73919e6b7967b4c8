HOSTS += singular
HOST_PACKAGES += build-essential clang-format cppcheck libsingular4-dev pkgconf shellcheck singular

SINGULAR_BUILD = $(call absolute,$(CARGO_TARGET_DIR)/singular)

.PHONY: singular-module test-singular lint-singular bench-singular

singular-module: stage
	PKG_CONFIG_PATH='$(STAGE)/lib/pkgconfig' $(MAKE) -C bindings/singular BUILD='$(SINGULAR_BUILD)'

test-singular: singular-module lint-singular
	SINGULARPATH='$(SINGULAR_BUILD)' bindings/singular/test/run
	SINGULARPATH='$(SINGULAR_BUILD)' bindings/singular/test/differential/run

lint-singular:
	clang-format --dry-run --Werror bindings/singular/module/*
	cppcheck --quiet --error-exitcode=1 --enable=warning,portability bindings/singular/module
	shellcheck bindings/singular/test/run bindings/singular/test/differential/run

bench-singular: singular-module
	SINGULARPATH='$(SINGULAR_BUILD)' Singular -q --no-rc bindings/singular/benchmark.sing
