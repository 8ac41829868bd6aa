pub fn has_terminal() -> bool {
    false
}
pub fn run(
    _: crate::workbench::Workbench,
    _: bool,
    _: crate::console::Theme,
) -> std::io::Result<crate::view::Text> {
    Ok(Vec::new())
}
