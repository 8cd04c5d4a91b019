# Commands for gdb that show the kernel's threads and locks. `baton run --gdb` loads them.
# Variables are named with their files, because the program may have its own of the same names.

define threads
    printf "THREAD  PID STATE    PRIORITY NAME             WAITS FOR\n"
    set $slot = 0
    while $slot < 'sched/thread_table.c'::slots_used
        set $t = 'sched/thread_table.c'::table[$slot++]
        if $t
            printf "%6d %4d ", $t->id, $t->pid
            baton-print-state $t
            printf " %8d %-16s ", $t->priority, $t->name
            if $t->wait.queue
                baton-print-queue $t
            end
            printf "\n"
        end
    end
end
document threads
List Baton's threads, and what each waits for. (`info threads` lists the CPUs.)
end

define locks
    set $found = 0
    set $number = 0
    while $number < 'cpu.c'::cpu_count
        set $held = &'lock_order.c'::cpu_spinlocks[$number].held
        baton-print-held spinlock CPU $number
        set $number++
    end
    set $slot = 0
    while $slot < 'sched/thread_table.c'::slots_used
        set $t = 'sched/thread_table.c'::table[$slot++]
        if $t
            set $held = &$t->mutexes
            baton-print-held mutex thread $t->id
            if $t->wait.queue && $t->job
                baton-print-queue $t
                printf ": thread %d waits\n", $t->id
                set $found = 1
            end
        end
    end
    if !$found
        printf "No kernel lock is held, and no thread waits.\n"
    end
end
document locks
List the kernel locks that are held, and every object that a thread waits for.
end

define baton-print-state
    if $arg0->wait.queue
        printf "blocked "
    else
        if (int)$arg0->state == 1
            printf "running "
        else
            printf "ready   "
        end
    end
end

# The locks in $held. The arguments are the kind of lock, the kind of holder, and its number.
define baton-print-held
    set $index = 0
    while $index < $held->count
        printf "$arg0 \"%s\", held by $arg1 %d, from ", $held->locks[$index].label->name, $arg2
        output/a $held->locks[$index++].site
        printf "\n"
        set $found = 1
    end
end

# What a thread waits for. A program's object is shown by its address and symbol.
define baton-print-queue
    set $queue = $arg0->wait.queue
    set $object = $arg0->user ? (unsigned long)$arg0->user->use.object : 0UL
    printf "%s", $queue->kind->name
    if $object && (unsigned long)$queue - $object < sizeof(struct kernel_object)
        printf " "
        output/a $arg0->user->use.address
    else
        if $queue->name
            printf " \"%s\"", $queue->name
        end
    end
    if $queue->holder && *$queue->holder && $queue->kind->holder_phrase
        printf ", %s thread %d", $queue->kind->holder_phrase, *$queue->holder
    end
end
