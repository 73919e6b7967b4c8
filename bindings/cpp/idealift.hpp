// idealift for C++17: owning types and exceptions over idealift.h, which describes each operation.
// SPDX-License-Identifier: MIT OR Apache-2.0
//
// A function that can fail takes a Context first and throws Error. Contexts and liftings can be
// moved but not copied. Other objects are immutable, cheap to copy, and may be shared by threads.
// An `order` of "" is the default of the C function.
#ifndef IDEALIFT_HPP
#define IDEALIFT_HPP

#include <idealift.h>

#include <chrono>
#include <complex>
#include <cstdint>
#include <exception>
#include <functional>
#include <memory>
#include <new>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace idealift {

// Generated from idealift.h by `make header`. Do not edit.
enum class Status : idealift_status {
    ok = IDEALIFT_OK,
    invalid_input = IDEALIFT_INVALID_INPUT,
    precondition = IDEALIFT_PRECONDITION,
    cancelled = IDEALIFT_CANCELLED,
    time_limit = IDEALIFT_TIME_LIMIT,
    memory_limit = IDEALIFT_MEMORY_LIMIT,
    size_limit = IDEALIFT_SIZE_LIMIT,
    too_little_precision = IDEALIFT_TOO_LITTLE_PRECISION,
    buffer_too_small = IDEALIFT_BUFFER_TOO_SMALL,
    busy = IDEALIFT_BUSY,
    internal = IDEALIFT_INTERNAL,
};

enum class Certainty : idealift_certainty {
    unverified = IDEALIFT_UNVERIFIED,
    probable = IDEALIFT_PROBABLE,
    proved = IDEALIFT_PROVED,
};

enum class Algorithm : idealift_algorithm {
    automatic = IDEALIFT_ALGORITHM_AUTO,
    f4 = IDEALIFT_ALGORITHM_F4,
    f4sat = IDEALIFT_ALGORITHM_F4SAT,
    rabinowitsch = IDEALIFT_ALGORITHM_RABINOWITSCH,
    fglm = IDEALIFT_ALGORITHM_FGLM,
    sparse_fglm = IDEALIFT_ALGORITHM_SPARSE_FGLM,
    block_fglm = IDEALIFT_ALGORITHM_BLOCK_FGLM,
    fglm_colon = IDEALIFT_ALGORITHM_FGLM_COLON,
    newton = IDEALIFT_ALGORITHM_NEWTON,
    modular = IDEALIFT_ALGORITHM_MODULAR,
    hensel = IDEALIFT_ALGORITHM_HENSEL,
    evaluation = IDEALIFT_ALGORITHM_EVALUATION,
    smith = IDEALIFT_ALGORITHM_SMITH,
    shape = IDEALIFT_ALGORITHM_SHAPE,
    buchberger = IDEALIFT_ALGORITHM_BUCHBERGER,
    resultant = IDEALIFT_ALGORITHM_RESULTANT,
};
// End of the generated part.

inline std::string_view version() noexcept { return idealift_version(); }
inline int32_t version_number() noexcept { return idealift_version_number(); }
inline std::string_view name(Status status) noexcept {
    return idealift_status_name(int32_t(status));
}
// 0 if there is none.
inline int64_t previous_prime(int64_t bound) noexcept { return idealift_previous_prime(bound); }

class Error : public std::runtime_error {
  public:
    Error(Status status, const std::string &message, int64_t needed_precision = -1)
        : runtime_error(message), status_(status), needed_precision_(needed_precision) {}
    Status status() const noexcept { return status_; }
    // For Status::too_little_precision, an estimate of the precision needed, where one is known.
    std::optional<int64_t> needed_precision() const noexcept {
        return needed_precision_ < 0 ? std::nullopt : std::optional(needed_precision_);
    }

  private:
    Status status_;
    int64_t needed_precision_;
};

// Numbers of any size, laid out as for idealift_ideal_import_big_terms. On input,
// `denominator_sizes` may be empty if all are integers.
struct Fractions {
    std::vector<int64_t> numerator_sizes, denominator_sizes;
    std::vector<uint64_t> limbs;
};

// Polynomials as flat arrays, laid out as for idealift_ideal_import_terms.
template <class Coefficients> struct BasicTerms {
    std::vector<int64_t> lengths;
    std::vector<int32_t> exponents;
    Coefficients coefficients;
};
using Terms = BasicTerms<std::vector<int64_t>>;
using BigTerms = BasicTerms<Fractions>;

namespace detail {

template <class T> int64_t size(const T &items) { return int64_t(items.size()); }

// Room for as many items as a getter gave. Without a handle it gives a negative number, and the
// call that follows reports that.
template <class T> std::vector<T> room(int64_t count, int64_t width = 1) {
    return std::vector<T>(count < 0 || width < 0 ? 0 : size_t(count * width));
}

inline Fractions fractions(int64_t count, int64_t limbs) {
    return {room<int64_t>(count), room<int64_t>(count), room<uint64_t>(limbs)};
}

// The C functions cannot see how long an array is.
template <class T> const T *sized(const std::vector<T> &items, int64_t needed, const char *name) {
    if (detail::size(items) != needed) {
        throw Error(Status::invalid_input, "'" + std::string(name) + "' has " +
                                               std::to_string(items.size()) + " items, but " +
                                               std::to_string(needed) + " are needed");
    }
    return items.data();
}

template <class T>
const T *sized_or_null(const std::vector<T> &items, int64_t needed, const char *name) {
    return items.empty() ? nullptr : sized(items, needed, name);
}

template <class T, void (*Free)(T *)> class Handle {
  public:
    using CType = T;
    // Takes over a handle from the C interface.
    explicit Handle(T *handle) : handle_(handle, Free) {}
    // For the C interface. It stays owned by this object.
    T *get() const noexcept { return handle_.get(); }

  private:
    std::shared_ptr<T> handle_;
};

using Text = Handle<idealift_text, idealift_text_free>;

} // namespace detail

