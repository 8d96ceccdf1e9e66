//! Parses a method call as Camel writes it: `total`, or `total(${body}, 'EUR', 2, net)`.

use crate::language::{Expression, simple_template};
use crate::model::java_class::ClassReference;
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
        (None, Err(_)) if is_bare_text(written) => Ok(Expression::constant(written.into())),
        (None, Err(_)) => Err(Problem::unsupported("method argument", written).help(
            "give a quoted text, a number, a boolean, null or ${...}; the exchange is always passed first",
        )),
    }
}

/// Whether Camel passes this unquoted argument as text. A type or `*` asks for Java's binding instead.
fn is_bare_text(written: &str) -> bool {
    const TYPES: &str = "* boolean byte char double float int long short Boolean Double Exception Exchange Float \
        InputStream Integer List Long Map Message Object String";
    let is_type = written.contains(".class")
        || written.ends_with("[]")
        || TYPES.split_whitespace().any(|name| name == written)
        || ClassReference::parse(written).is_some();
    !is_type && !written.is_empty() && !written.contains(['\'', '"'])
}
