//! The command line.

pub const WIDTHS: [u32; 7] = [64, 128, 256, 512, 1024, 2048, 4096];

/// What `w` means for m = -3.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Basis {
    /// The sixth root, which the user may not know.
    #[default]
    Unstated,
    SixthRoot,
    CubeRoot,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Options {
    pub bits: Option<u32>,
    pub basis: Basis,
    pub explain: bool,
}

/// The options and the words of the request, or `None` for `--help`.
pub fn parse(
    mut arguments: impl Iterator<Item = String>,
) -> Result<Option<(Options, Vec<String>)>, String> {
    let (mut options, mut words) = (Options::default(), Vec::new());
    while let Some(word) = arguments.next() {
        let (name, attached) = word.split_once('=').map_or((&*word, None), |(n, v)| (n, Some(v)));
        let mut value =
            || attached.map(String::from).or_else(|| arguments.next()).unwrap_or_default();
        match (name, attached) {
            ("--help" | "-h", None) => return Ok(None),
            ("--explain", None) => options.explain = true,
            ("--bits", _) => {
                let bits = value().parse().ok().filter(|bits| WIDTHS.contains(bits));
                options.bits = Some(bits.ok_or(format!("--bits takes one of {WIDTHS:?}"))?);
            }
            ("--basis", _) => {
                options.basis = match value().as_str() {
                    "cube-root" => Basis::CubeRoot,
                    "sixth-root" => Basis::SixthRoot,
                    _ => return Err("--basis takes cube-root or sixth-root".into()),
                }
            }
            ("--", None) => {}
            _ if word.starts_with("--") => {
                return Err(format!("unknown option {word}; try --help"));
            }
            _ => words.push(word),
        }
    }
    Ok(Some((options, words)))
}