class Context {
  public:
    // Returning false cancels the call. An exception does too, and is thrown again from that call.
    using Progress = std::function<bool(std::string_view stage, int64_t done, int64_t total)>;

    Context() : handle_(idealift_context_new(), idealift_context_free) {
        if (!handle_) {
            throw std::bad_alloc();
        }
    }

    idealift_context *get() const noexcept { return handle_.get(); }

    void set_threads(int64_t threads) { call(idealift_context_set_threads, threads); }
    void set_seed(int64_t seed) { call(idealift_context_set_seed, seed); }
    int64_t seed() { return value<int64_t>(idealift_context_get_seed); }
    void set_certify(bool certify) { call(idealift_context_set_certify, certify); }
    void set_time_limit(std::chrono::milliseconds limit) {
        call(idealift_context_set_time_limit, limit.count());
    }
    void set_memory_limit(int64_t bytes) { call(idealift_context_set_memory_limit, bytes); }
    // An empty function removes it.
    void set_progress(Progress progress) {
        auto watcher =
            progress ? std::make_unique<Watcher>(Watcher{std::move(progress), {}}) : nullptr;
        call(idealift_context_set_progress, watcher ? &Watcher::notify : nullptr, watcher.get());
        watcher_ = std::move(watcher);
    }

    // Any thread or signal handler may call these two, at any time.
    void cancel() noexcept { idealift_context_cancel(get()); }
    void clear_cancel() noexcept { idealift_context_clear_cancel(get()); }

    // Calls a C function that takes a context and returns a status.
    template <class Function, class... Arguments>
    void call(Function function, Arguments... arguments) {
        check(function(get(), arguments...));
    }

    // The same, for one whose last argument receives a number.
    template <class T, class Function, class... Arguments>
    T value(Function function, Arguments... arguments) {
        T result{};
        call(function, arguments..., &result);
        return result;
    }

    // The same, for one whose last argument receives a handle.
    template <class T, class Function, class... Arguments>
    T make(Function function, Arguments... arguments) {
        typename T::CType *handle = nullptr;
        int32_t status = function(get(), arguments..., &handle);
        T result(handle);
        check(status);
        return result;
    }

    // The same, for one whose last argument receives a text.
    template <class Function, class... Arguments>
    std::string text(Function function, Arguments... arguments) {
        auto text = make<detail::Text>(function, arguments...);
        return {idealift_text_data(text.get()), size_t(idealift_text_size(text.get()) - 1)};
    }

  private:
    struct Watcher {
        Progress progress;
        std::exception_ptr thrown;

        static int32_t notify(void *data, const char *stage, int64_t done, int64_t total) noexcept {
            auto *watcher = static_cast<Watcher *>(data);
            try {
                return !watcher->progress(stage, done, total);
            } catch (...) {
                watcher->thrown = std::current_exception();
                return 1;
            }
        }
    };

    void check(int32_t status) {
        // The watcher and the message may belong to a call on another thread.
        if (status == IDEALIFT_BUSY) {
            throw Error(Status::busy, "another call is using the context or the lifting");
        }
        if (watcher_ && watcher_->thrown) {
            std::rethrow_exception(std::exchange(watcher_->thrown, nullptr));
        }
        if (status != IDEALIFT_OK) {
            throw Error(Status(status), idealift_context_message(get()),
                        idealift_context_needed_precision(get()));
        }
    }

    std::unique_ptr<idealift_context, void (*)(idealift_context *)> handle_;
    std::unique_ptr<Watcher> watcher_;
};

class Ring : public detail::Handle<idealift_ring, idealift_ring_free> {
  public:
    using Handle::Handle;
    // `variables` is as in "x, y, z".
    Ring(Context &context, const std::string &variables, int64_t characteristic,
         const std::string &order = "")
        : Ring(context.make<Ring>(idealift_ring_new, variables.c_str(), characteristic,
                                  order.c_str())) {}

    // `field` is as in "0", "32003", "2, a^8+a^4+a^3+a+1" or "0, r^2-5".
    static Ring over(Context &context, const std::string &variables, const std::string &field,
                     const std::string &order = "") {
        return context.make<Ring>(idealift_ring_new_over, variables.c_str(), field.c_str(),
                                  order.c_str());
    }
    // The prime is given by its limbs.
    static Ring big(Context &context, const std::string &variables,
                    const std::vector<uint64_t> &prime, const std::string &order = "") {
        return context.make<Ring>(idealift_ring_new_big, variables.c_str(), detail::size(prime),
                                  prime.data(), order.c_str());
    }
    // With a root of the polynomial adjoined, which goes from its constant term up.
    Ring extend(Context &context, const std::string &generator, const Fractions &minimal) const {
        int64_t count = detail::size(minimal.numerator_sizes);
        return context.make<Ring>(
            idealift_ring_extend, get(), generator.c_str(), count, minimal.numerator_sizes.data(),
            detail::sized_or_null(minimal.denominator_sizes, count, "denominator_sizes"),
            detail::size(minimal.limbs), minimal.limbs.data());
    }

    // What `characteristic` returns for a prime that is not an int64_t.
    static constexpr int64_t large_characteristic = IDEALIFT_LARGE_CHARACTERISTIC;

