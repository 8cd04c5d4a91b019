/* Paths: from a program's text to a node. Functions that return `long` give a negated errno. */
#pragma once

#include "unix/files/node.h"

struct process_files {
    struct node *folder; /* the current one, held */
    mode_t mask;         /* as umask sets it */
};

/* Where a path leads. It is good for as long as files_lock stays held. */
struct place {
    char path[PATH_LIMIT];
    struct node *start;    /* of a relative path */
    struct node *folder;   /* that has, or would have, the last name */
    char name[NAME_LIMIT]; /* the last name */
    bool wants_folder;     /* a slash follows that name */
    struct node *node;     /* NULL if the last name is missing */
    struct entry *entry;   /* NULL then too, and for `.`, `..` and `/` */
};

/* How a path is followed. A symbolic link before its last name always is. */
enum path_way {
    PATH_FOLLOW,       /* so is one that is the last name */
    PATH_NO_FOLLOW,    /* only if a slash comes after it */
    PATH_NAME_ITSELF,  /* not even then, for calls that make or remove the name */
    PATH_MAKE_FOLDERS, /* as PATH_FOLLOW, and missing folders on the way are made */
};

/* How often SYS_rule_out has said -ENOENT since the last reset. */
extern int misses_ruled_out;

/* The rest need files_lock. */

/* Follows `place->path` from `start`. Only the last name may be missing. */
long path_follow(struct place *place, struct node *start, enum path_way way);

/* The same for a program's path. It tells the checker what the call works on. */
long path_find(struct place *place, int folder, user_address path, enum path_way way);

/* The same, where nothing may be missing. The host hears of a path that is. */
long path_find_existing(struct place *place, int folder, user_address path, enum path_way way);

/* Writes the absolute path of `name` in a folder, or of the folder if `name` is NULL. */
long path_spell(const struct node *folder, const char *name, char path[PATH_LIMIT]);

/* Makes a node at a place whose last name is missing, heeding the caller's mask. */
long place_fill(struct place *place, mode_t mode);

/* NULL once the folder has been removed. The root is its own parent. */
struct node *folder_parent(const struct node *folder);
