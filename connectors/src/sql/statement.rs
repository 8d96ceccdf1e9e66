//! Splits a statement into SQL and bound parameters at load.

use std::fmt::Write as _;

use sarban_engine::endpoint::Endpoint;
use sarban_engine::language::simple_template;
use sarban_engine::{Code, Exception, Exchange, Problem, Properties, Text, Value};

use super::database::Database;
use super::dialect::Dialect;
use super::parameters::{Parameter, ParameterValues};
use crate::route_files::RouteFiles;

/// The most values that the servers' protocols can bind to one statement.
const MAX_VALUES: usize = u16::MAX as usize;

#[derive(Default)]
pub(super) struct Statement {
    parts: Vec<Part>,
    dialect: Dialect,
}

enum Part {
    Sql(String),
    One(Parameter),
    /// `:#in:name`, one placeholder for each item.
    Each(Parameter),
}

impl Statement {
    pub(super) fn of(written: &str, database: &Database, endpoint: &Endpoint<'_>) -> Result<Self, Problem> {
        // Simple in a URI that is built from message data could read any property, including secrets.
        if endpoint.uri().is_from_message()
            && [":#${", ":#$simple{", ":#in:$"].iter().any(|it| written.contains(it))
        {
            return Err(Problem::invalid("a statement that a message has made cannot hold Simple"));
        }
        let Some(text) = text_of(written, endpoint)? else { return Ok(Self::default()) };
        let parse = |dialect| Self::parse(&text, dialect, &endpoint.environment().properties);
        // A check that cannot see the URL accepts what either kind of database would.
        let other = Dialect::of_vendor("mysql").filter(|_| database.url.is_empty());
        parse(database.dialect).or_else(|problem| other.and_then(|other| parse(other).ok()).ok_or(problem))
    }

    /// Parses the body of a message to `jdbc:`. With `has_parameters`, `:?name` is the header of that name.
    pub(super) fn of_body(text: &str, dialect: Dialect, has_parameters: bool) -> Result<Self, Problem> {
        let (mut parts, mut sql, mut rest, mut words) = (Vec::new(), String::new(), text.trim(), Vec::new());
        while !rest.is_empty() {
            if let Some(after) = rest.strip_prefix(":?").filter(|_| has_parameters) {
                let (name, after) = after.split_at(after.find(|it| !is_in_word(it)).unwrap_or(after.len()));
                parts
                    .extend([Part::Sql(std::mem::take(&mut sql)), Part::One(Parameter::Header(name.into()))]);
                rest = after;
                continue;
            }
            let (token, after) = rest.split_at(token_length(rest, dialect)?);
            words.extend(Some(token).filter(|token| words.len() < 2 && !is_blank(token)));
            sql.push_str(token);
            rest = after;
        }
        refuse_transaction_control(&words)?;
        parts.push(Part::Sql(sql));
        Ok(Self { parts, dialect })
    }

    fn parse(text: &str, dialect: Dialect, properties: &Properties) -> Result<Self, Problem> {
        refuse_transaction_control(&tokens(text, dialect, properties)?)?;
        let (mut parts, mut sql, mut rest, mut positions) = (Vec::new(), String::new(), text.trim(), 0..);
        while !rest.is_empty() {
            let (part, after) = if let Some(after) = rest.strip_prefix(":#in:") {
                named(after, properties).map(|(parameter, after)| (Part::Each(parameter), after))?
            } else if let Some(after) = rest.strip_prefix(":#") {
                named(after, properties).map(|(parameter, after)| (Part::One(parameter), after))?
            } else if let Some(after) = rest.strip_prefix('#').filter(|after| !after.starts_with(['>', '-']))
            {
                (Part::One(Parameter::Position(positions.next().unwrap_or_default())), after)
            } else if let Some(after) = rest.strip_prefix("??") {
                // The JDBC driver's spelling of the `?` in operators, since a single one is its placeholder.
                sql.push('?');
                rest = after;
                continue;
            } else {
                let (token, after) = rest.split_at(token_length(rest, dialect)?);
                sql.push_str(token);
                rest = after;
                continue;
            };
            parts.extend([Part::Sql(std::mem::take(&mut sql)), part]);
            rest = after;
        }
        parts.push(Part::Sql(sql));
        Ok(Self { parts, dialect })
    }