    int64_t variable_count() const noexcept { return idealift_ring_variable_count(get()); }
    int64_t characteristic() const noexcept { return idealift_ring_characteristic(get()); }
    int64_t field_degree() const noexcept { return idealift_ring_field_degree(get()); }
    std::string field(Context &context) const {
        return context.text(idealift_ring_print_field, get());
    }
    std::string variables(Context &context) const {
        return context.text(idealift_ring_print_variables, get());
    }
    std::string order(Context &context) const {
        return context.text(idealift_ring_print_order, get());
    }
};

class HilbertSeries : public detail::Handle<idealift_hilbert, idealift_hilbert_free> {
  public:
    using Handle::Handle;
    // The nonzero terms of N(t), by increasing exponent.
    template <class Coefficients> struct Numerator {
        std::vector<int64_t> exponents;
        Coefficients coefficients;
    };

    int64_t dimension() const noexcept { return idealift_hilbert_dimension(get()); }
    Certainty certainty() const noexcept { return Certainty(idealift_hilbert_certainty(get())); }
    int64_t degree(Context &context) const {
        return context.value<int64_t>(idealift_hilbert_export_degree, get());
    }
    std::vector<uint64_t> big_degree(Context &context) const {
        auto limbs = detail::room<uint64_t>(idealift_hilbert_degree_limb_count(get()));
        context.call(idealift_hilbert_export_big_degree, get(), detail::size(limbs), limbs.data());
        return limbs;
    }
    Numerator<std::vector<int64_t>> numerator(Context &context) const {
        int64_t count = idealift_hilbert_term_count(get());
        auto exponents = detail::room<int64_t>(count), values = exponents;
        context.call(idealift_hilbert_export_terms, get(), count, exponents.data(), values.data());
        return {std::move(exponents), std::move(values)};
    }
    Numerator<Fractions> big_numerator(Context &context) const {
        int64_t count = idealift_hilbert_term_count(get());
        auto exponents = detail::room<int64_t>(count);
        auto values = detail::fractions(count, idealift_hilbert_limb_count(get()));
        context.call(idealift_hilbert_export_big_terms, get(), count, exponents.data(),
                     values.numerator_sizes.data(), detail::size(values.limbs),
                     values.limbs.data());
        return {std::move(exponents), std::move(values)};
    }
};

class Points : public detail::Handle<idealift_points, idealift_points_free> {
  public:
    using Handle::Handle;

    int64_t size() const noexcept { return idealift_points_count(get()); }
    int64_t variable_count() const noexcept { return idealift_points_variable_count(get()); }
    Certainty certainty() const noexcept { return Certainty(idealift_points_certainty(get())); }
    // One point after the other.
    std::vector<int64_t> coordinates(Context &context) const {
        auto values = detail::room<int64_t>(size(), variable_count());
        context.call(idealift_points_export_coordinates, get(), detail::size(values),
                     values.data());
        return values;
    }
    Fractions big_coordinates(Context &context) const {
        int64_t count = size() * variable_count();
        auto values = detail::fractions(count, idealift_points_limb_count(get()));
        context.call(idealift_points_export_big_coordinates, get(), count,
                     values.numerator_sizes.data(), values.denominator_sizes.data(),
                     detail::size(values.limbs), values.limbs.data());
        return values;
    }
    // Over any field: each coordinate is as many numbers as its degree.
    Fractions vector_coordinates(Context &context) const {
        int64_t count = size() * variable_count();
        auto values = detail::fractions(count * idealift_points_field_degree(get()),
                                        idealift_points_limb_count(get()));
        context.call(idealift_points_export_vector_coordinates, get(), count,
                     values.numerator_sizes.data(), values.denominator_sizes.data(),
                     detail::size(values.limbs), values.limbs.data());
        return values;
    }
};

// Solutions in disjoint boxes, the real ones first. Each list runs through one after the other.
class Roots : public detail::Handle<idealift_roots, idealift_roots_free> {
  public:
    using Handle::Handle;

    int64_t size() const noexcept { return idealift_roots_count(get()); }
    int64_t real_count() const noexcept { return idealift_roots_real_count(get()); }
    int64_t variable_count() const noexcept { return idealift_roots_variable_count(get()); }
    Certainty certainty() const noexcept { return Certainty(idealift_roots_certainty(get())); }
    Roots refine(Context &context, int64_t bits) const {
        return context.make<Roots>(idealift_roots_refine, get(), bits);
    }
    // The real parts.
    std::vector<double> doubles(Context &context) const {
        auto re = detail::room<double>(size(), variable_count());
        context.call(idealift_roots_export_doubles, get(), detail::size(re), re.data(), nullptr);
        return re;
    }
    std::vector<std::complex<double>> complex_doubles(Context &context) const {
        auto re = detail::room<double>(size(), variable_count()), im = re;
        context.call(idealift_roots_export_doubles, get(), detail::size(re), re.data(), im.data());
        std::vector<std::complex<double>> values;
        for (size_t i = 0; i < re.size(); i++) {
            values.emplace_back(re[i], im[i]);
        }
        return values;
    }
    // Four for each coordinate, as for idealift_roots_export_bounds.
    Fractions bounds(Context &context) const {
        int64_t count = 4 * size() * variable_count();
        auto values = detail::fractions(count, idealift_roots_limb_count(get()));
        context.call(idealift_roots_export_bounds, get(), count, values.numerator_sizes.data(),
                     values.denominator_sizes.data(), detail::size(values.limbs),
                     values.limbs.data());
        return values;
    }
    std::string print(Context &context, int64_t digits = 15) const {
        return context.text(idealift_roots_print, get(), digits);
    }
};

class Parametrization;
class Fiber;
class ParametricIdeal;

struct BivariateOptions {
    bool at_origin = false;
    int64_t failure_bits = 0;
    Algorithm algorithm = Algorithm::automatic;
};

