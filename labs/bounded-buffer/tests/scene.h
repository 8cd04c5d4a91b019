/* Runs producers and consumers against a new buffer, and holds their calls to the rules. */
#pragma once

/* All threads run freely. They share `items` evenly, so both counts must divide it. */
void run_traffic(int capacity, int producers, int consumers, int items);

/* In a script, `p` starts a thread that puts one item, and `g` one that gets one. The moves of one
 * word happen together. After each word, everyone must fall asleep or finish, and nobody may be
 * asleep who could go on. A script has as many of one letter as of the other. */
void run_scene(int capacity, const char *script);

/* In parcel.c: an item stands for a parcel of ordinary memory, which the buffer must hand over. */
enum { ITEM_LIMIT = 32 };
void pack_parcel(int item);
void unpack_parcel(int item);
