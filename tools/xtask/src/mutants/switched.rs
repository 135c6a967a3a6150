//! One build that holds many mutants: each changed expression becomes a `match` on a switch.

use super::journal::{Journal, Verdict};
use super::list::{Mutant, open_loops};
use super::tree::{Build, Complaint, Program, Tree};
use anyhow::{Context, Result};
use std::collections::BTreeMap;
use std::ops::Range;
use syn::spanned::Spanned;
use syn::visit::{self, Visit};

/// The number of an expression, and that of its arm. Arm 0 is the code as it was.
pub type Switch = (usize, usize);

/// The expressions and blocks that can be switched, each with the one that a change in it goes to.
#[derive(Default)]
struct Places {
    found: Vec<[Range<usize>; 2]>,
    /// The operators around here. A new one may bind differently, so they are switched as a whole.
    chain: Option<Range<usize>>,
    /// The bodies of the `const` functions.
    const_bodies: Vec<Range<usize>>,
    const_blocks: Vec<Range<usize>>,
}

impl Visit<'_> for Places {
    fn visit_expr(&mut self, expr: &syn::Expr) {
        let (span, outer) = (expr.span().byte_range(), self.chain.take());
        if matches!(expr, syn::Expr::Binary(_) | syn::Expr::Unary(_)) {
            self.chain = Some(outer.clone().unwrap_or(span.clone()));
        }
        self.found.push([span.clone(), self.chain.clone().unwrap_or(span.clone())]);
        match expr {
            syn::Expr::Const(_) => self.const_blocks.push(span),
            _ => visit::visit_expr(self, expr),
        }
        self.chain = outer;
    }

    /// A function's name is no place: behind a `match`, it would give a closure no types.
    fn visit_expr_call(&mut self, call: &syn::ExprCall) {
        if !matches!(*call.func, syn::Expr::Path(_)) {
            self.visit_expr(&call.func);
        }
        call.args.iter().for_each(|argument| self.visit_expr(argument));
    }

    fn visit_block(&mut self, block: &syn::Block) {
        self.found.push([block.span().byte_range(), block.span().byte_range()]);
        visit::visit_block(self, block);
    }

    fn visit_item_fn(&mut self, item: &syn::ItemFn) {
        self.const_bodies.extend(item.sig.constness.map(|_| item.block.span().byte_range()));
        visit::visit_item_fn(self, item);
    }

    fn visit_impl_item_fn(&mut self, item: &syn::ImplItemFn) {
        self.const_bodies.extend(item.sig.constness.map(|_| item.block.span().byte_range()));
        visit::visit_impl_item_fn(self, item);
    }

    // The compiler evaluates these.
    fn visit_item_const(&mut self, _: &syn::ItemConst) {}
    fn visit_item_static(&mut self, _: &syn::ItemStatic) {}
    fn visit_impl_item_const(&mut self, _: &syn::ImplItemConst) {}
    fn visit_trait_item_const(&mut self, _: &syn::TraitItemConst) {}
    fn visit_generic_argument(&mut self, _: &syn::GenericArgument) {}
    fn visit_type(&mut self, _: &syn::Type) {}
    fn visit_pat(&mut self, _: &syn::Pat) {}
}

struct Site<'a> {
    span: Range<usize>,
    mutants: Vec<&'a Mutant>,
    /// The body of a `const` function gets a copy without switches, for the compiler to run: each
    /// switch is a call, and its interpreter is slow at those.
    is_const_body: bool,
}

