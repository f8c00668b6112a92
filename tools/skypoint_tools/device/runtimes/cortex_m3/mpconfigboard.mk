# MicroPython's own Cortex-M3 board for QEMU, with a file system added.
include boards/MPS2_AN385/mpconfigboard.mk

MICROPY_VFS_LFS2 = 1
SRC_C += $(BOARD_DIR)/board.c
LDFLAGS += -T $(BOARD_DIR)/board.ld -Wl,--wrap=mp_init -Wl,--wrap=uart_rx_chr
