//! Fixed loops that measure the machine. They use none of our arithmetic.

use std::hint::black_box;
use std::time::Instant;

use wide::f32x4;

use crate::records::Readings;

/// Raise it with any change to a loop, so that `compare` takes no drift across the change.
pub const LOOPS: u32 = 1;
/// More than most last-level caches hold.
const MEMORY_WORDS: usize = 8 << 20;
const WORDS_A_READING: usize = 4096;

/// The clock and the yardsticks, which tests simulate.
pub trait Gauge {
    /// Seconds since some moment.
    fn now(&self) -> f64;

    fn read(&mut self) -> Readings;

    /// Busy, as a core that slept would start cold.
    fn wait_until(&mut self, moment: f64) {
        while self.now() < moment {
            self.read();
        }
    }
}

/// The real ones. Each loop takes a few microseconds.
pub struct Yardsticks {
    start: Instant,
    memory: Vec<u64>,
    position: usize,
}

impl Default for Yardsticks {
    fn default() -> Self {
        Self {
            start: Instant::now(),
            // Not zeros, which would all be one page.
            memory: vec![1; MEMORY_WORDS],
            position: 0,
        }
    }
}

impl Gauge for Yardsticks {
    fn now(&self) -> f64 {
        self.start.elapsed().as_secs_f64()
    }

    fn read(&mut self) -> Readings {
        self.position = (self.position + WORDS_A_READING) % MEMORY_WORDS;
        let words = &self.memory[self.position..][..WORDS_A_READING];
        // An interrupt can only slow a loop, and the loop's code may be cold at first.
        let best = |work: fn(u64) -> u64| nanoseconds(work).min(nanoseconds(work));
        Readings {
            memory: nanoseconds(|seed| words.iter().fold(seed, |sum, word| sum ^ word)),
            scalar: best(scalar),
            vector: best(vector),
            clock: best(clock),
        }
    }
}

fn nanoseconds(work: impl FnOnce(u64) -> u64) -> u32 {
    let start = Instant::now();
    black_box(work(black_box(3)));
    u32::try_from(start.elapsed().as_nanos()).map_or(u32::MAX, |taken| taken.max(1))
}

/// Each step waits for the last, so a neighbour on the core costs it nothing.
#[inline(never)]
fn clock(seed: u64) -> u64 {
    (0..4000).fold(seed, |x, _| x.wrapping_mul(x) ^ seed)
}

/// Enough independent work to fill the integer units. Wide products keep it out of vectors.
#[inline(never)]
fn scalar(seed: u64) -> u64 {
    let mut lanes: [u64; 8] = black_box([seed; 8]);
    for _ in 0..800 {
        for lane in &mut lanes {
            let product = u128::from(*lane) * u128::from(seed);
            *lane = (product as u64).wrapping_add(seed) ^ (product >> 64) as u64;
        }
    }
    black_box(lanes)[0]
}

/// Enough independent work to fill the floating-point units. Every lane tends to 2.
#[inline(never)]
fn vector(seed: u64) -> u64 {
    let (half, one) = black_box((f32x4::splat(0.5), f32x4::ONE));
    let mut lanes: [f32x4; 12] = black_box([f32x4::splat(seed as f32); 12]);
    for _ in 0..1500 {
        for lane in &mut lanes {
            *lane = *lane * half + one;
        }
    }
    black_box(lanes)[0].to_array()[0] as u64
}
