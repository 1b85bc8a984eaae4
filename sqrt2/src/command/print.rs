//! `sqrt2 PLACES`.

use std::io::{self, Write};
use std::time::{Duration, Instant};

use console::Failure;
use sqrt2::{Digits, Engine, Estimate, Layout, Method, Request};
use worksheet::Format;

use super::arguments::{Machine, Print};
use super::bar::Bar;
use super::{resources, trace};

pub fn run(print: &Print, machine: &Machine) -> Result<(), Failure> {
    let start = Instant::now();
    let places = print.places.expect("clap requires PLACES");
    let request = request(places, print)?;
    if let Some(format) = print.working.trace {
        return traced(places, print, machine, format);
    }
    let layout = (Layout::new().group(print.group.unwrap_or(0))).line(print.line.unwrap_or(0));

    let computing = request.estimate();
    if let Some(variant) = print.variant {
        let work = format_args!("{places} places by the {variant} variant");
        resources::admit_quadratic(work, computing.seconds)?;
    }
    let verifying = (print.verify).then(|| Estimate::verifying(places, print.base));
    let seconds = computing.seconds + verifying.map_or(0.0, |cost| cost.seconds);
    let bytes = |threads| {
        let on_threads = |cost: Estimate| cost.with_threads(threads).bytes;
        let with_text = verifying.map(|cost| on_threads(cost).saturating_add(layout.bytes(places)));
        on_threads(computing).max(with_text.unwrap_or(0))
    };
    let parallel = print.variant.is_none();
    let engine = resources::admit(format_args!("{places} places"), bytes, parallel, machine)?;
    let output = print.output.open()?;

    let bar = Bar::new(seconds);
    let observer = |phase: sqrt2::Phase, fraction| bar.show(phase.name(), fraction);
    let digits = (request.engine(engine).compute_observed(&observer)).map_err(Failure::input)?;
    let mut timings: Vec<_> = digits
        .timings()
        .iter()
        .map(|&(p, t)| (p.name(), t))
        .collect();

    let writing;
    if print.verify {
        bar.show("verify", 0.0);
        let verifying = Instant::now();
        let text = verified_text(digits, layout, engine)?;
        timings.push(("verify", verifying.elapsed()));
        drop(bar);
        writing = Instant::now();
        output.write(|out| out.write_all(text.as_bytes()))?;
        note(&format!("verified: {places} places, by squaring\n"));
    } else {
        drop(bar);
        writing = Instant::now();
        output.write(|out| digits.write_to(out, layout))?;
    }
    if print.time {
        timings.extend([("write", writing.elapsed()), ("total", start.elapsed())]);
        note(&timings.into_iter().map(timing_line).collect::<String>());
    }
    Ok(())
}

fn traced(places: u64, print: &Print, machine: &Machine, format: Format) -> Result<(), Failure> {
    let engine = resources::engine(machine)?.single_threaded();
    let output = print.output.open()?;
    let (sheet, digits) = trace::root(places, print.base, print.method, print.variant)?;
    if print.verify && !sqrt2::verify(&digits, print.base, engine) {
        return Err(not_verified());
    }
    output.write(|out| out.write_all(sheet.render(format).as_bytes()))?;
    if print.verify {
        note(&format!("verified: {places} places, by squaring\n"));
    }
    Ok(())
}

fn request(places: u64, print: &Print) -> Result<Request, Failure> {
    let request = Request::new(places).base(print.base);
    match (print.method, print.variant) {
        (method, None) => Ok(request.method(method.unwrap_or_default())),
        (None | Some(Method::Pell), Some(variant)) => Ok(request.variant(variant)),
        (Some(method), Some(_)) => Err(Failure::input(format_args!(
            "the variants are versions of the pell method, not of {method}; \
             leave out --method or --variant"
        ))),
    }
}

/// The very bytes to print, once they are proved.
fn verified_text(digits: Digits, layout: Layout, engine: Engine) -> Result<String, Failure> {
    let (len, base) = (layout.bytes(digits.places()) as usize, digits.base());
    let mut text = Vec::with_capacity(len);
    digits.write_to(&mut text, layout)?;
    drop(digits);
    fixedpoint::release_scratch();
    let proved = |text: &String| text.len() == len && sqrt2::verify(text, base, engine);
    String::from_utf8(text)
        .ok()
        .filter(proved)
        .ok_or_else(not_verified)
}

fn not_verified() -> Failure {
    Failure::run(
        "verification failed, so nothing was written: the digits are not those of √2; \
         this is a fault in the program or the hardware",
    )
}

fn timing_line((phase, time): (&str, Duration)) -> String {
    format!("{phase:<8}{:>12.6} s\n", time.as_secs_f64())
}

/// Writes to standard error, whose loss is no reason to fail.
pub fn note(text: &str) {
    let _ = io::stderr().write_all(text.as_bytes());
}
