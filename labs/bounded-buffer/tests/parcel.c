/* The memory that items stand for. The checker watches it for races. */
#include "scene.h"

static int parcels[ITEM_LIMIT];

void pack_parcel(int item)
{
    parcels[item] = 1;
}

void unpack_parcel(int item)
{
    parcels[item] = 0;
}
