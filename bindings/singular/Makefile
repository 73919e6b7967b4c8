# Builds Singular's module against an installed idealift, which pkg-config must find.
PREFIX ?= /usr/local
SINGULARDIR ?= $(PREFIX)/share/idealift/singular
BUILD ?= ../../target/singular
CXXFLAGS ?= -O2

OBJECTS = $(patsubst module/%.cc,$(BUILD)/%.o,$(wildcard module/*.cc))
ARCHIVE := $(shell pkg-config --variable=libdir idealift)/libidealift.a
# Singular's headers count as the system's, because they do not pass -Wextra.
INCLUDES := $(patsubst -I%,-isystem %,$(shell pkg-config --cflags Singular)) \
	$(shell pkg-config --cflags idealift)

.PHONY: all install uninstall

all: $(BUILD)/idealiftcore.so $(BUILD)/idealift.lib

$(BUILD)/%.o: module/%.cc $(wildcard module/*.h)
	@mkdir -p $(@D)
	$(CXX) -std=c++17 -Wall -Wextra -Werror -fPIC -fvisibility=hidden -DDYNAMIC_VERSION \
		$(INCLUDES) $(CXXFLAGS) -c $< -o $@

$(BUILD)/idealiftcore.so: $(OBJECTS) $(ARCHIVE)
	$(CXX) -shared $(LDFLAGS) $^ -Wl,--exclude-libs,ALL,--gc-sections -lgmp -lpthread -lm -ldl -o $@

$(BUILD)/idealift.lib: idealift.lib
	install -D -m 644 $< $@

install: all
	install -D -m 644 -t '$(DESTDIR)$(SINGULARDIR)' $(BUILD)/idealiftcore.so idealift.lib

uninstall:
	rm -f '$(DESTDIR)$(SINGULARDIR)/idealiftcore.so' '$(DESTDIR)$(SINGULARDIR)/idealift.lib'
