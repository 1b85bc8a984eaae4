//! Checks other programs' digits of √2.
//!
//! The text is cleaned, its main number located and read, and that compared with certified digits.
//! Then the rest of the text must hold no wrong copy of √2, and nothing like more digits.

mod clean;
mod extent;
mod locate;
mod number;
mod opening;
mod reader;
mod report;
mod start;
mod suspect;
#[cfg(test)]
mod tests;
mod text;

use std::borrow::Cow;
use std::cell::Cell;
use std::collections::BTreeMap;
use std::ops::Range;

use fixedpoint::Engine;

pub use report::{Mismatch, Report, Verdict};

use self::number::{CHANCE_BITS, LOOKAHEAD, Number};
use self::opening::Opening;
use self::text::line_at;
use crate::error::check_base;
use crate::{Digits, Error, Estimate, Observer, Request};

/// Newton's third step from 1 or 2 has five places right.
const FIRST_STEP_PLACES: usize = 6;

/// Checks the number in `text` against √2, in the base that the number shows.
///
/// # Errors
/// If the text holds no number.
pub fn check(text: &str) -> Result<Report, Error> {
    DigitFile::read(text, None)?.check(Engine::auto(), &|_, _| {})
}

/// The number in a text, found and ready to be checked.
///
/// It may be wrapped, indented, grouped, counted and coloured, stand between a title and a trailer
/// or in a table, and have a point, a comma or neither, a prefix such as `0x` and an exponent.
#[derive(Clone, Debug)]
pub struct DigitFile<'a> {
    text: Cow<'a, str>,
    given_base: Option<u32>,
    main: Number,
    /// The offsets of the main number and of all that are much like √2, in order.
    offsets: Vec<usize>,
}

/// What the copies of √2 beside the main number come to.
#[derive(Default)]
struct Survey {
    /// The offset of the first that is wrong.
    wrong: Option<usize>,
    /// Whether they are the steps of an iteration, whose result is the last.
    converges: bool,
}

impl<'a> DigitFile<'a> {
    /// Finds and reads the number. Without a `base`, its prefix or first digits tell. O(n) time.
    ///
    /// # Errors
    /// If the text holds no number, or `base` is out of range or contradicts a prefix.
    pub fn read(text: &'a str, base: Option<u32>) -> Result<Self, Error> {
        base.map_or(Ok(()), check_base)?;
        let text = clean::clean(text);
        let (start, mut offsets) = locate::find(&text, base)?;
        if let Some(given) = base.filter(|&given| given != start.base) {
            return Err(Error::BaseConflict {
                line: line_at(&text, start.offset),
                prefixed: start.base,
                given,
            });
        }
        offsets.retain(|offset| !(start.offset..start.body).contains(offset));
        offsets.push(start.offset);
        offsets.sort_unstable();
        offsets.dedup();
        let end = extent::end(&text, &start, &offsets);
        Ok(Self {
            main: Number::read(&text, start, end),
            text,
            given_base: base,
            offsets,
        })
    }

    /// The base of the number.
    #[must_use]
    pub fn base(&self) -> u32 {
        self.main.start.base
    }

    /// Roughly what [`check`](Self::check) would cost for a number that has its first digits.
    /// One that lacks them can cost twice as much.
    #[must_use]
    pub fn estimate(&self) -> Estimate {
        // A later copy is at most as long as the text that is left.
        let copies = self.offsets.last() != Some(&self.main.start.offset);
        let rest = if copies {
            self.text.len() - self.main.end
        } else {
            0
        };
        request(self.base(), self.main.symbols.len().max(rest)).estimate()
    }

    /// Computes as many certified places as the number has, and compares.
    ///
    /// # Errors
    /// If it has more than [`MAX_PLACES`](crate::MAX_PLACES).
    pub fn check(&self, engine: Engine, observer: Observer) -> Result<Report, Error> {
        let compute = |base, places| {
            request(base, places)
                .engine(engine)
                .compute_observed(observer)
        };
        // The places after those that were last asked for.
        let next = Cell::new([0; LOOKAHEAD]);
        let check = |number: &Number| {
            number.check(&self.text, &|places| {
                let digits = compute(number.start.base, places)?;
                let mut following = [0; LOOKAHEAD];
                digits.fill(places, &mut following);
                next.set(following);
                Ok(digits)
            })
        };
        let openings = Opening::all(self.given_base);
        let survey = self.survey(&openings, &compute)?;
        let (first, last) = (self.offsets[0], self.offsets[self.offsets.len() - 1]);
        let result = match survey.converges {
            true => self.number(last, &openings),
            false => Cow::Borrowed(&self.main),
        };
        let mut report = check(&result)?;
        if !report.is_correct() {
            return Ok(report);
        }
        if let Some(wrong) = survey.wrong.filter(|_| !survey.converges) {
            return check(&self.number(wrong, &openings));
        }

        let line = |offset| line_at(&self.text, offset);
        let rest = self.text[result.end..].find(char::is_alphanumeric);
        report.ignored_line = (survey.converges.then(|| line(first)))
            .or(report.ignored_line)
            .or_else(|| rest.map(|at| line(result.end + at)));
        if let Some(offset) = self.suspect(&result, &next.get(), !survey.converges, &openings) {
            report.verdict = Verdict::Unchecked { line: line(offset) };
        }
        Ok(report)
    }

