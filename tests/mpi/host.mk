HOSTS += mpi
HOST_PACKAGES += libopenmpi-dev openmpi-bin

.PHONY: test-mpi
test-mpi: stage
	tests/mpi/run '$(STAGE)'
