"""Mines named sets of real speech and scores the result against what was said. docs/figures.md gives the method."""

import os

# The matrices are small, so more threads would only compete with the tool that is being timed.
os.environ.setdefault("OMP_NUM_THREADS", "1")
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
