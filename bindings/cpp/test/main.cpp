// Ownership, errors, settings and flat arrays.
#include "checks.hpp"

using namespace idealift;
using namespace std::chrono_literals;

static_assert(!std::is_copy_constructible_v<Context> && !std::is_copy_constructible_v<Lifting>);
static_assert(std::is_nothrow_move_constructible_v<Ideal>);

static void ownership(Context &context) {
    Ideal ideal = [] {
        Context brief;
        return Ideal::parse_with_ring(brief, "x,y\n7\nx-y^2, y", "lex");
    }();
    Ideal copy = ideal, moved = std::move(ideal);
    CHECK(copy == moved && copy != copy.slice(context, 0, 1) && !copy.is_basis());
    CHECK(copy.assume_basis(context).is_basis());
    CHECK(copy.print_with_ring(context) == "x,y\n7\nx-y^2,\ny\n");
    CHECK(copy.reorder(context, "grevlex").print(context) == "-y^2+x,\ny\n");
    Ring ring = copy.ring(context);
    CHECK(ring.variables(context) == "x,y" && ring.order(context) == "lex");
    CHECK(ring.characteristic() == 7);
    THROWS(Status::invalid_input, "NULL", Ideal(nullptr).big_terms(context));
    THROWS(Status::invalid_input, "prime", Ring(context, "x", 6));
    THROWS(Status::invalid_input, "column", Ideal(context, ring, "x + z"));
}

static void arrays(Context &context) {
    Ring ring(context, "x,y", 0);
    Ideal small = Ideal::from_terms(context, ring, {{2, 0}, {0, 1, 2, 0}, {-1, 3}});
    CHECK(small == Ideal(context, ring, "3x^2-y, 0"));
    Terms terms = small.terms(context);
    CHECK(terms.lengths == Integers{2, 0} && terms.coefficients == Integers{3, -1});
    CHECK(terms.exponents == std::vector<int32_t>{2, 0, 0, 1});

    Ideal big(context, ring, "-2^64*x + 3/7");
    BigTerms flat = big.big_terms(context);
    CHECK(flat.coefficients.numerator_sizes == Integers{-2, 1});
    CHECK(flat.coefficients.limbs == Limbs{0, 1, 3, 7});
    CHECK(Ideal::from_big_terms(context, ring, flat) == big);
    THROWS(Status::size_limit, "int64_t", big.terms(context));

    flat.coefficients.denominator_sizes.pop_back();
    terms.exponents.pop_back();
    THROWS(Status::invalid_input, "denominator_sizes", Ideal::from_big_terms(context, ring, flat));
    THROWS(Status::invalid_input, "4 are needed", Ideal::from_terms(context, ring, terms));
}

static void fields(Context &context) {
    Ring large = Ring::big(context, "x", {13, 1});
    CHECK(large.characteristic() == Ring::large_characteristic);
    CHECK(large.field(context) == "18446744073709551629" && large.field_degree() == 1);
    CHECK(Ideal(context, large, "-1").big_terms(context).coefficients.limbs == Limbs{12, 1});

    Ring golden = Ring(context, "x", 0).extend(context, "r", {{-1, 0, 1}, {}, {5, 1}});
    Ideal line(context, Ring::over(context, "x", "0, r^2-5"), "r*x - 1");
    BigTerms flat = line.vector_terms(context);
    CHECK(flat.coefficients.numerator_sizes == Integers{0, 1, -1, 0});
    CHECK(Ideal::from_vector_terms(context, golden, flat) == line);
    Fractions root = line.points(context).vector_coordinates(context);
    CHECK(root.denominator_sizes == Integers{0, 1} && root.limbs == Limbs{1, 5});
    THROWS(Status::precondition, "extension", line.big_terms(context));
    flat.coefficients.numerator_sizes.push_back(0);
    THROWS(Status::invalid_input, "4 are needed", Ideal::from_vector_terms(context, golden, flat));
}

static void equations(Context &context) {
    auto solvable = Equations::parse_with_ring(context, "x\n0\n(x^2 - x)/(x - 1) = x^2");
    CHECK(solvable.saturated(context).print(context) == "x\n");
    Equations generic(context, Ring(context, "x, a", 0), "x/a = 0.5");
    CHECK(generic.cleared(context, {1}).print(context) == "x-1/2*a\n");
    CHECK(generic.denominators(context).print(context) == "a\n");
    CHECK(solvable.divisors(context).print(context) == "x-1\n");
    THROWS(Status::invalid_input, "divisor", generic.cleared(context, {}));
}

static void stopping() {
    Context first;
    Ring ring(first, "a,b,c,d,e", 32003);
    Ideal ideal(first, ring, "a^2+b*c+1, b^2+c*d+2, c^2+a*b+3");
    first.set_progress([](auto, auto, auto) -> bool { throw std::domain_error("mine"); });
    Context context = std::move(first);
    try {
        ideal.groebner_basis(context);
        CHECK(false);
    } catch (const std::domain_error &) {
    }
    context.set_progress([&](std::string_view stage, int64_t, int64_t) {
        CHECK(!stage.empty());
        THROWS(Status::busy, "another call", context.set_progress({}));
        return false;
    });
    THROWS(Status::cancelled, "", ideal.groebner_basis(context));
    context.set_progress({});

    context.cancel();
    THROWS(Status::cancelled, "", ideal.groebner_basis(context));
    context.cancel();
    context.clear_cancel();
    CHECK(ideal.groebner_basis(context).is_basis());

    Ideal endless(context, ring,
                  "a^90+b*c^80+d, b^91+c*d^70*a+e, c^92*a+d*e^60+1, d^93*b+e*a^50+c");
    context.set_time_limit(1ms);
    THROWS(Status::time_limit, "", endless.groebner_basis(context, "lex"));
    context.set_time_limit(0ms);
    context.set_memory_limit(1);
    THROWS(Status::memory_limit, "", ideal.groebner_basis(context));
    context.set_memory_limit(0);
    context.set_certify(true);
    CHECK(ideal.groebner_basis(context).certainty() == Certainty::proved);
}

int main() {
    CHECK(!version().empty() && version_number() >= IDEALIFT_VERSION_NUMBER);
    CHECK(name(Status::cancelled) == "cancelled");
    Context context;
    context.set_threads(2);
    context.set_seed(5);
    CHECK(context.seed() == 5);
    ownership(context);
    arrays(context);
    fields(context);
    equations(context);
    stopping();
    check_operations(context);
}
