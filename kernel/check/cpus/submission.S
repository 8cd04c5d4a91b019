/* The grader links a student's files between this and boundary.S. */
    .globl start_of_submitted_code

    .text
start_of_submitted_code:

    .section .note.GNU-stack, "", @progbits
