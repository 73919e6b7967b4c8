// What the two files of checks share. A passing program prints nothing.
#ifndef CHECKS_HPP
#define CHECKS_HPP

#include <idealift.hpp>

#include <cstdio>
#include <cstdlib>

using Integers = std::vector<int64_t>;
using Limbs = std::vector<uint64_t>;

#define CHECK(...) check(bool(__VA_ARGS__), #__VA_ARGS__, __FILE__, __LINE__)
// The expression must throw an Error with this status, and with `words` in its message.
#define THROWS(status, words, ...) CHECK(throws(status, words, [&] { __VA_ARGS__; }))

inline void check(bool holds, const char *what, const char *file, int line) {
    if (!holds) {
        std::fprintf(stderr, "%s:%d: failed: %s\n", file, line, what);
        std::exit(1);
    }
}

template <class Call> bool throws(idealift::Status status, const char *words, Call call) {
    try {
        call();
    } catch (const idealift::Error &error) {
        return error.status() == status &&
               std::string(error.what()).find(words) != std::string::npos;
    }
    return false;
}

void check_operations(idealift::Context &context);

#endif