    /// The number at one of the offsets.
    fn number(&self, offset: usize, openings: &[Opening]) -> Cow<'_, Number> {
        let copy = locate::copy_at(&self.text, offset, self.given_base, openings);
        let Some(start) = copy.filter(|_| offset != self.main.start.offset) else {
            return Cow::Borrowed(&self.main);
        };
        let end = extent::end(&self.text, &start, &self.offsets);
        let end = extent::copy_end(&self.text, &start, end);
        Cow::Owned(Number::read(&self.text, start, end))
    }

    fn survey(
        &self,
        openings: &[Opening],
        compute: &dyn Fn(u32, usize) -> Result<Digits, Error>,
    ) -> Result<Survey, Error> {
        let head = &self.text[..self.offsets[0]];
        let rough = |value: &str| head.contains(value) || head.contains(&value.replace('.', ","));
        let mut survey = Survey {
            wrong: None,
            converges: self.offsets.len() > 1 && rough("1.5") && rough("1.41"),
        };
        let mut known = BTreeMap::<u32, Digits>::new();
        let mut previous = None;
        for &offset in &self.offsets {
            // The main number has its own check, and only its place in an iteration counts here.
            if offset == self.main.start.offset && !survey.converges {
                continue;
            }
            let number = self.number(offset, openings);
            let (base, places) = (number.start.base, number.places().len());
            let have = known.get(&base).map(|digits| digits.places - LOOKAHEAD);
            if have.is_none_or(|have| have < places) {
                // Growing by half keeps a table of ever longer copies from taking quadratic time.
                known.insert(base, compute(base, places.max(have.unwrap_or(0) * 3 / 2))?);
            }
            let may_round = base != self.base() || places < self.main.places().len();
            let (right, acceptable) = number.agreement(&known[&base], may_round);
            if !acceptable {
                survey.wrong.get_or_insert(offset);
            }
            survey.converges &=
                previous.map_or(right <= FIRST_STEP_PLACES, |before| right >= before);
            previous = Some(right);
        }
        Ok(survey)
    }

    /// The offset of something that no number took in, and that looks like part of the result.
    /// `next` are the places of √2 after those of `result`. The text above the first copy counts
    /// only `from_top`.
    fn suspect(
        &self,
        result: &Number,
        next: &[u8],
        from_top: bool,
        openings: &[Opening],
    ) -> Option<usize> {
        let (base, places) = (result.start.base, result.places().len());
        let next = &next[..(CHANCE_BITS / f64::from(base).log2()).ceil() as usize];
        let in_gap = |gap: Range<usize>, is_after: bool| {
            let text = &self.text[gap.clone()];
            let found = suspect::long_run(text, base, places)
                .or_else(|| suspect::other_result(text, places))
                .or_else(|| suspect::continuation(text, next).filter(|_| is_after));
            found.map(|at| gap.start + at)
        };
        let head = &self.text[..self.offsets[0]];
        let in_head = suspect::other_result(head, places).filter(|_| from_top);
        let ends = self.offsets[1..].iter().copied().chain([self.text.len()]);
        in_head.or_else(|| {
            self.offsets
                .iter()
                .zip(ends)
                .find_map(|(&offset, next_offset)| {
                    let number = self.number(offset, openings);
                    let mut gaps = (number.passed.iter().cloned())
                        .chain(std::iter::once(number.end..next_offset.max(number.end)));
                    gaps.find_map(|gap| in_gap(gap, offset >= result.start.offset))
                })
        })
    }
}

fn request(base: u32, places: usize) -> Request {
    Request::new((places + LOOKAHEAD) as u64).base(base)
}
