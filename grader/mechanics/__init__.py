"""The reference solvers. All values are SI, and each may be an array with one entry a variant."""
