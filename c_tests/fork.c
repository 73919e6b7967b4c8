// A context that has used threads works, with threads, on both sides of a fork.
#include "workers.h"
#include <sys/wait.h>
#include <unistd.h>

int main(void) {
    idealift_context *context = new_context(2);
    idealift_ideal *ideal = katsura(context, 9), *before = NULL, *after = NULL;
    OK(context, try_basis(context, ideal, &before));
    CHECK(workers_requested == 1);

    pid_t child = fork();
    CHECK(child >= 0);
    // A deadlock must fail the test, not hang it.
    alarm(600);
    OK(context, try_basis(context, ideal, &after));
    CHECK(workers_requested == 2);
    CHECK(idealift_ideal_is_identical(before, after) == 1 && degree_of(context, after) == 512);
    idealift_ideal_free(after);
    idealift_ideal_free(before);
    idealift_ideal_free(ideal);
    idealift_context_free(context);
    if (child > 0) {
        int status = 0;
        CHECK(waitpid(child, &status, 0) == child && WIFEXITED(status) && WEXITSTATUS(status) == 0);
    }
    return 0;
}