struct FiberOptions {
    // Numbers of variables, counted from 0. Without them, a largest independent set is found.
    std::optional<std::vector<int64_t>> parameters = std::nullopt;
    std::string order = "";
    bool eliminant = false;
    Algorithm algorithm = Algorithm::automatic;
};

class Ideal : public detail::Handle<idealift_ideal, idealift_ideal_free> {
  public:
    using Handle::Handle;
    Ideal(Context &context, const Ring &ring, std::string_view text)
        : Ideal(context.make<Ideal>(idealift_ideal_parse, ring.get(), detail::size(text),
                                    text.data())) {}

    static Ideal parse_with_ring(Context &context, std::string_view text,
                                 const std::string &order = "") {
        return context.make<Ideal>(idealift_ideal_parse_with_ring, detail::size(text), text.data(),
                                   order.c_str());
    }
    static Ideal from_terms(Context &context, const Ring &ring, const Terms &terms) {
        int64_t count = detail::size(terms.coefficients);
        return context.make<Ideal>(
            idealift_ideal_import_terms, ring.get(), detail::size(terms.lengths),
            terms.lengths.data(), count,
            detail::sized(terms.exponents, count * ring.variable_count(), "exponents"),
            terms.coefficients.data());
    }
    static Ideal from_big_terms(Context &context, const Ring &ring, const BigTerms &terms) {
        const Fractions &values = terms.coefficients;
        int64_t count = detail::size(values.numerator_sizes);
        return context.make<Ideal>(
            idealift_ideal_import_big_terms, ring.get(), detail::size(terms.lengths),
            terms.lengths.data(), count,
            detail::sized(terms.exponents, count * ring.variable_count(), "exponents"),
            values.numerator_sizes.data(),
            detail::sized_or_null(values.denominator_sizes, count, "denominator_sizes"),
            detail::size(values.limbs), values.limbs.data());
    }

    // Over any field: each coefficient is as many numbers as its degree.
    static Ideal from_vector_terms(Context &context, const Ring &ring, const BigTerms &terms) {
        const Fractions &values = terms.coefficients;
        int64_t degree = ring.field_degree(), count = detail::size(values.numerator_sizes) / degree;
        return context.make<Ideal>(
            idealift_ideal_import_vector_terms, ring.get(), detail::size(terms.lengths),
            terms.lengths.data(), count,
            detail::sized(terms.exponents, count * ring.variable_count(), "exponents"),
            detail::sized(values.numerator_sizes, count * degree, "numerator_sizes"),
            detail::sized_or_null(values.denominator_sizes, count * degree, "denominator_sizes"),
            detail::size(values.limbs), values.limbs.data());
    }

    Terms terms(Context &context) const {
        int64_t count = term_count();
        Terms terms{detail::room<int64_t>(size()), detail::room<int32_t>(count, variable_count()),
                    detail::room<int64_t>(count)};
        context.call(idealift_ideal_export_terms, get(), size(), terms.lengths.data(), count,
                     terms.exponents.data(), terms.coefficients.data());
        return terms;
    }
    BigTerms big_terms(Context &context) const {
        int64_t count = term_count();
        BigTerms terms{detail::room<int64_t>(size()),
                       detail::room<int32_t>(count, variable_count()),
                       detail::fractions(count, idealift_ideal_limb_count(get()))};
        Fractions &values = terms.coefficients;
        context.call(idealift_ideal_export_big_terms, get(), size(), terms.lengths.data(), count,
                     terms.exponents.data(), values.numerator_sizes.data(),
                     values.denominator_sizes.data(), detail::size(values.limbs),
                     values.limbs.data());
        return terms;
    }
    BigTerms vector_terms(Context &context) const {
        int64_t count = term_count(), degree = ring(context).field_degree();
        BigTerms terms{detail::room<int64_t>(size()),
                       detail::room<int32_t>(count, variable_count()),
                       detail::fractions(count * degree, idealift_ideal_limb_count(get()))};
        Fractions &values = terms.coefficients;
        context.call(idealift_ideal_export_vector_terms, get(), size(), terms.lengths.data(), count,
                     terms.exponents.data(), values.numerator_sizes.data(),
                     values.denominator_sizes.data(), detail::size(values.limbs),
                     values.limbs.data());
        return terms;
    }
    std::string print(Context &context) const { return context.text(idealift_ideal_print, get()); }
    std::string print_with_ring(Context &context) const {
        return context.text(idealift_ideal_print_with_ring, get());
    }

    int64_t size() const noexcept { return idealift_ideal_polynomial_count(get()); }
    int64_t term_count() const noexcept { return idealift_ideal_term_count(get()); }
    int64_t variable_count() const noexcept { return idealift_ideal_variable_count(get()); }
    bool is_basis() const noexcept { return idealift_ideal_is_basis(get()) == 1; }
    Certainty certainty() const noexcept { return Certainty(idealift_ideal_certainty(get())); }
    // The same polynomials in the same ring. For computed bases, that is equality of the ideals.
    bool operator==(const Ideal &other) const noexcept {
        return idealift_ideal_is_identical(get(), other.get()) == 1;
    }
    bool operator!=(const Ideal &other) const noexcept { return !(*this == other); }

    Ring ring(Context &context) const { return context.make<Ring>(idealift_ideal_get_ring, get()); }
    Ideal slice(Context &context, int64_t start, int64_t end) const {
        return context.make<Ideal>(idealift_ideal_slice, get(), start, end);
    }
    Ideal reorder(Context &context, const std::string &order) const {
        return context.make<Ideal>(idealift_ideal_reorder, get(), order.c_str());
    }
    Ideal assume_basis(Context &context) const {
        return context.make<Ideal>(idealift_ideal_assume_basis, get());
    }

