//! Tells the point from separators of thousands, once all dots and commas have been seen.

use crate::error::Fault;
use crate::{Comma, ParseErrorKind, Syntax};

/// One dot or comma.
#[derive(Clone, Copy, Default)]
pub(super) struct Mark {
    pub digits_before: usize,
    pub offset: usize,
}

/// All that matters about the dots, or the commas, of a numeral, in constant space.
#[derive(Default)]
pub(super) struct Marks {
    count: usize,
    first: Mark,
    last: Mark,
    /// The offset of the first mark that is not three digits after the one before.
    irregular: Option<usize>,
}

pub(super) enum Point {
    At(Option<Mark>),
    Ambiguous(Mark),
}

impl Marks {
    pub fn push(&mut self, mark: Mark) {
        if self.count == 0 {
            self.first = mark;
        } else if mark.digits_before != self.last.digits_before + 3 {
            self.irregular.get_or_insert(mark.offset);
        }
        self.last = mark;
        self.count += 1;
    }

    fn as_point(&self) -> Result<Option<Mark>, Fault> {
        match self.count {
            0 => Ok(None),
            1 => Ok(Some(self.first)),
            _ => Err((ParseErrorKind::SecondPoint, self.last.offset)),
        }
    }

    fn as_thousands(&self, whole_len: usize, leading_zero: bool) -> Result<(), Fault> {
        let bad_start = leading_zero || !(1..=3).contains(&self.first.digits_before);
        let bad_end = self.last.digits_before + 3 != whole_len;
        let fault = (bad_start.then_some(self.first.offset))
            .or(self.irregular)
            .or(bad_end.then_some(self.last.offset));
        fault.map_or(Ok(()), |offset| Err((ParseErrorKind::Grouping, offset)))
    }
}

/// Finds the point of a numeral of `len` digits.
pub(super) fn find_point(
    dots: &Marks,
    commas: &Marks,
    len: usize,
    leading_zero: bool,
    syntax: Syntax,
) -> Result<Point, Fault> {
    if commas.count == 0 {
        let grouped = dots.count > 0 && dots.as_thousands(len, leading_zero).is_ok();
        return match dots.as_point() {
            _ if grouped
                && syntax.comma == Comma::Decimal
                && (dots.count > 1 || !syntax.fractional) =>
            {
                Ok(Point::At(None))
            }
            Err((_, offset)) if grouped => Err((ParseErrorKind::DottedThousands, offset)),
            point => point.map(Point::At),
        };
    }
    let comma_is_point = match syntax.comma {
        Comma::Decimal => true,
        Comma::Thousands => false,
        Comma::Auto if dots.count > 0 => commas.last.offset > dots.last.offset,
        Comma::Auto if commas.count > 1 => false,
        Comma::Auto => match commas.as_thousands(len, leading_zero) {
            Ok(()) if syntax.fractional => return Ok(Point::Ambiguous(commas.first)),
            grouped => grouped.is_err(),
        },
    };
    let (points, separators) = if comma_is_point {
        (commas, dots)
    } else {
        (dots, commas)
    };
    let point = points.as_point()?;
    if separators.count > 0 {
        separators.as_thousands(point.map_or(len, |p| p.digits_before), leading_zero)?;
    }
    Ok(Point::At(point))
}
