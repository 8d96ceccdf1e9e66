//! `format-number`, with the patterns and the rounding of Java's `DecimalFormat`.

/// The most digits that Java writes after the point.
const MAX_FRACTION: usize = 340;

/// An `xsl:decimal-format`.
#[derive(Clone)]
pub(super) struct Symbols {
    pub decimal: char,
    pub grouping: char,
    pub minus: char,
    pub percent: char,
    pub per_mille: char,
    pub zero: char,
    pub digit: char,
    pub separator: char,
    pub infinity: String,
    pub not_a_number: String,
}

impl Default for Symbols {
    fn default() -> Self {
        Self {
            decimal: '.',
            grouping: ',',
            minus: '-',
            percent: '%',
            per_mille: '‰',
            zero: '0',
            digit: '#',
            separator: ';',
            infinity: "Infinity".into(),
            not_a_number: "NaN".into(),
        }
    }
}

/// The positive or the negative half of a pattern.
#[derive(Default)]
struct Half {
    prefix: String,
    /// The pattern of the number, in the default symbols.
    digits: String,
    suffix: String,
    multiplier: Option<f64>,
    exponent_digits: usize,
}

pub(super) struct DecimalFormat {
    symbols: Symbols,
    positive: Half,
    negative: Half,
    min_integer: usize,
    max_integer: usize,
    min_fraction: usize,
    max_fraction: usize,
    group: usize,
}

fn halves(pattern: &str, symbols: &Symbols) -> Option<Vec<Half>> {
    let (mut all, mut half, mut is_quoted) = (Vec::new(), Half::default(), false);
    let mut characters = pattern.chars().peekable();
    let special =
        [(symbols.digit, '#'), (symbols.zero, '0'), (symbols.grouping, ','), (symbols.decimal, '.')];
    while let Some(character) = characters.next() {
        let affix = if half.digits.is_empty() { &mut half.prefix } else { &mut half.suffix };
        if character == '\'' {
            match characters.next_if_eq(&'\'') {
                Some(quote) => affix.push(quote),
                None => is_quoted = !is_quoted,
            }
        } else if is_quoted {
            affix.push(character);
        } else if let Some((_, plain)) = special.iter().find(|(symbol, _)| *symbol == character) {
            half.digits.push(*plain);
        } else if character == 'E' && !half.digits.is_empty() && half.suffix.is_empty() {
            half.exponent_digits = std::iter::from_fn(|| characters.next_if_eq(&symbols.zero)).count();
            if half.exponent_digits == 0 {
                return None;
            }
        } else if character == symbols.separator {
            all.push(std::mem::take(&mut half));
        } else {
            let affix = if half.digits.is_empty() { &mut half.prefix } else { &mut half.suffix };
            affix.push(character);
            let multiplier = [(symbols.percent, 100.0), (symbols.per_mille, 1000.0)];
            if let Some((_, multiplier)) = multiplier.iter().find(|(symbol, _)| *symbol == character)
                && half.multiplier.replace(*multiplier).is_some()
            {
                return None;
            }
        }
    }
    all.push(half);
    (!is_quoted && all.len() <= 2).then_some(all)
}

impl DecimalFormat {
    /// `None` if the pattern is malformed.
    pub fn new(pattern: &str, symbols: &Symbols) -> Option<Self> {
        let mut halves = halves(pattern, symbols)?.into_iter();
        let positive = halves.next()?;
        let differs = |it: &Half| {
            !it.digits.is_empty() && (&it.prefix, &it.suffix) != (&positive.prefix, &positive.suffix)
        };
        let negative = halves.next().filter(differs).unwrap_or_else(|| Half {
            prefix: format!("{}{}", symbols.minus, positive.prefix),
            suffix: positive.suffix.clone(),
            ..Half::default()
        });
        let (grouped, fraction) = positive.digits.split_once('.').unwrap_or((&positive.digits, ""));
        let integer = grouped.replace(',', "");
        let is_malformed = integer.contains("0#") || fraction.contains("#0") || fraction.contains(['.', ',']);
        if is_malformed || grouped.ends_with(',') {
            return None;
        }
        let (mut min_integer, mut min_fraction) =
            (integer.matches('0').count(), fraction.matches('0').count());
        // Java reads `#.##` as `0.##`, and `.##` as `.0#`.
        if !positive.digits.contains('0') && positive.digits.contains('.') {
            *(if integer.is_empty() { &mut min_fraction } else { &mut min_integer }) = 1;
        }
        Some(Self {
            symbols: symbols.clone(),
            min_integer,
            max_integer: integer.len(),
            min_fraction,
            max_fraction: if pattern.is_empty() { MAX_FRACTION } else { fraction.len().min(MAX_FRACTION) },
            group: grouped
                .rsplit_once(',')
                .map_or(if pattern.is_empty() { 3 } else { 0 }, |(_, last)| last.len()),
            positive,
            negative,
        })
    }