/// The sites of one file's mutants, outer ones first. Mutants of constants have none.
fn sites<'a>(source: &str, mutants: impl Iterator<Item = &'a Mutant>) -> Result<Vec<Site<'a>>> {
    let (mut places, mut sites) = (Places::default(), BTreeMap::new());
    places.visit_file(&syn::parse_file(&open_loops(source))?);
    let empty = |span: &Range<usize>| Site {
        span: span.clone(),
        mutants: Vec::new(),
        is_const_body: places.const_bodies.contains(span),
    };
    // The compiler evaluates a `const` block in every arm, and a changed call may never return.
    places.const_blocks.retain(|block| source[block.clone()].contains('('));
    let is_safe = |x: &&Mutant| !places.const_blocks.iter().any(|it| it.contains(&x.span.start));
    for mutant in mutants.filter(is_safe) {
        let holds = |place: &Range<usize>| {
            let is_inside = place.start <= mutant.span.start && mutant.span.end <= place.end;
            is_inside && (!mutant.is_body || *place != mutant.span)
        };
        if let Some([_, span]) = places.found.iter().rfind(|[place, _]| holds(place)) {
            sites.entry((span.start, !span.end)).or_insert(empty(span)).mutants.push(mutant);
            if let Some(body) = places.const_bodies.iter().rfind(|body| body.contains(&span.start))
            {
                sites.entry((body.start, !body.end)).or_insert(empty(body));
            }
        }
    }
    Ok(sites.into_values().collect())
}

/// The text of one file, and what stands where in it.
#[derive(Default)]
struct Output<'a> {
    text: String,
    /// An arm has one mutant, and a whole `match` all of its own. Inner ranges come first.
    ranges: Vec<(Range<usize>, Vec<&'a Mutant>)>,
}

impl<'a> Output<'a> {
    /// Writes `source[span]`, taking the sites in it from the front of `sites`.
    fn write(
        &mut self,
        source: &str,
        span: Range<usize>,
        sites: &mut &[Site<'a>],
        switches: &mut Vec<(&'a Mutant, Switch)>,
    ) {
        let mut done = span.start;
        while let Some((site, rest)) = sites.split_first().filter(|(x, _)| x.span.start < span.end)
        {
            *sites = rest;
            self.text += &source[done..site.span.start];
            let (start, number) = (self.text.len(), switches.len());
            switches
                .extend(site.mutants.iter().zip(1..).map(|(&mutant, arm)| (mutant, (number, arm))));
            let is_block = source[site.span.clone()].starts_with('{');
            let [open, close] = if is_block { ["{", "}"] } else { ["(", ")"] };
            self.text += open;
            if site.is_const_body {
                let plain = &source[site.span.clone()];
                self.text += &format!("if crate::switch::is_compiling() {plain} else {{");
            }
            self.text += &match site.mutants.len() {
                0 => "match 0 { 0 => ".into(),
                _ => format!("match crate::switch::arm({number}) {{ 0 => "),
            };
            self.write(source, site.span.clone(), sites, switches);
            for (mutant, arm) in site.mutants.iter().zip(1..) {
                self.text += &format!(", {arm} => ");
                let start = self.text.len();
                self.text += &source[site.span.start..mutant.span.start];
                self.text += &mutant.replacement;
                self.text += &source[mutant.span.end..site.span.end];
                self.ranges.push((start..self.text.len(), vec![mutant]));
            }
            self.text.extend([
                ", _ => loop {} }",
                if site.is_const_body { "}" } else { "" },
                close,
            ]);
            self.ranges.push((start..self.text.len(), site.mutants.clone()));
            done = site.span.end;
        }
        self.text += &source[done..span.end];
    }
}

/// The test programs and the mutants in them, unless there is none.
type Built<'a> = Option<(Vec<Program>, Vec<(&'a Mutant, Switch)>)>;

