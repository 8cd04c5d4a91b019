"""Labs of format 2, in which a student hands in a whole program: see docs/lab-format.md."""