    Ideal groebner_basis(Context &context, const std::string &order = "",
                         Algorithm algorithm = Algorithm::automatic) const {
        return context.make<Ideal>(idealift_ideal_groebner_basis, get(), order.c_str(),
                                   int32_t(algorithm));
    }
    Ideal truncated_basis(Context &context, int64_t degree) const {
        return context.make<Ideal>(idealift_ideal_truncated_basis, get(), degree);
    }
    Ideal eliminate(Context &context, int64_t count, const std::string &order = "",
                    Algorithm algorithm = Algorithm::automatic) const {
        return context.make<Ideal>(idealift_ideal_eliminate, get(), count, order.c_str(),
                                   int32_t(algorithm));
    }
    Ideal saturate(Context &context, const Ideal &by, const std::string &order = "",
                   Algorithm algorithm = Algorithm::automatic) const {
        return context.make<Ideal>(idealift_ideal_saturate, get(), by.get(), order.c_str(),
                                   int32_t(algorithm));
    }
    Ideal colon(Context &context, const Ideal &by, const std::string &order = "",
                Algorithm algorithm = Algorithm::automatic) const {
        return context.make<Ideal>(idealift_ideal_colon, get(), by.get(), order.c_str(),
                                   int32_t(algorithm));
    }
    Ideal radical_of_colon(Context &context, const Ideal &by, const std::string &order = "",
                           Algorithm algorithm = Algorithm::automatic) const {
        return context.make<Ideal>(idealift_ideal_radical_of_colon, get(), by.get(), order.c_str(),
                                   int32_t(algorithm));
    }
    Ideal radical(Context &context, const std::string &order = "") const {
        return context.make<Ideal>(idealift_ideal_radical, get(), order.c_str());
    }
    Ideal normal_forms(Context &context, const Ideal &polynomials) const {
        return context.make<Ideal>(idealift_ideal_normal_forms, get(), polynomials.get());
    }
    std::vector<bool> contains(Context &context, const Ideal &polynomials) const {
        auto answers = detail::room<int32_t>(polynomials.size());
        context.call(idealift_ideal_contains, get(), polynomials.get(), detail::size(answers),
                     answers.data());
        return std::vector<bool>(answers.begin(), answers.end());
    }
    std::vector<bool> radical_contains(Context &context, const Ideal &polynomials) const {
        auto answers = detail::room<int32_t>(polynomials.size());
        context.call(idealift_ideal_radical_contains, get(), polynomials.get(),
                     detail::size(answers), answers.data());
        return std::vector<bool>(answers.begin(), answers.end());
    }
    // With no dimension, the largest.
    Ideal components(Context &context, std::optional<int64_t> dimension = std::nullopt,
                     const std::string &order = "") const {
        return context.make<Ideal>(idealift_ideal_components, get(), dimension.value_or(-1),
                                   order.c_str());
    }
    Ideal cofactors(Context &context, const Ideal &polynomials) const {
        return context.make<Ideal>(idealift_ideal_cofactors, get(), polynomials.get());
    }
    Ideal basis_cofactors(Context &context, const std::string &order = "") const {
        return context.make<Ideal>(idealift_ideal_basis_cofactors, get(), order.c_str());
    }
    bool check_basis(Context &context) const {
        int32_t answer = 0;
        context.call(idealift_ideal_check_basis, get(), &answer);
        return answer == 1;
    }
    Ideal sum(Context &context, const Ideal &other) const {
        return context.make<Ideal>(idealift_ideal_sum, get(), other.get());
    }
    Ideal product(Context &context, const Ideal &other) const {
        return context.make<Ideal>(idealift_ideal_product, get(), other.get());
    }
    Ideal intersect(Context &context, const Ideal &other, const std::string &order = "") const {
        return context.make<Ideal>(idealift_ideal_intersect, get(), other.get(), order.c_str());
    }
    bool equals(Context &context, const Ideal &other) const {
        int32_t answer = 0;
        context.call(idealift_ideal_equals, get(), other.get(), &answer);
        return answer == 1;
    }
    Ideal eliminate_variables(Context &context, const std::vector<int64_t> &variables,
                              const std::string &order = "",
                              Algorithm algorithm = Algorithm::automatic) const {
        return context.make<Ideal>(idealift_ideal_eliminate_variables, get(),
                                   detail::size(variables), variables.data(), order.c_str(),
                                   int32_t(algorithm));
    }
    Ideal leading_ideal(Context &context) const {
        return context.make<Ideal>(idealift_ideal_leading_ideal, get());
    }
    Ideal staircase(Context &context, std::optional<int64_t> degree_bound = std::nullopt) const {
        return context.make<Ideal>(idealift_ideal_staircase, get(), degree_bound.value_or(-1));
    }
    HilbertSeries hilbert_series(Context &context) const {
        return context.make<HilbertSeries>(idealift_ideal_hilbert_series, get());
    }
    // With an empty form, the library chooses one.
    inline Parametrization solve(Context &context, const std::vector<int64_t> &form = {},
                                 Algorithm algorithm = Algorithm::automatic) const;
    Points points(Context &context) const {
        return context.make<Points>(idealift_ideal_points, get());
    }
    Roots real_roots(Context &context, int64_t bits = 53) const {
        return context.make<Roots>(idealift_ideal_real_roots, get(), bits);
    }
    Roots complex_roots(Context &context, int64_t bits = 53) const {
        return context.make<Roots>(idealift_ideal_complex_roots, get(), bits);
    }
    Ideal bivariate_basis(Context &context, const BivariateOptions &options = {}) const {
        return context.make<Ideal>(idealift_ideal_bivariate_basis, get(), options.at_origin,
                                   options.failure_bits, int32_t(options.algorithm));
    }
    inline Fiber fiber(Context &context, const FiberOptions &options = {}) const;
    inline ParametricIdeal with_parameters(Context &context,
                                           const std::vector<int64_t> &parameters) const;
};

