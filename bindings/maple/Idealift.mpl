# idealift for Maple, on define_external. It has not been run in Maple: see docs/maple.md.
# SPDX-License-Identifier: MIT OR Apache-2.0
#
# Each command opens a session, passes polynomials as flat arrays, and frees its handles at the end.
# replay.c makes the same calls from C, and a test holds the two files together.

Idealift := module()
    description "Groebner bases, saturations and solutions by the idealift library";
    option package;
    export UseLibrary, Certainty, Basis, TruncatedBasis, Eliminate, NormalForms, Contains,
        Saturate, Colon, RadicalOfColon, Radical, LeadingIdeal, Staircase, HilbertSeries, Solve,
        Points, RealRoots, ComplexRoots, BivariateBasis, Fiber, PadicBasis, NeededPrecision,
        Cofactors, BasisCofactors, CheckBasis, IdealSum, IdealProduct, Intersect, Equal,
        RadicalContains, Components, WithParameters, Problem, Run, Learn, Apply, Image, Lift;
    local VOID, STATUS, HANDLE, INT32, INT64, TEXT, BYTES, INT32S, INT64S, declarations,
        algorithms, certainties, exact, library, bound, certainty, problems, Get, Call, Own, Make,
        Message, Settings, Session, Buffer, Filled, Items, ToLimbs, ToUnit, Packed, Unpacked,
        Joined, FromUnit, Coordinates, Elements, Split, Assembled, ToRing, ToIdeal, Input, FromIdeal, ToLocal, ToPadic,
        FromPadic, Posed, BasisProblem, EliminationProblem, NormalFormsProblem, SaturationProblem,
        ColonProblem, RadicalOfColonProblem, RadicalProblem, ParametrizationProblem, Positions,
        IntersectionProblem, ComponentsProblem, Rows, FiberProblem, FromHilbert, Boxes, DOUBLES, Kept, needed;

    # An output is an array of one item. Limbs and bytes cross as signed integers.
    VOID := "void";
    STATUS := integer[4];
    HANDLE := integer[8];
    INT32 := integer[4];
    INT64 := integer[8];
    TEXT := string;
    BYTES := ARRAY(datatype = integer[1]);
    INT32S := ARRAY(datatype = integer[4]);
    INT64S := ARRAY(datatype = integer[8]);
    DOUBLES := ARRAY(datatype = float[8]);

    # Each C function without its prefix: the type of its result, then those of its arguments.
    # Generated from idealift.h by `make header`. Do not edit.
    declarations := table([
        "context_new" = [HANDLE],
        "context_free" = [VOID, HANDLE],
        "context_message" = [TEXT, HANDLE],
        "context_copy_message" = [INT64, HANDLE, INT64, BYTES],
        "context_needed_precision" = [INT64, HANDLE],
        "context_set_threads" = [STATUS, HANDLE, INT64],
        "context_set_seed" = [STATUS, HANDLE, INT64],
        "context_get_seed" = [STATUS, HANDLE, INT64S],
        "context_set_certify" = [STATUS, HANDLE, INT32],
        "context_set_time_limit" = [STATUS, HANDLE, INT64],
        "context_set_memory_limit" = [STATUS, HANDLE, INT64],
        "context_cancel" = [VOID, HANDLE],
        "context_clear_cancel" = [VOID, HANDLE],
        "status_name" = [TEXT, STATUS],
        "text_free" = [VOID, HANDLE],
        "text_size" = [INT64, HANDLE],
        "text_data" = [TEXT, HANDLE],
        "text_copy" = [STATUS, HANDLE, HANDLE, INT64, BYTES],
        "ring_new" = [STATUS, HANDLE, TEXT, INT64, TEXT, INT64S],
        "ring_new_over" = [STATUS, HANDLE, TEXT, TEXT, TEXT, INT64S],
        "ring_new_big" = [STATUS, HANDLE, TEXT, INT64, INT64S, TEXT, INT64S],
        "ring_extend" = [STATUS, HANDLE, HANDLE, TEXT, INT64, INT64S, INT64S, INT64, INT64S,
            INT64S],
        "ring_free" = [VOID, HANDLE],
        "ring_variable_count" = [INT64, HANDLE],
        "ring_characteristic" = [INT64, HANDLE],
        "ring_field_degree" = [INT64, HANDLE],
        "ring_print_field" = [STATUS, HANDLE, HANDLE, INT64S],
        "ring_print_variables" = [STATUS, HANDLE, HANDLE, INT64S],
        "ring_print_order" = [STATUS, HANDLE, HANDLE, INT64S],
        "ideal_import_terms" = [STATUS, HANDLE, HANDLE, INT64, INT64S, INT64, INT32S, INT64S,
            INT64S],
        "ideal_import_big_terms" = [STATUS, HANDLE, HANDLE, INT64, INT64S, INT64, INT32S, INT64S,
            INT64S, INT64, INT64S, INT64S],
        "ideal_import_vector_terms" = [STATUS, HANDLE, HANDLE, INT64, INT64S, INT64, INT32S, INT64S,
            INT64S, INT64, INT64S, INT64S],
        "ideal_parse" = [STATUS, HANDLE, HANDLE, INT64, TEXT, INT64S],
        "ideal_parse_with_ring" = [STATUS, HANDLE, INT64, TEXT, TEXT, INT64S],
        "ideal_free" = [VOID, HANDLE],
        "ideal_polynomial_count" = [INT64, HANDLE],
        "ideal_term_count" = [INT64, HANDLE],
        "ideal_variable_count" = [INT64, HANDLE],
        "ideal_is_basis" = [INT32, HANDLE],
        "ideal_certainty" = [INT32, HANDLE],
        "ideal_is_identical" = [INT32, HANDLE, HANDLE],
        "ideal_get_ring" = [STATUS, HANDLE, HANDLE, INT64S],
        "ideal_slice" = [STATUS, HANDLE, HANDLE, INT64, INT64, INT64S],
        "ideal_reorder" = [STATUS, HANDLE, HANDLE, TEXT, INT64S],
        "ideal_assume_basis" = [STATUS, HANDLE, HANDLE, INT64S],
        "ideal_export_terms" = [STATUS, HANDLE, HANDLE, INT64, INT64S, INT64, INT32S, INT64S],
        "ideal_limb_count" = [INT64, HANDLE],
        "ideal_export_big_terms" = [STATUS, HANDLE, HANDLE, INT64, INT64S, INT64, INT32S, INT64S,
            INT64S, INT64, INT64S],
        "ideal_export_vector_terms" = [STATUS, HANDLE, HANDLE, INT64, INT64S, INT64, INT32S, INT64S,
            INT64S, INT64, INT64S],
        "ideal_print" = [STATUS, HANDLE, HANDLE, INT64S],
        "ideal_print_with_ring" = [STATUS, HANDLE, HANDLE, INT64S],
        "equations_parse" = [STATUS, HANDLE, HANDLE, INT64, TEXT, INT64S],
        "equations_parse_with_ring" = [STATUS, HANDLE, INT64, TEXT, TEXT, INT64S],
        "equations_free" = [VOID, HANDLE],
        "equations_saturated" = [STATUS, HANDLE, HANDLE, INT64S],
        "equations_cleared" = [STATUS, HANDLE, HANDLE, INT64, INT64S, INT64S],
        "equations_denominators" = [STATUS, HANDLE, HANDLE, INT64S],
        "equations_divisors" = [STATUS, HANDLE, HANDLE, INT64S],
        "ideal_groebner_basis" = [STATUS, HANDLE, HANDLE, TEXT, INT32, INT64S],
        "ideal_truncated_basis" = [STATUS, HANDLE, HANDLE, INT64, INT64S],
        "ideal_eliminate" = [STATUS, HANDLE, HANDLE, INT64, TEXT, INT32, INT64S],
        "ideal_saturate" = [STATUS, HANDLE, HANDLE, HANDLE, TEXT, INT32, INT64S],
        "ideal_colon" = [STATUS, HANDLE, HANDLE, HANDLE, TEXT, INT32, INT64S],
        "ideal_radical_of_colon" = [STATUS, HANDLE, HANDLE, HANDLE, TEXT, INT32, INT64S],
        "ideal_radical" = [STATUS, HANDLE, HANDLE, TEXT, INT64S],
        "ideal_normal_forms" = [STATUS, HANDLE, HANDLE, HANDLE, INT64S],
        "ideal_contains" = [STATUS, HANDLE, HANDLE, HANDLE, INT64, INT32S],
        "ideal_leading_ideal" = [STATUS, HANDLE, HANDLE, INT64S],
        "ideal_staircase" = [STATUS, HANDLE, HANDLE, INT64, INT64S],
        "ideal_cofactors" = [STATUS, HANDLE, HANDLE, HANDLE, INT64S],
        "ideal_basis_cofactors" = [STATUS, HANDLE, HANDLE, TEXT, INT64S],
        "ideal_check_basis" = [STATUS, HANDLE, HANDLE, INT32S],
        "ideal_sum" = [STATUS, HANDLE, HANDLE, HANDLE, INT64S],
        "ideal_product" = [STATUS, HANDLE, HANDLE, HANDLE, INT64S],
        "ideal_intersect" = [STATUS, HANDLE, HANDLE, HANDLE, TEXT, INT64S],
        "ideal_equals" = [STATUS, HANDLE, HANDLE, HANDLE, INT32S],
        "ideal_eliminate_variables" = [STATUS, HANDLE, HANDLE, INT64, INT64S, TEXT, INT32, INT64S],
        "ideal_radical_contains" = [STATUS, HANDLE, HANDLE, HANDLE, INT64, INT32S],
        "ideal_components" = [STATUS, HANDLE, HANDLE, INT64, TEXT, INT64S],
        "ideal_bivariate_basis" = [STATUS, HANDLE, HANDLE, INT32, INT64, INT32, INT64S],
        "ideal_hilbert_series" = [STATUS, HANDLE, HANDLE, INT64S],
        "hilbert_free" = [VOID, HANDLE],
        "hilbert_dimension" = [INT64, HANDLE],
        "hilbert_certainty" = [INT32, HANDLE],
        "hilbert_export_degree" = [STATUS, HANDLE, HANDLE, INT64S],
        "hilbert_degree_limb_count" = [INT64, HANDLE],
        "hilbert_export_big_degree" = [STATUS, HANDLE, HANDLE, INT64, INT64S],
        "hilbert_term_count" = [INT64, HANDLE],
        "hilbert_export_terms" = [STATUS, HANDLE, HANDLE, INT64, INT64S, INT64S],
        "hilbert_limb_count" = [INT64, HANDLE],
        "hilbert_export_big_terms" = [STATUS, HANDLE, HANDLE, INT64, INT64S, INT64S, INT64, INT64S],
        "ideal_solve" = [STATUS, HANDLE, HANDLE, INT64, INT64S, INT32, INT64S],
        "parametrization_free" = [VOID, HANDLE],
        "parametrization_variable_count" = [INT64, HANDLE],
        "parametrization_solution_count" = [INT64, HANDLE],
        "parametrization_degree" = [INT64, HANDLE],
        "parametrization_certainty" = [INT32, HANDLE],
        "parametrization_export_form" = [STATUS, HANDLE, HANDLE, INT64, INT64S],
        "parametrization_get_equations" = [STATUS, HANDLE, HANDLE, INT64S],
        "ideal_points" = [STATUS, HANDLE, HANDLE, INT64S],
        "points_free" = [VOID, HANDLE],
        "points_count" = [INT64, HANDLE],
        "points_variable_count" = [INT64, HANDLE],
        "points_field_degree" = [INT64, HANDLE],
        "points_certainty" = [INT32, HANDLE],
        "points_export_coordinates" = [STATUS, HANDLE, HANDLE, INT64, INT64S],
        "points_limb_count" = [INT64, HANDLE],
        "points_export_big_coordinates" = [STATUS, HANDLE, HANDLE, INT64, INT64S, INT64S, INT64,
            INT64S],
        "points_export_vector_coordinates" = [STATUS, HANDLE, HANDLE, INT64, INT64S, INT64S, INT64,
            INT64S],
        "ideal_real_roots" = [STATUS, HANDLE, HANDLE, INT64, INT64S],
        "ideal_complex_roots" = [STATUS, HANDLE, HANDLE, INT64, INT64S],
        "parametrization_real_roots" = [STATUS, HANDLE, HANDLE, INT64, INT64S],
        "parametrization_complex_roots" = [STATUS, HANDLE, HANDLE, INT64, INT64S],
        "roots_refine" = [STATUS, HANDLE, HANDLE, INT64, INT64S],
        "roots_free" = [VOID, HANDLE],
        "roots_count" = [INT64, HANDLE],
        "roots_real_count" = [INT64, HANDLE],
        "roots_variable_count" = [INT64, HANDLE],
        "roots_certainty" = [INT32, HANDLE],
        "roots_export_doubles" = [STATUS, HANDLE, HANDLE, INT64, DOUBLES, DOUBLES],
        "roots_limb_count" = [INT64, HANDLE],
        "roots_export_bounds" = [STATUS, HANDLE, HANDLE, INT64, INT64S, INT64S, INT64, INT64S],
        "roots_print" = [STATUS, HANDLE, HANDLE, INT64, INT64S],
        "ideal_fiber" = [STATUS, HANDLE, HANDLE, INT64, INT64S, TEXT, INT32, INT32, INT64S],
        "fiber_free" = [VOID, HANDLE],
        "fiber_element_count" = [INT64, HANDLE],
        "fiber_parameter_count" = [INT64, HANDLE],
        "fiber_certainty" = [INT32, HANDLE],
        "fiber_export_parameters" = [STATUS, HANDLE, HANDLE, INT64, INT64S],
        "fiber_cleared" = [STATUS, HANDLE, HANDLE, INT64S],
        "fiber_element" = [STATUS, HANDLE, HANDLE, INT64, INT64S, INT64S, INT64S],
        "ideal_with_parameters" = [STATUS, HANDLE, HANDLE, INT64, INT64S, INT64S],
        "parametric_free" = [VOID, HANDLE],
        "parametric_groebner_basis" = [STATUS, HANDLE, HANDLE, TEXT, INT32, INT64S],
        "parametric_eliminate" = [STATUS, HANDLE, HANDLE, INT64, TEXT, INT32, INT64S],
        "parametric_saturate" = [STATUS, HANDLE, HANDLE, HANDLE, TEXT, INT32, INT64S],
        "parametric_colon" = [STATUS, HANDLE, HANDLE, HANDLE, TEXT, INT32, INT64S],
        "parametric_normal_forms" = [STATUS, HANDLE, HANDLE, HANDLE, TEXT, INT32, INT64S, INT64S],
        "parametric_leading_ideal" = [STATUS, HANDLE, HANDLE, TEXT, INT64S],
        "parametric_hilbert_series" = [STATUS, HANDLE, HANDLE, INT64S],
        "parametric_exceptional_polynomial" = [STATUS, HANDLE, HANDLE, TEXT, INT64S],
        "padic_from_ideal" = [STATUS, HANDLE, HANDLE, INT64, INT64, INT64S],
        "padic_parse" = [STATUS, HANDLE, HANDLE, INT64, TEXT, INT64, INT64, TEXT, INT64S],
        "padic_print" = [STATUS, HANDLE, HANDLE, INT64S],
        "padic_free" = [VOID, HANDLE],
        "padic_change_order" = [STATUS, HANDLE, HANDLE, TEXT, INT32, INT64S],
        "padic_groebner_basis" = [STATUS, HANDLE, HANDLE, TEXT, INT32, INT64S],
        "padic_get_ring" = [STATUS, HANDLE, HANDLE, INT64S],
        "padic_prime" = [INT64, HANDLE],
        "padic_polynomial_count" = [INT64, HANDLE],
        "padic_term_count" = [INT64, HANDLE],
        "padic_variable_count" = [INT64, HANDLE],
        "padic_export_precision" = [STATUS, HANDLE, HANDLE, INT64S],
        "padic_degree" = [INT64, HANDLE],
        "padic_condition_number" = [INT64, HANDLE],
        "padic_loss" = [INT64, HANDLE],
        "padic_staircase_is_proved" = [INT32, HANDLE],
        "padic_import_terms" = [STATUS, HANDLE, HANDLE, INT64, TEXT, INT64, INT64S, INT64, INT32S,
            INT64S, INT64S, INT64S, INT64S, INT64, INT64S, INT64S],
        "padic_limb_count" = [INT64, HANDLE],
        "padic_export_terms" = [STATUS, HANDLE, HANDLE, INT64, INT64S, INT64, INT32S, INT64S,
            INT64S, INT64S, INT64S, INT64, INT64S],
        "problem_new_basis" = [STATUS, HANDLE, HANDLE, TEXT, INT32, INT64S],
        "problem_new_elimination" = [STATUS, HANDLE, HANDLE, INT64, TEXT, INT32, INT64S],
        "problem_new_normal_forms" = [STATUS, HANDLE, HANDLE, HANDLE, INT64S],
        "problem_new_saturation" = [STATUS, HANDLE, HANDLE, HANDLE, TEXT, INT32, INT64S],
        "problem_new_colon" = [STATUS, HANDLE, HANDLE, HANDLE, TEXT, INT32, INT64S],
        "problem_new_radical_of_colon" = [STATUS, HANDLE, HANDLE, HANDLE, TEXT, INT32, INT64S],
        "problem_new_radical" = [STATUS, HANDLE, HANDLE, TEXT, INT64S],
        "problem_new_intersection" = [STATUS, HANDLE, HANDLE, HANDLE, TEXT, INT64S],
        "problem_new_components" = [STATUS, HANDLE, HANDLE, INT64, TEXT, INT64S],
        "problem_new_parametrization" = [STATUS, HANDLE, HANDLE, INT64, INT64S, INT32, INT64S],
        "problem_new_fiber" = [STATUS, HANDLE, HANDLE, INT64, INT64S, TEXT, INT32, INT32, INT64S],
        "problem_free" = [VOID, HANDLE],
        "problem_run" = [STATUS, HANDLE, HANDLE, INT64S],
        "problem_learn" = [STATUS, HANDLE, HANDLE, INT64S],
        "problem_apply" = [STATUS, HANDLE, HANDLE, HANDLE, INT32, INT64S],
        "trace_free" = [VOID, HANDLE],
        "previous_prime" = [INT64, INT64],
        "problem_image" = [STATUS, HANDLE, HANDLE, INT64, HANDLE, INT64S],
        "image_free" = [VOID, HANDLE],
        "image_prime" = [INT64, HANDLE],
        "image_size" = [INT64, HANDLE],
        "image_copy" = [STATUS, HANDLE, HANDLE, INT64, BYTES],
        "lifting_new" = [STATUS, HANDLE, HANDLE, INT64S],
        "lifting_free" = [VOID, HANDLE],
        "lifting_add" = [STATUS, HANDLE, HANDLE, INT64, BYTES, INT64S],
        "lifting_has_prime" = [STATUS, HANDLE, HANDLE, INT64, INT32S],
        "lifting_image_count" = [INT64, HANDLE],
        "lifting_result" = [STATUS, HANDLE, HANDLE, INT64S],
        "version" = [TEXT],
        "version_number" = [INT32]
    ]);
    algorithms := table([
        "auto" = 0,
        "f4" = 1,
        "f4sat" = 2,
        "rabinowitsch" = 3,
        "fglm" = 4,
        "sparse-fglm" = 5,
        "block-fglm" = 6,
        "fglm-colon" = 7,
        "newton" = 8,
        "modular" = 9,
        "hensel" = 20,
        "evaluation" = 21,
        "smith" = 10,
        "shape" = 11,
        "buchberger" = 12,
        "resultant" = 13
    ]);
    certainties := table([
        0 = "unverified",
        1 = "probable",
        2 = "proved"
    ]);
    exact := 9223372036854775807;
    # End of the generated part.

    library := "libidealift.so.1";
    bound := table();
    certainty := FAIL;
    needed := -1;

    UseLibrary := proc(path::string, $)
        library := path;
        bound := table();
        NULL
    end proc;

    Certainty := proc($)
        `if`(certainty = FAIL, FAIL, certainties[certainty])
    end proc;

    NeededPrecision := proc($)
        `if`(needed < 0, FAIL, needed)
    end proc;

    # ---- Calls and sessions

    Get := proc(entry::string)
        local types, i;
        if not assigned(bound[entry]) then
            types := declarations[entry];
            bound[entry] := define_external(
                convert(cat("idealift_", entry), ':-symbol'),
                seq(cat(':-_idealift', i)::types[i], i = 2 .. nops(types)),
                `if`(types[1] = VOID, NULL, ':-RETURN'::types[1]),
                ':-LIB' = library)
        end if;
        bound[entry](_rest)
    end proc;

    Call := proc(s, entry::string)
        if Get(entry, s:-context, _rest) <> 0 then
            error "%1", Message(s)
        end if;
        NULL
    end proc;

    Own := proc(s, kind::string, handle::integer)
        s:-owned := [[cat(kind, "_free"), handle], op(s:-owned)];
        handle
    end proc;

    Make := proc(s, kind::string, entry::string)
        local result;
        result := Buffer(1, 8);
        Call(s, entry, _rest, result);
        Own(s, kind, result[1])
    end proc;

    Message := proc(s)
        local size, bytes;
        needed := Get("context_needed_precision", s:-context);
        size := Get("context_copy_message", s:-context, 0, Buffer(0, 1));
        bytes := Buffer(size, 1);
        Get("context_copy_message", s:-context, size, bytes);
        convert(map(modp, Items(bytes, size - 1), 256), ':-bytes')
    end proc;

    Settings := proc({characteristic::nonnegint := 0, minpoly::polynom := 0,
            order::string := "", basis::string := "",
            algorithm::string := "auto", threads::posint := 1, seed::integer := -1,
            certify::truefalse := false, timelimit::nonnegative := 0,
            memorylimit::nonnegative := 0}, $)
        if not assigned(algorithms[algorithm]) then
            error "unknown algorithm %1", algorithm
        elif minpoly <> 0 and nops(indets(minpoly)) <> 1 then
            error "the minimal polynomial %1 must have one variable", minpoly
        end if;
        Record("characteristic" = characteristic, "basis" = basis, "minimal" = expand(minpoly),
            "generator" = `if`(minpoly = 0, 1, op(indets(minpoly))),
            "width" = `if`(minpoly = 0, 1, degree(expand(minpoly))),
            "order" = `if`(order = "", "grevlex", order), "algorithm" = algorithms[algorithm],
            "threads" = threads, "seed" = seed, "certify" = `if`(certify, 1, 0),
            "milliseconds" = ceil(1000 * timelimit), "bytes" = ceil(2^20 * memorylimit),
            "context" = 0, "owned" = [])
    end proc;

    Session := proc(body)
        local s, item;
        s := Settings(_rest);
        certainty := FAIL;
        needed := -1;
        s:-context := Own(s, "context", Get("context_new"));
        try
            Call(s, "context_set_threads", s:-threads);
            Call(s, "context_set_certify", s:-certify);
            Call(s, "context_set_time_limit", s:-milliseconds);
            Call(s, "context_set_memory_limit", s:-bytes);
            if s:-seed >= 0 then
                Call(s, "context_set_seed", s:-seed)
            end if;
            return body(s)
        finally
            for item in s:-owned do
                Get(op(item))
            end do
        end try
    end proc;

    # ---- Flat arrays. A unit is [sign, limbs of the numerator, limbs of the denominator].

    Buffer := proc(count, width)
        Array(1 .. max(count, 1), ':-datatype' = integer[width])
    end proc;

    Filled := proc(items::list, width)
        Array(1 .. max(nops(items), 1), items, ':-datatype' = integer[width])
    end proc;

    Items := proc(buffer, count)
        local i;
        [seq(buffer[i], i = 1 .. count)]
    end proc;

    ToLimbs := proc(n::nonnegint)
        map(limb -> `if`(limb < 2^63, limb, limb - 2^64), convert(n, ':-base', 2^64))
    end proc;

    Joined := proc(limbs::list)
        local i;
        add(modp(limbs[i], 2^64) * 2^(64 * (i - 1)), i = 1 .. nops(limbs))
    end proc;

    ToUnit := proc(c)
        if not type(c, ':-rational') then
            error "the coefficient %1 is not a rational number", c
        end if;
        [sign(c), ToLimbs(abs(numer(c))), `if`(denom(c) = 1, [], ToLimbs(denom(c)))]
    end proc;

    FromUnit := proc(u::list)
        u[1] * Joined(u[2]) / `if`(u[3] = [], 1, Joined(u[3]))
    end proc;

    Packed := proc(units::list)
        local u, limbs;
        limbs := [seq(op([op(u[2]), op(u[3])]), u in units)];
        Record("numerators" = Filled([seq(u[1] * nops(u[2]), u in units)], 8),
            "denominators" = Filled([seq(nops(u[3]), u in units)], 8),
            "size" = nops(limbs), "limbs" = Filled(limbs, 8))
    end proc;

    Unpacked := proc(count, numerators, denominators, limbs)
        local units, start, middle, i, j;
        units := table();
        start := 0;
        for i to count do
            middle := start + abs(numerators[i]);
            units[i] := [sign(numerators[i]), [seq(limbs[j], j = start + 1 .. middle)],
                [seq(limbs[j], j = middle + 1 .. middle + denominators[i])]];
            start := middle + denominators[i]
        end do;
        Items(units, count)
    end proc;

    # The coefficients of the generator's powers, in an element of the field.
    Coordinates := proc(s, c)
        local reduced, i;
        if s:-minimal = 0 then
            return c
        end if;
        reduced := expand(rem(c, s:-minimal, s:-generator));
        seq(coeff(reduced, s:-generator, i), i = 0 .. s:-width - 1)
    end proc;

    Elements := proc(s, units::list)
        local i, j;
        [seq(add(FromUnit(units[i * s:-width + j + 1]) * s:-generator^j, j = 0 .. s:-width - 1),
            i = 0 .. nops(units) / s:-width - 1)]
    end proc;

    Split := proc(F::list, vars::list)
        local terms, parts, part, m, v;
        terms := proc(f)
            local values, monomials;
            if not type(f, ':-polynom'(':-anything', vars)) then
                error "%1 is not a polynomial in %2", f, vars
            end if;
            values := [coeffs(collect(expand(f), vars, ':-distributed'), vars, 'monomials')];
            [values, [monomials]]
        end proc;
        parts := map(terms, F);
        Record("lengths" = Filled([seq(nops(part[1]), part in parts)], 8),
            "values" = [seq(op(part[1]), part in parts)],
            "exponents" = Filled(
                [seq(seq(seq(degree(m, v), v in vars), m in part[2]), part in parts)], 4))
    end proc;

    Assembled := proc(count, lengths, exponents, values::list, vars::list)
        local F, start, n, i, j, k;
        F := table();
        n := nops(vars);
        start := 0;
        for i to count do
            F[i] := add(values[j] * mul(vars[k]^exponents[(j - 1) * n + k], k = 1 .. n),
                j = start + 1 .. start + lengths[i]);
            start := start + lengths[i]
        end do;
        Items(F, count)
    end proc;

    # ---- Rings and ideals

    # The library sees the names x1, x2, ..., so the caller's may be anything.
    ToRing := proc(s, vars::list, ordering::string)
        local prime, handle, packed, i;
        if nops({op(vars)}) < nops(vars) then
            error "a variable is repeated in %1", vars
        elif member(s:-generator, vars) then
            error "the generator %1 is among the variables", s:-generator
        end if;
        prime := ToLimbs(s:-characteristic);
        handle := Make(s, "ring", "ring_new_big",
            StringTools:-Join([seq(cat("x", i), i = 1 .. nops(vars))], ","), nops(prime),
            Filled(prime, 8), ordering);
        if s:-minimal <> 0 then
            packed := Packed([seq(ToUnit(coeff(s:-minimal, s:-generator, i)), i = 0 .. s:-width)]);
            handle := Make(s, "ring", "ring_extend", handle, "a", s:-width + 1, packed:-numerators,
                packed:-denominators, packed:-size, packed:-limbs)
        end if;
        if Get("ring_field_degree", handle) <> s:-width then
            error "the characteristic divides the leading coefficient of %1", s:-minimal
        end if;
        handle
    end proc;

    ToIdeal := proc(s, F::list, vars::list, ordering::string)
        local flat, packed, c;
        flat := Split(F, vars);
        packed := Packed(map(ToUnit, [seq(Coordinates(s, c), c in flat:-values)]));
        Make(s, "ideal", "ideal_import_vector_terms", ToRing(s, vars, ordering), nops(F),
            flat:-lengths, nops(flat:-values), flat:-exponents, packed:-numerators,
            packed:-denominators, packed:-size, packed:-limbs)
    end proc;

    # The ideal under `ordering`; or if that is "", under the order in which it is said to be a basis.
    Input := proc(s, F::list, vars::list, ordering::string)
        local handle;
        handle := ToIdeal(s, F, vars, `if`(ordering = "", s:-basis, ordering));
        if s:-basis <> "" and member(ordering, ["", s:-basis]) then
            handle := Make(s, "ideal", "ideal_assume_basis", handle)
        end if;
        handle
    end proc;

    FromIdeal := proc(s, handle::integer, vars::list)
        local count, terms, size, lengths, exponents, numerators, denominators, limbs;
        count := Get("ideal_polynomial_count", handle);
        terms := Get("ideal_term_count", handle);
        size := Get("ideal_limb_count", handle);
        lengths, limbs := Buffer(count, 8), Buffer(size, 8);
        exponents := Buffer(terms * Get("ideal_variable_count", handle), 4);
        numerators, denominators := Buffer(terms * s:-width, 8), Buffer(terms * s:-width, 8);
        Call(s, "ideal_export_vector_terms", handle, count, lengths, terms, exponents, numerators,
            denominators, size, limbs);
        certainty := Get("ideal_certainty", handle);
        Assembled(count, lengths, exponents,
            Elements(s, Unpacked(terms * s:-width, numerators, denominators, limbs)), vars)
    end proc;

    # ---- Problems. One holds no handle: `make` gives it one in each session.

    Posed := proc(vars::list, make)
        Settings(_rest);
        Record("variables" = vars, "make" = eval(make), "settings" = [_rest])
    end proc;

    BasisProblem := proc(F::list, vars::list(name))
        Posed(vars, s -> Make(s, "problem", "problem_new_basis", Input(s, F, vars, ""),
            s:-order, s:-algorithm), _rest)
    end proc;

    EliminationProblem := proc(F::list, vars::list(name), gone::list(name))
        local kept;
        kept := remove(member, vars, gone);
        if not {op(gone)} subset {op(vars)} then
            error "%1 are not all among the variables %2", gone, vars
        elif [op(gone), op(kept)] <> vars and Settings(_rest):-basis <> "" then
            error "with the option basis, the variables to eliminate must be the first"
        end if;
        Posed(kept, s -> Make(s, "problem", "problem_new_elimination",
            Input(s, F, [op(gone), op(kept)], ""), nops(gone), s:-order, s:-algorithm), _rest)
    end proc;

    NormalFormsProblem := proc(F::list, G::list, vars::list(name))
        Posed(vars, s -> Make(s, "problem", "problem_new_normal_forms",
            Input(s, F, vars, s:-order), ToIdeal(s, G, vars, s:-order)), _rest)
    end proc;

    SaturationProblem := proc(F::list, G::list, vars::list(name))
        Posed(vars, s -> Make(s, "problem", "problem_new_saturation", Input(s, F, vars, ""),
            ToIdeal(s, G, vars, ""), s:-order, s:-algorithm), _rest)
    end proc;

    ColonProblem := proc(F::list, G::list, vars::list(name))
        Posed(vars, s -> Make(s, "problem", "problem_new_colon", Input(s, F, vars, ""),
            ToIdeal(s, G, vars, ""), s:-order, s:-algorithm), _rest)
    end proc;

    RadicalOfColonProblem := proc(F::list, G::list, vars::list(name))
        Posed(vars, s -> Make(s, "problem", "problem_new_radical_of_colon", Input(s, F, vars, ""),
            ToIdeal(s, G, vars, ""), s:-order, s:-algorithm), _rest)
    end proc;

    RadicalProblem := proc(F::list, vars::list(name))
        Posed(vars, s -> Make(s, "problem", "problem_new_radical", Input(s, F, vars, ""),
            s:-order), _rest)
    end proc;

    IntersectionProblem := proc(F::list, G::list, vars::list(name))
        Posed(vars, s -> Make(s, "problem", "problem_new_intersection", Input(s, F, vars, ""),
            ToIdeal(s, G, vars, ""), s:-order), _rest)
    end proc;

    ComponentsProblem := proc(F::list, vars::list(name), {dimension::integer := -1})
        Posed(vars, s -> Make(s, "problem", "problem_new_components", Input(s, F, vars, ""),
            dimension, s:-order), _rest)
    end proc;

    ParametrizationProblem := proc(F::list, vars::list(name), T::name, {form::list(integer) := []})
        if member(T, vars) then
            error "%1 is among the variables", T
        end if;
        Posed([op(vars), T], s -> Make(s, "problem", "problem_new_parametrization",
            Input(s, F, vars, ""), nops(form), Filled(form, 8), s:-algorithm), _rest)
    end proc;

    # Where the parameters stand among the variables, counted from 0.
    Positions := proc(wanted, vars::list)
        local place;
        place := proc(z)
            local position;
            if not member(z, vars, 'position') then
                error "the parameter %1 is not among the variables", z
            end if;
            position - 1
        end proc;
        `if`(wanted = FAIL, [], map(place, wanted))
    end proc;

    FiberProblem := proc(F::list, vars::list(name),
            {parameters::{list(name), identical(FAIL)} := FAIL, eliminant::truefalse := false})
        local numbers;
        numbers := Positions(parameters, vars);
        Posed(vars, s -> Make(s, "problem", "problem_new_fiber", Input(s, F, vars, ""),
            `if`(parameters = FAIL, -1, nops(numbers)), Filled(numbers, 8), s:-order,
            `if`(eliminant, 1, 0), s:-algorithm), _rest)
    end proc;

    problems := table([
        "basis" = BasisProblem, "elimination" = EliminationProblem,
        "normal-forms" = NormalFormsProblem, "saturation" = SaturationProblem,
        "colon" = ColonProblem, "radical-of-colon" = RadicalOfColonProblem,
        "radical" = RadicalProblem, "parametrization" = ParametrizationProblem,
        "intersection" = IntersectionProblem, "components" = ComponentsProblem,
        "fiber" = FiberProblem
    ]);

    Problem := proc(kind::string)
        if not assigned(problems[kind]) then
            error "unknown kind of problem %1", kind
        end if;
        problems[kind](_rest)
    end proc;

    Run := proc(P::record, $)
        Session(s -> FromIdeal(s, Make(s, "ideal", "problem_run", P:-make(s)), P:-variables),
            op(P:-settings))
    end proc;

    # Takes the newest handle from the session. Maple frees it when it collects the module.
    Kept := proc(s)
        local item;
        item := s:-owned[1];
        s:-owned := subsop(1 = NULL, s:-owned);
        module()
            export handle;
            local ModuleUnload;
            handle := item[2];
            ModuleUnload := proc() Get(op(item)) end proc;
        end module
    end proc;

    Learn := proc(P::record, $)
        Session(proc(s)
            Make(s, "trace", "problem_learn", P:-make(s));
            Kept(s)
        end proc, op(P:-settings))
    end proc;

    Apply := proc(P::record, learned::`module`, {verify::truefalse := true}, $)
        Session(s -> FromIdeal(s, Make(s, "ideal", "problem_apply", P:-make(s), learned:-handle,
            `if`(verify, 1, 0)), P:-variables), op(P:-settings))
    end proc;

    Image := proc(P::record, p::posint, learned::`module` := FAIL, $)
        Session(proc(s)
            local handle, size, bytes;
            handle := Make(s, "image", "problem_image", P:-make(s), p,
                `if`(type(learned, '`module`'), learned:-handle, 0));
            size := Get("image_size", handle);
            bytes := Buffer(size, 1);
            Call(s, "image_copy", handle, size, bytes);
            bytes
        end proc, op(P:-settings))
    end proc;

    Lift := proc(P::record, images::list(Array), $)
        Session(proc(s)
            local lifting, bytes, result;
            lifting := Make(s, "lifting", "lifting_new", P:-make(s));
            for bytes in images do
                Call(s, "lifting_add", lifting, numelems(bytes), bytes, Buffer(1, 8))
            end do;
            result := Make(s, "ideal", "lifting_result", lifting);
            `if`(result = 0, FAIL, FromIdeal(s, result, P:-variables))
        end proc, op(P:-settings))
    end proc;

    # ---- Operations

    Basis := proc() Run(Problem("basis", _passed)) end proc;
    Eliminate := proc() Run(Problem("elimination", _passed)) end proc;
    NormalForms := proc() Run(Problem("normal-forms", _passed)) end proc;
    Saturate := proc() Run(Problem("saturation", _passed)) end proc;
    Colon := proc() Run(Problem("colon", _passed)) end proc;
    RadicalOfColon := proc() Run(Problem("radical-of-colon", _passed)) end proc;
    Radical := proc() Run(Problem("radical", _passed)) end proc;
    Intersect := proc() Run(Problem("intersection", _passed)) end proc;
    Components := proc() Run(Problem("components", _passed)) end proc;

    TruncatedBasis := proc(F::list, vars::list(name), limit::nonnegint)
        Session(s -> FromIdeal(s, Make(s, "ideal", "ideal_truncated_basis",
            Input(s, F, vars, s:-order), limit), vars), _rest)
    end proc;

    Contains := proc(F::list, G::list, vars::list(name))
        Session(proc(s)
            local answers;
            answers := Buffer(nops(G), 4);
            Call(s, "ideal_contains", Input(s, F, vars, ""), ToIdeal(s, G, vars, ""), nops(G),
                answers);
            map(answer -> evalb(answer = 1), Items(answers, nops(G)))
        end proc, _rest)
    end proc;

    RadicalContains := proc(F::list, G::list, vars::list(name))
        Session(proc(s)
            local answers;
            answers := Buffer(nops(G), 4);
            Call(s, "ideal_radical_contains", Input(s, F, vars, ""), ToIdeal(s, G, vars, ""),
                nops(G), answers);
            map(answer -> evalb(answer = 1), Items(answers, nops(G)))
        end proc, _rest)
    end proc;

    # Cuts a list into pairs: so many cofactors, and the polynomial after them.
    Rows := proc(L::list, count::nonnegint)
        local i;
        [seq([L[i - count .. i - 1], L[i]], i = count + 1 .. nops(L), count + 1)]
    end proc;

    Cofactors := proc(F::list, G::list, vars::list(name))
        Rows(Session(s -> FromIdeal(s, Make(s, "ideal", "ideal_cofactors",
            Input(s, F, vars, s:-order), ToIdeal(s, G, vars, s:-order)), vars), _rest), nops(F))
    end proc;

    BasisCofactors := proc(F::list, vars::list(name))
        Rows(Session(s -> FromIdeal(s, Make(s, "ideal", "ideal_basis_cofactors",
            Input(s, F, vars, ""), s:-order), vars), _rest), nops(F))
    end proc;

    CheckBasis := proc(F::list, vars::list(name))
        Session(proc(s)
            local answer;
            answer := Buffer(1, 4);
            Call(s, "ideal_check_basis", Input(s, F, vars, s:-order), answer);
            evalb(answer[1] = 1)
        end proc, _rest)
    end proc;

    Equal := proc(F::list, G::list, vars::list(name))
        Session(proc(s)
            local answer;
            answer := Buffer(1, 4);
            Call(s, "ideal_equals", Input(s, F, vars, ""), ToIdeal(s, G, vars, ""), answer);
            evalb(answer[1] = 1)
        end proc, _rest)
    end proc;

    IdealSum := proc(F::list, G::list, vars::list(name))
        Session(s -> FromIdeal(s, Make(s, "ideal", "ideal_sum", Input(s, F, vars, ""),
            ToIdeal(s, G, vars, "")), vars), _rest)
    end proc;

    IdealProduct := proc(F::list, G::list, vars::list(name))
        Session(s -> FromIdeal(s, Make(s, "ideal", "ideal_product", Input(s, F, vars, ""),
            ToIdeal(s, G, vars, "")), vars), _rest)
    end proc;

    LeadingIdeal := proc(F::list, vars::list(name))
        Session(s -> FromIdeal(s, Make(s, "ideal", "ideal_leading_ideal",
            Input(s, F, vars, s:-order)), vars), _rest)
    end proc;

    Staircase := proc(F::list, vars::list(name), {maxdegree::integer := -1})
        Session(s -> FromIdeal(s, Make(s, "ideal", "ideal_staircase",
            Input(s, F, vars, s:-order), maxdegree), vars), _rest)
    end proc;

    FromHilbert := proc(s, handle, t::name, count::nonnegint)
        local terms, size, powers, sizes, limbs, units, i;
        terms := Get("hilbert_term_count", handle);
        size := Get("hilbert_limb_count", handle);
        powers, sizes, limbs := Buffer(terms, 8), Buffer(terms, 8), Buffer(size, 8);
        Call(s, "hilbert_export_big_terms", handle, terms, powers, sizes, size, limbs);
        units := Unpacked(terms, sizes, Buffer(terms, 8), limbs);
        size := Get("hilbert_degree_limb_count", handle);
        limbs := Buffer(size, 8);
        Call(s, "hilbert_export_big_degree", handle, size, limbs);
        certainty := Get("hilbert_certainty", handle);
        Record("dimension" = Get("hilbert_dimension", handle),
            "degree" = Joined(Items(limbs, size)),
            "series" = add(FromUnit(units[i]) * t^powers[i], i = 1 .. terms)
                / (1 - t)^count)
    end proc;

    HilbertSeries := proc(F::list, vars::list(name), t::name)
        Session(s -> FromHilbert(s, Make(s, "hilbert", "ideal_hilbert_series",
            Input(s, F, vars, "")), t, nops(vars)), _rest)
    end proc;

    Solve := proc(F::list, vars::list(name), T::name, {form::list(integer) := []})
        if member(T, vars) then
            error "%1 is among the variables", T
        end if;
        Session(proc(s)
            local handle, chosen;
            handle := Make(s, "parametrization", "ideal_solve", Input(s, F, vars, ""), nops(form),
                Filled(form, 8), s:-algorithm);
            chosen := Buffer(nops(vars), 8);
            Call(s, "parametrization_export_form", handle, nops(vars), chosen);
            Record("form" = Items(chosen, nops(vars)),
                "count" = Get("parametrization_solution_count", handle),
                "degree" = Get("parametrization_degree", handle),
                "equations" = FromIdeal(s,
                    Make(s, "ideal", "parametrization_get_equations", handle), [op(vars), T]))
        end proc, _rest)
    end proc;

    Points := proc(F::list, vars::list(name))
        Session(proc(s)
            local handle, n, count, size, numerators, denominators, limbs, values, i;
            handle := Make(s, "points", "ideal_points", Input(s, F, vars, ""));
            n := nops(vars);
            count := n * Get("points_count", handle);
            size := Get("points_limb_count", handle);
            numerators, denominators := Buffer(count * s:-width, 8), Buffer(count * s:-width, 8);
            limbs := Buffer(size, 8);
            Call(s, "points_export_vector_coordinates", handle, count, numerators, denominators,
                size, limbs);
            certainty := Get("points_certainty", handle);
            values := Elements(s, Unpacked(count * s:-width, numerators, denominators, limbs));
            [seq(values[(i - 1) * n + 1 .. i * n], i = 1 .. count / n)]
        end proc, _rest)
    end proc;

    # For each solution, the four bounds of each of its n coordinates.
    Boxes := proc(s, handle, n)
        local count, size, numerators, denominators, limbs, values, i, j;
        count := 4 * n * Get("roots_count", handle);
        size := Get("roots_limb_count", handle);
        numerators, denominators, limbs := Buffer(count, 8), Buffer(count, 8), Buffer(size, 8);
        Call(s, "roots_export_bounds", handle, count, numerators, denominators, size, limbs);
        certainty := Get("roots_certainty", handle);
        values := map(FromUnit, Unpacked(count, numerators, denominators, limbs));
        [seq([seq(values[4 * (i * n + j) + 1 .. 4 * (i * n + j) + 4], j = 0 .. n - 1)],
            i = 0 .. count / (4 * n) - 1)]
    end proc;

    RealRoots := proc(F::list, vars::list(name),
            {digits::posint := Digits, bounds::truefalse := false})
        local number;
        number := b -> `if`(bounds, b[1] .. b[2], evalf[digits]((b[1] + b[2]) / 2));
        Session(s -> map(box -> map(number, box), Boxes(s, Make(s, "roots", "ideal_real_roots",
            Input(s, F, vars, ""), iquo(10 * digits, 3) + 4), nops(vars))), _rest)
    end proc;

    ComplexRoots := proc(F::list, vars::list(name),
            {digits::posint := Digits, bounds::truefalse := false})
        local number;
        number := b -> `if`(bounds, b[1] + I * b[3] .. b[2] + I * b[4],
            evalf[digits]((b[1] + b[2] + I * (b[3] + b[4])) / 2));
        Session(s -> map(box -> map(number, box), Boxes(s, Make(s, "roots", "ideal_complex_roots",
            Input(s, F, vars, ""), iquo(10 * digits, 3) + 4), nops(vars))), _rest)
    end proc;

    BivariateBasis := proc(F::list, vars::list(name),
            {atorigin::truefalse := false, failurebits::nonnegint := 0})
        Session(s -> FromIdeal(s, Make(s, "ideal", "ideal_bivariate_basis", Input(s, F, vars, ""),
            `if`(atorigin, 1, 0), failurebits, s:-algorithm), vars), _rest)
    end proc;

    Fiber := proc(F::list, vars::list(name), {parameters::{list(name), identical(FAIL)} := FAIL,
            eliminant::truefalse := false, cleared::truefalse := false})
        local numbers;
        numbers := Positions(parameters, vars);
        Session(proc(s)
            local handle, count, found, elements, outputs, parts, i, j;
            handle := Make(s, "fiber", "ideal_fiber", Input(s, F, vars, ""),
                `if`(parameters = FAIL, -1, nops(numbers)), Filled(numbers, 8), s:-order,
                `if`(eliminant, 1, 0), s:-algorithm);
            count := Get("fiber_parameter_count", handle);
            found := Buffer(count, 8);
            Call(s, "fiber_export_parameters", handle, count, found);
            if cleared then
                elements := FromIdeal(s, Make(s, "ideal", "fiber_cleared", handle), vars)
            else
                elements := [];
                for i to Get("fiber_element_count", handle) do
                    outputs := [seq(Buffer(1, 8), j = 1 .. 3)];
                    Call(s, "fiber_element", handle, i - 1, outputs[1], outputs[2], outputs[3]);
                    outputs := [seq(Own(s, "ideal", outputs[j][1]), j = 1 .. 3)];
                    parts := [seq(FromIdeal(s, outputs[j], vars), j = 1 .. 3)];
                    elements := [op(elements),
                        add(parts[2][j] / parts[3][j] * parts[1][j], j = 1 .. nops(parts[1]))]
                end do
            end if;
            certainty := Get("fiber_certainty", handle);
            Record("parameters" = [seq(vars[found[i] + 1], i = 1 .. count)], "basis" = elements)
        end proc, _rest)
    end proc;

    WithParameters := proc(operation::string, F::list, vars::list(name), zs::list(name),
            {other::list := [], count::nonnegint := 0, variable::name := 'T'})
        local numbers;
        numbers := Positions(zs, vars);
        Session(proc(s)
            local over, handle, outputs, parts, j;
            over := Make(s, "parametric", "ideal_with_parameters", Input(s, F, vars, ""),
                nops(numbers), Filled(numbers, 8));
            if operation = "hilbert-series" then
                return FromHilbert(s, Make(s, "hilbert", "parametric_hilbert_series", over),
                    variable, nops(vars) - nops(zs))
            elif operation = "leading-ideal" then
                return FromIdeal(s, Make(s, "ideal", "parametric_leading_ideal", over, s:-order),
                    vars)
            elif operation = "exceptional" then
                return FromIdeal(s, Make(s, "ideal", "parametric_exceptional_polynomial", over,
                    s:-order), vars)[1]
            elif operation = "normal-forms" then
                outputs := [seq(Buffer(1, 8), j = 1 .. 2)];
                Call(s, "parametric_normal_forms", over, ToIdeal(s, other, vars, ""), s:-order,
                    s:-algorithm, outputs[1], outputs[2]);
                outputs := [seq(Own(s, "ideal", outputs[j][1]), j = 1 .. 2)];
                parts := [seq(FromIdeal(s, outputs[j], vars), j = 1 .. 2)];
                return [seq(parts[1][j] / parts[2][j], j = 1 .. nops(other))]
            elif operation = "basis" then
                handle := Make(s, "fiber", "parametric_groebner_basis", over, s:-order,
                    s:-algorithm)
            elif operation = "elimination" then
                handle := Make(s, "fiber", "parametric_eliminate", over, count, s:-order,
                    s:-algorithm)
            elif operation = "saturation" then
                handle := Make(s, "fiber", "parametric_saturate", over, ToIdeal(s, other, vars, ""),
                    s:-order, s:-algorithm)
            elif operation = "colon" then
                handle := Make(s, "fiber", "parametric_colon", over, ToIdeal(s, other, vars, ""),
                    s:-order, s:-algorithm)
            else
                error "unknown operation %1", operation
            end if;
            FromIdeal(s, Make(s, "ideal", "fiber_cleared", handle), vars)
        end proc, _rest)
    end proc;

    # ---- Local fields. q is the prime p for Q_p, or the name t for F_p((t)).

    # A coefficient, which may end in O(q^k), as [unit, valuation, precision].
    ToLocal := proc(c, p, q, common)
        local tails, tail, value, precision, low, i;
        tails := indets(c, ':-specfunc'(':-anything', ':-O'));
        value := c - add(tail, tail in tails);
        precision := `if`(tails = {}, common, min(seq(
            `if`(q = p, :-padic[':-ordp'](op(tail), p), degree(op(tail), q)), tail in tails)));
        if q = p or value = 0 then
            return [ToUnit(value), 0, precision]
        end if;
        low := ldegree(value, q);
        if low = FAIL or not type(expand(value / q^low), ':-polynom'(':-rational', q)) then
            error "the coefficient %1 is not a Laurent polynomial in %2", c, q
        end if;
        [[1, [seq(modp(coeff(value, q, i), p), i = low .. degree(value, q))], []], low, precision]
    end proc;

    ToPadic := proc(s, F::list, vars::list, p, q, common)
        local flat, values, packed;
        flat := Split(F, vars);
        values := map(ToLocal, flat:-values, p, q, common);
        packed := Packed(map2(op, 1, values));
        s:-characteristic := `if`(q = p, 0, p);
        Make(s, "padic", "padic_import_terms", ToRing(s, vars, s:-basis), p, `if`(q = p, "", "t"),
            nops(F), flat:-lengths, nops(values), flat:-exponents, Filled(map2(op, 2, values), 8),
            Filled(map2(op, 3, values), 8), packed:-numerators, packed:-denominators, packed:-size,
            packed:-limbs)
    end proc;

    FromPadic := proc(s, handle::integer, vars::list, p, q)
        local count, terms, size, lengths, exponents, valuations, precisions, numerators,
            denominators, limbs, units, value, i;
        count := Get("padic_polynomial_count", handle);
        terms := Get("padic_term_count", handle);
        size := Get("padic_limb_count", handle);
        lengths, limbs := Buffer(count, 8), Buffer(size, 8);
        exponents := Buffer(terms * nops(vars), 4);
        valuations, precisions, numerators, denominators := seq(Buffer(terms, 8), i = 1 .. 4);
        Call(s, "padic_export_terms", handle, count, lengths, terms, exponents, valuations,
            precisions, numerators, denominators, size, limbs);
        units := Unpacked(terms, numerators, denominators, limbs);
        value := proc(u, valuation, precision)
            local j;
            `if`(q = p, FromUnit(u) * p^valuation,
                add(u[2][j] * q^(valuation + j - 1), j = 1 .. nops(u[2])))
                + `if`(precision = exact, 0, :-O(q^precision))
        end proc;
        Assembled(count, lengths, exponents,
            [seq(value(units[i], valuations[i], precisions[i]), i = 1 .. terms)], vars)
    end proc;

    PadicBasis := proc(F::list, vars::list(name), p::posint,
            {precision::{integer, infinity} := infinity, parameter::name := FAIL})
        Session(proc(s)
            local q, handle;
            q := `if`(parameter = FAIL, p, parameter);
            handle := ToPadic(s, F, vars, p, q, min(precision, exact));
            if s:-basis = "" then
                handle := Make(s, "padic", "padic_groebner_basis", handle, s:-order, s:-algorithm)
            else
                handle := Make(s, "padic", "padic_change_order", handle, s:-order, s:-algorithm)
            end if;
            Record("basis" = FromPadic(s, handle, vars, p, q),
                "degree" = Get("padic_degree", handle),
                "condition" = Get("padic_condition_number", handle),
                "loss" = Get("padic_loss", handle),
                "proved" = evalb(Get("padic_staircase_is_proved", handle) = 1))
        end proc, _rest)
    end proc;
end module:
