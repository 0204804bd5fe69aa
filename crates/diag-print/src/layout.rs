//! Lines of text: tables in columns, and prose at a width.

/// Each row of a table, with its entries right-aligned in columns and `between` between them.
pub fn aligned(table: &[Vec<String>], between: &str) -> Vec<String> {
    let width = |column: usize| table.iter().map(|row| row[column].chars().count()).max().unwrap_or(0);
    let widths: Vec<_> = (0..table.first().map_or(0, Vec::len)).map(width).collect();
    let pad = |(entry, width): (&String, &usize)| " ".repeat(width - entry.chars().count()) + entry;
    table.iter().map(|row| Vec::from_iter(row.iter().zip(&widths).map(pad)).join(between)).collect()
}

/// A text broken at spaces into lines of at most `width` characters. A longer word has a line of its own.
pub fn wrapped(mut text: &str, width: usize) -> Vec<&str> {
    let mut lines = Vec::new();
    while let Some((at, overhang)) = text.char_indices().nth(width)
        && let Some(space) = text[..at + overhang.len_utf8()].rfind(' ').or_else(|| text.find(' '))
    {
        lines.push(&text[..space]);
        text = &text[space + 1..];
    }
    lines.push(text);
    lines
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lines_are_as_long_as_fits() {
        assert_eq!(wrapped("ab λd ef ghijklm n", 5), ["ab λd", "ef", "ghijklm", "n"]);
        assert_eq!(wrapped("ab cde", 5), ["ab", "cde"]);
        assert_eq!(wrapped("ab cd", 5), ["ab cd"]);
    }

    #[test]
    fn columns_line_up() {
        let table = [["λ", "-10"], ["200", "3"]].map(|row| Vec::from(row.map(str::to_owned)));
        assert_eq!(aligned(&table, ", "), ["  λ, -10", "200,   3"]);
    }
}
