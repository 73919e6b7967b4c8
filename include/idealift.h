// idealift: Gröbner bases for computer algebra systems.
// SPDX-License-Identifier: MIT OR Apache-2.0
//
// These rules hold for every function. Functions and constants are only ever added.
//
// Errors
//   A function that can fail takes a context first and returns a status: IDEALIFT_OK, or a reason,
//   which idealift_context_message puts into words. Outputs come last and are written only on
//   success. After any failure every handle is still usable. Later releases may add statuses.
//   A NULL handle, or one of another type, is IDEALIFT_INVALID_INPUT. A getter takes no context
//   and returns its value, or IDEALIFT_NO_HANDLE for such a handle.
//
// Ownership
//   The caller owns each handle it is given and passes it once to the _free function of its type,
//   which also accepts NULL. Handles own what they need: free them in any order, on any thread,
//   even from a progress callback. Arrays and strings are not kept after a call returns.
//
// Arrays and strings
//   An array comes with its length or capacity, in items, and may be NULL if that is 0. An output
//   array must not overlap another argument. Strings are UTF-8 and end with a NUL byte.
//
// Threads
//   A context or a lifting serves one call at a time, from any thread; a second call gets
//   IDEALIFT_BUSY. Other handles are immutable: any number of threads and contexts may share them.
//   On a busy context, only idealift_context_cancel and idealift_context_clear_cancel may run.
//   Worker threads end before their call returns, so a context works on both sides of a fork,
//   unless another thread was inside a call with it.
//
// Limits and cancellation
//   They apply to each call that reads polynomials, computes or prints. Getters, setters and the
//   _export and _copy functions run to their end, and leave a request to cancel pending. But a
//   copy of more than 32 MB of polynomials, text or image can be stopped, and then leaves its
//   arrays partly written.
//
// Orders
//   The first variable is the largest. An order is given as text: "grevlex", "lex", "grlex",
//   "block:2,3" (grevlex blocks of these sizes), "weighted:3,1,2" (ties by reverse lex) or
//   "product:2:lex/3:grevlex" (blocks of these sizes, each under its own order).
//
// Bases
//   A computed basis is reduced, monic and sorted by increasing leading monomial. That of the zero
//   ideal has no polynomial. Two ideals in one call need the same variables and field;
//   their orders may differ.

#ifndef IDEALIFT_H
#define IDEALIFT_H

// Generated from src/ffi/ by `make header`. Do not edit.

#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

// ==== Contexts ===================================================================================
// Make a context first. It holds the settings of the calls that are given it, and tells how the
// last one ended.

// The settings under which calls run, and the message of the last one.
typedef struct idealift_context idealift_context;

// Told that `done` of `total` units of a stage are finished; `total` may grow, and is 0 when
// unknown. `stage` is for display and lasts until the callback returns. A result other than 0
// cancels the call. The callback must return: it may not throw or longjmp.
typedef int32_t (*idealift_progress_callback)(void *data,
                                              const char *stage,
                                              int64_t done,
                                              int64_t total);

// How a call ended: one of the following constants. Later releases may add more.
typedef int32_t idealift_status;

// Status: the call succeeded.
#define IDEALIFT_OK 0

// Status: an argument or a text is malformed.
#define IDEALIFT_INVALID_INPUT 1

// Status: the input is well formed, but the operation or the named algorithm does not apply.
#define IDEALIFT_PRECONDITION 2

// Status: idealift_context_cancel or the progress callback stopped the call.
#define IDEALIFT_CANCELLED 3

// Status: the context's time limit passed.
#define IDEALIFT_TIME_LIMIT 4

// Status: the context's memory limit was reached, or the system refused a buffer.
#define IDEALIFT_MEMORY_LIMIT 5

// Status: a number grew past what the library, or the type of an output, represents.
#define IDEALIFT_SIZE_LIMIT 6

// Status: approximate coefficients have too little precision to decide the answer.
#define IDEALIFT_TOO_LITTLE_PRECISION 7

// Status: an output array is too small. The message gives the capacity needed.
#define IDEALIFT_BUFFER_TOO_SMALL 8

// Status: another call is using the context or the lifting. That call is not disturbed.
#define IDEALIFT_BUSY 9

// Status: a fault in the library.
#define IDEALIFT_INTERNAL 10

// What a getter returns for NULL or for a handle of another type.
#define IDEALIFT_NO_HANDLE -2

// What idealift_ring_characteristic returns for a prime that is not an int64_t.
#define IDEALIFT_LARGE_CHARACTERISTIC -1

// How sure a result is: one of the following constants. The larger is the surer.
typedef int32_t idealift_certainty;

// Certainty: a trace was replayed and the result not checked. It is right if the input behaves as
// the one that was learned.
#define IDEALIFT_UNVERIFIED 0

// Certainty: random choices were relied on. Over a finite field the result is wrong with
// probability below 2^-40. In characteristic 0 it was confirmed at fresh random primes.
#define IDEALIFT_PROBABLE 1

// Certainty: no step that could err was taken.
#define IDEALIFT_PROVED 2

// A context with one thread, no limits, randomized algorithms and a seed from the operating
// system; NULL if none could be made.
idealift_context *idealift_context_new(void);

// Frees a context. The handles made with it stay valid.
void idealift_context_free(idealift_context *context);

// Why the context's last call failed, or "" if it succeeded; never NULL. The string lasts until
// the context is freed or given to a function that returns a status. Its wording may change
// between releases.
const char *idealift_context_message(const idealift_context *context);

// Copies as much of the message as fits in `capacity` bytes with a final NUL, in whole
// characters. Returns the capacity that all of it needs. `buffer` may be NULL.
int64_t idealift_context_copy_message(const idealift_context *context,
                                      int64_t capacity,
                                      char *buffer);

// If the context's last call gave IDEALIFT_TOO_LITTLE_PRECISION, an estimate of the precision that
// its input needs. -1 if none is known, and after any other status.
int64_t idealift_context_needed_precision(const idealift_context *context);

// Sets how many threads a call may use, the calling one included: from 1 to 1024.
idealift_status idealift_context_set_threads(idealift_context *context, int64_t threads);

// Sets the seed of all random choices. One seed gives one answer, at any number of threads.
idealift_status idealift_context_set_seed(idealift_context *context, int64_t seed);

// Gives the seed, with which a run can be repeated.
idealift_status idealift_context_get_seed(idealift_context *context, int64_t *result);

// With a value other than 0, asks for proved results, at some cost in time.
idealift_status idealift_context_set_certify(idealift_context *context, int32_t certify);

// Bounds the wall time of each call. 0 removes the bound.
idealift_status idealift_context_set_time_limit(idealift_context *context, int64_t milliseconds);

// Bounds the memory that each call holds at once, its result included. 0 removes the bound.
idealift_status idealift_context_set_memory_limit(idealift_context *context, int64_t bytes);

// Sets a function that long calls run when a stage starts and about every 20 ms, on the calling
// thread only. It is handed `data`. NULL removes it.
idealift_status idealift_context_set_progress(idealift_context *context,
                                              idealift_progress_callback callback,
                                              void *data);

// Makes the running call, or else the next one, return IDEALIFT_CANCELLED. The call that does so
// takes the request with it. Any thread or signal handler may call this, at any time.
void idealift_context_cancel(idealift_context *context);

// Withdraws a request to cancel that no call has answered, such as one that came just too late.
// Any thread or signal handler may call this, at any time.
void idealift_context_clear_cancel(idealift_context *context);

// A few words for a status. The string is static.
const char *idealift_status_name(idealift_status status);

// ==== Texts ======================================================================================
// Every string of unbounded length comes back as a handle.

// What a _print function gives: a string.
typedef struct idealift_text idealift_text;

// Frees a text.
void idealift_text_free(idealift_text *text);

// The number of bytes, the final NUL included.
int64_t idealift_text_size(const idealift_text *text);

