# Installs the library on Linux or macOS, and runs the tests that need more than Rust and a C compiler.
PREFIX ?= /usr/local
BINDIR ?= $(PREFIX)/bin
LIBDIR ?= $(PREFIX)/lib
INCLUDEDIR ?= $(PREFIX)/include
DATADIR ?= $(PREFIX)/share
CARGO ?= cargo
CARGO_TARGET_DIR ?= target
PROFILE ?= release
# Debug information is most of what is built. STRIP=true keeps it.
STRIP ?= strip
INSTALL_NAME_TOOL ?= install_name_tool
SYSTEM := $(shell uname -s)

BUILT = $(CARGO_TARGET_DIR)/$(patsubst dev,debug,$(PROFILE))
VERSION := $(shell sed -n '/^version = /{s/.*"\(.*\)"/\1/p;q;}' Cargo.toml)
ELF_SONAME := $(shell sed -n 's/^const SONAME.*"\(.*\)";/\1/p' build.rs)
C_SOURCES = $(wildcard c_tests/*.[ch] examples/*.c examples/mpi/*.c bindings/maple/*.c bindings/python/bench/*.c) \
	$(wildcard bindings/cpp/*.hpp bindings/cpp/test/*.[ch]pp)

# SHARED is the name that the linker looks for, and SONAME the one that the loader does. A relative
# PREFIX would mean nothing to the programs that read the installed files, so it is made `absolute`.
ifeq ($(SYSTEM),Darwin)
SHARED = libidealift.dylib
SONAME = libidealift$(suffix $(ELF_SONAME)).dylib
absolute = $(if $(filter /%,$(firstword $(1))),,$(CURDIR)/)$(1)
else
SHARED = libidealift.so
SONAME = $(ELF_SONAME)
absolute = $(shell realpath -ms -- '$(1)')
endif
FILL = sed -e 's|@PREFIX@|$(call absolute,$(PREFIX))|' -e 's|@LIBDIR@|$(call absolute,$(LIBDIR))|' \
	-e 's|@INCLUDEDIR@|$(call absolute,$(INCLUDEDIR))|' \
	-e 's|@VERSION@|$(VERSION)|' -e 's|@SONAME@|$(SONAME)|'
LIB = $(DESTDIR)$(LIBDIR)

.PHONY: all install uninstall header lint test-valgrind test-install test-aarch64 stage test-hosts

all:
	$(CARGO) build --profile $(PROFILE) --locked --target-dir '$(CARGO_TARGET_DIR)'

install: all
	install -d '$(DESTDIR)$(BINDIR)' '$(DESTDIR)$(INCLUDEDIR)' '$(LIB)/pkgconfig' '$(LIB)/cmake/idealift'
	install -m 755 '$(BUILT)/idealift' '$(DESTDIR)$(BINDIR)'
	install -m 644 include/idealift.h bindings/cpp/idealift.hpp '$(DESTDIR)$(INCLUDEDIR)'
	install -d '$(DESTDIR)$(DATADIR)/idealift'
	install -m 644 bindings/maple/Idealift.mpl '$(DESTDIR)$(DATADIR)/idealift'
	install -m 644 '$(BUILT)/libidealift.a' '$(LIB)'
	install -m 755 '$(BUILT)/$(SHARED)' '$(LIB)/$(SONAME)'
ifeq ($(SYSTEM),Darwin)
	$(INSTALL_NAME_TOOL) -id '$(call absolute,$(LIBDIR))/$(SONAME)' '$(LIB)/$(SONAME)'
endif
	$(STRIP) -S '$(DESTDIR)$(BINDIR)/idealift' '$(LIB)/libidealift.a' '$(LIB)/$(SONAME)'
	ln -sf $(SONAME) '$(LIB)/$(SHARED)'
	for file in pkgconfig/idealift.pc cmake/idealift/idealift-config.cmake \
		cmake/idealift/idealift-config-version.cmake; do \
		$(FILL) "packaging/$${file##*/}.in" > '$(LIB)'/$$file && chmod 644 '$(LIB)'/$$file || exit; \
	done

uninstall:
	rm -f '$(DESTDIR)$(BINDIR)/idealift' '$(DESTDIR)$(INCLUDEDIR)/idealift.h' '$(LIB)/$(SONAME)' \
		'$(LIB)/$(SHARED)' '$(LIB)/libidealift.a' '$(LIB)/pkgconfig/idealift.pc'
	rm -f '$(DESTDIR)$(INCLUDEDIR)/idealift.hpp' '$(DESTDIR)$(DATADIR)/idealift/Idealift.mpl'
	rm -rf '$(LIB)/cmake/idealift'

# Writes the C header from src/ffi/, and from that the declarations of every host.
header:
	IDEALIFT_WRITE_HEADER=1 $(CARGO) test --test c_interface -- header:: record:: declarations::

lint:
	$(CARGO) fmt --check
	$(CARGO) fmt --check --manifest-path fuzz/Cargo.toml
	$(CARGO) clippy --locked --all-targets -- -D warnings
	clang-format --dry-run --Werror $(C_SOURCES)
	cppcheck --quiet --error-exitcode=1 --enable=warning,portability -I include $(filter %.c,$(C_SOURCES))
	cppcheck --quiet --error-exitcode=1 --enable=warning,portability -I include -I bindings/cpp \
		$(filter %.cpp,$(C_SOURCES))
	shellcheck .ci/run .ci/install-packages tests/install/run tests/install/cargo tests/mpi/run \
		tests/aarch64/run bindings/cpp/test/run bindings/julia/with-julia

test-valgrind:
	IDEALIFT_VALGRIND=1 $(CARGO) test --locked --test c_interface

test-install:
	tests/install/run
	tests/install/cargo

test-aarch64: all
	.ci/install-packages gcc-aarch64-linux-gnu libc6-dev-arm64-cross qemu-user rustc-web \
		libstd-rust-web-dev:arm64
	tests/aarch64/run '$(BUILT)/idealift' '$(CARGO_TARGET_DIR)/aarch64'

# The installation that the hosts' tests use. PROFILE=dev reuses what `cargo test` has built.
STAGE = $(call absolute,$(CARGO_TARGET_DIR)/stage)
stage:
	$(MAKE) --silent install PREFIX='$(STAGE)' DESTDIR=

# A host's file adds its name to HOSTS and its Debian packages to HOST_PACKAGES, and defines
# test-NAME, which depends on `stage`.
include $(wildcard bindings/*/host.mk tests/*/host.mk)

test-hosts:
	.ci/install-packages $(HOST_PACKAGES)
	$(MAKE) stage $(addprefix test-,$(HOSTS))
