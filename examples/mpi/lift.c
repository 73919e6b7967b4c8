// Spreads a computation over Q across MPI ranks. Rank 0 hands out primes, saves each image as it
// arrives and lifts; the others compute images. Run again, it resumes from the saved images.
#define _XOPEN_SOURCE 700
#include <dirent.h>
#include <errno.h>
#include <idealift.h>
#include <inttypes.h>
#include <limits.h>
#include <mpi.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { COORDINATOR = 0, TAG = 0, NO_MORE_PRIMES = 0 };

// MPI counts in ints.
typedef struct {
    int size;
    uint8_t *data;
} bytes;

static idealift_context *context;

static void require(int holds, const char *subject, const char *reason) {
    if (!holds) {
        fprintf(stderr, "lift: %s: %s\n", subject, reason ? reason : strerror(errno));
        MPI_Abort(MPI_COMM_WORLD, 1);
    }
}

static void check(int32_t status) {
    require(status == IDEALIFT_OK, idealift_status_name(status), idealift_context_message(context));
}

static bytes allocate(int64_t size) {
    require(size <= INT_MAX, "a message", "larger than 2 GB");
    bytes result = {(int)size, malloc((size_t)size + 1)};
    require(result.data != NULL, "a message", NULL);
    return result;
}

static bytes read_file(const char *path) {
    struct stat status = {0};
    FILE *file = fopen(path, "rb");
    require(file && fstat(fileno(file), &status) == 0, path, NULL);
    require(S_ISREG(status.st_mode), path, "not a regular file");
    bytes contents = allocate(status.st_size);
    contents.size = (int)fread(contents.data, 1, contents.size, file);
    require(!ferror(file), path, NULL);
    fclose(file);
    return contents;
}

static void name_file(char path[PATH_MAX], int64_t prime, const char *extension) {
    snprintf(path, PATH_MAX, "%" PRId64 ".%s", prime, extension);
}

// The file gets its name once it is whole, so a kill never leaves half an image.
static void save(int64_t prime, bytes image) {
    char partial[PATH_MAX], path[PATH_MAX];
    name_file(partial, prime, "partial");
    name_file(path, prime, "image");
    FILE *file = fopen(partial, "wb");
    require(file && fwrite(image.data, image.size, 1, file) == 1 && fflush(file) == 0 &&
                fsync(fileno(file)) == 0 && fclose(file) == 0 && rename(partial, path) == 0,
            partial, NULL);
}

static void resume(idealift_lifting *lifting) {
    DIR *folder = opendir(".");
    require(folder != NULL, "the folder of images", NULL);
    for (const struct dirent *entry; (entry = readdir(folder));) {
        const char *extension = strrchr(entry->d_name, '.');
        if (extension && strcmp(extension, ".image") == 0) {
            bytes image = read_file(entry->d_name);
            int64_t prime;
            if (idealift_lifting_add(context, lifting, image.size, image.data, &prime)) {
                fprintf(stderr, "lift: skipped %s: %s\n", entry->d_name,
                        idealift_context_message(context));
            }
            free(image.data);
        }
    }
    closedir(folder);
}

// It passes over the primes of skipped files too, so that none is overwritten.
static int64_t next_prime(const idealift_lifting *lifting, int64_t prime) {
    char path[PATH_MAX];
    int32_t taken;
    do {
        prime = idealift_previous_prime(prime);
        name_file(path, prime, "image");
        check(idealift_lifting_has_prime(context, lifting, prime, &taken));
    } while (taken || access(path, F_OK) == 0);
    return prime;
}

// Takes the next worker's message, which is empty if it has no image. Returns its rank.
static int receive(bytes *image) {
    MPI_Status status;
    int size;
    MPI_Probe(MPI_ANY_SOURCE, TAG, MPI_COMM_WORLD, &status);
    MPI_Get_count(&status, MPI_BYTE, &size);
    *image = allocate(size);
    MPI_Recv(image->data, size, MPI_BYTE, status.MPI_SOURCE, TAG, MPI_COMM_WORLD, &status);
    return status.MPI_SOURCE;
}

static void print(const idealift_ideal *result) {
    idealift_text *text = NULL;
    check(idealift_ideal_print_with_ring(context, result, &text));
    require(fputs(idealift_text_data(text), stdout) >= 0 && fflush(stdout) == 0, "output", NULL);
    idealift_text_free(text);
}

