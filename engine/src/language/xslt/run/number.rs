//! `xsl:number`.

use super::patterns::ENTRY_BYTES;
use super::{Done, Frame, Run, Variable};
use crate::language::xpath::node::XPathNode;
use crate::language::xslt::document::Node;
use crate::language::xslt::stylesheet::{Level, Numbering};

/// The zeros of the scripts whose digits a format may use.
const ZEROS: &str = "0٠۰०০੦૦୦௦౦೦൦๐໐༠၀០０";

#[derive(Clone, Copy)]
pub(super) struct Memo {
    pub number: usize,
    /// False if what counts depends on the current node's name. A note then holds only at a node that counts.
    pub is_for_all: bool,
}

impl<'a> Run<'a> {
    /// How many of `nodes` count, before the first at which `stops` holds.
    ///
    /// Under `memo` it notes the count from each node onwards, and ends at one that has such a note. So to number all
    /// nodes of a list costs one walk, in whatever order they are asked for.
    pub(super) fn count(
        &self,
        nodes: impl Iterator<Item = Node<'a>>,
        memo: Option<Memo>,
        counts: impl Fn(Node<'a>) -> Done<bool>,
        stops: impl Fn(Node<'a>) -> Done<bool>,
    ) -> Done<usize> {
        let (mut walked, mut count) = (Vec::new(), 0);
        for node in nodes {
            self.limits.spend(1)?;
            if stops(node)? {
                break;
            }
            let is_counted = counts(node)?;
            if !is_counted && !memo.is_some_and(|memo| memo.is_for_all) {
                continue;
            }
            if let Some(known) =
                memo.and_then(|memo| self.memory.borrow().counts.get(&(memo.number, node.id())).copied())
            {
                count = known;
                break;
            }
            walked.push((node.id(), is_counted));
        }
        self.limits.keep(memo.map_or(0, |_| walked.len() * ENTRY_BYTES / 2))?;
        let mut memory = self.memory.borrow_mut();
        for (id, is_counted) in walked.into_iter().rev() {
            count += usize::from(is_counted);
            memory.counts.extend(memo.map(|memo| ((memo.number, id), count)));
        }
        Ok(count)
    }

    fn numbers(&self, numbering: &'a Numbering, frame: &Frame<'a, '_>) -> Done<Vec<usize>> {
        let current = frame.node;
        let counts = |node: Node<'a>| match &numbering.count {
            Some(pattern) => self.matches(pattern, node, &frame.locals),
            None => Ok(node.kind() == current.kind()
                && node.local_name() == current.local_name()
                && node.namespace() == current.namespace()),
        };
        let stops =
            |node| numbering.from.as_ref().map_or(Ok(false), |from| self.matches(from, node, &frame.locals));
        let memo = numbering.memo.map(|number| Memo { number, is_for_all: numbering.count.is_some() });
        if numbering.level == Level::Any {
            let earlier =
                (0..current.index).rev().map(|index| current.at(index)).filter(|node| node.is_content());
            return Ok(vec![self.count([current].into_iter().chain(earlier), memo, counts, stops)?]);
        }
        let mut numbers = Vec::new();
        for ancestor in current.ancestors_or_self() {
            if stops(ancestor)? {
                break;
            } else if counts(ancestor)? {
                numbers.push(1 + self.count(ancestor.previous_siblings(), memo, counts, |_| Ok(false))?);
                if numbering.level == Level::Single {
                    break;
                }
            }
        }
        numbers.reverse();
        Ok(numbers)
    }

    pub(super) fn number(&self, numbering: &'a Numbering, frame: &Frame<'a, '_>) -> Done<String> {
        let context = self.context(frame);
        let numbers = match numbering.value.as_ref().map(|value| context.number(value)).transpose()? {
            Some(value) if (-0.5..0.5).contains(&value) => return Ok("0".into()),
            // As in the JDK, a negative number counts as 0.
            Some(value) if value.is_finite() => vec![(value + 0.5) as usize],
            Some(value) => return Ok(Variable::Number(value).text().into_owned()),
            None => self.numbers(numbering, frame)?,
        };
        let (format, separator) =
            (context.text(&numbering.format)?, context.text(&numbering.grouping_separator)?);
        let style = Style {
            is_alphabetic: &*context.text(&numbering.letter_value)? == "alphabetic",
            separator: separator.chars().next(),
            group: context.text(&numbering.grouping_size)?.trim().parse().unwrap_or(0),
        };
        self.limits.make_room(8 * numbers.len() * format.len())?;
        Ok(style.format(&numbers, &format))
    }
}

struct Style {
    is_alphabetic: bool,
    separator: Option<char>,
    group: usize,
}

impl Style {
    fn format(&self, numbers: &[usize], format: &str) -> String {
        // Each token with the text before it. What is left then comes after the last number.
        let (mut tokens, mut rest) = (Vec::new(), format);
        while let Some((before, after)) = rest.find(char::is_alphanumeric).map(|start| rest.split_at(start)) {
            let (token, after) =
                after.split_at(after.find(|it: char| !it.is_alphanumeric()).unwrap_or(after.len()));
            tokens.push((before, token));
            rest = after;
        }
        let mut out = String::new();
        for (index, number) in numbers.iter().enumerate() {
            let (before, token) = tokens.get(index).or(tokens.last()).copied().unwrap_or((rest, "1"));
            out.push_str(if index > 0 && tokens.len() < 2 { "." } else { before });
            self.write(*number, token, &mut out);
        }
        if numbers.is_empty() { out } else { out + rest }
    }

    fn write(&self, number: usize, token: &str, out: &mut String) {
        let first = token.chars().next().unwrap_or('1');
        let last_letter = match first {
            'i' | 'I' if !self.is_alphabetic && (1..=4000).contains(&number) => {
                return out.push_str(&if first == 'I' {
                    roman(number)
                } else {
                    roman(number).to_lowercase()
                });
            }
            'i' | 'I' if !self.is_alphabetic => None,
            'a'..='z' => Some('z'),
            'A'..='Z' => Some('Z'),
            'α'..='ω' => Some('ω'),
            'а'..='я' => Some('я'),
            'А'..='Я' => Some('Я'),
            _ => None,
        };
        if let Some(last) = last_letter.filter(|_| number > 0 && Some(first) != last_letter) {
            let (letters, start, mut left) = (Vec::from_iter(first..=last), out.len(), number);
            while left > 0 {
                out.insert(start, letters[(left - 1) % letters.len()]);
                left = (left - 1) / letters.len();
            }
            return;
        }
        let zero = ZEROS.chars().map(u32::from).find(|zero| (*zero..zero + 10).contains(&first.into()));
        let (digits, width) = (number.to_string(), zero.map_or(1, |_| token.chars().count()));
        let padded = std::iter::repeat_n(b'0', width.saturating_sub(digits.len())).chain(digits.bytes());
        for (left, digit) in (0..width.max(digits.len())).rev().zip(padded) {
            out.extend(char::from_u32(zero.unwrap_or('0'.into()) + u32::from(digit - b'0')));
            out.extend(self.separator.filter(|_| self.group > 0 && left > 0 && left % self.group == 0));
        }
    }
}

fn roman(mut number: usize) -> String {
    let values = [1000, 900, 500, 400, 100, 90, 50, 40, 10, 9, 5, 4, 1];
    let mut out = String::new();
    for (value, letters) in values.into_iter().zip("M CM D CD C XC L XL X IX V IV I".split(' ')) {
        out.push_str(&letters.repeat(number / value));
        number %= value;
    }
    out
}
