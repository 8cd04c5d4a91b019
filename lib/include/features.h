/* Which names the headers declare. A program may use the others for things of its own.
 *
 * With -std=c99 and the like, the headers of ISO C declare only ISO C's names, unless the program
 * asks for more. Each inclusion looks afresh, since some programs ask after their first #include.
 */

/* The names from BSD and System V, such as `uint` and `select`. */
#if !defined __USE_MISC && (!defined __STRICT_ANSI__ || defined _DEFAULT_SOURCE ||                 \
                            defined _GNU_SOURCE || defined _BSD_SOURCE || defined _SVID_SOURCE)
#define __USE_MISC 1
#endif

/* The names that POSIX adds to ISO C's headers, such as `strdup` and `getline`. */
#if !defined __USE_POSIX &&                                                                        \
    (defined __USE_MISC || defined _POSIX_SOURCE || defined _POSIX_C_SOURCE ||                     \
     defined _XOPEN_SOURCE || defined _REENTRANT)
#define __USE_POSIX 1
#endif