// The string, which lasts as long as the handle; NULL if there is no handle.
const char *idealift_text_data(const idealift_text *text);

// Copies the string and its NUL. `capacity` must be at least idealift_text_size.
idealift_status idealift_text_copy(idealift_context *context,
                                   const idealift_text *text,
                                   int64_t capacity,
                                   char *buffer);

// ==== Rings ======================================================================================

// Polynomials in named variables over a field, under a monomial order. The field is Q, Z/p, or
// one of them with a root of an irreducible polynomial adjoined.
typedef struct idealift_ring idealift_ring;

// Makes a ring. `variables` has the names with commas between them, as in "x, y, z[1]".
// The characteristic is a prime, or 0 for Q. An `order` of NULL or "" is grevlex.
idealift_status idealift_ring_new(idealift_context *context,
                                  const char *variables,
                                  int64_t characteristic,
                                  const char *order,
                                  idealift_ring **result);

// As idealift_ring_new, over the field that the second line of a file would give: "0", a prime of
// up to 1024 bits, "2, a^8+a^4+a^3+a+1" or "0, r^2-5". A composite characteristic or a reducible
// polynomial is IDEALIFT_INVALID_INPUT.
idealift_status idealift_ring_new_over(idealift_context *context,
                                       const char *variables,
                                       const char *field,
                                       const char *order,
                                       idealift_ring **result);

// As idealift_ring_new, with the characteristic as limbs, the least significant first.
idealift_status idealift_ring_new_big(idealift_context *context,
                                      const char *variables,
                                      int64_t limb_count,
                                      const uint64_t *limbs,
                                      const char *order,
                                      idealift_ring **result);

// Makes a ring with the variables and the order of one over Q or Z/p, and a root of an irreducible
// polynomial adjoined under the name `generator`. The coefficients go from the constant term up, in
// the layout of idealift_ideal_import_big_terms. The last need not be 1.
idealift_status idealift_ring_extend(idealift_context *context,
                                     const idealift_ring *ring,
                                     const char *generator,
                                     int64_t coefficient_count,
                                     const int64_t *numerator_sizes,
                                     const int64_t *denominator_sizes,
                                     int64_t limb_count,
                                     const uint64_t *limbs,
                                     idealift_ring **result);

// Frees a ring. Its ideals stay valid.
void idealift_ring_free(idealift_ring *ring);

// The number of variables.
int64_t idealift_ring_variable_count(const idealift_ring *ring);

// The prime, or 0. From 2^63 on it is IDEALIFT_LARGE_CHARACTERISTIC, and idealift_ring_print_field
// gives the prime.
int64_t idealift_ring_characteristic(const idealift_ring *ring);

// The degree of the field over Q or Z/p: the number of coordinates of a coefficient.
int64_t idealift_ring_field_degree(const idealift_ring *ring);

// Gives the field, as idealift_ring_new_over takes it.
idealift_status idealift_ring_print_field(idealift_context *context,
                                          const idealift_ring *ring,
                                          idealift_text **result);

// Gives the names of the variables, with commas between them.
idealift_status idealift_ring_print_variables(idealift_context *context,
                                              const idealift_ring *ring,
                                              idealift_text **result);

// Gives the order, as idealift_ring_new takes it.
idealift_status idealift_ring_print_order(idealift_context *context,
                                          const idealift_ring *ring,
                                          idealift_text **result);

// ==== Ideals =====================================================================================
// Polynomials come in as flat arrays or as text, and go out in the same two ways.

// A list of polynomials in a ring, and the ideal that they generate. Some may be zero.
typedef struct idealift_ideal idealift_ideal;

// Makes an ideal from flat arrays.
//
// Polynomial i has the next lengths[i] terms; the lengths add up to `term_count`. In a ring of
// n variables, term t is coefficients[t] times the monomial with exponents[t*n] to
// exponents[t*n + n - 1]. Terms may come in any order, repeat and be zero. Over Z/p the
// coefficients are reduced modulo p.
idealift_status idealift_ideal_import_terms(idealift_context *context,
                                            const idealift_ring *ring,
                                            int64_t polynomial_count,
                                            const int64_t *lengths,
                                            int64_t term_count,
                                            const int32_t *exponents,
                                            const int64_t *coefficients,
                                            idealift_ideal **result);

// As idealift_ideal_import_terms, with fractions of any size as coefficients.
//
// `limbs` holds, term after term, the magnitude of the numerator and then the denominator, each
// with its least significant limb first. The numerator of term t has |numerator_sizes[t]| limbs
// and the sign of that size. Its denominator has denominator_sizes[t] limbs; with none it is 1.
// `denominator_sizes` may be NULL if all are 0. The sizes add up to `limb_count`. Fractions need
// not be in lowest terms, and leading limbs may be zero.
idealift_status idealift_ideal_import_big_terms(idealift_context *context,
                                                const idealift_ring *ring,
                                                int64_t polynomial_count,
                                                const int64_t *lengths,
                                                int64_t term_count,
                                                const int32_t *exponents,
                                                const int64_t *numerator_sizes,
                                                const int64_t *denominator_sizes,
                                                int64_t limb_count,
                                                const uint64_t *limbs,
                                                idealift_ideal **result);

// As idealift_ideal_import_big_terms, with any elements of the field as coefficients.
//
// If idealift_ring_field_degree is k, each is k numbers in a row: its coefficients of 1, a, a^2, ...
// for the generator a. So the arrays of sizes have k items for each term. The size of 0 is 0.
idealift_status idealift_ideal_import_vector_terms(idealift_context *context,
                                                   const idealift_ring *ring,
                                                   int64_t polynomial_count,
                                                   const int64_t *lengths,
                                                   int64_t term_count,
                                                   const int32_t *exponents,
                                                   const int64_t *numerator_sizes,
                                                   const int64_t *denominator_sizes,
                                                   int64_t limb_count,
                                                   const uint64_t *limbs,
                                                   idealift_ideal **result);

// Makes an ideal from polynomials or equations with commas between them, as in
// "x^2 = 0.5*y, (x + y)^3/2". Only constants may divide.
// `length` is in bytes, or -1 if the text ends with a NUL. An error gives the line and column.
idealift_status idealift_ideal_parse(idealift_context *context,
                                     const idealift_ring *ring,
                                     int64_t length,
                                     const char *text,
                                     idealift_ideal **result);

// As idealift_ideal_parse, from the contents of a whole file: a line of variables, a line with the
// characteristic, then the polynomials. An `order` of NULL or "" is grevlex.
idealift_status idealift_ideal_parse_with_ring(idealift_context *context,
                                               int64_t length,
                                               const char *text,
                                               const char *order,
                                               idealift_ideal **result);

// Frees an ideal.
void idealift_ideal_free(idealift_ideal *ideal);

// The number of polynomials.
int64_t idealift_ideal_polynomial_count(const idealift_ideal *ideal);

// The number of terms in all the polynomials together.
int64_t idealift_ideal_term_count(const idealift_ideal *ideal);

// The number of variables of the ideal's ring.
int64_t idealift_ideal_variable_count(const idealift_ideal *ideal);

// 1 if the polynomials were computed or declared as a Gröbner basis under the ring's order,
// else 0.
int32_t idealift_ideal_is_basis(const idealift_ideal *ideal);

// IDEALIFT_PROVED, IDEALIFT_PROBABLE or IDEALIFT_UNVERIFIED: the least certainty of the
// computations that led here. Input counts as proved.
idealift_certainty idealift_ideal_certainty(const idealift_ideal *ideal);

// 1 if both list the same polynomials under the same variables, field and order, else 0.
// For computed bases under one order, that is equality of the ideals.
int32_t idealift_ideal_is_identical(const idealift_ideal *ideal, const idealift_ideal *other);

