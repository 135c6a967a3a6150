/* Start-up and semihosting for running main.c on a Cortex-M in QEMU. */

#include <stdint.h>

extern uint32_t stack_top, bss_start, bss_end;
int main(void);

enum { SYS_WRITE0 = 0x04, SYS_EXIT = 0x18, EXIT_SUCCESS_REASON = 0x20026, EXIT_FAILURE_REASON = 0x20023 };

static void semihost(uintptr_t operation, uintptr_t argument) {
    register uintptr_t r0 __asm__("r0") = operation;
    register uintptr_t r1 __asm__("r1") = argument;
    __asm__ volatile("bkpt 0xab" : "+r"(r0) : "r"(r1) : "memory");
}

void print(const char *text) { semihost(SYS_WRITE0, (uintptr_t)text); }

static void fault(void) { semihost(SYS_EXIT, EXIT_FAILURE_REASON); }

void reset(void) {
    uint32_t *word;
#ifdef __ARM_FP
    *(volatile uint32_t *)0xe000ed88 |= 0xfu << 20; /* CPACR: turns the FPU on. */
    __asm__ volatile("dsb; isb" ::: "memory");
#endif
    for (word = &bss_start; word < &bss_end; word++) *word = 0;
    semihost(SYS_EXIT, main() == 0 ? EXIT_SUCCESS_REASON : EXIT_FAILURE_REASON);
}

__attribute__((section(".vectors"), used)) static const struct {
    uint32_t *stack;
    void (*handlers[3])(void);
} vector_table = {&stack_top, {reset, fault, fault}};
