/* The file system brings in an unwinding table, for which the port's own script has no place. */
SECTIONS { /DISCARD/ : { *(.ARM.exidx*) } }
