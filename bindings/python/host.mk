HOSTS += python
HOST_PACKAGES += git python3-venv

.PHONY: python-wheel test-python lint-python test-python-source bench-python

PYTHON_BUILD = $(call absolute,$(CARGO_TARGET_DIR)/python)
# with-python installs the hosts and the tools. The package itself comes from the wheel.
WITH_PYTHON = cd bindings/python && PYTHONPATH='$(PYTHON_BUILD)/site' ./with-python

# The wheel is made from the source archive, around the library that is already built.
python-wheel: stage
	rm -rf '$(PYTHON_BUILD)/dist' '$(PYTHON_BUILD)/site'
	export IDEALIFT_LIBRARY='$(STAGE)/lib/$(SONAME)' && \
		$(WITH_PYTHON) -m build --no-isolation --outdir '$(PYTHON_BUILD)/dist'
	$(WITH_PYTHON) -m pip install --quiet --no-deps --target '$(PYTHON_BUILD)/site' \
		'$(PYTHON_BUILD)'/dist/*.whl

# SymPy's numbers are FLINT's if that is installed, so its tests run again on Python's own.
test-python: python-wheel lint-python
	$(WITH_PYTHON) -m pytest --quiet
	export SYMPY_GROUND_TYPES=python && $(WITH_PYTHON) -m pytest --quiet tests/test_sympy.py

lint-python:
	$(WITH_PYTHON) -m ruff format --no-cache --check
	$(WITH_PYTHON) -m ruff check --no-cache
	unset PYTHONPATH && cd bindings/python && ./with-python -m mypy --cache-dir '$(PYTHON_BUILD)/mypy'
	shellcheck bindings/python/with-python bindings/python/tests/install

test-python-source: python-wheel
	bindings/python/tests/install '$(PYTHON_BUILD)'

bench-python: python-wheel
	$(WITH_PYTHON) bench/measure.py '$(STAGE)'