/// Leaves out the mutants that the compiler refuses, until it builds.
pub fn build<'a>(
    tree: &Tree,
    build: Build,
    mutants: &[&'a Mutant],
    journal: &Journal,
) -> Result<Built<'a>> {
    let mut mutants = mutants.to_vec();
    loop {
        let (mut outputs, mut switches) = (BTreeMap::new(), Vec::new());
        for (name, source) in tree.library() {
            let sites =
                sites(source, mutants.iter().copied().filter(|mutant| mutant.file == name))?;
            let output: &mut Output = outputs.entry(name).or_default();
            output.write(source, 0..source.len(), &mut &sites[..], &mut switches);
            // With every arm inlined, LLVM takes hours. The offsets stay as they are.
            output.text = output.text.replace("#[inline(always)]", "#[inline        ]");
        }
        if switches.is_empty() {
            return Ok(None);
        }
        let root = &mut outputs.get_mut("src/lib.rs").context("no src/lib.rs")?.text;
        let switch = include_str!("switch.rs.in").replace("@SITES@", &switches.len().to_string());
        *root = format!("#![feature(core_intrinsics, const_eval_select)]\n{root}{switch}");
        tree.write(&outputs.iter().map(|(&name, x)| (name, x.text.clone())).collect::<Vec<_>>())?;

        let built = match tree.build(build, "check")? {
            Ok(_) => tree.build(build, "--lib --test=suite")?,
            errors => errors,
        };
        let errors = match built {
            Ok(programs) => return Ok(Some((programs, switches))),
            Err(errors) => errors,
        };
        let culprits = |error: &Complaint| {
            error.places.iter().find_map(|(file, at)| {
                Some(
                    &outputs
                        .get(file.as_str())?
                        .ranges
                        .iter()
                        .find(|(range, _)| range.contains(at))?
                        .1,
                )
            })
        };
        // An error elsewhere may follow from one of these.
        let culprits: Vec<_> = errors.iter().filter_map(culprits).collect();
        culprits.first().with_context(|| errors[0].text.clone())?;
        for refused in culprits {
            mutants.retain(|mutant| !refused.iter().any(|x| std::ptr::eq(*x, *mutant)));
            if let [mutant] = refused[..]
                && mutant.is_body
                && journal.verdict(mutant).is_none()
            {
                journal.record(mutant, Verdict::Unviable, "the compiler")?;
            }
        }
    }
}

/// The source with a switch for each change and no clutter, and those switches.
#[cfg(test)]
fn switched(source: &str, changes: &[[&str; 2]]) -> (String, Vec<Switch>) {
    let mutant = |&[old, new]: &[&str; 2]| {
        let (at, [name, file]) = (source.find(old).unwrap(), Default::default());
        let span = at..at + old.len();
        Mutant { name, file, span, replacement: new.into(), is_body: false }
    };
    let mutants = Vec::from_iter(changes.iter().map(mutant));
    let (sites, mut output, mut switches) =
        (sites(source, mutants.iter()).unwrap(), Output::default(), vec![]);
    output.write(source, 0..source.len(), &mut &sites[..], &mut switches);
    let text = output.text.replace("crate::switch::", "").replace(", _ => loop {}", "");
    (text, switches.iter().map(|x| x.1).collect())
}

#[test]
fn a_change_switches_its_whole_chain_of_operators() {
    let source = "const A: u8 = 1 + 1; fn f() { a * g(b - c) | d }";
    let (text, switches) = switched(source, &[["+", "-"], ["*", "+"], ["-", "/"]]);
    assert_eq!(switches, [(0, 1), (1, 1)]);
    assert_eq!(
        text,
        "const A: u8 = 1 + 1; fn f() { (match arm(0) { 0 => a * g((match arm(1) { 0 => b - c, \
         1 => b / c })) | d, 1 => a + g(b - c) | d }) }"
    );
}

#[test]
fn the_compiler_runs_no_switch_and_no_changed_call() {
    let source = "const fn f() { a + b } fn g() { const { h(c | d) } }";
    assert_eq!(
        switched(source, &[["+", "-"], ["|", "&"]]).0,
        "const fn f() {if is_compiling() { a + b } else {match 0 { 0 => { (match arm(0) { \
         0 => a + b, 1 => a - b }) } }}} fn g() { const { h(c | d) } }"
    );
}