class Parametrization
    : public detail::Handle<idealift_parametrization, idealift_parametrization_free> {
  public:
    using Handle::Handle;

    int64_t solution_count() const noexcept {
        return idealift_parametrization_solution_count(get());
    }
    int64_t degree() const noexcept { return idealift_parametrization_degree(get()); }
    Certainty certainty() const noexcept {
        return Certainty(idealift_parametrization_certainty(get()));
    }
    std::vector<int64_t> form(Context &context) const {
        auto form = detail::room<int64_t>(idealift_parametrization_variable_count(get()));
        context.call(idealift_parametrization_export_form, get(), detail::size(form), form.data());
        return form;
    }
    Roots real_roots(Context &context, int64_t bits = 53) const {
        return context.make<Roots>(idealift_parametrization_real_roots, get(), bits);
    }
    Roots complex_roots(Context &context, int64_t bits = 53) const {
        return context.make<Roots>(idealift_parametrization_complex_roots, get(), bits);
    }
    Ideal equations(Context &context) const {
        return context.make<Ideal>(idealift_parametrization_get_equations, get());
    }
};

Parametrization Ideal::solve(Context &context, const std::vector<int64_t> &form,
                             Algorithm algorithm) const {
    return context.make<Parametrization>(idealift_ideal_solve, get(), detail::size(form),
                                         form.data(), int32_t(algorithm));
}

// Text that may divide by any polynomial.
class Equations : public detail::Handle<idealift_equations, idealift_equations_free> {
  public:
    using Handle::Handle;
    Equations(Context &context, const Ring &ring, std::string_view text)
        : Equations(context.make<Equations>(idealift_equations_parse, ring.get(),
                                            detail::size(text), text.data())) {}

    static Equations parse_with_ring(Context &context, std::string_view text,
                                     const std::string &order = "") {
        return context.make<Equations>(idealift_equations_parse_with_ring, detail::size(text),
                                       text.data(), order.c_str());
    }

    Ideal saturated(Context &context) const {
        return context.make<Ideal>(idealift_equations_saturated, get());
    }
    Ideal cleared(Context &context, const std::vector<int64_t> &parameters) const {
        return context.make<Ideal>(idealift_equations_cleared, get(), detail::size(parameters),
                                   parameters.data());
    }
    Ideal denominators(Context &context) const {
        return context.make<Ideal>(idealift_equations_denominators, get());
    }
    Ideal divisors(Context &context) const {
        return context.make<Ideal>(idealift_equations_divisors, get());
    }
};

class Fiber : public detail::Handle<idealift_fiber, idealift_fiber_free> {
  public:
    using Handle::Handle;
    // Three lists with an entry for each term.
    struct Element {
        Ideal monomials, numerators, denominators;
    };

    int64_t size() const noexcept { return idealift_fiber_element_count(get()); }
    Certainty certainty() const noexcept { return Certainty(idealift_fiber_certainty(get())); }
    std::vector<int64_t> parameters(Context &context) const {
        auto numbers = detail::room<int64_t>(idealift_fiber_parameter_count(get()));
        context.call(idealift_fiber_export_parameters, get(), detail::size(numbers),
                     numbers.data());
        return numbers;
    }
    Ideal cleared(Context &context) const {
        return context.make<Ideal>(idealift_fiber_cleared, get());
    }
    Element element(Context &context, int64_t index) const {
        std::optional<Element> element;
        context.call([&](idealift_context *raw) {
            idealift_ideal *parts[3] = {};
            int32_t status = idealift_fiber_element(raw, get(), index, parts, parts + 1, parts + 2);
            element = Element{Ideal(parts[0]), Ideal(parts[1]), Ideal(parts[2])};
            return status;
        });
        return *element;
    }
};

namespace detail {

template <class T, class Function>
T with_fiber_options(Context &context, Function function, const Ideal &ideal,
                     const FiberOptions &options) {
    const auto &given = options.parameters;
    return context.make<T>(function, ideal.get(), given ? detail::size(*given) : -1,
                           given ? given->data() : nullptr, options.order.c_str(),
                           options.eliminant, int32_t(options.algorithm));
}

} // namespace detail

Fiber Ideal::fiber(Context &context, const FiberOptions &options) const {
    return detail::with_fiber_options<Fiber>(context, idealift_ideal_fiber, *this, options);
}

// An ideal over the rational functions in some variables. Every order is on the others.
class ParametricIdeal : public detail::Handle<idealift_parametric, idealift_parametric_free> {
  public:
    using Handle::Handle;
    struct Quotients {
        Ideal numerators, denominators;
    };

