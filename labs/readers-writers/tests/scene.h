/* Runs readers and writers against a new lock, and holds them to the rules. */
#pragma once

/* All threads run freely, and each takes the lock `rounds` times. */
void run_traffic(int readers, int writers, int rounds);

/* Each reader stays inside until all of them are. */
void run_meeting(int readers);

/* A script directs the threads. The moves of one word happen together. After each word, everyone
 * must fall asleep, and nobody may be waiting who could go in.
 *
 *     r   a resting reader asks         <   whoever has been inside longest leaves
 *     w   a resting writer asks         >   whoever came in last leaves
 *
 * A move that nobody can make is skipped. At the end, everyone is let through. */
void run_scene(int readers, int writers, const char *script);

/* Everyone asks again as soon as they have left, until the `victims` have got in several times. */
enum role { READER, WRITER };
void run_stream(int readers, int writers, enum role victims);

/* In data.c: what the lock guards. */
void read_data(void);
void write_data(void);
