//! Prints aligned columns, and escapes text so that it cannot control the terminal.

/// Control characters, and those that reorder or break a line, become escapes.
pub fn safe(text: &str) -> String {
    let needs_escape =
        |it: char| it.is_control() || matches!(it, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    let mut shown = String::with_capacity(text.len());
    for character in text.chars() {
        if needs_escape(character) { shown.extend(character.escape_default()) } else { shown.push(character) }
    }
    shown
}

/// Formats a header line and the rows. Every cell goes through [`safe`].
pub fn of<const N: usize>(head: [&str; N], rows: impl Iterator<Item = [String; N]>) -> String {
    let lines =
        Vec::from_iter([head.map(safe)].into_iter().chain(rows.map(|row| row.map(|cell| safe(&cell)))));
    let widths: [usize; N] = std::array::from_fn(|column| {
        lines.iter().map(|line| line[column].chars().count()).max().unwrap_or(0)
    });
    let aligned = lines.iter().map(|line| {
        let cells = line.iter().zip(widths).map(|(cell, width)| format!("{cell:width$}   "));
        String::from_iter(cells).trim_end().to_owned() + "\n"
    });
    aligned.collect()
}
