//! The examples of the manual, run as they stand.
//!
//! In a `console` block, `$ ` starts a shell command and `winset> ` a line for the REPL that the
//! command before it started. The other lines must appear in the output, in order; `…` stands for
//! anything. A `text` block that starts with `// NAME` is written to the file NAME.

use std::fs;

use crate::support::{Home, Terminal, project};

fn run_example(home: &Home, block: &str) {
    for step in format!("\n{block}").split("\n$ ").skip(1) {
        let (command, rest) = step.split_once('\n').unwrap_or((step, ""));
        let (typed, shown): (Vec<_>, Vec<_>) =
            rest.lines().partition(|line| line.starts_with("winset> "));
        home.write(
            ".typed",
            typed.iter().map(|line| format!("{}\n", &line["winset> ".len()..])).collect::<String>(),
        );
        let output = home.shell(&format!("({command}) <.typed 2>&1")).out;
        let squeezed = |text: &str| text.split_whitespace().collect::<Vec<_>>().join(" ");
        let mut unread = squeezed(&output);
        for piece in shown.iter().flat_map(|line| line.split('…')).map(squeezed) {
            unread = unread
                .split_once(&piece)
                .unwrap_or_else(|| panic!("`{command}` does not print `{piece}`:\n{output}"))
                .1
                .to_owned();
        }
        assert!(!output.contains("error:") || rest.contains("error:"), "`{command}`:\n{output}");
    }
}

/// Those within the project.
fn links(page: &str) -> impl Iterator<Item = &str> {
    let all = page.split("](").skip(1).filter_map(|rest| rest.split(')').next());
    all.filter(|link| !link.starts_with("http"))
}

/// The headings, as a link spells them.
fn anchors(page: &str) -> impl Iterator<Item = String> {
    page.lines().filter(|line| line.starts_with('#')).map(|line| {
        let words = line.trim_start_matches(['#', ' ']).to_lowercase().replace(' ', "-");
        words.replace(|letter: char| !letter.is_alphanumeric() && letter != '-', "")
    })
}

#[test]
fn examples_print_what_the_manual_shows_and_links_lead_somewhere() {
    let pages = fs::read_dir(project("docs"))
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .chain([project("README.md")]);
    let mut examples = 0;
    for page in pages.filter(|page| page.extension().is_some_and(|extension| extension == "md")) {
        let (home, text) = (Home::new(), fs::read_to_string(&page).unwrap());
        std::os::unix::fs::symlink(project("sessions"), home.path("sessions")).unwrap();
        for (kind, block) in
            text.split("```").skip(1).step_by(2).filter_map(|block| block.split_once('\n'))
        {
            if let Some(name) = block
                .strip_prefix("// ")
                .and_then(|rest| rest.lines().next())
                .filter(|_| kind == "text")
            {
                home.write(name, block);
            } else if kind == "console" {
                run_example(&home, block);
                examples += 1;
            }
        }
        for link in links(&text) {
            let (file, heading) = link.split_once('#').unwrap_or((link, ""));
            let target = if file.is_empty() { page.clone() } else { page.with_file_name(file) };
            let target = fs::read_to_string(target).unwrap_or_else(|_| panic!("{page:?}: {link}"));
            assert!(
                heading.is_empty() || anchors(&target).any(|anchor| anchor == heading),
                "{page:?} links to {link}"
            );
        }
    }
    assert!(examples >= 10);
}

#[test]
fn the_index_lists_each_page_once() {
    let index = fs::read_to_string(project("docs/README.md")).unwrap();
    let mut listed: Vec<_> = links(&index).chain(["README.md"]).collect();
    let pages = fs::read_dir(project("docs")).unwrap();
    let mut pages: Vec<_> = pages.map(|entry| entry.unwrap().file_name()).collect();
    listed.sort();
    pages.sort();
    assert_eq!(pages, listed);
}

/// `UPDATE_CAPTURE=1 cargo test readme` takes the picture anew.
#[test]
fn the_readme_shows_the_real_screen() {
    let home = Home::new();
    let mut terminal = Terminal::run(&home, "exec winset take-away");
    terminal.expect("Observation table").send("..t").expect("Your answer");
    while terminal.listen() {}
    let rows = terminal.screen().rows(0, 80);
    let capture: String = rows.map(|row| format!("{}\n", row.trim_end())).collect();
    let readme = fs::read_to_string(project("README.md")).unwrap();
    let (before, rest) = readme.split_once("```text\n").unwrap();
    let (shown, after) = rest.split_once("```").unwrap();
    if std::env::var_os("UPDATE_CAPTURE").is_some() {
        fs::write(project("README.md"), format!("{before}```text\n{capture}```{after}")).unwrap();
    } else {
        assert_eq!(shown, capture);
    }
}
