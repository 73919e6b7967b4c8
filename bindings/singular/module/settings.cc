// The context's settings, and what it tells.
#include <algorithm>

#include "commands.h"

namespace binding {

namespace {

struct Setting {
    const char *name;
    int32_t (*set)(idealift_context *, int64_t);
    int64_t unit;
    long value;
};

int32_t set_certify(idealift_context *target, int64_t value) {
    return idealift_context_set_certify(target, value != 0);
}

Setting settings[] = {
    {"threads", idealift_context_set_threads, 1, 1},
    {"certify", set_certify, 1, 0},
    {"timeLimit", idealift_context_set_time_limit, 1, 0},
    {"memoryLimit", idealift_context_set_memory_limit, 1 << 20, 0},
};

// The seed has 64 bits, so it is a bigint.
Value seed(Arguments &arguments) {
    int64_t previous = 0;
    call(idealift_context_get_seed, &previous);
    if (arguments.next_type() != NONE) {
        number given = arguments.next<number>(BIGINT_CMD, "a seed");
        arguments.finish();
        mpz_t value;
        n_MPZ(value, given, coeffs_BIGINT);
        const bool fits = mpz_fits_slong_p(value);
        const long next = mpz_get_si(value);
        mpz_clear(value);
        if (!fits) {
            throw Failure("a seed is from -2^63 to 2^63 - 1");
        }
        call(idealift_context_set_seed, next);
    }
    return Value(BIGINT_CMD, n_Init(previous, coeffs_BIGINT));
}

std::string last_stage;

int32_t print_stage(void *, const char *stage, int64_t, int64_t) noexcept {
    if (last_stage != stage) {
        last_stage = stage;
        Print("// idealift: %s\n", stage);
        mflush();
    }
    return 0;
}

} // namespace

bool certifies() {
    return std::any_of(std::begin(settings), std::end(settings), [](const Setting &known) {
        return known.set == set_certify && known.value != 0;
    });
}

Value setting(Arguments &arguments) {
    const std::string name = arguments.text("a setting's name");
    if (name == "seed") {
        return seed(arguments);
    }
    for (Setting &known : settings) {
        if (name != known.name) {
            continue;
        }
        const long next =
            arguments.next_type() == NONE ? known.value : arguments.integer("a value");
        arguments.finish();
        call(known.set, next * known.unit);
        return Value::integer(std::exchange(known.value, next));
    }
    throw Failure("unknown setting '" + name +
                  "'; choose from threads, seed, certify, timeLimit, memoryLimit");
}

// A procedure of several steps passes the certainty of the earlier ones, which then counts too.
Value certainty(Arguments &arguments) {
    if (arguments.next_type() == STRING_CMD) {
        const std::string earlier = arguments.text("a certainty");
        if (earlier == "probable" && last_certainty == IDEALIFT_PROVED) {
            last_certainty = IDEALIFT_PROBABLE;
        }
    }
    return Value::text(last_certainty == IDEALIFT_PROVED     ? "proved"
                       : last_certainty == IDEALIFT_PROBABLE ? "probable"
                                                             : "unverified");
}

Value library_version(Arguments &) { return Value::text(idealift_version()); }

void follow_protocol_option() {
    last_stage.clear();
    call(idealift_context_set_progress, TEST_OPT_PROT ? print_stage : nullptr, nullptr);
}

} // namespace binding
