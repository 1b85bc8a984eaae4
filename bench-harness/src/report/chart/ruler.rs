//! An axis: its range, its ticks and their labels.

use worksheet::superscript;

use crate::registry::{Scale, Unit};
use crate::report::units;

/// Room at each end, as a share of the range, so that no marker sits on the frame.
const PADDING: f64 = 0.035;
/// The share of a log axis that is set apart for zero, where there is one.
const ZERO_SHARE: f64 = 0.11;

#[derive(Clone, Debug)]
pub(super) struct Ruler {
    pub title: String,
    is_log: bool,
    /// The share of the axis before its range begins.
    start: f64,
    /// In logarithms, on a log axis.
    ends: (f64, f64),
    pub ticks: Vec<(f64, String)>,
    pub minor_ticks: Vec<f64>,
}

impl Ruler {
    /// An axis over `values` with about `room` labels at most. A linear one starts at zero, and
    /// a log one shows a zero beyond a break. One with no positive value is always linear.
    pub fn new(label: &str, unit: Unit, scale: Scale, values: &[f64], room: usize) -> Self {
        let positive = values.iter().copied().filter(|&value| value > 0.0);
        let range = positive
            .clone()
            .reduce(f64::min)
            .zip(positive.reduce(f64::max));
        match (scale, range) {
            (Scale::Log, Some((least, greatest))) => {
                let mut ruler = Self::log(label, unit, least, greatest, room);
                if values.contains(&0.0) {
                    ruler.start = ZERO_SHARE;
                    ruler.ticks.insert(0, (0.0, "0".into()));
                }
                ruler
            }
            (_, range) => {
                let greatest = range.map_or(1.0, |(_, greatest)| greatest);
                Self::linear(label, unit, 0.0, greatest * (1.0 + PADDING), room)
            }
        }
    }

    pub fn linear(label: &str, unit: Unit, low: f64, high: f64, room: usize) -> Self {
        let (multiple, unit_name) = multiple_for(label, high / 2.0, unit);
        Self {
            title: title(label, unit_name),
            is_log: false,
            start: 0.0,
            ends: (low, high),
            ticks: even_ticks(low, high, multiple, room),
            minor_ticks: Vec::new(),
        }
    }

    fn log(label: &str, unit: Unit, least: f64, greatest: f64, room: usize) -> Self {
        let span = (greatest / least).log10();
        let padding = if span < 1e-3 { 0.35 } else { span * PADDING };
        let (low, high) = (least.log10() - padding, greatest.log10() + padding);
        let within = |value: &f64| (low..=high).contains(&value.log10());
        let decades = low.floor() as i32..=high.ceil() as i32;
        let multiples = |factors: &[f64]| -> Vec<f64> {
            let decade = |power| {
                factors
                    .iter()
                    .map(move |factor| factor * 10_f64.powi(power))
            };
            decades.clone().flat_map(decade).filter(within).collect()
        };

        // Past four decades plain figures grow long, and powers of ten take over.
        let (multiple, unit_name) = multiple_for(label, (least * greatest).sqrt() * 3.0, unit);
        let is_plain = low - multiple.log10() > -3.0 && high - multiple.log10() < 4.0;
        let (multiple, unit_name) = if is_plain {
            (multiple, unit_name)
        } else {
            multiple_for(label, 1.0, unit)
        };
        let label_of = |value: f64| match is_plain {
            true => (value, plain(value / multiple)),
            false => (value, scientific(value / multiple)),
        };
        let (powers, rounds) = (multiples(&[1.0]), multiples(&[1.0, 2.0, 5.0]));
        let ticks = if rounds.len() < 3 {
            even_ticks(10_f64.powf(low), 10_f64.powf(high), multiple, room.min(5))
        } else if powers.len() < 2 || (powers.len() < 3 && rounds.len() <= room) {
            rounds.into_iter().map(label_of).collect()
        } else {
            let step = powers.len().div_ceil(room.max(2)) as i32;
            let kept = powers
                .iter()
                .filter(|power| power.log10().round() as i32 % step == 0);
            kept.copied().map(label_of).collect()
        };
        let factors: &[f64] = if high - low < 11.0 {
            &[1., 2., 3., 4., 5., 6., 7., 8., 9.]
        } else {
            &[1.0]
        };
        Self {
            title: title(label, unit_name),
            is_log: true,
            start: 0.0,
            ends: (low, high),
            ticks,
            minor_ticks: multiples(factors),
        }
    }

    /// Where the axis is broken, between zero and the rest.
    pub fn gap(&self) -> Option<f64> {
        (self.start > 0.0).then_some((PADDING + self.start) / 2.0)
    }

    /// From 0 at the low end to 1 at the high end.
    pub fn place(&self, value: f64) -> f64 {
        match self.gap() {
            Some(_) if value == 0.0 => PADDING / 2.0,
            _ => self.reach(value).clamp(self.start, 1.0),
        }
    }

    /// Like [`Self::place`], and on beyond the ends.
    pub fn reach(&self, value: f64) -> f64 {
        let along = if self.is_log { value.log10() } else { value };
        self.start + (1.0 - self.start) * (along - self.ends.0) / (self.ends.1 - self.ends.0)
    }

