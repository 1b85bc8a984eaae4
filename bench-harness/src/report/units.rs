//! Figures as people read them.

use worksheet::superscript;

use crate::registry::Unit;

/// The units that a quantity is shown in, ascending, each with its size.
pub fn multiples(unit: Unit) -> &'static [(f64, &'static str)] {
    match unit {
        Unit::Seconds => &[(1e-9, "ns"), (1e-6, "µs"), (1e-3, "ms"), (1.0, "s")],
        Unit::Bytes => &[(1.0, "B"), (1e3, "kB"), (1e6, "MB"), (1e9, "GB")],
        Unit::Count => &[(1.0, "")],
    }
}

/// The largest unit that leaves at least 1 of `value`.
pub fn multiple_for(value: f64, unit: Unit) -> (f64, &'static str) {
    let multiples = multiples(unit);
    *multiples
        .iter()
        .rfind(|(size, _)| value >= 0.9995 * size)
        .unwrap_or(&multiples[0])
}

/// Three significant figures, or all the figures of a whole part that has more.
pub fn three_figures(value: f64) -> String {
    if value == 0.0 {
        return "0".into();
    }
    if !(1e-4..1e15).contains(&value.abs()) {
        return format!("{value:.2e}");
    }
    match 2 - (value.abs() * 1.0005).log10().floor() as i32 {
        ..=0 if value > 0.0 => grouped(value.round() as u64),
        decimals => format!("{value:.*}", decimals.max(0) as usize),
    }
}

pub fn quantity(value: f64, unit: Unit) -> String {
    match multiple_for(value, unit) {
        (_, "") if value.fract() == 0.0 && value < 1e15 => grouped(value as u64),
        (_, "") => three_figures(value),
        (size, name) => format!("{} {name}", three_figures(value / size)),
    }
}

/// A round time, without trailing zeros.
pub fn seconds(value: f64) -> String {
    let (size, name) = multiple_for(value, Unit::Seconds);
    format!("{} {name}", (value / size * 1000.0).round() / 1000.0)
}

/// With commas between thousands.
pub fn grouped(number: u64) -> String {
    match number {
        ..1000 => number.to_string(),
        _ => format!("{},{:03}", grouped(number / 1000), number % 1000),
    }
}

/// A size, as a power of ten if it is a large one.
pub fn size(size: u64) -> String {
    match size.checked_ilog10() {
        Some(power @ 4..) if size == 10_u64.pow(power) => {
            format!("10{}", superscript(power.into()))
        }
        _ => grouped(size),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn quantities_have_three_figures_and_a_fitting_unit() {
        let times = [
            (0.0, "0 ns"),
            (4.2e-10, "0.420 ns"),
            (9.9996e-7, "1.00 µs"),
            (0.012_34, "12.3 ms"),
            (1234.0, "1,234 s"),
        ];
        for (value, text) in times {
            assert_eq!(quantity(value, Unit::Seconds), text);
        }
        assert_eq!(quantity(2.5e8, Unit::Bytes), "250 MB");
        assert_eq!(quantity(7.0, Unit::Count), "7");
        assert_eq!(quantity(1_000_002.5, Unit::Count), "1,000,003");
        assert_eq!(seconds(1.6), "1.6 s");
    }

    #[test]
    fn large_powers_of_ten_are_short() {
        assert_eq!(
            [0, 1000, 10_000, 65_537].map(size),
            ["0", "1,000", "10⁴", "65,537"]
        );
    }
}