    Fiber groebner_basis(Context &context, const std::string &order = "",
                         Algorithm algorithm = Algorithm::automatic) const {
        return context.make<Fiber>(idealift_parametric_groebner_basis, get(), order.c_str(),
                                   int32_t(algorithm));
    }
    Fiber eliminate(Context &context, int64_t count, const std::string &order = "",
                    Algorithm algorithm = Algorithm::automatic) const {
        return context.make<Fiber>(idealift_parametric_eliminate, get(), count, order.c_str(),
                                   int32_t(algorithm));
    }
    Fiber saturate(Context &context, const Ideal &by, const std::string &order = "",
                   Algorithm algorithm = Algorithm::automatic) const {
        return context.make<Fiber>(idealift_parametric_saturate, get(), by.get(), order.c_str(),
                                   int32_t(algorithm));
    }
    Fiber colon(Context &context, const Ideal &by, const std::string &order = "",
                Algorithm algorithm = Algorithm::automatic) const {
        return context.make<Fiber>(idealift_parametric_colon, get(), by.get(), order.c_str(),
                                   int32_t(algorithm));
    }
    Quotients normal_forms(Context &context, const Ideal &polynomials,
                           const std::string &order = "",
                           Algorithm algorithm = Algorithm::automatic) const {
        std::optional<Quotients> forms;
        context.call([&](idealift_context *raw) {
            idealift_ideal *parts[2] = {};
            int32_t status = idealift_parametric_normal_forms(
                raw, get(), polynomials.get(), order.c_str(), int32_t(algorithm), parts, parts + 1);
            forms = Quotients{Ideal(parts[0]), Ideal(parts[1])};
            return status;
        });
        return *forms;
    }
    Ideal leading_ideal(Context &context, const std::string &order = "") const {
        return context.make<Ideal>(idealift_parametric_leading_ideal, get(), order.c_str());
    }
    HilbertSeries hilbert_series(Context &context) const {
        return context.make<HilbertSeries>(idealift_parametric_hilbert_series, get());
    }
    Ideal exceptional_polynomial(Context &context, const std::string &order = "") const {
        return context.make<Ideal>(idealift_parametric_exceptional_polynomial, get(),
                                   order.c_str());
    }
};

ParametricIdeal Ideal::with_parameters(Context &context,
                                       const std::vector<int64_t> &parameters) const {
    return context.make<ParametricIdeal>(idealift_ideal_with_parameters, get(),
                                         detail::size(parameters), parameters.data());
}

// Q_p, or F_p((t)) if `parameter` names t.
struct LocalField {
    int64_t prime;
    std::string parameter = "";
};

// Laid out as for idealift_padic_import_terms. On input, `valuations` may be empty if all are 0.
struct PadicCoefficients {
    std::vector<int64_t> valuations, precisions;
    Fractions units;
};
using PadicTerms = BasicTerms<PadicCoefficients>;

// Polynomials over a local field, each coefficient with its own precision.
class Padic : public detail::Handle<idealift_padic, idealift_padic_free> {
  public:
    using Handle::Handle;
    static constexpr int64_t exact = IDEALIFT_PADIC_EXACT;

    Padic(Context &context, const Ring &ring, const LocalField &field, std::string_view text,
          int64_t precision = exact)
        : Padic(context.make<Padic>(idealift_padic_parse, ring.get(), field.prime,
                                    field.parameter.c_str(), precision, detail::size(text),
                                    text.data())) {}

    static Padic from_ideal(Context &context, const Ideal &ideal, int64_t prime,
                            int64_t precision) {
        return context.make<Padic>(idealift_padic_from_ideal, ideal.get(), prime, precision);
    }
    static Padic from_terms(Context &context, const Ring &ring, const LocalField &field,
                            const PadicTerms &terms) {
        const auto &[valuations, precisions, units] = terms.coefficients;
        int64_t count = detail::size(precisions);
        return context.make<Padic>(
            idealift_padic_import_terms, ring.get(), field.prime, field.parameter.c_str(),
            detail::size(terms.lengths), terms.lengths.data(), count,
            detail::sized(terms.exponents, count * ring.variable_count(), "exponents"),
            detail::sized_or_null(valuations, count, "valuations"), precisions.data(),
            detail::sized(units.numerator_sizes, count, "numerator_sizes"),
            detail::sized_or_null(units.denominator_sizes, count, "denominator_sizes"),
            detail::size(units.limbs), units.limbs.data());
    }

    PadicTerms terms(Context &context) const {
        int64_t count = term_count();
        PadicTerms terms{detail::room<int64_t>(size()),
                         detail::room<int32_t>(count, variable_count()),
                         {detail::room<int64_t>(count), detail::room<int64_t>(count),
                          detail::fractions(count, idealift_padic_limb_count(get()))}};
        auto &[valuations, precisions, units] = terms.coefficients;
        context.call(idealift_padic_export_terms, get(), size(), terms.lengths.data(), count,
                     terms.exponents.data(), valuations.data(), precisions.data(),
                     units.numerator_sizes.data(), units.denominator_sizes.data(),
                     detail::size(units.limbs), units.limbs.data());
        return terms;
    }
    std::string print(Context &context) const { return context.text(idealift_padic_print, get()); }

    int64_t size() const noexcept { return idealift_padic_polynomial_count(get()); }
    int64_t term_count() const noexcept { return idealift_padic_term_count(get()); }
    int64_t variable_count() const noexcept { return idealift_padic_variable_count(get()); }
    int64_t prime() const noexcept { return idealift_padic_prime(get()); }
    Ring ring(Context &context) const { return context.make<Ring>(idealift_padic_get_ring, get()); }
    int64_t precision(Context &context) const {
        return context.value<int64_t>(idealift_padic_export_precision, get());
    }
    // These three are -1, and the fourth false, unless this is a computed basis.
    int64_t degree() const noexcept { return idealift_padic_degree(get()); }
    int64_t condition_number() const noexcept { return idealift_padic_condition_number(get()); }
    int64_t loss() const noexcept { return idealift_padic_loss(get()); }
    bool staircase_is_proved() const noexcept {
        return idealift_padic_staircase_is_proved(get()) == 1;
    }

    Padic change_order(Context &context, const std::string &order,
                       Algorithm algorithm = Algorithm::automatic) const {
        return context.make<Padic>(idealift_padic_change_order, get(), order.c_str(),
                                   int32_t(algorithm));
    }
    Padic groebner_basis(Context &context, const std::string &order = "",
                         Algorithm algorithm = Algorithm::automatic) const {
        return context.make<Padic>(idealift_padic_groebner_basis, get(), order.c_str(),
                                   int32_t(algorithm));
    }
};

