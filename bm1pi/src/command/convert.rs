//! `to-cartesian` and `to-bm1pi` as queues of values for the batch kernels.

use std::io::{self, Write};

use bm1pi::{
    BatchError, Bm1pi, Complex, Decoder, Encoder, Gaussian, format_gaussian, parse_gaussian,
    parse_part,
};
use num_traits::ToPrimitive;

use super::{arguments::Base, pattern::Notation, table::Cells};

/// Reads values one by one, and writes a line for each, in order.
pub trait Converter: Cells {
    /// Queues a value.
    fn push(&mut self, value: Self::Value);
    /// Converts and writes all that is queued.
    fn drain(&mut self, out: &mut impl Write) -> io::Result<()>;
}

/// Short values side by side for a kernel. A long value has a stand-in among them.
#[derive(Default)]
struct Queue<Short> {
    short: Vec<Short>,
    /// Each with the index of its stand-in.
    long: Vec<(usize, Bm1pi)>,
}

impl<Short: Default> Queue<Short> {
    fn push_long(&mut self, number: Bm1pi) {
        self.long.push((self.short.len(), number));
        self.short.push(Short::default());
    }

    /// Empties the queue, giving for each place its long value if it has one.
    fn drain(&mut self) -> impl Iterator<Item = Option<Bm1pi>> {
        let mut long = self.long.drain(..).peekable();
        let places = self.short.drain(..).enumerate();
        places.map(move |(index, _)| {
            long.next_if(|(at, _)| *at == index)
                .map(|(_, number)| number)
        })
    }
}

pub struct Decoding {
    decoder: Decoder,
    base: Base,
    notation: Notation,
    queue: Queue<u128>,
}

impl Decoding {
    pub fn new(decoder: Decoder, base: Base, notation: Notation) -> Self {
        Self {
            decoder,
            base,
            notation,
            queue: Queue::default(),
        }
    }
}

impl Cells for Decoding {
    type Value = Bm1pi;
    const PAIRS: bool = false;

    fn one(&self, typed: &str) -> Result<Bm1pi, String> {
        self.notation.read(typed)
    }
}

impl Converter for Decoding {
    fn push(&mut self, number: Bm1pi) {
        match number.to_bits() {
            Ok(bits) => self.queue.short.push(bits),
            Err(_) => self.queue.push_long(number),
        }
    }

    fn drain(&mut self, out: &mut impl Write) -> io::Result<()> {
        let mut values = vec![Complex::default(); self.queue.short.len()];
        self.decoder.decode_batch(&self.queue.short, &mut values);
        for (long, z) in self.queue.drain().zip(values) {
            if let Some(number) = long {
                let z = self.base.reflect(number.to_gaussian());
                writeln!(out, "{}", format_gaussian(&z))?;
            } else {
                let Complex { re, im } = self.base.reflect(z);
                writeln!(out, "{re}{im:+}i")?;
            }
        }
        Ok(())
    }
}

pub struct Encoding {
    encoder: Encoder,
    base: Base,
    notation: Notation,
    queue: Queue<Complex<i128>>,
}

impl Encoding {
    pub fn new(encoder: Encoder, base: Base, notation: Notation) -> Self {
        Self {
            encoder,
            base,
            notation,
            queue: Queue::default(),
        }
    }
}

impl Cells for Encoding {
    type Value = Gaussian;
    const PAIRS: bool = true;

    fn one(&self, typed: &str) -> Result<Gaussian, String> {
        parse_gaussian(typed).map_err(|error| error.to_string())
    }

    fn pair(&self, parts: [&str; 2]) -> Result<Gaussian, String> {
        let [re, im] = parts.map(|part| parse_part(part).map_err(|error| error.to_string()));
        Ok(Gaussian::new(re?, im?))
    }
}

impl Converter for Encoding {
    fn push(&mut self, z: Gaussian) {
        let z = self.base.reflect(z);
        match (z.re.to_i128(), z.im.to_i128()) {
            (Some(re), Some(im)) => self.queue.short.push(Complex::new(re, im)),
            _ => self.queue.push_long(Bm1pi::from_gaussian(&z)),
        }
    }

    fn drain(&mut self, out: &mut impl Write) -> io::Result<()> {
        let values = &self.queue.short;
        let mut patterns = vec![0; values.len()];
        let mut start = 0;
        // Only the kernel knows exactly which values fit; the others join the long ones.
        while let Err(BatchError::Overflow { index }) = self
            .encoder
            .encode_batch(&values[start..], &mut patterns[start..])
        {
            start += index;
            self.queue.long.push((start, values[start].into()));
            start += 1;
        }
        self.queue.long.sort_by_key(|&(index, _)| index);
        for (long, bits) in self.queue.drain().zip(patterns) {
            match long {
                Some(number) => writeln!(out, "{}", self.notation.format(&number))?,
                None => self.notation.write_line(out, bits)?,
            }
        }
        Ok(())
    }
}
