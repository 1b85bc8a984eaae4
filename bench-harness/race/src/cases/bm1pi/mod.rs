//! Conversion to and from base −1+i.

mod long;
mod short;

use bm1pi::{Complex, to_carthesian as decode};

use crate::registry::{Case, Chart, Panel, Scale, Tiles, View};

/// The twindragon shows all numbers of up to this many digits.
const DRAGON_DIGITS: u32 = 14;
/// Numbers of up to this many digits are too few to be told apart, and share one colour.
const DRAGON_CORE_DIGITS: u32 = 8;

/// From the plain loop to the widest vectors. A machine has those of its own architecture.
const MAIN_DECODERS: [&str; 7] = [
    "horner",
    "byte-pattern",
    "sse-matrix",
    "neon-matrix",
    "avx2",
    "avx512",
    "neon",
];
const SCALAR_DECODERS: [&str; 5] = ["bit-sum", "horner", "byte-pattern", "masks", "pext"];
const ENCODERS: [&str; 5] = ["division", "transducer", "avx2", "avx512", "neon"];

pub fn to_carthesian() -> Case {
    let summary = "Base −1+i to real and imaginary part: each kernel on 4,096 random patterns of \
                   up to 128 digits, and one number of any length, against a digit-at-a-time loop on num-bigint.";
    let title = "From base −1+i to real and imaginary part";
    Case::new("to-carthesian", summary)
        .sweep(short::decoding())
        .sweep(long::decoding())
        .chart(Chart::new(
            "to-carthesian",
            title,
            [kernels(&MAIN_DECODERS)],
        ))
        .chart(Chart::new(
            "to-carthesian-scalar",
            "Decoding base −1+i without vectors",
            [kernels(&SCALAR_DECODERS)],
        ))
        .chart(Chart::new(
            "to-carthesian-auto",
            "Decoding by the automatic choice",
            [automatic("horner")],
        ))
        .chart(Chart::new(
            "to-carthesian-long",
            "Decoding at any length, against Horner's rule on num-bigint",
            [Panel::new(long::SWEEP)],
        ))
        .chart(twindragon())
}

pub fn to_bm1pi() -> Case {
    let summary = "Real and imaginary part to base −1+i: each kernel on 4,096 random values of \
                   up to 128 digits and on one value again and again, and one number of any length, against a digit-at-a-time loop on num-bigint.";
    let title = "From real and imaginary part to base −1+i";
    Case::new("to-bm1pi", summary)
        .sweep(short::encoding())
        .sweep(long::encoding())
        .sweep(short::all_ones_encoded())
        .chart(Chart::new("to-bm1pi", title, [kernels(&ENCODERS)]))
        .chart(Chart::new(
            "to-bm1pi-auto",
            "Encoding by the automatic choice",
            [automatic("division")],
        ))
        .chart(Chart::new(
            "to-bm1pi-repetitions",
            "Encoding the value of 128 ones, mean of 15 runs",
            total_and_log(&ENCODERS),
        ))
        .chart(Chart::new(
            "to-bm1pi-long",
            "Encoding at any length, against repeated division on num-bigint",
            [Panel::new(long::SWEEP)],
        ))
}

pub fn to_carthesian_all_ones() -> Case {
    let name = "to-carthesian-all-ones";
    let summary = "Scalar against SIMD: the total time to decode the 128 ones again and again, as \
                   the mean of 15 runs. The optimiser sees neither input nor output.";
    let pair = total().only(["byte-pattern", "sse-matrix", "neon-matrix"]);
    Case::new(name, summary)
        .sweep(short::all_ones())
        .chart(Chart::new(
            name,
            "Decoding 128 ones, mean of 15 runs",
            total_and_log(&MAIN_DECODERS),
        ))
        .chart(Chart::new(
            "to-carthesian-all-ones-matrix",
            "Scalar against SIMD on 128 ones, mean of 15 runs",
            [pair],
        ))
        .chart(Chart::new(
            "to-carthesian-all-ones-kernels",
            "Every kernel on 128 ones, mean of 15 runs",
            [total().view(View::Bars)],
        ))
}

fn total() -> Panel {
    Panel::new(short::ALL_ONES).label("Total time").mean()
}

/// The total time of repeated conversions, and the same where the fastest can be told apart.
fn total_and_log(series: &[&str]) -> [Panel; 2] {
    let each = total().view(View::PerSize).label("Time per conversion");
    [
        total().title("Total time"),
        each.title("Time per conversion")
            .scales(Scale::Linear, Scale::Log),
    ]
    .map(|panel| panel.only(series))
}

fn kernels(series: &[&str]) -> Panel {
    let panel = Panel::new(short::SWEEP).only(series);
    panel.scales(Scale::Linear, Scale::Log)
}

fn automatic(plain_loop: &str) -> Panel {
    kernels(&short::AUTOMATIC).speed_up_over([plain_loop])
}

fn twindragon() -> Chart {
    let square = |bits: u128| {
        let Complex { re, im } = decode(bits);
        (re as i32, im as i32)
    };
    let mut tiles = Tiles::new("Real part", "Imaginary part").group(
        format!("up to {DRAGON_CORE_DIGITS} digits"),
        (0..1 << DRAGON_CORE_DIGITS).map(square),
    );
    for digits in DRAGON_CORE_DIGITS + 1..=DRAGON_DIGITS {
        let patterns = 1 << (digits - 1)..1 << digits;
        tiles = tiles.group(format!("{digits} digits"), patterns.map(square));
    }
    let title = format!("The twindragon: numbers of up to {DRAGON_DIGITS} digits in base −1+i");
    Chart::tiles("twindragon", &title, tiles)
}
