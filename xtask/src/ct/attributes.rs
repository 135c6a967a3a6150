//! Which Cortex-M a file was built for, from the build attributes of Arm's ELF ABI.

use crate::cores::{Core, M0, M3, M4, M23, M33};
use object::read::elf::{ElfFile32, FileHeader, SectionHeader};
use object::{LittleEndian, elf};

const CPU_ARCH: u64 = 6;
const CPU_ARCH_PROFILE: u64 = 7;
const COMPATIBILITY: u64 = 32;

pub fn arm_core(bytes: &[u8]) -> Option<&'static Core> {
    let file = ElfFile32::<LittleEndian>::parse(bytes).ok()?;
    let endian = file.elf_header().endian().ok()?;
    let mut sections = file.elf_section_table().iter();
    let section = sections.find(|section| section.sh_type(endian) == elf::SHT_ARM_ATTRIBUTES)?;
    let mut vendors = section.attributes(endian, bytes).ok()?.subsections().ok()?.flatten();
    let public = vendors.find(|vendor| vendor.vendor() == b"aeabi")?;
    let mut reader = public.subsubsections().next().ok()??.attributes();

    let (mut architecture, mut profile) = (None, None);
    while let Some(tag) = reader.read_tag().ok()? {
        // Two tags name the CPU. Above 32, the odd ones hold text.
        let is_text = matches!(tag, 4 | 5 | COMPATIBILITY) || tag > 32 && tag % 2 == 1;
        let number =
            if !is_text || tag == COMPATIBILITY { reader.read_integer().ok() } else { None };
        if is_text {
            reader.read_string().ok()?;
        }
        match tag {
            CPU_ARCH => architecture = number,
            CPU_ARCH_PROFILE => profile = number,
            _ => {}
        }
    }
    Some(match architecture? {
        10 if profile == Some(b'M'.into()) => &M3,
        11 | 12 => &M0,
        13 => &M4,
        16 => &M23,
        17 | 21 => &M33,
        _ => return None,
    })
}
