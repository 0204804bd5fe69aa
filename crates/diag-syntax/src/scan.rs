//! Cuts a text at its brackets and separators. Every piece is a slice of the text, and so knows its place in it.

/// The start of a text, for deciding what it is. A polynomial may be one line of many megabytes.
pub(crate) fn head(text: &str) -> &str {
    text.get(..text.floor_char_boundary(1 << 14)).unwrap_or(text)
}

/// Whether a text has this byte. On many megabytes it is several times faster than `str::contains`.
pub(crate) fn has(text: &str, byte: u8) -> bool {
    memchr::memchr(byte, text.as_bytes()).is_some()
}

/// Where a slice of `text` starts in it.
pub(crate) fn offset(text: &str, piece: &str) -> usize {
    piece.as_ptr().addr().saturating_sub(text.as_ptr().addr()).min(text.len())
}

/// The slice of `text` from the start of one of its slices to the end of another.
pub(crate) fn span<'a>(text: &'a str, first: &str, last: &str) -> &'a str {
    text.get(offset(text, first)..offset(text, last).saturating_add(last.len())).unwrap_or_default()
}

/// The characters outside quotes and inner brackets, with their offsets. An outermost bracket is among them.
fn outermost(text: &str) -> impl Iterator<Item = (usize, char)> {
    let (mut depth, mut quote) = (0usize, None);
    text.char_indices().filter(move |&(_, c)| {
        let before = depth;
        match (quote, c) {
            (Some(open), _) => quote = Some(open).filter(|&open| c != open && c != '\n'),
            (None, '"' | '\'') => quote = Some(c),
            (None, '(' | '[' | '{') => depth = depth.saturating_add(1),
            (None, ')' | ']' | '}') => depth = depth.saturating_sub(1),
            (None, _) => {}
        }
        quote.is_none() && before.min(depth) == 0
    })
}

/// The trimmed pieces between the separators that stand outside brackets and quotes.
pub(crate) fn split(text: &str, is_separator: impl Fn(char) -> bool) -> impl Iterator<Item = &str> {
    let separators = outermost(text).filter(move |&(_, c)| is_separator(c)).map(|(at, c)| (at, c.len_utf8()));
    separators
        .chain([(text.len(), 0)])
        .scan(0, |start, (at, length)| text.get(std::mem::replace(start, at.saturating_add(length))..at).map(str::trim))
}

/// The text before and after the first such separator.
pub(crate) fn split_once(text: &str, separator: char) -> Option<(&str, &str)> {
    let (at, _) = outermost(text).find(|&(_, c)| c == separator)?;
    let (before, after) = text.split_at_checked(at)?;
    Some((before.trim(), after.strip_prefix(separator)?.trim()))
}

/// What is inside the bracket that starts a text, and what follows it.
pub(crate) fn bracket(text: &str) -> Option<(&str, &str)> {
    let mut signs = outermost(text);
    match (signs.next()?, signs.next()?) {
        ((0, '('), (end, close @ ')')) | ((0, '['), (end, close @ ']')) | ((0, '{'), (end, close @ '}')) => {
            Some((text.get(1..end)?, text.get(end..)?.strip_prefix(close)?))
        }
        _ => None,
    }
}

/// What stands before the bracket that ends a text, its opening sign, and what is inside it.
pub(crate) fn last_bracket(text: &str) -> Option<(&str, char, &str)> {
    let (at, open) = outermost(text).filter(|(_, c)| "([{".contains(*c)).last()?;
    let (before, rest) = text.split_at_checked(at)?;
    bracket(rest).filter(|(_, after)| after.is_empty()).map(|(inside, _)| (before.trim(), open, inside.trim()))
}

/// The name at the start of a text, without a module such as `np.`, and what follows it.
pub(crate) fn word(text: &str) -> (&str, &str) {
    let rest = text.trim_start_matches(|c: char| c.is_alphanumeric() || c == '_' || c == '.');
    let path = text.strip_suffix(rest).unwrap_or_default();
    (path.rsplit('.').next().unwrap_or(path), rest.trim_start())
}

/// What is inside the quotes, if the text is a string.
pub(crate) fn unquoted(text: &str) -> Option<&str> {
    ['"', '\''].into_iter().find_map(|quote| text.strip_prefix(quote)?.strip_suffix(quote)).map(str::trim)
}

/// Whether a list of words with spaces between them has this one.
pub(crate) fn lists(words: &str, word: &str) -> bool {
    words.split_ascii_whitespace().any(|listed| listed == word)
}
