//! A linked program.

use super::isa::Isa;
use anyhow::{Context, Result, ensure};
use object::{
    Object, ObjectKind, ObjectSection, ObjectSegment, ObjectSymbol, SectionKind, SymbolKind,
};
use std::cell::OnceCell;
use std::ops::Range;
use std::path::{Path, PathBuf};

pub struct Segment {
    pub addresses: Range<u64>,
    /// The initial contents. Zeros follow them.
    pub bytes: Vec<u8>,
}

pub struct Image {
    pub isa: Isa,
    pub segments: Vec<Segment>,
    pub functions: Vec<(String, Range<u64>)>,
    /// Bytes of code and constants.
    pub flash: u64,
    /// What RISC-V start-up code puts in `gp`.
    pub global_pointer: Option<u64>,
    path: PathBuf,
    lines: OnceCell<Option<addr2line::Loader>>,
}

impl Image {
    pub fn read(path: &Path) -> Result<Self> {
        let name = path.display();
        let bytes = std::fs::read(path).with_context(|| format!("cannot read {name}"))?;
        let file = object::File::parse(&*bytes).ok();
        let is_linked_elf = |file: &object::File| {
            file.format() == object::BinaryFormat::Elf && file.kind() != ObjectKind::Relocatable
        };
        let file = file
            .filter(is_linked_elf)
            .with_context(|| format!("{name} is not a linked ELF file"))?;
        ensure!(file.is_little_endian(), "{name} is big-endian, which the emulator is not");
        let isa = Isa::of(file.architecture())?;
        let segments = file.segments().map(|segment| {
            let end = segment.address().checked_add(segment.size()).context("a bad segment")?;
            Ok(Segment { addresses: segment.address()..end, bytes: segment.data()?.to_vec() })
        });
        let defined = file.symbols().filter(|symbol| !symbol.is_undefined());
        let functions = defined.filter(|symbol| symbol.kind() == SymbolKind::Text).map(|symbol| {
            let start = symbol.address() & !u64::from(isa == Isa::Thumb);
            Ok((symbol.name()?.into(), start..start.saturating_add(symbol.size())))
        });
        let stored = file.sections().filter(|section| {
            let kinds = [
                SectionKind::Text,
                SectionKind::ReadOnlyData,
                SectionKind::ReadOnlyString,
                SectionKind::Data,
            ];
            // Firmware discards the unwinding tables.
            kinds.contains(&section.kind()) && section.name() != Ok(".eh_frame")
        });
        Ok(Self {
            isa,
            segments: segments.collect::<Result<_>>()?,
            functions: functions.collect::<Result<_>>()?,
            flash: stored.map(|section| section.size()).sum(),
            global_pointer: file.symbol_by_name("__global_pointer$").map(|gp| gp.address()),
            path: path.into(),
            lines: OnceCell::new(),
        })
    }

    pub fn address(&self, name: &str) -> Result<u64> {
        let function = self.functions.iter().find(|function| function.0 == name);
        Ok(function.with_context(|| format!("the file has no function {name}"))?.1.start)
    }

    /// `address` with the function that holds it and, if the file has them, its source lines,
    /// from the innermost inlined function outwards.
    pub fn locate(&self, address: u64) -> String {
        let function = self.functions.iter().find(|function| function.1.contains(&address));
        let name = function.map_or("?", |function| &function.0);
        let mut text = format!("{address:#x} in {}", addr2line::demangle_auto(name.into(), None));
        let lines = self.lines.get_or_init(|| addr2line::Loader::new(&self.path).ok());
        if let Some(mut frames) = lines.as_ref().and_then(|lines| lines.find_frames(address).ok()) {
            while let Ok(Some(frame)) = frames.next() {
                if let Some((file, line)) = frame.location.and_then(|at| at.file.zip(at.line)) {
                    text += &format!("\n      {file}:{line}");
                }
            }
        }
        text
    }

    /// The initial contents from `address` to the end of its segment.
    pub fn code(&self, address: u64) -> &[u8] {
        let segment = self.segments.iter().find(|segment| segment.addresses.contains(&address));
        let tail = segment.and_then(|it| it.bytes.get((address - it.addresses.start) as usize..));
        tail.unwrap_or_default()
    }

    pub fn entries(&self, is_wanted: impl Fn(&str) -> bool) -> Vec<u64> {
        let wanted = self.functions.iter().filter(|function| is_wanted(&function.0));
        wanted.map(|function| function.1.start).collect()
    }

    /// The entry points of the routines that divide in software.
    pub fn division_routines(&self) -> Vec<u64> {
        self.entries(|name| {
            name.starts_with("__") && (name.contains("div") || name.contains("mod"))
        })
    }
}
