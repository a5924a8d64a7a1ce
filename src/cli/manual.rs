//! The manual page: one page, with a section for each command.

use std::io::{self, Write};

use clap::CommandFactory;
use clap_mangen::Man;

use super::args::{Cli, EXAMPLES};

pub fn write(out: &mut Vec<u8>) -> io::Result<()> {
    let page = Man::new(Cli::command());
    page.render_title(out)?;
    page.render_name_section(out)?;
    page.render_synopsis_section(out)?;
    page.render_options_section(out)?;
    writeln!(out, ".SH COMMANDS")?;
    for command in Cli::command().get_subcommands() {
        let mut command = command
            .clone()
            .bin_name(format!("utilc {}", command.get_name()))
            .disable_help_flag(true);
        let usage = command.render_usage().to_string();
        writeln!(out, ".SS {}", escape(usage.trim_start_matches("Usage: ")))?;
        writeln!(
            out,
            "{}.",
            escape(&command.get_about().unwrap_or_default().to_string())
        )?;
        let mut options = Vec::new();
        Man::new(command).render_options_section(&mut options)?;
        let is_content = |line: &&[u8]| {
            !line.starts_with(b".SH") && !line.starts_with(b".ie") && !line.starts_with(b".el")
        };
        out.extend(
            options
                .split_inclusive(|&byte| byte == b'\n')
                .filter(is_content)
                .flatten(),
        );
    }
    let (examples, statuses) = EXAMPLES
        .trim_start_matches("Examples:\n")
        .split_once("\n\nExit status: ")
        .unwrap_or_default();
    writeln!(
        out,
        ".SH EXAMPLES\n.nf\n{}\n.fi\n.SH EXIT STATUS\n{statuses}",
        escape(examples)
    )
}

fn escape(text: &str) -> String {
    text.replace('-', "\\-").replace('\'', "\\(aq")
}
