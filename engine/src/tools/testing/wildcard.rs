//! How a test names endpoints and headers: in full, or with `*` for any run of characters.

use crate::runtime::endpoint::EndpointUri;
use crate::{Problem, Text};

pub(super) fn matches(pattern: &str, text: &str) -> bool {
    let Some((head, tail)) = pattern.split_once('*') else { return pattern == text };
    let (middle, last) = tail.rsplit_once('*').unwrap_or(("", tail));
    let between = text.strip_prefix(head).and_then(|rest| rest.strip_suffix(last));
    between
        .and_then(|between| middle.split('*').try_fold(between, |rest, part| Some(rest.split_once(part)?.1)))
        .is_some()
}

/// The endpoints that a stub or an expected call matches. Options that the pattern leaves out may have any value.
#[derive(Clone, Debug)]
pub(crate) struct UriPattern {
    address: String,
    options: Vec<(Text, Text)>,
}

impl UriPattern {
    pub fn parse(text: &str) -> Result<Self, Problem> {
        let (address, query) = text.trim().split_once('?').unwrap_or((text.trim(), ""));
        if !address.contains([':', '*']) {
            return Err(Problem::invalid(format!("`{address}` is not an endpoint URI"))
                .help("write scheme:path or a wildcard, such as mock:billing or http:*"));
        }
        let address = match address.split_once(':') {
            Some((scheme, path)) => format!("{scheme}:{}", path.strip_prefix("//").unwrap_or(path)),
            None => address.to_owned(),
        };
        // The scheme may hold a wildcard, which no URI can, so the options are parsed apart from it.
        Ok(Self { address, options: EndpointUri::parse(&format!("any:?{query}"))?.options().to_vec() })
    }

    pub fn matches(&self, uri: &EndpointUri) -> bool {
        let has = |(name, value): &(Text, Text)| {
            uri.options().iter().any(|(known, given)| known == name && matches(value, given))
        };
        matches(&self.address, &uri.address()) && self.options.iter().all(has)
    }

    /// How specific the pattern is. Of several that match one endpoint, the greatest wins.
    pub(super) fn precision(&self) -> impl Ord + use<> {
        (!self.address.contains('*'), self.address.replace('*', "").len(), self.options.len())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_star_stands_for_any_run_of_characters() {
        for (pattern, text) in [("*", ""), ("a*", "a"), ("a*c*e", "abcde"), ("*b*b*", "bb"), ("é*", "éa")] {
            assert!(matches(pattern, text), "{pattern} {text}");
        }
        for (pattern, text) in [("a", "ab"), ("ab*ba", "aba"), ("*b*b*", "b"), ("a*c", "abcd")] {
            assert!(!matches(pattern, text), "{pattern} {text}");
        }
    }

    #[test]
    fn slashes_and_unwritten_options_do_not_matter() {
        let uri = EndpointUri::parse("http://billing/charge?a=1&b=2").unwrap();
        let matches = |pattern| UriPattern::parse(pattern).unwrap().matches(&uri);
        assert_eq!(["http:billing/charge", "http://billing/*?b=2", "http*", "*"].map(matches), [true; 4]);
        assert_eq!(["http://billing", "https:*", "http:*?b=3", "http:*?c=*"].map(matches), [false; 4]);
    }
}
