"""Labs and their grading: see docs/lab-format.md. The checker judges; this keeps the books."""