class Trace : public detail::Handle<idealift_trace, idealift_trace_free> {
  public:
    using Handle::Handle;
};

class Image : public detail::Handle<idealift_image, idealift_image_free> {
  public:
    using Handle::Handle;

    int64_t prime() const noexcept { return idealift_image_prime(get()); }
    std::vector<uint8_t> bytes(Context &context) const {
        auto bytes = detail::room<uint8_t>(idealift_image_size(get()));
        context.call(idealift_image_copy, get(), detail::size(bytes), bytes.data());
        return bytes;
    }
};

class Problem : public detail::Handle<idealift_problem, idealift_problem_free> {
  public:
    using Handle::Handle;

    static Problem basis(Context &context, const Ideal &ideal, const std::string &order = "",
                         Algorithm algorithm = Algorithm::automatic) {
        return context.make<Problem>(idealift_problem_new_basis, ideal.get(), order.c_str(),
                                     int32_t(algorithm));
    }
    static Problem elimination(Context &context, const Ideal &ideal, int64_t count,
                               const std::string &order = "",
                               Algorithm algorithm = Algorithm::automatic) {
        return context.make<Problem>(idealift_problem_new_elimination, ideal.get(), count,
                                     order.c_str(), int32_t(algorithm));
    }
    static Problem normal_forms(Context &context, const Ideal &ideal, const Ideal &polynomials) {
        return context.make<Problem>(idealift_problem_new_normal_forms, ideal.get(),
                                     polynomials.get());
    }
    static Problem saturation(Context &context, const Ideal &ideal, const Ideal &by,
                              const std::string &order = "",
                              Algorithm algorithm = Algorithm::automatic) {
        return context.make<Problem>(idealift_problem_new_saturation, ideal.get(), by.get(),
                                     order.c_str(), int32_t(algorithm));
    }
    static Problem colon(Context &context, const Ideal &ideal, const Ideal &by,
                         const std::string &order = "",
                         Algorithm algorithm = Algorithm::automatic) {
        return context.make<Problem>(idealift_problem_new_colon, ideal.get(), by.get(),
                                     order.c_str(), int32_t(algorithm));
    }
    static Problem radical_of_colon(Context &context, const Ideal &ideal, const Ideal &by,
                                    const std::string &order = "",
                                    Algorithm algorithm = Algorithm::automatic) {
        return context.make<Problem>(idealift_problem_new_radical_of_colon, ideal.get(), by.get(),
                                     order.c_str(), int32_t(algorithm));
    }
    static Problem radical(Context &context, const Ideal &ideal, const std::string &order = "") {
        return context.make<Problem>(idealift_problem_new_radical, ideal.get(), order.c_str());
    }
    static Problem components(Context &context, const Ideal &ideal,
                              std::optional<int64_t> dimension = std::nullopt,
                              const std::string &order = "") {
        return context.make<Problem>(idealift_problem_new_components, ideal.get(),
                                     dimension.value_or(-1), order.c_str());
    }
    static Problem intersection(Context &context, const Ideal &ideal, const Ideal &other,
                                const std::string &order = "") {
        return context.make<Problem>(idealift_problem_new_intersection, ideal.get(), other.get(),
                                     order.c_str());
    }
    static Problem parametrization(Context &context, const Ideal &ideal,
                                   const std::vector<int64_t> &form = {},
                                   Algorithm algorithm = Algorithm::automatic) {
        return context.make<Problem>(idealift_problem_new_parametrization, ideal.get(),
                                     detail::size(form), form.data(), int32_t(algorithm));
    }
    static Problem fiber(Context &context, const Ideal &ideal, const FiberOptions &options = {}) {
        return detail::with_fiber_options<Problem>(context, idealift_problem_new_fiber, ideal,
                                                   options);
    }

    Ideal run(Context &context) const { return context.make<Ideal>(idealift_problem_run, get()); }
    Trace learn(Context &context) const {
        return context.make<Trace>(idealift_problem_learn, get());
    }
    Ideal apply(Context &context, const Trace &trace, bool verify = true) const {
        return context.make<Ideal>(idealift_problem_apply, get(), trace.get(), verify);
    }
    Image image(Context &context, int64_t prime,
                const std::optional<Trace> &trace = std::nullopt) const {
        return context.make<Image>(idealift_problem_image, get(), prime,
                                   trace ? trace->get() : nullptr);
    }
};

class Lifting : public detail::Handle<idealift_lifting, idealift_lifting_free> {
  public:
    using Handle::Handle;
    Lifting(Context &context, const Problem &problem)
        : Lifting(context.make<Lifting>(idealift_lifting_new, problem.get())) {}
    Lifting(Lifting &&) = default;
    Lifting &operator=(Lifting &&) = default;

    // Returns the image's prime.
    int64_t add(Context &context, const std::vector<uint8_t> &image) {
        return context.value<int64_t>(idealift_lifting_add, get(), detail::size(image),
                                      image.data());
    }
    bool has_prime(Context &context, int64_t prime) const {
        return context.value<int32_t>(idealift_lifting_has_prime, get(), prime) != 0;
    }
    int64_t image_count() const noexcept { return idealift_lifting_image_count(get()); }
    // Empty while more images are needed.
    std::optional<Ideal> result(Context &context) {
        Ideal ideal = context.make<Ideal>(idealift_lifting_result, get());
        return ideal.get() ? std::optional(ideal) : std::nullopt;
    }
};

} // namespace idealift

#endif