// Gives a new handle to the ideal's ring.
idealift_status idealift_ideal_get_ring(idealift_context *context,
                                        const idealift_ideal *ideal,
                                        idealift_ring **result);

// Gives the polynomials from `start` up to but without `end`, counted from 0.
idealift_status idealift_ideal_slice(idealift_context *context,
                                     const idealift_ideal *ideal,
                                     int64_t start,
                                     int64_t end,
                                     idealift_ideal **result);

// Gives the same polynomials in the ring with another order. No basis is computed.
idealift_status idealift_ideal_reorder(idealift_context *context,
                                       const idealift_ideal *ideal,
                                       const char *order,
                                       idealift_ideal **result);

// Gives the same polynomials, declared to be a Gröbner basis under the ring's order, reduced or
// not. Nothing checks this: if it is false, so are later results.
idealift_status idealift_ideal_assume_basis(idealift_context *context,
                                            const idealift_ideal *ideal,
                                            idealift_ideal **result);

// Writes the polynomials in the layout of idealift_ideal_import_terms.
//
// `lengths` has room for `polynomial_capacity` items, `coefficients` for `term_capacity`, and
// `exponents` for that many times the number of variables. Terms come in decreasing order and are
// not zero. Over Z/p a coefficient is from 1 to p - 1. Over Q, one that is not an int64_t gives
// IDEALIFT_SIZE_LIMIT, and so does a prime that is not. An extension gives IDEALIFT_PRECONDITION.
idealift_status idealift_ideal_export_terms(idealift_context *context,
                                            const idealift_ideal *ideal,
                                            int64_t polynomial_capacity,
                                            int64_t *lengths,
                                            int64_t term_capacity,
                                            int32_t *exponents,
                                            int64_t *coefficients);

// The number of limbs that idealift_ideal_export_big_terms or _vector_terms writes.
int64_t idealift_ideal_limb_count(const idealift_ideal *ideal);

// As idealift_ideal_export_terms, in the layout of idealift_ideal_import_big_terms.
//
// Both arrays of sizes have room for `term_capacity` items. Fractions are in lowest terms, no
// leading limb is zero, and a denominator of 1 has no limbs. `denominator_sizes` may be NULL if
// every coefficient is an integer, as it is over Z/p. An extension gives IDEALIFT_PRECONDITION.
idealift_status idealift_ideal_export_big_terms(idealift_context *context,
                                                const idealift_ideal *ideal,
                                                int64_t polynomial_capacity,
                                                int64_t *lengths,
                                                int64_t term_capacity,
                                                int32_t *exponents,
                                                int64_t *numerator_sizes,
                                                int64_t *denominator_sizes,
                                                int64_t limb_capacity,
                                                uint64_t *limbs);

// As idealift_ideal_export_big_terms, in the layout of idealift_ideal_import_vector_terms. It
// serves every field. Both arrays of sizes have room for `term_capacity` times its degree.
idealift_status idealift_ideal_export_vector_terms(idealift_context *context,
                                                   const idealift_ideal *ideal,
                                                   int64_t polynomial_capacity,
                                                   int64_t *lengths,
                                                   int64_t term_capacity,
                                                   int32_t *exponents,
                                                   int64_t *numerator_sizes,
                                                   int64_t *denominator_sizes,
                                                   int64_t limb_capacity,
                                                   uint64_t *limbs);

// Gives the polynomials, one a line, as idealift_ideal_parse reads them. An empty list prints 0.
idealift_status idealift_ideal_print(idealift_context *context,
                                     const idealift_ideal *ideal,
                                     idealift_text **result);

// Gives the contents of a whole file, as idealift_ideal_parse_with_ring reads them.
idealift_status idealift_ideal_print_with_ring(idealift_context *context,
                                               const idealift_ideal *ideal,
                                               idealift_text **result);

// ==== Equations ==================================================================================
// Text that divides by polynomials, and the ideals that it stands for.

// Equations as text gives them, each the quotient of two polynomials.
typedef struct idealift_equations idealift_equations;

// As idealift_ideal_parse, but any polynomial may divide, as in "1/x + 1/y = 1.5, x^2 = y".
idealift_status idealift_equations_parse(idealift_context *context,
                                         const idealift_ring *ring,
                                         int64_t length,
                                         const char *text,
                                         idealift_equations **result);

// As idealift_ideal_parse_with_ring, but any polynomial may divide.
idealift_status idealift_equations_parse_with_ring(idealift_context *context,
                                                   int64_t length,
                                                   const char *text,
                                                   const char *order,
                                                   idealift_equations **result);

// Frees equations.
void idealift_equations_free(idealift_equations *equations);

// Gives the ideal to solve, whose zeros are the solutions at which no divisor vanishes, or their
// closure. It is the grevlex basis of the numerators' saturation by the divisors. Where only
// constants divide, it is the polynomials as they were read.
idealift_status idealift_equations_saturated(idealift_context *context,
                                             const idealift_equations *equations,
                                             idealift_ideal **result);

// Gives the numerator of each equation's left side less its right. `parameters` are numbers of
// variables, counted from 0; a divisor with any other variable is invalid input. Over the rational
// functions in them, the numerators generate the same ideal as the equations.
idealift_status idealift_equations_cleared(idealift_context *context,
                                           const idealift_equations *equations,
                                           int64_t parameter_count,
                                           const int64_t *parameters,
                                           idealift_ideal **result);

// Gives what idealift_equations_cleared multiplies each equation by. It may share a factor with
// the numerator.
idealift_status idealift_equations_denominators(idealift_context *context,
                                                const idealift_equations *equations,
                                                idealift_ideal **result);

// Gives polynomials whose zeros are the points where the text divides by zero.
idealift_status idealift_equations_divisors(idealift_context *context,
                                            const idealift_equations *equations,
                                            idealift_ideal **result);

// ==== Operations on ideals =======================================================================
// Each leaves its arguments as they are, and most give a new ideal.

// An IDEALIFT_ALGORITHM constant. Later releases may add more.
typedef int32_t idealift_algorithm;

// Algorithm: the fastest route that applies. Any other runs or fails with the reason; it is never
// replaced.
#define IDEALIFT_ALGORITHM_AUTO 0

// Algorithm for a basis or an elimination: Faugère's F4.
#define IDEALIFT_ALGORITHM_F4 1

// Algorithm for a saturation: F4SAT.
#define IDEALIFT_ALGORITHM_F4SAT 2

// Algorithm for a saturation: elimination of a new variable t from 1 - t*f.
#define IDEALIFT_ALGORITHM_RABINOWITSCH 3

// Algorithm for a basis of a zero-dimensional ideal: FGLM.
#define IDEALIFT_ALGORITHM_FGLM 4

// Algorithm for a lex basis in shape position, or for solving: Sparse-FGLM.
#define IDEALIFT_ALGORITHM_SPARSE_FGLM 5

// Algorithm for the same: block Sparse-FGLM.
#define IDEALIFT_ALGORITHM_BLOCK_FGLM 6

// Algorithm for a colon ideal or a saturation that is finite and in shape position:
// Sparse-FGLM-colon.
#define IDEALIFT_ALGORITHM_FGLM_COLON 7

// Algorithm for a bivariate basis: Newton's iteration from one prime.
#define IDEALIFT_ALGORITHM_NEWTON 8

// Algorithm for the same: Chinese remaindering from many primes.
#define IDEALIFT_ALGORITHM_MODULAR 9

// Algorithm for a generic fiber: FGLM at a point and Hensel lifting.
#define IDEALIFT_ALGORITHM_HENSEL 20

// Algorithm for a generic fiber: evaluation at many points and interpolation.
#define IDEALIFT_ALGORITHM_EVALUATION 21

// Algorithm for a basis over a local field: FGLM stabilized by the Smith form.
#define IDEALIFT_ALGORITHM_SMITH 10

// Algorithm for a lex basis in shape position over a local field.
#define IDEALIFT_ALGORITHM_SHAPE 11

