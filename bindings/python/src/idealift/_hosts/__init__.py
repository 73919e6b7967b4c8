"""What the modules for SymPy, SageMath and python-flint share."""
