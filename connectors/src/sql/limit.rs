//! Finds the limit of a consumer's query, which would hide rows from the check before `onConsumeBatchComplete`.

/// The query without its final `limit` or `fetch first`, and the number of rows that this allowed. A locking clause
/// may follow the limit.
pub(super) fn split(query: &str) -> Option<(String, usize)> {
    let query = query.trim_end_matches(|it: char| it == ';' || it.is_whitespace());
    let lower = query.to_ascii_lowercase();
    let words = Vec::from_iter(lower.split_whitespace());
    let lock = start_of_lock(&words).unwrap_or(words.len());
    let (length, number) = match words[..lock] {
        [.., "limit", number] => (2, number),
        [.., "fetch", "first" | "next", "row" | "rows", "only"] => (4, "1"),
        [.., "fetch", "first" | "next", number, "row" | "rows", "only"] => (5, number),
        _ => return None,
    };
    let number = number.parse().ok().filter(|number| *number > 0)?;
    let start_of =
        |word: usize| words.get(word).map_or(query.len(), |it| it.as_ptr().addr() - lower.as_ptr().addr());
    Some(([&query[..start_of(lock - length)], &query[start_of(lock)..]].concat(), number))
}

/// The query without its final locking clause, and without a `;`.
pub(super) fn without_lock(query: &str) -> &str {
    let query = query.trim_end_matches(|it: char| it == ';' || it.is_whitespace());
    let lower = query.to_ascii_lowercase();
    let words = Vec::from_iter(lower.split_whitespace());
    start_of_lock(&words).map_or(query, |lock| &query[..words[lock].as_ptr().addr() - lower.as_ptr().addr()])
}

fn start_of_lock(words: &[&str]) -> Option<usize> {
    let starts_lock = |pair: &[&str]| matches!(pair, ["for", "update" | "share" | "no" | "key"]);
    let is_outermost = |at: &usize| !words[*at..].iter().any(|word| word.contains([')', '\'']));
    words.windows(2).rposition(starts_lock).filter(is_outermost)
}

#[cfg(test)]
mod tests {
    #[test]
    fn only_the_outermost_limit_is_split_off() {
        for (query, split) in [
            ("select 'É' from t LIMIT 10;\n", Some(("select 'É' from t ", 10))),
            (
                "select * from t limit 5 for update skip locked",
                Some(("select * from t for update skip locked", 5)),
            ),
            ("select * from t fetch first 7 rows only", Some(("select * from t ", 7))),
            (
                "select * from t offset 2 fetch next row only for share",
                Some(("select * from t offset 2 for share", 1)),
            ),
            ("select * from (select * from t limit 5 for update) s", None),
            ("select * from t where note = 'a limit 5 for update'", None),
            ("select * from t limit 0", None),
            ("select * from t for update", None),
        ] {
            assert_eq!(super::split(query), split.map(|(rest, limit)| (rest.into(), limit)), "{query}");
        }
    }
}
