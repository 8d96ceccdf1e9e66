//! Parses an `insert` statement to find which column gets the body, the failure record or a header.

use sarban_engine::{Problem, Properties};

use crate::sql::dialect::Dialect;
use crate::sql::statement::{is, tokens};

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Content {
    Body,
    Record,
    Header(String),
    /// A string literal that every row gets, as SQL. It distinguishes these rows from others in the table.
    Constant(String),
    Other,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Insert {
    /// The table's name. This and the column names are as written in SQL, including any quotes.
    pub table: String,
    /// Empty if the values go to the table's columns in their order.
    pub columns: Vec<String>,
    pub values: Vec<Content>,
    pub may_do_nothing: bool,
}

impl Insert {
    /// Returns `None` if the statement is not an `insert`, and so stores no dead letters.
    pub fn parse(text: &str, dialect: Dialect, properties: &Properties) -> Result<Option<Self>, Problem> {
        let mut tokens = tokens(text, dialect, properties)?;
        let ignores = tokens.get(1).is_some_and(|it| is(it, "ignore"));
        if ignores {
            tokens.remove(1);
        }
        let [insert, into, rest @ ..] = &tokens[..] else { return Ok(None) };
        if !is(insert, "insert") || !is(into, "into") {
            return Ok(None);
        }
        let unreadable =
            || Problem::invalid("the statement is not like `insert into TABLE (COLUMNS) values (VALUES)`");
        let (head, tail) = rest.split_at(rest.iter().position(|it| is(it, "values")).ok_or_else(unreadable)?);
        let (table, columns) = head.split_at(head.iter().position(|it| *it == "(").unwrap_or(head.len()));
        let (values, after) =
            list(&tail[1..]).filter(|(_, after)| after.first() != Some(&",")).ok_or_else(unreadable)?;
        let columns = list(columns).map(|(columns, _)| columns).unwrap_or_default();
        if !columns.is_empty() && columns.len() != values.len() {
            return Err(unreadable());
        }
        let positions = tokens.iter().filter(|it| **it == "#").count();
        let insert = Self {
            table: table.iter().take_while(|it| !is(it, "as")).copied().collect(),
            columns: columns.iter().map(|name| name.concat()).collect(),
            values: values.iter().map(|value| content(value, positions)).collect(),
            may_do_nothing: ignores
                || after.iter().any(|it| is(it, "nothing") || is(it, "where") || is(it, "duplicate")),
        };
        if !insert.values.contains(&Content::Body) {
            return Err(Problem::invalid("no column gets the body as it is").help("insert `:#${body}`"));
        }
        Ok(Some(insert))
    }
}

type Tokens<'a> = &'a [&'a str];

/// Splits the parenthesized list at the start of `tokens` into its items. Also returns the tokens after it.
fn list<'a>(tokens: Tokens<'a>) -> Option<(Vec<Tokens<'a>>, Tokens<'a>)> {
    let (mut items, mut start, mut depth) = (Vec::new(), 1, 0);
    for (index, token) in tokens.iter().enumerate() {
        match (*token, depth) {
            ("(" | "[", _) => depth += 1,
            (_, 0) => return None,
            ("," | ")", 1) => {
                items.push(&tokens[start..index]);
                start = index + 1;
                if *token == ")" {
                    return Some((items, &tokens[start..]));
                }
            }
            (")" | "]", _) => depth -= 1,
            _ => {}
        }
    }
    None
}

/// Whether `token` is a string literal with a fixed value. `'now'` and `'today'` change with each statement.
fn is_constant(token: &str) -> bool {
    token.starts_with('\'') && !is(token, "'now'") && !is(token, "'today'")
}

fn content(value: Tokens<'_>, positions: usize) -> Content {
    let parameter = match value {
        [text] | [text, ":", ":", _] | [_, "(", text, "as" | "AS", _, ")"] if is_constant(text) => {
            return Content::Constant(text.to_string());
        }
        [only] | [only, ":", ":", _] => only,
        [cast, "(", only, word, _, ")"] if is(cast, "cast") && is(word, "as") => only,
        _ => return Content::Other,
    };
    let Some(name) = parameter.strip_prefix(":#") else {
        return if *parameter == "#" && positions == 1 { Content::Body } else { Content::Other };
    };
    let simple =
        name.strip_prefix("${").or(name.strip_prefix("$simple{")).and_then(|it| it.strip_suffix('}'));
    let is_name = |name: &&str| name.chars().all(|it| it.is_alphanumeric() || "_-".contains(it));
    let header = match simple.map(|it| it.trim().trim_start_matches("in.")) {
        Some("body" | "bodyAs(String)" | "bodyAs(java.lang.String)" | "bodyAs(byte[])") => {
            return Content::Body;
        }
        Some(simple) => simple.strip_prefix("header.").or(simple.strip_prefix("headers.")),
        None if is(name, "SarbanFailure") => return Content::Record,
        None => Some(name).filter(|name| !name.to_ascii_lowercase().starts_with("sarban")),
    };
    header.filter(is_name).map_or(Content::Other, |name| Content::Header(name.into()))
}

#[cfg(test)]
mod tests {
    use super::Content::*;
    use super::*;

    fn parse(text: &str) -> Result<Option<Insert>, String> {
        Insert::parse(text, Dialect::Postgres, &Properties::default()).map_err(|problem| problem.message)
    }

    #[test]
    fn an_insert_tells_what_each_column_gets() {
        let text = "INSERT INTO app.\"Dead, Letters\" as d (a, \"B\", c, d, e, f) -- values\n VALUES \
            (coalesce(:#x, ','), cast(:#${body} as bytea), :#SarbanFailure::jsonb, :#${header.order}, 'new', \
            :#SarbanRouteId) on conflict do nothing";
        let insert = parse(text).unwrap().unwrap();
        assert_eq!((&*insert.table, &*insert.columns[1]), ("app.\"Dead, Letters\"", "\"B\""));
        assert_eq!(
            insert.values,
            [Other, Body, Record, Header("order".into()), Constant("'new'".into()), Other]
        );
        assert!(insert.may_do_nothing);
        assert_eq!(parse("insert into dead values (now(), #)").unwrap().unwrap().values, [Other, Body]);
    }

    #[test]
    fn a_constant_tells_the_letters_apart_however_it_is_spelt() {
        let text = "insert into t values ('it''s', 'dead'::state, cast('a' as text), 'now'::date, :#${body})";
        assert_eq!(
            parse(text).unwrap().unwrap().values,
            [Constant("'it''s'".into()), Constant("'dead'".into()), Constant("'a'".into()), Other, Body]
        );
    }

    #[test]
    fn another_statement_is_no_store_and_an_insert_without_the_body_says_so() {
        assert_eq!(parse("update orders set state = 'failed' where id = :#id"), Ok(None));
        assert!(parse("insert into dead values (upper(:#${body}))").unwrap_err().contains("no column"));
        for text in [
            "select :#${body}",
            "values (:#${body}), (1)",
            "(a, b) values (:#${body})",
            "values (1",
            "values",
        ] {
            assert!(parse(&format!("insert into dead {text}")).unwrap_err().contains("not like"), "{text}");
        }
    }
}
