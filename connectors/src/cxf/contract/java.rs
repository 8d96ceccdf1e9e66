//! The Java names that `wsdl2java` derives from a contract. Routes refer to faults by them.

/// `insufficient-funds` is `InsufficientFunds`.
pub(super) fn class_name(xml_name: &str) -> String {
    let words = xml_name.split(|letter: char| !letter.is_alphanumeric()).flat_map(|word| {
        let mut letters = word.chars();
        letters.next().into_iter().flat_map(char::to_uppercase).chain(letters)
    });
    words.collect()
}

/// `http://www.acme.com/pay/v2` is `com.acme.pay.v2`, and `urn:acme:pay` is `acme.pay`.
pub(super) fn package(namespace: &str) -> String {
    let lower = namespace.to_lowercase();
    let rest =
        ["http:", "https:", "urn:"].iter().find_map(|scheme| lower.strip_prefix(scheme)).unwrap_or(&lower);
    let mut steps = rest.split(['/', ':']).filter(|step| !step.is_empty());
    let in_host = |letter| letter == '.' || (letter == '-' && lower.starts_with("urn:"));
    let host = steps.next().unwrap_or_default().trim_start_matches("www.").rsplit(in_host);
    let mut path = Vec::from_iter(steps);
    if let Some(last) = path.last_mut()
        && let Some((stem, "xsd" | "wsdl" | "xml" | "html")) = last.rsplit_once('.')
    {
        *last = stem;
    }
    let identifier = |word: &str| {
        let start = if word.starts_with(|first: char| first.is_ascii_digit()) { "_" } else { "" };
        format!("{start}{}", word.replace(|letter: char| !letter.is_alphanumeric(), "_"))
    };
    Vec::from_iter(host.chain(path).map(identifier)).join(".")
}

/// Normalizes the name of a fault or an exception for comparison: lower case, without punctuation, and
/// without suffixes such as `Exception`.
pub(super) fn stem(name: &str) -> String {
    let name = class_name(name).to_lowercase();
    let mut stem = name.as_str();
    for ending in ["exception", "msg", "message", "fault"] {
        stem = stem.strip_suffix(ending).filter(|rest| !rest.is_empty()).unwrap_or(stem);
    }
    stem.into()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_namespace_gives_a_package() {
        for (namespace, expected) in [
            ("http://www.acme.com/pay/v2/", "com.acme.pay.v2"),
            ("http://camel.apache.org/wsdl-first", "org.apache.camel.wsdl_first"),
            ("https://acme.com/2024/pay.wsdl", "com.acme._2024.pay"),
            ("urn:sarban:bank", "sarban.bank"),
        ] {
            assert_eq!(package(namespace), expected);
        }
    }
}