// Algorithm for a basis or an elimination: Buchberger's, with sugar, in the order asked for.
#define IDEALIFT_ALGORITHM_BUCHBERGER 12

// Algorithm for the elimination of one variable from two polynomials: their resultant.
#define IDEALIFT_ALGORITHM_RESULTANT 13

// Computes the Gröbner basis under `order`, in the ring with that order. An `order` of NULL or ""
// is the ideal's own.
idealift_status idealift_ideal_groebner_basis(idealift_context *context,
                                              const idealift_ideal *ideal,
                                              const char *order,
                                              idealift_algorithm algorithm,
                                              idealift_ideal **result);

// Computes what F4 finds under the ideal's order from the generators and pairs of at most this
// degree, which is weighted if the order is. For a homogeneous ideal, that is the part of the
// basis up to the degree. The result does not count as a Gröbner basis.
idealift_status idealift_ideal_truncated_basis(idealift_context *context,
                                               const idealift_ideal *ideal,
                                               int64_t degree,
                                               idealift_ideal **result);

// Computes the basis of the polynomials in the ideal that lack the first `count` variables, in the
// ring of the others under `order`. One variable must remain. An `order` of NULL or "" is grevlex.
idealift_status idealift_ideal_eliminate(idealift_context *context,
                                         const idealift_ideal *ideal,
                                         int64_t count,
                                         const char *order,
                                         idealift_algorithm algorithm,
                                         idealift_ideal **result);

// Computes the basis of the saturation of `ideal` by the ideal `by`, in the ring with `order`.
// An `order` of NULL or "" is the ideal's own.
idealift_status idealift_ideal_saturate(idealift_context *context,
                                        const idealift_ideal *ideal,
                                        const idealift_ideal *by,
                                        const char *order,
                                        idealift_algorithm algorithm,
                                        idealift_ideal **result);

// Computes the basis of the colon ideal `ideal` : `by`, in the ring with `order`. An `order` of
// NULL or "" is the ideal's own.
idealift_status idealift_ideal_colon(idealift_context *context,
                                     const idealift_ideal *ideal,
                                     const idealift_ideal *by,
                                     const char *order,
                                     idealift_algorithm algorithm,
                                     idealift_ideal **result);

// As idealift_ideal_colon, for the radical of the colon ideal. IDEALIFT_PRECONDITION if its
// dimension is positive.
idealift_status idealift_ideal_radical_of_colon(idealift_context *context,
                                                const idealift_ideal *ideal,
                                                const idealift_ideal *by,
                                                const char *order,
                                                idealift_algorithm algorithm,
                                                idealift_ideal **result);

// Computes the basis of the radical, in the ring with `order`. An `order` of NULL or "" is the
// ideal's own.
idealift_status idealift_ideal_radical(idealift_context *context,
                                       const idealift_ideal *ideal,
                                       const char *order,
                                       idealift_ideal **result);

// Computes the normal form of each polynomial modulo the ideal, under the ideal's order, in
// sequence and unscaled. Pass a basis if there will be several calls: none is remembered.
idealift_status idealift_ideal_normal_forms(idealift_context *context,
                                            const idealift_ideal *ideal,
                                            const idealift_ideal *polynomials,
                                            idealift_ideal **result);

// Writes, for each polynomial, 1 if it lies in the ideal and 0 if not. The answers are as certain
// as the two lists if `ideal` is a basis or the context certifies, and otherwise at most
// probable.
idealift_status idealift_ideal_contains(idealift_context *context,
                                        const idealift_ideal *ideal,
                                        const idealift_ideal *polynomials,
                                        int64_t capacity,
                                        int32_t *answers);

// Computes the minimal generators of the leading ideal under the ideal's order, in increasing
// order.
idealift_status idealift_ideal_leading_ideal(idealift_context *context,
                                             const idealift_ideal *ideal,
                                             idealift_ideal **result);

// Computes the monomials outside the leading ideal, in increasing order, up to a total degree.
// A `degree_bound` of -1 asks for all; IDEALIFT_PRECONDITION if they are infinitely many.
idealift_status idealift_ideal_staircase(idealift_context *context,
                                         const idealift_ideal *ideal,
                                         int64_t degree_bound,
                                         idealift_ideal **result);

// Computes one list that has, for each polynomial f in turn, a cofactor q for each of the m
// generators g as given, and then the normal form r, with f = q_1 g_1 + ... + q_m g_m + r.
// Over Q the identities are checked exactly, and the result is proved.
idealift_status idealift_ideal_cofactors(idealift_context *context,
                                         const idealift_ideal *ideal,
                                         const idealift_ideal *polynomials,
                                         idealift_ideal **result);

// Computes one list that has, for each element b of the basis under `order` in turn, m cofactors
// and then b, with b = q_1 g_1 + ... + q_m g_m. An `order` of NULL or "" is the ideal's own.
// Over Q the result is proved.
idealift_status idealift_ideal_basis_cofactors(idealift_context *context,
                                               const idealift_ideal *ideal,
                                               const char *order,
                                               idealift_ideal **result);

// Writes 1 if the generators are a Gröbner basis under the ideal's order, and 0 if not, whatever
// was declared of them. The answer is proved if the context certifies, and otherwise probable.
idealift_status idealift_ideal_check_basis(idealift_context *context,
                                           const idealift_ideal *ideal,
                                           int32_t *answer);

// Lists the generators of `ideal` and then those of `other`, in the ring of `ideal`.
idealift_status idealift_ideal_sum(idealift_context *context,
                                   const idealift_ideal *ideal,
                                   const idealift_ideal *other,
                                   idealift_ideal **result);

// Lists each generator of `ideal` in turn times each of `other`, in the ring of `ideal`.
idealift_status idealift_ideal_product(idealift_context *context,
                                       const idealift_ideal *ideal,
                                       const idealift_ideal *other,
                                       idealift_ideal **result);

// Computes the basis of the intersection, in the ring with `order`. An `order` of NULL or "" is
// that of `ideal`.
idealift_status idealift_ideal_intersect(idealift_context *context,
                                         const idealift_ideal *ideal,
                                         const idealift_ideal *other,
                                         const char *order,
                                         idealift_ideal **result);

// Writes 1 if the two lists generate the same ideal, and 0 if not. The answer is as certain as
// the lists if the context certifies, and otherwise at most probable.
idealift_status idealift_ideal_equals(idealift_context *context,
                                      const idealift_ideal *ideal,
                                      const idealift_ideal *other,
                                      int32_t *answer);

// As idealift_ideal_eliminate, for any `count` distinct variables, which are numbered from 0.
idealift_status idealift_ideal_eliminate_variables(idealift_context *context,
                                                   const idealift_ideal *ideal,
                                                   int64_t count,
                                                   const int64_t *variables,
                                                   const char *order,
                                                   idealift_algorithm algorithm,
                                                   idealift_ideal **result);

// Writes, for each polynomial, 1 if it lies in the radical and 0 if not. The answers are as
// certain as the two lists if the context certifies, and otherwise at most probable.
idealift_status idealift_ideal_radical_contains(idealift_context *context,
                                                const idealift_ideal *ideal,
                                                const idealift_ideal *polynomials,
                                                int64_t capacity,
                                                int32_t *answers);

// Computes the basis of the radical ideal of the irreducible components of a dimension, in the
// ring with `order`; it is 1 if there is none. A `dimension` of -1 is the largest, and an `order`
// of NULL or "" is the ideal's own. The ideal is not split into primes.
idealift_status idealift_ideal_components(idealift_context *context,
                                          const idealift_ideal *ideal,
                                          int64_t dimension,
                                          const char *order,
                                          idealift_ideal **result);