static void coordinate(const idealift_problem *problem, const char *folder, int workers) {
    idealift_lifting *lifting = NULL;
    idealift_ideal *result = NULL;
    check(idealift_lifting_new(context, problem, &lifting));
    require((mkdir(folder, 0777) == 0 || errno == EEXIST) && chdir(folder) == 0, folder, NULL);
    resume(lifting);
    int64_t resumed = idealift_lifting_image_count(lifting), prime = 1 << 30, added;
    check(idealift_lifting_result(context, lifting, &result));

    while (workers > 0) {
        bytes image;
        int worker = receive(&image);
        if (!result) {
            prime = next_prime(lifting, prime);
        } else {
            prime = NO_MORE_PRIMES;
            workers--;
        }
        // The worker goes on while its image is added.
        MPI_Send(&prime, 1, MPI_INT64_T, worker, TAG, MPI_COMM_WORLD);
        if (image.size > 0 && !result) {
            int32_t status = idealift_lifting_add(context, lifting, image.size, image.data, &added);
            if (status == IDEALIFT_INVALID_INPUT) {
                // As when the lifting has meanwhile drawn the same prime to test a candidate.
                fprintf(stderr, "lift: rank %d: %s\n", worker, idealift_context_message(context));
            } else {
                check(status);
                save(added, image);
                check(idealift_lifting_result(context, lifting, &result));
            }
        }
        free(image.data);
    }
    print(result);
    fprintf(stderr, "lift: %" PRId64 " saved images, %" PRId64 " new\n", resumed,
            idealift_lifting_image_count(lifting) - resumed);
    idealift_ideal_free(result);
    idealift_lifting_free(lifting);
}

// Empty if the prime does not serve.
static bytes image_at(const idealift_problem *problem, int64_t prime, const idealift_trace *trace) {
    idealift_image *image = NULL;
    int32_t status = idealift_problem_image(context, problem, prime, trace, &image);
    if (status == IDEALIFT_PRECONDITION) {
        return allocate(0);
    }
    check(status);
    bytes result = allocate(idealift_image_size(image));
    check(idealift_image_copy(context, image, result.size, result.data));
    idealift_image_free(image);
    return result;
}

static void work(const idealift_problem *problem) {
    idealift_trace *trace = NULL;
    for (bytes image = allocate(0);;) {
        int64_t prime;
        MPI_Send(image.data, image.size, MPI_BYTE, COORDINATOR, TAG, MPI_COMM_WORLD);
        free(image.data);
        MPI_Recv(&prime, 1, MPI_INT64_T, COORDINATOR, TAG, MPI_COMM_WORLD, MPI_STATUS_IGNORE);
        if (prime == NO_MORE_PRIMES) {
            break;
        }
        if (!trace) {
            // This also stops a problem whose precondition fails at every prime.
            check(idealift_problem_learn(context, problem, &trace));
        }
        image = image_at(problem, prime, trace);
    }
    idealift_trace_free(trace);
}

// Only the coordinator needs to see the file.
static idealift_problem *share_problem(int rank, const char *path, const char *goal) {
    bytes text = rank == COORDINATOR ? read_file(path) : (bytes){0, NULL};
    MPI_Bcast(&text.size, 1, MPI_INT, COORDINATOR, MPI_COMM_WORLD);
    if (rank != COORDINATOR) {
        text = allocate(text.size);
    }
    MPI_Bcast(text.data, text.size, MPI_BYTE, COORDINATOR, MPI_COMM_WORLD);

    idealift_ideal *ideal = NULL;
    idealift_problem *problem = NULL;
    const int32_t algorithm = IDEALIFT_ALGORITHM_AUTO;
    check(idealift_ideal_parse_with_ring(context, text.size, (char *)text.data, NULL, &ideal));
    check(strcmp(goal, "solve") == 0
              ? idealift_problem_new_parametrization(context, ideal, 0, NULL, algorithm, &problem)
              : idealift_problem_new_basis(context, ideal, goal, algorithm, &problem));
    idealift_ideal_free(ideal);
    free(text.data);
    return problem;
}

int main(int argc, char **argv) {
    int rank, ranks;
    MPI_Init(&argc, &argv);
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    MPI_Comm_size(MPI_COMM_WORLD, &ranks);
    require(argc == 4 && ranks >= 2, "usage",
            "mpirun -n RANKS lift solve|ORDER FILE FOLDER, with at least 2 ranks");
    context = idealift_context_new();
    idealift_problem *problem = share_problem(rank, argv[2], argv[1]);
    if (rank == COORDINATOR) {
        coordinate(problem, argv[3], ranks - 1);
    } else {
        work(problem);
    }
    idealift_problem_free(problem);
    idealift_context_free(context);
    MPI_Finalize();
    return 0;
}
