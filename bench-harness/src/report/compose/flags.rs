//! The flags that compose a figure.

use console::parse_count;

use crate::registry::{Guide, Statistic};

/// Which charts, panels and series are drawn.
#[derive(Clone, Debug, Default, clap::Args)]
#[command(next_help_heading = "Choosing")]
pub struct Selection {
    /// Only these charts, by the names of their files
    #[arg(long = "chart", value_name = "LIST", allow_hyphen_values = true)]
    pub charts: Vec<String>,
    /// Only these panels, by letter, number or title
    #[arg(long = "panel", value_name = "LIST", allow_hyphen_values = true)]
    pub panels: Vec<String>,
    /// These series in this order, from all that the case measured
    #[arg(long, value_name = "LIST", allow_hyphen_values = true)]
    pub series: Vec<String>,
    /// Names the files of the one chart chosen, and of its tables
    #[arg(long, value_name = "NAME")]
    pub name: Option<String>,
}

/// What is changed in every chart that is drawn.
#[derive(Clone, Debug, Default, clap::Args)]
pub struct Edits {
    /// What a point shows of its samples, in place of each chart's own choice
    #[arg(long, value_enum, value_name = "NAME")]
    pub statistic: Option<Statistic>,
    /// Renames a series, or a folder of an overlay; may be repeated
    #[arg(long = "label", value_name = "OLD=NEW", allow_hyphen_values = true)]
    pub labels: Vec<String>,
    /// Only these sizes, such as 8..512, 1k.. or ..1e6
    #[arg(long, value_name = "LOW..HIGH", value_parser = parse_range)]
    pub range: Option<(u64, u64)>,
    /// The chart's title
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    pub title: Option<String>,
    /// The title of the axis of sizes
    #[arg(
        long,
        alias = "xlabel",
        value_name = "TEXT",
        allow_hyphen_values = true
    )]
    pub x_label: Option<String>,
    /// The title of the axis of values. The unit is added, unless it ends in one, such as (ms)
    #[arg(
        long,
        alias = "ylabel",
        value_name = "TEXT",
        allow_hyphen_values = true
    )]
    pub y_label: Option<String>,
    /// Slope guides, such as 'n^2,n^1.585,n log n', or none
    #[arg(long, alias = "guide", value_delimiter = ',', value_name = "LIST", value_parser = parse_guide)]
    pub guides: Vec<Option<Guide>>,
    /// Marks where one line overtakes another
    #[arg(long, overrides_with = "no_crossovers")]
    pub crossovers: bool,
    /// Marks no crossovers
    #[arg(long)]
    pub no_crossovers: bool,
}

pub(super) fn parse_range(typed: &str) -> Result<(u64, u64), String> {
    let (low, high) = typed
        .split_once("..")
        .ok_or("write it as LOW..HIGH, such as 8..512")?;
    let end = |text: &str, open| match text.trim() {
        "" => Ok(open),
        text => parse_count(text),
    };
    let (low, high) = (end(low, 0)?, end(high.trim_start_matches('='), u64::MAX)?);
    match low <= high {
        true => Ok((low, high)),
        false => Err(format!("it runs backwards; write {high}..{low}")),
    }
}

pub(super) fn parse_guide(typed: &str) -> Result<Option<Guide>, String> {
    let text = typed
        .to_lowercase()
        .replace("**", "^")
        .replace([' ', '*', '·', '(', ')', '{', '}'], "");
    let text = text.replace('²', "^2").replace('³', "^3");
    let factor = text.strip_suffix("logn").or(text.strip_suffix("-log-n"));
    let power = match factor.unwrap_or(&text) {
        "none" if factor.is_none() => return Ok(None),
        "" if factor.is_some() => Some(0.0),
        "n" => Some(1.0),
        power => power
            .trim_start_matches('n')
            .trim_start_matches('^')
            .parse()
            .ok(),
    };
    let power = power.filter(|power| (0.0..=8.0).contains(power));
    let power = power.ok_or(
        "a guide is n to a power from 0 to 8, perhaps times log n: n, n^2, n^1.585, 'n log n'",
    )?;
    let log = factor.is_some();
    Ok(Some(Guide { power, log }))
}

impl Selection {
    pub fn is_everything(&self) -> bool {
        self.charts.is_empty()
            && self.panels.is_empty()
            && self.series.is_empty()
            && self.name.is_none()
    }
}
