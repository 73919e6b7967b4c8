// Goes from two equations, known modulo 2^12, to their lex basis over the 2-adic numbers.
#include <idealift.h>
#include <stdio.h>

int main(void) {
    const char *equations = "x^2 + y^2 - 3, 2*x*y - 1";
    idealift_context *context = idealift_context_new();
    idealift_ring *ring = NULL;
    idealift_padic *system = NULL, *basis = NULL;
    idealift_text *text = NULL;

    int failed =
        idealift_ring_new(context, "x, y", 0, "grevlex", &ring) ||
        idealift_padic_parse(context, ring, 2, NULL, 12, -1, equations, &system) ||
        idealift_padic_groebner_basis(context, system, "lex", IDEALIFT_ALGORITHM_AUTO, &basis) ||
        idealift_padic_print(context, basis, &text);
    if (failed) {
        fprintf(stderr, "%s\n", idealift_context_message(context));
    } else {
        fputs(idealift_text_data(text), stdout);
        printf("%d digits lost, staircase %s\n", (int)idealift_padic_loss(basis),
               idealift_padic_staircase_is_proved(basis) ? "proved" : "not proved");
    }

    idealift_text_free(text);
    idealift_padic_free(basis);
    idealift_padic_free(system);
    idealift_ring_free(ring);
    idealift_context_free(context);
    return failed;
}
