//! What a case wants drawn. Records keep these descriptions, so drawing needs no registry.

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "kebab-case")]
pub enum Scale {
    Linear,
    Log,
}

/// What a sweep's size is.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Axis {
    /// With the unit, as in "Operand length (64-bit limbs)". Empty if the results have no size.
    pub label: String,
    /// The scale of both axes, where a panel does not say otherwise.
    pub scale: Scale,
}

impl Axis {
    pub fn log(label: &str) -> Self {
        let (label, scale) = (label.into(), Scale::Log);
        Self { label, scale }
    }

    pub fn linear(label: &str) -> Self {
        let (label, scale) = (label.into(), Scale::Linear);
        Self { label, scale }
    }
}

/// How a point's samples become a line and a band.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "kebab-case")]
pub enum Statistic {
    /// The lower quartile of the calm samples, at the run's usual clock speed, in a band from their lowest decile to their median.
    Undisturbed,
    /// The least sample, with no band.
    #[cfg_attr(feature = "cli", value(alias = "min"))]
    Least,
    /// The median, in a band from the first quartile to the third.
    #[default]
    Median,
    /// The mean, in a band of one standard deviation each way.
    Mean,
}

/// What a panel shows of its metric.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum View {
    #[default]
    Value,
    /// The value divided by the size.
    PerSize,
    /// The least value among these series, divided by the value.
    SpeedUpOver(Vec<String>),
    /// A bar for each series that reached the largest size, the least first.
    Bars,
    /// Each series' phases as a stacked bar, at the largest size that all reached.
    Phases,
}

/// A slope to compare lines with: n to a power, perhaps times log n.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Guide {
    pub power: f64,
    pub log: bool,
}

impl Guide {
    pub const SQUARE: Self = Self::power(2.0);
    pub const KARATSUBA: Self = Self::power(1.585);
    pub const N_LOG_N: Self = Self {
        power: 1.0,
        log: true,
    };

    pub const fn power(power: f64) -> Self {
        Self { power, log: false }
    }
}

/// One pair of axes.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Panel {
    pub sweep: String,
    pub title: String,
    pub metric: String,
    /// The quantity, to which the unit is added. Empty for "Time" or "Time per value".
    pub label: String,
    pub view: View,
    /// `None` for the one that suits the series.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub statistic: Option<Statistic>,
    /// The series to show, in the legend's order, beside the user's own. Empty for all.
    pub series: Vec<String>,
    pub size_range: Option<(u64, u64)>,
    pub x_scale: Option<Scale>,
    pub y_scale: Option<Scale>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub guides: Vec<Guide>,
    /// Whether to mark where one line overtakes another.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub crossovers: bool,
}

fn strings(names: impl IntoIterator<Item = impl ToString>) -> Vec<String> {
    names.into_iter().map(|name| name.to_string()).collect()
}

impl Panel {
    /// The time of every series of `sweep`.
    pub fn new(sweep: &str) -> Self {
        Self {
            sweep: sweep.into(),
            metric: super::TIME.into(),
            ..Self::default()
        }
    }

    /// Needed where a chart has several panels.
    pub fn title(mut self, title: &str) -> Self {
        self.title = title.into();
        self
    }

    /// Shows another metric, such as a count, under the axis title `label`.
    pub fn metric(mut self, metric: &str, label: &str) -> Self {
        self.metric = metric.into();
        self.label(label)
    }

    pub fn label(mut self, label: &str) -> Self {
        self.label = label.into();
        self
    }

    pub fn view(self, view: View) -> Self {
        Self { view, ..self }
    }

    pub fn speed_up_over(self, series: impl IntoIterator<Item = impl ToString>) -> Self {
        self.view(View::SpeedUpOver(strings(series)))
    }

    pub fn mean(mut self) -> Self {
        self.statistic = Some(Statistic::Mean);
        self
    }

    pub fn only(mut self, series: impl IntoIterator<Item = impl ToString>) -> Self {
        self.series = strings(series);
        self
    }

    pub fn sizes(mut self, least: u64, greatest: u64) -> Self {
        self.size_range = Some((least, greatest));
        self
    }

    pub fn guides(mut self, guides: impl Into<Vec<Guide>>) -> Self {
        self.guides = guides.into();
        self
    }

    pub fn crossovers(mut self) -> Self {
        self.crossovers = true;
        self
    }

    pub fn scales(mut self, x: Scale, y: Scale) -> Self {
        (self.x_scale, self.y_scale) = (Some(x), Some(y));
        self
    }
}

/// Unit squares of the integer plane that share a colour.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct TileGroup {
    pub name: String,
    /// `(x, y, n)` stands for the `n` squares centred on `(x, y)`, `(x + 1, y)`, …
    pub runs: Vec<(i32, i32, u16)>,
}

/// A drawing on the integer plane, at the same scale in both directions.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Tiles {
    pub x_label: String,
    pub y_label: String,
    /// Coloured in order, from dark to light.
    pub groups: Vec<TileGroup>,
}

impl Tiles {
    pub fn new(x_label: &str, y_label: &str) -> Self {
        Self {
            x_label: x_label.into(),
            y_label: y_label.into(),
            groups: Vec::new(),
        }
    }

    /// Adds the squares centred on these `(x, y)`.
    pub fn group(
        mut self,
        name: impl ToString,
        points: impl IntoIterator<Item = (i32, i32)>,
    ) -> Self {
        let mut points: Vec<_> = points.into_iter().collect();
        points.sort_unstable_by_key(|&(x, y)| (y, x));
        let mut runs: Vec<(i32, i32, u16)> = Vec::new();
        for (x, y) in points {
            match runs.last_mut() {
                Some((start, row, n))
                    if (*start + i32::from(*n), *row) == (x, y) && *n < u16::MAX =>
                {
                    *n += 1;
                }
                _ => runs.push((x, y, 1)),
            }
        }
        let name = name.to_string();
        self.groups.push(TileGroup { name, runs });
        self
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Figure {
    /// Two to a row, above one legend.
    Panels(Vec<Panel>),
    Tiles(Tiles),
}

/// One picture file.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Chart {
    /// The file's name, without extension.
    pub name: String,
    pub title: String,
    pub figure: Figure,
}

impl Chart {
    pub fn new(name: &str, title: &str, panels: impl Into<Vec<Panel>>) -> Self {
        let (name, title, figure) = (name.into(), title.into(), Figure::Panels(panels.into()));
        Self {
            name,
            title,
            figure,
        }
    }

    pub fn tiles(name: &str, title: &str, tiles: Tiles) -> Self {
        let (name, title, figure) = (name.into(), title.into(), Figure::Tiles(tiles));
        Self {
            name,
            title,
            figure,
        }
    }

    pub fn panels(&self) -> &[Panel] {
        match &self.figure {
            Figure::Panels(panels) => panels,
            Figure::Tiles(_) => &[],
        }
    }
}
