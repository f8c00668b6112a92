// The linker puts each __wrap_ function in the place of the port's own, which becomes __real_.
#include "py/runtime.h"
#include "shared/runtime/pyexec.h"

#define UART_DATA (*(volatile uint32_t *)0x40004000)
#define UART_CONTROL (*(volatile uint32_t *)0x40004008)
#define UART_CLEAR_INTERRUPT (*(volatile uint32_t *)0x4000400c)
#define NVIC_ENABLE (*(volatile uint32_t *)0xe000e100)
#define NVIC_CLEAR_PENDING (*(volatile uint32_t *)0xe000e280)
enum { INTERRUPT_ON_RECEIVING = 1 << 3, RECEIVED = 1 << 1, UART_IRQ = 1 << 0 };

void __real_mp_init(void);
int __real_uart_rx_chr(void);

void __wrap_mp_init(void) {
    if (!(UART_CONTROL & INTERRUPT_ON_RECEIVING)) {
        // A masked interrupt needs no handler, and still ends a `wfi`.
        __asm volatile ("cpsid i");
        UART_CONTROL |= INTERRUPT_ON_RECEIVING;
        NVIC_ENABLE = UART_IRQ;
        (void)UART_DATA; // Only a read makes QEMU look at bytes that were sent before power-on.
    }
    __real_mp_init();
    pyexec_frozen_module("_boot.py", false);
}

// Sleeps until a byte comes. The port's own loop would keep a core of the host busy.
int __wrap_uart_rx_chr(void) {
    UART_CLEAR_INTERRUPT = RECEIVED;
    NVIC_CLEAR_PENDING = UART_IRQ;
    int received = __real_uart_rx_chr();
    if (received < 0) {
        __asm volatile ("wfi");
    }
    return received;
}

// The file system asks, but this board has no clock.
uint64_t mp_hal_time_ns(void) {
    return 0;
}