// Computes the lex basis, in the lex ring, of an ideal over Q in two variables that has finitely
// many solutions; IDEALIFT_PRECONDITION for any other. If `at_origin` is not 0, it is the basis of
// the primary component at the origin, or 1 if that is not a solution. The result is wrong with
// probability below 2^-failure_bits, where `failure_bits` is from 1 to 4096, or 0 for 40.
idealift_status idealift_ideal_bivariate_basis(idealift_context *context,
                                               const idealift_ideal *ideal,
                                               int32_t at_origin,
                                               int64_t failure_bits,
                                               idealift_algorithm algorithm,
                                               idealift_ideal **result);

// ==== Hilbert series =============================================================================

// The Hilbert series N(t) / (1 - t)^n of an ideal's grevlex leading ideal, in n variables of
// degree 1. For a homogeneous ideal it is the ideal's own.
typedef struct idealift_hilbert idealift_hilbert;

// Computes the Hilbert series, with the dimension and the degree.
idealift_status idealift_ideal_hilbert_series(idealift_context *context,
                                              const idealift_ideal *ideal,
                                              idealift_hilbert **result);

// Frees a Hilbert series.
void idealift_hilbert_free(idealift_hilbert *hilbert);

// The Krull dimension; -1 for the unit ideal.
int64_t idealift_hilbert_dimension(const idealift_hilbert *hilbert);

// The certainty, as idealift_ideal_certainty gives it for the basis that was read.
idealift_certainty idealift_hilbert_certainty(const idealift_hilbert *hilbert);

// Gives the degree: in dimension 0 the number of solutions with multiplicity, and 0 for the unit
// ideal. One that is not an int64_t gives IDEALIFT_SIZE_LIMIT.
idealift_status idealift_hilbert_export_degree(idealift_context *context,
                                               const idealift_hilbert *hilbert,
                                               int64_t *result);

// The number of limbs in the degree. 0 has none.
int64_t idealift_hilbert_degree_limb_count(const idealift_hilbert *hilbert);

// Writes the limbs of the degree, the least significant first.
idealift_status idealift_hilbert_export_big_degree(idealift_context *context,
                                                   const idealift_hilbert *hilbert,
                                                   int64_t limb_capacity,
                                                   uint64_t *limbs);

// The number of nonzero terms of N(t).
int64_t idealift_hilbert_term_count(const idealift_hilbert *hilbert);

// Writes the nonzero terms of N(t), by increasing exponent. A coefficient that is not an int64_t
// gives IDEALIFT_SIZE_LIMIT.
idealift_status idealift_hilbert_export_terms(idealift_context *context,
                                              const idealift_hilbert *hilbert,
                                              int64_t term_capacity,
                                              int64_t *exponents,
                                              int64_t *coefficients);

// The number of limbs that idealift_hilbert_export_big_terms writes.
int64_t idealift_hilbert_limb_count(const idealift_hilbert *hilbert);

// As idealift_hilbert_export_terms, with each coefficient as a signed size and limbs, like a
// numerator of idealift_ideal_export_big_terms.
idealift_status idealift_hilbert_export_big_terms(idealift_context *context,
                                                  const idealift_hilbert *hilbert,
                                                  int64_t term_capacity,
                                                  int64_t *exponents,
                                                  int64_t *sizes,
                                                  int64_t limb_capacity,
                                                  uint64_t *limbs);

// ==== Solutions ==================================================================================

// The solutions over the algebraic closure, one for each root T of a squarefree polynomial R.
// T is the value there of a linear form, and each variable is V(T) / R'(T) for its own V.
typedef struct idealift_parametrization idealift_parametrization;

// The distinct solutions whose coordinates all lie in the ring's own field, in lexicographic order.
typedef struct idealift_points idealift_points;

// Distinct solutions in pairwise disjoint boxes, each of which holds exactly one. No side of a box
// is longer than 2^-bits times the modulus of its coordinate. The real solutions come first.
typedef struct idealift_roots idealift_roots;

// Computes a parametrization of the solutions. `form` has a coefficient for each variable. With a
// `form_length` of 0 the library chooses one: the last variable, if that serves.
// IDEALIFT_PRECONDITION if the dimension is positive, or the form has one value at two solutions.
idealift_status idealift_ideal_solve(idealift_context *context,
                                     const idealift_ideal *ideal,
                                     int64_t form_length,
                                     const int64_t *form,
                                     idealift_algorithm algorithm,
                                     idealift_parametrization **result);

// Frees a parametrization.
void idealift_parametrization_free(idealift_parametrization *parametrization);

// The number of variables of the system, without T.
int64_t idealift_parametrization_variable_count(const idealift_parametrization *parametrization);

// The number of distinct solutions, which is the degree of R.
int64_t idealift_parametrization_solution_count(const idealift_parametrization *parametrization);

// The degree of the ideal: the number of solutions with multiplicity.
int64_t idealift_parametrization_degree(const idealift_parametrization *parametrization);

// The certainty, as idealift_ideal_certainty gives it for the equations.
idealift_certainty idealift_parametrization_certainty(const idealift_parametrization *parametrization);

// Writes the coefficients of the linear form, one for each variable.
idealift_status idealift_parametrization_export_form(idealift_context *context,
                                                     const idealift_parametrization *parametrization,
                                                     int64_t capacity,
                                                     int64_t *form);

// Gives form - T, the monic R(T), then each R'(T)*x - V(T) with V of lower degree than R; or 1
// alone if there is no solution. They lie in the lex ring with one more variable, the last, which
// is named T, or T1, T2, ... if that is taken.
idealift_status idealift_parametrization_get_equations(idealift_context *context,
                                                       const idealift_parametrization *parametrization,
                                                       idealift_ideal **result);

// Computes the solutions that lie in the field. IDEALIFT_PRECONDITION if the dimension is
// positive.
idealift_status idealift_ideal_points(idealift_context *context,
                                      const idealift_ideal *ideal,
                                      idealift_points **result);

// Frees a list of points.
void idealift_points_free(idealift_points *points);

// The number of points.
int64_t idealift_points_count(const idealift_points *points);

// The number of coordinates of each point.
int64_t idealift_points_variable_count(const idealift_points *points);

// The degree of their field, as in idealift_ring_field_degree.
int64_t idealift_points_field_degree(const idealift_points *points);

// How sure it is that these are all, as in idealift_ideal_certainty.
idealift_certainty idealift_points_certainty(const idealift_points *points);

// Writes the coordinates, one point after the other. Over Z/p they are from 0 to p - 1. Over Q,
// one that is not an int64_t gives IDEALIFT_SIZE_LIMIT, and so does a prime that is not. An
// extension gives IDEALIFT_PRECONDITION.
idealift_status idealift_points_export_coordinates(idealift_context *context,
                                                   const idealift_points *points,
                                                   int64_t capacity,
                                                   int64_t *coordinates);

// The number of limbs that idealift_points_export_big_coordinates or _vector_coordinates writes.
int64_t idealift_points_limb_count(const idealift_points *points);

// As idealift_points_export_coordinates, with each coordinate like a coefficient of
// idealift_ideal_export_big_terms. Both arrays of sizes have room for `capacity` items. The
// coordinate 0 has no limbs. An extension gives IDEALIFT_PRECONDITION.
idealift_status idealift_points_export_big_coordinates(idealift_context *context,
                                                       const idealift_points *points,
                                                       int64_t capacity,
                                                       int64_t *numerator_sizes,
                                                       int64_t *denominator_sizes,
                                                       int64_t limb_capacity,
                                                       uint64_t *limbs);

// As idealift_points_export_big_coordinates, with each coordinate like a coefficient of
// idealift_ideal_export_vector_terms. It serves every field. Both arrays of sizes have room for
// `capacity` times its degree.
idealift_status idealift_points_export_vector_coordinates(idealift_context *context,
                                                          const idealift_points *points,
                                                          int64_t capacity,
                                                          int64_t *numerator_sizes,
                                                          int64_t *denominator_sizes,
                                                          int64_t limb_capacity,
                                                          uint64_t *limbs);

