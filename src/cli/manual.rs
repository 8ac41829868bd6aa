//! The man page, made from the command line's grammar.

use std::io;

use clap::{Command, CommandFactory};
use clap_mangen::Man;

use super::arguments::Arguments;

/// One page, with a section for each subcommand.
pub fn write(page: &mut Vec<u8>) -> io::Result<()> {
    let mut command = Arguments::command().disable_help_subcommand(true);
    let subcommands: Vec<_> = command.get_subcommands().cloned().collect();
    command.build();
    let whole = Man::new(command);
    whole.render_title(page)?;
    whole.render_name_section(page)?;
    write_usage(&whole, page)?;
    for subcommand in subcommands {
        page.extend(section(subcommand)?.bytes());
    }
    whole.render_extra_section(page)
}

fn section(subcommand: Command) -> io::Result<String> {
    let name = format!("winset {}", subcommand.get_name());
    let mut usage = Vec::new();
    write_usage(&Man::new(subcommand.disable_help_flag(true).bin_name(&name)), &mut usage)?;
    let usage = String::from_utf8_lossy(&usage);
    // Its own headings become paragraphs under the subcommand's.
    let body: Vec<_> =
        usage.lines().map(|line| if line.starts_with(".SH") { ".PP" } else { line }).collect();
    Ok(format!(".SH \"{}\"\n{}\n", name.to_uppercase(), body.join("\n")))
}

fn write_usage(man: &Man, page: &mut Vec<u8>) -> io::Result<()> {
    man.render_synopsis_section(page)?;
    man.render_description_section(page)?;
    man.render_options_section(page)
}
