/* The micro:bit's memory, which the MPS2 board also has. */
MEMORY {
    FLASH : ORIGIN = 0x00000000, LENGTH = DEFINED(flash_size) ? flash_size : 256K
    RAM : ORIGIN = 0x20000000, LENGTH = 16K
}
ENTRY(reset)
SECTIONS {
    .text : { KEEP(*(.vectors)) *(.text .text.*) *(.rodata .rodata.*) } > FLASH
    .data : { *(.data .data.*) } > RAM
    .bss : { bss_start = .; *(.bss .bss.*) . = ALIGN(4); bss_end = .; } > RAM
    /DISCARD/ : { *(.ARM.exidx*) }
}
ASSERT(SIZEOF(.data) == 0, "the start-up code does not copy initialised data")
stack_top = ORIGIN(RAM) + LENGTH(RAM);