// Computes the real solutions, to an accuracy of 1 to 2^19 bits. IDEALIFT_INVALID_INPUT unless the
// field is Q, and IDEALIFT_PRECONDITION if the dimension is positive.
idealift_status idealift_ideal_real_roots(idealift_context *context,
                                          const idealift_ideal *ideal,
                                          int64_t bits,
                                          idealift_roots **result);

// As idealift_ideal_real_roots, for all complex solutions.
idealift_status idealift_ideal_complex_roots(idealift_context *context,
                                             const idealift_ideal *ideal,
                                             int64_t bits,
                                             idealift_roots **result);

// As idealift_ideal_real_roots, for a system that is already solved.
idealift_status idealift_parametrization_real_roots(idealift_context *context,
                                                    const idealift_parametrization *parametrization,
                                                    int64_t bits,
                                                    idealift_roots **result);

// As idealift_ideal_complex_roots, for a system that is already solved.
idealift_status idealift_parametrization_complex_roots(idealift_context *context,
                                                       const idealift_parametrization *parametrization,
                                                       int64_t bits,
                                                       idealift_roots **result);

// The same solutions in the same sequence, to another accuracy. Nothing is solved again.
idealift_status idealift_roots_refine(idealift_context *context,
                                      const idealift_roots *roots,
                                      int64_t bits,
                                      idealift_roots **result);

// Frees a list of solutions.
void idealift_roots_free(idealift_roots *roots);

// The number of solutions.
int64_t idealift_roots_count(const idealift_roots *roots);

// How many of them are real. The others are known not to be.
int64_t idealift_roots_real_count(const idealift_roots *roots);

// The number of coordinates of each solution.
int64_t idealift_roots_variable_count(const idealift_roots *roots);

// That of the parametrization, as in idealift_ideal_certainty. All that follows from it is proved.
idealift_certainty idealift_roots_certainty(const idealift_roots *roots);

// Writes the real and the imaginary parts of the coordinates, one solution after the other. Each
// array has room for `capacity` items, and `imaginary_parts` may be NULL. Beyond the range of
// doubles a part is infinite or zero.
idealift_status idealift_roots_export_doubles(idealift_context *context,
                                              const idealift_roots *roots,
                                              int64_t capacity,
                                              double *real_parts,
                                              double *imaginary_parts);

// The number of limbs that idealift_roots_export_bounds writes.
int64_t idealift_roots_limb_count(const idealift_roots *roots);

// Writes four fractions for each coordinate, laid out as by idealift_points_export_big_coordinates:
// the lower and the upper bound of the real part, then those of the imaginary part. Denominators
// are powers of two. All four are 0 exactly if the coordinate is.
idealift_status idealift_roots_export_bounds(idealift_context *context,
                                             const idealift_roots *roots,
                                             int64_t capacity,
                                             int64_t *numerator_sizes,
                                             int64_t *denominator_sizes,
                                             int64_t limb_capacity,
                                             uint64_t *limbs);

// One solution a line, with commas between coordinates like -1.25, 3.5e-40 or 1.5-2.25i. Each has
// `digits` significant digits, or as many as the accuracy justifies, but no zeros at its end.
idealift_status idealift_roots_print(idealift_context *context,
                                     const idealift_roots *roots,
                                     int64_t digits,
                                     idealift_text **result);

// ==== Rational functions as coefficients =========================================================

// The reduced basis of an ideal over the rational functions K(z), by increasing leading monomial.
typedef struct idealift_fiber idealift_fiber;

// The ideal of K(z)[x] that some polynomials of K[z, x] generate, in any dimension. Every order is on
// the unknowns x alone, and NULL or "" is grevlex. Every result lies in the ring of the generators.
// The algorithms are EVALUATION, F4 under a block order, and for a finite basis HENSEL.
typedef struct idealift_parametric idealift_parametric;

// Computes the generic fiber, which must be finite. `parameters` are numbers of variables, counted
// from 0; with a `parameter_count` of -1, a largest independent set is found. `order` is on the other
// variables alone, and NULL or "" is grevlex. If `eliminant` is not 0, only the element in the last
// of those is computed. The algorithms are HENSEL, EVALUATION, and F4 under a block order.
idealift_status idealift_ideal_fiber(idealift_context *context,
                                     const idealift_ideal *ideal,
                                     int64_t parameter_count,
                                     const int64_t *parameters,
                                     const char *order,
                                     int32_t eliminant,
                                     idealift_algorithm algorithm,
                                     idealift_fiber **result);

// Frees a generic fiber.
void idealift_fiber_free(idealift_fiber *fiber);

// The number of elements.
int64_t idealift_fiber_element_count(const idealift_fiber *fiber);

// The number of parameters.
int64_t idealift_fiber_parameter_count(const idealift_fiber *fiber);

// How sure the result is.
idealift_certainty idealift_fiber_certainty(const idealift_fiber *fiber);

// Writes the numbers of the variables that are parameters, in increasing order.
idealift_status idealift_fiber_export_parameters(idealift_context *context,
                                                 const idealift_fiber *fiber,
                                                 int64_t capacity,
                                                 int64_t *parameters);

// Gives the elements cleared of denominators and content, in the ideal's ring. Under that ring's
// order each is monic over Z/p; over Q it has coprime integer coefficients, the first one positive.
idealift_status idealift_fiber_cleared(idealift_context *context,
                                       const idealift_fiber *fiber,
                                       idealift_ideal **result);

// Computes one monic element, counted from 0, as three lists in the ideal's ring with an entry for
// each term, in decreasing order: its monomial in the other variables, and its coefficient's
// numerator and denominator. Those are coprime, and the denominator is monic under grevlex.
idealift_status idealift_fiber_element(idealift_context *context,
                                       const idealift_fiber *fiber,
                                       int64_t index,
                                       idealift_ideal **monomials,
                                       idealift_ideal **numerators,
                                       idealift_ideal **denominators);

// Takes an ideal over the rational functions in the variables with these numbers, counted from 0.
idealift_status idealift_ideal_with_parameters(idealift_context *context,
                                               const idealift_ideal *ideal,
                                               int64_t parameter_count,
                                               const int64_t *parameters,
                                               idealift_parametric **result);

// Frees an ideal over rational functions.
void idealift_parametric_free(idealift_parametric *parametric);

// Computes the reduced basis.
idealift_status idealift_parametric_groebner_basis(idealift_context *context,
                                                   const idealift_parametric *parametric,
                                                   const char *order,
                                                   idealift_algorithm algorithm,
                                                   idealift_fiber **result);

// Computes the reduced basis of the part that lacks the first `count` unknowns. `order` is on the
// other unknowns.
idealift_status idealift_parametric_eliminate(idealift_context *context,
                                              const idealift_parametric *parametric,
                                              int64_t count,
                                              const char *order,
                                              idealift_algorithm algorithm,
                                              idealift_fiber **result);

// Computes the reduced basis of the saturation by the ideal of `by`.
idealift_status idealift_parametric_saturate(idealift_context *context,
                                             const idealift_parametric *parametric,
                                             const idealift_ideal *by,
                                             const char *order,
                                             idealift_algorithm algorithm,
                                             idealift_fiber **result);

// Computes the reduced basis of the colon ideal by the ideal of `by`.
idealift_status idealift_parametric_colon(idealift_context *context,
                                          const idealift_parametric *parametric,
                                          const idealift_ideal *by,
                                          const char *order,
                                          idealift_algorithm algorithm,
                                          idealift_fiber **result);

// Computes the normal forms of some polynomials, in sequence and unscaled. Each is a numerator over a
// denominator in the parameters, which is monic under the ring's order and has no factor in common
// with it.
idealift_status idealift_parametric_normal_forms(idealift_context *context,
                                                 const idealift_parametric *parametric,
                                                 const idealift_ideal *polynomials,
                                                 const char *order,
                                                 idealift_algorithm algorithm,
                                                 idealift_ideal **numerators,
                                                 idealift_ideal **denominators);