    pub(super) fn has_parameters(&self) -> bool {
        self.parts.len() > 1
    }

    /// The names of the `:#name` parameters that follow the first `where`.
    pub(super) fn names_in_condition(&self) -> Vec<Text> {
        let has_where = |part: &&Part| matches!(part, Part::Sql(sql) if has_word(sql, "where"));
        let name = |part: &Part| match part {
            Part::One(Parameter::Named(name)) => Some(name.clone()),
            _ => None,
        };
        self.parts.iter().skip_while(|part| !has_where(part)).filter_map(name).collect()
    }

    /// The SQL with one placeholder for each parameter, for validation and error messages.
    pub(super) fn outline(&self) -> String {
        self.sql(&vec![1; self.parts.len()])
    }

    /// The SQL with the database's placeholders, and their values. `data` is the body, or a row.
    pub(super) fn bind(&self, data: &Value, exchange: &Exchange) -> Result<(String, Vec<Value>), Exception> {
        let positions =
            self.parts.iter().filter(|part| matches!(part, Part::One(Parameter::Position(_)))).count();
        let parameters = ParameterValues::new(data, exchange, positions, self.dialect)?;
        let (mut values, mut counts) = (Vec::new(), Vec::new());
        for part in &self.parts {
            let before = values.len();
            match part {
                Part::Sql(_) => {}
                Part::One(parameter) => values.push(parameters.value(parameter)?),
                Part::Each(parameter) => values.extend(parameters.items(parameter)?),
            }
            counts.push(values.len() - before);
        }
        if values.len() > MAX_VALUES {
            let message =
                format!("the statement has {} values, over the limit of {MAX_VALUES}", values.len());
            return Err(Exception::new("java.lang.IllegalArgumentException", message));
        }
        Ok((self.sql(&counts), values))
    }

    fn sql(&self, counts: &[usize]) -> String {
        let (mut sql, mut numbers) = (String::new(), 1..);
        for (part, count) in self.parts.iter().zip(counts) {
            match part {
                Part::Sql(text) => sql.push_str(text),
                // `in ()` is invalid SQL, while `in (null)` matches no row.
                _ if *count == 0 => sql.push_str("null"),
                _ => {
                    for (index, number) in numbers.by_ref().take(*count).enumerate() {
                        sql.push_str(if index == 0 { "" } else { "," });
                        let _ = if self.dialect.is_postgres() {
                            write!(sql, "${number}")
                        } else {
                            write!(sql, "?")
                        };
                    }
                }
            }
        }
        sql
    }
}

/// Returns the SQL. `written` is either SQL, or `classpath:` or `file:` followed by the name of one of the
/// Route's files. `None` in a check that cannot see that file.
pub(super) fn text_of(written: &str, endpoint: &Endpoint<'_>) -> Result<Option<String>, Problem> {
    if !["classpath:", "file:"].iter().any(|scheme| written.starts_with(scheme)) {
        return Ok(Some(written.into()));
    }
    RouteFiles::if_visible(written, endpoint)
        .map(|files| Ok(files.read(written)?.text.to_string()))
        .transpose()
}

/// Splits `text` into parameters, quoted strings, words and single characters. Comments and white space are
/// dropped.
pub(super) fn tokens<'a>(
    mut text: &'a str,
    dialect: Dialect,
    properties: &Properties,
) -> Result<Vec<&'a str>, Problem> {
    let mut tokens = Vec::new();
    while !text.is_empty() {
        let length = match text.strip_prefix(":#in:").or(text.strip_prefix(":#")) {
            Some(after) => text.len() - named(after, properties)?.1.len(),
            None => token_length(text, dialect)?,
        };
        tokens.push(&text[..length]);
        text = &text[length..];
    }
    tokens.retain(|token| !is_blank(token));
    Ok(tokens)
}

fn is_blank(token: &str) -> bool {
    token.trim().is_empty() || token.starts_with("--") || token.starts_with("/*")
}