    /// The inverse of [`Self::reach`].
    pub fn value(&self, place: f64) -> f64 {
        let along =
            self.ends.0 + (place - self.start) / (1.0 - self.start) * (self.ends.1 - self.ends.0);
        if self.is_log {
            10_f64.powf(along)
        } else {
            along
        }
    }
}

/// The unit that suits `value`. A label that ends in a unit decides it, and needs none added.
fn multiple_for(label: &str, value: f64, unit: Unit) -> (f64, &'static str) {
    let ending = label
        .replace('μ', "µ")
        .replace("(us)", "(µs)")
        .replace('[', "(")
        .replace(']', ")");
    let named = units::multiples(unit)
        .iter()
        .find(|(_, name)| ending.ends_with(&format!("({name})")));
    named.map_or_else(|| units::multiple_for(value, unit), |&(size, _)| (size, ""))
}

fn title(label: &str, unit_name: &str) -> String {
    match unit_name {
        "" => label.into(),
        _ => format!("{label} ({unit_name})"),
    }
}

/// Steps of 1, 2 or 5 times a power of ten, labelled in units of `multiple`.
fn even_ticks(low: f64, high: f64, multiple: f64, room: usize) -> Vec<(f64, String)> {
    let least_step = (high - low) / room.max(2) as f64;
    let power = 10_f64.powf(least_step.log10().floor());
    let mut steps = [1.0, 2.0, 5.0].into_iter().map(|factor| factor * power);
    let step = steps
        .find(|&step| step >= least_step)
        .unwrap_or(10.0 * power);
    let is_plain = high / multiple < 1e6 && step / multiple > 1e-5;
    let tick = |index: i64| {
        let value = index as f64 * step;
        let label = if is_plain { plain } else { scientific };
        (value, label(value / multiple))
    };
    ((low / step).ceil() as i64..=(high / step).floor() as i64)
        .map(tick)
        .collect()
}

fn plain(value: f64) -> String {
    let rounded = (value.abs() * 1e6).round() / 1e6;
    let sign = if value < 0.0 { "−" } else { "" };
    match rounded.fract() == 0.0 {
        true => format!("{sign}{}", units::grouped(rounded as u64)),
        false => format!("{sign}{rounded}"),
    }
}

fn scientific(value: f64) -> String {
    if value == 0.0 {
        return "0".into();
    }
    let power = (value.abs().log10() + 1e-9).floor();
    match (
        plain(value / 10_f64.powf(power)).as_str(),
        superscript(power as i64),
    ) {
        ("1", power) => format!("10{power}"),
        (factor, power) => format!("{factor}×10{power}"),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn labels(unit: Unit, scale: Scale, values: &[f64]) -> String {
        let ruler = Ruler::new("T", unit, scale, values, 6);
        let labels: Vec<&str> = ruler
            .ticks
            .iter()
            .map(|(_, label)| label.as_str())
            .collect();
        format!("{}: {}", ruler.title, labels.join(" "))
    }

    #[test]
    fn ticks_are_round_and_the_title_has_the_unit() {
        assert_eq!(
            labels(Unit::Seconds, Scale::Linear, &[0.042]),
            "T (ms): 0 10 20 30 40"
        );
        assert_eq!(
            labels(Unit::Count, Scale::Linear, &[20_000.0]),
            "T: 0 5,000 10,000 15,000 20,000"
        );
        assert_eq!(
            labels(Unit::Seconds, Scale::Log, &[1e-8, 1.0]),
            "T (s): 10⁻⁸ 10⁻⁶ 10⁻⁴ 10⁻² 10⁰"
        );
        assert_eq!(
            labels(Unit::Bytes, Scale::Log, &[3e6, 2e9]),
            "T (MB): 10 100 1,000"
        );
        assert_eq!(
            labels(Unit::Seconds, Scale::Log, &[2e-6, 3e-5]),
            "T (µs): 2 5 10 20"
        );
    }

    #[test]
    fn zero_has_a_place_on_a_log_axis_and_a_title_may_choose_the_unit() {
        let ruler = Ruler::new(
            "Time (ms)",
            Unit::Seconds,
            Scale::Log,
            &[0.0, 1.0, 100.0],
            6,
        );
        assert!(ruler.place(0.0) < ruler.gap().unwrap() && ruler.gap().unwrap() < ruler.place(1.0));
        assert!((ruler.value(ruler.place(10.0)) - 10.0).abs() < 1e-9);
        assert_eq!(ruler.title, "Time (ms)");
        assert_eq!(ruler.ticks[..2], [(0.0, "0".into()), (1.0, "10³".into())]);
    }

    #[test]
    fn narrow_single_zero_and_empty_ranges_have_ticks() {
        let ranges: [&[f64]; 6] = [
            &[],
            &[0.0],
            &[7e-3],
            &[3.1, 3.3],
            &[0.0, 1e30],
            &[1e-30, 1e30],
        ];
        for (values, scale) in ranges
            .iter()
            .flat_map(|values| [(values, Scale::Log), (values, Scale::Linear)])
        {
            let ruler = Ruler::new("T", Unit::Seconds, scale, values, 6);
            assert!((2..=8).contains(&ruler.ticks.len()), "{ruler:?}");
            assert!(
                ruler
                    .ticks
                    .is_sorted_by(|a, b| ruler.place(a.0) < ruler.place(b.0) && a.1 != b.1),
                "{ruler:?}"
            );
        }
    }
}
