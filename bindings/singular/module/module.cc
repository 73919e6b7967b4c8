// The entry point of idealiftcore.so, and the boundary between the interpreter and the commands.
#include "commands.h"

namespace binding {

namespace {

template <Value (*command)(Arguments &)> BOOLEAN procedure(leftv result, leftv first) {
    try {
        const InterruptGuard guard;
        follow_protocol_option();
        Arguments arguments(first);
        Value value = command(arguments);
        InterruptGuard::check();
        value.move_to(result);
        return FALSE;
    } catch (const std::bad_alloc &) {
        WerrorS("idealift: out of memory");
    } catch (const std::exception &failure) {
        WerrorS((std::string("idealift: ") + failure.what()).c_str());
    }
    return TRUE;
}

const std::pair<const char *, BOOLEAN (*)(leftv, leftv)> PROCEDURES[] = {
    {"compute", procedure<compute>},
    {"changeOrder", procedure<change_order>},
    {"truncatedBasis", procedure<truncated_basis>},
    {"bivariateBasis", procedure<bivariate_basis>},
    {"membership", procedure<contains>},
    {"leadingIdeal", procedure<leading_ideal>},
    {"staircase", procedure<staircase>},
    {"hilbertSeries", procedure<hilbert_series>},
    {"points", procedure<points>},
    {"roots", procedure<roots>},
    {"cofactors", procedure<cofactors>},
    {"basisCofactors", procedure<basis_cofactors>},
    {"idealSum", procedure<sum>},
    {"idealProduct", procedure<product>},
    {"checkBasis", procedure<check_basis>},
    {"equality", procedure<equals>},
    {"radicalMembership", procedure<radical_contains>},
    {"fiber", procedure<fiber>},
    {"exceptional", procedure<exceptional>},
    {"padicBasis", procedure<padic_basis>},
    {"padicChangeOrder", procedure<padic_change_order>},
    {"neededPrecision", procedure<needed_precision>},
    {"newProblem", procedure<new_problem>},
    {"run", procedure<run>},
    {"learn", procedure<learn>},
    {"image", procedure<image>},
    {"newLifting", procedure<new_lifting>},
    {"addImage", procedure<add_image>},
    {"hasPrime", procedure<has_prime>},
    {"lifted", procedure<lifted>},
    {"setting", procedure<setting>},
    {"certainty", procedure<certainty>},
    {"libraryVersion", procedure<library_version>},
};

} // namespace

} // namespace binding

extern "C" __attribute__((visibility("default"))) int mod_init(SModulFunctions *functions) {
    binding::declare_types();
    for (const auto &[name, procedure] : binding::PROCEDURES) {
        functions->iiAddCproc("idealiftcore.so", name, FALSE, procedure);
    }
    return MAX_TOK;
}
