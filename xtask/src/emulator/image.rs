//! A linked program.

use super::isa::Isa;
use anyhow::{Context, Result};
use object::{Object, ObjectSection, ObjectSegment, ObjectSymbol, SectionKind, SymbolKind};
use std::ops::Range;
use std::path::Path;

pub struct Image {
    pub isa: Isa,
    /// Address, size in memory and initial contents.
    pub segments: Vec<(u64, u64, Vec<u8>)>,
    pub functions: Vec<(String, Range<u64>)>,
    /// Bytes of code and constants.
    pub flash: u64,
}

impl Image {
    pub fn read(path: &Path) -> Result<Self> {
        let bytes = std::fs::read(path)?;
        let file = object::File::parse(&*bytes)?;
        let isa = Isa::of(file.architecture())?;
        let segments = file
            .segments()
            .map(|segment| Ok((segment.address(), segment.size(), segment.data()?.to_vec())));
        let functions =
            file.symbols().filter(|symbol| symbol.kind() == SymbolKind::Text).map(|symbol| {
                let start = symbol.address() & !u64::from(isa == Isa::Thumb);
                Ok((symbol.name()?.into(), start..start + symbol.size()))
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
        })
    }

    pub fn address(&self, name: &str) -> Result<u64> {
        let function = self.functions.iter().find(|function| function.0 == name);
        Ok(function.with_context(|| format!("no function {name}"))?.1.start)
    }

    /// `address` with the function that holds it.
    pub fn locate(&self, address: u64) -> String {
        let function = self.functions.iter().find(|function| function.1.contains(&address));
        format!("{address:#x} in {}", function.map_or("?", |function| &function.0))
    }

    /// The initial contents from `address` to the end of its segment.
    pub fn code(&self, address: u64) -> &[u8] {
        let tail = |(start, _, bytes): &'_ (u64, u64, Vec<u8>)| {
            address.checked_sub(*start).filter(|&offset| offset < bytes.len() as u64)
        };
        let found =
            self.segments.iter().find_map(|segment| Some(&segment.2[tail(segment)? as usize..]));
        found.unwrap_or_default()
    }

    /// The entry points of the routines that divide in software.
    pub fn division_routines(&self) -> Vec<u64> {
        let divides =
            |name: &str| name.starts_with("__") && (name.contains("div") || name.contains("mod"));
        self.functions
            .iter()
            .filter(|function| divides(&function.0))
            .map(|function| function.1.start)
            .collect()
    }
}
