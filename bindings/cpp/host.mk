HOSTS += cpp
HOST_PACKAGES += build-essential cmake

.PHONY: test-cpp
test-cpp: stage
	bindings/cpp/test/run '$(STAGE)'
