// Runs one statement in a heap of a given size, with the Unix port's arguments:
//     micropython-old-core -X heapsize=BYTES -c STATEMENT
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "py/compile.h"
#include "py/gc.h"
#include "py/runtime.h"
#include "py/stackctrl.h"

#include "lib/mp-readline/readline.h"

void write_out(const char *text, mp_uint_t length) {
    fwrite(text, 1, length, stdout);
}

static void write_error(void *unused, const char *text, size_t length) {
    fwrite(text, 1, length, stderr);
}

int readline(vstr_t *line, const char *prompt) {
    for (int typed; (typed = getchar()) != '\n';) {
        if (typed == EOF) {
            return CHAR_CTRL_D;
        }
        vstr_add_byte(line, typed);
    }
    return 0;
}

mp_import_stat_t mp_import_stat(const char *path) {
    struct stat found;
    int is_file = stat(path, &found) == 0 && S_ISREG(found.st_mode);
    return is_file ? MP_IMPORT_STAT_FILE : MP_IMPORT_STAT_NO_EXIST;
}

void gc_collect(void) {
    __builtin_unwind_init(); // Puts the registers on the stack, where the collector looks.
    void *bottom = NULL;
    gc_collect_start();
    gc_collect_root(&bottom, (void **)MP_STATE_THREAD(stack_top) - &bottom);
    gc_collect_end();
}

void nlr_jump_fail(void *value) {
    abort();
}

static __attribute__((noinline)) int run(const char *source) {
    nlr_buf_t raised;
    if (nlr_push(&raised)) {
        mp_obj_print_exception(&(mp_print_t){NULL, write_error}, raised.ret_val);
        return 1;
    }
    mp_init();
    mp_lexer_t *lexer = mp_lexer_new_from_str_len(MP_QSTR__lt_stdin_gt_, source, strlen(source), 0);
    mp_parse_compile_execute(lexer, MP_PARSE_FILE_INPUT, mp_globals_get(), mp_locals_get());
    nlr_pop();
    return 0;
}

int main(int count, char **arguments) {
    // At a fixed address, the same numbers pass for pointers in every run.
    static char heap[4 << 20] __attribute__((aligned(32)));
    size_t size;
    if (count != 5 || sscanf(arguments[2], "heapsize=%zu", &size) != 1 || size > sizeof heap) {
        fprintf(stderr, "usage: %s -X heapsize=BYTES -c STATEMENT\n", arguments[0]);
        return 2;
    }
    mp_stack_ctrl_init();
    gc_init(heap, heap + size);
    return run(arguments[4]);
}