    pub fn format(&self, number: f64) -> String {
        if number.is_nan() {
            return self.symbols.not_a_number.clone();
        }
        let half = if number.is_sign_negative() { &self.negative } else { &self.positive };
        let (mut out, number) = (half.prefix.clone(), number.abs() * self.positive.multiplier.unwrap_or(1.0));
        if number.is_infinite() {
            out.push_str(&self.symbols.infinity);
        } else if self.positive.exponent_digits > 0 {
            self.write_scientific(number, &mut out);
        } else {
            let mut text = number.to_string();
            if text.split_once('.').is_some_and(|(_, fraction)| fraction.len() > self.max_fraction) {
                // As in Java, this rounds the exact binary value, and a true half to the even digit.
                text = format!("{number:.*}", self.max_fraction);
            }
            let (integer, fraction) = text.split_once('.').unwrap_or((&text, ""));
            self.write(integer.trim_start_matches('0'), fraction, self.group, &mut out);
        }
        out + &half.suffix
    }

    fn write_scientific(&self, number: f64, out: &mut String) {
        // Here Java rounds the half of a whole number up.
        let nudged = if number >= 1.0 && number.fract() == 0.0 && self.max_integer + self.max_fraction < 15 {
            number.next_up().min(f64::MAX)
        } else {
            number
        };
        let significant = (self.max_integer + self.max_fraction).clamp(1, 17);
        let text = format!("{nudged:.*e}", significant - 1);
        let (mantissa, exponent) = text.split_once('e').unwrap_or_default();
        let exponent = exponent.parse::<isize>().unwrap_or_default();
        // With optional digits before the point, the exponent is a multiple of the number of digits there.
        let before = match self.max_integer > self.min_integer.max(1) {
            true => exponent.rem_euclid(self.max_integer as isize) as usize + 1,
            false => self.max_integer,
        };
        let digits = format!("{:0<before$}", mantissa.replace('.', ""));
        self.write(&digits[..before], &digits[before..], 0, out);
        let exponent = if number == 0.0 { 0 } else { exponent + 1 - before as isize };
        out.push('E');
        out.extend((exponent < 0).then_some(self.symbols.minus));
        let digits = exponent.abs().to_string();
        let padding = std::iter::repeat_n(b'0', self.positive.exponent_digits.saturating_sub(digits.len()));
        out.extend(padding.chain(digits.bytes()).map(|digit| self.digit(digit)));
    }

    fn digit(&self, ascii: u8) -> char {
        char::from_u32(u32::from(self.symbols.zero) + u32::from(ascii - b'0')).unwrap_or(ascii.into())
    }

    fn write(&self, integer: &str, fraction: &str, group: usize, out: &mut String) {
        let fraction = fraction.trim_end_matches('0');
        let has_fraction = !fraction.is_empty() || self.min_fraction > 0;
        let width = integer.len().max(self.min_integer).max((!has_fraction).into());
        let padded = std::iter::repeat_n(b'0', width - integer.len()).chain(integer.bytes());
        for (left, digit) in (0..width).rev().zip(padded) {
            out.push(self.digit(digit));
            out.extend((group > 0 && left > 0 && left % group == 0).then_some(self.symbols.grouping));
        }
        out.extend((has_fraction || self.positive.digits.ends_with('.')).then_some(self.symbols.decimal));
        let padding = std::iter::repeat_n(b'0', self.min_fraction.saturating_sub(fraction.len()));
        out.extend(fraction.bytes().chain(padding).map(|digit| self.digit(digit)));
    }
}
