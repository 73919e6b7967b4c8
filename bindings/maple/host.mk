HOSTS += maple

.PHONY: test-maple
test-maple:
	$(CARGO) test --locked --test c_interface maple
