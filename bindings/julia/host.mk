HOSTS += julia
.PHONY: test-julia bench-julia julia-declarations

# The tests are interpreted where they can be: compiling them takes far longer than running them.
# with-julia installs Julia if there is none. Compiled code is kept out of the user's own depot.
WITH_JULIA = bindings/julia/with-julia --startup-file=no
STAGED_JULIA = IDEALIFT_LIBRARY='$(STAGE)/lib/$(SONAME)' \
	JULIA_DEPOT_PATH='$(call absolute,$(CARGO_TARGET_DIR)/julia)' \
	JULIA_LOAD_PATH='$(CURDIR)/bindings/julia:@stdlib' $(WITH_JULIA)

test-julia: stage
	$(STAGED_JULIA) --depwarn=error --compile=min -O0 bindings/julia/test/runtests.jl

bench-julia: stage
	$(STAGED_JULIA) bindings/julia/bench/boundary.jl

julia-declarations: header