/// After a `begin`, the connection would return to the pool inside the transaction, and later statements would never
/// be committed. A `commit` would end the route's transaction halfway.
fn refuse_transaction_control(tokens: &[&str]) -> Result<(), Problem> {
    let controls = match tokens {
        [first, second, ..] if is(first, "set") => is(second, "autocommit"),
        [first, ..] => ["begin", "start", "commit", "rollback", "xa"].iter().any(|word| is(first, word)),
        [] => false,
    };
    match controls {
        true => Err(Problem::invalid("a statement cannot begin or end a transaction")
            .help("put the step `transacted` into the route")),
        false => Ok(()),
    }
}

pub(super) fn is(token: &str, keyword: &str) -> bool {
    token.eq_ignore_ascii_case(keyword)
}

pub(super) fn has_word(sql: &str, keyword: &str) -> bool {
    sql.split(|it| !is_in_word(it)).any(|word| is(word, keyword))
}

fn is_in_word(it: char) -> bool {
    it.is_alphanumeric() || it == '_'
}

/// Parses the parameter that follows `:#`, and returns it with the remaining text.
fn named<'a>(text: &'a str, properties: &Properties) -> Result<(Parameter, &'a str), Problem> {
    if text.starts_with("${") || text.starts_with("$simple{") {
        let mut depth = 0;
        let closes = |it| {
            depth += i32::from(it == '{') - i32::from(it == '}');
            it == '}' && depth == 0
        };
        let end = text.find(closes).ok_or_else(|| unclosed("${"))? + 1;
        return Ok((Parameter::Simple(simple_template(&text[..end], properties)?), &text[end..]));
    }
    let (name, after) = text.split_at(text.find(|it| !is_in_word(it)).unwrap_or(text.len()));
    if name.is_empty() {
        return Err(Problem::new(Code::Syntax, "`:#` needs a name or `${...}` after it"));
    }
    Ok((Parameter::Named(name.into()), after))
}

/// The length of the quotation, comment, word or single character that `text` starts with.
fn token_length(text: &str, dialect: Dialect) -> Result<usize, Problem> {
    let word = |text: &str| text.find(|it| !is_in_word(it)).unwrap_or(text.len());
    let is_mysql = !dialect.is_postgres();
    match text.as_bytes() {
        [b'\'', ..] => quotation_length(text, "'", is_mysql),
        [b'"', ..] => quotation_length(text, "\"", is_mysql),
        [b'`', ..] if is_mysql => quotation_length(text, "`", false),
        [b'e' | b'E', b'\'', ..] => quotation_length(text, "E'", true),
        [b'/', b'*', ..] if is_mysql => text[2..].find("*/").map(|at| at + 4).ok_or_else(|| unclosed("/*")),
        // In MySQL, `1--1` is a subtraction.
        [b'-', b'-', next, ..] if is_mysql && !next.is_ascii_whitespace() => Ok(1),
        [b'/', b'*', ..] => comment_length(text),
        [b'-', b'-', ..] => Ok(text.find(['\n', '\r']).unwrap_or(text.len())),
        [b'$', b'{', ..] => Err(Problem::new(Code::Syntax, "`${` in SQL is not evaluated")
            .help("write `:#${...}`, which is bound")),
        [b'$', ..] if is_mysql => Ok(1),
        [b'$', b'0'..=b'9', ..] => {
            Err(Problem::new(Code::Syntax, "`$1` is not a parameter here").help("write `:#name` or `#`"))
        }
        [b'$', ..] => match text.get(..word(&text[1..]) + 2).filter(|tag| tag.ends_with('$')) {
            Some(tag) => {
                text[tag.len()..].find(tag).map(|at| at + 2 * tag.len()).ok_or_else(|| unclosed(tag))
            }
            None => Ok(1),
        },
        _ if text.starts_with(is_in_word) => {
            Ok(text.find(|it| !is_in_word(it) && it != '$').unwrap_or(text.len()))
        }
        _ => Ok(text.chars().next().map_or(0, char::len_utf8)),
    }
}

