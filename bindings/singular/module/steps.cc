// Problems, traces and liftings as types of the interpreter. Images are strings, so that any link
// or file carries them.
#include <Singular/blackbox.h>
#include <Singular/libsingular.h>

#include "commands.h"
#include "problem.h"

namespace binding {

namespace {

struct Trace {
    Owned<idealift_trace> handle;
};

struct Lifting {
    Owned<idealift_lifting> handle;
    std::shared_ptr<Problem> problem;
};

// An interpreter type whose copies share one object.
template <class Object> struct Type {
    using Shared = std::shared_ptr<Object>;
    static inline int id = 0;

    static void declare(const char *name) {
        auto *box = static_cast<blackbox *>(omAlloc0(sizeof(blackbox)));
        box->blackbox_Init = [](blackbox *) -> void * { return nullptr; };
        box->blackbox_destroy = [](blackbox *, void *data) { delete static_cast<Shared *>(data); };
        box->blackbox_Copy = [](blackbox *, void *data) -> void * {
            return data ? new Shared(*static_cast<Shared *>(data)) : nullptr;
        };
        box->blackbox_String = [](blackbox *, void *data) {
            return omStrDup(data ? getBlackboxName(id) : "unset");
        };
        box->blackbox_Assign = assign;
        box->blackbox_serialize = serialize;
        box->blackbox_deserialize = [](blackbox **, void **data, si_link) -> BOOLEAN {
            *data = nullptr;
            return FALSE;
        };
        id = setBlackboxStuff(box, name);
    }

    // The library cannot store a handle, so a link gets the type alone. To refuse would leave half
    // a record in the stream, and spoil the rest of a dump.
    static BOOLEAN serialize(blackbox *, void *, si_link link) {
        sleftv name;
        name.Init();
        name.rtyp = STRING_CMD;
        name.data = const_cast<char *>(getBlackboxName(id));
        return link->m->Write(link, &name);
    }

    static BOOLEAN assign(leftv target, leftv source) {
        if (source->Typ() != id) {
            Werror("expected a value of type %s", getBlackboxName(id));
            return TRUE;
        }
        void *copy = source->CopyD(id);
        delete static_cast<Shared *>(target->Data());
        if (target->rtyp == IDHDL && !target->e) {
            IDDATA(static_cast<idhdl>(target->data)) = static_cast<char *>(copy);
        } else {
            (target->e ? target->LData() : target)->data = copy;
        }
        return FALSE;
    }

    static Value wrap(Object object) {
        return Value(id, new Shared(std::make_shared<Object>(std::move(object))));
    }

    static Shared read(Arguments &arguments) {
        const Shared *object = arguments.next<Shared *>(id, "a handle");
        if (!object) {
            throw Failure(std::string("the ") + getBlackboxName(id) +
                          " has no value yet; a dump or a link does not carry one");
        }
        return *object;
    }
};

void check_home(const Problem &problem) {
    if (!(Layout::of(currRing) == problem.home)) {
        throw Failure(
            "the problem belongs to a ring with other coefficients, variables or ordering");
    }
}

const char DIGITS[] = "0123456789abcdef";

std::vector<uint8_t> from_hexadecimal(const std::string &text) {
    if (text.size() % 2 != 0 || text.find_first_not_of(DIGITS) != std::string::npos) {
        throw Failure("the string is not an image");
    }
    const auto digit = [&](size_t i) {
        return text[i] <= '9' ? text[i] - '0' : text[i] - 'a' + 10;
    };
    std::vector<uint8_t> bytes(text.size() / 2);
    for (size_t i = 0; i < bytes.size(); i++) {
        bytes[i] = 16 * digit(2 * i) + digit(2 * i + 1);
    }
    return bytes;
}

} // namespace

void declare_types() {
    if (Type<Problem>::id == 0) {
        Type<Problem>::declare("ilproblem");
        Type<Trace>::declare("iltrace");
        Type<Lifting>::declare("illifting");
    }
}

Value new_problem(Arguments &arguments) {
    Layout::without_parameters();
    const std::string operation = arguments.text("an operation");
    return Type<Problem>::wrap(Problem::read(operation, arguments));
}

Value run(Arguments &arguments) {
    const auto problem = Type<Problem>::read(arguments);
    check_home(*problem);
    if (arguments.next_type() == NONE) {
        return problem->decode(make(idealift_problem_run, problem->handle.get()));
    }
    const auto trace = Type<Trace>::read(arguments);
    const bool verify = arguments.next_type() == NONE || arguments.integer("0 or 1") != 0;
    arguments.finish();
    return problem->decode(
        make(idealift_problem_apply, problem->handle.get(), trace->handle.get(), verify));
}

Value learn(Arguments &arguments) {
    const auto problem = Type<Problem>::read(arguments);
    return Type<Trace>::wrap({make<idealift_trace>(idealift_problem_learn, problem->handle.get())});
}

Value image(Arguments &arguments) {
    const auto problem = Type<Problem>::read(arguments);
    const long prime = arguments.integer("a prime");
    const auto trace = arguments.next_type() == NONE ? nullptr : Type<Trace>::read(arguments);
    arguments.finish();
    idealift_image *made = nullptr;
    const int32_t status = idealift_problem_image(context(), problem->handle.get(), prime,
                                                  trace ? trace->handle.get() : nullptr, &made);
    if (status == IDEALIFT_PRECONDITION && problem->home.field[0] == '0') {
        return Value::text(""); // Singular cannot catch an error in order to try another prime.
    }
    if (status != IDEALIFT_OK) {
        throw failure_of(status);
    }
    const Owned<idealift_image> owner(made);
    std::vector<uint8_t> bytes(idealift_image_size(made));
    call(idealift_image_copy, made, bytes.size(), bytes.data());
    std::string text;
    for (const uint8_t byte : bytes) {
        text += {DIGITS[byte / 16], DIGITS[byte % 16]};
    }
    return Value::text(text);
}

Value new_lifting(Arguments &arguments) {
    const auto problem = Type<Problem>::read(arguments);
    return Type<Lifting>::wrap(
        {make<idealift_lifting>(idealift_lifting_new, problem->handle.get()), problem});
}

Value add_image(Arguments &arguments) {
    const auto lifting = Type<Lifting>::read(arguments);
    std::string text = arguments.text("an image");
    text.erase(text.find_last_not_of("\r\n") + 1); // `write` ends a file with a line break.
    if (!text.empty()) {
        const std::vector<uint8_t> bytes = from_hexadecimal(text);
        int64_t prime = 0;
        call(idealift_lifting_add, lifting->handle.get(), bytes.size(), bytes.data(), &prime);
    }
    return Value();
}

Value has_prime(Arguments &arguments) {
    const auto lifting = Type<Lifting>::read(arguments);
    int32_t answer = 0;
    call(idealift_lifting_has_prime, lifting->handle.get(), arguments.integer("a prime"), &answer);
    return Value::integer(answer);
}

Value lifted(Arguments &arguments) {
    const auto lifting = Type<Lifting>::read(arguments);
    check_home(*lifting->problem);
    const Ideal result = make(idealift_lifting_result, lifting->handle.get());
    return result ? Value::tuple(lifting->problem->decode(result)) : Value::list({});
}

} // namespace binding
