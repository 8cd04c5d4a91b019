/* Linked after the kernel and before the test, so that an address tells whose it is. */
    .globl start_of_test_code, start_of_test_data, start_of_test_zeroed_data

    .text
start_of_test_code:

    .data
start_of_test_data:

    .bss
start_of_test_zeroed_data:

    .section .note.GNU-stack, "", @progbits