/// The length of the quoted string at the start of `text`. A doubled quote is an escape, and so is a
/// backslash with `has_backslashes`.
fn quotation_length(text: &str, opening: &str, has_backslashes: bool) -> Result<usize, Problem> {
    let (quote, mut at) = (opening.as_bytes()[opening.len() - 1], opening.len());
    loop {
        at += match text.as_bytes().get(at..).unwrap_or_default() {
            [] => return Err(unclosed(opening)),
            [b'\\', ..] if has_backslashes => 2,
            [first, second, ..] if *first == quote && *second == quote => 2,
            [first, ..] if *first == quote => return Ok(at + 1),
            _ => 1,
        };
    }
}

/// The length of the block comment at the start of `text`. In PostgreSQL these can be nested.
fn comment_length(text: &str) -> Result<usize, Problem> {
    let (mut depth, mut at) = (1_usize, 2);
    while depth > 0 {
        (depth, at) = match &text.as_bytes()[at..] {
            [] => return Err(unclosed("/*")),
            [b'/', b'*', ..] => (depth + 1, at + 2),
            [b'*', b'/', ..] => (depth - 1, at + 2),
            _ => (depth, at + 1),
        };
    }
    Ok(at)
}

fn unclosed(opening: &str) -> Problem {
    Problem::new(Code::Syntax, format!("`{opening}` is not closed in the statement"))
}

#[cfg(test)]
mod tests {
    use sarban_engine::Message;

    use super::*;

    fn parse(text: &str) -> Result<Statement, Problem> {
        Statement::parse(text, Dialect::Postgres, &Properties::default())
    }

    #[cfg(feature = "mysql")]
    #[test]
    fn mysql_has_quotations_and_placeholders_of_its_own() {
        let text = r##"select `a#`, 'it\'s #', "\"#", 1--:#a, $x$ /* /* # */ #"##;
        let outline = Statement::parse(text, Dialect::MySql, &Properties::default()).unwrap().outline();
        assert_eq!(outline, r##"select `a#`, 'it\'s #', "\"#", 1--?, $x$ /* /* # */ ?"##);
    }

    #[test]
    fn parameters_are_found_outside_quotations_and_comments_only() {
        let untouched =
            r#"select ':#a''#', "c#", E'\':#b', $$#$$, $t$ $$ :#c $t$, é$1 #> d #- e /* # */ -- :#f"#;
        assert_eq!(parse(untouched).unwrap().outline(), untouched);
        let nested = r"select E'a''\'#' /* /* # */ it's # */";
        assert_eq!(parse(nested).unwrap().outline(), nested);
        let statement = parse("values (:#a::int, #, :#${header.${header.b}}, :#in:c)").unwrap();
        assert_eq!(statement.outline(), "values ($1::int, $2, $3, $4)");
    }

    #[test]
    fn what_a_message_holds_never_becomes_sql() {
        let mut exchange = Exchange::new(Message::default());
        exchange.message.headers.set("ids", "1,2) or (true");
        exchange.message.headers.set("none", Vec::<Value>::new());
        exchange.message.headers.set("name", "'; drop table t; -- :#ids ${body}");
        let statement = parse("a in (:#in:ids) or a in (:#in:none) or b = :#name").unwrap();
        let (sql, values) = statement.bind(&Value::Null, &exchange).unwrap();
        assert_eq!(sql, "a in ($1,$2) or a in (null) or b = $3");
        assert_eq!(values, ["1", "2) or (true", "'; drop table t; -- :#ids ${body}"].map(Value::from));
    }

    #[test]
    fn a_statement_cannot_leave_a_transaction_open() {
        for text in ["begin", "/* first */ START transaction"] {
            assert!(parse(text).err().unwrap().message.contains("transaction"), "{text}");
        }
    }

    #[test]
    fn a_malformed_statement_is_refused() {
        for text in ["a = 'b", "a = :#", "a = :#${body", "a = ${body}", "a = $1", "$x$ b", "/* a", "E'\\'"] {
            assert_eq!(parse(text).err().map(|problem| problem.code), Some(Code::Syntax), "{text}");
        }
    }
}
