//! Puts a module together: the header, the program, its glue, and what it needs of the runtime.

use std::collections::BTreeSet;

use rustc_hash::FxHashSet;

use super::glue::{Glue, Paragraph};
use super::link::{self, Linkage, Linked, Spellings};
use super::names::Globals;
use super::print::{self, WIDTH};
use super::printed::Printed;
use super::setting::Setting;
use super::tree::{Declaration, Header, Space, Symbol};
use crate::core::{DefinitionId, DefinitionKind, Node};

/// Spare capacity for the glue and the runtime, so that appending them does not copy a long module.
const RUNTIME_BYTES: usize = 64 << 10;

/// The parts of a module around the program's definitions, once the top-level names are chosen.
pub struct Assembly<'a> {
    glue: Glue<'a>,
    linkage: Linkage,
    paragraphs: Vec<Paragraph>,
    /// The names that the glue's records define. They are kept even if they are unused.
    records: Vec<Symbol>,
    spellings: Spellings<'a>,
}

impl<'a> Assembly<'a> {
    pub fn new(setting: &'a Setting) -> Self {
        let globals = &setting.globals;
        let linkage = setting.style.linkage;
        let glue = Glue {
            checked: setting.checked,
            monad: &setting.monad,
            globals,
            take: setting.style.take,
        };
        let mut paragraphs = glue.records();
        let records = paragraphs
            .iter()
            .flatten()
            .flat_map(Declaration::symbols)
            .collect();
        paragraphs.extend(glue.on_demand(linkage));
        let modules = link::load(&glue.modules(linkage), linkage);
        let spellings = Spellings::new(linkage, modules, &paragraphs, globals.all().collect());
        Self {
            glue,
            linkage,
            paragraphs,
            records,
            spellings,
        }
    }

    /// The position in the state that a `ref` declares, like `xP`. Any other definition has none.
    pub fn position(&self, id: DefinitionId) -> Paragraph {
        let definition = &self.glue.checked.program.definitions[id];
        match definition.kind {
            DefinitionKind::Reference => self
                .glue
                .position(self.glue.globals.definition(id), definition.function.name),
            _ => Paragraph::new(),
        }
    }

    /// Gives the types and constructors in `declarations` their final names, before printing.
    /// Those that come from Prelude or the runtime are added to `borrowed`.
    pub fn respell(&self, declarations: &mut [Declaration], borrowed: &mut FxHashSet<Symbol>) {
        // The walk is skipped if no name can clash. `uses` then lists what the program needs.
        let Globals {
            capitalised,
            hidden,
            ..
        } = self.glue.globals;
        if capitalised.is_empty() && hidden.is_empty() && !self.glue.checked.is_untyped() {
            return;
        }
        for declaration in declarations {
            self.spellings.respell_program(declaration, borrowed);
        }
    }

    /// The module whose definitions are those of `batches`, in order.
    pub fn module(&self, name: &str, batches: Vec<Printed>) -> String {
        let mut printed = Printed::default();
        let texts: Vec<String> = batches
            .into_iter()
            .map(|batch| printed.absorb(batch))
            .collect();
        let library = std::mem::take(&mut printed.library);
        let mut initial_state = self.glue.initial_state(std::mem::take(&mut printed.starts));
        if let Some(declarations) = &mut initial_state {
            self.respell(declarations, &mut printed.borrowed_capitals);
        }
        let main = self.glue.checked.program.main.map(|id| {
            self.glue
                .main(self.glue.globals.definition(id), self.linkage)
        });
        let mut linked = link::link(
            &self.spellings,
            &self.paragraphs,
            main.unwrap_or_default(),
            self.uses(&printed),
        );
        if let Some(declarations) = initial_state {
            // The record of the state is the first paragraph.
            linked.glue.insert(1, declarations);
        }
        let mut out = print::header(&self.header(name, &printed, &mut linked));
        out.reserve(texts.iter().map(String::len).sum::<usize>() + RUNTIME_BYTES);
        out.push_str("\n\n");
        out.extend(texts);
        out.truncate(out.trim_end().len());
        add(&mut out, &print::declarations(&linked.entry));
        if !library.is_empty() {
            add(&mut out, &title("From the library"));
            add(&mut out, library.trim_end());
        }
        if !linked.glue.is_empty() {
            add(&mut out, &title("The monad of this program"));
        }
        for declarations in &linked.glue {
            add(&mut out, &print::declarations(declarations));
        }
        if !linked.runtime.is_empty() {
            add(&mut out, &title("The runtime"));
        }
        for module in &linked.runtime {
            // The textbook's runtime is one page, which needs no headings.
            if self.linkage != Linkage::Textbook {
                add(&mut out, &heading(module.description));
            }
            for declaration in &module.declarations {
                add(&mut out, declaration);
            }
        }
        out + "\n"
    }