// Computes the minimal generators of the leading ideal, in increasing order.
idealift_status idealift_parametric_leading_ideal(idealift_context *context,
                                                  const idealift_parametric *parametric,
                                                  const char *order,
                                                  idealift_ideal **result);

// Computes the Hilbert series in the unknowns, with the dimension and the degree over K(z).
idealift_status idealift_parametric_hilbert_series(idealift_context *context,
                                                   const idealift_parametric *parametric,
                                                   idealift_hilbert **result);

// Computes a list of one nonzero polynomial in the parameters. Wherever it does not vanish, the basis
// under `order` specializes to the reduced basis of the specialized generators.
idealift_status idealift_parametric_exceptional_polynomial(idealift_context *context,
                                                           const idealift_parametric *parametric,
                                                           const char *order,
                                                           idealift_ideal **result);

// ==== Local fields ===============================================================================

// The precision of an exact coefficient, and the common precision that stands for none.
#define IDEALIFT_PADIC_EXACT 9223372036854775807

// A list of polynomials over Q_p or F_p((t)), each coefficient with its own absolute precision.
// A term that is absent is exactly zero. The list stands for every exact one within its precisions.
//
// The field is given by `prime` and `parameter`. A `parameter` of NULL or "" means Q_p, and the
// ring has characteristic 0. Otherwise it is the name of t, and the ring has characteristic `prime`.
typedef struct idealift_padic idealift_padic;

// Gives the polynomials of an ideal over Q in Q_p, each of their terms known modulo p^precision.
idealift_status idealift_padic_from_ideal(idealift_context *context,
                                          const idealift_ideal *ideal,
                                          int64_t prime,
                                          int64_t precision,
                                          idealift_padic **result);

// Reads polynomials with commas between them, as in "x^2 + (3/4 + O(2^140))*y" or
// "x + (t^-1 + 2*t + O(t^9))". A term with no O(..) of its own has the common `precision`, which
// may be IDEALIFT_PADIC_EXACT. `length` is in bytes, or -1 if the text ends with a NUL.
idealift_status idealift_padic_parse(idealift_context *context,
                                     const idealift_ring *ring,
                                     int64_t prime,
                                     const char *parameter,
                                     int64_t precision,
                                     int64_t length,
                                     const char *text,
                                     idealift_padic **result);

// Gives the polynomials, one a line, as idealift_padic_parse reads them.
idealift_status idealift_padic_print(idealift_context *context,
                                     const idealift_padic *padic,
                                     idealift_text **result);

// Frees a list of polynomials over a local field.
void idealift_padic_free(idealift_padic *padic);

// Computes the basis under `order` from the reduced basis of a zero-dimensional ideal under the
// ring's order; other input is IDEALIFT_PRECONDITION. An `order` of NULL or "" is the ring's own.
// `algorithm` is IDEALIFT_ALGORITHM_AUTO, _SMITH, or for lex _SHAPE.
//
// After IDEALIFT_TOO_LITTLE_PRECISION, idealift_context_needed_precision may have an estimate.
// If the context certifies, a staircase that is not proved has that status too.
idealift_status idealift_padic_change_order(idealift_context *context,
                                            const idealift_padic *padic,
                                            const char *order,
                                            idealift_algorithm algorithm,
                                            idealift_padic **result);

// As idealift_padic_change_order, but from generators, by Matrix-F5. There must be as many as
// variables, and their forms of top degree must be a regular sequence. If the precision does not
// confirm that, the status is IDEALIFT_TOO_LITTLE_PRECISION.
idealift_status idealift_padic_groebner_basis(idealift_context *context,
                                              const idealift_padic *padic,
                                              const char *order,
                                              idealift_algorithm algorithm,
                                              idealift_padic **result);

// Gives a new handle to the ring.
idealift_status idealift_padic_get_ring(idealift_context *context,
                                        const idealift_padic *padic,
                                        idealift_ring **result);

// The prime p.
int64_t idealift_padic_prime(const idealift_padic *padic);

// The number of polynomials.
int64_t idealift_padic_polynomial_count(const idealift_padic *padic);

// The number of terms in all the polynomials together, those like O(p^k) included.
int64_t idealift_padic_term_count(const idealift_padic *padic);

// The number of variables.
int64_t idealift_padic_variable_count(const idealift_padic *padic);

// Writes the least precision of a coefficient, which may be negative or IDEALIFT_PADIC_EXACT.
idealift_status idealift_padic_export_precision(idealift_context *context,
                                                const idealift_padic *padic,
                                                int64_t *result);

// The dimension of the quotient; -1 unless the list is a computed basis.
int64_t idealift_padic_degree(const idealift_padic *padic);

// The largest invariant factor of the matrix that writes the new staircase in the old basis of the
// quotient; -1 unless the list is a computed basis.
int64_t idealift_padic_condition_number(const idealift_padic *padic);

// By how much the least precision is below that of the input, or 0; -1 unless the list is a
// computed basis.
int64_t idealift_padic_loss(const idealift_padic *padic);

// 1 if every exact input within the precision has these leading monomials. 0 if that is not
// proved: the basis then holds for the inputs that have them, which are those whose own condition
// number is at most the one reported. -1 unless the list is a computed basis.
int32_t idealift_padic_staircase_is_proved(const idealift_padic *padic);

// Makes polynomials over a local field from flat arrays, laid out as for
// idealift_ideal_import_big_terms.
//
// The coefficient of term i is c*q^valuations[i] + O(q^precisions[i]), where q is p or t. Over Q_p,
// c is the term's fraction. Over F_p((t)), c is the polynomial in t whose coefficients, from the
// constant upwards, are the limbs of the numerator; no size is negative, and there is no
// denominator. c need not be a unit, and may have no limb. `valuations` may be NULL if all are 0.
// A precision may be IDEALIFT_PADIC_EXACT.
idealift_status idealift_padic_import_terms(idealift_context *context,
                                            const idealift_ring *ring,
                                            int64_t prime,
                                            const char *parameter,
                                            int64_t polynomial_count,
                                            const int64_t *lengths,
                                            int64_t term_count,
                                            const int32_t *exponents,
                                            const int64_t *valuations,
                                            const int64_t *precisions,
                                            const int64_t *numerator_sizes,
                                            const int64_t *denominator_sizes,
                                            int64_t limb_count,
                                            const uint64_t *limbs,
                                            idealift_padic **result);

// The number of limbs that idealift_padic_export_terms writes.
int64_t idealift_padic_limb_count(const idealift_padic *padic);

// Writes the polynomials in the layout of idealift_padic_import_terms, terms in decreasing order.
//
// Each c is a unit, so the valuations are true ones; but O(q^k) has no limb, and k as its valuation.
// In a computed basis the leading coefficients are exactly 1, and over Q_p every c is a positive
// integer. Only exact input keeps a sign or a denominator; without one, `denominator_sizes` may be
// NULL.
idealift_status idealift_padic_export_terms(idealift_context *context,
                                            const idealift_padic *padic,
                                            int64_t polynomial_capacity,
                                            int64_t *lengths,
                                            int64_t term_capacity,
                                            int32_t *exponents,
                                            int64_t *valuations,
                                            int64_t *precisions,
                                            int64_t *numerator_sizes,
                                            int64_t *denominator_sizes,
                                            int64_t limb_capacity,
                                            uint64_t *limbs);

// ==== Problems and traces ========================================================================
// For many systems of one shape: learn a trace from one problem, and apply it to the others.

// An operation with its arguments, checked but not yet run. Besides running it, one can learn a
// trace from it, or spread it over primes with images and a lifting.
typedef struct idealift_problem idealift_problem;

// The linear algebra of F4 or F4SAT, without the rows that reduce to zero. It serves problems with
// the same operation, algorithm and orders, over any field, whose polynomials have no other terms.
typedef struct idealift_trace idealift_trace;

