/* The micro:bit's memory, which the MPS2 board also has. Put your chip's here. */
MEMORY {
    FLASH : ORIGIN = 0x00000000, LENGTH = 256K
    RAM : ORIGIN = 0x20000000, LENGTH = 16K
}