    /// The roots for the linker: the names that the definitions use, the types that their
    /// signatures may use, and the names that are kept for use in GHCi.
    fn uses(&self, printed: &Printed) -> Vec<Symbol> {
        let dialect = &self.glue.checked.dialect;
        let is_untyped = self.glue.checked.is_untyped();
        let is_tuned = self.linkage == Linkage::Tuned;
        let groups: [(&[&str], Space, bool); 10] = [
            (&printed.borrowed, Space::Value, true),
            (
                dialect.runners(),
                Space::Value,
                !self.glue.monad.is_declared,
            ),
            (&["xP", "yP"], Space::Value, dialect.has_references()),
            (&["emptyHeap"], Space::Value, self.glue.has_heap()),
            (&["+++", ">>-", "$?", "//!", "%!"], Space::Value, is_tuned),
            // This brings in the module that has the instance for untyped values.
            (
                &["fromTerm"],
                Space::Value,
                is_untyped && dialect.has_logic(),
            ),
            (&["Integer", "Double", "Pure"], Space::Type, is_tuned),
            (
                &["Pos"],
                Space::Type,
                dialect.has_references() || dialect.has_expressions(),
            ),
            (&["Term", "Logical"], Space::Type, dialect.has_logic()),
            (&["Value", "Eval"], Space::Type, is_untyped),
        ];
        let mut uses = self.records.clone();
        uses.extend(printed.borrowed_capitals.iter().cloned());
        for (names, space, applies) in groups {
            if applies {
                uses.extend(names.iter().map(|&name| Symbol::new(name, space)));
            }
        }
        // A library is for GHCi, and the textbook's output for Haskell that students paste in.
        let keeps_all =
            self.glue.checked.program.main.is_none() || self.linkage == Linkage::Textbook;
        let is_kept = |operation: &Symbol| keeps_all || matches!(&*operation.name, "get" | "set");
        uses.extend(self.all_operations().into_iter().filter(is_kept));
        uses
    }

    /// Everything that the dialect offers, but for the names that the program has taken.
    fn all_operations(&self) -> Vec<Symbol> {
        let dialect = &self.glue.checked.dialect;
        let mut operations: Vec<Symbol> = match dialect.preset() {
            Some(preset) => {
                let module = link::find(preset.module, self.linkage);
                module.map_or(Vec::new(), |module| module.exports.to_vec())
            }
            None => {
                let layers = dialect.layers.iter();
                let rows = layers.flat_map(|layer| layer.description().operations);
                rows.map(|row| Symbol::new(row.name, Space::Value))
                    .collect()
            }
        };
        // The notes have no `scanning`, so it comes only with `readLine` or `readInt`.
        let is_extra =
            |symbol: &Symbol| self.linkage == Linkage::Textbook && symbol.name == "scanning";
        operations.retain(|symbol| !is_extra(symbol) && !self.spellings.is_taken(symbol));
        operations
    }

    fn header(&self, name: &str, printed: &Printed, linked: &mut Linked) -> Header {
        let checked = self.glue.checked;
        let is_tuned = self.linkage == Linkage::Tuned;
        let is_partial = printed
            .borrowed
            .iter()
            .any(|name| matches!(*name, "head" | "tail"));
        let is_for = |node: &Node| matches!(node, Node::For { .. });
        let own = [
            ("{-# LANGUAGE BangPatterns #-}", is_tuned),
            (
                "{-# LANGUAGE ScopedTypeVariables #-}",
                printed.needs_scoped_variables,
            ),
            (
                "{-# LANGUAGE InstanceSigs #-}",
                printed.needs_instance_signatures,
            ),
            (
                "{-# LANGUAGE NondecreasingIndentation #-}",
                printed.needs_flat_do,
            ),
            // Haskell's standard defaulting fails for a number that must also be `Logical`.
            (
                "{-# LANGUAGE ExtendedDefaultRules #-}",
                checked.dialect.has_logic(),
            ),
            ("{-# LANGUAGE FlexibleInstances #-}", checked.is_untyped()),
            // The type that GHC infers for `_for` may need `Checked` of a partly known monad.
            (
                "{-# LANGUAGE FlexibleContexts #-}",
                checked.is_untyped() && checked.program.nodes.values().any(is_for),
            ),
            (
                "{-# LANGUAGE PatternSynonyms #-}",
                checked.is_untyped() && !self.glue.globals.capitalised.is_empty(),
            ),
            (
                "{-# OPTIONS_GHC -Wno-unrecognised-warning-flags -Wno-x-partial #-}",
                is_partial,
            ),
            (
                "{-# OPTIONS_GHC -Wno-overlapping-patterns #-}",
                printed.may_overlap,
            ),
        ];
        let mut pragmas: BTreeSet<&str> = linked.pragmas.iter().copied().collect();
        pragmas.extend(
            own.into_iter()
                .filter_map(|(pragma, is_needed)| is_needed.then_some(pragma)),
        );
        Header {
            pragmas: ["{-# LANGUAGE Haskell2010 #-}"]
                .into_iter()
                .chain(pragmas)
                .collect(),
            name: name.into(),
            // If a function is not exported, GHC may specialise it and drop the original.
            exports: if is_tuned {
                vec!["main".into()]
            } else {
                Vec::new()
            },
            imports: std::mem::take(&mut linked.imports),
        }
    }
}

/// Appends a paragraph, after a blank line.
fn add(out: &mut String, paragraph: &str) {
    if !paragraph.is_empty() {
        out.push_str("\n\n");
        out.push_str(paragraph);
    }
}

fn heading(lines: &[&str]) -> String {
    let comments = lines
        .iter()
        .map(|&line| Declaration::Comment(line.to_owned()));
    print::declarations(&comments.collect::<Vec<_>>())
}

fn title(text: &str) -> String {
    format!("{:-<WIDTH$}", format!("-- {text} "))
}