// Makes the problem of idealift_ideal_groebner_basis.
idealift_status idealift_problem_new_basis(idealift_context *context,
                                           const idealift_ideal *ideal,
                                           const char *order,
                                           idealift_algorithm algorithm,
                                           idealift_problem **result);

// Makes the problem of idealift_ideal_eliminate.
idealift_status idealift_problem_new_elimination(idealift_context *context,
                                                 const idealift_ideal *ideal,
                                                 int64_t count,
                                                 const char *order,
                                                 idealift_algorithm algorithm,
                                                 idealift_problem **result);

// Makes the problem of idealift_ideal_normal_forms.
idealift_status idealift_problem_new_normal_forms(idealift_context *context,
                                                  const idealift_ideal *ideal,
                                                  const idealift_ideal *polynomials,
                                                  idealift_problem **result);

// Makes the problem of idealift_ideal_saturate.
idealift_status idealift_problem_new_saturation(idealift_context *context,
                                                const idealift_ideal *ideal,
                                                const idealift_ideal *by,
                                                const char *order,
                                                idealift_algorithm algorithm,
                                                idealift_problem **result);

// Makes the problem of idealift_ideal_colon.
idealift_status idealift_problem_new_colon(idealift_context *context,
                                           const idealift_ideal *ideal,
                                           const idealift_ideal *by,
                                           const char *order,
                                           idealift_algorithm algorithm,
                                           idealift_problem **result);

// Makes the problem of idealift_ideal_radical_of_colon.
idealift_status idealift_problem_new_radical_of_colon(idealift_context *context,
                                                      const idealift_ideal *ideal,
                                                      const idealift_ideal *by,
                                                      const char *order,
                                                      idealift_algorithm algorithm,
                                                      idealift_problem **result);

// Makes the problem of idealift_ideal_radical.
idealift_status idealift_problem_new_radical(idealift_context *context,
                                             const idealift_ideal *ideal,
                                             const char *order,
                                             idealift_problem **result);

// Makes the problem of idealift_ideal_intersect.
idealift_status idealift_problem_new_intersection(idealift_context *context,
                                                  const idealift_ideal *ideal,
                                                  const idealift_ideal *other,
                                                  const char *order,
                                                  idealift_problem **result);

// Makes the problem of idealift_ideal_components.
idealift_status idealift_problem_new_components(idealift_context *context,
                                                const idealift_ideal *ideal,
                                                int64_t dimension,
                                                const char *order,
                                                idealift_problem **result);

// Makes the problem of idealift_ideal_solve. Its result is the parametrization's equations.
idealift_status idealift_problem_new_parametrization(idealift_context *context,
                                                     const idealift_ideal *ideal,
                                                     int64_t form_length,
                                                     const int64_t *form,
                                                     idealift_algorithm algorithm,
                                                     idealift_problem **result);

// Makes the problem of idealift_ideal_fiber. Its result is that of idealift_fiber_cleared.
idealift_status idealift_problem_new_fiber(idealift_context *context,
                                           const idealift_ideal *ideal,
                                           int64_t parameter_count,
                                           const int64_t *parameters,
                                           const char *order,
                                           int32_t eliminant,
                                           idealift_algorithm algorithm,
                                           idealift_problem **result);

// Frees a problem. Its traces, images and liftings stay valid.
void idealift_problem_free(idealift_problem *problem);

// Computes the result.
idealift_status idealift_problem_run(idealift_context *context,
                                     const idealift_problem *problem,
                                     idealift_ideal **result);

// Computes the result, over Q modulo one random prime, and records how.
idealift_status idealift_problem_learn(idealift_context *context,
                                       const idealift_problem *problem,
                                       idealift_trace **result);

// Computes the result by replaying a trace. Over Z/p, a problem that departs from the trace gives
// IDEALIFT_PRECONDITION.
//
// A replay cannot see that a row which it skips would no longer reduce to zero, as happens when
// the system learned was more special than this one. If `verify` is not 0 or the context
// certifies, that is checked too; otherwise the result is IDEALIFT_UNVERIFIED. Over Q the result
// is always confirmed, and a trace that does not serve is learned anew.
idealift_status idealift_problem_apply(idealift_context *context,
                                       const idealift_problem *problem,
                                       const idealift_trace *trace,
                                       int32_t verify,
                                       idealift_ideal **result);

// Frees a trace.
void idealift_trace_free(idealift_trace *trace);

// ==== Images and liftings ========================================================================
// For a problem over Q, prime by prime: compute images anywhere, and add them to one lifting.

// A problem's result modulo one prime, as versioned, checksummed bytes. They are the same on every
// platform, and idealift_lifting_add reads them in this and every later release.
typedef struct idealift_image idealift_image;

// The images of one problem over Q, collected in any order until they determine its result.
// It serves one call at a time, from any thread; a second call gets IDEALIFT_BUSY.
typedef struct idealift_lifting idealift_lifting;

// The largest prime below `bound`, or 0 if there is none. Primes below 2^30 are the fastest.
int64_t idealift_previous_prime(int64_t bound);

// Computes the image of a problem over Q at a prime. `trace` may be NULL; one makes this faster,
// and a prime that departs from it is computed in full. IDEALIFT_PRECONDITION if the prime divides
// a numerator or a denominator of the input, or if the operation's precondition fails there: try
// another prime.
idealift_status idealift_problem_image(idealift_context *context,
                                       const idealift_problem *problem,
                                       int64_t prime,
                                       const idealift_trace *trace,
                                       idealift_image **result);

// Frees an image.
void idealift_image_free(idealift_image *image);

// The prime.
int64_t idealift_image_prime(const idealift_image *image);

// The number of bytes.
int64_t idealift_image_size(const idealift_image *image);

// Copies the bytes. `capacity` must be at least idealift_image_size.
idealift_status idealift_image_copy(idealift_context *context,
                                    const idealift_image *image,
                                    int64_t capacity,
                                    uint8_t *buffer);

// Makes a lifting with no image yet. IDEALIFT_PRECONDITION unless the problem is over Q.
idealift_status idealift_lifting_new(idealift_context *context,
                                     const idealift_problem *problem,
                                     idealift_lifting **result);

// Frees a lifting.
void idealift_lifting_free(idealift_lifting *lifting);

// Adds an image from the bytes of idealift_image_copy, and gives its prime. One that is damaged,
// that belongs to another problem or whose prime is already here gives IDEALIFT_INVALID_INPUT, and
// the lifting stays as it was.
idealift_status idealift_lifting_add(idealift_context *context,
                                     idealift_lifting *lifting,
                                     int64_t size,
                                     const uint8_t *bytes,
                                     int64_t *result);

// Gives 1 if an image at this prime would be refused as repeated, else 0.
idealift_status idealift_lifting_has_prime(idealift_context *context,
                                           const idealift_lifting *lifting,
                                           int64_t prime,
                                           int32_t *result);

// The number of images that were added. This may run beside another call.
int64_t idealift_lifting_image_count(const idealift_lifting *lifting);

// Gives the result, or NULL with IDEALIFT_OK while more images are needed. Unlucky primes are
// outvoted. Once the images determine a result it is confirmed at two random primes, which costs
// two full computations.
idealift_status idealift_lifting_result(idealift_context *context,
                                        idealift_lifting *lifting,
                                        idealift_ideal **result);

// ==== The release ================================================================================

// The release of this header: 1000000 * major + 1000 * minor + patch.
#define IDEALIFT_VERSION_NUMBER 1000

// The release of the library, such as "1.2.3". The string is static.
const char *idealift_version(void);

// The release of the library, in the form of IDEALIFT_VERSION_NUMBER.
int32_t idealift_version_number(void);

#ifdef __cplusplus
} // extern "C"
#endif

#endif // IDEALIFT_H
