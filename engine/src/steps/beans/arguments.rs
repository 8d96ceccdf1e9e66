//! Parses a method call as Camel writes it: `total`, or `total(${body}, 'EUR', 2)`.

use crate::language::{Expression, simple_template};
use crate::{Code, Problem, Properties, Value};

/// The method's name and its arguments.
pub(super) fn read<'a>(
    written: &'a str,
    properties: &Properties,
) -> Result<(&'a str, Vec<Expression>), Problem> {
    let Some((name, list)) = written.split_once('(') else { return Ok((written.trim(), Vec::new())) };
    let list = list.trim_end().strip_suffix(')');
    let list =
        list.ok_or_else(|| Problem::new(Code::Syntax, format!("`{written}` lacks its closing bracket")))?;
    let arguments =
        split_at_commas(list).filter(|_| !list.trim().is_empty()).map(|it| argument(it.trim(), properties));
    Ok((name.trim(), arguments.collect::<Result<_, _>>()?))
}

/// Splits at commas, except those inside quotes or `${...}`.
fn split_at_commas(list: &str) -> impl Iterator<Item = &str> {
    let (mut quote, mut depth) = (None, 0_usize);
    list.split(move |letter| {
        match (letter, quote) {
            ('\'' | '"', None) if depth == 0 => quote = Some(letter),
            (_, Some(open)) if letter == open => quote = None,
            ('{', None) => depth += 1,
            ('}', None) => depth = depth.saturating_sub(1),
            _ => {}
        }
        letter == ',' && quote.is_none() && depth == 0
    })
}

fn argument(written: &str, properties: &Properties) -> Result<Expression, Problem> {
    let quoted = ['\'', '"'].into_iter().find_map(|quote| written.strip_prefix(quote)?.strip_suffix(quote));
    match (quoted, serde_json::from_str::<serde_json::Value>(written)) {
        (Some(text), _) => simple_template(text, properties),
        (None, Ok(literal)) => Ok(Expression::constant(Value::from(&literal))),
        (None, Err(_)) if written.contains("${") => simple_template(written, properties),
        (None, Err(_)) => Err(Problem::unsupported("method argument", written).help(
            "give a quoted text, a number, a boolean, null or ${...}; the exchange is always passed first",
        )),
    }
}
