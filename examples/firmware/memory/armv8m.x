/* QEMU's mps2-an505, which starts in the secure state. Put your chip's memory here. */
MEMORY {
    FLASH : ORIGIN = 0x10000000, LENGTH = 512K
    RAM : ORIGIN = 0x38000000, LENGTH = 16K
}
