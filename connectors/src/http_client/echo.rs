//! Masks a credential that a server quotes. From there it would reach messages, exceptions and dead letters.

use http::HeaderValue;
use hyper::ext::ReasonPhrase;
use memchr::memmem;
use sarban_engine::{Exception, Redactor, Text};

use super::request::Request;
use super::response::Response;

/// A fixed credential that is shorter may be an ordinary word, such as `test`.
const SHORTEST_LOGIN: usize = 8;

/// What follows the scheme in an `Authorization`, if that is long enough to be masked.
pub(super) fn secret_of(authorization: &HeaderValue) -> Option<Text> {
    let (_, secret) = authorization.to_str().ok()?.split_once(' ')?;
    (secret.len() >= SHORTEST_LOGIN).then(|| secret.into())
}

/// The credentials that one call has sent.
pub(super) struct Credentials<'a> {
    login: Option<&'a Text>,
    tokens: Vec<Text>,
}

impl<'a> Credentials<'a> {
    pub(super) fn new(login: Option<&'a Text>) -> Self {
        Self { login, tokens: Vec::new() }
    }

    pub(super) fn add_token(&mut self, token: Text) {
        if token.len() >= Redactor::SHORTEST_SECRET && !self.tokens.contains(&token) {
            self.tokens.push(token);
        }
    }

    /// Masks the status text, the headers, and the body of a refusal. A fixed login stays in a success, since a route
    /// knows it anyway and may read it there.
    pub(super) fn mask_response(&self, mut response: Response) -> Response {
        let is_success = response.status().is_success();
        if self.tokens.is_empty() && (is_success || self.login.is_none()) {
            return response;
        }
        for value in response.headers_mut().values_mut() {
            if let Some(text) = self.masked(value.as_bytes()).and_then(|it| HeaderValue::try_from(it).ok()) {
                *value = text;
            }
        }
        if let Some(phrase) = response.extensions_mut().get_mut::<ReasonPhrase>()
            && let Some(text) = self.masked(phrase.as_bytes()).and_then(|it| ReasonPhrase::try_from(it).ok())
        {
            *phrase = text;
        }
        if !is_success && let Some(body) = response.body().as_deref().and_then(|it| self.masked(it)) {
            *response.body_mut() = Some(body.into());
        }
        response
    }

    /// Masks a failure that quotes the response, such as that of an unusable redirect.
    pub(super) fn mask_exception(&self, exception: Exception) -> Exception {
        let Some(message) = exception.message().and_then(|it| self.masked(it.as_bytes())) else {
            return exception;
        };
        let masked = Exception::of(exception.kind().clone(), Some(String::from_utf8_lossy(&message).into()));
        exception
            .cause()
            .map(|it| self.mask_exception(it.clone()))
            .into_iter()
            .fold(masked, Exception::caused_by)
    }

    /// Masks the path and the query of a request that a redirect sends to another server.
    pub(super) fn mask_target(&self, request: &mut Request) {
        if let Some(target) = self.masked(request.uri().to_string().as_bytes()) {
            *request.uri_mut() = target.try_into().unwrap_or_default();
        }
    }

    /// `text` with an `x` for each byte of a credential. `None` if it has none.
    fn masked(&self, text: &[u8]) -> Option<Vec<u8>> {
        // A credential is ASCII, so without the zero bytes it is also found in UTF-16 and UTF-32.
        let mut narrow = Vec::from_iter(text.iter().copied().filter(|byte| *byte != 0));
        let mut is_found = false;
        for secret in self.tokens.iter().chain(self.login) {
            is_found |= mask(&mut narrow, secret, |rest| Some((*rest.first()?, 1)));
            is_found |= mask(&mut narrow, secret, first_unescaped);
        }
        is_found.then(|| {
            let mut masked = text.to_vec();
            masked.iter_mut().filter(|byte| **byte != 0).zip(narrow).for_each(|(byte, new)| *byte = new);
            masked
        })
    }
}

/// Overwrites each place where `text` reads as `secret`, and tells whether there was one. `first` reads one byte, and
/// gives it with the length of its spelling.
fn mask(text: &mut [u8], secret: &str, first: impl Fn(&[u8]) -> Option<(u8, usize)>) -> bool {
    let (mut plain, mut at) = (Vec::with_capacity(text.len()), 0);
    while let Some((byte, length)) = first(&text[at..]) {
        plain.push(byte);
        at += length;
    }
    let skip = |text: &[u8], from: usize, count: usize| {
        (0..count).fold(from, |at, _| at + first(&text[at..]).map_or(0, |(_, length)| length))
    };
    let (mut plain_end, mut end) = (0, 0);
    for place in memmem::find_iter(&plain, secret) {
        let start = skip(text, end, place - plain_end);
        (plain_end, end) = (place + secret.len(), skip(text, start, secret.len()));
        text[start..end].fill(b'x');
    }
    end > 0
}

/// Reads one byte, which may be escaped as in a URL, in JSON or in XML. Tokens often have `/`, `+` and `=`, and many
/// libraries escape these.
fn first_unescaped(text: &[u8]) -> Option<(u8, usize)> {
    let number = |digits: &[u8], radix| u8::from_str_radix(str::from_utf8(digits).ok()?, radix).ok();
    let reference = |start: usize, radix| {
        let end = start + text[start..].iter().take(6).position(|byte| *byte == b';')?;
        Some((number(&text[start..end], radix)?, end + 1))
    };
    let escaped = match text {
        [b'%', high, low, ..] | [b'\\', b'u', b'0', b'0', high, low, ..] => {
            number(&[*high, *low], 16).map(|byte| (byte, if text[0] == b'%' { 3 } else { 6 }))
        }
        [b'\\', byte @ (b'/' | b'"' | b'\\'), ..] => Some((*byte, 2)),
        [b'&', b'#', b'x' | b'X', ..] => reference(3, 16),
        [b'&', b'#', ..] => reference(2, 10),
        _ => None,
    };
    escaped.or(text.first().map(|byte| (*byte, 1)))
}
